//! WalkSAT (Selman, Kautz and Cohen, "Noise Strategies for Improving Local Search", 1994): mend one
//! random false clause. A flip that breaks nothing is always taken. Otherwise the flip is a random
//! one with probability `noise`, and else the one that breaks least.

use super::choice::{Choice, FlipReason, Ties};
use super::engine::Engine;
use satscope_core::formula::Var;
use satscope_core::step::{Prospect, Random, Shortfall};

#[derive(Clone, Debug)]
pub struct Walksat {
    noise: f64,
    ties: Ties,
}

impl Walksat {
    pub fn new(noise: f64) -> Self {
        Self { noise, ties: Ties::default() }
    }

    /// For a variable of a false clause.
    pub fn prospect(&self, var: Var, engine: &Engine) -> Prospect {
        let (mut best, mut by_noise) = (false, false);
        let clauses = engine.graph().with(!engine.literal(var)).iter();
        for &id in clauses.filter(|&&id| engine.is_falsified(id)) {
            let least = engine.graph().clause(id).iter().map(|lit| engine.breaks(lit.var())).min();
            best |= least == Some(engine.breaks(var));
            by_noise |= least > Some(0) && self.noise > 0.0;
        }
        Prospect { shortfall: (!best).then(|| Shortfall::BreaksMore(engine.breaks(var))), by_noise }
    }

    #[inline]
    pub fn choose(&mut self, engine: &Engine, random: &mut Random) -> Choice {
        let id = random.pick(engine.falsified());
        let clause = engine.graph().clause(id);
        let scored = clause.iter().map(|lit| (lit.var(), -i64::from(engine.breaks(lit.var()))));
        let (var, why) = if self.ties.gather(scored) == Some(0) {
            (self.ties.pick(random), FlipReason::Free)
        } else if random.chance(self.noise) {
            (random.pick(clause).var(), FlipReason::Noise)
        } else {
            (self.ties.pick(random), FlipReason::Greedy)
        };
        Choice { clause: Some(id), ..Choice::of(var, why, clause.len()) }
    }
}
