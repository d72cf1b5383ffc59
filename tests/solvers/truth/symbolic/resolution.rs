//! ZRes, followed by resolution on clauses that are written out.

use super::{Plan, int, ints, list};
use serde_json::Value;
use std::collections::BTreeSet;

type Clause = BTreeSet<i32>;
type Clauses = BTreeSet<Clause>;

#[derive(Default)]
pub struct Resolution {
    unit_preference: bool,
    all: Clauses,
    positive: Clauses,
    negative: Clauses,
    rest: Clauses,
    resolvents: Clauses,
}

/// Without tautologies and subsumed clauses.
fn minimal(clauses: impl Iterator<Item = Clause>) -> Clauses {
    let all: Clauses = clauses.filter(|c| c.iter().all(|lit| !c.contains(&-lit))).collect();
    all.iter().filter(|&c| all.iter().all(|d| d == c || !d.is_subset(c))).cloned().collect()
}

impl Resolution {
    pub fn new(unit_preference: bool) -> Self {
        Self { unit_preference, ..Self::default() }
    }

    pub fn event(&mut self, plan: &Plan, event: &Value) {
        let says =
            |key: &str, count: usize| assert_eq!(event[key], count as f64, "{key} of {event}");
        match event["kind"].as_str().unwrap() {
            "load" => {
                self.all = minimal(plan.clauses.iter().map(|c| c.iter().copied().collect()));
                says("clauses", self.all.len());
            }
            "split" => {
                let variable = int(&event["variable"]);
                let top = |length: usize| {
                    let literals = self.all.iter().filter(|c| c.len() <= length).flatten();
                    literals.map(|lit| lit.abs()).max_by_key(|&var| plan.rank(var))
                };
                let unit = top(1).filter(|_| self.unit_preference);
                assert_eq!(unit.or(top(usize::MAX)), Some(variable));
                assert_eq!(unit.is_none(), event["unit"].is_null());
                assert!(unit.is_none() || self.all.contains(&[int(&event["unit"])].into()));
                [self.positive, self.negative] = [variable, -variable].map(|lit| {
                    let holding = self.all.iter().filter(|c| c.contains(&lit));
                    holding.map(|c| c - &[lit].into()).collect()
                });
                self.rest = self.all.clone();
                self.rest.retain(|c| c.iter().all(|lit| lit.abs() != variable));
                says("positive", self.positive.len());
                says("negative", self.negative.len());
                says("rest", self.rest.len());
            }
            "resolve" => {
                let pairs =
                    self.positive.iter().flat_map(|p| self.negative.iter().map(move |n| p | n));
                self.resolvents = minimal(pairs);
                says("resolvents", self.resolvents.len());
            }
            "merge" => {
                self.all = minimal(self.rest.union(&self.resolvents).cloned());
                says("clauses", self.all.len());
                says("dropped", self.rest.len() + self.resolvents.len() - self.all.len());
            }
            "unsat" => assert!(!event["clause"].is_null() || self.all.contains(&Clause::new())),
            kind => panic!("{kind} is no step of ZRes"),
        }
    }

    pub fn snapshot(&self, state: &Value) {
        for diagram in list(&state["diagrams"]) {
            let role = diagram["role"].as_str().unwrap();
            let expected = match role {
                "positive" => &self.positive,
                "negative" => &self.negative,
                "rest" => &self.rest,
                "resolvents" => &self.resolvents,
                _ => &self.all,
            };
            let listed = list(&diagram["listed"]);
            let clauses: Clauses = listed.iter().map(|clause| ints(&clause["literals"])).collect();
            assert!(clauses.is_subset(expected) && clauses.len() == expected.len().min(60));
            for clause in listed.iter().filter(|_| role == "clauses") {
                assert_eq!(
                    clause["resolvent"],
                    self.resolvents.contains(&ints(&clause["literals"]))
                );
            }
        }
    }
}
