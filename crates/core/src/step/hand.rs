//! Choices that the user makes in a solver's place.
//!
//! To take them, a solver sets [`Solver::PICKS`](super::Solver::PICKS), calls
//! [`Sink::chosen`](super::Sink::chosen) as the last thing before each decision, and says in the
//! event that the user chose. [`Run`](super::Run) does the rest.

use crate::formula::{ClauseId, Formula, Lit, Var};
use serde::Serialize;
use std::sync::Arc;

/// In an event, the rule or the reason of a step that the user chose.
pub const USER: &str = "user";

/// What an algorithm's decisions are between.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum PickKind {
    Literal,
    Clause,
    Variable,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pick {
    /// To decide.
    Literal(Lit),
    /// To branch on.
    Clause(ClauseId),
    /// To flip.
    Variable(Var),
}

impl Pick {
    /// The literal, provided that its variable is in `formula` and has no value.
    pub fn free_literal(
        self,
        formula: &Formula,
        value: impl Fn(Lit) -> Option<bool>,
    ) -> Result<Lit, Refusal> {
        let Self::Literal(literal) = self else { return Err(Refusal::OtherKind) };
        let var = literal.var();
        match value(var.lit(true)) {
            Some(value) => Err(Refusal::Assigned(var.lit(value))),
            None if formula.can_decide(var) => Ok(literal),
            None => Err(Refusal::Unused(var)),
        }
    }
}

/// A pick, and the number of the step that it makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    pub step: u64,
    pub pick: Pick,
}

/// Why a pick was not taken. A `satscope::job::Job` puts it into words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    TakesNone,
    /// It is not of the algorithm's [`PickKind`].
    OtherKind,
    Ended,
    /// The next step is not one that the algorithm chooses.
    NoDecision,
    /// This literal is true.
    Assigned(Lit),
    /// No clause depends on the variable.
    Unused(Var),
    Satisfied(ClauseId),
    /// The search does not see this clause at present.
    Unseen(ClauseId),
    /// The proof has lines of later steps, and they can no longer be taken back.
    ProofWritten,
}

/// What a sink holds out to a solver for one step, and what became of it.
#[derive(Clone, Debug, Default)]
pub(super) struct PendingPick {
    pub pick: Option<Pick>,
    /// Whether the solver came to a decision.
    pub asked: bool,
    pub refusal: Option<Refusal>,
}

/// Literals to decide before the algorithm picks its own, and how far a run has got in them.
#[derive(Clone, Debug, Default)]
pub(super) struct FirstDecisions {
    literals: Option<Arc<[Lit]>>,
    next: usize,
}

impl FirstDecisions {
    pub fn new(literals: &[Lit]) -> Self {
        Self { literals: Some(literals.into()), next: 0 }
    }

    pub fn remaining(&self) -> &[Lit] {
        self.literals.as_deref().map_or(&[], |literals| &literals[self.next..])
    }

    /// Holds out the first literal that is free, unless the step has a choice of its own. Gives how
    /// many of the list a decision at this step would use up.
    #[inline(never)]
    pub fn offer(&self, pending: &mut PendingPick, is_free: &dyn Fn(Lit) -> bool) -> usize {
        if pending.pick.is_some() {
            return 0;
        }
        let remaining = self.remaining();
        let place = remaining.iter().position(|&lit| is_free(lit));
        pending.pick = place.map(|place| Pick::Literal(remaining[place]));
        place.map_or(remaining.len(), |place| place + 1)
    }

    /// After a step, with what [`offer`](Self::offer) gave for it.
    pub fn settle(&mut self, pending: &PendingPick, used: usize) {
        self.next += if pending.asked { used } else { 0 };
    }
}

/// Whether a local search could flip a variable in its next step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Prospect {
    /// Why the strategy's own rule passes it over, if it does.
    pub shortfall: Option<Shortfall>,
    /// Whether noise could pick it all the same.
    pub by_noise: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shortfall {
    MendsNothing,
    /// For so many more flips.
    Tabu(u64),
    GainsLess {
        gain: f32,
        best: f32,
    },
    /// It breaks this many, and each false clause that holds it has a variable that breaks fewer.
    BreaksMore(u32),
    /// The strategy makes no flip but by noise here.
    AtMinimum,
}
