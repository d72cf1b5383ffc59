//! The wasm-bindgen surface: conversion only.

mod analyse;
mod catalogue;
mod convert;
mod cores;
mod encode;
mod evidence;
mod exercise;
mod experiment;
mod generate;
mod input;
mod map;
mod profile;
mod proof;
mod task;
mod types;

use convert::{Failure, OptionPairs, from_js, list_to_js, parse, to_js};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}
