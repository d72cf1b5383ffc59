use super::OptionKind::{Choice, Integer, Number};
use super::presets::PRESET;
use super::{Algorithm, Example, Family, OptionSpec, Options, erase};
use crate::solvers::clause_tree::{AcsConfig, ClauseRule, ClauseTree, ClauseTreeConfig};
use crate::solvers::clause_tree::{Contraction, Ending, Expansion, LiteralOrder};

/// Up to here the preset `auto` means `lesson`. The papers' values would show no core at all.
const MAX_LESSON_CLAUSES: usize = 40;
const PENALTY: u64 = 10;

pub const FAMILY: Family =
    Family { name: "Clause-based trees", algorithms: &[CLAUSE_TREE, ABR, ACS], examples: EXAMPLES };

const ORDER: OptionSpec = OptionSpec {
    key: "order",
    label: "Order of branches",
    help: "First the literal whose variable is most in binary clauses, or as in the file.",
    kind: Choice { default: "binary", choices: &["binary", "file"] },
};

const P: OptionSpec = OptionSpec {
    key: "p",
    label: "Penalty p",
    help: "How many visits a failure counts as, in a clause's hardness.",
    kind: Integer { default: PENALTY, min: 0, max: 1000 },
};

const CLAUSE_TREE: Algorithm = Algorithm {
    id: "clause-tree",
    name: "Clause-based tree",
    summary: "Branches on the shortest clause, with one branch for each of its free literals.",
    complete: true,
    proofs: true,
    options: &[ORDER, PRESET],
    example: "clause-branches",
    start: |formula, options, _| {
        let (rule, order) = (ClauseRule::Shortest, order(options));
        erase(ClauseTree::new(
            formula,
            ClauseTreeConfig { rule, order, penalty: PENALTY, acs: None },
        ))
    },
};

const ABR: Algorithm = Algorithm {
    id: "abr",
    name: "Adaptive branching",
    summary: "Branches on the hardest clause: the one that the search has met and failed on most.",
    complete: true,
    proofs: true,
    options: &[P, ORDER, PRESET],
    example: "hard-clauses",
    start: |formula, options, _| erase(ClauseTree::new(formula, adaptive(options, None))),
};

const ACS: Algorithm = Algorithm {
    id: "acs",
    name: "Adaptive Core Search",
    summary: "Solves a core of hard clauses, which grows when satisfied and shrinks when too hard.",
    complete: true,
    proofs: true,
    options: &[
        OptionSpec {
            key: "preset",
            label: "Preset",
            help: "For solving, small cores, lessons or the paper; auto is lesson up to 40 clauses.",
            kind: Choice {
                default: "auto",
                choices: &["auto", "solve", "core", "lesson", "paper"],
            },
        },
        P,
        OptionSpec {
            key: "d",
            label: "Branches d (0: preset)",
            help: "Branches of the first phase, on the whole formula; 0 is the preset's.",
            kind: Integer { default: 0, min: 0, max: 1_000_000_000 },
        },
        OptionSpec {
            key: "b",
            label: "Branches b (0: preset)",
            help: "Branches that a core gets before it contracts; 0 is the preset's.",
            kind: Integer { default: 0, min: 0, max: 1_000_000_000 },
        },
        OptionSpec {
            key: "c",
            label: "Percent c (0: preset)",
            help: "The percentage of clauses that a change of the core picks; 0 is the preset's.",
            kind: Number { default: 0.0, min: 0.0, max: 100.0 },
        },
        OptionSpec {
            key: "expansion",
            label: "Expansion",
            help: "Bruni adds c % of the rest, false ones first; Bruni and Sassano, all false ones.",
            kind: Choice { default: "preset", choices: &["preset", "bruni", "bruni-sassano"] },
        },
        OptionSpec {
            key: "contraction",
            label: "Contraction",
            help: "Keep the hardest c % of the core, as the papers do, or drop the easiest c %.",
            kind: Choice {
                default: "preset",
                choices: &["preset", "keep-hardest", "drop-easiest"],
            },
        },
        OptionSpec {
            key: "ending",
            label: "What makes it end",
            help: "Intensify after r rebuilds, as the papers do, or let b grow at each contraction.",
            kind: Choice { default: "preset", choices: &["preset", "intensify", "grow"] },
        },
        OptionSpec {
            key: "r",
            label: "Rebuilds r",
            help: "Rebuilds of the assignment before the search intensifies, if it does.",
            kind: Integer { default: 500, min: 0, max: 10_000 },
        },
        OptionSpec {
            key: "growth",
            label: "Growth of b (0: preset)",
            help: "The percentage by which b grows, if it does; 0 is the preset's.",
            kind: Integer { default: 0, min: 0, max: 1000 },
        },
        OptionSpec {
            key: "early-refutation",
            label: "If the first phase refutes",
            help: "End there, or go on to look for a small core.",
            kind: Choice { default: "preset", choices: &["preset", "end", "go-on"] },
        },
        ORDER,
    ],
    example: "breathing-core",
    start: |formula, options, _| {
        let acs = acs(options, formula.len());
        erase(ClauseTree::new(formula, adaptive(options, Some(acs))))
    },
};

