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
    // A failed allocation traps without coming here. A panic would end in the same trap, so it
    // throws an error of its own, and the page can tell a bug from a want of memory.
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        if !panic.to_string().contains("capacity overflow") {
            wasm_bindgen::throw_val(js_sys::WebAssembly::RuntimeError::new("a panic").into());
        }
    }));
}
