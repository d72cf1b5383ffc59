use super::OptionKind::{Choice, Flag, Integer};
use super::{Algorithm, Example, Family, OptionSpec, erase};
use crate::catalogue::option_set::{OptionSet, option_set};
use crate::formula::Formula;
use crate::smt::Script;
use crate::solvers::smt::{Pruning, Reason, Reduction, Smt, SmtConfig};

const fn switch(key: &'static str, label: &'static str, help: &'static str) -> OptionSpec {
    OptionSpec { key, label, help, kind: Flag { default: true } }
}

pub(super) const SEARCH: OptionSpec = OptionSpec {
    key: "search",
    label: "Search",
    help: "The CDCL of the textbook, or the tuned one, which is faster on hard problems.",
    kind: Choice { default: "textbook", choices: &["textbook", "tuned"] },
};

const TRANSITIVITY: OptionSpec = OptionSpec {
    key: "transitivity",
    label: "Atoms for transitivity",
    help: "First add atoms that bypass the links of chains of equations and differences.",
    kind: Flag { default: false },
};

/// What `auto` sets where it stands for a problem's own algorithm: the options for speed, on a
/// script that is larger than a teaching example.
pub fn auto_options(formula: &Formula) -> &'static [(&'static str, &'static str)] {
    match formula.origin_as::<Script>() {
        Some(script) if !script.is_classroom_size() => &[
            ("search", "tuned"),
            ("transitivity", "true"),
            ("rewriting", "true"),
            ("path-deduction", "true"),
        ],
        _ => &[],
    }
}

const TSAT_OPTIONS: OptionSet<SmtConfig> = option_set![
    switch(
        "is2",
        "IS₂ preprocessing",
        "First add clauses between constraints on the same two variables.",
    ) => pairs,
    switch(
        "early-pruning",
        "Early pruning",
        "Check the constraints before each decision, not only at the end.",
    ) => pruning = |on| if on { Pruning::Full } else { Pruning::Off },
    OptionSpec {
        key: "reduction",
        label: "Model reduction",
        help: "Drop from a complete valuation the constraints that are in no clause, or all that can be spared.",
        kind: Choice { default: "none", choices: &["none", "triggering", "minimisation"] },
    } => reduction = |name| match name {
        "triggering" => Reduction::Triggering,
        "minimisation" => Reduction::Minimisation,
        _ => Reduction::None,
    },
    OptionSpec {
        key: "reason",
        label: "Best reason",
        help: "The negative cycle to learn from: the first found, the one with fewest edges, or the earliest assigned.",
        kind: Choice { default: "shortest", choices: &["first", "shortest", "shallowest"] },
    } => reason = |name| match name {
        "shortest" => Reason::Shortest,
        "shallowest" => Reason::Shallowest,
        _ => Reason::First,
    },
    SEARCH => tuned = |search: &str| search == "tuned",
    TRANSITIVITY => transitivity,
    super::presets::PRESET,
];

const DIFFERENCE_LOGIC: Algorithm = Algorithm {
    id: "smt-dl",
    name: "Difference logic (TSAT++)",
    summary: "CDCL over constraints x − y ≤ c, where each negative cycle becomes a clause.",
    complete: true,
    proofs: false,
    options: TSAT_OPTIONS.specs,
    example: "negative-cycle",
    start: |formula, options, _| {
        erase(Smt::new(formula, (TSAT_OPTIONS.apply)(options, SmtConfig::PLAIN)))
    },
};

const MATHSAT_OPTIONS: OptionSet<SmtConfig> = option_set![
    OptionSpec {
        key: "early-pruning",
        label: "Early pruning",
        help: "Ask the theory before each decision. Weakened, it then takes integers for reals.",
        kind: Choice { default: "weakened", choices: &["weakened", "full", "off"] },
    } => pruning = |name| match name {
        "weakened" => Pruning::Weakened,
        "full" => Pruning::Full,
        _ => Pruning::Off,
    },
    switch(
        "learning",
        "Theory-driven learning",
        "Keep the clause of each conflict of the theory.",
    ) => learning,
    switch(
        "backjumping",
        "Theory-driven backjumping",
        "Blame only the literals that cause a conflict, not all that the theory holds.",
    ) => backjumping,
    switch(
        "deduction",
        "Theory-driven deduction",
        "Assign the equations that congruence closure settles.",
    ) => deduction,
    switch(
        "pure-filtering",
        "Filter pure literals",
        "Keep from the theory the literals that are in no clause.",
    ) => pure_filtering,
    switch(
        "deduced-filtering",
        "Filter deduced literals",
        "Keep from the theory the literals that its own clauses implied.",
    ) => deduced_filtering,
    switch(
        "static-learning",
        "Static learning",
        "First add clauses between bounds on one sum, and against negative triangles.",
    ) => pairs,
    switch(
        "clustering",
        "Clustering",
        "Solve apart the groups of atoms that share no unknown.",
    ) => clustering,
    switch(
        "equality-layer",
        "Equality layer",
        "Try congruence closure on equations between numbers too.",
    ) => equality_layer,
    switch("difference-layer", "Difference layer", "Try Bellman-Ford before the simplex.") => difference_layer,
    switch("cuts", "Cuts", "Mix Gomory's cuts with the branches on integers.") => cuts,
    OptionSpec {
        key: "branch-limit",
        label: "Branch limit",
        help: "Branches and cuts before Fourier-Motzkin elimination is first tried.",
        kind: Integer { default: 50, min: 0, max: 1_000_000 },
    } => branch_limit,
    SEARCH => tuned = |search: &str| search == "tuned",
    TRANSITIVITY => transitivity,
    OptionSpec {
        key: "rewriting",
        label: "Rewriting",
        help: "Push comparisons into each ite, and solve the checks of a long script in batches.",
        kind: Flag { default: false },
    } => rewriting,
    OptionSpec {
        key: "path-deduction",
        label: "Deduction from paths",
        help: "Assign the bounds that shortest paths imply, where the graph is small and dense.",
        kind: Flag { default: false },
    } => paths,
];

const LAYERED: Algorithm = Algorithm {
    id: "smt",
    name: "Layered theories (MathSAT)",
    summary: "CDCL over equations and linear constraints, asking the cheapest theory solver first.",
    complete: true,
    proofs: false,
    options: MATHSAT_OPTIONS.specs,
    example: "feasible-region",
    start: |formula, options, seed| {
        let config = (MATHSAT_OPTIONS.apply)(options, SmtConfig::PLAIN);
        // Static learning is both kinds of lemma.
        erase(Smt::new(formula, SmtConfig { triangles: config.pairs, seed, ..config }))
    },
};

pub const FAMILY: Family = Family {
    name: "Modulo theories",
    algorithms: &[DIFFERENCE_LOGIC, LAYERED],
    examples: &[
        Example {
            id: "negative-cycle",
            title: "A negative cycle",
            text: include_str!("examples/negative-cycle.smt2"),
        },
        Example { id: "job-shop", title: "Job shop", text: include_str!("examples/job-shop.smt2") },
        Example {
            id: "feasible-region",
            title: "A feasible region",
            text: include_str!("examples/feasible-region.smt2"),
        },
        Example {
            id: "congruence",
            title: "Congruence",
            text: include_str!("examples/congruence.smt2"),
        },
        Example {
            id: "four-layers",
            title: "Four layers",
            text: include_str!("examples/four-layers.smt2"),
        },
    ],
};
