use crate::catalogue::OptionKind::{Choice, Flag, Integer, Number};
use crate::catalogue::option_set::{OptionSet, option_set, unless_zero};
use crate::catalogue::presets::PRESET;
use crate::catalogue::{Algorithm, OptionSpec, erase};
use crate::solvers::order::Heuristic;
use crate::solvers::search::cdcl::{Backtracking, Cdcl, CdclConfig};
use satscope_cdcl::{CdclVariant, Counted};

const DEFAULT: CdclConfig = CdclConfig::DEFAULT;

const BRANCHING: [&str; 3 + Heuristic::NAMES.len()] = {
    let mut names = ["vsids"; 3 + Heuristic::NAMES.len()];
    let (orders, counters) = names.split_at_mut(1).1.split_at_mut(Heuristic::NAMES.len());
    orders.copy_from_slice(&Heuristic::NAMES);
    counters.copy_from_slice(&["chaff", "berkmin"]);
    names
};

const OPTIONS: OptionSet<CdclConfig> = option_set![
    OptionSpec {
        key: "backtracking",
        label: "Backtracking",
        help: "Where to go after a conflict. Plain, vsids and berkmin are heuristics.",
        kind: Choice { default: DEFAULT.backtracking.name(), choices: &Backtracking::NAMES },
    } => backtracking = |name| Backtracking::named(name).expect("a listed name"),
    OptionSpec {
        key: "branching",
        label: "Branching rule",
        help: "Decide the most active variable, the first in a fixed order, or the most counted literal.",
        kind: Choice { default: "vsids", choices: &BRANCHING },
    } => order = Heuristic::named,
    OptionSpec {
        key: "watch-steps",
        label: "Step through watches",
        help: "Make each move of a watch a step. The search stays the same.",
        kind: Flag { default: DEFAULT.watch_steps },
    } => watch_steps,
    OptionSpec {
        key: "minimise",
        label: "Minimise learned clauses",
        help: "Drop literals of a learned clause that follow from its others.",
        kind: Flag { default: DEFAULT.minimise },
    } => minimise,
    OptionSpec {
        key: "phase-saving",
        label: "Phase saving",
        help: "A decision gives a variable the value that it last had.",
        kind: Flag { default: DEFAULT.phase_saving },
    } => phase_saving,
    OptionSpec {
        key: "initial-phase",
        label: "Try true first",
        help: "The value of a decision where no phase is saved.",
        kind: Flag { default: DEFAULT.initial_phase },
    } => initial_phase,
    OptionSpec {
        key: "decay",
        label: "VSIDS decay",
        help: "The share of a variable's activity that is left after a conflict.",
        kind: Number { default: DEFAULT.decay, min: 0.5, max: 1.0 },
    } => decay,
    OptionSpec {
        key: "restart-interval",
        label: "Restart interval",
        help: "Conflicts for each unit of the Luby sequence; 0 never restarts.",
        kind: Integer { default: DEFAULT.restart_interval.unwrap(), min: 0, max: 1_000_000 },
    } => restart_interval = unless_zero,
    OptionSpec {
        key: "heuristic-interval",
        label: "Heuristic interval",
        help: "Conflicts before a backtracking heuristic first picks the level.",
        kind: Integer { default: DEFAULT.heuristic_interval, min: 1, max: 1_000_000 },
    } => heuristic_interval,
    OptionSpec {
        key: "heuristic-growth",
        label: "Heuristic growth",
        help: "How many conflicts longer that interval gets after each pick.",
        kind: Integer { default: DEFAULT.heuristic_growth, min: 0, max: 1_000_000 },
    } => heuristic_growth,
    OptionSpec {
        key: "deletion-interval",
        label: "Deletion interval",
        help: "Conflicts before learned clauses are first deleted; 0 keeps them all.",
        kind: Integer { default: DEFAULT.deletion_interval.unwrap(), min: 0, max: 1_000_000 },
    } => deletion_interval = unless_zero,
    OptionSpec {
        key: "restart-growth",
        label: "Restart growth",
        help: "How many conflicts longer each restart interval gets; 0 follows the Luby sequence.",
        kind: Integer { default: 0, min: 0, max: 1_000_000 },
    },
    PRESET,
];

pub const CDCL: Algorithm = Algorithm {
    id: "cdcl",
    name: "CDCL",
    summary: "Learns a clause from each conflict, and jumps back to where that clause bites.",
    complete: true,
    proofs: true,
    options: OPTIONS.specs,
    example: "backjump",
    start: |formula, options, seed| {
        let mut variant = CdclVariant::default();
        variant.restart_growth = unless_zero(options.integer("restart-growth"));
        variant.counted = match options.choice("branching") {
            "chaff" => Some(Counted::Learned),
            "berkmin" => Some(Counted::Resolved),
            _ => None,
        };
        let config = (OPTIONS.apply)(options, CdclConfig { seed, ..DEFAULT });
        erase(Cdcl::with_variant(formula, config, variant))
    },
};
