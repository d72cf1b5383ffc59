//! `satscope trace`: one JSON event a line.

use crate::failure::{Failure, Result};
use crate::{input::Input, output, search::Search};
use satscope::job::{Job, Stops, Watcher};
use std::{io::Write, process::ExitCode};

#[derive(clap::Args)]
#[command(after_help = crate::algorithms::help())]
pub struct Args {
    /// One of the algorithms below
    #[arg(long, value_name = "ID")]
    algorithm: String,
    /// Make these decisions in the algorithm's place, as STEP:PICK, such as "1:-3, 7:5"
    #[arg(long, value_name = "LIST", default_value = "", hide_default_value = true)]
    choices: String,
    /// Stop at the first step that meets one, such as "variable:3, clause:5, event:learn"
    #[arg(long, value_name = "LIST", default_value = "", hide_default_value = true)]
    breakpoints: String,
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    input: Input,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let settings = args.search.settings(&args.algorithm);
    settings.check()?;
    let mut formula = args.input.problem()?;
    let decisions = args.search.decisions(&mut formula)?;
    let mut job = Job::new(formula.into(), &settings)?;
    job.decide_first(&decisions).map_err(Failure::new)?;
    let breakpoints = job.read_breakpoints(&args.breakpoints).map_err(Failure::new)?;
    let mut choices = job.read_choices(&args.choices).map_err(Failure::new)?;
    choices.retain(|choice| settings.max_steps.is_none_or(|last| choice.step <= last));
    while !job.follow(&choices, u64::MAX).map_err(Failure::new)? {}

    let stops = (!breakpoints.is_empty()).then(|| Stops { breakpoints, ..Stops::default() });
    let mut watcher = stops.map(|stops| Watcher::new(&job, stops));
    let (mut out, mut halt) = (output::stdout(), None);
    while !job.is_done() && halt.is_none() {
        match &mut watcher {
            Some(watcher) => halt = watcher.advance(&mut job, u64::MAX),
            None => {
                let step = job.run().step();
                job.run_mut().seek(step + 1);
            }
        }
        writeln!(out, "{}", job.run().event().expect("a step was taken"))?;
    }
    out.flush()?;
    match halt {
        Some(halt) => {
            output::complain("breakpoint", format_args!("step {}: {}", halt.step, halt.reason))
        }
        None if watcher.is_some() => output::complain("warning", "no breakpoint was met"),
        None => {}
    }
    Ok(ExitCode::SUCCESS)
}
