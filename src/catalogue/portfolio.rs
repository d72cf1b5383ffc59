use super::OptionKind::{Flag, Integer};
use super::{Algorithm, Family, OptionSpec, Options, erase, search};
use crate::formula::Formula;
use crate::solvers::portfolio::{Lane, Portfolio, PortfolioConfig, Techniques};
use crate::step::AnyRun;
use std::sync::Arc;

pub const FAMILY: Family = Family {
    name: "Portfolio",
    algorithms: &[Algorithm {
        id: "auto",
        name: "Automatic",
        summary: "Tuned CDCL, local search, look-ahead and BDDs, shared out to suit the formula.",
        complete: true,
        proofs: true,
        options: &[
            OptionSpec {
                key: "plain-conflicts",
                label: "Simple solver first, in conflicts",
                help: "How long plain CDCL has a formula of up to 500 clauses to itself.",
                kind: Integer { default: 1000, min: 0, max: 1_000_000 },
            },
            OptionSpec {
                key: "first-turn",
                label: "Length of the first turn",
                help: "The work of the first turn, in ticks. Later ones are longer.",
                kind: Integer { default: 100_000, min: 1, max: 1_000_000 },
            },
            search::STRUCTURE_AFTER,
            OptionSpec {
                key: "symmetry",
                label: "Break symmetries",
                help: "Let a further CDCL solve the formula with its symmetries broken.",
                kind: Flag { default: true },
            },
            OptionSpec {
                key: "exchange",
                label: "Workers share clauses",
                help: "On several threads or workers, let each pass its best clauses to the others.",
                kind: Flag { default: true },
            },
        ],
        example: search::CDCL.example,
        start: |formula, options, seed| start_lane(formula, options, seed, Lane::ONLY),
    }],
    examples: &[],
};

/// The part of `auto` that runs on one thread of several.
pub fn start_lane(
    formula: Arc<Formula>,
    options: &Options,
    seed: u64,
    lane: Lane,
) -> Box<dyn AnyRun> {
    let config = PortfolioConfig {
        plain_conflicts: options.integer("plain-conflicts"),
        first_turn: options.integer("first-turn"),
        lane,
        seed: seed + ((lane.index as u64) << 53),
    };
    let techniques = Techniques {
        structure_after: Some(options.integer(search::STRUCTURE_AFTER.key)),
        symmetry: options.flag("symmetry"),
        exchange: options.flag("exchange"),
    };
    erase(Portfolio::with_techniques(formula, config, techniques))
}
