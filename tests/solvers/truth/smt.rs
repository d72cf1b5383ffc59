//! On plain clauses both solvers are CDCL as it comes. tests/smt judges the theory's events.

use super::{Entry, Judge, search};
use crate::case::Case;

const KINDS: &[&str] = &[
    "decide",
    "propagate",
    "conflict",
    "resolve",
    "minimise",
    "learn",
    "backjump",
    "restart",
    "sat",
    "unsat",
];

pub const ENTRIES: &[Entry] = &[
    Entry { algorithm: "smt-dl", judge: as_cdcl, kinds: KINDS },
    Entry { algorithm: "smt", judge: as_cdcl, kinds: KINDS },
];

fn as_cdcl(case: &Case) -> Box<dyn Judge> {
    let cdcl = search::ENTRIES.iter().find(|entry| entry.algorithm == "cdcl").unwrap();
    (cdcl.judge)(&Case { algorithm: "cdcl", options: Vec::new(), seed: 0, ..case.clone() })
}
