use satscope_core::formula::{ClauseId, Cost, Lit};
use satscope_core::step::{Event, EventSummary};
use serde::Serialize;

/// An event lists this many terms at most.
pub const MAX_LISTED: usize = 100;

/// Something that a solution may have to pay for, and that OLL assumes it does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum CostTerm {
    /// This soft clause is false.
    Clause { clause: ClauseId },
    /// More than `allowed` of the terms of the core with this number, from 1, are paid for.
    Counter { counter: u32, allowed: u32 },
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum MaxSatEvent {
    /// From now on the terms of at least this weight are assumed. There are `terms` of them.
    Assume { weight: Cost, terms: usize },
    /// The SAT solver found a model of the hard clauses and of `assumed` assumptions.
    Model { cost: Cost, improves: bool, assumed: usize },
    /// These `size` assumptions cannot all hold.
    Core { terms: Vec<CostTerm>, size: usize },
    /// The core is one without the `dropped` terms too, and `size` are left.
    Shrink { terms: Vec<CostTerm>, size: usize, dropped: usize },
    /// Each term of the core loses `weight`, which the lower bound gains. A core of several terms
    /// gets a counter, which allows one of them.
    Relax { terms: Vec<CostTerm>, size: usize, weight: Cost, lower: Cost, counter: Option<u32> },
    /// Paying for one of these would cost more than the best solution, so they become hard.
    Harden { terms: Vec<CostTerm>, size: usize },
    /// The local search starts, at the best solution so far or else at random.
    Start { random: bool, broken: usize, cost: Cost },
    /// `literal` becomes true, which lowers the search weight of the false clauses by `gain`. It
    /// is the best of `clause` where no flip gains. Then `broken` hard clauses are false.
    Flip {
        literal: Lit,
        gain: i64,
        clause: Option<ClauseId>,
        broken: usize,
        cost: Cost,
        improves: bool,
    },
    /// No flip gains, unless by undoing the last such mend, so this many false clauses get more search weight. Then all that has been
    /// added so far may be `halved`.
    Raise { hard: usize, soft: usize, halved: bool },
    /// The bounds have met.
    Optimal { cost: Cost },
    /// The hard clauses have no model.
    Unsat,
    /// The local search has used up its flips.
    GiveUp { cost: Option<Cost> },
}

impl Event for MaxSatEvent {
    fn is_milestone(&self) -> bool {
        matches!(
            self,
            Self::Relax { .. }
                | Self::Model { improves: true, .. }
                | Self::Flip { improves: true, .. }
        )
    }

    fn clause(&self) -> Option<ClauseId> {
        match self {
            Self::Flip { clause, .. } => *clause,
            Self::Core { terms, .. } | Self::Shrink { terms, .. } => match terms.first()? {
                CostTerm::Clause { clause } => Some(*clause),
                CostTerm::Counter { .. } => None,
            },
            _ => None,
        }
    }

    fn summary(&self) -> EventSummary {
        let kind = match self {
            Self::Flip { literal, .. } => return EventSummary::new("flip", Some(literal.var())),
            Self::Assume { .. } => "assume",
            Self::Model { .. } => "model",
            Self::Core { .. } => "core",
            Self::Shrink { .. } => "shrink",
            Self::Relax { .. } => "relax",
            Self::Harden { .. } => "harden",
            Self::Start { .. } => "start",
            Self::Raise { .. } => "raise",
            Self::Optimal { .. } => "optimal",
            Self::Unsat => "unsat",
            Self::GiveUp { .. } => "give-up",
        };
        EventSummary::new(kind, None)
    }
}

/// One piece of a search's work: its effort, and its event if it has come to one.
pub type Piece = (u64, Option<MaxSatEvent>);
