//! Every experiment, declared once. The command line's help and the page's form read this.

use super::design::{Layout, crossed};
use super::settings::{RawSettings, refuse};
use super::{Configured, ExperimentSeries};
use super::{ExperimentAxis, ExperimentQuestion, Parameter, ParameterKind, Result};
use serde::Serialize;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Experiment {
    pub id: &'static str,
    pub name: &'static str,
    pub summary: &'static str,
    pub question: ExperimentQuestion,
    /// They include `runs`, `measure`, `max-steps`, `seed` and `formula-seed`.
    pub parameters: &'static [Parameter],
    /// The first is the defaults.
    pub presets: &'static [ExperimentPreset],
    #[serde(skip)]
    pub(super) layout: fn(&RawSettings) -> Result<Layout>,
}

/// Settings with a name, which `preset=ID` stands for.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ExperimentPreset {
    pub id: &'static str,
    pub name: &'static str,
    pub settings: &'static [(&'static str, &'static str)],
}

type Text = &'static str;

const fn preset(id: Text, name: Text, settings: &'static [(Text, Text)]) -> ExperimentPreset {
    ExperimentPreset { id, name, settings }
}

const fn whole(key: Text, label: Text, help: Text, default: Text) -> Parameter {
    Parameter { key, label, help, kind: ParameterKind::Whole, default }
}

const fn values(key: Text, label: Text, default: Text) -> Parameter {
    let help = "A list, in which FIRST..LAST:STEP is a range.";
    Parameter { key, label, help, kind: ParameterKind::Values, default }
}

const fn families(default: Text) -> Parameter {
    let help = "A list of families, each as ID or ID:KEY=VALUE:KEY=VALUE.";
    Parameter { key: "families", label: "Families", help, kind: ParameterKind::Families, default }
}

const fn algorithms(default: Text) -> Parameter {
    let help = "A list of algorithms, each as ID or ID:KEY=VALUE:KEY=VALUE.";
    let kind = ParameterKind::Algorithms;
    Parameter { key: "algorithms", label: "Algorithms", help, kind, default }
}

const fn option(help: Text, default: Text) -> Parameter {
    Parameter { key: "option", label: "Option to vary", help, kind: ParameterKind::Option, default }
}

const fn measure(default: Text) -> Parameter {
    let help = "The counter that is a run's cost, such as steps, nodes, conflicts or flips. \
                formula-variables, formula-clauses and formula-literals are the formula's size.";
    Parameter { key: "measure", label: "Measure", help, kind: ParameterKind::Measure, default }
}

const fn runs(default: Text) -> Parameter {
    whole("runs", "Runs a point", "How often each point is run.", default)
}

const fn max_steps(default: Text) -> Parameter {
    whole("max-steps", "Limit on steps", "A run is cut off here, and shown as such.", default)
}

const fn formula_seed(default: Text) -> Parameter {
    let help = "The one formula of all runs. If this is empty, each run gets a new one.";
    whole("formula-seed", "Formula seed", help, default)
}

const SEED: Parameter = whole("seed", "Seed", "The same seed gives the same runs.", "0");

/// With the formula seed 5, it is satisfiable.
const HARD_SATISFIABLE: Text = "random:variables=100:ratio=4.26";

const COUNTERS: Text = "vertex-cover:encoding=sequential,vertex-cover:encoding=totalizer,\
                        vertex-cover:encoding=sorting-network";

/// With so few edges, the bound is met at once, however large the graph.
const LOOSE_COUNTERS: Text = "vertex-cover:degree=1:encoding=sequential,\
                              vertex-cover:degree=1:encoding=totalizer,\
                              vertex-cover:degree=1:encoding=sorting-network";

