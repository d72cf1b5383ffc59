use crate::catalogue::OptionKind::{Choice, Flag, Integer, Number};
use crate::catalogue::{Algorithm, OptionSpec, erase};
use crate::solvers::search::cdcl::{Cdcl, CdclConfig};

pub const CDCL: Algorithm = Algorithm {
    id: "cdcl",
    name: "CDCL",
    summary: "Learns a clause from each conflict, and jumps back to where that clause bites.",
    complete: true,
    proofs: true,
    options: &[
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
            key: "deletion-interval",
            label: "Deletion interval",
            help: "Conflicts before learned clauses are first deleted; 0 keeps them all.",
            kind: Integer { default: 1000, min: 0, max: 1_000_000 },
        },
    ],
    example: "backjump",
    start: |formula, options, _| {
        let interval = |key| Some(options.integer(key)).filter(|&conflicts| conflicts > 0);
        let config = CdclConfig {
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

