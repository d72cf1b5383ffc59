//! Regular random k-SAT, in which all literals occur equally often, or as nearly as can be
//! (Boufkhad, Dubois, Interian and Selman, "Regular Random k-SAT: Properties of Balanced Formulas",
//! 2005). Copies of the literals are shuffled and dealt out into clauses.

use super::random::shuffle;
use crate::formula::{Formula, Lit, Var};
use crate::step::Random;

/// `k` must not exceed `variables`.
pub fn regular(k: usize, variables: usize, clauses: usize, random: &mut Random) -> Formula {
    let mut copies = copies(k, variables, clauses, random);
    shuffle(&mut copies, random);
    for slot in 0..copies.len() {
        separate(&mut copies, k, slot, random);
    }
    let mut formula: Formula = copies.chunks(k).map(<[Lit]>::to_vec).collect();
    formula.declare_variables(variables);
    formula
}

/// Each literal ⌊r⌋ times, and random ones once more, to fill the clauses.
fn copies(k: usize, variables: usize, clauses: usize, random: &mut Random) -> Vec<Lit> {
    let mut literals: Vec<Lit> =
        Var::all(variables).flat_map(|var| [var.lit(true), var.lit(false)]).collect();
    let degree = k * clauses / literals.len();
    let mut copies = literals.repeat(degree);
    if 2 * degree + 2 > clauses {
        // A variable with both literals once more would have to be in some clause twice.
        literals = Var::all(variables).map(|var| var.lit(random.coin())).collect();
    }
    shuffle(&mut literals, random);
    copies.extend(&literals[..k * clauses - copies.len()]);
    copies
}

/// Swaps the literal at `slot` into other clauses until its variable is not earlier in its own.
///
/// Every swap lowers the number of repeats. There always is one: some clause lacks the variable,
/// and that clause either repeats another or has one that this clause lacks.
fn separate(copies: &mut [Lit], k: usize, slot: usize, random: &mut Random) {
    let count = |among: &[Lit], of: Lit| among.iter().filter(|lit| lit.var() == of.var()).count();
    let clause = |slot: usize| slot - slot % k..slot - slot % k + k;
    while count(&copies[clause(slot).start..slot], copies[slot]) > 0 {
        let other = random.below(copies.len());
        let (here, there) = (&copies[clause(slot)], &copies[clause(other)]);
        if count(there, copies[slot]) == 0
            && (count(here, copies[other]) == 0 || count(there, copies[other]) > 1)
        {
            copies.swap(slot, other);
        }
    }
}
