//! Published formulas with known answers, from the folder that `SATSCOPE_CORPUS` names.

use crate::{case::finish, peers};
use satscope::catalogue;
use satscope::check::check_proof;
use satscope::format::{self, ReadOptions, drat::Encoding};
use satscope::formula::Formula;
use satscope::job::{Job, Settings, Status};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

/// For a file that MiniSat finishes in under 0.1 s.
const EASY_STEPS: u64 = 30_000_000;
/// For any other, which need not be finished.
const ATTEMPT_STEPS: u64 = 200_000;
/// For the algorithms that learn nothing, on small files that they have to refute.
const SMALL_STEPS: u64 = 4_000_000;

struct Entry {
    path: PathBuf,
    answer: Status,
    easy: bool,
}

impl Entry {
    fn formula(&self) -> Formula {
        format::read(File::open(&self.path).unwrap(), &ReadOptions::default()).unwrap().formula
    }
}

fn entries() -> Option<Vec<Entry>> {
    let Some(folder) = std::env::var_os("SATSCOPE_CORPUS").map(PathBuf::from) else {
        peers::say_skipped("SATSCOPE_CORPUS is not set");
        return None;
    };
    let table = fs::read_to_string(folder.join("ANSWERS.tsv")).unwrap();
    let rows = table.lines().filter(|row| row.starts_with("cnf/")).map(|row| {
        let cells: Vec<&str> = row.split('\t').collect();
        let answer = match cells[1] {
            "sat" => Status::Sat,
            "unsat" => Status::Unsat,
            _ => Status::Unknown,
        };
        let easy = cells[2].parse().is_ok_and(|seconds: f64| seconds < 0.1);
        Entry { path: folder.join(cells[0]), answer, easy }
    });
    Some(rows.collect())
}

/// Holds whatever verdict comes within the steps to the listed one, and checks its proof.
fn attempt(algorithm: &str, entry: &Entry, formula: Formula, steps: u64, rate: bool) -> Status {
    let name = format!("{algorithm} on {}", entry.path.display());
    let (max_steps, proof) = (Some(steps), catalogue::algorithm(algorithm).unwrap().proofs);
    let settings =
        Settings { algorithm: algorithm.into(), max_steps, proof, ..Settings::default() };
    let mut job = Job::new(formula.into(), &settings).unwrap();
    finish(&mut job);
    let report = job.report("stopped");
    match report.status {
        Status::Unknown => assert_eq!(report.reason, Some("max-steps"), "{name}"),
        status => assert!([status, Status::Unknown].contains(&entry.answer), "{name}"),
    }
    if report.status == Status::Unsat {
        let mut proof = Vec::new();
        job.drain_proof(Encoding::Text, &mut proof);
        check_proof(job.formula(), &proof[..]).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert!(!rate || rate_accepts(algorithm, job.formula(), &proof), "rate rejects {name}");
    }
    report.status
}

pub fn rate_accepts(algorithm: &str, formula: &Formula, proof: &[u8]) -> bool {
    let stem = format!("rate-{algorithm}-{}", std::process::id());
    let stem = Path::new(env!("CARGO_TARGET_TMPDIR")).join(stem);
    let files = ["cnf", "drat"].map(|extension| stem.with_extension(extension));
    format::write_dimacs(formula, &mut File::create(&files[0]).unwrap()).unwrap();
    fs::write(&files[1], proof).unwrap();
    let output = Command::new("rate").args(&files).output().unwrap();
    files.iter().for_each(|file| fs::remove_file(file).unwrap());
    output.status.success() && String::from_utf8_lossy(&output.stdout).contains("s VERIFIED")
}

#[test]
fn cdcl_finishes_the_easy_files_and_is_right_on_all_that_it_finishes() {
    let Some(entries) = entries() else { return };
    let rate = peers::is_installed("rate");
    assert!(entries.iter().any(|entry| entry.easy));
    for entry in &entries {
        let steps = if entry.easy { EASY_STEPS } else { ATTEMPT_STEPS };
        let status = attempt("cdcl", entry, entry.formula(), steps, rate);
        assert!(!entry.easy || status != Status::Unknown, "{} is left", entry.path.display());
    }
}

#[test]
fn auto_finishes_the_easy_files_with_proofs() {
    let Some(entries) = entries() else { return };
    let rate = peers::is_installed("rate");
    for entry in entries.iter().filter(|entry| entry.easy) {
        let status = attempt("auto", entry, entry.formula(), EASY_STEPS, rate);
        assert_ne!(status, Status::Unknown, "{} is left", entry.path.display());
    }
}

#[test]
fn backtracking_and_dpll_are_right_on_the_small_files() {
    let Some(entries) = entries() else { return };
    let rate = peers::is_installed("rate");
    for algorithm in ["backtrack", "dpll"] {
        let mut refuted = 0;
        for entry in entries.iter().filter(|entry| entry.easy) {
            let formula = entry.formula();
            if formula.len() <= 220 {
                let steps = if entry.answer == Status::Unsat { SMALL_STEPS } else { ATTEMPT_STEPS };
                let status = attempt(algorithm, entry, formula, steps, rate);
                refuted += usize::from(status == Status::Unsat);
            }
        }
        assert!(refuted >= 3, "{algorithm} refuted only {refuted} files");
    }
}

#[test]
fn paws_as_it_comes_solves_the_flat_colourings_and_g250_15() {
    let Some(mut entries) = entries() else { return };
    entries.retain(|entry| {
        let name = entry.path.file_name().unwrap().to_string_lossy();
        name.starts_with("flat") || name.starts_with("g250.15")
    });
    assert!(entries.len() > 1);
    for entry in &entries {
        let status = attempt("paws", entry, entry.formula(), EASY_STEPS, false);
        assert_eq!(status, Status::Sat, "{}", entry.path.display());
    }
}
