//! The counts of a tabu search, the decision that they lead to, and the kernel.

use super::branching::candidates;
use super::{Rules, Search, is_tautology};
use crate::case::Clause;
use crate::oracle;
use crate::truth::json::{ints, list, size};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub struct Tabu {
    /// The values with which a tabu search satisfied the rest.
    pub completion: Option<Clause>,
    kernel: BTreeSet<usize>,
    /// By search, each clause's count.
    counts: Vec<Vec<Option<u64>>>,
    flips: usize,
}

fn counts(heat: &Value) -> Vec<Option<u64>> {
    list(&heat["tiles"]).iter().map(|tile| tile["count"].as_u64()).collect()
}

impl Search {
    pub(super) fn add_to_kernel(&mut self, conflict: usize) {
        let (mut waiting, mut met) = (vec![conflict], BTreeSet::new());
        while let Some(id) = waiting.pop().filter(|_| matches!(self.rules, Rules::DpTsat(_))) {
            if met.insert(id) {
                waiting.extend(self.clauses[&id].iter().filter_map(|&l| self.assigned(l).reason));
            }
        }
        self.tabu.kernel.extend(met);
    }

    pub(super) fn tabu_search(&mut self, event: &Value, after: &Value) {
        let Rules::DpTsat(options) = &self.rules else { panic!("only dp-tsat has {event}") };
        self.assert_nothing_waits(event);
        let (state, flips) = (&after["state"], size(&event["flips"]));
        let (counts, literals) = (counts(&state["heat"]), candidates(self.open().iter().flatten()));
        assert!(state["heat"]["flips"] == flips && state["heat"]["level"] == self.level);
        assert_eq!(counts.len(), self.input.len());
        let mut scores: BTreeMap<i32, f64> = literals.iter().map(|&lit| (lit, 0.0)).collect();
        for (clause, count) in self.input.iter().zip(&counts) {
            let rest = self.rest(clause).filter(|_| !is_tautology(clause));
            assert!(count.is_some() == rest.is_some() && *count <= Some(flips as u64));
            for lit in rest.into_iter().flatten() {
                *scores.get_mut(&lit).unwrap() += count.unwrap() as f64;
            }
        }
        let top = counts.iter().max().unwrap();
        let first = counts.iter().position(|count| count == top).unwrap();
        assert!(event["count"] == json!(top) && event["clause"] == first + 1, "{event}");
        let counted = if options.choice("counting") == "best" { flips.min(1) } else { flips };
        assert!(
            counts.iter().flatten().sum::<u64>() >= counted as u64,
            "a flip with nothing false"
        );
        let limit = options.integer("flips") as usize * literals.len() / 2;
        if event["satisfied"] == true {
            let completion: Clause = ints(&state["completion"]);
            assert!(flips <= limit && !is_tautology(&completion));
            assert!(self.open().iter().all(|rest| completion.iter().any(|l| rest.contains(l))));
            self.tabu.completion = Some(completion);
        } else {
            assert_eq!(flips, limit);
            let best = self.judge_contest(&state["contest"], "tsat", &scores, |a, b| a + b);
            self.announced = Some((best, "tsat".into(), scores[&best] + scores[&-best]));
        }
        self.tabu.flips += flips;
        self.tabu.counts.push(counts);
    }

    pub(super) fn judge_heat(&self, snapshot: &Value) {
        let (Tabu { kernel, counts: searches, flips, .. }, state) =
            (&self.tabu, &snapshot["state"]);
        assert!(state["kernel"] == kernel.len() && snapshot["stats"]["flips"] == *flips);
        let refuted = self.count("unsat") > 0;
        if refuted && self.values.len() <= 24 {
            let clauses: Vec<Clause> = kernel.iter().map(|id| self.clauses[id].clone()).collect();
            assert!(!oracle::is_satisfiable(&clauses));
        }
        let heat = &state["heat"];
        let Some(expected) = (if refuted { searches.first() } else { searches.last() }) else {
            return assert!(heat.is_null());
        };
        assert_eq!(&counts(heat), expected);
        for (id, tile) in (1..).zip(list(&heat["tiles"])) {
            assert!(tile["clause"] == id && tile["kernel"] == kernel.contains(&id), "{tile}");
        }
        assert_eq!(heat["total"], expected.iter().flatten().sum::<u64>());
        assert_eq!(heat["in_kernel"], kernel.iter().filter_map(|id| expected[id - 1]).sum::<u64>());
    }
}