fn order(options: &Options) -> LiteralOrder {
    if options.choice("order") == "file" { LiteralOrder::File } else { LiteralOrder::Binary }
}

fn adaptive(options: &Options, acs: Option<AcsConfig>) -> ClauseTreeConfig {
    let (order, penalty) = (order(options), options.integer("p"));
    ClauseTreeConfig { rule: ClauseRule::Hardest, order, penalty, acs }
}

fn acs(options: &Options, clauses: usize) -> AcsConfig {
    let preset = match options.choice("preset") {
        "core" => AcsConfig::for_cores(clauses),
        "lesson" => AcsConfig::for_lessons(),
        "paper" => AcsConfig {
            first_branches: 300,
            branches: 10_000,
            expansion: Expansion::BruniSassano,
            ..AcsConfig::for_solving(clauses)
        },
        "auto" if clauses <= MAX_LESSON_CLAUSES => AcsConfig::for_lessons(),
        _ => AcsConfig::for_solving(clauses),
    };
    let given = |key| Some(options.integer(key)).filter(|&value| value > 0);
    AcsConfig {
        first_branches: given("d").unwrap_or(preset.first_branches),
        branches: given("b").unwrap_or(preset.branches),
        percent: Some(options.number("c")).filter(|&c| c > 0.0).unwrap_or(preset.percent),
        rebuilds: options.integer("r"),
        growth: given("growth").unwrap_or(preset.growth),
        expansion: match options.choice("expansion") {
            "bruni" => Expansion::Bruni,
            "bruni-sassano" => Expansion::BruniSassano,
            _ => preset.expansion,
        },
        contraction: match options.choice("contraction") {
            "keep-hardest" => Contraction::KeepHardest,
            "drop-easiest" => Contraction::DropEasiest,
            _ => preset.contraction,
        },
        ending: match options.choice("ending") {
            "intensify" => Ending::Intensify,
            "grow" => Ending::Grow,
            _ => preset.ending,
        },
        always_core: match options.choice("early-refutation") {
            "preset" => preset.always_core,
            choice => choice == "go-on",
        },
    }
}

const EXAMPLES: &[Example] = &[
    Example {
        id: "clause-branches",
        title: "A branch for each literal",
        text: include_str!("examples/clause-branches.cnf"),
    },
    Example {
        id: "hard-clauses",
        title: "Hard clauses rise",
        text: include_str!("examples/hard-clauses.cnf"),
    },
    Example {
        id: "breathing-core",
        title: "A core that breathes",
        text: include_str!("examples/breathing-core.cnf"),
    },
];
