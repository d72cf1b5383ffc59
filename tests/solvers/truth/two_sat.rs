//! The judge of 2-SAT, which finds what reaches what by plain search.

use super::json::{int, ints, list, size};
use super::{Entry, Judge};
use crate::case::Clause;
use crate::oracle;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

pub const ENTRIES: &[Entry] = &[Entry {
    algorithm: "two-sat",
    judge: |case| Box::new(Components { clauses: case.clauses.clone(), ..Components::default() }),
    kinds: &["visit", "cycle", "component", "contradiction", "too-long", "sat", "unsat"],
}];

#[derive(Default)]
struct Components {
    clauses: Vec<Clause>,
    visited: BTreeSet<i32>,
    /// Each finished literal's component, from 1, and its value.
    finished: BTreeMap<i32, (usize, bool)>,
    count: usize,
}

impl Components {
    fn is_arrow(clause: &Clause, from: i32, to: i32) -> bool {
        BTreeSet::from_iter(clause) == [&-from, &to].into()
    }

    fn assert_arrow(&self, arrow: &Value) {
        let clause = &self.clauses[size(&arrow["clause"]) - 1];
        assert!(Self::is_arrow(clause, int(&arrow["from"]), int(&arrow["to"])), "{arrow}");
    }

    fn reached(&self, start: i32) -> BTreeSet<i32> {
        let (mut reached, mut pending) = (BTreeSet::from([start]), vec![start]);
        while let Some(from) = pending.pop() {
            for clause in self.clauses.iter().filter(|clause| clause.contains(&-from)) {
                let targets = clause.iter().filter(|&&to| Self::is_arrow(clause, from, to));
                pending.extend(targets.filter(|&&to| reached.insert(to)));
            }
        }
        reached
    }

    fn component(&self, lit: i32) -> BTreeSet<i32> {
        self.reached(lit).into_iter().filter(|&other| self.reached(other).contains(&lit)).collect()
    }
}

impl Judge for Components {
    fn event(&mut self, event: &Value, _: &dyn Fn() -> Value) {
        if event["arrow"].is_object() {
            self.assert_arrow(&event["arrow"]);
            assert!(self.visited.contains(&int(&event["arrow"]["from"])));
        }
        match event["kind"].as_str().unwrap() {
            "visit" => assert!(self.visited.insert(int(&event["literal"]))),
            "cycle" => {
                let group: BTreeSet<i32> = ints(&event["literals"]);
                assert!(
                    group.len() > 1 && group.is_subset(&self.component(int(&event["arrow"]["to"])))
                );
            }
            "component" => {
                let first = int(&event["literals"][0]);
                let component = self.component(first);
                assert!(event["size"] == component.len() && !component.contains(&-first));
                assert!(ints::<BTreeSet<_>>(&event["literals"]).is_subset(&component));
                assert!(
                    (&self.reached(first) - &component)
                        .iter()
                        .all(|lit| self.finished.contains_key(lit))
                );
                let value = !self.finished.contains_key(&-first);
                assert_eq!(event["value"], value);
                self.count += 1;
                self.finished.extend(component.into_iter().map(|lit| (lit, (self.count, value))));
            }
            "contradiction" => {
                assert!(self.component(int(&event["variable"])).contains(&-int(&event["variable"])))
            }
            "too-long" => {
                assert!(BTreeSet::from_iter(&self.clauses[size(&event["clause"]) - 1]).len() > 2)
            }
            "sat" => assert!(
                self.visited.iter().eq(self.finished.keys())
                    && oracle::is_satisfiable(&self.clauses)
            ),
            "unsat" => assert!(!oracle::is_satisfiable(&self.clauses)),
            kind => panic!("2-SAT has no {kind}"),
        }
    }

    fn snapshot(&self, snapshot: &Value) {
        let state = &snapshot["state"];
        list(&state["arrows"])
            .iter()
            .chain(list(&state["cycle"]))
            .for_each(|arrow| self.assert_arrow(arrow));
        let cycle = list(&state["cycle"]);
        assert!(cycle.iter().zip(cycle.iter().cycle().skip(1)).all(|(a, b)| a["to"] == b["from"]));
        assert!(snapshot["event"]["kind"] != "contradiction" || !cycle.is_empty());
        for node in list(&state["nodes"]) {
            let (lit, finished) =
                (int(&node["literal"]), self.finished.get(&int(&node["literal"])));
            assert_eq!(node["component"].as_u64(), finished.map(|&(place, _)| place as u64));
            assert_eq!(node["group"].is_u64(), finished.is_none() && self.visited.contains(&lit));
            assert!(finished.is_none_or(|&(_, value)| node["value"] == value));
        }
    }
}
