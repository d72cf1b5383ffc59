use crate::catalogue::OptionKind::{Choice, Flag, Integer};
use crate::catalogue::{Algorithm, OptionSpec, erase};
use crate::solvers::search::cdcl::tuned::{Modes, Tuned, TunedConfig};

const fn technique(key: &'static str, label: &'static str, help: &'static str) -> OptionSpec {
    OptionSpec { key, label, help, kind: Flag { default: true } }
}

pub const CDCL_TUNED: Algorithm = Algorithm {
    id: "cdcl-tuned",
    name: "Tuned CDCL",
    summary: "CDCL that simplifies the formula as it goes, and alternates two ways to search.",
    complete: true,
    proofs: true,
    options: &[
        OptionSpec {
            key: "mode",
            label: "Mode",
            help: "Focused restarts often and suits refutation. Stable suits finding a model.",
            kind: Choice { default: "alternate", choices: &["alternate", "focused", "stable"] },
        },
        technique("minimise", "Minimise learned clauses", "Drop literals that the others imply."),
        technique("tiers", "Tiers", "Keep learned clauses of few levels for longer, or for good."),
        technique("target-phases", "Target phases", "Aim at the longest trail with no conflict."),
        technique("rephase", "Rephasing", "Replace the saved phases now and then."),
        technique("walk", "Local search", "Let probSAT improve the phases when they are replaced."),
        technique("subsume", "Subsumption", "Remove or shorten clauses that contain another."),
        technique("eliminate", "Variable elimination", "Resolve away variables in few clauses."),
        technique("probe", "Probing", "Set the negation of a literal that propagation refutes."),
        technique("substitute", "Equivalent literals", "Keep one of literals that must be equal."),
        technique("vivify", "Vivification", "Shorten learned clauses by propagation."),
        OptionSpec {
            key: "interval",
            label: "Interval",
            help: "The conflicts on which deletion, modes, rephasing and simplifying are timed.",
            kind: Integer { default: TunedConfig::DEFAULT.interval, min: 1, max: 1_000_000 },
        },
    ],
    example: "simplify",
    start: |formula, options, seed| {
        let mut config = TunedConfig::DEFAULT;
        config.modes = match options.choice("mode") {
            "focused" => Modes::Focused,
            "stable" => Modes::Stable,
            _ => Modes::Alternate,
        };
        config.minimise = options.flag("minimise");
        config.tiers = options.flag("tiers");
        config.target_phases = options.flag("target-phases");
        config.rephase = options.flag("rephase");
        config.walk = options.flag("walk");
        config.subsume = options.flag("subsume");
        config.eliminate = options.flag("eliminate");
        config.probe = options.flag("probe");
        config.substitute = options.flag("substitute");
        config.vivify = options.flag("vivify");
        (config.interval, config.seed) = (options.integer("interval"), seed);
        erase(Tuned::new(formula, config))
    },
};
