//! `solve` on a problem with soft clauses: the lines and exit codes of the MaxSAT Evaluation.

use super::answer::write_counts;
use super::{checked_report, counts};
use crate::clock::Clock;
use crate::failure::{Failure, Result};
use crate::output::{self, Out};
use crate::progress::ProgressLine;
use satscope::job::{COST, Job, Report, Status};
use satscope::solvers::maxsat::{LOWER_BOUND, OPTIMAL};
use satscope::step::Sliced;
use std::time::{Duration, Instant};
use std::{io::Write, process::ExitCode};

/// Checking a solution for its `o` line may take this share of the time.
const CHECKING_SHARE: u32 = 20;

fn finding<'a>(report: &'a Report, key: &str) -> Option<&'a str> {
    Some(report.findings.get(key)?.get().trim_matches('"'))
}

/// What a table's row says of the cost.
pub fn note(report: &Report) -> Option<String> {
    let kind = if finding(report, OPTIMAL) == Some("true") { "optimum" } else { "cost" };
    Some(format!("{kind} {}", finding(report, COST)?))
}

fn verdict(report: &Report) -> (&'static str, u8) {
    match report.status {
        Status::Sat if finding(report, OPTIMAL) == Some("true") => ("OPTIMUM FOUND", 30),
        Status::Sat => ("SATISFIABLE", 10),
        Status::Unsat => ("UNSATISFIABLE", 20),
        Status::Unknown => ("UNKNOWN", 0),
    }
}

pub fn run(mut job: Job, warnings: Vec<String>, json: bool, clock: &Clock) -> Result<ExitCode> {
    let (mut out, mut printed) = (output::stdout(), None);
    let searched = search(&mut job, &warnings, (!json).then_some(&mut out), &mut printed, clock);
    if let Err(failure @ Failure::Message(_)) = searched {
        return Err(failure);
    }
    let report = Report { warnings, seconds: clock.seconds(), ..checked_report(&job, clock)? };
    let written = match json {
        true => output::json_line(&mut out, &report).map_err(Failure::from),
        false => write_result(&mut out, &job, &report, &mut printed),
    };
    match written.and_then(|()| Ok(out.flush()?)) {
        // The verdict stands, whether or not anyone reads to the end.
        Ok(()) | Err(Failure::ClosedPipe) => Ok(ExitCode::from(verdict(&report).1)),
        Err(failure) => Err(failure),
    }
}

/// With `out`, it prints the warnings, and the costs of better solutions as they come.
fn search(
    job: &mut Job,
    warnings: &[String],
    mut out: Option<&mut Out>,
    printed: &mut Option<String>,
    clock: &Clock,
) -> Result<()> {
    if let Some(out) = &mut out {
        warnings.iter().try_for_each(|warning| writeln!(out, "c warning: {warning}"))?;
        out.flush()?;
    }
    let (mut progress, mut seen) = (ProgressLine::new(), None);
    let (mut checked_at, mut checking_time) = (Instant::now(), Duration::ZERO);
    while !job.is_done() && clock.stopped().is_none() {
        let Ok(_) = job.work_slice();
        let cost = job.run().best_solution().map(|(_, cost)| cost);
        if let Some(out) = &mut out
            && cost != seen
            && checked_at.elapsed() >= checking_time * CHECKING_SHARE
        {
            progress.clear();
            (seen, checked_at) = (cost, Instant::now());
            write_cost(out, &checked_report(job, clock)?, printed)?;
            checking_time = checked_at.elapsed();
        }
        progress.show(|| counts(job, clock));
    }
    progress.clear();
    Ok(())
}

fn write_cost(out: &mut Out, report: &Report, printed: &mut Option<String>) -> Result<()> {
    if let Some(cost) = finding(report, COST).filter(|&cost| printed.as_deref() != Some(cost)) {
        writeln!(out, "o {cost}")?;
        *printed = Some(cost.to_owned());
    }
    Ok(out.flush()?)
}

fn write_result(
    out: &mut Out,
    job: &Job,
    report: &Report,
    printed: &mut Option<String>,
) -> Result<()> {
    write_cost(out, report, printed)?;
    writeln!(out, "s {}", verdict(report).0)?;
    if let Some(model) = &report.model {
        let own = &model[..job.formula().own_variables().count()];
        for (name, lit) in job.formula().names().iter().zip(own) {
            writeln!(out, "c {name} = {}", lit.is_positive())?;
        }
        let bits: String =
            own.iter().map(|lit| if lit.is_positive() { '1' } else { '0' }).collect();
        writeln!(out, "v {bits}")?;
    }
    if let Some(reason) = report.reason {
        writeln!(out, "c stopped: {reason}")?;
        writeln!(out, "c lower bound: {}", finding(report, LOWER_BOUND).unwrap_or("0"))?;
    }
    Ok(write_counts(out, report)?)
}
