//! Clause weighting (Thornton, "Clause Weighting Local Search for SAT", 2005): descend on the
//! weight of the false clauses, and at a minimum make those clauses heavier until it is none.
//!
//! SAPS, PAWS, DLM and the paper's variants are all this loop. They differ in how weights change,
//! in when they sink again, and in which flips they will take at a minimum.

use super::choice::{Choice, FlipReason, PART, Ties, part_of};
use super::dlm::{Plateau, PlateauConfig};
use super::engine::Engine;
use super::event::{LocalEvent, MAX_LISTED};
use super::paws::Adding;
use super::saps::Scaling;
use satscope_core::formula::{ClauseId, Var};
use satscope_core::step::{Random, bytes_of};

/// With more candidates than this, looking at all for each flip would make a descent quadratic.
const MANY_CANDIDATES: usize = 32 * PART;

#[derive(Clone, Copy, Debug)]
pub enum SchemeConfig {
    /// `alpha` is from 1 to 100, and `rho` from 0.01 to 1.
    Multiply {
        alpha: f64,
        rho: f64,
    },
    Add,
}

/// Chances are from 0 to 1.
#[derive(Clone, Copy, Debug)]
pub struct WeightingConfig {
    pub scheme: SchemeConfig,
    /// The chance that weights sink after a raise.
    pub smooth: f64,
    /// So many raises pass, and weights sink after the next. 0 for never.
    pub period: u64,
    /// The chance of a flat move at a minimum that has one.
    pub flat: f64,
    /// The chance of a flip of any variable at a minimum.
    pub noise: f64,
    /// Whether a tie goes to a variable in proportion to the false clauses that it is in.
    pub multiple: bool,
    /// Gains within this many mean weights of the best tie with it.
    pub threshold: f64,
    pub plateau: Option<PlateauConfig>,
}

#[derive(Clone, Debug)]
enum Scheme {
    Multiply(Scaling),
    Add(Adding),
}

#[derive(Clone, Copy, Debug)]
pub enum Update {
    /// `best` is the greatest gain that a flip had.
    Raise {
        best: i64,
    },
    Sink,
    Rescale,
}

#[derive(Clone, Debug)]
pub struct Weighting {
    config: WeightingConfig,
    scheme: Scheme,
    pub plateau: Option<Plateau>,
    ties: Ties,
    /// Raises since the period last ran out.
    waited: u64,
    sink_due: bool,
    rescale_due: bool,
}

/// What an update did, for its event.
#[derive(Clone, Copy, Debug)]
pub struct Updated {
    update: Update,
    pub touched: usize,
    /// The best gain before a raise, the clauses that lost weight, or a rescaling's divisor.
    amount: f64,
}

impl Weighting {
    /// Needs every weight of `engine` to be 1.
    pub fn new(config: WeightingConfig, engine: &mut Engine) -> Self {
        let scheme = match config.scheme {
            SchemeConfig::Multiply { alpha, rho } => {
                Scheme::Multiply(Scaling::new(alpha, rho, engine))
            }
            SchemeConfig::Add => Scheme::Add(Adding::default()),
        };
        let (plateau, ties) = (config.plateau.map(|it| Plateau::new(it, engine)), Ties::default());
        Self { config, scheme, plateau, ties, waited: 0, sink_due: false, rescale_due: false }
    }

    /// What the engine holds for a weight of 1.
    #[inline]
    pub fn unit(&self) -> f64 {
        match &self.scheme {
            Scheme::Multiply(scaling) => scaling.unit,
            Scheme::Add(_) => 1.0,
        }
    }

    /// A flip, or else the change of weights that comes first.
    #[inline]
    pub fn choose(&mut self, engine: &Engine, random: &mut Random) -> Result<Choice, Update> {
        if self.sink_due || self.rescale_due {
            return Err(if self.sink_due { Update::Sink } else { Update::Rescale });
        }
        let candidates = engine.candidates();
        let level = (Scaling::LEAST_GAIN * self.unit()) as i64;
        if candidates.len() > MANY_CANDIDATES
            && let Some(choice) = self.best_of_a_part(level, engine, random)
        {
            return Ok(choice);
        }
        let best = self.gather(candidates, engine);
        let (var, why) = if best > level {
            if self.config.threshold > 0.0 {
                self.admit(best - (self.config.threshold * engine.mean_weight()) as i64, engine);
            }
            let var = self.pick(engine, random);
            (var, if engine.gain(var) == best { FlipReason::Greedy } else { FlipReason::NearBest })
        } else if best >= -level && self.takes_flat(level, engine, random) {
            (self.pick(engine, random), FlipReason::Flat)
        } else if random.chance(self.config.noise) {
            (random.pick(engine.graph().variables()), FlipReason::Noise)
        } else {
            return Err(Update::Raise { best });
        };
        Ok(Choice::of(var, why, candidates.len()))
    }

    /// The least gain with which a variable of a false clause can be flipped now, other than by
    /// noise; the best gain; and whether noise can strike.
    pub fn bounds(&self, engine: &Engine) -> (Option<i64>, i64, bool) {
        let best = engine.candidates().iter().map(|&var| engine.gain(var)).max().unwrap_or(0);
        let level = (Scaling::LEAST_GAIN * self.unit()) as i64;
        if best > level {
            let slack = (self.config.threshold * engine.mean_weight()) as i64;
            return (Some(best - slack), best, false);
        }
        let flat = self.plateau.as_ref().map_or(self.config.flat > 0.0, Plateau::has_moves_left);
        ((flat && best >= -level).then_some(-level), best, self.config.noise > 0.0)
    }

