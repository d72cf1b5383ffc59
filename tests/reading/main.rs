//! Formulas, models and proofs are read as they were meant, or refused with the cause and place.

mod counts;
mod dimacs;
#[cfg(feature = "cli")]
mod encode;
mod encodings;
mod labels;
mod likely;
mod literals;
mod names;
mod nonboolean;
mod notations;
mod outside;
mod packing;
mod properties;
mod puzzles;
mod refusals;
mod sudokus;
mod transforms;
mod typed;
mod weighted;

use satscope::format::{ReadError, ReadOptions, Reading, read};
use satscope::formula::Formula;
use std::io::{self, Read};

/// The file that most cases vary, and its clauses as [`listed`].
const PLAIN: &str = "p cnf 12 3\n4 -12 0\n-4 7 1 0\n12 0\n";
const CLAUSES: &str = "4 -12; -4 7 1; 12";

fn listed(formula: &Formula) -> String {
    let clauses = formula.clauses().map(|clause| match clause {
        [] => "(empty)".into(),
        _ => clause.iter().map(|lit| lit.to_string()).collect::<Vec<_>>().join(" "),
    });
    if formula.is_empty() { "(none)".into() } else { clauses.collect::<Vec<_>>().join("; ") }
}

/// Gives one byte at a time, and is interrupted before each.
struct Trickle<'a>(&'a [u8], bool);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 {
            Err(io::ErrorKind::Interrupted.into())
        } else {
            (&mut self.0).take(1).read(buffer)
        }
    }
}

/// Reads `bytes`, and holds that neither a slow reader nor the kept text gives anything else.
#[track_caller]
fn outcome(bytes: impl AsRef<[u8]>) -> Result<Reading, ReadError> {
    let (bytes, options) = (bytes.as_ref(), ReadOptions::default());
    let result = read(bytes, &options);
    if bytes.len() < 1 << 17 {
        assert_eq!(read(Trickle(bytes, false), &options), result);
    }
    if let Ok(Reading { text: Some(text), formula, .. }) = &result {
        assert_eq!(&read(text.as_bytes(), &options).unwrap().formula, formula);
    }
    result
}

fn shown(bytes: &[u8]) -> String {
    bytes[..bytes.len().min(200)].escape_ascii().to_string()
}

/// Holds that `bytes` give `clauses`, and one warning with each of the `warnings` in it.
#[track_caller]
fn reads(bytes: impl AsRef<[u8]>, clauses: &str, warnings: &[&str]) {
    let file = shown(bytes.as_ref());
    let reading = match outcome(bytes) {
        Ok(reading) => reading,
        Err(error) => panic!("{file}: {error}"),
    };
    assert_eq!(listed(&reading.formula), clauses, "{file}");
    let given: Vec<_> = reading.warnings.iter().map(ToString::to_string).collect();
    let agree = given.iter().zip(warnings).all(|(given, expected)| given.contains(expected));
    assert!(agree && given.len() == warnings.len(), "{file}: {given:?}");
}

#[track_caller]
fn refuses(bytes: impl AsRef<[u8]>, message: &str) -> ReadError {
    let file = shown(bytes.as_ref());
    let error = match outcome(bytes) {
        Ok(reading) => panic!("{file} was read as {}", listed(&reading.formula)),
        Err(error) => error,
    };
    assert!(error.to_string().contains(message), "{file}: {error}");
    error
}

fn place(error: &ReadError) -> [Option<u64>; 3] {
    [error.line(), error.column(), error.width()]
}
