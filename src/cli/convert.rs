//! `satscope convert`: strict DIMACS or WCNF, for tools that read nothing else.

use crate::clock::TimeLimit;
use crate::{failure::Result, input::Input, output};
use satscope::format::{write_dimacs, write_wcnf};
use satscope::formula::Formula;
use std::time::Instant;
use std::{io::Write, process::ExitCode};

/// A part of a formula would pass for another formula, so a stop is a failure.
pub const GOAL: &str = "the whole formula was printed";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    limit: TimeLimit,
}

pub fn run(args: Args, started: Instant) -> Result<ExitCode> {
    args.limit.watch(started).complete(GOAL, move || print(&args.input.formula_or_weighted()?))
}

pub fn print(formula: &Formula) -> Result<ExitCode> {
    let mut out = output::stdout();
    match formula.weights() {
        Some(_) => write_wcnf(formula, &mut out)?,
        None => write_dimacs(formula, &mut out)?,
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
