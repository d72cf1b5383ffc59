//! What a strategy asks for, and the ways of picking that several share.

use super::engine::Engine;
use satscope_core::formula::{ClauseId, Var};
use satscope_core::step::Random;
use serde::Serialize;
use std::hint::select_unpredictable;

/// Why a variable was flipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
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
    /// Its gain is short of the best, but by less than the threshold of indifference.
    NearBest,
    /// There were too many candidates to look at all, and it gains most of those in one part.
    BestOfPart,
    /// The user chose it.
    User,
}

#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub var: Var,
    pub why: FlipReason,
    /// The false clause that it was picked from, if one was picked first.
    pub clause: Option<ClauseId>,
    /// For [`FlipReason::BestOfPart`], which part of the candidates that is.
    pub part: u32,
    /// How many variables were looked at.
    pub effort: usize,
}

impl Choice {
    #[inline]
    pub fn of(var: Var, why: FlipReason, effort: usize) -> Self {
        Self { var, why, clause: None, part: 0, effort }
    }

    /// A random variable of a random false clause.
    #[inline]
    pub fn walk(engine: &Engine, why: FlipReason, random: &mut Random) -> Self {
        let clause = random.pick(engine.falsified());
        let var = random.pick(engine.graph().clause(clause)).var();
        Self { clause: Some(clause), ..Self::of(var, why, 1) }
    }
}

/// How many candidates a part has.
pub const PART: usize = 256;

pub fn part_of(candidates: &[Var], part: usize) -> &[Var] {
    candidates.chunks(PART).nth(part).expect("a part of the list")
}

/// The variables that tie for the best score.
#[derive(Clone, Debug, Default)]
pub struct Ties(Vec<Var>);

impl Ties {
    /// Keeps those of `scored` that have the greatest score, and returns that score.
    #[inline]
    pub fn gather(&mut self, scored: impl Iterator<Item = (Var, i64)>) -> Option<i64> {
        self.0.resize(scored.size_hint().1.expect("a bounded list"), Var::from_index(0));
        let (places, mut count, mut best) = (&mut self.0[..], 0, i64::MIN);
        // Without a branch, since no processor can predict where the best scores are.
        for (var, score) in scored {
            count = select_unpredictable(score > best, 0, count);
            places[count] = var;
            count += usize::from(score >= best);
            best = best.max(score);
        }
        self.0.truncate(count);
        (count > 0).then_some(best)
    }

    /// Keeps `variables`, whatever their scores. `false` where there is none.
    pub fn admit(&mut self, variables: impl Iterator<Item = Var>) -> bool {
        self.0.clear();
        self.0.extend(variables);
        !self.0.is_empty()
    }

    #[inline]
    pub fn pick(&self, random: &mut Random) -> Var {
        random.pick(&self.0)
    }

    /// Picks as if each variable were listed once for each false clause that it is in.
    #[inline]
    pub fn pick_by_occurrence(&self, engine: &Engine, random: &mut Random) -> Var {
        let listed = |&var: &Var| engine.makes(var) as usize;
        let mut place = random.below(self.0.iter().map(listed).sum());
        for var in &self.0 {
            match place.checked_sub(listed(var)) {
                Some(rest) => place = rest,
                None => return *var,
            }
        }
        unreachable!("the place is under the sum")
    }
}
