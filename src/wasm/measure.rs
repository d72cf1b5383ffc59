use super::input::Input;
use crate::solvers::search::cdcl::{Cdcl, CdclConfig};
use crate::step::{Focus, Run, to_json};
use serde::Serialize;
use wasm_bindgen::prelude::*;
#[wasm_bindgen]
pub struct Measure(Run<Cdcl>);
#[wasm_bindgen]
impl Measure {
    #[wasm_bindgen(constructor)]
    pub fn new(input: &Input, steps: usize) -> Self {
        let mut run = Run::new(Cdcl::new(input.formula.clone(), CdclConfig { order: None, backtracking: crate::solvers::search::cdcl::Backtracking::named("restarts").unwrap(), heuristic_interval: 1, heuristic_growth: 1, seed: 0, decay: 0.95, initial_phase: false, phase_saving: true, minimise: true, restart_interval: Some(100), deletion_interval: Some(2000), watch_steps: false }));
        for _ in 0..steps { run.next(); }
        Self(run)
    }
    pub fn none(&self) { std::hint::black_box(self.0.snapshot(Focus::default())); }
    pub fn json(&self) -> JsValue { js_sys::JSON::parse(to_json(&self.0.snapshot(Focus::default())).get()).unwrap() }
    pub fn direct(&self) -> JsValue { self.0.snapshot(Focus::default()).serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap() }
}
