//! The reader that `SATSCOPE_FORMAT` names. It may refuse, and what it accepts has to be solvable.

#![no_main]

use satscope::format::{self, Format, ReadOptions};
use satscope::formula::Formula;
use satscope::job::{FAULTY_MODEL, Job, Settings, Status};
use satscope::smt::Script;
use std::sync::{Arc, LazyLock};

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
    let formula = Arc::new(formula);
    let usual = status(&formula, &Settings::default());
    // A script this small would never meet the options that `auto` gives a large one.
    if formula.origin_as::<Script>().is_some() {
        let options = ["transitivity", "rewriting", "path-deduction"];
        let options = options.map(|key| (key.into(), "true".into())).into();
        let fast =
            status(&formula, &Settings { algorithm: "smt".into(), options, ..Settings::default() });
        assert!(fast == usual || fast == Status::Unknown || usual == Status::Unknown);
    }
}

fn status(formula: &Arc<Formula>, settings: &Settings) -> Status {
    let mut job = Job::new(Arc::clone(formula), settings).unwrap();
    job.work(500);
    job.snapshot(Default::default());
    let report = job.report("stopped");
    assert_ne!(report.reason, Some(FAULTY_MODEL));
    report.status
}
