//! `solve` on an SMT-LIB script: the responses of an SMT solver, each as soon as it is known.

use super::{checked_report, counts};
use crate::clock::Clock;
use crate::failure::{Failure, Result};
use crate::output::{self, Out};
use crate::progress::ProgressLine;
use satscope::job::{Job, Report};
use satscope::smt::Script;
use satscope::step::Sliced;
use std::time::Instant;
use std::{io::Write, ops::Range, path::Path, process::ExitCode};

/// Printing costs as much as all responses so far, so it gets only one part in so many of the time.
const PRINTING_SHARE: u32 = 10;

pub fn run(job: Job, file: &Path, json: bool, clock: &Clock) -> Result<ExitCode> {
    match respond(job, file, json, clock) {
        Ok(()) | Err(Failure::ClosedPipe) => Ok(ExitCode::SUCCESS),
        Err(failure) => Err(failure),
    }
}

fn respond(mut job: Job, file: &Path, json: bool, clock: &Clock) -> Result<()> {
    let script = job.formula().origin_as::<Script>().expect("a script");
    let (mut out, mut progress, mut printed) = (output::stdout(), ProgressLine::new(), 0);
    let wanted = json || script.has_check();
    if !wanted && script.commands.error.is_none() {
        output::complain("warning", "the script has no (check-sat), so there is no answer");
    }
    let mut next_print = Instant::now();
    while wanted && !job.is_done() && clock.stopped().is_none() {
        let known = script.responses_after(job.stats().get("checks").unwrap_or(0) as usize);
        if !json && known > printed && Instant::now() >= next_print {
            let start = Instant::now();
            progress.clear();
            print(&mut out, &job, printed..known)?;
            (printed, next_print) = (known, start + start.elapsed() * PRINTING_SHARE);
        }
        let Ok(_) = job.work_slice();
        progress.show(|| counts(&job, clock));
    }
    progress.clear();
    let report = checked_report(&job, clock)?;
    if json {
        output::json_line(&mut out, &Report { seconds: clock.seconds(), ..report })?;
        return Ok(out.flush()?);
    }
    print(&mut out, &job, printed..script.responses_after(usize::MAX))?;
    let Some(error) = &script.commands.error else { return Ok(()) };
    writeln!(out, "(error \"{}\")", error.replace('"', "\"\""))?;
    out.flush()?;
    Err(Failure::in_file(file, error))
}

fn print(out: &mut Out, job: &Job, which: Range<usize>) -> Result<()> {
    let responses: Vec<String> =
        serde_json::from_str(job.run().findings()["responses"].get()).expect("a list of texts");
    responses[which].iter().try_for_each(|response| writeln!(out, "{response}"))?;
    Ok(out.flush()?)
}
