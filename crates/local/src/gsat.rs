//! GSAT (Selman, Levesque and Mitchell, "A New Method for Solving Hard Satisfiability Problems",
//! 1992): the best flip of all, even if it is level or uphill. With `noise`, a share of the flips
//! are a random walk instead (Selman, Kautz and Cohen, "Local Search Strategies for Satisfiability
//! Testing", 1993).

use super::choice::{Choice, FlipReason};
use super::engine::Engine;
use satscope_core::step::Random;

#[inline]
pub fn choose(noise: f64, engine: &Engine, random: &mut Random) -> Choice {
    if random.chance(noise) {
        return Choice::walk(engine, FlipReason::Noise, random);
    }
    Choice::of(random.pick(engine.tied_with(engine.ranked()[0])), FlipReason::Greedy, 1)
}
