//! SMT-LIB scripts: how they are read, and what both solvers do with them.

mod answers;
#[cfg(feature = "cli")]
mod cli;
mod events;
mod generators;
mod integers;
#[path = "../solvers/peers.rs"]
mod peers;
mod random;
mod reading;
mod scale;

use satscope::job::{Job, Settings};
use serde_json::Value;
use std::io::Write;
use std::process::{Command, Output, Stdio};

/// A run that gets this far on a test's script is taken to be looping.
const MAX_EFFORT: u64 = 20_000_000;

/// `setup` is an algorithm and then its options, as in `smt cuts=false`.
#[track_caller]
fn job(text: &str, setup: &str) -> Job {
    let mut words = setup.split_whitespace();
    let algorithm = words.next().unwrap().to_owned();
    let options = words
        .map(|pair| pair.split_once('=').unwrap())
        .map(|(k, v)| (k.into(), v.into()))
        .collect();
    let reading =
        satscope::format::read_str(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let settings = Settings { algorithm, options, ..Settings::default() };
    Job::new(reading.formula.into(), &settings).unwrap()
}

fn finish(mut job: Job) -> Value {
    let done = job.work(MAX_EFFORT);
    let text = job.formula().origin().and_then(|origin| origin.text()).unwrap();
    assert!(done, "no end with {:?} and {:?} on\n{text}", job.options(), job.stats());
    serde_json::to_value(job.report("stopped")).unwrap()
}

#[track_caller]
fn solve(text: &str, setup: &str) -> Value {
    finish(job(text, setup))
}

/// Holds a run to the `expected` answers, and gives its counts. Without backjumping the search is
/// exponential even on small scripts, so there a check may be left open.
#[track_caller]
fn answers_as(text: &str, setup: &str, expected: &[impl AsRef<str>]) -> Value {
    let (mut job, may_stop) = (job(text, setup), setup.contains("backjumping=false"));
    job.work(if may_stop { MAX_EFFORT / 500 } else { MAX_EFFORT });
    let mut report = serde_json::to_value(job.report("effort")).unwrap();
    let open = may_stop && report["reason"] == "effort";
    let fits = |(ours, theirs): (&&str, &str)| *ours == theirs || open && *ours == "unknown";
    let ours = statuses(&report);
    let agree = ours.iter().zip(expected.iter().map(AsRef::as_ref)).all(fits);
    assert!(
        agree && ours.len() == expected.len(),
        "{setup}: {ours:?}, {}\n{text}",
        report["stats"]
    );
    report["stats"].take()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn statuses(report: &Value) -> Vec<&str> {
    list(&report["checks"]).iter().map(|check| check["status"].as_str().unwrap()).collect()
}

fn pipe(command: &mut Command, input: &str) -> Output {
    let streams = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = streams.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()));
        child.wait_with_output().unwrap()
    })
}

/// The answers of z3 to each script. Each is in a scope of its own, which is quicker than a reset.
fn z3(scripts: &[String]) -> Vec<Vec<String>> {
    let scoped = scripts.iter().map(|script| {
        let lines: Vec<_> = script.lines().filter(|line| !line.starts_with("(set-logic")).collect();
        format!("(push 1)\n{}\n(pop 1)\n(echo \"end\")\n", lines.join("\n"))
    });
    let output = pipe(Command::new("z3").arg("-in"), &scoped.collect::<String>());
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(!text.contains("error"), "{text}");
    let answers =
        text.split_terminator("end\n").map(|part| part.lines().map(String::from).collect());
    let answers: Vec<_> = answers.collect();
    assert_eq!(answers.len(), scripts.len());
    answers
}
