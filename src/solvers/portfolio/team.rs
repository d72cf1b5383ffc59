//! Setting up one lane: its CDCL, and the members beside it.

use super::features::Features;
use super::plan::{self, Role};
use super::slot::MemberSlot;
use super::{Lead, PortfolioConfig};
use crate::formula::Formula;
use crate::solvers::search::cdcl::tuned::{Tuned, TunedConfig};
use std::sync::Arc;

/// The switches of a portfolio. Start from [`DEFAULT`](Self::DEFAULT), since more may be added.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Techniques {
    /// See [`TunedConfig::structure_after`]. Symmetry breaking waits as long.
    pub structure_after: Option<u64>,
    pub symmetry: bool,
    /// Whether the lanes of a race exchange clauses.
    pub exchange: bool,
}

impl Techniques {
    pub const DEFAULT: Self = Self {
        structure_after: TunedConfig::WITH_STRUCTURE.structure_after,
        symmetry: true,
        exchange: true,
    };

    pub(super) fn tuned(self, seed: u64) -> TunedConfig {
        let mut config = TunedConfig::DEFAULT;
        (config.structure_after, config.seed) = (self.structure_after, seed);
        config
    }
}

pub struct Team {
    pub(super) lead: Lead,
    pub slots: Vec<MemberSlot>,
    pub latecomer: Option<MemberSlot>,
}

impl Team {
    pub fn new(formula: &Arc<Formula>, config: &PortfolioConfig, techniques: Techniques) -> Self {
        let (features, lane) = (Features::of(formula), config.lane);
        let mut shares = plan::plan(features, lane);
        let mut latecomer = plan::symmetry_share(features, lane).filter(|_| techniques.symmetry);
        let mut tuned = techniques.tuned(config.seed);
        tuned.shares_proof = lane.count > 1
            || latecomer.is_some()
            || shares.iter().any(|share| matches!(share.role, Role::Lookahead | Role::Bdd));
        if lane.index > 0 {
            // The new variables of these proofs have the same numbers in every lane.
            (tuned.parity, tuned.counting) = (false, false);
            shares.extend(latecomer.take());
        }
        // A lane without CDCL has an idle one, with nothing to show.
        let mut led = Arc::default();
        if let Role::Cdcl(modes) = shares[0].role {
            (tuned.modes, led) = (modes, Arc::clone(formula));
        }
        let slot = |share| MemberSlot::new(share, formula.literals().len());
        Self {
            lead: Lead::Tuned(Box::new(Tuned::new(led, tuned))),
            slots: shares.into_iter().map(slot).collect(),
            latecomer: latecomer.map(slot),
        }
    }
}
