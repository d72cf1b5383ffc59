use super::list_to_js;
use crate::catalogue::{self, Algorithm, Family};
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn families() -> Vec<Ts<Family>> {
    list_to_js(catalogue::families().iter().copied())
}

/// The algorithms that are for one kind of problem only.
#[wasm_bindgen]
pub fn specialists() -> Vec<Ts<Algorithm>> {
    list_to_js(catalogue::specialists())
}

/// What `preset=paper` sets, as keys and values in turn.
#[wasm_bindgen(js_name = paperOptions)]
pub fn paper_options(algorithm: &str) -> Vec<String> {
    catalogue::paper_options(algorithm).iter().flat_map(|it| [it.0.into(), it.1.into()]).collect()
}
