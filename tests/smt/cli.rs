use crate::{pipe, statuses};
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

const TWO_CHECKS: &str = "(declare-const x Int)(assert (< 2 x 4))(check-sat)(get-value (x))
    (assert (distinct x 3))(check-sat)";

fn satscope(words: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_satscope"));
    command.args(words.split(' ')).current_dir(env!("CARGO_TARGET_TMPDIR"));
    command
}

/// The exit code, standard output and standard error.
fn run(words: &str, input: &str) -> (i32, String, String) {
    let output = pipe(&mut satscope(words), input);
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// An easy check, and then twenty pigeons in nineteen holes.
fn endless() -> String {
    let names: Vec<String> = (0..20).map(|pigeon| format!("p{pigeon}")).collect();
    let each =
        names.iter().map(|name| format!("(declare-const {name} Int)(assert (<= 1 {name} 19))"));
    format!(
        "{}(check-sat)(assert (distinct {}))(check-sat)(check-sat)",
        each.collect::<String>(),
        names.join(" ")
    )
}

#[test]
fn a_script_gets_the_responses_of_an_smt_solver() {
    assert_eq!(run("-", TWO_CHECKS), (0, "sat\n((x 3))\nunsat\n".into(), String::new()));
    let (code, out, _) = run("- --json --algorithm smt-dl", TWO_CHECKS);
    let report = serde_json::from_str(&out).unwrap();
    assert_eq!((code, statuses(&report)), (0, vec!["sat", "unsat"]));
    assert_eq!(
        (&report["status"], &report["checks"][0]["model"]["x"]),
        (&"unsat".into(), &"3".into())
    );
}

#[test]
fn what_is_open_at_a_limit_is_unknown() {
    assert_eq!(
        run("- --max-steps 5000", &endless()),
        (0, "sat\nunknown\nunknown\n".into(), String::new())
    );
}

#[test]
fn an_answer_comes_while_later_checks_are_still_running() {
    let mut child = satscope("-").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(endless().as_bytes()).unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    let running = child.try_wait().unwrap().is_none();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(running && first.unwrap().unwrap() == "sat");
}

#[test]
fn options_open_no_file_and_no_check_gets_no_answer() {
    let name = format!("channel-{}", std::process::id());
    let text = format!("(set-option :regular-output-channel \"{name}\")(check-sat)");
    assert_eq!(run("-", &text).1, "sat\n");
    assert!(!std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name).exists());
    let (code, out, errors) = run("-", "(assert true)");
    assert!(code == 0 && out.is_empty() && errors.contains("no (check-sat)"));
}

#[test]
fn nothing_answers_for_the_abstraction_alone() {
    for words in
        ["- --algorithm cdcl", "- --models 2", "- --proof script.drat", "core -", "convert -"]
    {
        let (code, out, errors) = run(words, TWO_CHECKS);
        assert!(code == 1 && out.is_empty() && errors.contains("error"), "{words}: {errors}");
    }
}

#[test]
fn a_script_is_answered_up_to_its_first_error() {
    let text = "(check-sat)\n(assert z)(check-sat)";
    let (code, out, errors) = run("-", text);
    let response = "(error \"line 2, column 9: \"\"z\"\" is not declared\")";
    assert_eq!((code, out), (1, format!("sat\n{response}\n")));
    assert!(errors.contains("line 2, column 9"), "{errors}");
    assert_eq!(run("- --json", text).0, 1);
}
