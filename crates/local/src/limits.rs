//! When to start again, and when to give up.

use super::strategy::StrategyConfig;

/// The default budget of steps is this many times the square of the number of variables...
const STEPS_A_SQUARE: u64 = 100;
/// ...within these bounds. Past the upper one, it still allows `STEPS_A_SQUARE` for each variable.
const LEAST_STEPS: u64 = 1_000;
const MOST_STEPS: u64 = 50_000_000;

/// `None` is a default that suits the strategy and the size of the formula.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    /// The steps of one try. Changes of weight count, since some settings make nothing else.
    pub cutoff: Option<u64>,
    pub tries: Option<u64>,
}

impl Limits {
    /// The cutoff and the number of tries.
    pub(super) fn resolve(self, strategy: StrategyConfig, variables: usize) -> (u64, u64) {
        let n = variables.max(1) as u64;
        let most = MOST_STEPS.max(STEPS_A_SQUARE * n);
        let budget = (STEPS_A_SQUARE * n * n).clamp(LEAST_STEPS, most);
        let cutoff = self.cutoff.unwrap_or(match strategy {
            // Nothing but a new start gets it out of a minimum.
            StrategyConfig::Gsat { noise: 0.0 } => 5 * n,
            // With no noise, it can go round in a circle.
            StrategyConfig::Tsat(_) => budget / 10,
            _ => budget,
        });
        (cutoff, self.tries.unwrap_or(budget.div_ceil(cutoff)))
    }
}
