use super::Failure;
use super::input::ByteSource;
use super::task::Task;
use crate::check::{Progress, ProofChecker};
use crate::format::drat;
use wasm_bindgen::prelude::*;

/// The check of a task's proof, by code that shares nothing with the solvers.
#[wasm_bindgen]
pub struct ProofCheck(ProofChecker<'static>);

#[wasm_bindgen]
impl ProofCheck {
    #[wasm_bindgen(constructor)]
    pub fn new(task: &Task, proof: ByteSource) -> Self {
        Self(ProofChecker::new(task.job.formula(), proof))
    }

    /// One slice. It gives the share that is done, or nothing once the proof is known to hold.
    pub fn advance(&mut self, effort: u32) -> Result<Option<f64>, Failure> {
        Ok(match self.0.advance(effort.into()).map_err(Failure::of)? {
            Progress::Working(share) => Some(share),
            Progress::Done(_) => None,
        })
    }
}

/// Whole lines of binary DRAT, as text.
#[wasm_bindgen(js_name = proofText, unchecked_return_type = "Uint8Array<ArrayBuffer>")]
pub fn proof_text(binary: &[u8]) -> Result<Vec<u8>, Failure> {
    Ok(drat::binary_to_text(binary)?)
}
