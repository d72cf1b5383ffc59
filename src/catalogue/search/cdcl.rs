use crate::catalogue::OptionKind::{Choice, Flag, Integer, Number};
use crate::catalogue::{Algorithm, OptionSpec, erase};
use crate::solvers::order::Heuristic;
use crate::solvers::search::cdcl::{Backtracking, Cdcl, CdclConfig};

const BRANCHING: [&str; 1 + Heuristic::NAMES.len()] = {
    let mut names = ["vsids"; 1 + Heuristic::NAMES.len()];
    names.split_at_mut(1).1.copy_from_slice(&Heuristic::NAMES);
    names
};

pub const CDCL: Algorithm = Algorithm {
    id: "cdcl",
    name: "CDCL",
    summary: "Learns a clause from each conflict, and jumps back to where that clause bites.",
    complete: true,
    proofs: true,
    options: &[
        OptionSpec {
            key: "backtracking",
            label: "Backtracking",
            help: "Where to go after a conflict. Plain, vsids and berkmin are heuristics.",
            kind: Choice { default: Backtracking::Restarts.name(), choices: &Backtracking::NAMES },
        },
        OptionSpec {
            key: "branching",
            label: "Branching rule",
            help: "Decide the most active variable, or the first in a fixed order.",
            kind: Choice { default: "vsids", choices: &BRANCHING },
        },
        OptionSpec {
            key: "watch-steps",
            label: "Step through watches",
            help: "Make each move of a watch a step. The search stays the same.",
            kind: Flag { default: false },
        },
        OptionSpec {
            key: "minimise",
            label: "Minimise learned clauses",
            help: "Drop literals of a learned clause that follow from its others.",
            kind: Flag { default: true },
        },
        OptionSpec {
            key: "phase-saving",
            label: "Phase saving",
            help: "A decision gives a variable the value that it last had.",
            kind: Flag { default: true },
        },
        OptionSpec {
            key: "initial-phase",
            label: "Try true first",
            help: "The value of a decision where no phase is saved.",
            kind: Flag { default: false },
        },
        OptionSpec {
            key: "decay",
            label: "VSIDS decay",
            help: "The share of a variable's activity that is left after a conflict.",
            kind: Number { default: 0.95, min: 0.5, max: 1.0 },
        },
        OptionSpec {
            key: "restart-interval",
            label: "Restart interval",
            help: "Conflicts for each unit of the Luby sequence; 0 never restarts.",
            kind: Integer { default: 100, min: 0, max: 1_000_000 },
        },
        OptionSpec {
            key: "heuristic-interval",
            label: "Heuristic interval",
            help: "Conflicts before a backtracking heuristic first picks the level.",
            kind: Integer { default: 1, min: 1, max: 1_000_000 },
        },
        OptionSpec {
            key: "heuristic-growth",
            label: "Heuristic growth",
            help: "How many conflicts longer that interval gets after each pick.",
            kind: Integer { default: 1, min: 0, max: 1_000_000 },
        },
        OptionSpec {
            key: "deletion-interval",
            label: "Deletion interval",
            help: "Conflicts before learned clauses are first deleted; 0 keeps them all.",
            kind: Integer { default: 1000, min: 0, max: 1_000_000 },
        },
    ],
    example: "backjump",
    start: |formula, options, seed| {
        let interval = |key| Some(options.integer(key)).filter(|&conflicts| conflicts > 0);
        let config = CdclConfig {
            order: Heuristic::named(options.choice("branching")),
            backtracking: Backtracking::named(options.choice("backtracking")).expect("listed"),
            heuristic_interval: options.integer("heuristic-interval"),
            heuristic_growth: options.integer("heuristic-growth"),
            seed,
            decay: options.number("decay"),
            initial_phase: options.flag("initial-phase"),
            phase_saving: options.flag("phase-saving"),
            minimise: options.flag("minimise"),
            restart_interval: interval("restart-interval"),
            deletion_interval: interval("deletion-interval"),
            watch_steps: options.flag("watch-steps"),
        };
        erase(Cdcl::new(formula, config))
    },
};
