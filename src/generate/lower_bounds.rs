//! The satisfiable families of Alekhnovich, Hirsch and Itsykson, "Exponential Lower Bounds for the
//! Running Time of DPLL Algorithms on Satisfiable Formulas" (2005). Each has exactly one model.

use super::random::{add_parity, draw, shuffle};
use crate::formula::{Formula, Lit, Var};
use crate::step::Random;

/// Φ(b) of section 3: Ax = b modulo 2, for a random b and an invertible A with three ones in each
/// row. Random rows are kept while they are independent, which takes four variables or more.
pub fn against_myopic(variables: usize, random: &mut Random) -> Formula {
    let mut formula = Formula::new();
    // By its first one: each kept row, less a sum of earlier ones.
    let mut basis: Vec<Option<Vec<u32>>> = vec![None; variables];
    while formula.len() < 4 * variables {
        let literals = draw(3, 0..variables, random);
        let mut row = vec![0u32; variables.div_ceil(32)];
        for column in literals.iter().map(|lit| lit.var().index()) {
            row[column / 32] |= 1 << (column % 32);
        }
        while let Some(word) = row.iter().position(|&bits| bits != 0) {
            match &mut basis[32 * word + row[word].trailing_zeros() as usize] {
                Some(kept) => row.iter_mut().zip(kept).for_each(|(bits, other)| *bits ^= *other),
                free => {
                    *free = Some(row);
                    add_parity(&mut formula, [literals[0], literals[1], literals[2]]);
                    break;
                }
            }
        }
    }
    formula
}

/// Hₙ of section 4: copies of (G ∨ x₁) ∧ … ∧ (G ∨ xₙ) for a hard unsatisfiable G. All true is the
/// model, and any variable that is made false leaves G to be refuted.
pub fn against_drunk(variables: usize, copies: usize, random: &mut Random) -> Formula {
    let (hard, mut formula) = (tseitin(variables, random), Formula::new());
    for copy in 0..copies {
        let moved = |lit: Lit| {
            Var::from_index(copy * variables + lit.var().index()).lit(lit == lit.var().lit(true))
        };
        for clause in hard.clauses() {
            let literals = || clause.iter().copied();
            // A clause that has some xⱼ is in G ∨ xⱼ as it is, and subsumes its other forms.
            if literals().any(|lit| lit == lit.var().lit(true)) {
                formula.add_clause(literals().map(moved));
                continue;
            }
            for var in Var::all(variables).filter(|var| !clause.contains(&var.lit(false))) {
                formula.add_clause(literals().chain([var.lit(true)]).map(moved));
            }
        }
    }
    formula
}

/// Tseitin's contradiction on a graph of degree four, made of random round trips: an odd number of
/// the edges at vertex 0 are true, and an even number at each other.
fn tseitin(edges: usize, random: &mut Random) -> Formula {
    let vertices = edges / 2;
    let (mut trip, mut at): (Vec<usize>, _) = ((0..vertices).collect(), vec![Vec::new(); vertices]);
    for edge in Var::all(edges) {
        let place = edge.index() % vertices;
        if place == 0 {
            shuffle(&mut trip, random);
        }
        at[trip[place]].push(edge);
        at[trip[(place + 1) % vertices]].push(edge);
    }
    let mut formula = Formula::new();
    for (vertex, edges) in at.iter().enumerate() {
        let is_wrong = |values: &u32| (values.count_ones() % 2 == 1) != (vertex == 0);
        for values in (0..1 << edges.len()).filter(is_wrong) {
            formula.add_clause(edges.iter().zip(0..).map(|(e, bit)| e.lit(values >> bit & 1 == 0)));
        }
    }
    formula
}
