use crate::case::{Case, Clause};
use satscope::catalogue;
use satscope::job::Job;
use serde_json::Value;

/// `options` are `key=value` pairs between spaces.
pub fn case(algorithm: &str, options: &str, clauses: &[Clause]) -> Case {
    let pairs = options.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    let options = pairs.map(|(key, value)| (key.into(), value.into())).collect();
    Case { options, ..Case::plain(catalogue::algorithm(algorithm).unwrap(), clauses.to_vec()) }
}

/// Steps on to the next event of `kind`.
pub fn next(job: &mut Job, kind: &str) -> Value {
    let mut events = job.run_mut().map(|event| serde_json::from_str::<Value>(event.get()).unwrap());
    events.find(|event| event["kind"] == kind).unwrap_or_else(|| panic!("no {kind} comes"))
}
