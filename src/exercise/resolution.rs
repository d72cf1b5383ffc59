//! The smallest tree-like resolution refutation of a tiny formula.

use crate::formula::{ClauseId, Formula, Lit, Var};

/// Every order of the variables is tried, so there can only be few.
const MAX_VARIABLES: usize = 5;

/// Resolvents are numbered on from the formula's clauses.
pub struct Resolution {
    pub premises: [ClauseId; 2],
    pub resolvent: Vec<Lit>,
}

/// In order, ending with the empty clause. There are none if the formula is satisfiable or too large.
pub fn refute(formula: &Formula) -> Vec<Resolution> {
    let mut steps = Vec::new();
    if formula.variables() <= MAX_VARIABLES && smallest_tree(formula, &mut Vec::new()).is_some() {
        derive(formula, &mut Vec::new(), &mut steps);
    }
    steps
}

fn false_clause(formula: &Formula, path: &[Lit]) -> Option<ClauseId> {
    formula.ids().find(|&id| formula.clause(id).iter().all(|&lit| path.contains(&!lit)))
}

/// The fewest branchings that leave a false clause at each leaf below `path`, and the variable of
/// the first. A tree of branchings, read from its leaves up, is a refutation.
fn smallest_tree(formula: &Formula, path: &mut Vec<Lit>) -> Option<(usize, Option<Var>)> {
    if false_clause(formula, path).is_some() {
        return Some((0, None));
    }
    let mut best = None;
    for var in Var::all(formula.variables()) {
        if path.iter().any(|lit| lit.var() == var) {
            continue;
        }
        let mut size = 1;
        for value in [false, true] {
            path.push(var.lit(value));
            let below = smallest_tree(formula, path);
            path.pop();
            size += below?.0;
        }
        if best.is_none_or(|(least, _)| size < least) {
            best = Some((size, Some(var)));
        }
    }
    best
}

/// A clause that `path` makes false. In a smallest tree both branches need their variable, so the
/// two clauses from below always resolve on it.
fn derive(
    formula: &Formula,
    path: &mut Vec<Lit>,
    steps: &mut Vec<Resolution>,
) -> (ClauseId, Vec<Lit>) {
    let Some((_, Some(pivot))) = smallest_tree(formula, path) else {
        let id = false_clause(formula, path).expect("a leaf has one");
        return (id, formula.clause(id).to_vec());
    };
    let [(left, first), (right, second)] = [false, true].map(|value| {
        path.push(pivot.lit(value));
        let derived = derive(formula, path, steps);
        path.pop();
        derived
    });
    let literals = Var::all(formula.variables()).flat_map(|var| [var.lit(true), var.lit(false)]);
    let resolvent: Vec<Lit> = literals
        .filter(|lit| lit.var() != pivot && (first.contains(lit) || second.contains(lit)))
        .collect();
    let premises = [left.min(right), left.max(right)];
    steps.push(Resolution { premises, resolvent: resolvent.clone() });
    (ClauseId::from_index(formula.len() + steps.len() - 1), resolvent)
}
