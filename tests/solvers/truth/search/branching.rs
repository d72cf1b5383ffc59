//! Each branching rule, recounted from nothing.

use super::{Literals, Rules, Search, is_tautology};
use crate::truth::json::int;
use serde_json::Value;
use std::collections::BTreeSet;

/// Both literals of each variable, in the order that breaks ties.
pub fn candidates<'a>(clauses: impl IntoIterator<Item = &'a i32>) -> Vec<i32> {
    let variables: BTreeSet<i32> = clauses.into_iter().map(|lit| lit.abs()).collect();
    variables.into_iter().flat_map(|var| [var, -var]).collect()
}

fn first_best(literals: &[i32], score: impl Fn(i32) -> f64) -> (i32, f64) {
    let top = literals.iter().map(|&lit| score(lit)).fold(0.0, f64::max);
    (*literals.iter().find(|&&lit| score(lit) == top).expect("a candidate"), top)
}

pub fn total(open: &[Literals], lit: i32, weight: impl Fn(usize) -> f64) -> f64 {
    open.iter().filter(|rest| rest.contains(&lit)).map(|rest| weight(rest.len())).sum()
}

pub fn assert_close(shown: f64, recounted: f64, event: &Value) {
    assert!((shown - recounted).abs() <= 1e-9 * recounted + 1e-200, "{recounted}, not {event}");
}

impl Search {
    pub(super) fn pure_literal(&self) -> Option<i32> {
        let left: Literals = self.open().into_iter().flatten().collect();
        candidates(&left).into_iter().find(|lit| !left.contains(&-lit))
    }

    pub(super) fn judge_decision(&mut self, event: &Value) {
        if event["rule"] == "user" {
            return self.judge_users_decision(event);
        }
        if let Some((literal, rule, score)) = self.announced.take() {
            assert!(event["literal"] == literal && event["rule"] == rule, "{literal}, not {event}");
            return assert_close(event["score"].as_f64().unwrap(), score, event);
        }
        assert!(!self.rules.sets_pure_literals() || self.pure_literal().is_none(), "{event}");
        let rule = match &self.rules {
            Rules::Backtrack => "first",
            Rules::Dpll(options) | Rules::Drunk(options) => options.choice("branching"),
            Rules::Myopic(options) => return self.judge_myopic(options.choice("rule"), event),
            Rules::Greedy => return self.judge_myopic("greedy", event),
            Rules::Cdcl(_) => return self.judge_cdcl_decision(event),
            Rules::Lookahead(_) | Rules::DpTsat(_) => panic!("nothing led up to {event}"),
        };
        let (picked, open) = (int(&event["literal"]), self.open());
        let literals = candidates(open.iter().flatten());
        let (literal, score) = match rule {
            "first" => (literals[0], 0.0),
            "random" => {
                assert!(literals.contains(&picked), "{event}");
                (picked, (literals.len() / 2) as f64)
            }
            "dlis" => first_best(&literals, |lit| total(&open, lit, |_| 1.0)),
            "jeroslow-wang" => {
                first_best(&literals, |lit| total(&open, lit, |length| 1.0 / (1 << length) as f64))
            }
            "moms" => {
                let shortest = open.iter().map(Literals::len).min().unwrap();
                let f = |lit| total(&open, lit, |length| (length == shortest).into());
                let (var, _) = first_best(&literals, |l| (f(l) + f(-l)) * 1024.0 + f(l) * f(-l));
                (first_best(&[var, -var], f).0, f(var) + f(-var))
            }
            "ffis" => {
                let clauses = self.input.iter().filter(|clause| !is_tautology(clause));
                let lost_one = clauses.filter(|c| c.iter().any(|&l| self.value(l) == Some(false)));
                let shortened: Vec<Literals> = lost_one.filter_map(|c| self.rest(c)).collect();
                let pool = if shortened.is_empty() { &open } else { &shortened };
                let shortest = pool.iter().map(Literals::len).min().unwrap();
                let f = |lit| total(pool, lit, |length| (length == shortest).into());
                let (var, score) = first_best(&literals, |lit| f(lit) + f(-lit));
                (first_best(&[var, -var], f).0, score)
            }
            _ => panic!("no recount for the rule {rule}"),
        };
        let tossed = matches!(self.rules, Rules::Drunk(_)) && picked == -literal;
        assert!((picked == literal || tossed) && event["rule"] == rule, "{literal}, not {event}");
        assert_eq!(event["saved"], false);
        assert_close(event["score"].as_f64().unwrap(), score, event);
    }

