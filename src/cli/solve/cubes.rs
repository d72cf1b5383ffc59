//! `satscope FILE.icnf`: the cubes in turn.

use super::answer::Answer;
use super::{Args, refuse_faulty};
use crate::clock::Clock;
use crate::failure::{Failure, Result};
use crate::progress::ProgressLine;
use crate::proof_file::ProofFile;
use satscope::format::Icnf;
use satscope::formula::Formula;
use satscope::job::{CubeJob, Report, Settings, Status};
use satscope::step::Sliced;

pub struct Loaded {
    job: CubeJob,
    proof: Option<ProofFile>,
}

pub fn load(
    icnf: Icnf,
    args: &Args,
    settings: &Settings,
    proof: Option<ProofFile>,
) -> Result<Loaded> {
    let unfitting = [
        ("--algorithm", !["auto", CubeJob::ALGORITHM].contains(&&*settings.algorithm)),
        ("--set", !settings.options.is_empty()),
        ("--max-steps", settings.max_steps.is_some()),
        ("--models", args.models.is_some()),
    ];
    if let Some((flag, _)) = unfitting.into_iter().find(|&(_, given)| given) {
        return Err(Failure::new(format_args!(
            "{flag} is not for iCNF, whose cubes are solved in turn by {}",
            CubeJob::ALGORITHM
        )));
    }
    let assumed = args.assumptions.literals(&icnf.formula)?;
    let job = CubeJob::new(icnf, assumed, settings.seed, proof.is_some()).map_err(Failure::new)?;
    Ok(Loaded { job, proof })
}

pub fn search(
    Loaded { mut job, mut proof }: Loaded,
    clock: &Clock,
    answer: &mut Answer,
) -> Result<Report> {
    proof.as_ref().map_or(Ok(()), ProofFile::begin)?;
    let mut report = work(&mut job, proof.as_mut(), clock)?;
    if let Some(mut proof) = proof.filter(|_| report.status == Status::Unsat) {
        job.solve_without_cubes().map_err(Failure::new)?;
        match work(&mut job, Some(&mut proof), clock)?.status {
            Status::Unsat => proof.finish()?,
            Status::Sat => report
                .warnings
                .push("there is no proof: the clauses have a model outside the cubes".into()),
            Status::Unknown => report
                .warnings
                .push("there is no proof: the search outside the cubes was stopped".into()),
        }
    }
    answer.begin(&Formula::new(), report.warnings.clone())?;
    report.model.iter().try_for_each(|model| answer.add_model(model, None))?;
    Ok(report)
}

fn work(job: &mut CubeJob, mut proof: Option<&mut ProofFile>, clock: &Clock) -> Result<Report> {
    let (mut progress, mut done) = (ProgressLine::new(), false);
    while !done && clock.stopped().is_none() {
        done = job.work_slice().map_err(Failure::new)?;
        proof.as_mut().map_or(Ok(()), |proof| proof.append(job.proof()))?;
        let (refuted, cubes) = job.progress();
        progress.show(|| format!("{:.1} s, {refuted} of {cubes} cubes refuted", clock.seconds()));
    }
    refuse_faulty(job.report(clock.stopped().unwrap_or("stopped")))
}
