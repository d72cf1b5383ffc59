mod cdcl;
mod guided;
mod restricted;
mod tuned;

pub use cdcl::CDCL;
pub(super) use tuned::STRUCTURE_AFTER;

use super::OptionKind::{Choice, Flag};
use super::{Algorithm, Example, Family, OptionSpec, erase};
use crate::solvers::search::dpll::{Branching, Dpll, DpllConfig};

pub const FAMILY: Family = Family {
    name: "Tree search",
    algorithms: &[
        BACKTRACK,
        DPLL,
        CDCL,
        tuned::CDCL_TUNED,
        guided::LOOKAHEAD,
        guided::DP_TSAT,
        restricted::DRUNK,
        restricted::MYOPIC,
        restricted::GREEDY,
    ],
    examples: EXAMPLES,
};

const fn pure_literals(default: bool) -> OptionSpec {
    OptionSpec {
        key: "pure-literals",
        label: "Pure literals",
        help: "Set a literal whose negation is in no open clause, without branching.",
        kind: Flag { default },
    }
}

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
        pure_literals(false),
    ],
    example: "pruning",
    start: |formula, options, seed| {
        let branching = Branching::named(options.choice("branching")).expect("a listed rule");
        let pure_literals = options.flag("pure-literals");
        erase(Dpll::new(formula, DpllConfig { propagate: true, pure_literals, branching }, seed))
    },
};

const EXAMPLES: &[Example] = &[
    Example {
        id: "party",
        title: "Who comes to the party?",
        text: include_str!("../examples/party.txt"),
    },
    Example {
        id: "pruning",
        title: "Propagation prunes",
        text: include_str!("../examples/pruning.cnf"),
    },
    Example {
        id: "backjump",
        title: "A jump over a level",
        text: include_str!("../examples/backjump.cnf"),
    },
    Example {
        id: "labelled",
        title: "A textbook's labelled clauses",
        text: include_str!("../examples/labelled.txt"),
    },
    Example {
        id: "crossroads",
        title: "Six ways to turn back",
        text: include_str!("../examples/crossroads.cnf"),
    },
    Example {
        id: "backbone",
        title: "Look before you branch",
        text: include_str!("../examples/backbone.cnf"),
    },
    Example {
        id: "kernel",
        title: "A contradiction in hiding",
        text: include_str!("../examples/kernel.cnf"),
    },
    Example {
        id: "wrong-turn",
        title: "One wrong toss",
        text: include_str!("../examples/wrong-turn.cnf"),
    },
    Example {
        id: "equations",
        title: "Equations with one solution",
        text: include_str!("../examples/equations.cnf"),
    },
    Example {
        id: "balanced",
        title: "Every literal equally often",
        text: include_str!("../examples/balanced.cnf"),
    },
    Example {
        id: "simplify",
        title: "Simplified away",
        text: include_str!("../examples/simplify.cnf"),
    },
    Example {
        id: "pigeons",
        title: "Four pigeons, three holes",
        text: include_str!("../examples/pigeons.txt"),
    },
    Example {
        id: "distribution",
        title: "A law, proved through Tseitin",
        text: include_str!("../examples/distribution.txt"),
    },
];
