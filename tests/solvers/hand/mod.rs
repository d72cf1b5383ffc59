//! Solving by hand: choices, breakpoints and predictions, on every algorithm.

mod breakpoints;
mod choices;
mod first_decisions;
mod notation;
mod predictions;

use crate::case::Case;
use satscope::format::{ReadOptions, read};
use satscope::job::{Job, Settings};
use satscope::step::Random;
use serde_json::Value;

/// Choices are made among so many steps, and then the algorithm carries on.
pub const HAND_STEPS: u64 = 120;

pub fn event(job: &Job) -> Value {
    serde_json::from_str(job.run().event().expect("a step").get()).unwrap()
}

/// Takes one step. At two decisions in three, it tries random picks until one is taken, which it
/// returns.
pub fn step_by_hand(job: &mut Job, case: &Case, random: &mut Random) -> Option<i32> {
    let step = job.run().step();
    if step < HAND_STEPS && job.turn(&[]).open && random.below(3) > 0 {
        for _ in 0..20 {
            let number = 1 + random.below(case.variables.max(case.clauses.len())) as i32;
            let number = if random.coin() { number } else { -number };
            if job.read_pick(&number.to_string()).and_then(|pick| job.choose(pick)).is_ok() {
                return Some(number);
            }
            assert_eq!(job.run().step(), step, "a refusal moved the run");
        }
    }
    job.run_mut().seek(step + 1);
    None
}

fn job_on(text: &str, algorithm: &str, options: &[(&str, &str)]) -> Job {
    let formula = read(text.as_bytes(), &ReadOptions::default()).unwrap().formula;
    let options = options.iter().map(|&(key, value)| (key.into(), value.into())).collect();
    let settings = Settings { algorithm: algorithm.into(), options, ..Settings::default() };
    Job::new(formula.into(), &settings).unwrap()
}

fn follow(job: &mut Job, text: &str) -> Result<(), String> {
    let choices = job.read_choices(text).map_err(|error| error.to_string())?;
    while !job.follow(&choices, 7).map_err(|error| error.to_string())? {}
    Ok(())
}
