//! A core from a proof: CDCL refutes the clauses at its usual speed, and the checker, working
//! backwards from the contradiction, marks those that the proof needs.

use super::selectors::Answer;
use super::{CoreError, SLICE};
use crate::check::{Progress, ProofChecker};
use crate::format::drat::Encoding;
use crate::formula::{ClauseId, Formula};
use crate::job::{Job, Settings, Status};
use crate::step::Stats;
use std::io::Cursor;

/// The checker's units of effort are smaller than a solver's.
const CHECK_SLICE: u64 = 8 * SLICE;

pub struct Tracer {
    job: Job,
    proof: Vec<u8>,
    checker: Option<ProofChecker<'static>>,
}

impl Tracer {
    pub fn new(formula: Formula, algorithm: &str) -> Self {
        let settings = Settings { algorithm: algorithm.into(), proof: true, ..Settings::default() };
        let job = Job::new(formula.into(), &settings).expect("CDCL writes proofs");
        Self { job, proof: Vec::new(), checker: None }
    }

    pub fn stats(&self) -> Stats {
        self.job.stats()
    }

    pub fn is_searching(&self) -> bool {
        self.checker.is_none()
    }

    /// One slice. `numbers` says what the formula's clauses are called in the answer.
    pub fn work(&mut self, numbers: &[ClauseId]) -> Result<Option<Answer>, CoreError> {
        if let Some(checker) = &mut self.checker {
            let progress = checker.advance(CHECK_SLICE).or(Err(CoreError::Faulty("the proof")))?;
            let core = || Answer::Core(checker.core().map(|id| numbers[id.index()]).collect());
            return Ok(matches!(progress, Progress::Done(_)).then(core));
        }
        let done = self.job.work(SLICE);
        self.job.drain_proof(Encoding::Binary, &mut self.proof);
        if !done {
            return Ok(None);
        }
        let report = self.job.report("stopped");
        if report.status != Status::Unsat {
            return Ok(Some(Answer::Model(report.model.ok_or(CoreError::Faulty("the model"))?)));
        }
        let proof = Cursor::new(std::mem::take(&mut self.proof));
        self.checker = Some(ProofChecker::new(self.job.formula(), proof));
        Ok(None)
    }
}
