//! `satscope algorithms`: the catalogue.

use crate::failure::Result;
use crate::output::{self, Out};
use satscope::catalogue::{self, OptionSpec};
use std::io::{self, Write};
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct Args {
    /// Print a JSON array of the algorithms
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let mut out = output::stdout();
    if args.json {
        output::json_line(&mut out, &catalogue::algorithms().collect::<Vec<_>>())?;
    } else {
        write_list(&mut out)?;
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

/// The short list that ends a help text.
pub fn help() -> String {
    let width = catalogue::algorithms().map(|a| a.id.len()).max().unwrap_or(0);
    let lines = catalogue::algorithms().map(|a| format!("\n  {:width$}  {}", a.id, a.summary));
    format!("Algorithms:{}", lines.collect::<String>())
}

fn write_list(out: &mut Out) -> io::Result<()> {
    for (index, family) in catalogue::families().iter().enumerate() {
        writeln!(out, "{}{}", if index > 0 { "\n" } else { "" }, family.name)?;
        for algorithm in family.algorithms {
            let power = match (algorithm.complete, algorithm.proofs) {
                (true, true) => "complete, writes proofs",
                (true, false) => "complete",
                (false, _) => "incomplete",
            };
            writeln!(out, "\n  {}: {} ({power})", algorithm.id, algorithm.name)?;
            writeln!(out, "    {}", algorithm.summary)?;
            write!(out, "{}", describe(algorithm.options))?;
        }
    }
    Ok(())
}

/// Two lines for each option.
pub fn describe(options: &[OptionSpec]) -> String {
    let lines = |OptionSpec { key, help, kind, .. }: &OptionSpec| {
        format!("    --set {key}={}  ({})\n        {help}\n", kind.default_value(), kind.expected())
    };
    options.iter().map(lines).collect()
}
