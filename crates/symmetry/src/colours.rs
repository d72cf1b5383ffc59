//! A first look at whether a formula can have many symmetries, in a fraction of the memory that its
//! graph takes. Each literal gets a hash of the clauses that it is in, and those of their literals,
//! and so on. No symmetry exchanges literals with different hashes.

use satscope_core::formula::{Formula, Lit, Var};

const ROUNDS: usize = 6;

fn mix(value: u32) -> u32 {
    let spread = value.wrapping_add(1).wrapping_mul(0x9e37_79b9);
    let spread = (spread ^ spread >> 15).wrapping_mul(0x85eb_ca6b);
    spread ^ spread >> 13
}

/// `false` where over half of the variables are like no other. It costs about a tick a literal.
pub fn may_be_symmetric(formula: &Formula) -> bool {
    let mut uses = vec![0u8; 2 * formula.used_variables()];
    formula.literals().iter().for_each(|l| uses[l.index()] = uses[l.index()].saturating_add(1));
    let uses_of = |var: Var| [true, false].map(|value| uses[var.lit(value).index()]);
    let variables: Vec<Var> =
        Var::all(formula.used_variables()).filter(|&var| uses_of(var) != [0, 0]).collect();
    // Split clauses hide their symmetries until they are joined.
    if 8 * variables.iter().filter(|&&var| uses_of(var) == [1, 1]).count() > variables.len() {
        return true;
    }
    let mut colours = vec![0u32; uses.len()];
    (0..ROUNDS).all(|_| {
        let negation = |index| mix(!colours[(!Lit::from_index(index)).index()]);
        let mut next: Vec<u32> = (0..colours.len()).map(negation).collect();
        for clause in formula.clauses() {
            let sum = clause.iter().fold(0, |sum, lit| mix(colours[lit.index()]).wrapping_add(sum));
            clause
                .iter()
                .for_each(|lit| next[lit.index()] = next[lit.index()].wrapping_add(mix(sum)));
        }
        colours = next;
        let both = |var: &Var| [true, false].map(|value| mix(colours[var.lit(value).index()]));
        let mut sorted: Vec<u32> =
            variables.iter().map(both).map(|[a, b]| a.wrapping_add(b)).collect();
        sorted.sort_unstable();
        2 * sorted.chunk_by(u32::eq).filter(|alike| alike.len() == 1).count() <= variables.len()
    })
}
