//! `satscope stats`: the facts of a formula, without solving it.

use crate::clock::TimeLimit;
use crate::failure::Result;
use crate::input::Input;
use crate::output::{self, Out};
use satscope::analysis::facts::{ClauseFacts, Facts, GateCounts, Occurrences};
use satscope::formula::Formula;
use serde::Serialize;
use std::io::{self, Write};
use std::time::Instant;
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
    #[command(flatten)]
    limit: TimeLimit,
}

pub fn run(args: Args, started: Instant) -> Result<ExitCode> {
    let (Args { input, seed, json, limit }, mut out) = (args, output::stdout());
    let clock = limit.watch(started);
    let formula = Arc::new(clock.complete("the formula was read", move || input.problem())?);
    let shared = Arc::clone(&formula);
    match clock.wait_for(move || Facts::of(&shared, seed)) {
        Ok(facts) if json => output::json_line(&mut out, &facts)?,
        Ok(facts) => {
            print_counts(&facts.counts, &formula, &mut out)?;
            print_structure(&facts, &mut out)?;
        }
        Err(reason) if json => {
            output::json_line(&mut out, &Stopped { counts: ClauseFacts::of(&formula), reason })?;
        }
        Err(reason) => {
            print_counts(&ClauseFacts::of(&formula), &formula, &mut out)?;
            print_rows(&[("stopped", reason.to_owned())], &mut out)?;
        }
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

/// The facts that one pass gives, where the search for the others was cut short.
#[derive(Serialize)]
struct Stopped {
    #[serde(flatten)]
    counts: ClauseFacts,
    reason: &'static str,
}

fn print_counts(counts: &ClauseFacts, formula: &Formula, out: &mut Out) -> io::Result<()> {
    let ClauseFacts { variables, clauses, literals, lengths, binary, horn, .. } = counts;
    let Occurrences { variables: used, least, median, most, commonest, .. } = counts.occurrences;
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
    ];
    print_rows(&rows, out)
}

fn print_structure(facts: &Facts, out: &mut Out) -> io::Result<()> {
    let GateCounts { and, xor, ite } = facts.gates;
    let rows = [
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
    print_rows(&rows, out)
}

fn print_rows(rows: &[(&str, String)], out: &mut Out) -> io::Result<()> {
    rows.iter().try_for_each(|(label, value)| writeln!(out, "{label:<20}{value}"))
}
