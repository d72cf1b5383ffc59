use super::input::Input;
use super::{Failure, from_js, to_js};
use crate::analysis::cores::{self, CoreJob, CoreReport, CoreRequest, CoreStatus};
use crate::formula::{ClauseId, Formula};
use crate::step::{ClauseRow, Stats};
use std::sync::Arc;
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// A [`CoreJob`].
#[wasm_bindgen]
pub struct CoreTask {
    job: CoreJob,
    formula: Arc<Formula>,
    warnings: Vec<String>,
    assumptions: usize,
}

#[wasm_bindgen]
impl CoreTask {
    #[wasm_bindgen(constructor)]
    pub fn new(input: &Input, request: Ts<CoreRequest>) -> Result<CoreTask, Failure> {
        let request = from_js(&request)?;
        let job = CoreJob::new(input.clauses()?, &request).map_err(Failure::of)?;
        Ok(Self {
            job,
            formula: Arc::clone(&input.formula),
            warnings: input.warning_texts(),
            assumptions: input.assumptions(),
        })
    }

    pub fn work(&mut self) -> Result<bool, Failure> {
        self.job.work().map_err(Failure::of)
    }

    pub fn status(&self) -> Ts<CoreStatus> {
        to_js(&self.job.status())
    }

    pub fn stats(&self) -> Ts<Stats> {
        to_js(&self.job.stats())
    }

    /// A job that is not done has run out of time.
    pub fn report(&self, seconds: f64) -> Ts<CoreReport> {
        let mut result = self.job.report("timeout");
        (result.report.seconds, result.report.warnings) = (seconds, self.warnings.clone());
        result.report.clauses -= self.assumptions;
        to_js(&result)
    }

    /// What a repair leaves, or else the core, as DIMACS.
    #[wasm_bindgen(unchecked_return_type = "Uint8Array<ArrayBuffer> | undefined")]
    pub fn dimacs(&self) -> Option<Vec<u8>> {
        let (result, mut out) = (self.job.report("timeout"), Vec::new());
        let written = match result.repair {
            Some(repair) => cores::write_rest(&self.formula, &repair, &mut out),
            None => cores::write_core(&self.formula, &result.core?, &mut out),
        };
        written.expect("writing to memory");
        Some(out)
    }
}

/// A row for each of these numbers that is a clause's.
#[wasm_bindgen(js_name = clauseRows)]
pub fn clause_rows(input: &Input, numbers: &[u32]) -> Vec<Ts<ClauseRow>> {
    let known =
        numbers.iter().filter(|&&number| (1..=input.formula.len()).contains(&(number as usize)));
    let ids = known.map(|&number| ClauseId::from_index(number as usize - 1));
    ids.map(|id| to_js(&ClauseRow::new(id, input.formula.clause(id), |_| None))).collect()
}
