//! What the command line prints without a model.

use std::io::Write;
use std::process::{Command, Stdio};

fn solve(text: &str, words: &str) -> (Option<i32>, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_satscope"));
    command.args(["-", "--algorithm", "walksat"]).args(words.split_whitespace());
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn the_best_assignment_is_whole_and_in_comments() {
    let (code, out) = solve("p cnf 100 3\n1 0\n1 0\n-1 0\n", "");
    assert_eq!(code, Some(0));
    assert_eq!(
        out.lines().filter(|line| !line.starts_with("c ")).collect::<Vec<_>>(),
        ["s UNKNOWN"]
    );
    assert!(out.contains("cannot prove") && out.contains("under the best assignment: 1\n"));
    let words =
        out.lines().filter_map(|line| line.strip_prefix("c best ")).flat_map(|l| l.split(' '));
    let expected = [1].into_iter().chain((2..=100).map(|var| -var)).chain([0]);
    assert!(words.map(|word| word.parse::<i32>().unwrap()).eq(expected));
}

#[test]
fn after_a_model_there_is_no_best_assignment() {
    let (code, out) = solve("p cnf 2 1\n1 2 0\n", "--models 0");
    assert_eq!(code, Some(10));
    assert!(out.contains("models: 3 (there may be more)") && !out.contains("best"));
}
