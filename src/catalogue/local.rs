use super::OptionKind::{Choice, Flag, Integer, Number};
use super::{Algorithm, Example, Family, OptionSpec, Options, erase};
use crate::formula::Formula;
use crate::solvers::local::{Limits, LocalSearch, PlateauConfig, ProbsatConfig, SchemeConfig};
use crate::solvers::local::{StrategyConfig, TsatConfig, WeightingConfig};
use crate::step::AnyRun;
use std::sync::Arc;

pub const FAMILY: Family = Family {
    name: "Local search",
    algorithms: &[GSAT, GSAT_WALK, WALKSAT, TSAT, PROBSAT, SAPS, PAWS, DLM],
    examples: EXAMPLES,
};

const GSAT: Algorithm = Algorithm {
    id: "gsat",
    name: "GSAT",
    summary: "Flips the variable that leaves the fewest clauses false, and starts again if stuck.",
    complete: false,
    proofs: false,
    options: &[CUTOFF, TRIES],
    example: "valley",
    start: |formula, options, seed| {
        start(formula, StrategyConfig::Gsat { noise: 0.0 }, options, seed)
    },
};

const GSAT_WALK: Algorithm = Algorithm {
    id: "gsat-walk",
    name: "GSAT with random walk",
    summary: "GSAT that now and then flips a random variable of a false clause instead.",
    options: &[noise(50.0, "How often a flip is a random one from a false clause."), CUTOFF, TRIES],
    start: |formula, options, seed| {
        start(formula, StrategyConfig::Gsat { noise: chance(options, "noise") }, options, seed)
    },
    ..GSAT
};

const WALKSAT: Algorithm = Algorithm {
    id: "walksat",
    name: "WalkSAT",
    summary: "Mends one random false clause, by the flip that breaks least or by a random one.",
    options: &[
        noise(50.0, "How often the flip is random, where every flip would break a clause."),
        CUTOFF,
        TRIES,
    ],
    start: |formula, options, seed| {
        start(formula, StrategyConfig::Walksat { noise: chance(options, "noise") }, options, seed)
    },
    ..GSAT
};

const TSAT: Algorithm = Algorithm {
    id: "tsat",
    name: "Tabu search (TSAT)",
    summary: "GSAT that may not undo its latest flips, and so climbs out of a minimum.",
    options: &[
        tenure(0, "For how many flips a variable stays tabu; 0 is 0.01875 n + 2.8125."),
        OptionSpec {
            key: "focused",
            label: "Flip only in false clauses",
            help: "Choose among the variables of false clauses, and not among all.",
            kind: Flag { default: true },
        },
        CUTOFF,
        TRIES,
    ],
    start: |formula, options, seed| {
        let (tenure, focused) = (positive(options, "tenure"), options.flag("focused"));
        start(formula, StrategyConfig::Tsat(TsatConfig { tenure, focused }), options, seed)
    },
    ..GSAT
};

const PROBSAT: Algorithm = Algorithm {
    id: "probsat",
    name: "probSAT",
    summary: "Mends one random false clause; the less a flip breaks, the likelier it is.",
    options: &[
        OptionSpec {
            key: "function",
            label: "Odds of a flip",
            help: "Polynomial is (eps + break)^-cb, and exponential is cb^-break.",
            kind: Choice { default: "polynomial", choices: &["polynomial", "exponential"] },
        },
        OptionSpec {
            key: "cb",
            label: "cb",
            help: "How steeply the odds fall with each clause broken. The default suits 3-SAT.",
            kind: Number { default: 2.06, min: 1.0, max: 10.0 },
        },
        OptionSpec {
            key: "eps",
            label: "eps",
            help: "The smaller it is, the more the polynomial favours a flip that breaks nothing.",
            kind: Number { default: 0.9, min: 0.01, max: 10.0 },
        },
        CUTOFF,
        TRIES,
    ],
    start: |formula, options, seed| {
        let exponential = options.choice("function") == "exponential";
        let (cb, eps) = (options.number("cb"), options.number("eps"));
        let config = StrategyConfig::Probsat(ProbsatConfig { exponential, cb, eps });
        start(formula, config, options, seed)
    },
    ..GSAT
};

const SAPS: Algorithm = Algorithm {
    id: "saps",
    name: "SAPS",
    summary: "At a minimum, multiplies the weights of the false clauses; at times smooths them all.",
    options: &[
        OptionSpec {
            key: "alpha",
            label: "Scaling α",
            help: "What a minimum multiplies the weights of the false clauses by.",
            kind: Number { default: 1.3, min: 1.01, max: 10.0 },
        },
        OptionSpec {
            key: "rho",
            label: "Smoothing ρ",
            help: "The share of its distance from the mean that a weight keeps at a smoothing.",
            kind: Number { default: 0.8, min: 0.01, max: 1.0 },
        },
        smooth(5.0),
        noise(1.0, NOISE_AT_MINIMUM),
        period(0),
        flat(0.0),
        multiple(false),
        OptionSpec {
            key: "threshold",
            label: "Threshold of indifference",
            help: "Gains within this many mean weights of the best tie with it.",
            kind: Number { default: 0.0, min: 0.0, max: 10.0 },
        },
        CUTOFF,
        TRIES,
    ],
    example: "weights",
    start: |formula, options, seed| {
        let (alpha, rho) = (options.number("alpha"), options.number("rho"));
        let plain = weighting(SchemeConfig::Multiply { alpha, rho }, options);
        let config = WeightingConfig { threshold: options.number("threshold"), ..plain };
        start(formula, StrategyConfig::Weighting(config), options, seed)
    },
    ..GSAT
};

