//! Questions about quasigroups and loops, and their classification, against brute force.

mod classification;
mod encoding;
mod reading;
mod squares;
mod truth;

use satscope::job::{Job, Settings};
use serde_json::Value;

/// `options` are `key=value` pairs between spaces.
fn job(text: &str, algorithm: &str, options: &str) -> Job {
    let pairs = options.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    let options = pairs.map(|(key, value)| (key.into(), value.into())).collect();
    let settings = Settings { algorithm: algorithm.into(), options, ..Settings::default() };
    let reading = satscope::format::read_str(text).unwrap_or_else(|e| panic!("{text}: {e}"));
    Job::new(reading.formula.into(), &settings).unwrap()
}

fn finish(job: &mut Job) -> Value {
    while !job.work(100_000) {}
    serde_json::to_value(job.report("stopped")).unwrap()
}

fn table(json: &Value) -> squares::Square {
    serde_json::from_value(json.clone()).unwrap()
}

/// Every table that answers a question, in order, once for each model of its clauses.
fn solutions(text: &str) -> Vec<squares::Square> {
    let (mut job, mut found) = (job(text, "cdcl", ""), Vec::new());
    loop {
        let report = finish(&mut job);
        if report["status"] != "sat" {
            assert_eq!(report["status"], "unsat", "{text}");
            found.sort();
            return found;
        }
        found.push(table(&report["solution"]["table"]));
        assert!(job.next_model());
    }
}
