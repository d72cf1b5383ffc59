//! WCNF, in the old form and in that of 2022.

use crate::{listed, outcome, place, reads, refuses};
use satscope::format::{ReadHints, ReadOptions, Warning, read_dimacs, read_with, write};
use satscope::formula::Formula;

/// Each clause after its weight or `h`.
fn weighted(formula: &Formula) -> String {
    let weights = formula.weights().expect("weights");
    let clauses = listed(formula);
    let mark = |id| weights.of(id).map_or("h".into(), |weight| weight.to_string());
    let rows =
        formula.ids().zip(clauses.split("; ")).map(|(id, text)| format!("{}: {text}", mark(id)));
    rows.collect::<Vec<_>>().join("; ")
}

#[test]
fn both_forms_are_read_and_written_back() {
    for text in [
        "p wcnf 3 3 10\n10 1 -2 0\n4 3 0\n12 2 0\n",
        "c 2022\nh 1 -2 0\n4 3 0\nh 2 0\n",
        "p wcnf 3 3 18446744073709551616\r\n18446744073709551616 1 -2 0 c top\r\n\r\n+4\t3 0\r\nH 2 0",
        "p wcnf\nh 1 -2 0 4 3 0\nh 2 0\n",
    ] {
        let reading = outcome(text).unwrap();
        assert_eq!(
            (&*weighted(&reading.formula), reading.warnings),
            ("h: 1 -2; 4: 3; h: 2", vec![])
        );
        let mut written = Vec::new();
        write(&reading.formula, &mut written).unwrap();
        assert_eq!(weighted(&outcome(written).unwrap().formula), weighted(&reading.formula));
        assert!(read_dimacs(text.as_bytes()).is_err());
    }
}

#[test]
fn edge_cases_keep_their_meaning() {
    for (text, expected) in [
        ("p wcnf 1 2\n7 1 0\n0 -1 0\n", "7: 1; 0: -1"),
        ("h 0\n3 0\n", "h: (empty); 3: (empty)"),
        (
            "h 1 0\n9223372036854775808 -1 0\n9223372036854775806 2 0\n",
            "h: 1; 9223372036854775808: -1; 9223372036854775806: 2",
        ),
    ] {
        assert_eq!(weighted(&outcome(text).unwrap().formula), expected);
    }
    reads("p wcnf 1 3 9\n9 1 2 0\n", "1 2", &["variable count is low", "may be cut short"]);
    reads("p wcnf 2 1 9\n9 1 2", "1 2", &["the last clause has no 0"]);
}

#[test]
fn a_hard_clause_decides_however_late_it_comes() {
    let text = "3 -1 0\n".repeat(100_000);
    assert!(outcome(format!("{text}h 1 0\n")).unwrap().formula.weights().is_some());
    assert!(
        outcome(format!("{}p wcnf 1 1\n3 1 0", "c x\n".repeat(100_000)))
            .unwrap()
            .formula
            .weights()
            .is_some()
    );
    assert_eq!(outcome(text).unwrap().warnings, [Warning::NoHeader, Warning::ReadAsCnf]);
}

#[test]
fn a_file_that_could_be_cnf_or_wcnf_says_which_it_was_read_as() {
    reads(
        "2 1 0\n3 -1 0\n",
        "2 1; 3 -1",
        &["no header", "could also be weighted MaxSAT (WCNF); it was read as CNF"],
    );
    reads(
        "c a MaxSAT instance\n2 1 0\n3 -1 0\n",
        "1; -1",
        &["could also be CNF; it was read as weighted MaxSAT"],
    );
    reads("2 1 0\n-3 1 0\n", "2 1; -3 1", &["no header"]);
    let named = |name, text: &str| {
        read_with(text.as_bytes(), &ReadOptions::default(), ReadHints::default().for_name(name))
    };
    assert_eq!(named("a.WCNF.gz", "2 1 0\n").unwrap().warnings, [Warning::ReadAsWeighted]);
    assert!(named("wcnf/a.cnf", "2 1 0\n").unwrap().formula.weights().is_none());
    assert!(named("a.wcnf", "p cnf 2 1\n2 1 0\n").unwrap().formula.weights().is_none());
    assert!(
        named("a.wcnf", "2 1 0\n-3 1 0\n")
            .unwrap_err()
            .to_string()
            .contains("line 2: the weight \"-3\" is negative")
    );
}

#[test]
fn bad_weights_and_headers_are_refused_with_their_place() {
    for (text, message, at) in [
        ("h 1 0\n-2 1 0\n", "the weight \"-2\" is negative", [2, 1, 2]),
        ("p wcnf 1 1 9\n 1.5 1 0\n", "\"1.5\" is not a weight", [2, 2, 3]),
        ("h 1 0\n9223372036854775809 1 0\n", "past the limit of 2⁶³", [2, 1, 19]),
        (
            "h 1 0\n9223372036854775808 1 0\n9223372036854775807 1 0\n",
            "the weights overflow",
            [3, 1, 19],
        ),
        ("h 1 x 0\n", "\"x\" is not a literal", [1, 5, 1]),
        ("p wcnf 1 1 top\n", "the header should read \"p wcnf VARIABLES CLAUSES TOP\"", [1, 12, 3]),
        ("h 1 0\np wcnf 1 1 2\n", "the header comes after the first clause", [2, 1, 1]),
    ] {
        assert_eq!(place(&refuses(text, message)), at.map(Some), "{text}");
    }
    refuses("h 1 2\n3 -1 0\n", "line 1: this clause or cube has no 0");
    refuses("h 1 2 0\n3 -1", "line 2: the file is cut short");
    refuses(
        "p cnf 2 1\nh 1 2 0\n",
        "line 2: this is weighted MaxSAT (WCNF), which needs the header \"p wcnf\"",
    );
}

#[test]
fn a_problem_without_clauses_is_written_so_that_it_reads_back() {
    let mut text = Vec::new();
    let empty = satscope::format::read_str("p wcnf 2 0\n").unwrap().formula;
    satscope::format::write_wcnf(&empty, &mut text).unwrap();
    let again = satscope::format::read_str(str::from_utf8(&text).unwrap()).unwrap().formula;
    assert!(again.weights().is_some() && again.is_empty() && again.variables() == 2);
}
