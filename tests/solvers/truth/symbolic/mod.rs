//! The judge of BM, BE and ZRes. On a small formula it does every step again without diagrams.
//! On a larger one it holds the order, the sizes and the model to the snapshots and the clauses.

mod bdd;
mod resolution;
mod table;

use super::json::{int, ints, list, size};
use super::{Entry, Judge};
use crate::case::{Case, Clause};
use crate::oracle;
use bdd::Bdds;
use resolution::Resolution;
use serde_json::Value;
use std::collections::BTreeSet;

const MAX_FOLLOWED: usize = 10;

/// `give-up` needs a small budget, which the cases do not draw: see tests/symbolic.
pub const ENTRIES: &[Entry] = &[
    Entry {
        algorithm: "bdd-bm",
        judge,
        kinds: &["order", "conjoin", "join", "quantify", "count", "choose", "sat", "unsat"],
    },
    Entry {
        algorithm: "bdd-be",
        judge,
        kinds: &["order", "conjoin", "join", "quantify", "pass", "count", "choose", "sat", "unsat"],
    },
    Entry {
        algorithm: "zres",
        judge,
        kinds: &["order", "load", "split", "resolve", "merge", "choose", "sat", "unsat"],
    },
];

struct Plan {
    variables: usize,
    clauses: Vec<Clause>,
    order: Vec<i32>,
}

impl Plan {
    fn rank(&self, literal: i32) -> usize {
        1 + self.order.iter().position(|&variable| variable == literal.abs()).unwrap()
    }

    fn clause_rank(&self, index: usize) -> usize {
        self.clauses[index].iter().map(|&literal| self.rank(literal)).max().unwrap_or(0)
    }
}

enum Follower {
    None,
    Bdds(Bdds),
    Resolution(Resolution),
}

struct Symbolic {
    case: Case,
    plan: Plan,
    follower: Follower,
    model: Vec<i32>,
}

fn judge(case: &Case) -> Box<dyn Judge> {
    let plan = Plan { variables: case.variables, clauses: case.clauses.clone(), order: Vec::new() };
    Box::new(Symbolic { case: case.clone(), plan, follower: Follower::None, model: Vec::new() })
}

impl Symbolic {
    fn is_set(&self, key: &str, value: &str) -> bool {
        self.case.options.contains(&(key.to_owned(), value.to_owned()))
    }

    fn adopt(&mut self, event: &Value, order: &Value) {
        self.plan.order = ints(&order["variables"]);
        let occurring: BTreeSet<i32> = self.case.clauses.concat().iter().map(|l| l.abs()).collect();
        assert_eq!(self.plan.order.iter().copied().collect::<BTreeSet<_>>(), occurring);
        assert_eq!([size(&event["variables"]), self.plan.order.len()], [occurring.len(); 2]);
        assert_eq!((&event["width"], &event["rule"]), (&order["width"], &order["rule"]));
        self.follower = match self.case.algorithm {
            _ if self.case.variables > MAX_FOLLOWED => Follower::None,
            "zres" => {
                Follower::Resolution(Resolution::new(!self.is_set("unit-preference", "false")))
            }
            id => {
                Follower::Bdds(Bdds::new(&self.plan, id == "bdd-bm", self.is_set("root", "lowest")))
            }
        };
    }

    fn choose(&mut self, literal: i32, forced: bool) {
        assert!(self.model.iter().all(|other| other.abs() != literal.abs()));
        assert!(forced || literal < 0);
        if self.case.variables <= MAX_FOLLOWED {
            let extends = |literal: i32| {
                let units = self.model.iter().chain([&literal]).map(|&unit| vec![unit]);
                oracle::is_satisfiable(&units.chain(self.case.clauses.clone()).collect::<Vec<_>>())
            };
            assert!(extends(literal) && extends(-literal) != forced);
        }
        self.model.push(literal);
    }
}

impl Judge for Symbolic {
    fn event(&mut self, event: &Value, after: &dyn Fn() -> Value) {
        let clauses = &self.case.clauses;
        match (event["kind"].as_str().unwrap(), &mut self.follower) {
            ("order", _) => self.adopt(event, &after()["state"]["order"]),
            ("choose", follower) => {
                *follower = Follower::None;
                self.choose(int(&event["literal"]), event["forced"] == true);
            }
            ("sat", _) => assert!(clauses.iter().all(|c| c.iter().any(|l| self.model.contains(l)))),
            ("count", Follower::Bdds(_)) => {
                let models = oracle::models(self.case.variables, clauses).len();
                assert_eq!(event["models"], models.to_string());
            }
            ("unsat", _) if !event["clause"].is_null() => {
                assert!(clauses[size(&event["clause"]) - 1].is_empty());
            }
            (_, Follower::Bdds(bdds)) => bdds.event(&self.plan, event),
            (_, Follower::Resolution(resolution)) => resolution.event(&self.plan, event),
            (_, Follower::None) => {}
        }
    }

    fn snapshot(&self, snapshot: &Value) {
        let (state, event) = (&snapshot["state"], &snapshot["event"]);
        let diagrams = list(&state["diagrams"]);
        for diagram in diagrams {
            let nodes = size(&diagram["size"]);
            assert_eq!(list(&diagram["profile"]).iter().map(size).sum::<usize>(), nodes);
            assert!(diagram["nodes"].as_array().map_or(nodes > 300, |list| list.len() == nodes));
        }
        assert!(event["nodes"].is_null() || diagrams.iter().any(|d| d["size"] == event["nodes"]));
        match &self.follower {
            Follower::Bdds(bdds) => bdds.snapshot(state),
            Follower::Resolution(resolution) => resolution.snapshot(state),
            Follower::None => {}
        }
    }
}
