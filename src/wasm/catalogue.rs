use super::convert::{list_to_js, parse};
use crate::catalogue::{self, Algorithm, Family};
use crate::step::to_json;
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

/// What `preset=paper` sets, as pairs of a key and a value.
#[wasm_bindgen(js_name = paperOptions, unchecked_return_type = "[string, string][]")]
pub fn paper_options(algorithm: &str) -> JsValue {
    parse(&to_json(&catalogue::paper_options(algorithm)))
}
