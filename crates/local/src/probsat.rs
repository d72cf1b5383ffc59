//! probSAT (Balint and Schöning, "Choosing Probability Distributions for Stochastic Local Search
//! and the Role of Make versus Break", 2012): mend one random false clause, drawing the flip with
//! a chance that falls with what it breaks. There is no greedy rule and no separate noise.

use super::choice::{Choice, FlipReason};
use super::engine::Engine;
use satscope_core::formula::Lit;
use satscope_core::step::Random;

/// Odds are looked up for fewer breaks than this.
const TABULATED: u32 = 64;

#[derive(Clone, Copy, Debug)]
pub struct ProbsatConfig {
    /// Whether the odds are `cb` to the power of −break, and not (`eps` + break) to that of −`cb`.
    pub exponential: bool,
    pub cb: f64,
    pub eps: f64,
}

impl ProbsatConfig {
    /// The paper's settings for random formulas whose clauses have about this length.
    pub fn for_length(length: f64) -> Self {
        match length.round() as usize {
            3 => Self { exponential: false, cb: 2.06, eps: 0.9 },
            length => {
                let cb = [2.0, 2.0, 2.0, 2.5, 2.85, 3.7, 5.1, 5.4][length.min(7)];
                Self { exponential: true, cb, eps: 0.0 }
            }
        }
    }

    #[cold]
    fn odds(self, breaks: u32) -> f64 {
        let (breaks, Self { cb, eps, .. }) = (f64::from(breaks), self);
        let (base, power) = if self.exponential { (cb, breaks) } else { (eps + breaks, cb) };
        // Never 0, so that the odds of a clause have a sum to divide by.
        libm::pow(base, -power).max(1e-300)
    }
}

#[derive(Clone, Debug)]
pub struct Probsat {
    config: ProbsatConfig,
    table: Vec<f64>,
}

impl Probsat {
    pub fn new(config: ProbsatConfig) -> Self {
        Self { config, table: (0..TABULATED).map(|breaks| config.odds(breaks)).collect() }
    }

    /// The chance of flipping `lit`, up to a factor.
    #[inline]
    pub fn odds(&self, lit: Lit, engine: &Engine) -> f64 {
        let breaks = engine.breaks(lit.var());
        self.table.get(breaks as usize).copied().unwrap_or_else(|| self.config.odds(breaks))
    }

    #[inline]
    pub fn total_odds(&self, clause: &[Lit], engine: &Engine) -> f64 {
        clause.iter().map(|&lit| self.odds(lit, engine)).sum()
    }

    #[inline]
    pub fn choose(&self, engine: &Engine, random: &mut Random) -> Choice {
        let id = random.pick(engine.falsified());
        let clause = engine.graph().clause(id);
        let mut rest = random.fraction() * self.total_odds(clause, engine);
        // Counted without a branch, since no processor can predict the draw.
        let mut place = 0;
        for &lit in &clause[..clause.len() - 1] {
            rest -= self.odds(lit, engine);
            place += usize::from(rest >= 0.0);
        }
        let (var, why) = (clause[place].var(), FlipReason::Sampled);
        Choice { clause: Some(id), ..Choice::of(var, why, clause.len()) }
    }
}
