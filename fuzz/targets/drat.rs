//! The proof reader and checker. No bytes may pass for a refutation of a satisfiable formula.

#![no_main]

use satscope::check::check_proof;
use satscope::format::{drat, read_model, read_str};
use satscope::formula::Formula;
use std::sync::LazyLock;

/// All clauses on three variables but one.
const ONE_MODEL: &str = "1 2 3 0 1 2 -3 0 1 -2 3 0 1 -2 -3 0 -1 2 3 0 -1 2 -3 0 -1 -2 3 0\n";

static FORMULAS: LazyLock<[Formula; 2]> = LazyLock::new(|| {
    ["", "-1 -2 -3 0"].map(|last| read_str(&format!("{ONE_MODEL}{last}")).unwrap().formula)
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [satisfiable, unsatisfiable] = &*FORMULAS;
    assert!(check_proof(satisfiable, bytes).is_err());
    _ = check_proof(unsatisfiable, bytes).map_err(|error| error.to_string());
    _ = drat::binary_to_text(bytes);
    _ = read_model(bytes);
});
