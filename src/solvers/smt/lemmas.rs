//! Clauses that arithmetic makes valid, found before the search: TSAT++'s IS₂ (Section 4.1 of its
//! paper) and MathSAT's static learning (Section 4.6 of its).

use super::difference::Edge;
use crate::formula::{Lit, Var};
use crate::smt::abstraction::Abstraction;
use crate::smt::{Delta, Table};
use satscope_core::sort;

/// How many paths of two edges are looked at for each edge, on average.
const PATHS_PER_EDGE: usize = 50;

/// Each bound on a quantity implies the next weaker one. By unit propagation these few clauses do
/// all that one for every inconsistent pair would. Pairs of variables before `first` are left out.
pub fn pairs(atoms: &Abstraction, first: usize) -> Vec<Vec<Lit>> {
    let literals = (0..atoms.occurs.len()).map(Lit::from_index);
    let upper =
        |lit| atoms.bound(lit).filter(|bound| bound.upper).map(|b| (b.quantity, b.limit, lit));
    let mut bounds: Vec<_> = literals.filter_map(upper).collect();
    sort::ascending(&mut bounds);
    let is_new = |lit: Lit| lit.var() >= Var::from_index(first);
    let neighbours = bounds.windows(2).filter(|pair| pair[0].0 == pair[1].0);
    let clauses = neighbours.map(|pair| vec![!pair[0].2, pair[1].2]);
    clauses.filter(|clause| clause.iter().any(|&lit| is_new(lit))).collect()
}

/// Clauses against negative cycles of three literals that occur: at most one for each edge.
pub fn triangles(atoms: &Abstraction) -> Vec<Vec<Lit>> {
    let literals =
        (0..atoms.occurs.len()).map(Lit::from_index).filter(|lit| atoms.occurs[lit.index()]);
    let edges: Vec<(Lit, Edge)> =
        literals.filter_map(|lit| Some((lit, Edge::of(atoms, atoms.bound(lit)?)?))).collect();
    let mut leaving = vec![Vec::new(); atoms.quantities.len() + 2];
    let mut between: Table<[u32; 2], Vec<usize>> = Table::default();
    for (index, (_, edge)) in edges.iter().enumerate() {
        leaving[edge.from as usize].push(index);
        between.entry([edge.from, edge.to]).or_default().push(index);
    }
    let (mut clauses, mut budget) = (Vec::new(), PATHS_PER_EDGE * edges.len());
    for (first, a) in &edges {
        for (second, b) in leaving[a.to as usize].iter().map(|&index| &edges[index]) {
            let closing = between.get(&[b.to, a.from]).map_or(&[][..], Vec::as_slice);
            match budget.checked_sub(1 + closing.len()) {
                Some(left) if clauses.len() < edges.len() => budget = left,
                _ => return clauses,
            }
            // Each triangle is met once, from its lowest corner. Its weakest third side will do.
            if a.from < a.to.min(b.to) {
                let path = a.weight.plus(&b.weight);
                let sides = closing.iter().map(|&index| &edges[index]);
                let negative = sides.filter(|(_, c)| path.plus(&c.weight) < Delta::ZERO);
                let weakest = negative.max_by_key(|(_, c)| &c.weight);
                clauses.extend(weakest.map(|(third, _)| vec![!*first, !*second, !*third]));
            }
        }
    }
    clauses
}
