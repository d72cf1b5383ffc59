//! On plain clauses both solvers are one of the two CDCLs as it comes. tests/smt judges the theory's events.

use super::{Entry, Judge, search};
use crate::case::{Case, snapshot};
use satscope::job::Job;
use serde_json::Value;

const KINDS: &[&str] = &[
    "decide",
    "propagate",
    "conflict",
    "resolve",
    "minimise",
    "learn",
    "backjump",
    "restart",
    "technique",
    "sat",
    "unsat",
];

pub const ENTRIES: &[Entry] = &[
    Entry { algorithm: "smt-dl", judge: as_cdcl, kinds: KINDS },
    Entry { algorithm: "smt", judge: as_cdcl, kinds: KINDS },
];

/// `cdcl-tuned`, which has a judge of its own, taking the same steps.
struct AsTuned(Job);

impl Judge for AsTuned {
    fn event(&mut self, event: &Value, _: &dyn Fn() -> Value) {
        let expected = self.0.run_mut().next_event().unwrap();
        let event = if event["kind"] == "technique" { &event["step"] } else { event };
        assert_eq!(*event, serde_json::from_str::<Value>(expected.get()).unwrap());
    }

    fn snapshot(&self, ours: &Value) {
        let theirs = snapshot(&self.0);
        for part in ["/clauses", "/state/trail", "/state/graph", "/history"] {
            assert_eq!(ours.pointer(part).unwrap(), theirs.pointer(part).unwrap(), "{part}");
        }
    }
}

fn as_cdcl(case: &Case) -> Box<dyn Judge> {
    if case.options.contains(&("search".into(), "tuned".into())) {
        let tuned = Case { algorithm: "cdcl-tuned", options: Vec::new(), seed: 0, ..case.clone() };
        return Box::new(AsTuned(tuned.job()));
    }
    let cdcl = search::ENTRIES.iter().find(|entry| entry.algorithm == "cdcl").unwrap();
    (cdcl.judge)(&Case { algorithm: "cdcl", options: Vec::new(), seed: 0, ..case.clone() })
}
