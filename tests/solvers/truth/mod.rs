//! Each event is true of the solver's state, as judged from the JSON alone.
//!
//! A family has a [`Judge`]: a model of its own that follows the events, and panics at one that is
//! false or of a kind that it does not know. [`REGISTRY`] gives every algorithm its judge.

mod by_hand;
mod clause_trees;
pub mod json;
mod local;
mod maxsat;
mod nonboolean;
mod search;
mod smt;
mod symbolic;
mod two_sat;

use crate::case::{self, Case, snapshot};
use crate::speed::pairs;
use crate::structured::{self, Builder};
use proptest::prelude::*;
use satscope::catalogue;
use serde_json::Value;
use std::cell::RefCell;
use std::collections::BTreeSet;

const REGISTRY: &[&[Entry]] = &[
    search::ENTRIES,
    clause_trees::ENTRIES,
    local::ENTRIES,
    symbolic::ENTRIES,
    nonboolean::ENTRIES,
    smt::ENTRIES,
    two_sat::ENTRIES,
    maxsat::ENTRIES,
];

/// Snapshots cost far more than events, so after the first steps only some are judged.
const EVERY_SNAPSHOT_UNTIL: u64 = 30;
const SNAPSHOT_STRIDE: u64 = 23;
const MAX_STEPS: u64 = 6_000;
/// An incomplete algorithm uses all its steps on each unsatisfiable formula, however small.
const INCOMPLETE_STEPS: u64 = 400;

pub struct Entry {
    pub algorithm: &'static str,
    pub judge: fn(&Case) -> Box<dyn Judge>,
    /// Every kind of event that it has, all of which the test has to meet.
    pub kinds: &'static [&'static str],
}

pub trait Judge {
    /// `after` makes the snapshot that follows the event, for what the event leaves unsaid.
    fn event(&mut self, event: &Value, after: &dyn Fn() -> Value);

    /// The snapshot, with all clause rows, after the events so far.
    fn snapshot(&self, snapshot: &Value);
}

fn judge_run(entry: &Entry, case: &Case, met: &RefCell<BTreeSet<String>>) {
    let (mut job, mut judge) = (case.job(), (entry.judge)(case));
    judge.snapshot(&snapshot(&job));
    for step in 1..=if case.entry().complete { MAX_STEPS } else { INCOMPLETE_STEPS } {
        let Some(event) = job.run_mut().next_event() else { return };
        let event: Value = serde_json::from_str(event.get()).unwrap();
        met.borrow_mut().insert(event["kind"].as_str().expect("every event has a kind").to_owned());
        judge.event(&event, &|| snapshot(&job));
        if step <= EVERY_SNAPSHOT_UNTIL || step % SNAPSHOT_STRIDE == 0 || job.is_done() {
            let snapshot = snapshot(&job);
            assert_eq!((&snapshot["step"], &snapshot["event"]), (&step.into(), &event));
            judge.snapshot(&snapshot);
        }
    }
}

#[test]
fn every_event_is_true_and_every_kind_is_met() {
    for algorithm in catalogue::algorithms() {
        let mut entries = REGISTRY.iter().copied().flatten();
        let entry = entries.find(|entry| entry.algorithm == algorithm.id);
        let entry = entry.unwrap_or_else(|| panic!("{} has no judge in REGISTRY", algorithm.id));
        let met = RefCell::default();
        let test = |case: &Case, ()| judge_run(entry, case, &met);
        case::for_cases(algorithm, 80, case::mixed(), Just(()), test);
        case::for_cases(algorithm, 5, case::threshold(40..=50), Just(()), test);
        test(&Case::plain(algorithm, case::pigeons(6)), ());
        if algorithm.id == "cdcl-tuned" {
            // Only a later round of elimination meets learned clauses.
            let options = vec![("interval".to_owned(), "3".to_owned())];
            test(&Case { options, ..Case::plain(algorithm, case::pigeons(5)) }, ());
        }
        if ["cdcl-tuned", "auto"].contains(&algorithm.id) {
            case::for_cases(algorithm, 150, structured::formulas(), Just(()), test);
        }
        if crate::maxsat::ALGORITHMS.contains(&algorithm.id) {
            let test = |case: &Case, seed| test(&crate::maxsat::weighted(case, seed), ());
            case::for_cases(algorithm, 200, crate::maxsat::formulas(), any::<u64>(), test);
        }
        if algorithm.id == "auto" {
            let clauses = Builder::new(1).clique_colouring(5, 5, 4).shuffled();
            let options = [("plain-conflicts", "0"), ("structure-after", "0"), ("first-turn", "1")];
            test(&Case { options: pairs(&options), ..Case::plain(algorithm, clauses) }, ());
        }
        let kinds = entry.kinds.iter().map(|&kind| kind.to_owned()).collect();
        assert_eq!(met.into_inner(), kinds, "the kinds of event of {}", algorithm.id);
    }
}
