use super::OptionKind::{Flag, Integer};
use super::option_set::unless_zero;
use super::{Algorithm, Example, Family, OptionSpec, Options, erase};
use crate::solvers::maxsat::{MaxSat, OllConfig, SoftWeightingConfig};

pub const FAMILY: Family =
    Family { name: "MaxSAT", algorithms: &[OLL, WEIGHTING, BOTH], examples: EXAMPLES };

const STRATIFY: OptionSpec = OptionSpec {
    key: "stratify",
    label: "Heavy clauses first",
    help: "Assume the heavy soft clauses first, and lighter ones only once those have a model.",
    kind: Flag { default: OllConfig::DEFAULT.stratify },
};

const MINIMISE: OptionSpec = OptionSpec {
    key: "minimise",
    label: "Minimise cores",
    help: "Try each core without each of its members, within a budget.",
    kind: Flag { default: OllConfig::DEFAULT.minimise },
};

const CUTOFF: OptionSpec = OptionSpec {
    key: "cutoff",
    label: "Flips without a gain",
    help: "The local search stops after so many flips with no cheaper solution. 0 suits the formula.",
    kind: Integer { default: 0, min: 0, max: (1 << 53) - 1 },
};

fn oll(options: &Options) -> Option<OllConfig> {
    let mut config = OllConfig::DEFAULT;
    (config.stratify, config.minimise) = (options.flag(STRATIFY.key), options.flag(MINIMISE.key));
    Some(config)
}

fn weighting(options: &Options) -> Option<SoftWeightingConfig> {
    let mut config = SoftWeightingConfig::DEFAULT;
    config.cutoff = unless_zero(options.integer(CUTOFF.key));
    Some(config)
}

const OLL: Algorithm = Algorithm {
    id: "oll",
    name: "Core-guided MaxSAT",
    summary: "Assumes every soft clause, and pays for each unsatisfiable core: the lower bound rises.",
    complete: true,
    proofs: false,
    options: &[STRATIFY, MINIMISE],
    example: "wishes",
    start: |formula, options, seed| erase(MaxSat::new(formula, oll(options), None, seed)),
};

const WEIGHTING: Algorithm = Algorithm {
    id: "maxsat-weighting",
    name: "MaxSAT by clause weighting",
    summary: "Local search that adds weight to false clauses, hard and soft: the upper bound falls.",
    complete: false,
    proofs: false,
    options: &[CUTOFF],
    example: "guards",
    start: |formula, options, seed| erase(MaxSat::new(formula, None, weighting(options), seed)),
};

const BOTH: Algorithm = Algorithm {
    id: "maxsat",
    name: "MaxSAT from both sides",
    summary: "Cores and local search take turns until the two bounds meet.",
    complete: true,
    proofs: false,
    options: &[STRATIFY, MINIMISE, CUTOFF],
    example: "guards",
    start: |formula, options, seed| {
        erase(MaxSat::new(formula, oll(options), weighting(options), seed))
    },
};

const EXAMPLES: &[Example] = &[
    Example { id: "wishes", title: "Wishes that clash", text: include_str!("examples/wishes.txt") },
    Example {
        id: "guards",
        title: "The cheapest guards",
        text: include_str!("examples/guards.wcnf"),
    },
];
