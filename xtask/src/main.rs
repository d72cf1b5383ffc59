//! The step of the build that needs a Rust library.

use std::error::Error;
use wasm_bindgen_cli_support::Bindgen;

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.as_slice() {
        [task, module, folder, name] if task == "bind" => bind(module, folder, name),
        _ => Err("usage: xtask bind MODULE.wasm FOLDER NAME".into()),
    }
}

/// Writes the JavaScript bindings.
fn bind(module: &str, folder: &str, name: &str) -> Outcome {
    Bindgen::new()
        .input_path(module)
        .out_name(name)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .generate(folder)?;
    Ok(())
}
