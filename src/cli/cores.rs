//! `satscope core`: the clauses that make a formula unsatisfiable, or what is left without some.

use crate::clock::{self, Clock};
use crate::failure::{Failure, Result};
use crate::output::{self, Out};
use crate::{input::Input, search::key_and_value};
use satscope::analysis::cores::{self, CoreJob, CoreReport, CoreRequest, CoreStatus};
use satscope::formula::Formula;
use satscope::job::{Report, Status};
use std::io::{self, Write};
use std::time::{Duration, Instant};
use std::{process::ExitCode, sync::Arc};

#[derive(clap::Args)]
pub struct Args {
    /// auto (CDCL, after a brief try of ACS on a small formula), acs, abr, clause-tree, cdcl or
    /// cdcl-tuned
    #[arg(long, value_name = "ID", default_value = "auto")]
    algorithm: String,
    /// Set an option of acs, abr or clause-tree; `satscope algorithms` lists them
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value)]
    set: Vec<(String, String)>,
    /// Shrink the core until every clause of it is needed
    #[arg(long)]
    minimal: bool,
    /// Remove a clause of one core after another, and print the satisfiable rest
    #[arg(long)]
    repair: bool,
    /// Give up this long after the start, reading included
    #[arg(long, value_name = "SECONDS", value_parser = clock::parse_seconds)]
    #[arg(allow_hyphen_values = true)]
    timeout: Option<Duration>,
    #[command(flatten)]
    input: Input,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, started: Instant) -> Result<ExitCode> {
    let Args { algorithm, set: options, minimal, repair, timeout, input, json } = args;
    let request = CoreRequest { algorithm, options, minimal, repair };
    let algorithm = request.check().map_err(Failure::new)?;
    let clock = Clock::watch(started, timeout);
    let (formula, mut result) = match clock.wait_for(move || input.read_clauses()) {
        Ok(reading) => {
            let reading = reading?;
            let formula = Arc::new(reading.formula);
            let mut result = search(&formula, &request, &clock)?;
            result.report.warnings = reading.warnings.iter().map(ToString::to_string).collect();
            (formula, result)
        }
        Err(reason) => (Arc::default(), Report::unread(algorithm, 0, reason).into()),
    };
    result.report.seconds = clock.seconds();

    let mut out = output::stdout();
    let printed = match json {
        true => output::json_line(&mut out, &result),
        false => print(&formula, &result, &mut out),
    };
    match printed.and_then(|()| out.flush()).map_err(Failure::from) {
        Ok(()) | Err(Failure::ClosedPipe) => Ok(ExitCode::from(match result.report.status {
            Status::Sat => 10,
            // Whoever asked for a satisfiable formula must not take a core for it.
            Status::Unsat if repair == result.repair.is_some() => 20,
            _ => 0,
        })),
        Err(failure) => Err(failure),
    }
}

fn search(formula: &Arc<Formula>, request: &CoreRequest, clock: &Clock) -> Result<CoreReport> {
    let mut job = CoreJob::new(Arc::clone(formula), request).map_err(Failure::new)?;
    clock.run(&mut job, |job| {
        let CoreStatus { stage, size, removed } = job.status();
        let removed = if request.repair { format!(", {removed} removed") } else { String::new() };
        format!("{stage:?}: {size} clauses{removed}")
    })?;
    Ok(job.report(clock.stopped().unwrap_or("stopped")))
}

fn print(formula: &Formula, result: &CoreReport, out: &mut Out) -> io::Result<()> {
    let CoreReport { report, core, minimal, repair } = result;
    for warning in &report.warnings {
        writeln!(out, "c warning: {warning}")?;
    }
    if let Some(reason) = report.reason {
        writeln!(out, "c stopped: {reason}")?;
    }
    writeln!(out, "c algorithm: {}", report.algorithm)?;
    match (repair, core) {
        (Some(repair), _) => cores::write_rest(formula, repair, out),
        (None, Some(core)) => {
            writeln!(out, "c minimal: {}", if *minimal { "yes" } else { "not known" })?;
            cores::write_core(formula, core, out)
        }
        _ if report.status == Status::Sat => writeln!(out, "c there is no core\ns SATISFIABLE"),
        _ => writeln!(out, "s UNKNOWN"),
    }
}
