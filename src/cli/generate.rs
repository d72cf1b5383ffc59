//! `satscope generate`: a formula of a family.

use crate::failure::{Failure, Result};
use crate::{algorithms, output, search::key_and_value};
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
}

pub fn run(args: Args, _: Instant) -> Result<ExitCode> {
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
