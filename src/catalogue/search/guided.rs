//! DPLL with a guide to its decisions: a look ahead, or a local search.

use crate::catalogue::OptionKind::{Choice, Flag, Integer};
use crate::catalogue::presets::PRESET;
use crate::catalogue::{Algorithm, OptionSpec, erase};
use crate::solvers::search::dp_tsat::DpTsat;
use crate::solvers::search::lookahead::{Lookahead, LookaheadConfig};
use satscope_local::ProbeConfig;

pub const LOOKAHEAD: Algorithm = Algorithm {
    id: "lookahead",
    name: "Look-ahead",
    summary: "Tries out every literal before it decides, and branches where both values bite.",
    complete: true,
    proofs: true,
    options: &[
        OptionSpec {
            key: "heuristic",
            label: "Heuristic",
            help: "Score by the ways in which a literal can be forced, or by the shortest clauses.",
            kind: Choice { default: "backbone", choices: &["backbone", "moms"] },
        },
        OptionSpec {
            key: "depth",
            label: "Depth",
            help: "How many ternary clauses deep the backbone heuristic looks.",
            kind: Integer { default: 3, min: 0, max: 6 },
        },
        OptionSpec {
            key: "failed-literals",
            label: "Failed literals",
            help: "Set the negation of each literal that propagation alone refutes.",
            kind: Flag { default: true },
        },
        OptionSpec {
            key: "pickback",
            label: "Pickback",
            help: "Drop a literal from a clause whose other literals cannot all be false.",
            kind: Flag { default: false },
        },
    ],
    example: "backbone",
    start: |formula, options, _| {
        let by_h = options.choice("heuristic") == "backbone";
        let config = LookaheadConfig {
            depth: by_h.then_some(options.integer("depth") as u32),
            failed_literals: options.flag("failed-literals"),
            pickback: options.flag("pickback"),
        };
        erase(Lookahead::new(formula, config))
    },
};

pub const DP_TSAT: Algorithm = Algorithm {
    id: "dp-tsat",
    name: "DP with tabu search",
    summary: "Lets a local search fail, and branches on the clauses that it could not satisfy.",
    complete: true,
    proofs: true,
    options: &[
        OptionSpec {
            key: "flips",
            label: "Flips a variable",
            help: "The length of the tabu search at a node, for each free variable.",
            kind: Integer { default: 50, min: 1, max: 1000 },
        },
        OptionSpec {
            key: "counting",
            label: "Count false clauses",
            help: "At every flip, or only at the assignments with the fewest false clauses.",
            kind: Choice { default: "always", choices: &["always", "best"] },
        },
        OptionSpec {
            key: "tabu-percent",
            label: "Tabu list, per cent",
            help: "Of the free variables. The list is never shorter than TSAT's usual one.",
            kind: Integer { default: 0, min: 0, max: 50 },
        },
        PRESET,
    ],
    example: "kernel",
    start: |formula, options, seed| {
        let mut probe = ProbeConfig::default();
        probe.counts_best_only = options.choice("counting") == "best";
        probe.tabu_percent = options.integer("tabu-percent");
        erase(DpTsat::new(formula, options.integer("flips"), seed).with_probe(probe))
    },
};
