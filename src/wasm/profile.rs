//! Watching a run: its profile, its heat and the state of each variable.

use super::map::variables_of;
use super::task::Task;
use super::to_js;
use crate::formula::Var;
use crate::job::{Profile, Profiler};
use crate::step::VarStatus;
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// So many false clauses are shown at most.
const MAX_FALSE_CLAUSES: usize = 2000;
/// With more variables, their states are not reported.
const MAX_VARIABLES: usize = 4_000_000;

#[wasm_bindgen]
impl Task {
    /// `seconds` is how long it took to set up.
    #[wasm_bindgen(js_name = startProfile)]
    pub fn start_profile(&mut self, seconds: f64) {
        self.profiler = Some(Profiler::attach(&mut self.job, seconds));
    }

    /// Call it after each slice, with the time so far.
    pub fn record(&mut self, seconds: f64) {
        self.profiler.iter_mut().for_each(|profiler| profiler.record(&mut self.job, seconds));
    }

    /// With `stopped`, it reaches up to the last slice.
    #[wasm_bindgen(js_name = takeProfile)]
    pub fn take_profile(&mut self, stopped: bool) -> Option<Ts<Profile>> {
        let profiler = self.profiler.as_mut()?;
        if stopped {
            profiler.end_sample(&self.job);
        }
        Some(to_js(&profiler.take_profile()))
    }

    /// Four numbers an entry: a variable, and its conflicts, decisions and flips since the last call.
    #[wasm_bindgen(js_name = takeHeat, unchecked_return_type = "Uint32Array<ArrayBuffer>")]
    pub fn take_heat(&mut self) -> Vec<u32> {
        let heat = self.profiler.as_mut().map(Profiler::take_heat).unwrap_or_default();
        heat.into_iter().flat_map(|(var, [a, b, c])| [var.number(), a, b, c]).collect()
    }

    /// The heat of the last steps, in the same form.
    #[wasm_bindgen(js_name = recentHeat)]
    pub fn recent_heat(&self) -> Vec<f64> {
        let entries = self.job.run().recent_heat().into_iter().flat_map(|(var, kind, strength)| {
            let mut entry = [var.number().into(), 0.0, 0.0, 0.0];
            entry[1 + kind as usize] = strength.into();
            entry
        });
        entries.collect()
    }

    /// By variable from 1: 1 for true or 2 for false, plus 4 if it is fixed or 8 if it is removed.
    #[wasm_bindgen(js_name = variableStates)]
    pub fn variable_states(&self) -> Vec<u8> {
        let (run, count) = (self.job.run(), self.job.formula().used_variables());
        let state = |var: Var| {
            run.value(var.lit(true)).map_or(0, |value| 2 - u8::from(value))
                + match run.status(var) {
                    VarStatus::Fixed => 4,
                    VarStatus::Removed => 8,
                    VarStatus::Open | VarStatus::Unused => 0,
                }
        };
        let shown = Var::all(if count <= MAX_VARIABLES { count } else { 0 });
        [0].into_iter().chain(shown.map(state)).collect()
    }

    /// In a local search, the variables of the clauses that are false now.
    #[wasm_bindgen(js_name = falsifiedVariables)]
    pub fn falsified_variables(&self) -> Vec<u32> {
        let clauses = self.job.run().false_clauses().iter().take(MAX_FALSE_CLAUSES);
        variables_of(self.job.formula(), clauses.copied())
    }
}
