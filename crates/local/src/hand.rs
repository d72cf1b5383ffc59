//! Flips that the user makes, or foretells.

use super::choice::{Choice, FlipReason};
use super::engine::Engine;
use super::strategy::Strategy;
use satscope_core::formula::Var;
use satscope_core::step::{Pick, Prospect, Refusal, Shortfall};

/// Any variable of a clause may be flipped, even one that is tabu.
pub fn chosen_flip(pick: Pick, engine: &Engine) -> Result<Choice, Refusal> {
    let Pick::Variable(var) = pick else { return Err(Refusal::OtherKind) };
    let flip = Choice::of(var, FlipReason::User, 1);
    if occurs(var, engine) { Ok(flip) } else { Err(Refusal::Unused(var)) }
}

fn occurs(var: Var, engine: &Engine) -> bool {
    engine.graph().variables().binary_search(&var).is_ok()
}

impl Strategy {
    /// Whether its next flip could be that of `var`, as the draws may fall.
    pub fn prospect(&self, var: Var, engine: &Engine) -> Prospect {
        if !occurs(var, engine) {
            return Prospect { shortfall: Some(Shortfall::MendsNothing), by_noise: false };
        }
        let mends = engine.makes(var) > 0;
        let idle = (!mends).then_some(Shortfall::MendsNothing);
        let short_of = |best: i64| {
            let (gain, best_real) = (self.real(engine.gain(var)), self.real(best));
            (engine.gain(var) < best).then_some(Shortfall::GainsLess { gain, best: best_real })
        };
        let tabu = Some(self.wait(var)).filter(|&flips| flips > 0).map(Shortfall::Tabu);
        let (shortfall, by_noise) = match self {
            Self::Gsat { noise } if *noise >= 1.0 => (idle, false),
            Self::Gsat { noise } => {
                (short_of(engine.gain(engine.ranked()[0])), mends && *noise > 0.0)
            }
            Self::Walksat(walksat) if mends => return walksat.prospect(var, engine),
            Self::Walksat(_) | Self::Probsat(_) => (idle, false),
            Self::Tsat(tsat) => {
                let among = if tsat.focused { engine.candidates() } else { engine.ranked() };
                let allowed = among.iter().filter(|&&other| self.wait(other) == 0);
                match allowed.map(|&other| engine.gain(other)).max() {
                    Some(best) => {
                        (idle.filter(|_| tsat.focused).or(tabu).or(short_of(best)), false)
                    }
                    None => (idle, false),
                }
            }
            Self::Weighting(weighting) => {
                let (least, best, by_noise) = weighting.bounds(engine);
                let on_plateau = weighting.plateau.is_some() && best <= 0;
                let shortfall = match least {
                    Some(least) if engine.gain(var) >= least => tabu.filter(|_| on_plateau),
                    Some(_) => short_of(best),
                    None => Some(Shortfall::AtMinimum),
                };
                (idle.or(shortfall), by_noise)
            }
        };
        Prospect { shortfall, by_noise }
    }
}
