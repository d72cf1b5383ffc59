//! `satscope classify`: every quasigroup or loop of an order, up to isomorphism.

use crate::clock::{self, Clock};
use crate::failure::{Failure, Result};
use crate::output::{self, Out};
use crate::{algorithms, search::Search};
use satscope::algebra::classify::ID;
use satscope::catalogue;
use satscope::format::{self, Format, ReadOptions};
use satscope::formula::Formula;
use satscope::job::{Job, Report};
use serde::Deserialize;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

#[derive(clap::Args)]
#[command(after_help = help())]
pub struct Args {
    #[arg(value_parser = ["quasigroup", "loop"])]
    structure: String,
    /// The number of elements
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    order: u64,
    /// Only those with this property, such as "x*x = x" or "not commutative"
    #[arg(long, value_name = "TEXT")]
    property: Vec<String>,
    #[command(flatten)]
    search: Search,
    /// Stop after this long, with the classes found so far
    #[arg(long, value_name = "SECONDS", value_parser = clock::parse_seconds)]
    #[arg(allow_hyphen_values = true)]
    timeout: Option<Duration>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

fn help() -> String {
    let algorithm = catalogue::algorithm(ID).expect("a specialist");
    format!("Options for --set:\n{}", algorithms::describe(algorithm.options))
}

pub fn run(args: Args, started: Instant) -> Result<ExitCode> {
    let mut job = Job::new(question(&args)?.into(), &args.search.settings(ID))?;
    let clock = Clock::watch(started, args.timeout);
    clock.run(&mut job, |job| {
        format!("{} classes proved", job.stats().get("classes").unwrap_or(0))
    })?;
    let report = job.report(clock.stopped().unwrap_or("stopped"));
    let mut report = Report { model: None, names: None, seconds: clock.seconds(), ..report };
    report.findings.remove("solution");

    let mut out = output::stdout();
    match args.json {
        true => output::json_line(&mut out, &report)?,
        false => print(&args, &report, &mut out)?,
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn question(Args { structure, order, property, .. }: &Args) -> Result<Formula> {
    let properties: Vec<String> = property.iter().map(|it| it.replace(['\r', '\n'], " ")).collect();
    let text = format!("classify {structure}s of order {order}\n{}", properties.join("\n"));
    let options = ReadOptions { format: Some(Format::Algebra), ..ReadOptions::default() };
    let reading = format::read(text.as_bytes(), &options).map_err(|error| {
        let cause = error.cause();
        match (error.line().filter(|&line| line > 1), error.column()) {
            (Some(line), Some(column)) => {
                Failure::new(format_args!("property {}, column {column}: {cause}", line - 1))
            }
            (Some(line), None) => Failure::new(format_args!("property {}: {cause}", line - 1)),
            (None, _) => Failure::new(cause),
        }
    });
    Ok(reading?.formula)
}

#[derive(Deserialize)]
struct Class {
    table: Vec<Vec<u8>>,
    properties: Vec<String>,
    proved: bool,
}

fn print(args: &Args, report: &Report, out: &mut Out) -> io::Result<()> {
    let classes: Vec<Class> = serde_json::from_str(report.findings["classes"].get())?;
    for (Class { table, properties, proved }, number) in classes.iter().zip(1..) {
        let doubt = if *proved { "" } else { " (others may have the same properties)" };
        writeln!(out, "class {number}{doubt}")?;
        for line in 0..table.len().max(properties.len()) {
            let row: String =
                table.get(line).into_iter().flatten().map(|x| format!(" {x}")).collect();
            let property = properties.get(line).map_or("", String::as_str);
            let text = format!(" {row:width$}    {property}", width = 2 * table.len());
            writeln!(out, "{}", text.trim_end())?;
        }
        writeln!(out)?;
    }
    let (count, plural) = (classes.len(), if classes.len() == 1 { "" } else { "s" });
    let found = format!("{count} {}{plural} of order {}", args.structure, args.order);
    let such = if args.property.is_empty() { "" } else { " with these properties" };
    match report.reason {
        None => writeln!(out, "{found}{such}, up to isomorphism"),
        Some(reason) => writeln!(out, "stopped ({reason}): at least {found}{such}"),
    }
}
