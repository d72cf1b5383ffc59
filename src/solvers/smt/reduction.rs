//! Model reduction (Armando and others, "The SAT-based Approach to Separation Logic", 2005,
//! Section 4.3): a part of a valuation that satisfies the clauses may be consistent where the whole
//! is not.

use super::config::Reduction;
use crate::formula::{Formula, Lit, Normaliser};
use crate::smt::abstraction::Abstraction;

/// The bounds of a complete `trail` that the theory has to see. Lemmas are valid, so only the
/// clauses of `formula` count.
pub fn reduce(how: Reduction, formula: &Formula, atoms: &Abstraction, trail: &[Lit]) -> Vec<Lit> {
    let mut kept: Vec<Lit> = trail.to_vec();
    kept.retain(|&lit| atoms.bound(lit).is_some() && atoms.occurs[lit.index()]);
    if how != Reduction::Minimisation {
        return kept;
    }
    let mut clauses_of: Vec<Option<Vec<usize>>> = vec![None; atoms.occurs.len()];
    trail.iter().for_each(|lit| clauses_of[lit.index()] = Some(Vec::new()));
    let (mut supports, mut normaliser) =
        (vec![0u32; formula.len()], Normaliser::new(atoms.meanings.len()));
    for (index, clause) in formula.clauses().enumerate() {
        for lit in normaliser.normalise(clause).unwrap_or_default() {
            if let Some(clauses) = &mut clauses_of[lit.index()] {
                clauses.push(index);
                supports[index] += 1;
            }
        }
    }
    // The latest go first, so that a conflict among the rest is shallow.
    kept.reverse();
    kept.retain(|lit| {
        let clauses = clauses_of[lit.index()].as_ref().expect("on the trail");
        let needed = clauses.iter().any(|&clause| supports[clause] == 1);
        if !needed {
            clauses.iter().for_each(|&clause| supports[clause] -= 1);
        }
        needed
    });
    kept.reverse();
    kept
}
