//! `satscope stats`: the facts of a formula, without solving it.

use crate::failure::Result;
use crate::input::Input;
use crate::output::{self, Out};
use satscope::analysis::facts::{ClauseFacts, Facts, GateCounts, Occurrences};
use satscope::formula::Formula;
use std::io::{self, Write};
use std::{process::ExitCode, sync::Arc};

/// The text lists so many clause lengths, and the JSON all.
const MAX_LENGTHS: usize = 10;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The seed of the search for communities
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    seed: u64,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let formula = Arc::new(args.input.problem()?);
    let (facts, mut out) = (Facts::of(&formula, args.seed), output::stdout());
    match args.json {
        true => output::json_line(&mut out, &facts)?,
        false => print(&facts, &formula, &mut out)?,
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn print(facts: &Facts, formula: &Formula, out: &mut Out) -> io::Result<()> {
    let ClauseFacts { variables, clauses, literals, lengths, binary, horn, .. } = &facts.counts;
    let Occurrences { variables: used, least, median, most, commonest, .. } =
        facts.counts.occurrences;
    let GateCounts { and, xor, ite } = facts.gates;
    let (listed, longer) = lengths.split_at(lengths.len().min(MAX_LENGTHS));
    let mut lengths: Vec<_> = listed.iter().map(|(k, count)| format!("{count} of {k}")).collect();
    if let Some((longest, _)) = longer.last() {
        let count: usize = longer.iter().map(|(_, count)| count).sum();
        lengths.push(format!("{count} of up to {longest}"));
    }
    let name = commonest.map_or(String::new(), |var| match formula.names().get(var.index()) {
        Some(name) => format!(" ({name})"),
        None => format!(" (variable {var})"),
    });
    let rows = [
        ("variables", format!("{variables}, of which {used} occur")),
        ("clauses", clauses.to_string()),
        ("literals", literals.to_string()),
        ("clause lengths", lengths.join(", ")),
        ("binary clauses", format!("{:.1} %", 100.0 * binary)),
        ("Horn clauses", format!("{:.1} %", 100.0 * horn)),
        ("occurrences", format!("least {least}, median {median}, most {most}{name}")),
        (
            "components",
            format!("{}, the largest with {} variables", facts.components, facts.largest_component),
        ),
        ("communities", facts.communities.to_string()),
        ("modularity", format!("{:.3}", facts.modularity)),
        (
            "gates",
            format!("{and} AND, {xor} XOR, {ite} if-then-else, {} majority", facts.majority_gates),
        ),
        ("exactly-one groups", facts.exactly_one.to_string()),
    ];
    rows.iter().try_for_each(|(label, value)| writeln!(out, "{label:<20}{value}"))
}
