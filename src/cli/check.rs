//! `satscope check`: whether a model or a proof holds.

use crate::clock::TimeLimit;
use crate::failure::{Failure, Result, file_name, is_dash};
use crate::input::{self, Assumptions, Input};
use crate::{output, progress::ProgressLine, proof_file::ProofFile};
use satscope::check::{Progress, ProofChecker, ProofError, ProofWalk, Scrutiny};
use satscope::check::{TrimmedProof, check_model};
use satscope::format::{ProofReader, drat, open_proof, read_model};
use satscope::formula::Formula;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

const SLICE: u64 = 1_000_000;
/// The lemmas between two looks at the clock.
const LEMMAS_A_LOOK: u64 = 4096;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("evidence").required(true))]
pub struct Args {
    /// A solver's output, bare literals, or the JSON of `solve`
    #[arg(long, value_name = "F", group = "evidence")]
    model: Option<PathBuf>,
    /// A DRAT or LRAT proof, text or binary
    #[arg(long, value_name = "F", group = "evidence")]
    proof: Option<PathBuf>,
    /// Write the lemmas that the refutation needs here, as LRAT
    #[arg(long, value_name = "F", requires = "proof", conflicts_with = "model")]
    trim: Option<PathBuf>,
    #[command(flatten)]
    assumptions: Assumptions,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    limit: TimeLimit,
}

pub fn run(args: Args, started: Instant) -> Result<ExitCode> {
    args.limit.watch(started).complete("the check was complete", move || check(&args))
}

fn check(args: &Args) -> Result<ExitCode> {
    let path = args.model.as_ref().or(args.proof.as_ref()).expect("clap requires one");
    if is_dash(path) && is_dash(&args.input.file) {
        return Err(Failure::new("only one of the two files can be standard input"));
    }
    let evidence = input::open(path)?;
    let mut formula = args.input.formula()?;
    for literal in args.assumptions.literals(&formula)? {
        formula.add_clause([literal]);
    }
    let finding = match &args.trim {
        _ if args.model.is_some() => model_holds(&formula, evidence, path)?,
        Some(target) => {
            let file = ProofFile::create(target, &[&args.input.file, path], drat::Encoding::Text)?;
            let (finding, trimmed) = proof_holds(&formula, evidence, path, true)?;
            let trimmed = trimmed.expect("a proof that holds can be trimmed");
            file.finish_with(|file| trimmed.write(file))?;
            let (lemmas, clauses) = (trimmed.lemmas(), trimmed.core_clauses());
            format!("{finding}\nc trimmed to lemmas: {lemmas}, clauses of the formula: {clauses}")
        }
        None => proof_holds(&formula, evidence, path, false)?.0,
    };
    let mut out = output::stdout();
    writeln!(out, "s VERIFIED\nc {finding}")?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn model_holds(formula: &Formula, file: Box<dyn Read>, path: &Path) -> Result<String> {
    let mut model =
        read_model(file).map_err(|error| Failure::unreadable(file_name(path), &error))?;
    formula.origin().inspect(|origin| origin.add_helpers(&mut model));
    check_model(formula, &model).map_err(|error| Failure::in_file(path, error))?;
    Ok("the model satisfies every clause".to_owned())
}

/// What to say of the proof, and with `trims` the part of it that is needed.
type Finding = (String, Option<TrimmedProof>);

fn proof_holds(
    formula: &Formula,
    file: Box<dyn Read>,
    path: &Path,
    trims: bool,
) -> Result<Finding> {
    match open_proof(file, formula.len()).map_err(|error| refusal(path, error.into()))? {
        ProofReader::Drat(reader) => {
            drat_holds(ProofChecker::with_reader(formula, reader, trims), path)
        }
        reader => {
            let mut walk = ProofWalk::new(formula, reader).map_err(|error| refusal(path, error))?;
            if trims {
                walk.keep_for_trimming(formula);
            }
            lrat_holds(walk, path)
        }
    }
}

fn drat_holds(mut checker: ProofChecker, path: &Path) -> Result<Finding> {
    let mut progress = ProgressLine::new();
    loop {
        match checker.advance(SLICE).map_err(|error| refusal(path, error))? {
            Progress::Working(share) => {
                progress.show(|| format!("checking the proof: {:.0}%", 100.0 * share));
            }
            Progress::Done(verified) => {
                let (steps, needed) = (verified.steps, verified.core_lemmas);
                let finding = format!("proof steps: {steps}, lemmas needed: {needed}");
                return Ok((finding, checker.trimmed()));
            }
        }
    }
}

fn lrat_holds(mut walk: ProofWalk, path: &Path) -> Result<Finding> {
    let mut progress = ProgressLine::new();
    while let Some(lemma) = walk.next_lemma(Scrutiny::Check).map_err(|it| refusal(path, it))? {
        if let Some(fault) = lemma.fault {
            return Err(Failure::in_file(path, format_args!("{}: {fault}", lemma.position)));
        }
        if walk.lemmas().is_multiple_of(LEMMAS_A_LOOK) {
            progress.show(|| format!("checking the proof: {} lemmas", walk.lemmas()));
        }
    }
    let (steps, lemmas) = (walk.steps(), walk.lemmas());
    if !walk.is_refuted() {
        return Err(refusal(path, ProofError::Incomplete { steps }));
    }
    Ok((format!("proof steps: {steps}, LRAT lemmas checked: {lemmas}"), walk.trimmed()))
}

fn refusal(path: &Path, error: ProofError) -> Failure {
    match error {
        ProofError::Read(error) => Failure::unreadable(file_name(path), &error),
        error => Failure::in_file(path, error),
    }
}