pub const EXPERIMENTS: &[Experiment] = &[
    Experiment {
        id: "phase-transition",
        name: "Phase transition",
        summary: "As clauses are added, random formulas turn from satisfiable to unsatisfiable, \
                  and are hardest just there.",
        question: ExperimentQuestion::Transition,
        parameters: &[
            families("random,regular"),
            algorithms("dpll:branching=moms"),
            whole("k", "Clause length", "The literals in each clause.", "3"),
            whole("variables", "Variables", "The variables of each formula.", "100"),
            values("ratios", "Ratios", "3..5:0.125"),
            runs("100"),
            measure("nodes"),
            max_steps("2000000"),
            SEED,
            formula_seed(""),
        ],
        presets: &[
            preset("3-sat", "Uniform and regular 3-SAT", &[]),
            preset(
                "2-sat",
                "Uniform and regular 2-SAT",
                &[
                    ("algorithms", "cdcl"),
                    ("k", "2"),
                    ("variables", "2000"),
                    ("ratios", "0.7..1.5:0.05"),
                    ("measure", "steps"),
                ],
            ),
            preset(
                "greedy",
                "How far the greedy algorithm gets",
                &[
                    ("algorithms", "greedy"),
                    ("variables", "1000"),
                    ("ratios", "2..3.8:0.1"),
                    ("runs", "30"),
                ],
            ),
        ],
        layout: |given| {
            let mut series = crossed(given)?;
            for one in &mut series {
                let offered = crate::generate::generator(&one.family.id)?.options;
                for key in ["k", "variables"] {
                    let is_set = one.family.options.iter().any(|(own, _)| own == key);
                    if !is_set && offered.iter().any(|spec| spec.key == key) {
                        one.family = one.family.clone().with(key, given.text(key));
                    }
                }
            }
            let axis = ExperimentAxis::new(&series, &["ratio"], given.values("ratios")?)?;
            Ok((series, Some(axis)))
        },
    },
    Experiment {
        id: "run-lengths",
        name: "Run lengths",
        summary: "One run says little. Many show which is better, and whether that is chance.",
        question: ExperimentQuestion::Distribution,
        parameters: &[
            families(HARD_SATISFIABLE),
            algorithms("saps,paws"),
            runs("300"),
            measure("flips"),
            max_steps("200000"),
            SEED,
            formula_seed("5"),
        ],
        presets: &[
            preset("weights", "SAPS and PAWS", &[]),
            preset("noise", "GSAT and WalkSAT", &[("algorithms", "gsat,walksat"), ("runs", "100")]),
            preset(
                "cores",
                "Static branching, adaptive branching and core search",
                &[
                    ("families", "inference:size=300"),
                    ("algorithms", "clause-tree:preset=paper,abr:preset=paper,acs:preset=paper"),
                    ("runs", "21"),
                    ("measure", "steps"),
                    ("max-steps", "500000"),
                    ("formula-seed", ""),
                ],
            ),
        ],
        layout: |given| match crossed(given)? {
            series if series.len() < 2 => refuse("name two algorithms or two families".to_owned()),
            series => Ok((series, None)),
        },
    },
    Experiment {
        id: "sweep",
        name: "Option sweep",
        summary: "The same runs at each value of one option show how much it matters.",
        question: ExperimentQuestion::Sweep,
        parameters: &[
            families(HARD_SATISFIABLE),
            algorithms("walksat"),
            option("An option of the algorithms, or else of the families.", "noise"),
            Parameter {
                help: "A list, in which FIRST..LAST:STEP is a range. Empty is every choice.",
                ..values("values", "Values", "0..100:10")
            },
            runs("31"),
            measure("flips"),
            max_steps("200000"),
            SEED,
            formula_seed("5"),
        ],
        presets: &[
            preset("noise", "The noise of WalkSAT", &[]),
            preset(
                "branching",
                "The branching rules of DPLL",
                &[
                    ("families", "random:variables=60"),
                    ("algorithms", "dpll"),
                    ("option", "branching"),
                    ("values", ""),
                    ("measure", "nodes"),
                    ("formula-seed", ""),
                ],
            ),
        ],
        layout: |given| {
            let series = crossed(given)?;
            let axis =
                ExperimentAxis::new(&series, &[given.text("option")], given.values("values")?)?;
            Ok((series, Some(axis)))
        },
    },
    Experiment {
        id: "growth",
        name: "Growth with size",
        summary: "The cost of algorithms as formulas grow. On this logarithmic scale, a straight \
                  line is exponential growth.",
        question: ExperimentQuestion::Growth,
        parameters: &[
            families("myopic-hard"),
            algorithms("myopic:rule=guc,myopic:rule=unit-clause,myopic:rule=ordered"),
            option("The option that is the size. If this is empty, size or variables.", ""),
            values("sizes", "Sizes", "10..80:10"),
            runs("31"),
            measure("nodes"),
            max_steps("2000000"),
            SEED,
            formula_seed(""),
        ],
        presets: &[
            preset("myopic", "Myopic DPLL on its hard family", &[]),
            preset(
                "drunk",
                "Drunk DPLL on its hard family",
                &[
                    ("families", "drunk-hard"),
                    ("algorithms", "drunk,dpll"),
                    ("sizes", "6..20:2"),
                    ("runs", "11"),
                ],
            ),
            preset(
                "pigeonhole",
                "Search and diagrams on pigeons",
                &[
                    ("families", "pigeonhole"),
                    ("algorithms", "dpll,cdcl,zres"),
                    ("sizes", "3..8"),
                    ("runs", "1"),
                    ("measure", "steps"),
                ],
            ),
            preset(
                "tabu",
                "A tabu search as the guide of DP",
                &[
                    ("families", "counter"),
                    ("algorithms", "dpll:branching=ffis,dp-tsat,dp-tsat:preset=paper"),
                    ("option", "steps"),
                    ("sizes", "6..16:2"),
                    ("runs", "5"),
                ],
            ),
            preset(
                "diamonds",
                "Rings of diamonds, ordered and shuffled",
                &[
                    (
                        "families",
                        "diamonds:unique=true:heavier=second,diamonds:unique=true:heavier=random",
                    ),
                    ("algorithms", "smt-dl:preset=paper,smt-dl:transitivity=true"),
                    ("sizes", "4..14:2"),
                    ("runs", "5"),
                    ("measure", "steps"),
                ],
            ),
        ],
        layout: |given| {
            let series = crossed(given)?;
            let keys = match given.text("option") {
                "" => &["size", "variables"][..],
                key => &[key],
            };
            let axis = ExperimentAxis::new(&series, keys, given.values("sizes")?)?;
            Ok((series, Some(axis)))
        },
    },
    Experiment {
        id: "encodings",
        name: "Encodings",
        summary: "Search on a problem itself, against the same search on its Boolean encodings, \
                  as the domain grows.",
        question: ExperimentQuestion::Growth,
        parameters: &[
            families(
                "colouring:vertices=30:encoding=unary-unary,\
                 colouring:vertices=30:encoding=enhanced-binary,\
                 colouring:vertices=30:encoding=unary-binary",
            ),
            algorithms("walksat:noise=20"),
            option("The size of the domain. If this is empty, domain or colours.", ""),
            values("sizes", "Domain sizes", "3..10"),
            runs("21"),
            measure("flips"),
            max_steps("200000"),
            SEED,
            formula_seed(""),
        ],
        presets: &[
            preset("colouring", "Graph colouring", &[]),
            preset(
                "random",
                "Random non-Boolean CNF",
                &[
                    // The binary encodings pass the limit on literals by a domain of 8.
                    (
                        "families",
                        "random-nb:planted=true:encoding=unary-unary,\
                         random-nb:planted=true:encoding=unary-binary",
                    ),
                    ("sizes", "2,4,8,16"),
                ],
            ),
        ],
        layout: |given| {
            let mut series = crossed(given)?;
            if series.len() == 6 {
                return refuse("direct search leaves room for 5 other series".to_owned());
            }
            let (label, family) = ("nb-walksat".to_owned(), series[0].family.clone());
            let algorithm = Configured { id: label.clone(), options: Vec::new() };
            series.insert(0, ExperimentSeries { label, family, algorithm });
            let keys = match given.text("option") {
                "" => &["domain", "colours"][..],
                key => &[key],
            };
            let axis = ExperimentAxis::new(&series, keys, given.values("sizes")?)?;
            Ok((series, Some(axis)))
        },
    },
    Experiment {
        id: "cardinality",
        name: "Cardinality encodings",
        summary: "One bound in four encodings: their sizes, and the search that they cost, as the \
                  problem grows.",
        question: ExperimentQuestion::Growth,
        parameters: &[
            families(
                "vertex-cover:encoding=pairwise,vertex-cover:encoding=sequential,\
                 vertex-cover:encoding=totalizer,vertex-cover:encoding=sorting-network",
            ),
            algorithms("cdcl"),
            values("sizes", "Sizes", "4..18:2"),
            runs("1"),
            measure("formula-clauses"),
            max_steps("2000000"),
            SEED,
            formula_seed(""),
        ],
        presets: &[
            preset("clauses", "Clauses", &[]),
            preset("variables", "Variables", &[("measure", "formula-variables")]),
            preset(
                "large",
                "Clauses, for bounds too large for pairs",
                &[("families", LOOSE_COUNTERS), ("sizes", "20..300:40")],
            ),
            preset(
                "conflicts",
                "Conflicts",
                &[
                    ("families", COUNTERS),
                    ("sizes", "10..50:10"),
                    ("runs", "15"),
                    ("measure", "conflicts"),
                ],
            ),
        ],
        layout: |given| {
            let series = crossed(given)?;
            let axis =
                ExperimentAxis::new(&series, &["size", "variables"], given.values("sizes")?)?;
            Ok((series, Some(axis)))
        },
    },
];
