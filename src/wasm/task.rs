use super::input::Input;
use super::{Failure, json, text};
use crate::format::{self, drat};
use crate::job::{Job, Lane, Report, Settings};
use crate::solvers::portfolio::RACE;
use serde::Deserialize;
use std::sync::Arc;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// [`Settings`] as JavaScript sends them.
#[derive(Debug, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TaskSettings {
    algorithm: String,
    options: Vec<(String, String)>,
    seed: u64,
    /// Literals by number or name.
    assume: String,
    max_steps: Option<u64>,
    proof: bool,
    /// Whether a member of `auto` may answer although it adds nothing to the proof.
    waive_proof: bool,
    /// Which lane of a race this is, and of how many.
    lane: (usize, usize),
}

/// A [`Job`] and its run. Steps are `f64`, which holds them exactly and needs no `BigInt`.
#[wasm_bindgen]
pub struct Task {
    pub(super) job: Job,
    warnings: Vec<String>,
}

#[wasm_bindgen]
impl Task {
    #[wasm_bindgen(constructor)]
    pub fn new(input: &Input, settings: &str) -> Result<Task, Failure> {
        let TaskSettings { algorithm, options, seed, assume, max_steps, proof, waive_proof, lane } =
            serde_json::from_str(settings).map_err(Failure::of)?;
        let assume = format::parse_literals(&assume, &input.formula).map_err(Failure::of)?;
        let settings = Settings { algorithm, options, seed, assume, max_steps, proof };
        let (formula, lane) = (Arc::clone(&input.formula), Lane { index: lane.0, count: lane.1 });
        let mut job = Job::in_lane(formula, &settings, lane).map_err(Failure::of)?;
        if waive_proof {
            job.run_mut().waive_proof();
        }
        let warnings = input.info.warnings.iter().map(|warning| warning.message.clone()).collect();
        Ok(Self { job, warnings })
    }

    /// Every option, defaults included.
    pub fn options(&self) -> String {
        json(self.job.options())
    }

    pub fn step(&self) -> f64 {
        self.job.run().step() as f64
    }

    pub fn done(&self) -> bool {
        self.job.is_done()
    }

    #[wasm_bindgen(js_name = nextEvent)]
    pub fn next_event(&mut self) -> Option<String> {
        self.job.run_mut().next_event().map(text)
    }

    pub fn event(&self) -> Option<String> {
        self.job.run().event().map(text)
    }

    pub fn seek(&mut self, step: f64, effort: f64) -> bool {
        self.job.run_mut().seek_within(step as u64, effort as u64)
    }

    pub fn milestone(&mut self, after: f64, effort: f64) -> bool {
        self.job.run_mut().milestone_within(after as u64, effort as u64)
    }

    pub fn scout(&mut self, effort: f64) {
        self.job.run_mut().scout(effort as u64);
    }

    pub fn work(&mut self, effort: f64) -> bool {
        self.job.work(effort as u64)
    }

    #[wasm_bindgen(js_name = nextModel)]
    pub fn next_model(&mut self) -> bool {
        self.job.next_model()
    }

    /// The `Snapshot` for a `Focus`.
    pub fn snapshot(&self, focus: &str) -> Result<String, Failure> {
        Ok(text(self.job.snapshot(serde_json::from_str(focus).map_err(Failure::of)?)))
    }

    pub fn timeline(&self) -> String {
        json(self.job.run().timeline())
    }

    pub fn stats(&self) -> String {
        json(&self.job.stats())
    }

    /// For `auto`, its `Runner`s.
    pub fn race(&self) -> Option<String> {
        let findings = (self.job.algorithm().id == "auto").then(|| self.job.run().findings());
        findings?.remove(RACE).map(text)
    }

    /// The `Report`. A job that is not done has run out of time.
    pub fn report(&self, seconds: f64) -> String {
        json(&Report { seconds, warnings: self.warnings.clone(), ..self.job.report("timeout") })
    }

    /// The binary DRAT that has come since the last call.
    #[wasm_bindgen(js_name = takeProof)]
    pub fn take_proof(&mut self) -> Vec<u8> {
        let mut out = Vec::new();
        self.job.drain_proof(drat::Encoding::Binary, &mut out);
        out
    }

    #[wasm_bindgen(js_name = dropProof)]
    pub fn drop_proof(&mut self) {
        self.job.run_mut().keep_proof(false);
    }
}