const PAWS: Algorithm = Algorithm {
    id: "paws",
    name: "PAWS",
    summary: "At a minimum, adds 1 to the weights of the false clauses; at times takes 1 back.",
    options: &[
        period(10),
        flat(15.0),
        smooth(0.0),
        noise(0.0, NOISE_AT_MINIMUM),
        multiple(true),
        CUTOFF,
        TRIES,
    ],
    start: |formula, options, seed| {
        let config = weighting(SchemeConfig::Add, options);
        start(formula, StrategyConfig::Weighting(config), options, seed)
    },
    ..SAPS
};

const DLM: Algorithm = Algorithm {
    id: "dlm",
    name: "DLM",
    summary: "Adds weights as PAWS does, but first searches the plateau with a tabu list.",
    options: &[
        period(10),
        OptionSpec {
            key: "flat-moves",
            label: "Flat moves in a row",
            help: "The most flat moves in a row before weights are raised.",
            kind: Integer { default: 50, min: 0, max: 1_000_000 },
        },
        tenure(50, "For how many flips a variable is barred from flat moves."),
        CUTOFF,
        TRIES,
    ],
    start: |formula, options, seed| {
        let (flat_moves, tenure) = (options.integer("flat-moves"), options.integer("tenure"));
        let config = WeightingConfig {
            scheme: SchemeConfig::Add,
            smooth: 0.0,
            period: options.integer("period"),
            flat: 0.0,
            noise: 0.0,
            multiple: true,
            threshold: 0.0,
            plateau: Some(PlateauConfig { flat_moves, tenure }),
        };
        start(formula, StrategyConfig::Weighting(config), options, seed)
    },
    ..SAPS
};

pub(super) const CUTOFF: OptionSpec = OptionSpec {
    key: "cutoff",
    label: "Steps in a try",
    help: "Flips and weight changes before a new start; 0 suits it to the formula's size.",
    kind: Integer { default: 0, min: 0, max: 1_000_000_000_000_000 },
};

pub(super) const TRIES: OptionSpec = OptionSpec {
    key: "tries",
    label: "Tries",
    help: "Starts before it gives up; 0 suits them to the formula's size.",
    kind: Integer { default: 0, min: 0, max: 1_000_000_000_000_000 },
};

const NOISE_AT_MINIMUM: &str = "How often a minimum is left by flipping any variable at all.";

const fn percentage(
    key: &'static str,
    label: &'static str,
    default: f64,
    help: &'static str,
) -> OptionSpec {
    OptionSpec { key, label, help, kind: Number { default, min: 0.0, max: 100.0 } }
}

pub(super) const fn noise(default: f64, help: &'static str) -> OptionSpec {
    percentage("noise", "Noise, %", default, help)
}

const fn flat(default: f64) -> OptionSpec {
    percentage("flat", "Flat moves, %", default, "How often a minimum is left by a level flip.")
}

const fn smooth(default: f64) -> OptionSpec {
    percentage(
        "smooth",
        "Smoothing, %",
        default,
        "How often weights sink after a raise, by chance.",
    )
}

const fn period(default: u64) -> OptionSpec {
    let help = "So many raises pass, and weights sink after the next; 0 is never.";
    let kind = Integer { default, min: 0, max: 1_000_000 };
    OptionSpec { key: "period", label: "Period", help, kind }
}

const fn tenure(default: u64, help: &'static str) -> OptionSpec {
    let kind = Integer { default, min: 0, max: 1_000_000 };
    OptionSpec { key: "tenure", label: "Tabu tenure", help, kind }
}

const fn multiple(default: bool) -> OptionSpec {
    let help = "In a tie, a variable counts once for each false clause that it is in.";
    OptionSpec { key: "multiple", label: "Multiple inclusion", help, kind: Flag { default } }
}

pub(super) fn chance(options: &Options, key: &str) -> f64 {
    options.number(key) / 100.0
}

fn positive(options: &Options, key: &str) -> Option<u64> {
    Some(options.integer(key)).filter(|&value| value > 0)
}

pub(super) fn limits(options: &Options) -> Limits {
    Limits { cutoff: positive(options, "cutoff"), tries: positive(options, "tries") }
}

fn weighting(scheme: SchemeConfig, options: &Options) -> WeightingConfig {
    WeightingConfig {
        scheme,
        smooth: chance(options, "smooth"),
        period: options.integer("period"),
        flat: chance(options, "flat"),
        noise: chance(options, "noise"),
        multiple: options.flag("multiple"),
        threshold: 0.0,
        plateau: None,
    }
}

fn start(
    formula: Arc<Formula>,
    config: StrategyConfig,
    options: &Options,
    seed: u64,
) -> Box<dyn AnyRun> {
    erase(LocalSearch::new(formula, config, limits(options), seed))
}

const EXAMPLES: &[Example] = &[
    Example { id: "valley", title: "Stuck in a valley", text: include_str!("examples/valley.cnf") },
    Example {
        id: "weights",
        title: "Filling a minimum",
        text: include_str!("examples/weights.cnf"),
    },
];
