//! Johannsen's two classes of formula in which elimination is a question of paths in a graph.
//!
//! The paper asks only which clauses stay. The lengths of the paths give the rounds too.

use super::trial::is_pure;
use crate::formula::{ClauseId, Lit};
use crate::solvers::search::Residual;

/// The round of what is never deleted. Others count from 1.
pub const NEVER: u32 = u32::MAX;

/// The head of the edge that a clause with `!lit` gives `lit`. A unit clause is its own head.
pub fn implied(residual: &Residual, lit: Lit, clause: ClauseId) -> Lit {
    let mut literals = residual.clauses().clause(clause).iter().copied();
    literals.find(|&other| other != !lit).unwrap_or(!lit)
}

/// By literal of a 2-CNF: the vertices on the longest path from it in the implication graph, or
/// [`NEVER`] where it reaches a cycle.
pub fn heights(residual: &Residual) -> Vec<u32> {
    const UNSEEN: u32 = 0;
    let mut heights = vec![UNSEEN; 2 * residual.trail().variables()];
    // A vertex, how many of its edges are done, and the greatest height at their heads.
    let mut path: Vec<(Lit, usize, u32)> = Vec::new();
    for root in 0..heights.len() {
        path.extend((heights[root] == UNSEEN).then_some((Lit::from_index(root), 0, 0)));
        while let Some((lit, done, greatest)) = path.last_mut() {
            // To come back to a vertex of the path is to close a cycle.
            heights[lit.index()] = NEVER;
            let Some(&clause) = residual.clauses_with(!*lit).get(*done) else {
                heights[lit.index()] = greatest.saturating_add(1);
                path.pop();
                continue;
            };
            let head = implied(residual, *lit, clause);
            match heights[head.index()] {
                UNSEEN => path.push((head, 0, 0)),
                height => (*done, *greatest) = (*done + 1, height.max(*greatest)),
            }
        }
    }
    heights
}

/// Theorem 6, by clause of a 2-CNF: it stays just if each of its literals reaches a cycle.
pub fn by_cycles(residual: &Residual) -> Vec<u32> {
    let heights = heights(residual);
    let lowest = |clause: &[Lit]| clause.iter().map(|lit| heights[lit.index()]).min();
    residual.clauses().clauses().map(|clause| lowest(clause).unwrap_or(NEVER)).collect()
}

/// The clauses that hold the negation of one of this one's literals.
pub fn neighbours(residual: &Residual, id: ClauseId) -> impl Iterator<Item = ClauseId> {
    residual.clauses().clause(id).iter().flat_map(|&lit| residual.clauses_with(!lit)).copied()
}

/// Theorem 5, by clause, where no variable occurs more than twice: it stays just if no clause of
/// its component is tagged, by holding a pure literal.
pub fn by_components(residual: &Residual) -> Vec<u32> {
    let clauses = residual.clauses();
    let is_tagged = |&id: &ClauseId| clauses.clause(id).iter().any(|&lit| is_pure(residual, lit));
    let mut queue: Vec<ClauseId> = clauses.ids().filter(is_tagged).collect();
    let mut rounds = vec![NEVER; clauses.len()];
    queue.iter().for_each(|id| rounds[id.index()] = 1);
    let mut visited = 0;
    while let Some(&id) = queue.get(visited) {
        visited += 1;
        for next in neighbours(residual, id) {
            if rounds[next.index()] == NEVER {
                rounds[next.index()] = rounds[id.index()] + 1;
                queue.push(next);
            }
        }
    }
    rounds
}
