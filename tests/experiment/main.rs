//! Experiments, their statistics, and the families and algorithms that they are about.

#[cfg(feature = "cli")]
mod cli;
mod designs;
mod families;
#[cfg(feature = "cli")]
#[allow(dead_code)]
#[path = "../cli/harness.rs"]
mod harness;
mod papers;
mod statistics;

use satscope::experiment::{Design, Observation, Results, Trial};

/// `text` has `key=value` pairs between spaces.
fn pairs(text: &str) -> Vec<(String, String)> {
    let pairs = text.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    pairs.map(|(key, value)| (key.into(), value.into())).collect()
}

fn design(name: &str, settings: &str) -> Design {
    Design::new(name, &pairs(settings)).unwrap()
}

fn observe(trial: &Trial) -> Observation {
    let mut attempt = trial.start().unwrap();
    while !attempt.work(100_000) {}
    attempt.observation().unwrap()
}

fn conduct(name: &str, settings: &str) -> Results {
    let mut results = Results::new(design(name, settings));
    for index in 0..results.design().total {
        results.record(index, observe(&results.design().trial(index)));
    }
    results
}
