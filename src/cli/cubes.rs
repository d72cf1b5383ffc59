//! `satscope cubes`: the formula and its cubes, as iCNF.

use crate::failure::Result;
use crate::{input::Input, output};
use satscope::analysis::cubes;

use std::{io::Write, process::ExitCode};

#[derive(clap::Args)]
pub struct Args {
    /// How many cubes to make; there are fewer where look-ahead settles them all
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=65_536))]
    #[arg(allow_negative_numbers = true)]
    count: u32,
    #[command(flatten)]
    input: Input,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let formula = args.input.formula()?;
    let cubes = cubes::split(&formula, args.count as usize);
    let mut out = output::stdout();
    writeln!(out, "p inccnf")?;
    let clauses = formula.clauses().map(|clause| ("", clause));
    for (mark, literals) in clauses.chain(cubes.iter().map(|cube| ("a ", &cube[..]))) {
        write!(out, "{mark}")?;
        literals.iter().try_for_each(|lit| write!(out, "{lit} "))?;
        writeln!(out, "0")?;
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
