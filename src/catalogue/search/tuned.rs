use crate::catalogue::OptionKind::{Choice, Flag, Integer};
use crate::catalogue::option_set::{OptionSet, option_set};
use crate::catalogue::{Algorithm, OptionSpec, erase};
use crate::solvers::search::cdcl::tuned::{Modes, Tuned, TunedConfig};

const fn technique(key: &'static str, label: &'static str, help: &'static str) -> OptionSpec {
    OptionSpec { key, label, help, kind: Flag { default: true } }
}

pub const STRUCTURE_AFTER: OptionSpec = OptionSpec {
    key: "structure-after",
    label: "Conflicts before structure",
    help: "How long the search for gates, parities and counts waits, on up to 5,000 clauses.",
    kind: Integer {
        default: TunedConfig::WITH_STRUCTURE.structure_after.expect("it is on"),
        min: 0,
        max: 1_000_000_000,
    },
};

const OPTIONS: OptionSet<TunedConfig> = option_set![
    OptionSpec {
        key: "mode",
        label: "Mode",
        help: "Focused restarts often and suits refutation. Stable suits finding a model.",
        kind: Choice { default: "alternate", choices: &["alternate", "focused", "stable"] },
    } => modes = |mode| match mode {
        "focused" => Modes::Focused,
        "stable" => Modes::Stable,
        _ => Modes::Alternate,
    },
    technique("minimise", "Minimise learned clauses", "Drop literals that the others imply.")
        => minimise,
    technique("tiers", "Tiers", "Keep learned clauses of few levels for longer, or for good.")
        => tiers,
    technique("target-phases", "Target phases", "Aim at the longest trail with no conflict.")
        => target_phases,
    technique("rephase", "Rephasing", "Replace the saved phases now and then.")
        => rephase,
    technique("walk", "Local search", "Let probSAT improve the phases when they are replaced.")
        => walk,
    technique("subsume", "Subsumption", "Remove or shorten clauses that contain another.")
        => subsume,
    technique("eliminate", "Variable elimination", "Resolve away variables in few clauses.")
        => eliminate,
    technique("probe", "Probing", "Set the negation of a literal that propagation refutes.")
        => probe,
    technique("substitute", "Equivalent literals", "Keep one of literals that must be equal.")
        => substitute,
    technique("vivify", "Vivification", "Shorten learned clauses by propagation.")
        => vivify,
    OptionSpec {
        key: "interval",
        label: "Interval",
        help: "The conflicts on which deletion, modes, rephasing and simplifying are timed.",
        kind: Integer { default: TunedConfig::DEFAULT.interval, min: 1, max: 1_000_000 },
    } => interval,
    technique("lucky", "Lucky phases", "Try one value for all variables, in order, at the start.")
        => lucky,
    technique("congruence", "Equal gates", "Merge gates with the same function of equal inputs.")
        => congruence,
    technique("sweep", "Sweeping", "Ask a small solver whether neighbouring variables are equal.")
        => sweep,
    technique("parity", "Parity", "Find parity equations, and solve them by Gaussian elimination.")
        => parity,
    technique("counting", "Counting", "Refute a pigeonhole problem among the clauses by counting.")
        => counting,
    STRUCTURE_AFTER => structure_after = Some,
    OptionSpec {
        key: "block",
        label: "Blocked clauses",
        help: "Remove a clause whose resolvents on one of its literals are all tautologies.",
        kind: Flag { default: false },
    } => block,
];

pub const CDCL_TUNED: Algorithm = Algorithm {
    id: "cdcl-tuned",
    name: "Tuned CDCL",
    summary: "CDCL that simplifies the formula as it goes, and alternates two ways to search.",
    complete: true,
    proofs: true,
    options: OPTIONS.specs,
    example: "simplify",
    start: |formula, options, seed| {
        let mut config = (OPTIONS.apply)(options, TunedConfig::DEFAULT);
        config.seed = seed;
        erase(Tuned::new(formula, config))
    },
};
