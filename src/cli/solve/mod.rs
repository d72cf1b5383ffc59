//! `satscope solve`: the verdict, with models or a proof.

mod answer;
mod batch;
mod cubes;
mod maxsat;
mod race;
mod script;

use crate::clock::{self, Clock};
use crate::failure::{Failure, Result};
use crate::input::{Assumptions, Input};
use crate::progress::ProgressLine;
use crate::proof_file::{self, ProofFile};
use crate::search::Search;
use answer::Answer;
use satscope::format::{Content, drat::Encoding};
use satscope::formula::Formula;
use satscope::job::{FAULTY_MODEL, Job, Lane, Report, Settings, Status};
use satscope::smt::Script;
use satscope::step::Sliced;
use std::sync::Arc;
use std::time::{Duration, Instant};
use std::{path::PathBuf, process::ExitCode};

#[derive(clap::Args)]
#[command(after_help = crate::algorithms::help())]
pub struct Args {
    /// One of the algorithms below, or several between commas
    #[arg(long, value_name = "ID", default_value = "auto")]
    algorithm: String,
    #[command(flatten)]
    search: Search,
    /// Give up this long after the start, reading included
    #[arg(long, value_name = "SECONDS", value_parser = clock::parse_seconds)]
    #[arg(allow_hyphen_values = true)]
    timeout: Option<Duration>,
    /// The most threads to use; auto races on them, and other algorithms use one
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    #[arg(allow_negative_numbers = true)]
    threads: Option<u32>,
    #[command(flatten)]
    assumptions: Assumptions,
    /// Find up to this many different models; 0 finds them all
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    models: Option<u64>,
    /// If the formula is unsatisfiable, write a DRAT proof here
    #[arg(long, value_name = "OUT.drat")]
    proof: Option<PathBuf>,
    /// Write the proof in binary DRAT
    #[arg(long, requires = "proof")]
    binary_proof: bool,
    #[command(flatten)]
    input: Input,
    /// Further files, folders or archives. Each file is then a row of a table
    #[arg(value_name = "MORE")]
    pub more: Vec<PathBuf>,
    /// Print one JSON object, or one line of JSON for each row of a table
    #[arg(long)]
    json: bool,
    /// Print a table, also for one file or archive
    #[arg(long)]
    table: bool,
    /// Print the table as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

impl Args {
    fn algorithms(&self) -> impl Iterator<Item = &str> {
        self.algorithm.split(',').map(str::trim)
    }

