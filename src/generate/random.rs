//! The random families.

use crate::formula::{Formula, Lit, Var};
use crate::step::Random;
use std::ops::Range;

const SUBTHEORY: usize = 5;

/// `k` different variables out of `range`, with random signs.
pub fn draw(k: usize, range: Range<usize>, random: &mut Random) -> Vec<Lit> {
    let mut literals: Vec<Lit> = Vec::with_capacity(k);
    while literals.len() < k {
        let var = Var::from_index(range.start + random.below(range.len()));
        if literals.iter().all(|lit| lit.var() != var) {
            literals.push(var.lit(random.coin()));
        }
    }
    literals
}

pub fn shuffle<T>(items: &mut [T], random: &mut Random) {
    for last in (1..items.len()).rev() {
        items.swap(last, random.below(last + 1));
    }
}

/// Clauses that say that an odd number of the three are true.
pub fn add_parity(formula: &mut Formula, [a, b, c]: [Lit; 3]) {
    for clause in [[a, b, c], [!a, !b, c], [!a, b, !c], [a, !b, !c]] {
        formula.add_clause(clause);
    }
}

pub fn uniform(k: usize, variables: usize, clauses: usize, random: &mut Random) -> Formula {
    let mut formula: Formula = (0..clauses).map(|_| draw(k, 0..variables, random)).collect();
    formula.declare_variables(variables);
    formula
}

pub fn affine(variables: usize, equations: usize, random: &mut Random) -> Formula {
    let mut formula = Formula::new();
    formula.declare_variables(variables);
    for _ in 0..equations {
        let literals = draw(3, 0..variables, random);
        add_parity(&mut formula, [literals[0], literals[1], literals[2]]);
    }
    formula
}

/// ¬(l₁ ↔ (l₂ ↔ … lₖ)), with a further variable for each ↔. The chain is valid because every
/// variable is in it an even number of times.
pub fn biconditional(variables: usize, random: &mut Random) -> Formula {
    let mut chain = Vec::new();
    for var in Var::all(variables) {
        chain.extend(std::iter::repeat_n(var.lit(true), if random.coin() { 4 } else { 2 }));
    }
    shuffle(&mut chain, random);
    let (mut formula, mut tail) = (Formula::new(), chain[0]);
    for (index, &lit) in chain[1..].iter().enumerate() {
        let longer = Var::from_index(variables + index).lit(true);
        add_parity(&mut formula, [lit, tail, longer]);
        tail = longer;
    }
    formula.add_clause([!tail]);
    formula
}

/// Each subtheory shares one binary clause with the one before it.
pub fn chains(subtheories: usize, clauses: usize, random: &mut Random) -> Formula {
    let mut formula = Formula::new();
    formula.declare_variables(SUBTHEORY * subtheories);
    let own = |index: usize| SUBTHEORY * index..SUBTHEORY * (index + 1);
    for index in 0..subtheories {
        if index > 0 {
            formula.add_clause([index - 1, index].map(|side| draw(1, own(side), random)[0]));
        }
        for _ in 0..clauses {
            formula.add_clause(draw(3, own(index), random));
        }
    }
    formula
}
