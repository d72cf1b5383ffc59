//! `satscope encode`: a problem with finite domains, gates or counts, as clauses.

use crate::clock::TimeLimit;
use crate::failure::{Failure, Result, file_name};
use crate::input::{EncodingName, Input};
use crate::{convert, output};
use satscope::constraints::Circuit;
use satscope::nonboolean::Encoded;
use satscope::{format, formula::Origin};
use std::{io::Write, process::ExitCode, time::Instant};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The number of colours for a graph [default: the file's own]
    #[arg(long, value_name = "K")]
    colours: Option<usize>,
    /// Print the problem itself with these choices, so that `satscope solve -` decodes its models
    #[arg(long)]
    problem: bool,
    /// Print the sizes of all encodings instead
    #[arg(long, conflicts_with = "problem")]
    sizes: bool,
    #[command(flatten)]
    limit: TimeLimit,
}

pub fn run(args: Args, started: Instant) -> Result<ExitCode> {
    args.limit.watch(started).complete(convert::GOAL, || encode(args))
}

fn encode(args: Args) -> Result<ExitCode> {
    let Args { mut input, colours, problem, sizes, .. } = args;
    input.encodes_later = true;
    let reading = input.read()?;
    let encoding = match input.encoding {
        Some(EncodingName::Domains(encoding)) => Some(encoding),
        _ => None,
    };
    let circuit = reading.formula.origin_as::<Circuit>();
    let has_counts = circuit.as_ref().is_some_and(|circuit| circuit.has_counts());
    let is_for_circuit = input.gates.is_some() || input.encoding.is_some() || has_counts;
    if encoding.is_none() && (is_for_circuit || reading.formula.weights().is_some()) {
        if problem || colours.is_some() {
            return Err(Failure::new("--problem and --colours are for finite domains"));
        }
        let formula = input.warn(reading);
        return match circuit.filter(|_| sizes) {
            Some(circuit) => print_sizes(&circuit),
            None => convert::print(&formula),
        };
    }
    let reading = input.only_clauses(reading)?;
    for warning in
        reading.warnings.iter().filter(|it| it.stands(encoding.is_some(), colours.is_some()))
    {
        output::complain("warning", format_args!("{}: {warning}", file_name(&input.file)));
    }
    let encoded = Encoded::again(&reading.formula, encoding, colours)
        .map_err(|error| Failure::in_file(&input.file, error))?;
    let mut out = output::stdout();
    if sizes {
        writeln!(out, "{:16}{:>12}{:>18}{:>18}", "encoding", "variables", "clauses", "literals")?;
        for size in encoded.sizes() {
            let (name, variables, total) = (size.encoding.name(), size.variables, size.total);
            writeln!(out, "{name:16}{variables:12}{:18}{:18}", total.clauses, total.literals)?;
        }
    } else if problem {
        out.write_all(encoded.text().unwrap_or_default().as_bytes())?;
    } else {
        format::write_dimacs(&encoded.into_formula(), &mut out)?;
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn print_sizes(circuit: &Circuit) -> Result<ExitCode> {
    let mut out = output::stdout();
    writeln!(out, "{:28}{:>12}{:>12}{:>12}", "setting", "variables", "clauses", "literals")?;
    for row in circuit.sizes(u64::MAX) {
        let line = format!("{} {}", row.setting, row.value);
        match row.size {
            Some([variables, clauses, literals]) => {
                writeln!(out, "{line:28}{variables:12}{clauses:12}{literals:12}")?;
            }
            None => writeln!(out, "{line:28}{:>36}", "past the limit")?,
        }
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
