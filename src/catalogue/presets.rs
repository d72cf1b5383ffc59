//! `preset=paper`: the options that come nearest to an algorithm's paper. docs/papers.md has what
//! each set reproduces.

use super::{OptionKind, OptionSpec};

pub(super) const PRESET: OptionSpec = OptionSpec {
    key: "preset",
    label: "Preset",
    help: "Start from our defaults, or from the options that are nearest to the paper.",
    kind: OptionKind::Choice { default: "default", choices: &["default", "paper"] },
};

/// The values that `preset=paper` gives an algorithm's options, where the user gives none.
pub fn paper_options(algorithm: &str) -> &'static [(&'static str, &'static str)] {
    match algorithm {
        // The rest of this preset of `acs` is beside its other presets.
        "clause-tree" | "abr" | "acs" => &[("order", "file")],
        "cdcl" => &[
            ("branching", "chaff"),
            ("minimise", "false"),
            ("phase-saving", "false"),
            ("restart-interval", "10000"),
            ("restart-growth", "1000"),
            ("heuristic-interval", "10000"),
            ("heuristic-growth", "1000"),
            ("deletion-interval", "0"),
        ],
        "dp-tsat" => &[("counting", "best"), ("tabu-percent", "6"), ("flips", "100")],
        "smt-dl" => &[("is2", "false"), ("early-pruning", "false"), ("reduction", "minimisation")],
        _ => &[],
    }
}
