//! `satscope encode`.

use std::io::Write;
use std::process::{Command, Stdio};

const TRIANGLE: &str = "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n";

/// The exit code, standard output and standard error.
fn run(words: &str, input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_satscope"));
    command.args(words.split(' ')).stdin(Stdio::piped());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // Bad arguments end it before it reads.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let ran = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (ran.status.code().unwrap(), text(ran.stdout), text(ran.stderr))
}

#[test]
fn each_encoding_prints_dimacs_with_the_same_answer() {
    for (encoding, header) in [
        ("unary-unary", "p cnf 9 12"),
        ("binary", "p cnf 6 12"),
        ("enhanced-binary", "p cnf 6 9"),
        ("unary-binary", "p cnf 15 18"),
    ] {
        let (code, three, warning) = run(&format!("encode - --encoding {encoding}"), TRIANGLE);
        assert!(code == 0 && three.contains(header) && warning.contains("taken to be 3"));
        let (_, two, warning) =
            run(&format!("encode - --encoding {encoding} --colours 2"), TRIANGLE);
        assert_eq!((run("-", &three).0, run("-", &two).0, &*warning), (10, 20, ""));
    }
}

#[test]
fn a_problem_keeps_its_encoding_through_a_pipe() {
    let (_, problem, _) = run("encode - --encoding binary --problem", TRIANGLE);
    let report: serde_json::Value = serde_json::from_str(&run("- --json", &problem).1).unwrap();
    assert!(report["variables"] == 6 && report["solution"]["v3"].is_u64());
    let (_, sizes, _) = run("encode - --sizes", TRIANGLE);
    assert_eq!(
        sizes.lines().nth(2).unwrap().split_whitespace().collect::<Vec<_>>(),
        ["binary", "6", "12", "42"]
    );
}

#[test]
fn plain_clauses_have_two_values_and_bad_choices_are_refused() {
    let plain = "p cnf 2 2\n1 -2 0\n2 0\n";
    assert!(run("encode - --encoding binary", plain).1.ends_with(plain));
    for (words, message) in
        [("--encoding ternary", "one of unary-unary"), ("--colours 3", "only a graph")]
    {
        let (code, _, error) = run(&format!("encode - {words}"), plain);
        assert!(code == 1 && error.contains(message), "{error}");
    }
}