    /// Any literal will do, but only where the algorithm would have chosen one itself.
    fn judge_users_decision(&mut self, event: &Value) {
        let announced = self.announced.take();
        let is_due = match &self.rules {
            Rules::Dpll(options) | Rules::Drunk(options) | Rules::Myopic(options) => {
                !options.flag("pure-literals") || self.pure_literal().is_none()
            }
            Rules::Cdcl(_) => announced.is_none() && !self.restart_is_due(),
            Rules::Lookahead(_) | Rules::DpTsat(_) => announced.is_some(),
            Rules::Backtrack | Rules::Greedy => true,
        };
        assert!(is_due && event["saved"] == false, "{event}");
    }

    fn judge_cdcl_decision(&self, event: &Value) {
        assert!(event["rule"] == self.cdcl().choice("branching"), "{event}");
        assert!(!self.restart_is_due(), "{event}");
        let picked = int(&event["literal"]);
        let is_counted = event["rule"] == "chaff" || event["rule"] == "berkmin";
        if let Some(order) = &self.backtracking.order {
            let place = order.iter().position(|&var| self.value(var).is_none()).unwrap();
            assert!(
                picked.abs() == order[place] && event["score"] == place as f64 + 1.0,
                "{event}"
            );
        } else if is_counted {
            self.judge_counters(event);
        } else {
            self.judge_activity(event);
        }
        let last = self.learning.phases[picked.unsigned_abs() as usize];
        let saved = self.cdcl().flag("phase-saving") && last != 0;
        let unsaved = if is_counted { picked > 0 } else { self.cdcl().flag("initial-phase") };
        let positive = if saved { last > 0 } else { unsaved };
        assert!(event["saved"] == saved && (picked > 0) == positive, "{event}");
    }

    fn judge_counters(&self, event: &Value) {
        let own = &self.backtracking;
        let counter = |lit: i32| own.counters.get(&lit).copied().unwrap_or(0.0);
        let mut free = candidates(self.input.iter().flatten());
        free.retain(|&lit| self.value(lit).is_none());
        let (picked, top) = (int(&event["literal"]), first_best(&free, counter).1);
        // A saved phase may turn the most counted literal round.
        let turned = if event["saved"] == true { counter(-picked) } else { 0.0 };
        let (count, fraction) = (counter(picked).max(turned), 0.5f64.powi(own.halvings as i32));
        assert!(free.contains(&picked) && count + fraction > top, "{top}: {event}");
        let excess = event["score"].as_f64().unwrap() - count;
        assert!((-1e-9..fraction).contains(&excess), "{count}: {event}");
    }

    fn judge_activity(&self, event: &Value) {
        let mut free = candidates(self.input.iter().flatten());
        free.retain(|&lit| self.value(lit).is_none());
        let activity = |lit: i32| self.learning.activity[lit.unsigned_abs() as usize];
        let (picked, (best, top)) = (int(&event["literal"]), first_best(&free, activity));
        // Rounding may order near ties either way, but not variables that were never bumped.
        assert!(free.contains(&picked) && (top > 0.0 || picked.abs() == best), "{event}");
        assert_close(activity(picked), top, event);
        assert_close(event["score"].as_f64().unwrap(), top, event);
    }
}
