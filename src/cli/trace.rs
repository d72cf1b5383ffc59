//! `satscope trace`: one JSON event a line.

use crate::failure::Result;
use crate::{input::Input, output, search::Search};
use satscope::job::Job;
use std::{io::Write, process::ExitCode};

#[derive(clap::Args)]
#[command(after_help = crate::algorithms::help())]
pub struct Args {
    /// One of the algorithms below
    #[arg(long, value_name = "ID")]
    algorithm: String,
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    input: Input,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let settings = args.search.settings(&args.algorithm);
    settings.check()?;
    let mut job = Job::new(args.input.problem()?.into(), &settings)?;
    let mut out = output::stdout();
    while !job.is_done()
        && let Some(event) = job.run_mut().next_event()
    {
        writeln!(out, "{event}")?;
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