    fn wants_table(&self) -> bool {
        let is_several = !self.more.is_empty() || self.algorithms().count() > 1;
        is_several || self.table || self.csv || self.input.file.is_dir()
    }
}

enum Work {
    Formula(Box<Loaded>),
    Cubes(Box<cubes::Loaded>),
}

struct Loaded {
    job: Job,
    proof: Option<ProofFile>,
    warnings: Vec<String>,
    /// The threads to race on, and what the other lanes start from.
    lanes: usize,
    input: Arc<Formula>,
    settings: Settings,
}

pub fn run(mut args: Args, started: Instant) -> Result<ExitCode> {
    if args.wants_table() && args.search.decide.is_some() {
        return Err(Failure::new("--decide is for one formula and one algorithm"));
    } else if args.wants_table() {
        return batch::run(&args, started);
    }
    args.input.answers_until_error = !args.json;
    let (proof, file) = (args.proof.is_some(), args.input.file.clone());
    let settings = Settings { proof, ..args.search.settings(&args.algorithm) };
    let (algorithm, _) = settings.check()?;
    let clock = Clock::watch(started, args.timeout);
    let mut answer = Answer::new(args.json, args.models.is_some());
    let (wanted, seed, json) = (args.models.unwrap_or(1), settings.seed, args.json);
    let searched = match clock.wait_for(move || load(&args, settings)) {
        Ok(work) => match work? {
            Work::Formula(loaded) if loaded.input.origin_as::<Script>().is_some() => {
                return script::run(loaded.job, &file, json, &clock);
            }
            Work::Formula(loaded) if loaded.input.weights().is_some() => {
                return maxsat::run(loaded.job, loaded.warnings, json, &clock);
            }
            Work::Formula(loaded) => search(*loaded, wanted, &clock, &mut answer),
            Work::Cubes(loaded) => cubes::search(*loaded, &clock, &mut answer),
        },
        Err(reason) => {
            proof_file::remove_partial();
            Ok(Report::unread(algorithm.id, seed, reason))
        }
    };
    let printed =
        searched.and_then(|last| answer.finish(Report { seconds: clock.seconds(), ..last }));
    match printed {
        // The verdict stands, whether or not anyone reads to the end.
        Ok(()) | Err(Failure::ClosedPipe) => Ok(answer.exit_code()),
        Err(failure) => Err(failure),
    }
}

fn load(args: &Args, settings: Settings) -> Result<Work> {
    let encoding = if args.binary_proof { Encoding::Binary } else { Encoding::Text };
    let proof =
        args.proof.as_ref().map(|path| ProofFile::create(path, &[&args.input.file], encoding));
    let proof = proof.transpose()?;
    let mut reading = match args.input.read_or_icnf()? {
        Content::Formula(reading) => reading,
        Content::Icnf(_) if args.search.decide.is_some() => {
            return Err(Failure::new("--decide is not for iCNF, whose cubes are decided first"));
        }
        Content::Icnf(icnf) => {
            return Ok(Work::Cubes(cubes::load(icnf, args, &settings, proof)?.into()));
        }
    };
    if args.models.is_some() && reading.formula.origin_as::<Script>().is_some() {
        return Err(Failure::new("--models is not for SMT-LIB scripts: use get-model there"));
    }
    if args.models.is_some() && reading.formula.weights().is_some() {
        return Err(Failure::new("--models is not for MaxSAT, which gives one cheapest solution"));
    }
    let assume = args.assumptions.literals(&reading.formula)?;
    let decisions = args.search.decisions(&mut reading.formula)?;
    let warnings = reading.warnings.iter().map(ToString::to_string).collect();
    let (input, settings) = (Arc::new(reading.formula), Settings { assume, ..settings });
    // Another lane would not follow the list.
    let threads = args.threads.filter(|_| decisions.is_empty()).unwrap_or(1);
    let lanes = settings.lanes(&input, threads as usize);
    let mut job = Job::in_lane(Arc::clone(&input), &settings, Lane { index: 0, count: lanes })?;
    job.decide_first(&decisions).map_err(Failure::new)?;
    Ok(Work::Formula(Loaded { job, proof, warnings, lanes, input, settings }.into()))
}

/// Hands each model to `answer`, and returns the report of the last search.
fn search(loaded: Loaded, wanted: u64, clock: &Clock, answer: &mut Answer) -> Result<Report> {
    let Loaded { mut job, mut proof, warnings, lanes, input, settings } = loaded;
    proof.as_ref().map_or(Ok(()), ProofFile::begin)?;
    answer.begin(job.formula(), warnings)?;
    let mut progress = ProgressLine::new();
    if lanes > 1 {
        let start = |lane| Ok(Job::in_lane(Arc::clone(&input), &settings, lane)?);
        let watch = |job: &Job| progress.show(|| counts(job, clock));
        job = race::run(job, lanes, &start, proof.as_mut(), clock, watch)?;
    }
    loop {
        while !job.is_done() && clock.stopped().is_none() {
            let Ok(_) = job.work_slice();
            proof.as_mut().map_or(Ok(()), |proof| proof.append(job.run_mut().proof()))?;
            progress.show(|| counts(&job, clock));
        }
        progress.clear();
        let report = checked_report(&job, clock)?;
        // Only the first search can refute the formula itself.
        if let Some(proof) = proof.take().filter(|_| report.status == Status::Unsat) {
            proof.finish()?;
        }
        let Some(model) = &report.model else { return Ok(report) };
        answer.add_model(model, report.findings.get("solution"))?;
        if answer.models() == wanted || !job.next_model() {
            return Ok(report);
        }
    }
}

fn checked_report(job: &Job, clock: &Clock) -> Result<Report> {
    refuse_faulty(job.report(clock.stopped().unwrap_or("stopped")))
}

fn refuse_faulty(report: Report) -> Result<Report> {
    if report.reason == Some(FAULTY_MODEL) {
        return Err(Failure::new(format_args!(
            "{} gave a model that does not satisfy the formula: this is a bug in satscope",
            report.algorithm
        )));
    }
    Ok(report)
}

fn counts(job: &Job, clock: &Clock) -> String {
    let counts = job.stats().0.into_iter().map(|(name, count)| format!(", {count} {name}"));
    format!("{:.1} s{}", clock.seconds(), counts.collect::<String>())
}
