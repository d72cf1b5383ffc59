//! The proof reader and checker. No bytes may pass for a refutation of a satisfiable formula.

#![no_main]

use satscope::check::{ProofWalk, Scrutiny, check_proof};
use satscope::format::{drat, has_dimacs_header, open_proof, read_model, read_str, sniff_evidence};
use satscope::formula::Formula;
use std::sync::LazyLock;

/// All clauses on three variables but one.
const ONE_MODEL: &str = "1 2 3 0 1 2 -3 0 1 -2 3 0 1 -2 -3 0 -1 2 3 0 -1 2 -3 0 -1 -2 3 0\n";

static FORMULAS: LazyLock<[Formula; 2]> = LazyLock::new(|| {
    ["", "-1 -2 -3 0"].map(|last| read_str(&format!("{ONE_MODEL}{last}")).unwrap().formula)
});

/// Checks the lemmas in their order, as the page steps through them.
fn walks_to_a_refutation(formula: &Formula, bytes: &[u8]) -> bool {
    let proof = open_proof(bytes, formula.len()).ok();
    let Some(mut walk) = proof.and_then(|proof| ProofWalk::new(formula, proof).ok()) else {
        return false;
    };
    while let Ok(Some(_)) = walk.next_lemma(Scrutiny::Justify) {}
    walk.is_refuted()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [satisfiable, unsatisfiable] = &*FORMULAS;
    assert!(check_proof(satisfiable, bytes).is_err());
    _ = check_proof(unsatisfiable, bytes).map_err(|error| error.to_string());
    assert!(!walks_to_a_refutation(satisfiable, bytes));
    walks_to_a_refutation(unsatisfiable, bytes);
    _ = sniff_evidence(bytes);
    _ = drat::binary_to_text(bytes);
    _ = read_model(bytes);
    has_dimacs_header(bytes);
});
