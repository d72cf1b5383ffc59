use super::input::Input;
use super::{Failure, json};
use crate::analysis::cores::{self, CoreJob};
use crate::formula::{ClauseId, Formula};
use crate::step::ClauseRow;
use std::sync::Arc;
use wasm_bindgen::prelude::*;

/// A [`CoreJob`].
#[wasm_bindgen]
pub struct CoreTask {
    job: CoreJob,
    formula: Arc<Formula>,
    warnings: Vec<String>,
}

#[wasm_bindgen]
impl CoreTask {
    /// For a `CoreRequest`.
    #[wasm_bindgen(constructor)]
    pub fn new(input: &Input, request: &str) -> Result<CoreTask, Failure> {
        let request = serde_json::from_str(request).map_err(Failure::of)?;
        let job = CoreJob::new(input.clauses()?, &request).map_err(Failure::of)?;
        let warnings = input.info.warnings.iter().map(|warning| warning.message.clone()).collect();
        Ok(Self { job, formula: Arc::clone(&input.formula), warnings })
    }

    pub fn work(&mut self) -> Result<bool, Failure> {
        self.job.work().map_err(Failure::of)
    }

    /// Its `CoreStatus` and its `Stats`.
    pub fn progress(&self) -> String {
        json(&(self.job.status(), self.job.stats()))
    }

    /// The `CoreReport`. A job that is not done has run out of time.
    pub fn report(&self, seconds: f64) -> String {
        let mut result = self.job.report("timeout");
        (result.report.seconds, result.report.warnings) = (seconds, self.warnings.clone());
        json(&result)
    }

    /// What a repair leaves, or else the core, as DIMACS.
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

/// A `ClauseRow` for each of these numbers that is a clause's.
#[wasm_bindgen(js_name = clauseRows)]
pub fn clause_rows(input: &Input, numbers: &[u32]) -> String {
    let known =
        numbers.iter().filter(|&&number| (1..=input.formula.len()).contains(&(number as usize)));
    let ids = known.map(|&number| ClauseId::from_index(number as usize - 1));
    json(&ids.map(|id| ClauseRow::new(id, input.formula.clause(id), |_| None)).collect::<Vec<_>>())
}
