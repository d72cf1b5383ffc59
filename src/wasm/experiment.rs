use super::{Failure, json};
use crate::experiment::{Attempt, Design, EXPERIMENTS, Ending, Observation, Results, Trial};
use wasm_bindgen::prelude::*;

/// Every `Experiment`.
#[wasm_bindgen]
pub fn experiments() -> String {
    json(&EXPERIMENTS)
}

/// The [`Results`] of one experiment.
#[wasm_bindgen]
pub struct Ledger(Results);

#[wasm_bindgen]
impl Ledger {
    /// `settings` is a JSON list of keys and values, both text.
    #[wasm_bindgen(constructor)]
    pub fn new(experiment: &str, settings: &str) -> Result<Ledger, Failure> {
        let settings: Vec<(String, String)> =
            serde_json::from_str(settings).map_err(Failure::of)?;
        Ok(Self(Results::new(Design::new(experiment, &settings).map_err(Failure::of)?)))
    }

    /// The `Trial` of this number.
    pub fn trial(&self, index: usize) -> String {
        json(&self.0.design().trial(index))
    }

    /// Takes what [`TrialTask::observation`] gave.
    pub fn record(&mut self, index: usize, observation: &[f64]) {
        let [ending, cost, steps] = [0, 1, 2].map(|field| observation[field] as u64);
        self.0.record(index, Observation { ending: Ending::ALL[ending as usize], cost, steps });
    }

    /// The `ExperimentSummary`.
    pub fn summary(&self) -> String {
        json(&self.0.summary())
    }

    pub fn csv(&self) -> String {
        self.0.csv()
    }
}

/// An [`Attempt`].
#[wasm_bindgen]
pub struct TrialTask(Attempt);

#[wasm_bindgen]
impl TrialTask {
    /// For what [`Ledger::trial`] gave.
    #[wasm_bindgen(constructor)]
    pub fn new(trial: &str) -> Result<TrialTask, Failure> {
        let trial: Trial = serde_json::from_str(trial).map_err(Failure::of)?;
        Ok(Self(trial.start().map_err(Failure::of)?))
    }

    pub fn work(&mut self, effort: f64) -> bool {
        self.0.work(effort as u64)
    }

    /// Only a [`Ledger`] reads this.
    pub fn observation(&self) -> Result<Vec<f64>, Failure> {
        let Observation { ending, cost, steps } = self.0.observation().map_err(Failure::of)?;
        Ok(vec![f64::from(ending as u8), cost as f64, steps as f64])
    }
}
