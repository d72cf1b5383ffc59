//! The myopic rules and the greedy one. Each may draw any literal of a set, which is recounted.

use super::branching::{candidates, total};
use super::{Literals, Search};
use crate::truth::json::int;
use serde_json::Value;

impl Search {
    pub(super) fn judge_myopic(&self, rule: &str, event: &Value) {
        let open = self.open();
        let literals = candidates(open.iter().flatten());
        let (allowed, score): (Vec<i32>, f64) = match rule {
            "guc" => {
                let shortest = open.iter().map(Literals::len).min().unwrap();
                let clauses = open.iter().filter(|rest| rest.len() == shortest);
                (clauses.flatten().copied().collect(), shortest as f64)
            }
            "unit-clause" => (literals.clone(), (literals.len() / 2) as f64),
            "ordered" => (vec![literals[0]], 0.0),
            "greedy" => {
                let degree = |lit| total(&open, lit, |_| 1.0);
                let top = literals.iter().map(|&lit| degree(lit)).fold(0.0, f64::max);
                (literals.into_iter().filter(|&lit| degree(lit) == top).collect(), top)
            }
            _ => panic!("no recount for the rule {rule}"),
        };
        assert!(allowed.contains(&int(&event["literal"])), "{event} is not among {allowed:?}");
        assert!(event["rule"] == rule && event["score"] == score && event["saved"] == false);
    }
}
