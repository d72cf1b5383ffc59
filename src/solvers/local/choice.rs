//! What a strategy asks for, and the ways of picking that several share.

use super::engine::Engine;
use crate::formula::{ClauseId, Var};
use crate::step::Random;
use serde::Serialize;
use tsify::Tsify;

/// Why a variable was flipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum FlipReason {
    /// No candidate has a better score.
    Greedy,
    /// It is the best that is allowed: a better one is tabu.
    Tabu,
    /// Every candidate is tabu, so it was drawn from a false clause.
    AllTabu,
    /// It was drawn with no regard to scores.
    Noise,
    /// It breaks no clause.
    Free,
    /// It was drawn with a chance that falls with what it breaks.
    Sampled,
    /// Nothing lowers the weighted cost, and this leaves it level.
    Flat,
}

#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub var: Var,
    pub why: FlipReason,
    /// The false clause that it was picked from, if one was picked first.
    pub clause: Option<ClauseId>,
    /// How many variables were looked at.
    pub effort: usize,
}

impl Choice {
    #[inline]
    pub fn of(var: Var, why: FlipReason, effort: usize) -> Self {
        Self { var, why, clause: None, effort }
    }

    /// A random variable of a random false clause.
    #[inline]
    pub fn walk(engine: &Engine, why: FlipReason, random: &mut Random) -> Self {
        let clause = random.pick(engine.falsified());
        let var = random.pick(engine.graph().clause(clause)).var();
        Self { var, why, clause: Some(clause), effort: 1 }
    }
}

/// The variables that tie for the best score.
#[derive(Clone, Debug, Default)]
pub struct Ties(Vec<Var>);

impl Ties {
    /// Keeps those of `scored` that have the greatest score, and returns that score.
    #[inline]
    pub fn gather(&mut self, scored: impl Iterator<Item = (Var, i64)>) -> Option<i64> {
        let mut best = i64::MIN;
        self.0.clear();
        for (var, score) in scored {
            if score >= best {
                if score > best {
                    best = score;
                    self.0.clear();
                }
                self.0.push(var);
            }
        }
        (!self.0.is_empty()).then_some(best)
    }

    #[inline]
    pub fn variables(&self) -> &[Var] {
        &self.0
    }
}
