//! Chains of resolutions as a snapshot shows them, and that of the present conflict.

use super::{Analysis, Explain, ImplicationGraph};
use satscope_core::formula::{ClauseId, Lit, Var};
use serde::Serialize;
use std::collections::BTreeSet;

const MAX_LITERALS: usize = 24;
/// Of a longer chain, the first resolutions are left out.
const MAX_RESOLUTIONS: usize = 100;
const MAX_UIPS: usize = 6;

/// A clause in the order of its variables, without repeats.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ShownClause {
    /// Its number in the clause list, if it is there.
    pub clause: Option<ClauseId>,
    /// Its number among the lemmas of a refutation, from 1.
    pub lemma: Option<usize>,
    /// The first of its literals.
    pub literals: Vec<Lit>,
    pub length: usize,
}

impl ShownClause {
    pub(crate) fn new(clause: Option<ClauseId>, literals: &BTreeSet<Lit>) -> Self {
        let (length, literals) = (literals.len(), literals.iter().take(MAX_LITERALS).copied());
        Self { clause, lemma: None, literals: literals.collect(), length }
    }
}

/// The clause so far is resolved `with` another on `pivot`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Resolution {
    pub with: ShownClause,
    pub pivot: Var,
    pub resolvent: ShownClause,
    /// The literals that the solver leaves out of the resolvent, since they are false at level 0.
    pub fixed: Vec<Lit>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Derivation {
    /// The clause that it starts from, or else what the `omitted` resolutions made of that.
    pub start: ShownClause,
    pub omitted: usize,
    pub resolutions: Vec<Resolution>,
}

impl Derivation {
    /// Shows the last `most` of the steps, each a pivot and the clause to resolve with. A resolvent
    /// goes without the literals that are `fixed`.
    pub(crate) fn new(
        (mut start, mut clause): (ShownClause, BTreeSet<Lit>),
        steps: &mut dyn ExactSizeIterator<Item = (Var, (ShownClause, BTreeSet<Lit>))>,
        most: usize,
        is_fixed: &dyn Fn(Lit) -> bool,
    ) -> Self {
        let (omitted, mut resolutions) = (steps.len().saturating_sub(most), Vec::new());
        for (place, (pivot, (with, literals))) in steps.enumerate() {
            let new = if place == 0 { &clause | &literals } else { literals };
            let (fixed, kept): (Vec<Lit>, Vec<Lit>) = new.iter().partition(|&&lit| is_fixed(lit));
            clause.extend(kept);
            for lit in fixed.iter().chain(&[pivot.lit(true), pivot.lit(false)]) {
                clause.remove(lit);
            }
            let resolvent = ShownClause::new(None, &clause);
            if place < omitted {
                start = resolvent;
            } else {
                let fixed = fixed.into_iter().take(MAX_LITERALS).collect();
                resolutions.push(Resolution { with, pivot, resolvent, fixed });
            }
        }
        Self { start, omitted, resolutions }
    }

    /// As far as the analysis has come.
    pub(crate) fn of_conflict(solver: &dyn Explain, analysis: &Analysis) -> Option<Self> {
        let shown = |(id, literals): (ClauseId, &[Lit])| {
            let literals = literals.iter().copied().collect();
            (ShownClause::new(Some(id), &literals), literals)
        };
        let reason = |&var: &Var| (var, shown(solver.reason(var).expect("it was resolved on")));
        let is_fixed = |lit: Lit| solver.trail().level_of(lit.var()) == 0;
        let mut steps = analysis.resolved.iter().map(reason);
        Some(Self::new(shown(solver.conflict()?), &mut steps, MAX_RESOLUTIONS, &is_fixed))
    }
}

/// Where the cut would stand if analysis went on to a unique implication point, with no minimising.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct UipCut {
    /// The true literal there.
    pub uip: Lit,
    pub clause: ShownClause,
    /// The level at which the clause would be unit.
    pub jump: u32,
    pub lbd: usize,
    /// The graph's nodes on the conflict's side.
    pub resolved: Vec<Var>,
}

impl UipCut {
    /// From the first UIP to the decision, of which a long list has only the first few and the last.
    pub(crate) fn all(solver: &dyn Explain, graph: &ImplicationGraph) -> Vec<Self> {
        let (trail, mut cuts) = (solver.trail(), Vec::new());
        let level_of = |lit: &Lit| trail.level_of(lit.var());
        let (mut clause, mut resolved, mut open) = (BTreeSet::new(), Vec::new(), 0);
        let mut joining = solver.conflict().map_or(&[][..], |(_, literals)| literals);
        for &lit in trail.at_level(trail.level()).iter().rev() {
            let is_new = |other: &&Lit| trail.is_false(**other) && level_of(other) > 0;
            for other in std::mem::take(&mut joining).iter().filter(is_new) {
                open += usize::from(clause.insert(*other) && level_of(other) == trail.level());
            }
            if !clause.contains(&!lit) {
                continue;
            }
            if open == 1 {
                let levels: BTreeSet<u32> = clause.iter().map(level_of).collect();
                cuts.truncate(MAX_UIPS - 1);
                cuts.push(Self {
                    uip: lit,
                    clause: ShownClause::new(None, &clause),
                    jump: levels.iter().rev().nth(1).copied().unwrap_or(0),
                    lbd: levels.len(),
                    resolved: resolved.clone(),
                });
            }
            let Some((_, reason)) = solver.reason(lit.var()) else { break };
            clause.remove(&!lit);
            (joining, open) = (reason, open - 1);
            resolved
                .extend(graph.nodes.iter().any(|node| node.literal == lit).then_some(lit.var()));
        }
        cuts
    }
}
