//! The algorithms of the papers on lower bounds and on regular formulas.

use crate::catalogue::OptionKind::Choice;
use crate::catalogue::{Algorithm, OptionSpec, erase};
use crate::solvers::search::dpll::Branching;
use crate::solvers::search::restricted::{Myopia, Restricted, Restriction};

pub const DRUNK: Algorithm = Algorithm {
    id: "drunk",
    name: "Drunk DPLL",
    summary: "Picks each variable with care, and tosses a coin for its value.",
    complete: true,
    proofs: true,
    options: &[
        OptionSpec {
            key: "branching",
            label: "Branching rule",
            help: "How the next variable is picked.",
            kind: Choice { default: "moms", choices: &["moms", "ffis", "first", "random"] },
        },
        super::pure_literals(true),
    ],
    example: "wrong-turn",
    start: |formula, options, seed| {
        let branching = Branching::named(options.choice("branching")).expect("a listed rule");
        let pure_literals = options.flag("pure-literals");
        erase(Restricted::new(formula, Restriction::Drunk(branching), pure_literals, seed))
    },
};

pub const MYOPIC: Algorithm = Algorithm {
    id: "myopic",
    name: "Myopic DPLL",
    summary: "Decides after reading the signs of one clause at most.",
    complete: true,
    proofs: true,
    options: &[
        OptionSpec {
            key: "rule",
            label: "Rule",
            help: "A literal of a shortest clause (guc), any literal (unit-clause), or the first.",
            kind: Choice { default: "guc", choices: &Myopia::NAMES },
        },
        super::pure_literals(true),
    ],
    example: "equations",
    start: |formula, options, seed| {
        let rule = Myopia::named(options.choice("rule")).expect("a listed rule");
        let pure_literals = options.flag("pure-literals");
        erase(Restricted::new(formula, Restriction::Myopic(rule), pure_literals, seed))
    },
};

pub const GREEDY: Algorithm = Algorithm {
    id: "greedy",
    name: "Greedy",
    summary: "Makes the most frequent literal true, propagates, and never turns back.",
    complete: false,
    proofs: false,
    options: &[],
    example: "balanced",
    start: |formula, _, seed| erase(Restricted::new(formula, Restriction::Greedy, false, seed)),
};
