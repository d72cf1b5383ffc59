//! `satscope encode`: a non-Boolean problem as clauses.

use crate::failure::{Failure, Result, file_name};
use crate::{input::Input, output};
use satscope::nonboolean::{Encoded, Encoding};
use satscope::{format, formula::Origin};
use std::{io::Write, process::ExitCode, time::Instant};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// unary-unary, binary, enhanced-binary or unary-binary [default: the file's own]
    #[arg(long)]
    encoding: Option<Encoding>,
    /// The number of colours for a graph [default: the file's own]
    #[arg(long, value_name = "K")]
    colours: Option<usize>,
    /// Print the problem itself with these choices, so that `satscope solve -` decodes its models
    #[arg(long)]
    problem: bool,
    /// Print the sizes of all four encodings instead
    #[arg(long, conflicts_with = "problem")]
    sizes: bool,
}

pub fn run(args: Args, _: Instant) -> Result<ExitCode> {
    let Args { input, encoding, colours, problem, sizes } = args;
    let reading = input.read_clauses()?;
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
