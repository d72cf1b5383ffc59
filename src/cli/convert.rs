//! `satscope convert`: strict DIMACS, for tools that read nothing else.

use crate::{failure::Result, input::Input, output};
use satscope::format::write_dimacs;
use std::{io::Write, process::ExitCode};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let formula = args.input.formula()?;
    let mut out = output::stdout();
    write_dimacs(&formula, &mut out)?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
