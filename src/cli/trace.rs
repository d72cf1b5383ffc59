//! `satscope trace`: one JSON event a line.

use crate::clock::TimeLimit;
use crate::failure::{Failure, Result};
use crate::{input::Input, output, search::Search};
use satscope::job::{Breakpoint, Job, Stops, Watcher};
use std::time::Instant;
use std::{io::Write, process::ExitCode};

/// The effort between two looks at the clock, where one step takes more.
const EFFORT: u64 = 20_000;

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
    #[command(flatten)]
    limit: TimeLimit,
}

pub fn run(args: Args, started: Instant) -> Result<ExitCode> {
    let clock = args.limit.watch(started);
    let (mut job, breakpoints) = clock.complete("the first step", move || start(&args))?;
    let stops = (!breakpoints.is_empty()).then(|| Stops { breakpoints, ..Stops::default() });
    let mut watcher = stops.map(|stops| Watcher::new(&job, stops));
    let (mut out, mut halt, mut stopped) = (output::stdout(), None, None);
    while !job.is_done() && halt.is_none() && stopped.is_none() {
        let step = job.run().step();
        match &mut watcher {
            Some(watcher) => halt = watcher.advance(&mut job, EFFORT),
            None => _ = job.run_mut().seek_within(step + 1, EFFORT),
        }
        if job.run().step() > step {
            writeln!(out, "{}", job.run().event().expect("a step was taken"))?;
        }
        stopped = clock.stopped().filter(|_| !job.is_done());
    }
    out.flush()?;
    match (halt, stopped) {
        (Some(halt), _) => {
            output::complain("breakpoint", format_args!("step {}: {}", halt.step, halt.reason))
        }
        (_, Some(reason)) => output::complain(
            "warning",
            format_args!("stopped after step {}: {reason}", job.run().step()),
        ),
        _ if watcher.is_some() => output::complain("warning", "no breakpoint was met"),
        _ => {}
    }
    Ok(ExitCode::SUCCESS)
}

fn start(args: &Args) -> Result<(Job, Vec<Breakpoint>)> {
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
    Ok((job, breakpoints))
}
