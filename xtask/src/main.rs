//! The steps of the build that need a Rust library.

use lzma_rust2::{CheckType, XzOptions, XzWriter};
use std::{error::Error, fs, io::Write};
use wasm_bindgen_cli_support::Bindgen;

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.as_slice() {
        [task, module, folder] if task == "bind" => bind(module, folder),
        [task, module, out] if task == "pack" => pack(module, out),
        _ => Err("usage: xtask bind MODULE.wasm FOLDER, or xtask pack MODULE.wasm OUT".into()),
    }
}

/// Writes the JavaScript bindings.
fn bind(module: &str, folder: &str) -> Outcome {
    Bindgen::new()
        .input_path(module)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .generate(folder)?;
    Ok(())
}

/// With gzip the module is two fifths larger, and the widget is past its size.
fn pack(module: &str, out: &str) -> Outcome {
    let mut options = XzOptions::with_preset(6);
    options.set_check_sum_type(CheckType::Crc32);
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(&fs::read(module)?)?;
    Ok(fs::write(out, writer.finish()?)?)
}
