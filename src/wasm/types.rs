//! The TypeScript types that no single Rust type stands for.

use crate::catalogue::{self, Options};
use crate::formula::Formula;
use std::sync::Arc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const DECLARATIONS: &str = r#"
export type OptionValues = Record<string, string | number | boolean>;

/** An event of any algorithm. `EventOf` gives those of one. */
export interface AnyEvent {
    kind: string;
}

export type AnySnapshot = Snapshot<AnyEvent, unknown, unknown> & {
    /** The problem behind the clauses, as the solver has filled it in. */
    origin?: unknown;
    /** In a formula of names or gates, a character for each variable: `1`, `0`, or `-` for no value. */
    values?: string;
};

/** As a model gives it: a truth value, an exact number or an element, or a function's table. */
export type ModelValue =
    boolean | string | { table: (boolean | string)[][]; otherwise: boolean | string };

/** The answer to one `check-sat` of an SMT-LIB script. */
export interface CheckAnswer {
    status: "sat" | "unsat" | "unknown";
    line?: number;
    model?: Record<string, ModelValue>;
    values?: Record<string, ModelValue>;
    /** Where the script asks for it: the names and the assumptions of an unsatisfiable core. */
    core?: string[];
}

/** What some algorithms add to a result. */
export interface Findings {
    /** From a local search that found no model, its best assignment. */
    best?: Lit[];
    checks?: CheckAnswer[];
    classes?: AlgebraClass[];
    /** For MaxSAT: the weight of the soft clauses that the model leaves false. */
    cost?: Cost;
    kernel?: ClauseId[];
    /** For MaxSAT: no solution costs less. */
    lower_bound?: Cost;
    /** For MaxSAT: whether the cost is known to be the least. */
    optimal?: boolean;
    race?: Runner[];
}
"#;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "OptionValues")]
    pub type OptionValues;

    #[wasm_bindgen(typescript_type = "AnyEvent")]
    pub type AnyEvent;

    #[wasm_bindgen(typescript_type = "AnySnapshot")]
    pub type AnySnapshot;

    #[wasm_bindgen(typescript_type = "Runner[]")]
    pub type Runners;
}

/// For the build: each algorithm's id, then the Rust types of its events, state and history.
/// They are asked of a real run, so they cannot differ from what the catalogue starts.
#[wasm_bindgen(js_name = algorithmTypes)]
pub fn algorithm_types() -> Vec<String> {
    let formula = Arc::new(Formula::default());
    let mut words = Vec::new();
    for algorithm in catalogue::algorithms().chain(catalogue::specialists()) {
        let options = Options::parse(algorithm.id, algorithm.options, &[]).expect("the defaults");
        let run = (algorithm.start)(Arc::clone(&formula), &options, 0);
        words.push(algorithm.id.to_owned());
        words.extend(run.type_names().expect("a `Run` has them").map(str::to_owned));
    }
    words
}
