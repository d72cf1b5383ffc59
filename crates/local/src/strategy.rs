//! The strategies behind one type, so that the search and its pictures are compiled only once.

use super::choice::{Choice, FlipReason};
use super::engine::{Engine, Keep};
use super::gsat;
use super::probsat::{Probsat, ProbsatConfig};
use super::tabu::{TabuList, Tsat, TsatConfig};
use super::walksat::Walksat;
use super::weighting::{Update, Weighting, WeightingConfig};
use satscope_core::formula::Var;
use satscope_core::step::Random;

/// Each `noise` is a chance from 0 to 1.
#[derive(Clone, Copy, Debug)]
pub enum StrategyConfig {
    Gsat { noise: f64 },
    Walksat { noise: f64 },
    Tsat(TsatConfig),
    Probsat(ProbsatConfig),
    Weighting(WeightingConfig),
}

impl StrategyConfig {
    pub(super) fn keep(self) -> Keep {
        match self {
            Self::Gsat { .. } => Keep::Ranking,
            Self::Walksat { .. } | Self::Probsat(_) => Keep::Breaks,
            Self::Tsat(config) => config.keep(),
            Self::Weighting(_) => Keep::Candidates,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Strategy {
    Gsat { noise: f64 },
    Walksat(Walksat),
    Tsat(Tsat),
    Probsat(Probsat),
    Weighting(Weighting),
}

impl Strategy {
    /// For an engine that has just started or restarted.
    pub fn new(config: StrategyConfig, engine: &mut Engine) -> Self {
        match config {
            StrategyConfig::Gsat { noise } => Self::Gsat { noise },
            StrategyConfig::Walksat { noise } => Self::Walksat(Walksat::new(noise)),
            StrategyConfig::Tsat(config) => Self::Tsat(Tsat::new(config, engine)),
            StrategyConfig::Probsat(config) => Self::Probsat(Probsat::new(config)),
            StrategyConfig::Weighting(config) => Self::Weighting(Weighting::new(config, engine)),
        }
    }

    /// A flip, or else the change of weights that comes first. Needs a false clause.
    #[inline]
    pub fn choose(&mut self, engine: &Engine, random: &mut Random) -> Result<Choice, Update> {
        match self {
            Self::Gsat { noise } => Ok(gsat::choose(*noise, engine, random)),
            Self::Walksat(walksat) => Ok(walksat.choose(engine, random)),
            Self::Tsat(tsat) => Ok(tsat.choose(engine, random)),
            Self::Probsat(probsat) => Ok(probsat.choose(engine, random)),
            Self::Weighting(weighting) => weighting.choose(engine, random),
        }
    }

    #[inline]
    pub fn flipped(&mut self, Choice { var, why, .. }: Choice) {
        match self {
            Self::Tsat(tsat) => tsat.tabu.push(var),
            Self::Weighting(Weighting { plateau: Some(plateau), .. }) => {
                plateau.flipped(var, why == FlipReason::Flat);
            }
            _ => {}
        }
    }

    #[inline]
    pub fn weighting(&self) -> Option<&Weighting> {
        if let Self::Weighting(weighting) = self { Some(weighting) } else { None }
    }

    /// A weight or gain of the engine, as the user sees it.
    pub fn real(&self, held: i64) -> f32 {
        (held as f64 / self.weighting().map_or(1.0, Weighting::unit)) as f32
    }

    /// For how many more flips `var` is tabu.
    pub fn wait(&self, var: Var) -> u64 {
        self.tabu().map_or(0, |tabu| tabu.wait(var))
    }

    pub fn bytes(&self) -> usize {
        self.tabu().map_or(0, TabuList::bytes) + self.weighting().map_or(0, Weighting::bytes)
    }

    fn tabu(&self) -> Option<&TabuList> {
        match self {
            Self::Tsat(tsat) => Some(&tsat.tabu),
            _ => Some(&self.weighting()?.plateau.as_ref()?.tabu),
        }
    }
}
