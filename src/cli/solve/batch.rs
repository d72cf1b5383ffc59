//! `satscope solve` on several files: one row for each file and algorithm, as a table, CSV or JSON.

use super::{Args, checked_report, counts, race};
use crate::clock::Clock;
use crate::failure::{Failure, Result, file_name};
use crate::input;
use crate::output::{self, Out};
use crate::progress::ProgressLine;
use satscope::format::{self, Cause, ReadError};
use satscope::formula::Formula;
use satscope::job::{Job, Lane, Report, Settings, Status};
use satscope::step::Sliced;
use serde::Serialize;
use std::io::{self, Read, Write};
use std::path::Path;
use std::time::{Duration, Instant};
use std::{fs, process::ExitCode, sync::Arc};

/// The most that one archive may hold, in bytes.
const MAX_ARCHIVE_BYTES: u64 = 64 << 30;
const COLUMNS: [&str; 8] =
    ["file", "algorithm", "status", "seconds", "variables", "clauses", "conflicts", "note"];

#[derive(Serialize)]
#[serde(untagged)]
enum Row<'a> {
    Solved {
        file: &'a str,
        #[serde(flatten)]
        report: &'a Report,
    },
    Failed {
        file: &'a str,
        /// Empty where the file could not be read.
        algorithm: &'a str,
        status: &'static str,
        error: &'a str,
    },
}

struct Batch<'a> {
    args: &'a Args,
    settings: Vec<Settings>,
    clock: Clock,
    out: Out,
    has_failed: bool,
}

/// Exits with 1 where a row is an error, and otherwise with 0.
pub fn run(args: &Args, started: Instant) -> Result<ExitCode> {
    if args.proof.is_some() || args.models.is_some() {
        return Err(Failure::new("--proof and --models are for one file and one algorithm"));
    }
    let settings: Vec<_> = args.algorithms().map(|id| args.search.settings(id)).collect();
    settings.iter().try_for_each(|settings| settings.check().map(drop))?;
    let (clock, out) = (Clock::watch(started, None), output::stdout());
    let mut batch = Batch { args, settings, clock, out, has_failed: false };
    if !args.json {
        batch.write_cells(COLUMNS.map(str::to_owned))?;
    }
    for path in std::iter::once(&args.input.file).chain(&args.more) {
        batch.solve_path(path)?;
    }
    batch.out.flush()?;
    Ok(ExitCode::from(u8::from(batch.has_failed)))
}

