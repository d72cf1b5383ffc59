//! The clause weights now and over time, in bounded memory.

use super::engine::Engine;
use satscope_core::formula::ClauseId;
use satscope_core::step::{Curve, bytes_of};
use serde::Serialize;
use std::sync::Arc;

/// More clauses than this are shown in groups of neighbours, each by its heaviest.
const MAX_GROUPS: usize = 96;
const MAX_SAMPLES: usize = 64;
/// A sample reads every clause, so at least a step passes for each so many of them.
const CLAUSES_A_STEP: usize = 32;
/// Up to this many clauses, every step is sampled at first.
const FEW_CLAUSES: usize = 256;

/// A group of clauses, by its heaviest.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct WeightBar {
    pub clause: ClauseId,
    pub weight: f32,
    /// Whether that clause is false.
    pub falsified: bool,
    /// How many clauses of the group the last step raised or took 1 off.
    pub changed: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct WeightSample {
    pub step: u64,
    /// The weight of each group over the base weight of that moment, in hundredths.
    pub heat: Vec<u32>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct WeightPicture {
    /// How many clauses a group has.
    pub group: usize,
    pub bars: Vec<WeightBar>,
    /// The weight of a clause that has never been raised.
    pub base: f32,
    pub mean: f32,
    /// Evenly spaced from the start, and then the present.
    pub samples: Vec<WeightSample>,
    /// The weight of the false clauses at each step.
    pub costs: Curve,
}

#[derive(Clone, Debug)]
pub struct WeightLog {
    group: usize,
    costs: Curve,
    /// Shared between checkpoints.
    samples: Vec<Arc<WeightSample>>,
    interval: u64,
    next: u64,
}

impl WeightLog {
    pub fn new(clauses: usize) -> Self {
        let group = clauses.div_ceil(MAX_GROUPS).max(1);
        let interval = (clauses.saturating_sub(FEW_CLAUSES) / CLAUSES_A_STEP + 1) as u64;
        Self { group, costs: Curve::default(), samples: Vec::new(), interval, next: 1 }
    }

    /// Notes a step, and returns how many clauses that looked at.
    #[inline]
    pub fn push(&mut self, step: u64, engine: &Engine, unit: f64) -> usize {
        self.costs.push(step, engine.weighted_cost() as f64 / unit);
        if step < self.next { 0 } else { self.take_sample(step, engine) }
    }

    #[cold]
    fn take_sample(&mut self, step: u64, engine: &Engine) -> usize {
        if self.samples.len() == MAX_SAMPLES {
            self.samples = self.samples.iter().step_by(2).cloned().collect();
            self.interval *= 2;
        }
        self.samples.push(self.sample(step, engine).into());
        self.next = step + self.interval;
        engine.graph().ids().len()
    }

    fn sample(&self, step: u64, engine: &Engine) -> WeightSample {
        let heat = |id| (100.0 * engine.weight(id) as f64 / engine.floor() as f64 + 0.5) as u32;
        WeightSample { step, heat: engine.heaviest(self.group).into_iter().map(heat).collect() }
    }

    /// `changed` are the clauses that the last step raised or took 1 off.
    pub fn picture(
        &self,
        step: u64,
        engine: &Engine,
        unit: f64,
        changed: &[ClauseId],
    ) -> WeightPicture {
        let mut changes = vec![0; MAX_GROUPS];
        changed.iter().for_each(|clause| changes[clause.index() / self.group] += 1);
        let real = |held: f64| (held / unit) as f32;
        let bar = |clause| WeightBar {
            clause,
            weight: real(engine.weight(clause) as f64),
            falsified: engine.is_falsified(clause),
            changed: changes[clause.index() / self.group],
        };
        let earlier = self.samples.iter().filter(|sample| sample.step < step);
        let mut samples: Vec<_> = earlier.map(|sample| WeightSample::clone(sample)).collect();
        samples.push(self.sample(step, engine));
        WeightPicture {
            group: self.group,
            bars: engine.heaviest(self.group).into_iter().map(bar).collect(),
            base: real(engine.floor() as f64),
            mean: real(engine.mean_weight()),
            samples,
            costs: self.costs.clone(),
        }
    }

    pub fn bytes(&self) -> usize {
        bytes_of(self.costs.points()) + bytes_of(&self.samples)
    }
}
