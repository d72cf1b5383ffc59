use super::{Failure, json};
use crate::format;
use crate::generate::GENERATORS;
use wasm_bindgen::prelude::*;

/// Every `Generator`.
#[wasm_bindgen]
pub fn generators() -> String {
    json(&GENERATORS)
}

/// A formula as text. `options` is a JSON list of keys and values, both text.
#[wasm_bindgen]
pub fn generate(family: &str, options: &str, seed: f64) -> Result<Vec<u8>, Failure> {
    let options: Vec<(String, String)> = serde_json::from_str(options).map_err(Failure::of)?;
    let formula = crate::generate::generate(family, &options, seed as u64).map_err(Failure::of)?;
    let mut out = Vec::new();
    format::write(&formula, &mut out).expect("writing to memory");
    Ok(out)
}