impl Batch<'_> {
    fn solve_path(&mut self, path: &Path) -> Result<()> {
        let name = file_name(path);
        if self.clock.stopped().is_some() {
            return Ok(());
        }
        if path.is_dir() {
            return match input::list_folder(path) {
                Ok(paths) if paths.is_empty() => self.fail(&name, "the folder is empty"),
                Ok(paths) => paths.iter().try_for_each(|path| self.solve_path(path)),
                Err(error) => self.fail(&name, &error.to_string()),
            };
        }
        // A pipe cannot be read twice, so it is not looked into for an archive.
        if path.is_file() {
            let mut written = Ok(());
            let visit = |inner: &str, file: &mut dyn Read| {
                written = self.solve_file(&format!("{name}/{inner}"), file);
                written.is_ok() && self.clock.stopped().is_none()
            };
            let listed = fs::File::open(path).map_err(ReadError::from);
            match listed.and_then(|file| format::visit_archive(file, MAX_ARCHIVE_BYTES, visit)) {
                Ok(true) => return written,
                Ok(false) => {}
                Err(error) => return self.fail(&name, &Failure::describe(&error)),
            }
        }
        match input::open_plainly(path).map(|file| input::within_limit(path, file)) {
            Ok(Ok(mut file)) => self.solve_file(&name, &mut file),
            Ok(Err(error)) => self.fail(&name, &Failure::describe(&error)),
            Err(error) => self.fail(&name, &error.to_string()),
        }
    }

    fn solve_file(&mut self, name: &str, file: &mut dyn Read) -> Result<()> {
        let started = Instant::now();
        let clock = Clock::new(started, self.args.timeout);
        let reading = match format::read_with(
            clock.reader(file),
            &self.args.input.options(),
            self.args.input.hints(name),
        ) {
            Ok(reading) => reading,
            Err(error) => {
                return match (error.cause(), clock.stopped()) {
                    (Cause::Io(_), Some(reason)) => self.write_unread(name, reason, &clock),
                    _ => self.fail(name, &Failure::describe(&error)),
                };
            }
        };
        let reading = match self.args.input.with_encoding(reading) {
            Err(Failure::Message(error)) => return self.fail(name, &error),
            other => other?,
        };
        let warnings: Vec<String> = reading.warnings.iter().map(ToString::to_string).collect();
        let (formula, reading_time) = (Arc::new(reading.formula), started.elapsed());
        for settings in self.settings.clone() {
            if self.clock.stopped().is_some() {
                break;
            }
            match self.solve(name, &formula, &settings, reading_time) {
                Ok(report) => {
                    let report = &Report { warnings: warnings.clone(), ..report };
                    self.write(&Row::Solved { file: name, report })?;
                }
                Err(Failure::Message(error)) => {
                    self.write_error(name, &settings.algorithm, &error)?
                }
                Err(failure) => return Err(failure),
            }
        }
        Ok(())
    }

    fn write_unread(&mut self, file: &str, reason: &'static str, clock: &Clock) -> Result<()> {
        for settings in self.settings.clone() {
            let report = Report::unread(settings.check()?.0.id, settings.seed, reason);
            self.write(&Row::Solved {
                file,
                report: &Report { seconds: clock.seconds(), ..report },
            })?;
        }
        Ok(())
    }

    /// Each algorithm is charged for the reading, as it would be on its own.
    fn solve(
        &self,
        name: &str,
        formula: &Arc<Formula>,
        settings: &Settings,
        reading_time: Duration,
    ) -> Result<Report> {
        let clock = Clock::new(Instant::now() - reading_time, self.args.timeout);
        let assume = self.args.assumptions.literals(formula)?;
        let settings = Settings { assume, ..settings.clone() };
        let count = settings.lanes(formula, self.args.threads.unwrap_or(1) as usize);
        let start = |lane| Ok(Job::in_lane(Arc::clone(formula), &settings, lane)?);
        let (mut job, mut progress) = (start(Lane { index: 0, count })?, ProgressLine::new());
        let mut watch = |job: &Job| progress.show(|| format!("{name}: {}", counts(job, &clock)));
        if count > 1 {
            job = race::run(job, count, &start, None, &clock, &mut watch)?;
        }
        let Ok(_) = job.work_until(|job| {
            watch(job);
            job.is_done() || clock.stopped().is_some()
        });
        progress.clear();
        Ok(Report { seconds: clock.seconds(), ..checked_report(&job, &clock)? })
    }

    /// A file that cannot be read is one row, however many algorithms there are.
    fn fail(&mut self, file: &str, error: &str) -> Result<()> {
        self.write_error(file, "", error)
    }

    fn write_error(&mut self, file: &str, algorithm: &str, error: &str) -> Result<()> {
        self.has_failed = true;
        self.write(&Row::Failed { file, algorithm, status: "error", error })
    }

    fn write(&mut self, row: &Row) -> Result<()> {
        match *row {
            _ if self.args.json => output::json_line(&mut self.out, row)?,
            Row::Failed { file, algorithm, status, error } => {
                self.write_cells(
                    [file, algorithm, status, "", "", "", "", error].map(str::to_owned),
                )?;
            }
            Row::Solved { file, report } => {
                let status = match report.status {
                    Status::Sat => "sat",
                    Status::Unsat => "unsat",
                    Status::Unknown => "unknown",
                };
                let cost = super::maxsat::note(report);
                let notes = cost
                    .as_deref()
                    .into_iter()
                    .chain(report.reason)
                    .chain(report.warnings.iter().map(String::as_str));
                self.write_cells([
                    file.to_owned(),
                    report.algorithm.to_owned(),
                    status.to_owned(),
                    format!("{:.3}", report.seconds),
                    report.variables.to_string(),
                    report.clauses.to_string(),
                    report.stats.get("conflicts").map_or(String::new(), |n| n.to_string()),
                    notes.collect::<Vec<_>>().join("; "),
                ])?;
            }
        }
        Ok(self.out.flush()?)
    }

    fn write_cells(&mut self, cells: [String; COLUMNS.len()]) -> io::Result<()> {
        if self.args.csv {
            return output::csv_line(&mut self.out, &cells);
        }
        // The file comes last, since rows are printed before the longest name is known.
        let [file, algorithm, status, seconds, variables, clauses, conflicts, note] =
            cells.map(|cell| cell.replace(char::is_control, " "));
        let note =
            if note.is_empty() || note == "note" { String::new() } else { format!("  ({note})") };
        writeln!(
            self.out,
            "{status:<8}{seconds:>9} {variables:>10} {clauses:>10} {conflicts:>10}  {algorithm:<12} {file}{note}"
        )
    }
}
