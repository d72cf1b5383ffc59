//! Choosing a variable by a score for each of its literals, and keeping the runners-up to show.

use satscope_core::formula::{Lit, Var};
use serde::Serialize;

const MAX_SHOWN: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct BranchCandidate {
    pub variable: Var,
    /// The scores of its two literals.
    pub positive: f64,
    pub negative: f64,
    /// What the rule makes of the two. The highest wins.
    pub merit: f64,
}

impl BranchCandidate {
    /// The literal with the higher score, which is tried first.
    pub fn literal(&self) -> Lit {
        self.variable.lit(self.positive >= self.negative)
    }
}

/// How the variables fared when a decision was last looked for.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct BranchContest {
    pub rule: &'static str,
    /// The level at which it was held.
    pub level: u32,
    /// How many variables took part.
    pub entrants: usize,
    /// The best few, best first, and of equals the lowest variable.
    pub best: Vec<BranchCandidate>,
}

impl BranchContest {
    /// `scores` are by literal.
    pub fn hold(
        rule: &'static str,
        level: u32,
        variables: &[Var],
        scores: &[f64],
        merit: fn(f64, f64) -> f64,
    ) -> Self {
        let mut best: Vec<BranchCandidate> = Vec::with_capacity(MAX_SHOWN + 1);
        for &variable in variables {
            let [positive, negative] = [true, false].map(|sign| scores[variable.lit(sign).index()]);
            let merit = merit(positive, negative);
            if best.get(MAX_SHOWN - 1).is_none_or(|last| merit > last.merit) {
                let place = best.partition_point(|other| other.merit >= merit);
                best.insert(place, BranchCandidate { variable, positive, negative, merit });
                best.truncate(MAX_SHOWN);
            }
        }
        Self { rule, level, entrants: variables.len(), best }
    }

    pub fn winner(&self) -> BranchCandidate {
        self.best[0]
    }
}
