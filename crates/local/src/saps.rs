//! The weights of SAPS (Hutter, Tompkins and Hoos, 2002, as Figure 2 of Thornton, "Clause Weighting
//! Local Search for SAT", 2005): a minimum multiplies the false clauses' weights by α, and
//! smoothing pulls every weight towards the mean: w ← ρw + (1 − ρ)·mean.
//!
//! The engine holds each weight times `unit`. Smoothing is w ← ρ(w + (1 − ρ)/ρ·mean): it adds the
//! same to all, and the factor ρ goes into `unit`. So it touches no clause, and nor does rescaling.

use super::engine::Engine;

/// Past this mean, all weights are divided by it.
const MAX_MEAN: f64 = 1000.0;
/// The engine's weights sum to about this at the start, which leaves them many digits.
const FIRST_TOTAL: i64 = 1 << 46;
/// Past this sum they lose `SHRINK_BITS`. One update multiplies it by 100 at most, which fits.
const MAX_TOTAL: i64 = 1 << 55;
const SHRINK_BITS: u32 = 16;

#[derive(Clone, Debug)]
pub struct Scaling {
    alpha: f64,
    rho: f64,
    /// What the engine holds for a weight of 1.
    pub unit: f64,
}

impl Scaling {
    /// The gain that a flip must exceed to count as an improvement.
    pub const LEAST_GAIN: f64 = 0.1;

    /// Needs every weight of `engine` to be 1.
    pub fn new(alpha: f64, rho: f64, engine: &mut Engine) -> Self {
        assert!((1.0..=100.0).contains(&alpha) && (0.01..=1.0).contains(&rho));
        let unit = FIRST_TOTAL / engine.total_weight().max(1);
        engine.add_to_all(unit - 1);
        Self { alpha, rho, unit: unit as f64 }
    }

    pub fn raise(&mut self, engine: &mut Engine) -> usize {
        let growth = self.alpha - 1.0;
        engine.raise_false(|_, weight| nearest(weight as f64 * growth).max(1)) + self.fit(engine)
    }

    pub fn smooth(&mut self, engine: &mut Engine) -> usize {
        engine.add_to_all(nearest(engine.mean_weight() * (1.0 - self.rho) / self.rho));
        self.unit /= self.rho;
        self.fit(engine)
    }

    #[inline]
    pub fn is_too_heavy(&self, engine: &Engine) -> bool {
        engine.mean_weight() > MAX_MEAN * self.unit
    }

    /// Brings the mean back to 1, and returns what it was.
    pub fn rescale(&mut self, engine: &Engine) -> f64 {
        engine.mean_weight() / std::mem::replace(&mut self.unit, engine.mean_weight())
    }

    fn fit(&mut self, engine: &mut Engine) -> usize {
        if engine.total_weight() <= MAX_TOTAL {
            return 0;
        }
        engine.shrink_weights(SHRINK_BITS);
        self.unit /= f64::from(1 << SHRINK_BITS);
        engine.graph().ids().len()
    }
}

#[inline]
fn nearest(positive: f64) -> i64 {
    (positive + 0.5) as i64
}
