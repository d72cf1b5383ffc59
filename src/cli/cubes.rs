//! `satscope cubes`: the formula and its cubes, as iCNF.

use crate::clock::TimeLimit;
use crate::failure::Result;
use crate::{input::Input, output};
use satscope::analysis::cubes;
use std::sync::{Arc, Mutex};
use std::time::Instant;
use std::{io::Write, process::ExitCode};

#[derive(clap::Args)]
pub struct Args {
    /// How many cubes to make; there are fewer where look-ahead settles them all
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=65_536))]
    #[arg(allow_negative_numbers = true)]
    count: u32,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    limit: TimeLimit,
}

pub fn run(args: Args, started: Instant) -> Result<ExitCode> {
    let (clock, count) = (args.limit.watch(started), args.count as usize);
    let formula = Arc::new(clock.complete("the formula was read", move || args.input.formula())?);
    // One look at a large formula may take long, so the cubes are kept where a stop can reach them.
    let latest = Arc::new(Mutex::new(vec![Vec::new()]));
    let (shared, input) = (Arc::clone(&latest), Arc::clone(&formula));
    let ended = clock.wait_for(move || {
        cubes::split_with(&input, count, |place, halves| {
            shared.lock().expect("no panic").splice(place..=place, halves);
        });
    });
    let cubes = latest.lock().expect("no panic").clone();
    if let Err(reason) = ended {
        output::complain(
            "warning",
            format_args!("stopped at {} of {count} cubes: {reason}", cubes.len()),
        );
    }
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
