//! `satscope convert`: strict DIMACS or WCNF, for tools that read nothing else.

use crate::{failure::Result, input::Input, output};
use satscope::format::{write_dimacs, write_wcnf};
use satscope::formula::Formula;
use std::{io::Write, process::ExitCode};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
}

pub fn run(args: Args) -> Result<ExitCode> {
    print(&args.input.formula_or_weighted()?)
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
