use super::OptionKind::{Choice, Flag, Integer, Number};
use super::{Algorithm, Example, Family, OptionSpec, erase};
use crate::solvers::search::cdcl::{Cdcl, CdclConfig};
use crate::solvers::search::dpll::{Branching, Dpll, DpllConfig};

pub const FAMILY: Family =
    Family { name: "Tree search", algorithms: &[BACKTRACK, DPLL, CDCL], examples: EXAMPLES };

const BACKTRACK: Algorithm = Algorithm {
    id: "backtrack",
    name: "Backtracking",
    summary: "Tries each variable both ways, and turns back when a clause is false.",
    complete: true,
    proofs: true,
    options: &[],
    example: "party",
    start: |formula, _, seed| {
        let branching = Branching::First;
        let config = DpllConfig { propagate: false, pure_literals: false, branching };
        erase(Dpll::new(formula, config, seed))
    },
};

const DPLL: Algorithm = Algorithm {
    id: "dpll",
    name: "DPLL",
    summary: "Backtracking that follows every forced value before it guesses again.",
    complete: true,
    proofs: true,
    options: &[
        OptionSpec {
            key: "branching",
            label: "Branching rule",
            help: "How the next decision is picked.",
            kind: Choice { default: Branching::First.name(), choices: &Branching::NAMES },
        },
        OptionSpec {
            key: "pure-literals",
            label: "Pure literals",
            help: "Set a literal whose negation is in no open clause, without branching.",
            kind: Flag { default: false },
        },
    ],
    example: "pruning",
    start: |formula, options, seed| {
        let branching = Branching::named(options.choice("branching")).expect("a listed rule");
        let pure_literals = options.flag("pure-literals");
        erase(Dpll::new(formula, DpllConfig { propagate: true, pure_literals, branching }, seed))
    },
};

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

const EXAMPLES: &[Example] = &[
    Example {
        id: "party",
        title: "Who comes to the party?",
        text: include_str!("examples/party.txt"),
    },
    Example {
        id: "pruning",
        title: "Propagation prunes",
        text: include_str!("examples/pruning.cnf"),
    },
    Example {
        id: "backjump",
        title: "A jump over a level",
        text: include_str!("examples/backjump.cnf"),
    },
    Example {
        id: "pigeons",
        title: "Four pigeons, three holes",
        text: include_str!("examples/pigeons.txt"),
    },
    Example {
        id: "distribution",
        title: "A law, proved through Tseitin",
        text: include_str!("examples/distribution.txt"),
    },
];