    #[inline]
    fn gather(&mut self, candidates: &[Var], engine: &Engine) -> i64 {
        let scored = candidates.iter().map(|&var| (var, engine.gain(var)));
        self.ties.gather(scored).expect("a false clause has a variable")
    }

    /// Goes round the parts from a random one, to the first in which a flip gains over `level`.
    #[cold]
    fn best_of_a_part(
        &mut self,
        level: i64,
        engine: &Engine,
        random: &mut Random,
    ) -> Option<Choice> {
        let parts = engine.candidates().len().div_ceil(PART);
        let first = random.below(parts);
        let mut round = (first..parts).chain(0..first).enumerate();
        let (passed, part) = round
            .find(|&(_, part)| self.gather(part_of(engine.candidates(), part), engine) > level)?;
        let (var, effort) = (self.pick(engine, random), (passed + 1) * PART);
        Some(Choice { part: part as u32, ..Choice::of(var, FlipReason::BestOfPart, effort) })
    }

    /// Decides on a flat move, and leaves those that it may be in `ties`.
    fn takes_flat(&mut self, level: i64, engine: &Engine, random: &mut Random) -> bool {
        if let Some(plateau) = &self.plateau {
            return plateau.allows(&mut self.ties, engine);
        }
        let taken = random.chance(self.config.flat);
        if taken && level > 0 {
            self.admit(-level, engine);
        }
        taken
    }

    fn admit(&mut self, least: i64, engine: &Engine) {
        let candidates = engine.candidates().iter().copied();
        self.ties.admit(candidates.filter(|&var| engine.gain(var) >= least));
    }

    #[inline]
    fn pick(&self, engine: &Engine, random: &mut Random) -> Var {
        match self.config.multiple {
            true => self.ties.pick_by_occurrence(engine, random),
            false => self.ties.pick(random),
        }
    }

    pub fn update(&mut self, update: Update, engine: &mut Engine, random: &mut Random) -> Updated {
        let (touched, amount) = match (update, &mut self.scheme) {
            (Update::Raise { best }, Scheme::Multiply(scaling)) => {
                // The raise may change the unit.
                let gain = best as f64 / scaling.unit;
                let touched = scaling.raise(engine);
                self.rescale_due = scaling.is_too_heavy(engine);
                (touched, gain)
            }
            (Update::Raise { best }, Scheme::Add(adding)) => (adding.raise(engine), best as f64),
            (Update::Sink, Scheme::Multiply(scaling)) => (scaling.smooth(engine), 0.0),
            (Update::Sink, Scheme::Add(adding)) => {
                let heavy = adding.heavy().len();
                (adding.decrease(engine), heavy as f64)
            }
            (Update::Rescale, Scheme::Multiply(scaling)) => (0, scaling.rescale(engine)),
            (Update::Rescale, Scheme::Add(_)) => unreachable!("only products grow too heavy"),
        };
        match update {
            Update::Raise { .. } => self.after_raise(random),
            Update::Sink => self.sink_due = false,
            Update::Rescale => self.rescale_due = false,
        }
        Updated { update, touched: touched + engine.candidates().len(), amount }
    }

    fn after_raise(&mut self, random: &mut Random) {
        let ran_out = self.config.period > 0 && self.waited == self.config.period;
        self.waited = if ran_out { 0 } else { self.waited + 1 };
        self.sink_due = ran_out || random.chance(self.config.smooth);
        if let Some(plateau) = &mut self.plateau {
            plateau.raised();
        }
    }

    pub fn event(&self, Updated { update, amount, .. }: Updated, engine: &Engine) -> LocalEvent {
        let real = |held: f64| (held / self.unit()) as f32;
        let weighted = real(engine.weighted_cost() as f64);
        match (update, &self.scheme) {
            (Update::Raise { .. }, _) => LocalEvent::Raise {
                clauses: super::least(MAX_LISTED, engine.falsified().iter().copied(), |id| {
                    id.index() as i64
                }),
                count: engine.falsified().len(),
                gain: amount as f32,
                weighted,
            },
            (Update::Sink, Scheme::Multiply(_)) => {
                LocalEvent::Smooth { mean: real(engine.mean_weight()), weighted }
            }
            (Update::Sink, Scheme::Add(_)) => {
                LocalEvent::Decrease { count: amount as usize, weighted }
            }
            (Update::Rescale, _) => LocalEvent::Rescale { divisor: amount as f32, weighted },
        }
    }

    /// Just after `update`, the clauses that it raised or took 1 off. Smoothing and rescaling
    /// change every weight, and single out no clause.
    pub fn changed_by(&self, update: Update, engine: &Engine) -> Vec<ClauseId> {
        match (update, &self.scheme) {
            (Update::Raise { .. }, _) => engine.falsified().to_vec(),
            (Update::Sink, Scheme::Add(adding)) => adding.decreased().collect(),
            (Update::Sink, Scheme::Multiply(_)) | (Update::Rescale, _) => Vec::new(),
        }
    }

    pub fn bytes(&self) -> usize {
        if let Scheme::Add(adding) = &self.scheme { bytes_of(adding.heavy()) } else { 0 }
    }
}
