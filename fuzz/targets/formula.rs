//! The reader that `SATSCOPE_FORMAT` names. It may refuse, and what it accepts has to be solvable.

#![no_main]

use satscope::format::{self, Format, ReadOptions};
use satscope::formula::Formula;
use satscope::job::{FAULTY_MODEL, Job, Settings};
use std::sync::LazyLock;

/// Larger formulas are only read, to keep the runs short.
const SMALL: usize = 2_000;

static FORMAT: LazyLock<Option<Format>> =
    LazyLock::new(|| std::env::var("SATSCOPE_FORMAT").ok().map(|name| name.parse().unwrap()));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match format::read(bytes, &ReadOptions { format: *FORMAT, max_bytes: 1 << 20 }) {
        Err(error) => assert!(!error.to_string().is_empty()),
        Ok(reading) if reading.formula.literals().len() + reading.formula.variables() <= SMALL => {
            reads_back(&reading.formula, reading.format);
            solves(reading.formula);
        }
        Ok(_) => {}
    }
});

fn reads_back(formula: &Formula, format: Format) {
    let mut text = Vec::new();
    format::write(formula, &mut text).unwrap();
    let format = formula.origin().and_then(|origin| origin.text()).map(|_| format);
    let again =
        format::read(&text[..], &ReadOptions { format, ..ReadOptions::default() }).unwrap().formula;
    assert!(again.clauses().eq(formula.clauses()));
}

fn solves(formula: Formula) {
    let mut job = Job::new(formula.into(), &Settings::default()).unwrap();
    job.work(500);
    job.snapshot(Default::default());
    assert_ne!(job.report("stopped").reason, Some(FAULTY_MODEL));
}
