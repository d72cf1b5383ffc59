use super::{Failure, OptionPairs, from_js, list_to_js};
use crate::format;
use crate::generate::{GENERATORS, Generator};
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn generators() -> Vec<Ts<Generator>> {
    list_to_js(GENERATORS)
}

/// A formula as text.
#[wasm_bindgen(unchecked_return_type = "Uint8Array<ArrayBuffer>")]
pub fn generate(family: &str, options: Ts<OptionPairs>, seed: f64) -> Result<Vec<u8>, Failure> {
    let OptionPairs(options) = from_js(&options)?;
    let formula = crate::generate::generate(family, &options, seed as u64).map_err(Failure::of)?;
    let mut out = Vec::new();
    format::write(&formula, &mut out).expect("writing to memory");
    Ok(out)
}
