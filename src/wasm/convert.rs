//! How values cross to JavaScript and back.
//!
//! They cross as JSON text, which is parsed on the way, so JavaScript gets exactly what the
//! command line prints. A run gives its events and snapshots as JSON anyway, so one serialiser is
//! compiled for each type (docs/architecture.md has the cost). `Ts<T>` gives each its generated type.

use crate::format::ReadError;
use crate::step::{Json, to_json};
use js_sys::JSON;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

pub fn to_js<T: Tsify + Serialize>(value: &T) -> Ts<T> {
    Ts::new_unchecked(parse(&to_json(value)))
}

pub fn list_to_js<'a, T: Tsify + Serialize + 'a>(
    values: impl IntoIterator<Item = &'a T>,
) -> Vec<Ts<T>> {
    values.into_iter().map(to_js).collect()
}

/// For a value whose Rust type has been erased. The caller's signature names one of
/// [`types`](super::types).
pub fn parse<T: JsCast>(json: &Json) -> T {
    JSON::parse(json.get()).expect("serde wrote it").unchecked_into()
}

pub fn from_js<T: Tsify + DeserializeOwned>(value: &Ts<T>) -> Result<T, Failure> {
    let text = JSON::stringify(&value.js_value()).ok().and_then(|text| text.as_string());
    let text = text.ok_or_else(|| Failure::of("settings must be plain JSON values"))?;
    serde_json::from_str(&text).map_err(Failure::of)
}

/// Keys and values, as the user wrote them.
#[derive(Debug, Deserialize, Tsify)]
pub struct OptionPairs(pub Vec<(String, String)>);

/// Bad input, with its place in the text where it has one.
#[derive(Debug, Default, Serialize, Tsify)]
pub struct Failure {
    message: String,
    line: Option<u64>,
    column: Option<u64>,
    width: Option<u64>,
}

impl Failure {
    pub fn of(error: impl ToString) -> Self {
        Self { message: error.to_string(), ..Self::default() }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self { line: error.line(), column: error.column(), width: error.width(), ..Self::of(error) }
    }
}

impl From<Failure> for JsValue {
    fn from(failure: Failure) -> Self {
        to_js(&failure).into()
    }
}
