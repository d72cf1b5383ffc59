//! The wasm-bindgen surface: conversion only. Values cross as JSON text, so that JavaScript sees
//! exactly what the command line prints, and so do errors, as a [`Failure`].

mod analyse;
mod classify;
mod cores;
mod encode;
mod experiment;
mod generate;
mod input;
mod proof;
mod task;

use crate::catalogue;
use crate::format::ReadError;
use crate::step::to_json;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// Every `Family`.
#[wasm_bindgen]
pub fn families() -> String {
    json(&catalogue::families())
}

/// Bad input, with its place in the text where it has one.
#[derive(Debug, Default, Serialize, Tsify)]
pub struct Failure {
    message: String,
    line: Option<u64>,
    column: Option<u64>,
    width: Option<u64>,
}

impl Failure {
    fn of(error: impl ToString) -> Self {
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
        json(&failure).into()
    }
}

fn json(value: &impl Serialize) -> String {
    text(to_json(value))
}

fn text(json: crate::step::Json) -> String {
    Box::<str>::from(json).into()
}
