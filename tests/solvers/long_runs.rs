//! Digests of runs that are long enough to reach restarts, deletion and garbage collection, which
//! the teaching examples are not.
//!
//! A row of long_runs.tsv holds the FNV-1a digest of what the release bf032c6 prints for
//! `satscope trace --max-steps STEPS`, or for a later algorithm its own first release. The formula is a family with its options, generated with the
//! row's seed, or a question about algebras. No test writes this table, and no row ever changes.

use crate::golden::digest;
use satscope::formula::Formula;
use satscope::job::{Job, Settings};
use satscope::{catalogue, format, generate::generate};

const TABLE: &str = include_str!("long_runs.tsv");

fn pairs(text: &str) -> Vec<(String, String)> {
    let pairs = text.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    pairs.map(|(key, value)| (key.into(), value.into())).collect()
}

fn formula(text: &str, seed: u64) -> Formula {
    match text.split_once(' ').unwrap() {
        ("classify", _) => format::read_str(text).unwrap().formula,
        (family, options) => generate(family, &pairs(options), seed).unwrap(),
    }
}

fn keeps_its_events(row: &str) -> bool {
    let columns: Vec<&str> = row.split('\t').collect();
    let [algorithm, options, problem, seed, steps, expected] = columns[..] else {
        panic!("bad row {row:?}")
    };
    let (seed, steps) = (seed.parse().unwrap(), steps.parse().unwrap());
    let (algorithm, options) = (algorithm.into(), pairs(options));
    let settings = Settings { algorithm, options, seed, ..Settings::default() };
    let mut job = Job::new(formula(problem, seed).into(), &settings).unwrap();
    let lines = job.run_mut().take(steps).flat_map(|event| format!("{event}\n").into_bytes());
    format!("{:016x}", digest(lines)) == expected
}

fn assert_kept(wanted: impl Fn(&str) -> bool) {
    let rows = TABLE.lines().skip(1).filter(|row| wanted(row.split('\t').next().unwrap()));
    let changed: Vec<&str> = rows.filter(|row| !keeps_its_events(row)).collect();
    assert!(changed.is_empty(), "these runs differ from the release:\n{}", changed.join("\n"));
}

const ON_CDCL: [&str; 4] = ["cdcl", "smt", "smt-dl", "classify"];

#[test]
fn cdcl_keeps_its_events() {
    assert_kept(|id| id == "cdcl");
}

#[test]
fn smt_and_classification_keep_their_events() {
    assert_kept(|id| ON_CDCL[1..].contains(&id));
}

#[test]
fn the_other_algorithms_keep_their_events() {
    assert_kept(|id| !ON_CDCL.contains(&id));
}

#[test]
fn every_algorithm_that_has_to_keep_its_events_has_a_long_run() {
    for algorithm in catalogue::algorithms().chain(catalogue::specialists()) {
        let listed = TABLE.lines().any(|row| row.split('\t').next() == Some(algorithm.id));
        assert_eq!(listed, !["auto", "cdcl-tuned"].contains(&algorithm.id), "{}", algorithm.id);
    }
}
