use crate::catalogue::OptionKind::{Choice, Flag, Integer};
use crate::catalogue::option_set::{OptionSet, option_set};
use crate::catalogue::{Algorithm, OptionSpec, erase};
use crate::solvers::search::cdcl::tuned::{Modes, Tuned, TunedConfig};

const fn technique(key: &'static str, label: &'static str, help: &'static str) -> OptionSpec {
    OptionSpec { key, label, help, kind: Flag { default: true } }
}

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
