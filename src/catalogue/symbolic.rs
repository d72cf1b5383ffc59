use super::OptionKind::{Choice, Flag, Limit, Order};
use super::{Algorithm, Example, Family, OptionSpec, Options, erase};
use crate::formula::Formula;
use crate::solvers::order::{Heuristic, TieBreak};
use crate::solvers::symbolic::{Config, MAX_NODES, Method, OrderRule, Symbolic};
use crate::step::AnyRun;
use std::sync::Arc;

pub const FAMILY: Family =
    Family { name: "Symbolic", algorithms: &[BM, BE, ZRES], examples: EXAMPLES };

const ORDER: OptionSpec = OptionSpec {
    key: "order",
    label: "Variable order",
    help: "How the variables are ranked. A list starts at the lowest rank; the rest follow it.",
    kind: Order { default: Heuristic::Mcs.name(), choices: &Heuristic::NAMES },
};

const TIE_BREAK: OptionSpec = OptionSpec {
    key: "tie-break",
    label: "Tie-break",
    help: "Which of equally good variables the order takes, by their unranked neighbours.",
    kind: Choice { default: TieBreak::MinDegree.name(), choices: &TieBreak::NAMES },
};

const BUDGET: OptionSpec = OptionSpec {
    key: MAX_NODES,
    label: "Node budget",
    help: "The nodes of all diagrams together, at about 40 bytes each. Then it gives up.",
    kind: Limit { default: 4_000_000, min: 16, max: 20_000_000 },
};

const BDD_OPTIONS: &[OptionSpec] = &[
    ORDER,
    TIE_BREAK,
    OptionSpec {
        key: "quantify",
        label: "Early quantification",
        help: "Without it, the BDD of all models is built, and they are counted.",
        kind: Flag { default: true },
    },
    OptionSpec {
        key: "root",
        label: "Rank at the root",
        help: "Which end of the order is at the top of the BDD.",
        kind: Choice { default: "highest", choices: &["highest", "lowest"] },
    },
    BUDGET,
];

const BM: Algorithm = Algorithm {
    id: "bdd-bm",
    name: "BDD, Bouquet's method",
    summary: "Conjoins clusters of clauses into one BDD, and quantifies each variable when it can.",
    complete: true,
    proofs: true,
    options: BDD_OPTIONS,
    example: "clusters",
    start: |formula, options, _| start(Method::Bouquet, formula, options),
};

const BE: Algorithm = Algorithm {
    id: "bdd-be",
    name: "BDD, bucket elimination",
    summary: "Conjoins only what holds a variable, quantifies it, and passes the BDD on.",
    start: |formula, options, _| start(Method::Buckets, formula, options),
    ..BM
};

const ZRES: Algorithm = Algorithm {
    id: "zres",
    name: "ZRes",
    summary: "Resolves one variable away at a time, on a ZDD that holds all the clauses.",
    complete: true,
    proofs: false,
    options: &[
        ORDER,
        TIE_BREAK,
        OptionSpec {
            key: "unit-preference",
            label: "Unit clauses first",
            help: "The variable of a unit clause is eliminated ahead of its turn.",
            kind: Flag { default: true },
        },
        BUDGET,
    ],
    example: "resolution",
    start: |formula, options, _| start(Method::Zres, formula, options),
};

fn start(method: Method, formula: Arc<Formula>, options: &Options) -> Box<dyn AnyRun> {
    let order = match options.variables("order") {
        Some(listed) => OrderRule::Own(listed),
        None => OrderRule::Heuristic(Heuristic::named(options.choice("order")).expect("listed")),
    };
    let bdd = method != Method::Zres;
    let config = Config {
        method,
        order,
        tie_break: TieBreak::named(options.choice("tie-break")).expect("a listed rule"),
        max_nodes: options.integer(MAX_NODES) as usize,
        quantify: !bdd || options.flag("quantify"),
        lowest_at_root: bdd && options.choice("root") == "lowest",
        unit_preference: !bdd && options.flag("unit-preference"),
    };
    erase(Symbolic::new(formula, config))
}

const EXAMPLES: &[Example] = &[
    Example {
        id: "clusters",
        title: "Clusters and buckets",
        text: include_str!("examples/clusters.cnf"),
    },
    Example {
        id: "twins",
        title: "The order decides the size",
        text: include_str!("examples/twins.txt"),
    },
    Example {
        id: "resolution",
        title: "Resolved to the empty clause",
        text: include_str!("examples/resolution.cnf"),
    },
    Example {
        id: "parity",
        title: "Many clauses, few nodes",
        text: include_str!("examples/parity.cnf"),
    },
];
