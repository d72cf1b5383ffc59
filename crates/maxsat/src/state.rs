//! What the pictures show of a MaxSAT run.

use crate::event::{CostTerm, MAX_LISTED};
use crate::oll::{Oll, Term};
use crate::solver::MaxSat;
use satscope_core::formula::{ClauseId, Cost, Formula, Lit};
use satscope_core::step::Curve;
use serde::Serialize;

/// So many fit on a slide.
const MAX_SOFT: usize = 12;
const MAX_COUNTERS: usize = 12;
/// Where soft clauses are left out, more counters would only add edges that lead nowhere.
const MAX_COUNTERS_OF_PART: usize = 3;
const MAX_LITERALS: usize = 3;
const MAX_WEIGHTS: usize = 120;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct MaxSatState {
    pub lower: Cost,
    /// The cost of the best solution so far.
    pub upper: Option<Cost>,
    /// By step. Each has a point where it changed.
    pub lower_curve: Curve,
    pub upper_curve: Curve,
    /// How many soft clauses there are, and how many terms of counters.
    pub soft: usize,
    pub counters: usize,
    /// In a core-guided search, soft clauses in order and then counters. Where there are many, they
    /// are the present core, the latest counters and what those count.
    pub terms: Vec<TermPicture>,
    /// In a local search, the first clauses.
    pub weights: Vec<SearchWeight>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct TermPicture {
    pub term: CostTerm,
    /// Its weight at first, and what the cores have left of that.
    pub weight: Cost,
    pub left: Cost,
    pub assumed: bool,
    pub hardened: bool,
    /// Whether it is in the core that has been found and not yet relaxed.
    pub in_core: bool,
    /// A clause's first literals, or the first terms that a counter counts, and how many there are.
    pub literals: Vec<Lit>,
    pub inputs: Vec<CostTerm>,
    pub size: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct SearchWeight {
    pub clause: ClauseId,
    /// None for a hard clause.
    pub cost: Option<Cost>,
    pub weight: i64,
    pub falsified: bool,
}

impl MaxSatState {
    pub(crate) fn of(solver: &MaxSat) -> Self {
        let MaxSat { formula, bounds, oll, weighting, .. } = solver;
        let cost = |clause| formula.weights()?.of(clause).map(Cost);
        let mut weights = Vec::new();
        if let Some(engine) = weighting.as_ref().map(|search| &search.engine) {
            weights.extend(formula.ids().take(MAX_WEIGHTS).map(|clause| SearchWeight {
                clause,
                cost: cost(clause),
                weight: engine.weight(clause),
                falsified: engine.is_falsified(clause) || formula.clause(clause).is_empty(),
            }));
        }
        let soft = formula.weights().map_or(0, |weights| weights.soft().count());
        Self {
            lower: Cost(bounds.lower),
            upper: bounds.upper.map(Cost),
            lower_curve: solver.lower_curve.clone(),
            upper_curve: solver.upper_curve.clone(),
            soft,
            counters: oll.as_ref().map_or(0, |oll| oll.terms.len() - soft),
            terms: oll.as_ref().map_or_else(Vec::new, |oll| terms(oll, soft, formula)),
            weights,
        }
    }
}

fn terms(oll: &Oll, soft: usize, formula: &Formula) -> Vec<TermPicture> {
    let most = if soft > MAX_SOFT { MAX_COUNTERS_OF_PART } else { MAX_COUNTERS };
    let latest =
        (oll.terms.len().saturating_sub(most).max(soft)..oll.terms.len()).map(|it| it as u32);
    let counted = latest.clone().rev().flat_map(|index| match oll.terms[index as usize].name {
        CostTerm::Counter { counter, .. } => &oll.counters[counter as usize - 1].inputs[..],
        CostTerm::Clause { .. } => &[],
    });
    let mut shown = Vec::new();
    for index in oll.core.iter().chain(counted).copied().chain(0..soft as u32) {
        if shown.len() == MAX_SOFT {
            break;
        } else if (index as usize) < soft && !shown.contains(&index) {
            shown.push(index);
        }
    }
    shown.sort_unstable();
    shown.extend(latest);
    let picture = |index: u32| {
        let own @ Term { name, weight: left, .. } = &oll.terms[index as usize];
        let (weight, literals, inputs) = match *name {
            CostTerm::Clause { clause } => {
                let weight = formula.weights().and_then(|weights| weights.of(clause));
                (Cost(weight.unwrap_or(0)), formula.clause(clause), &[][..])
            }
            CostTerm::Counter { counter, .. } => {
                let counter = &oll.counters[counter as usize - 1];
                (Cost(counter.weight), &[][..], &counter.inputs[..])
            }
        };
        TermPicture {
            term: *name,
            weight,
            left: Cost(*left),
            assumed: oll.is_assumed(own),
            hardened: own.is_hardened,
            in_core: oll.core.contains(&index),
            inputs: inputs.iter().take(MAX_LISTED).map(|&it| oll.terms[it as usize].name).collect(),
            literals: literals.iter().take(MAX_LITERALS).copied().collect(),
            size: inputs.len() + literals.len(),
        }
    };
    shown.into_iter().map(picture).collect()
}
