//! `satscope check`: whether a model or a proof holds.

use crate::failure::{Failure, Result, file_name, is_dash};
use crate::input::{self, Assumptions, Input};
use crate::{output, progress::ProgressLine};
use satscope::check::{Progress, ProofChecker, ProofError, check_model};
use satscope::{format::read_model, formula::Formula};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const SLICE: u64 = 1_000_000;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("evidence").required(true))]
pub struct Args {
    /// A solver's output, bare literals, or the JSON of `solve`
    #[arg(long, value_name = "F", group = "evidence")]
    model: Option<PathBuf>,
    /// A DRAT proof, text or binary
    #[arg(long, value_name = "F", group = "evidence")]
    proof: Option<PathBuf>,
    #[command(flatten)]
    assumptions: Assumptions,
    #[command(flatten)]
    input: Input,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let path = args.model.as_ref().or(args.proof.as_ref()).expect("clap requires one");
    if is_dash(path) && is_dash(&args.input.file) {
        return Err(Failure::new("only one of the two files can be standard input"));
    }
    let evidence = input::open(path)?;
    let mut formula = args.input.formula()?;
    for literal in args.assumptions.literals(&formula)? {
        formula.add_clause([literal]);
    }
    let check = if args.model.is_some() { model_holds } else { proof_holds };
    let finding = check(&formula, evidence, path)?;
    let mut out = output::stdout();
    writeln!(out, "s VERIFIED\nc {finding}")?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn model_holds(formula: &Formula, file: Box<dyn Read>, path: &Path) -> Result<String> {
    let model = read_model(file).map_err(|error| Failure::unreadable(file_name(path), &error))?;
    check_model(formula, &model).map_err(|error| Failure::in_file(path, error))?;
    Ok("the model satisfies every clause".to_owned())
}

fn proof_holds(formula: &Formula, file: Box<dyn Read>, path: &Path) -> Result<String> {
    let mut checker = ProofChecker::new(formula, file);
    let mut progress = ProgressLine::new();
    loop {
        match checker.advance(SLICE) {
            Ok(Progress::Working(share)) => {
                progress.show(|| format!("checking the proof: {:.0}%", 100.0 * share));
            }
            Ok(Progress::Done(verified)) => {
                let (steps, needed) = (verified.steps, verified.core_lemmas);
                return Ok(format!("proof steps: {steps}, lemmas needed: {needed}"));
            }
            Err(ProofError::Read(error)) => {
                return Err(Failure::unreadable(file_name(path), &error));
            }
            Err(error) => return Err(Failure::in_file(path, error)),
        }
    }
}
