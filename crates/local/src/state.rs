//! What a snapshot shows of a local search at present.

use super::LocalSearch;
use super::event::FlipCandidate;
use super::heat::WeightPicture;
use super::landscape::Landscape;
use satscope_core::formula::{ClauseId, Lit, Var};
use satscope_core::step::Curve;
use serde::Serialize;

const MAX_FLIPS: usize = 60;
const MAX_CLAUSES: usize = 24;
const MAX_LITERALS: usize = 12;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct FalseClause {
    pub id: ClauseId,
    /// The first dozen, without repeats.
    pub literals: Vec<Lit>,
    pub length: usize,
    pub weight: Option<f32>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct LocalState {
    /// How many clauses are false.
    pub cost: usize,
    /// The least cost so far.
    pub best: usize,
    /// How many variables can be flipped to any effect.
    pub variables: usize,
    /// The flip of each, in order. Of many, the one just flipped and some of false clauses.
    pub flips: Vec<FlipCandidate>,
    /// The first of the false clauses.
    pub falsified: Vec<FalseClause>,
    /// The cost at each step.
    pub costs: Curve,
    pub weights: Option<WeightPicture>,
    pub landscape: Option<Landscape>,
}

impl LocalState {
    pub(super) fn read(search: &LocalSearch) -> Self {
        let LocalSearch { engine, strategy, .. } = search;
        let (graph, weighting) = (engine.graph(), strategy.weighting());
        let ids = engine.falsified().iter().chain(graph.empty()).copied();
        let clause = |id| FalseClause {
            id,
            literals: graph.clause(id).iter().take(MAX_LITERALS).copied().collect(),
            length: graph.clause(id).len(),
            weight: weighting.map(|_| strategy.real(engine.weight(id))),
        };
        let first = super::least(MAX_CLAUSES, ids, |id| id.index() as i64);
        let falsified: Vec<FalseClause> = first.into_iter().map(clause).collect();
        let shown = shown_variables(search, &falsified).into_iter();
        let weights = search.weights.as_ref().zip(weighting).map(|(log, weighting)| {
            let changed = search.last_update.map(|update| weighting.changed_by(update, engine));
            log.picture(search.steps, engine, weighting.unit(), &changed.unwrap_or_default())
        });
        Self {
            cost: engine.cost(),
            best: search.best.cost(),
            variables: graph.variables().len(),
            flips: shown.map(|var| FlipCandidate::read(var, engine, strategy)).collect(),
            falsified,
            costs: search.costs.clone(),
            weights,
            landscape: Landscape::read(engine, strategy),
        }
    }
}

fn shown_variables(search: &LocalSearch, falsified: &[FalseClause]) -> Vec<Var> {
    let all = search.engine.graph().variables();
    if all.len() <= MAX_FLIPS {
        return all.to_vec();
    }
    let mut shown = Vec::new();
    let of_false = falsified.iter().flat_map(|clause| &clause.literals).map(|lit| lit.var());
    for var in search.last_flip.into_iter().chain(of_false) {
        if let (Err(place), true) = (shown.binary_search(&var), shown.len() < MAX_FLIPS) {
            shown.insert(place, var);
        }
    }
    shown
}
