//! `satscope experiment`: many runs on all cores, and their table.

use crate::clock::{Clock, parse_seconds};
use crate::failure::{Failure, Result};
use crate::output::{self, Out};
use crate::{progress::ProgressLine, search::key_and_value};
use satscope::experiment::{Design, EXPERIMENTS, ExperimentError, ExperimentSummary};
use satscope::experiment::{Observation, Parameter, Results, Trial};
use std::fmt::Write as _;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

/// The effort between two looks at the clock.
const EFFORT: u64 = 20_000;

#[derive(clap::Args)]
#[command(after_help = help())]
pub struct Args {
    /// One of the experiments below
    name: String,
    /// Set a parameter of the experiment, or start from a preset
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value)]
    set: Vec<(String, String)>,
    /// Print a row of CSV for each run
    #[arg(long)]
    csv: bool,
    /// Print the design, every run and the findings as JSON
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// How many runs go on at once; the results do not depend on it [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Stop after this long, and print the runs that have ended
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
}

pub fn run(args: Args, started: Instant) -> Result<ExitCode> {
    let design = Design::new(&args.name, &args.set).map_err(Failure::new)?;
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let threads = args.threads.map_or(cores, |threads| threads.get().min(4 * cores));
    let clock = Clock::watch(started, args.timeout);
    let results = conduct(&design, threads, &clock).map_err(Failure::new)?;
    let (summary, mut out) = (results.summary(), output::stdout());
    if args.csv {
        out.write_all(results.csv().as_bytes())?;
    } else if args.json {
        output::json_line(&mut out, &summary)?;
    } else {
        write_table(&mut out, &summary)?;
    }
    out.flush()?;
    if summary.done < design.total {
        let (done, total) = (summary.done, design.total);
        output::complain(
            "warning",
            format!("stopped after {done} of {total} runs; those under way are left out"),
        );
    }
    Ok(ExitCode::SUCCESS)
}

type Tried<T> = std::result::Result<T, ExperimentError>;

fn conduct(design: &Design, threads: usize, clock: &Clock) -> Tried<Results> {
    let (next, failed) = (&AtomicUsize::new(0), &AtomicBool::new(false));
    let stopped = &|| failed.load(Relaxed) || clock.stopped().is_some();
    let (sender, receiver) = mpsc::channel();
    thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, threads) {
            scope.spawn(move || {
                while let index = next.fetch_add(1, Relaxed)
                    && index < design.total
                    && let Some(result) = observe(&design.trial(index), stopped).transpose()
                {
                    _ = sender.send((index, result));
                }
            });
        }
        let (mut results, mut progress) = (Results::new(design.clone()), ProgressLine::new());
        for (done, (index, result)) in (1..).zip(receiver) {
            results.record(index, result.inspect_err(|_| failed.store(true, Relaxed))?);
            progress.show(|| format!("{done} of {} runs", design.total));
        }
        Ok(results)
    })
}

/// Nothing where it was stopped.
fn observe(trial: &Trial, stopped: &dyn Fn() -> bool) -> Tried<Option<Observation>> {
    let mut attempt = trial.start()?;
    while !stopped() {
        if attempt.work(EFFORT) {
            return attempt.observation().map(Some);
        }
    }
    Ok(None)
}

fn write_table(out: &mut Out, summary: &ExperimentSummary) -> io::Result<()> {
    let ExperimentSummary { design, points, findings, .. } = summary;
    let (axis, median) = (design.axis.as_ref(), format!("median {}", design.measure));
    let key = axis.map_or("", |axis| axis.key);
    let mut rows =
        vec![["series", key, "runs", "sat", "unsat", "no answer", &median].map(str::to_owned)];
    rows.extend(points.iter().map(|point| {
        [
            design.series[point.series].label.clone(),
            axis.map_or_else(String::new, |axis| axis.values[point.place].clone()),
            point.runs.len().to_string(),
            point.sat.to_string(),
            point.unsat.to_string(),
            point.unanswered.to_string(),
            format!("{}{}", if point.at_least { ">= " } else { "" }, point.median.cost),
        ]
    }));
    let widths: [usize; 7] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
    for row in &rows {
        write!(out, "{:1$}", row[0], widths[0])?;
        for (cell, width) in row.iter().zip(widths).skip(1).filter(|&(_, width)| width > 0) {
            write!(out, "  {cell:>width$}")?;
        }
        writeln!(out)?;
    }
    if !findings.is_empty() {
        writeln!(out)?;
    }
    findings.iter().try_for_each(|finding| writeln!(out, "{}", finding.text))
}

fn help() -> String {
    let mut text = "Experiments:".to_owned();
    for experiment in EXPERIMENTS {
        _ = writeln!(text, "\n  {}: {}", experiment.id, experiment.summary);
        for Parameter { key, help, default, .. } in experiment.parameters {
            _ = writeln!(text, "    --set {key}={default}\n        {help}");
        }
        for preset in experiment.presets {
            _ = writeln!(text, "    --set preset={}\n        {}.", preset.id, preset.name);
        }
    }
    text
}
