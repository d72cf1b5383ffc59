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
