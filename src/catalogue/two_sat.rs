use super::{Algorithm, Example, Family, erase};
use crate::solvers::two_sat::{ID, TwoSat};

pub const FAMILY: Family = Family { name: "2-SAT", algorithms: &[TWO_SAT], examples: EXAMPLES };

const TWO_SAT: Algorithm = Algorithm {
    id: ID,
    name: "2-SAT by components",
    summary: "For clauses of two literals: finds the literals that imply each other, with no guessing.",
    complete: true,
    proofs: true,
    options: &[],
    example: "implications",
    start: |formula, _, _| erase(TwoSat::new(formula)),
};

const EXAMPLES: &[Example] = &[
    Example {
        id: "implications",
        title: "Literals that imply each other",
        text: include_str!("examples/implications.cnf"),
    },
    Example {
        id: "contradictory-cycle",
        title: "A literal that implies its negation",
        text: include_str!("examples/contradictory-cycle.cnf"),
    },
];
