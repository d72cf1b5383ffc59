//! The latest steps one by one, for the close-up of the cost curve and the path on the landscape.

use super::{FlipReason, LocalEvent, LocalSearch, landscape};
use satscope_core::formula::Var;
use satscope_core::step::{History, bytes_of};
use serde::Serialize;

const MAX_STEPS: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum LocalMove {
    /// Where the history starts, after a run at full speed.
    Resume,
    Start,
    Flip,
    Raise,
    /// A smoothing or a decrease.
    Sink,
    Rescale,
}

/// A step, and where it left the search.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct LocalStep {
    pub step: u64,
    pub made: LocalMove,
    pub why: Option<FlipReason>,
    /// Whether it was made at a local minimum.
    pub stuck: bool,
    pub cost: usize,
    pub weighted: f32,
    /// On the landscape, if there is one.
    pub place: usize,
}

#[derive(Clone, Debug)]
pub struct RecentSteps {
    axes: Vec<Var>,
    last: LocalStep,
    steps: Vec<LocalStep>,
}

impl RecentSteps {
    pub(super) fn starting_at(search: &LocalSearch) -> Self {
        let LocalSearch { engine, strategy, .. } = search;
        let axes = landscape::axes(engine).unwrap_or_default().to_vec();
        let last = LocalStep {
            step: search.steps,
            made: LocalMove::Resume,
            why: None,
            stuck: false,
            cost: engine.cost(),
            weighted: strategy.real(engine.weighted_cost()),
            place: landscape::here(&axes, engine),
        };
        Self { axes, last, steps: if last.step > 0 { vec![last] } else { Vec::new() } }
    }
}

impl History<LocalEvent> for RecentSteps {
    type Picture = Vec<LocalStep>;

    fn record(&mut self, event: &LocalEvent) {
        let next = LocalStep { step: self.last.step + 1, why: None, stuck: false, ..self.last };
        self.last = match *event {
            LocalEvent::Start { ref literals, cost, .. } => {
                let place = landscape::place(&self.axes, literals.iter().copied());
                LocalStep { made: LocalMove::Start, cost, weighted: cost as f32, place, ..next }
            }
            LocalEvent::Flip { literal, why, stuck, cost, weighted, .. } => LocalStep {
                made: LocalMove::Flip,
                why: Some(why),
                stuck,
                cost,
                weighted: weighted.unwrap_or(cost as f32),
                place: next.place ^ landscape::bit(&self.axes, literal.var()),
                ..next
            },
            LocalEvent::Raise { weighted, .. } => {
                LocalStep { made: LocalMove::Raise, stuck: true, weighted, ..next }
            }
            LocalEvent::Smooth { weighted, .. } | LocalEvent::Decrease { weighted, .. } => {
                LocalStep { made: LocalMove::Sink, weighted, ..next }
            }
            LocalEvent::Rescale { weighted, .. } => {
                LocalStep { made: LocalMove::Rescale, weighted, ..next }
            }
            LocalEvent::Sat | LocalEvent::GiveUp { .. } => return,
        };
        if self.steps.len() == MAX_STEPS {
            self.steps.remove(0);
        }
        self.steps.push(self.last);
    }

    fn picture(&self) -> Vec<LocalStep> {
        self.steps.clone()
    }

    fn bytes(&self) -> usize {
        bytes_of(&self.steps)
    }
}
