//! The implication graph, read from the reasons on the trail.

use super::{Cause, Explain};
use satscope_core::formula::{ClauseId, Lit, Var};
use serde::Serialize;

/// A trail up to this long is drawn whole.
const MAX_NODES: usize = 36;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct GraphNode {
    pub literal: Lit,
    pub level: u32,
    pub cause: Cause,
    pub reason: Option<ClauseId>,
    /// The nodes whose literals made the reason unit.
    pub from: Vec<Lit>,
    /// Whether it has further antecedents, which are left out.
    pub partial: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct GraphConflict {
    pub clause: ClauseId,
    pub from: Vec<Lit>,
    pub partial: bool,
}

/// Of a long trail, only the nodes nearest to where the solver is at work.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ImplicationGraph {
    /// In the order of the trail.
    pub nodes: Vec<GraphNode>,
    pub conflict: Option<GraphConflict>,
}

impl ImplicationGraph {
    /// `pivot` is the variable last resolved on, which has to be in the picture.
    pub fn read(solver: &impl Explain, pivot: Option<Var>) -> Self {
        let shown = choose(solver, pivot);
        let edges = |clause: &[Lit], into: Option<Var>| {
            let antecedents = || clause.iter().filter(|lit| Some(lit.var()) != into);
            let mut from: Vec<Lit> =
                antecedents().filter(|lit| shown.contains(&lit.var())).map(|&lit| !lit).collect();
            from.sort_unstable();
            (from, antecedents().any(|lit| !shown.contains(&lit.var())))
        };
        let node = |&literal: &Lit| {
            let var = literal.var();
            let reason = solver.reason(var);
            let (from, partial) = edges(reason.map_or(&[], |(_, clause)| clause), Some(var));
            let (level, cause) = (solver.trail().level_of(var), solver.cause(var));
            GraphNode { literal, level, cause, reason: reason.map(|(id, _)| id), from, partial }
        };
        let on_trail = solver.trail().literals().iter().rev();
        let mut nodes: Vec<_> =
            on_trail.filter(|lit| shown.contains(&lit.var())).take(shown.len()).map(node).collect();
        nodes.reverse();
        let conflict = solver.conflict().map(|(clause, literals)| {
            let (from, partial) = edges(literals, None);
            GraphConflict { clause, from, partial }
        });
        Self { nodes, conflict }
    }
}

fn choose(solver: &impl Explain, pivot: Option<Var>) -> Vec<Var> {
    let trail = solver.trail().literals();
    if trail.len() <= MAX_NODES {
        return trail.iter().map(|lit| lit.var()).collect();
    }
    let roots = solver.conflict().map_or(&trail[trail.len() - 1..], |(_, clause)| clause);
    let shown = ancestors(solver, roots);
    match pivot {
        Some(pivot) if !shown.contains(&pivot) => ancestors(solver, &[pivot.lit(true)]),
        _ => shown,
    }
}

/// Breadth first from `roots`, through the reasons of the current level only: that is where
/// conflict analysis looks.
fn ancestors(solver: &impl Explain, roots: &[Lit]) -> Vec<Var> {
    let is_current = |var| solver.trail().level_of(var) == solver.trail().level();
    let mut found = Vec::new();
    let mut clause = roots;
    for next in 0.. {
        let vars = || clause.iter().map(|lit| lit.var());
        for var in vars().filter(|&var| is_current(var)).chain(vars()) {
            if found.len() < MAX_NODES && !found.contains(&var) {
                found.push(var);
            }
        }
        let Some(&var) = found.get(next) else { break };
        clause = solver.reason(var).filter(|_| is_current(var)).map_or(&[], |(_, clause)| clause);
    }
    found
}
