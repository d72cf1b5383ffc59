//! What NB-Walksat tells of its steps and of its present.

use super::NbWalksat;
use crate::formula::ClauseId;
use crate::solvers::local::FlipReason;
use crate::step::{Curve, Event, EventSummary, History};
use serde::Serialize;

const MAX_VALUES: usize = 64;
const MAX_CANDIDATES: usize = 16;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum NbEvent {
    /// A try begins, with random values.
    Start {
        attempt: u64,
        cost: usize,
    },
    Flip {
        /// The false clause that was drawn, by its number in the problem.
        clause: u64,
        /// The first of the Boolean clauses that stand for it.
        #[serde(skip)]
        boolean: ClauseId,
        variable: String,
        from: String,
        to: String,
        why: FlipReason,
        breaks: usize,
        /// How many clauses are false afterwards.
        cost: usize,
    },
    Sat,
    GiveUp {
        limit: &'static str,
        best: usize,
    },
}

impl Event for NbEvent {
    fn is_milestone(&self) -> bool {
        matches!(self, Self::Flip { why: FlipReason::Noise, .. })
    }

    fn clause(&self) -> Option<ClauseId> {
        if let Self::Flip { boolean, .. } = *self { Some(boolean) } else { None }
    }

    fn summary(&self) -> EventSummary {
        match *self {
            Self::Start { .. } => EventSummary::new("start", None),
            Self::Flip { .. } => EventSummary::new("flip", None),
            Self::Sat => EventSummary::new("sat", None),
            Self::GiveUp { .. } => EventSummary::new("give-up", None),
        }
    }
}

/// The state holds the cost curve, so that it exists at full speed, and nothing else is kept.
impl History<NbEvent> for () {
    type Picture = ();

    fn record(&mut self, _: &NbEvent) {}

    fn picture(&self) {}

    fn bytes(&self) -> usize {
        0
    }
}

/// A variable with a value, both by name.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct NbAtom {
    pub variable: String,
    pub value: String,
    /// The number of the variable's first Boolean variable.
    pub first: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct NbCandidate {
    atom: NbAtom,
    breaks: usize,
    chosen: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct NbState {
    /// How many clauses are false.
    cost: usize,
    /// The least cost so far.
    best: usize,
    /// The cost at each step.
    costs: Curve,
    variables: usize,
    /// Those of the first variables.
    values: Vec<NbAtom>,
    /// How many flips the last one was chosen from.
    choices: usize,
    /// Those flips, as they stood. Of many: the first, the chosen one and one that breaks least.
    candidates: Vec<NbCandidate>,
}

impl NbState {
    pub(super) fn read(search: &NbWalksat) -> Self {
        let NbWalksat { engine, candidates: all, chosen, .. } = search;
        let least = (0..all.len()).min_by_key(|&index| all[index].breaks);
        let shown = |index: &usize| {
            all.len() <= MAX_CANDIDATES
                || *index < MAX_CANDIDATES - 2
                || index == chosen
                || Some(*index) == least
        };
        let candidate = |index: usize| NbCandidate {
            atom: search.named(all[index].atom),
            breaks: all[index].breaks,
            chosen: index == *chosen,
        };
        let held = engine.held.iter().take(MAX_VALUES);
        Self {
            cost: engine.cost(),
            best: search.best.cost,
            costs: search.costs.clone(),
            variables: engine.held.len(),
            values: held.map(|&atom| search.named(atom as usize)).collect(),
            choices: all.len(),
            candidates: (0..all.len()).filter(shown).map(candidate).collect(),
        }
    }
}
