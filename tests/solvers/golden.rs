//! Traces that must not change, since slides and share links are made of them.
//!
//! `SATSCOPE_BLESS=1` rewrites the files in tests/golden.

use satscope::catalogue;
use satscope::job::{Job, Settings};
use std::fs;
use std::path::{Path, PathBuf};

/// An example's run has to end before this, or it is no example.
const MAX_STEPS: usize = 20_000;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/golden")
}

fn trace(text: &str, settings: &Settings) -> String {
    let formula = satscope::format::read_str(text).unwrap().formula;
    let mut job = Job::new(formula.into(), settings).unwrap();
    let lines = job.run_mut().take(MAX_STEPS).map(|event| format!("{event}\n")).collect();
    assert!(job.is_done(), "{} goes on too long for a golden trace", settings.algorithm);
    lines
}

fn assert_golden(name: &str, actual: &str) {
    let path = folder().join(name);
    if std::env::var_os("SATSCOPE_BLESS").is_some_and(|value| value == "1") {
        fs::write(&path, actual).unwrap();
    }
    let expected = fs::read_to_string(&path)
        .unwrap_or_else(|error| panic!("{name}: {error}; SATSCOPE_BLESS=1 writes it"));
    for (index, (actual, expected)) in actual.lines().zip(expected.lines()).enumerate() {
        assert_eq!(actual, expected, "line {} of {name}", index + 1);
    }
    assert!(actual == expected, "{name} differs in its length or line ends");
}

#[test]
fn each_algorithm_traces_its_familys_examples_as_it_always_has() {
    let mut names = Vec::new();
    for family in catalogue::families() {
        for algorithm in family.algorithms.iter().filter(|algorithm| algorithm.id != "auto") {
            let settings = Settings { algorithm: algorithm.id.into(), ..Settings::default() };
            for example in family.examples {
                let formula = satscope::format::read_str(example.text).unwrap().formula;
                if formula.only_algorithms().is_some_and(|only| !only.contains(&algorithm.id)) {
                    continue;
                }
                let name = format!("{}.{}.jsonl", algorithm.id, example.id);
                assert_golden(&name, &trace(example.text, &settings));
                names.push(name);
            }
        }
    }
    for file in fs::read_dir(folder()).unwrap() {
        let name = file.unwrap().file_name().into_string().unwrap();
        assert!(!name.ends_with(".jsonl") || names.contains(&name), "{name} is left over");
    }
}

#[test]
fn auto_traces_the_examples_of_tree_search_as_plain_cdcl_does() {
    let plain = Settings { algorithm: "cdcl".into(), ..Settings::default() };
    for example in catalogue::families()[0].examples {
        assert_eq!(trace(example.text, &Settings::default()), trace(example.text, &plain));
    }
}

/// FNV-1a, because the standard library's hash may change between releases.
pub fn digest(bytes: impl Iterator<Item = u8>) -> u64 {
    let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    bytes.fold(0xcbf2_9ce4_8422_2325, mix)
}

/// A row names an algorithm, example, seed and options, and holds that run by a digest.
fn digest_row(row: &str) -> String {
    let columns: Vec<&str> = row.split('\t').collect();
    let [algorithm, example, seed, written, ..] = columns[..] else { panic!("short row {row:?}") };
    let text = catalogue::examples().find(|found| found.id == example).unwrap().text;
    let pairs = written.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    let options = pairs.map(|(key, value)| (key.into(), value.into())).collect();
    let seed = seed.parse().unwrap();
    let settings = Settings { algorithm: algorithm.into(), options, seed, ..Settings::default() };
    let trace = trace(text, &settings);
    let (steps, digest) = (trace.lines().count(), digest(trace.bytes()));
    format!("{algorithm}\t{example}\t{seed}\t{written}\t{steps}\t{digest:016x}\n")
}

#[test]
fn seeds_and_options_give_the_traces_that_they_always_have() {
    let names = fs::read_dir(folder()).unwrap().map(|file| file.unwrap().file_name());
    let tables: Vec<String> =
        names.map(|name| name.into_string().unwrap()).filter(|n| n.ends_with(".tsv")).collect();
    assert!(!tables.is_empty());
    for name in tables {
        let table = fs::read_to_string(folder().join(&name)).unwrap();
        let rows: String = table.lines().skip(1).map(digest_row).collect();
        assert_golden(&name, &format!("algorithm\texample\tseed\toptions\tsteps\tfnv1a64\n{rows}"));
    }
}
