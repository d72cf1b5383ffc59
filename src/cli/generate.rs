//! `satscope generate`: a formula of a family.

use crate::clock::TimeLimit;
use crate::failure::{Failure, Result};
use crate::{algorithms, convert, output, search::key_and_value};
use satscope::format;
use satscope::generate::{GENERATORS, Generator, generate};
use std::{io::Write, process::ExitCode, time::Instant};

#[derive(clap::Args)]
#[command(after_help = help())]
pub struct Args {
    /// One of the families below
    family: String,
    /// Set an option of the family
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value)]
    set: Vec<(String, String)>,
    /// The seed of a random family
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    seed: u64,
    #[command(flatten)]
    limit: TimeLimit,
}

pub fn run(args: Args, started: Instant) -> Result<ExitCode> {
    args.limit.watch(started).complete(convert::GOAL, move || print(&args))
}

fn print(args: &Args) -> Result<ExitCode> {
    let formula = generate(&args.family, &args.set, args.seed).map_err(Failure::new)?;
    let mut out = output::stdout();
    format::write(&formula, &mut out)?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn help() -> String {
    let entry = |Generator { id, summary, options, .. }: &Generator| {
        format!("\n  {id}: {summary}\n{}", algorithms::describe(options))
    };
    format!("Families:{}", GENERATORS.iter().map(entry).collect::<String>())
}
