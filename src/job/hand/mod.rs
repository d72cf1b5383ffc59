//! Solving by hand: the user's choices, breakpoints and predictions.
//!
//! All of it goes by what any run has: the summaries of its events, its clauses and its values. So an
//! algorithm needs no code for breakpoints, nor for questions on steps of the usual kinds.
//! What runs once a click is `#[cold]`, which keeps the wasm module small.

mod breakpoints;
mod first_decisions;
mod learned;
mod notation;
mod predict;

pub use breakpoints::{Breakpoint, Halt, Stops, Watcher};
pub use first_decisions::read_decisions;
pub use predict::{Grade, Judgement, Question, Topic};

use super::Job;
use crate::formula::Lit;
use crate::step::{Action, AnyRun, Choice, EventSummary, Pick, PickKind, Refusal};
use serde::Serialize;

/// The most that is spent on copying a solver, or on one step of the copy, to see what is coming.
const FORESIGHT: u64 = 400_000;

/// A choice, breakpoint or answer that cannot be taken. The message is for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct HandError(String);

/// What the user can do at the present step.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Turn {
    /// What the algorithm's decisions are between, if it takes choices.
    pub picks: Option<PickKind>,
    /// Whether the next step is such a decision.
    pub open: bool,
    pub question: Option<Question>,
}

/// Takes one more step of a fork, and reads it.
fn foresee(fork: &mut dyn AnyRun) -> Option<EventSummary> {
    let step = fork.step() + 1;
    fork.seek_within(step, FORESIGHT);
    fork.event_summary().filter(|_| fork.step() == step)
}

impl Job {
    /// With a question, where there is one on any of `topics`.
    pub fn turn(&self, topics: &[Topic]) -> Turn {
        let picks = self.run.picks();
        let fork = picks.and_then(|_| self.run.fork(FORESIGHT));
        let open =
            fork.is_some_and(|mut fork| foresee(&mut *fork).is_some() && fork.was_decision());
        Turn { picks, open, question: self.question(topics) }
    }

    /// See [`Run::choose`](crate::step::Run::choose).
    pub fn choose(&mut self, pick: Pick) -> Result<(), HandError> {
        self.run.choose(pick).map_err(|refusal| self.refuse(refusal))
    }

    /// See [`Run::decide_first`](crate::step::Run::decide_first) and [`read_decisions`].
    pub fn decide_first(&mut self, literals: &[Lit]) -> Result<(), HandError> {
        if literals.is_empty() {
            return Ok(());
        }
        let id = self.algorithm.id;
        let refused =
            |_| HandError(format!("{id} does not decide literals, so it cannot follow decide"));
        self.run.decide_first(literals).map_err(refused)
    }

    /// See [`Run::drop_choices`](crate::step::Run::drop_choices).
    pub fn drop_choices(&mut self) -> Result<(), HandError> {
        self.run.drop_choices().map_err(|refusal| self.refuse(refusal))
    }

    /// One slice of making `choices` the inputs of a new run: it plays them through, since only
    /// that shows whether they are legal, and returns to the start. `false` where it has to be
    /// called again.
    pub fn follow(&mut self, choices: &[Choice], effort: u64) -> Result<bool, HandError> {
        let Some(&Choice { step, pick }) = choices.get(self.run.choices().len()) else {
            return Ok(self.run.seek_within(0, effort));
        };
        if step <= self.run.choices().last().map_or(0, |last| last.step) {
            return Err(HandError(format!("the choice for step {step} is out of order")));
        }
        if self.run.seek_within(step.saturating_sub(1), effort) {
            self.choose(pick)
                .map_err(|cause| HandError(format!("the choice for step {step}: {cause}")))?;
        }
        Ok(false)
    }

    #[cold]
    fn refuse(&self, refusal: Refusal) -> HandError {
        let id = self.algorithm.id;
        HandError(match refusal {
            Refusal::TakesNone => format!("{id} takes no choices"),
            Refusal::OtherKind => format!("{id} takes no choice of that kind"),
            Refusal::Ended => format!("the run ends at step {}", self.run.step()),
            Refusal::NoDecision => self.what_comes_first(),
            Refusal::Assigned(lit) => self.already(lit),
            Refusal::Unused(var) => format!("no clause depends on {}", self.name(var)),
            Refusal::Satisfied(clause) => {
                format!("{} is already satisfied", self.clause_name(clause))
            }
            Refusal::Unseen(clause) => format!("{} is not in the core", self.clause_name(clause)),
            Refusal::ProofWritten => "the proof has been written past this step".to_owned(),
            _ => format!("{id} cannot take that choice here"),
        })
    }

    fn what_comes_first(&self) -> String {
        let next = self.run.fork(FORESIGHT).and_then(|mut fork| foresee(&mut *fork));
        let what = match next {
            Some(EventSummary { action: Action::Propagate { literal, clause }, .. }) => {
                format!(": first {} forces {}", self.clause_name(clause), self.spell(literal))
            }
            Some(EventSummary { kind, .. }) => format!(": the next step is \"{kind}\""),
            None => String::new(),
        };
        format!("there is nothing to choose here{what}")
    }
}
