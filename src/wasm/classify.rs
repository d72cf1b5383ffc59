use super::json;
use crate::catalogue;
use wasm_bindgen::prelude::*;

/// Every `Algorithm` that is for one kind of problem only.
#[wasm_bindgen]
pub fn specialists() -> String {
    json(&catalogue::specialists())
}
