use super::input::Input;
use super::{Failure, json};
use crate::analysis::structure::{AnalysisError, AnalysisJob, DEFAULT_BUDGET, Question};
use wasm_bindgen::prelude::*;

/// An [`AnalysisJob`].
#[wasm_bindgen]
pub struct AnalysisTask {
    job: AnalysisJob,
    warnings: Vec<String>,
}

impl From<AnalysisError> for Failure {
    fn from(error: AnalysisError) -> Self {
        Self::of(error)
    }
}

impl AnalysisTask {
    fn new(input: &Input, question: Question) -> Result<Self, Failure> {
        let job = AnalysisJob::new(input.clauses()?, question)?;
        let warnings = input.info.warnings.iter().map(|warning| warning.message.clone()).collect();
        Ok(Self { job, warnings })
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

    /// Its `SizeBounds`, or null.
    pub fn bounds(&self) -> String {
        json(&self.job.bounds())
    }

    /// The `AnalysisReport`. A job that is not done was interrupted, or has run out of time.
    pub fn report(&self, seconds: f64, interrupted: bool) -> String {
        let mut report = self.job.report(if interrupted { "interrupted" } else { "timeout" });
        (report.seconds, report.warnings) = (seconds, self.warnings.clone());
        json(&report)
    }

    /// The `AnalysisPicture`.
    pub fn picture(&self) -> String {
        json(&self.job.picture())
    }
}
