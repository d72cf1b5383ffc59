use super::input::Input;
use super::{Failure, to_js};
use crate::analysis::structure::{AnalysisError, AnalysisJob, DEFAULT_BUDGET, Question};
use crate::analysis::structure::{AnalysisPicture, AnalysisReport, SizeBounds};
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// An [`AnalysisJob`].
#[wasm_bindgen]
pub struct AnalysisTask {
    job: AnalysisJob,
    warnings: Vec<String>,
    assumptions: usize,
}

impl From<AnalysisError> for Failure {
    fn from(error: AnalysisError) -> Self {
        Self::of(error)
    }
}

impl AnalysisTask {
    fn new(input: &Input, question: Question) -> Result<Self, Failure> {
        let job = AnalysisJob::new(input.clauses()?, question)?;
        Ok(Self { job, warnings: input.warning_texts(), assumptions: input.assumptions() })
    }
}

#[wasm_bindgen]
impl AnalysisTask {
    pub fn backbone(input: &Input) -> Result<AnalysisTask, Failure> {
        Self::new(input, Question::Backbone)
    }

    pub fn backdoor(
        input: &Input,
        strength: &str,
        subsolver: &str,
        budget: Option<f64>,
    ) -> Result<AnalysisTask, Failure> {
        let (strength, subsolver) = (strength.parse()?, subsolver.parse()?);
        let budget = budget.map_or(DEFAULT_BUDGET, |budget| budget as u64);
        Self::new(input, Question::Backdoor { strength, subsolver, budget })
    }

    pub fn pure(input: &Input, method: Option<String>) -> Result<AnalysisTask, Failure> {
        Self::new(input, Question::Pure(method.map(|name| name.parse()).transpose()?))
    }

    pub fn work(&mut self) -> Result<bool, Failure> {
        Ok(self.job.work()?)
    }

    pub fn bounds(&self) -> Option<Ts<SizeBounds>> {
        self.job.bounds().as_ref().map(to_js)
    }

    /// A job that is not done was interrupted, or has run out of time.
    pub fn report(&self, seconds: f64, interrupted: bool) -> Ts<AnalysisReport> {
        let mut report = self.job.report(if interrupted { "interrupted" } else { "timeout" });
        (report.seconds, report.warnings) = (seconds, self.warnings.clone());
        report.clauses -= self.assumptions;
        to_js(&report)
    }

    pub fn picture(&self) -> Ts<AnalysisPicture> {
        to_js(&self.job.picture())
    }
}
