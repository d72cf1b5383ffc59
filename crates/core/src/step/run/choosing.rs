//! A run's choices. They are among its inputs: every way of moving replays them.

use super::{BYTES_PER_EFFORT, Run};
use crate::formula::Lit;
use crate::step::hand::{FirstDecisions, PendingPick};
use crate::step::{Choice, Pick, PickKind, Refusal, Solver, VarStatus};

/// A step that takes more effort than this to reach is not waited for, and counts as no decision.
const MOST_EFFORT: u64 = 20_000_000;

impl<S: Solver> Run<S> {
    pub(super) const DECIDES_LITERALS: bool = matches!(S::PICKS, Some(PickKind::Literal));

    /// Makes these the run's first decisions, in order. Call it before the first step. A literal
    /// is passed over if, at its turn, its variable has a value or has been simplified away.
    pub fn decide_first(&mut self, literals: &[Lit]) -> Result<(), Refusal> {
        if !Self::DECIDES_LITERALS {
            return Err(if S::PICKS.is_none() { Refusal::TakesNone } else { Refusal::OtherKind });
        }
        debug_assert_eq!(self.furthest, 0);
        self.now.first_decisions = FirstDecisions::new(literals);
        self.forget_past();
        Ok(())
    }

    pub(super) fn offer(first: &FirstDecisions, solver: &S, pending: &mut PendingPick) -> usize {
        if !Self::DECIDES_LITERALS {
            return 0;
        }
        first.offer(pending, &|lit| {
            solver.value(lit).is_none() && solver.status(lit.var()) == VarStatus::Open
        })
    }

    /// Flat out, a solver takes no decisions from outside, so a slice is stepped while some remain.
    #[cold]
    pub(super) fn step_through_first_decisions(&mut self, effort: u64) {
        let last = self.now.step.saturating_add(effort);
        while self.now.step < last
            && !self.now.first_decisions.remaining().is_empty()
            && self.outcome().is_none()
            && self.seek_within(self.now.step + 1, effort)
        {}
    }

    /// In order of step. After going back, some lie ahead.
    pub fn choices(&self) -> &[Choice] {
        &self.choices
    }

    /// Whether the present step was one that the user could have chosen, or did.
    pub fn was_decision(&self) -> bool {
        self.now.decided
    }

    /// Takes the next step with `pick` in the place of the algorithm's own. Unless that was the
    /// choice for this step already, the later ones are dropped. A refusal changes nothing.
    #[cold]
    pub fn choose(&mut self, pick: Pick) -> Result<(), Refusal> {
        if S::PICKS.is_none() {
            return Err(Refusal::TakesNone);
        }
        if self.outcome().is_some() {
            return Err(Refusal::Ended);
        }
        let choice = Choice { step: self.now.step + 1, pick };
        if self.pending_pick(choice.step).pick != Some(pick) {
            let mut trial = self.copy_with(vec![choice]);
            trial.seek_within(choice.step, MOST_EFFORT);
            if trial.now.step < choice.step || !trial.now.decided {
                return Err(Refusal::NoDecision);
            }
            trial.refusal.map_or(Ok(()), Err)?;
            self.drop_future()?;
            self.choices.push(choice);
        }
        self.seek(choice.step);
        Ok(())
    }

    /// Leaves every decision after the present step to the algorithm.
    pub fn drop_choices(&mut self) -> Result<(), Refusal> {
        let ahead = self.choices.last().is_some_and(|last| last.step > self.now.step);
        if S::PICKS.is_some() && ahead { self.drop_future() } else { Ok(()) }
    }

    /// A run that goes on as this one would, with no past and no proof. `None` where the solver
    /// costs more than `effort` to copy.
    pub fn fork(&self, effort: u64) -> Option<Self> {
        let cheap = self.now.solver.bytes() as u64 / BYTES_PER_EFFORT <= effort;
        cheap.then(|| self.copy_with(self.choices.clone()))
    }

    pub(super) fn pending_pick(&self, step: u64) -> PendingPick {
        let choice = self.choice_from(step).filter(|choice| choice.step == step);
        PendingPick { pick: choice.map(|choice| choice.pick), ..PendingPick::default() }
    }

    /// The first choice that is for `step` or a later one.
    pub(super) fn choice_from(&self, step: u64) -> Option<&Choice> {
        self.choices.get(self.choices.partition_point(|choice| choice.step < step))
    }

    #[cold]
    fn copy_with(&self, choices: Vec<Choice>) -> Self {
        let mut copy = Self::new(self.now.solver.clone());
        (copy.now.step, copy.furthest, copy.choices) = (self.now.step, self.now.step, choices);
        copy.now.first_decisions = self.now.first_decisions.clone();
        copy.forget_past();
        copy
    }

    /// Forgets all that is known of the steps after the present.
    #[cold]
    fn drop_future(&mut self) -> Result<(), Refusal> {
        let step = self.now.step;
        let stale = self.proof.as_ref().filter(|_| step < self.furthest);
        if stale.is_some_and(|proof| proof.was_drained() || self.timeline.first > 0) {
            return Err(Refusal::ProofWritten);
        }
        if stale.is_some() {
            // The log does not say where a step's lines end, so a replay writes it afresh.
            self.seek(0);
            self.keep_proof(true);
        }
        let kept = self.now.step;
        self.choices.retain(|choice| choice.step <= step);
        self.checkpoints.drop_after(kept);
        (self.furthest, self.timeline) = (kept, self.now.passed.clone());
        self.seek(step);
        Ok(())
    }
}
