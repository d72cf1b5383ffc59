use super::{Failure, OptionPairs, from_js, list_to_js, to_js};
use crate::experiment::{Attempt, Design, EXPERIMENTS, Ending, Observation, Results, Trial};
use crate::experiment::{Experiment, ExperimentSummary};
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn experiments() -> Vec<Ts<Experiment>> {
    list_to_js(EXPERIMENTS)
}

/// The [`Results`] of one experiment.
#[wasm_bindgen]
pub struct ExperimentResults(Results);

#[wasm_bindgen]
impl ExperimentResults {
    #[wasm_bindgen(constructor)]
    pub fn new(experiment: &str, settings: Ts<OptionPairs>) -> Result<ExperimentResults, Failure> {
        let OptionPairs(settings) = from_js(&settings)?;
        Ok(Self(Results::new(Design::new(experiment, &settings).map_err(Failure::of)?)))
    }

    pub fn trial(&self, index: usize) -> Ts<Trial> {
        to_js(&self.0.design().trial(index))
    }

    /// Takes what [`TrialTask::observation`] gave.
    pub fn record(&mut self, index: usize, observation: &[f64]) -> Result<(), Failure> {
        // The page keeps observations, so these may have come from storage.
        let unknown = || Failure::of(format!("trial {index} has no such result"));
        let &[ending, cost, steps] = observation else { return Err(unknown()) };
        let ending = Ending::ALL.get(ending as usize).filter(|_| index < self.0.design().total);
        let (ending, cost, steps) = (*ending.ok_or_else(unknown)?, cost as u64, steps as u64);
        self.0.record(index, Observation { ending, cost, steps });
        Ok(())
    }

    pub fn summary(&self) -> Ts<ExperimentSummary> {
        to_js(&self.0.summary())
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
    #[wasm_bindgen(constructor)]
    pub fn new(trial: Ts<Trial>) -> Result<TrialTask, Failure> {
        Ok(Self(from_js(&trial)?.start().map_err(Failure::of)?))
    }

    pub fn work(&mut self, effort: f64) -> bool {
        self.0.work(effort as u64)
    }

    /// The place of its ending in [`Ending::ALL`], its cost and its steps.
    pub fn observation(&self) -> Result<Vec<f64>, Failure> {
        let Observation { ending, cost, steps } = self.0.observation().map_err(Failure::of)?;
        Ok(vec![f64::from(ending as u8), cost as f64, steps as f64])
    }
}
