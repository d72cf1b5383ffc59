//! Files from outside the project, where the environment says that there are some.

use crate::{listed, outcome};
use satscope::format::{ReadOptions, read, read_dimacs};
use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;

/// The folder that `variable` names, and the rows of the `table` in it.
fn rows(variable: &str, table: &str) -> Option<(PathBuf, Vec<Vec<String>>)> {
    let Some(folder) = std::env::var_os(variable).map(PathBuf::from) else {
        // Unlike `eprintln!`, this is not captured.
        _ = writeln!(std::io::stderr(), "skipped: {variable} names no folder with {table}");
        return None;
    };
    let text = fs::read_to_string(folder.join(table)).unwrap();
    let rows: Vec<_> =
        text.lines().skip(1).map(|row| row.split('\t').map(String::from).collect()).collect();
    assert!(!rows.is_empty());
    Some((folder, rows))
}

#[test]
fn each_listed_input_behaves_as_listed() {
    let Some((folder, rows)) = rows("SATSCOPE_INPUTS", "EXPECTED.tsv") else { return };
    for row in rows {
        let [file, expected, clauses, gist] = &row[..] else { panic!("{row:?}") };
        let bytes = fs::read(folder.join(file)).unwrap();
        let message = match outcome(&bytes) {
            // The table is of CNF. What it refuses as MaxSAT has to be read as that, and never as CNF.
            Ok(reading) if gist == "weighted MaxSAT" => {
                assert!(reading.formula.weights().is_some(), "{file}");
                read_dimacs(&bytes[..]).unwrap_err().to_string()
            }
            Ok(reading) => {
                assert_eq!(&listed(&reading.formula), clauses, "{file}");
                assert_eq!(!reading.warnings.is_empty(), expected.ends_with("warning"), "{file}");
                reading.warnings.iter().map(|warning| format!("{warning} ")).collect()
            }
            Err(error) => {
                assert_eq!(expected, "error", "{file}: {error}");
                error.to_string()
            }
        };
        // The table paraphrases, but its numbers and technical terms must be there.
        let words = gist.split(|c: char| !c.is_alphanumeric());
        for word in words.filter(|word| word.contains(|c: char| !c.is_lowercase())) {
            assert!(message.contains(word), "{file}: no {word} in {message}");
        }
    }
}

#[test]
fn published_formulas_have_the_clauses_that_they_declare() {
    let Some((folder, rows)) = rows("SATSCOPE_CORPUS", "ANSWERS.tsv") else { return };
    for file in rows.iter().map(|row| &row[0]) {
        let reading = read(File::open(folder.join(file)).unwrap(), &ReadOptions::default());
        assert_eq!(reading.map(|reading| reading.warnings), Ok(Vec::new()), "{file}");
    }
}
