//! Backward checking of DRAT proofs, in the manner of DRAT-trim.
//!
//! A forward pass takes every step on trust until unit propagation finds a conflict. A backward
//! pass then undoes the steps, and checks only the lemmas that the conflict depends on: the core.
//!
//! Solvers delete clauses that are the reason of a unit and go on using that unit, so such a
//! deletion is ignored. This is sound, since the clause then stays for every purpose, RAT included.

use super::clauses::ClauseRef;
use super::propagate::{Conflict, Propagator};
use super::recorder::Recorder;
use super::redundancy::{self, Ending, Rule};
use super::trim::TrimmedProof;
use satscope_core::formula::{ClauseId, Formula, Lit};
use satscope_core::sort;
use satscope_format::ReadError;
use satscope_format::drat::{Position, Reader};
use std::io::Read;
use thiserror::Error;

/// Reading a step and looking it up costs about as much as visiting this many clauses.
pub const TICKS_PER_STEP: u64 = 20;

#[derive(Clone, Debug, PartialEq, Eq, Error)]
pub enum ProofError {
    #[error(transparent)]
    Read(#[from] ReadError),
    #[error("{0}: this lemma does not follow from the clauses before it, by RUP or by RAT")]
    Unjustified(Position),
    #[error("{0}: the empty clause does not follow from the clauses before it")]
    NoConflict(Position),
    #[error("the proof ends after {steps} step{} without a contradiction: it may be cut short", if *.steps == 1 { "" } else { "s" })]
    Incomplete { steps: u64 },
    #[error("the proof is too large for the memory")]
    TooLarge,
}

/// What it took to confirm that the formula is unsatisfiable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Verified {
    /// The additions and deletions in the proof.
    pub steps: u64,
    /// The lemmas that the refutation needs, all of which were checked.
    pub core_lemmas: u64,
    /// Those of them that hold by RAT and not by RUP.
    pub rat_lemmas: u64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress {
    /// An estimate of the share done, from 0 to 1, that never falls.
    Working(f64),
    Done(Verified),
}

/// Checks that `proof`, in text or binary DRAT, refutes `formula`.
pub fn check_proof(formula: &Formula, proof: impl Read) -> Result<Verified, ProofError> {
    let mut checker = ProofChecker::new(formula, proof);
    loop {
        if let Progress::Done(verified) = checker.advance(u64::MAX)? {
            return Ok(verified);
        }
    }
}

/// A step of the forward pass, with what it takes to undo and check it.
enum Change {
    Added { lemma: ClauseRef, pivot: Lit, trail_length: u32, position: Position },
    Deleted(ClauseRef),
}

type Opening<'a> = Box<dyn FnOnce() -> Result<Reader<'a>, ReadError> + 'a>;

enum Phase<'a> {
    Load { formula: Formula, next: usize, proof: Opening<'a> },
    Forward(Box<Reader<'a>>),
    Sweep { next: usize },
    Backward { changes: usize },
    Over(Result<(), ProofError>),
}

/// A check that runs in slices. With a proof that owns its bytes, it is `ProofChecker<'static>`.
pub struct ProofChecker<'a> {
    phase: Phase<'a>,
    state: Propagator,
    recorder: Option<Recorder>,
    /// The formula's clauses, as far as they were loaded before a conflict.
    originals: Vec<ClauseRef>,
    changes: Vec<Change>,
    conflict: Option<Conflict>,
    verified: Verified,
}

impl<'a> ProofChecker<'a> {
    /// Copies the formula, and reads nothing yet.
    pub fn new(formula: &Formula, proof: impl Read + 'a) -> Self {
        Self::opening(formula, Box::new(|| Reader::new(proof)))
    }

    /// For a proof that is open already. With `trims`, it gets ready for [`trimmed`](Self::trimmed).
    pub fn with_reader(formula: &Formula, reader: Reader<'a>, trims: bool) -> Self {
        let recorder = trims.then(|| Recorder::new(formula.len()));
        Self { recorder, ..Self::opening(formula, Box::new(|| Ok(reader))) }
    }

    fn opening(formula: &Formula, proof: Opening<'a>) -> Self {
        Self {
            phase: Phase::Load { formula: formula.clone(), next: 0, proof },
            state: Propagator::default(),
            recorder: None,
            originals: Vec::new(),
            changes: Vec::new(),
            conflict: None,
            verified: Verified::default(),
        }
    }

    /// Works for about `effort` visits of a clause (a million take 10 to 20 ms), and always finishes
    /// the step in hand. Once there is a verdict, every call gives it again.
    pub fn advance(&mut self, effort: u64) -> Result<Progress, ProofError> {
        let until = self.state.ticks.saturating_add(effort.max(1));
        while self.state.ticks < until && !matches!(self.phase, Phase::Over(_)) {
            let phase = std::mem::replace(&mut self.phase, Phase::Over(Ok(())));
            self.phase = self.work(phase, until).unwrap_or_else(|error| Phase::Over(Err(error)));
        }
        // The length of a stream is not known until its end.
        let steps = self.verified.steps as f64;
        Ok(Progress::Working(match &self.phase {
            Phase::Load { .. } => 0.0,
            Phase::Forward(_) | Phase::Sweep { .. } => 0.1 * steps / (steps + 1e5),
            Phase::Backward { changes } => {
                1.0 - 0.9 * self.changes.len() as f64 / (*changes).max(1) as f64
            }
            Phase::Over(verdict) => return verdict.clone().map(|()| Progress::Done(self.verified)),
        }))
    }

    /// Once the proof holds, the formula's clauses that it needs, in order.
    pub fn core(&self) -> impl Iterator<Item = ClauseId> {
        let needed = |&index: &usize| self.state.clauses.is_core(self.originals[index]);
        (0..self.originals.len()).filter(needed).map(ClauseId::from_index)
    }

    /// Once the proof holds, the part of it that the refutation needs.
    pub fn trimmed(self) -> Option<TrimmedProof> {
        let mut recorder = self.recorder.filter(|_| matches!(self.phase, Phase::Over(Ok(()))))?;
        recorder.units(&self.state, 0);
        Some(recorder.finish())
    }

    /// Works until `until` ticks or the end of the phase, and returns the phase to go on with.
    fn work(&mut self, phase: Phase<'a>, until: u64) -> Result<Phase<'a>, ProofError> {
        match phase {
            Phase::Load { formula, mut next, proof } => {
                while next < formula.len() && self.conflict.is_none() {
                    if self.state.ticks >= until {
                        return Ok(Phase::Load { formula, next, proof });
                    }
                    self.state.ticks += TICKS_PER_STEP;
                    let clause = self.state.store(formula.clause(ClauseId::from_index(next)))?;
                    self.originals.push(clause);
                    self.conflict = self.state.activate(clause).err();
                    next += 1;
                }
                Ok(Phase::Forward(Box::new(proof()?)))
            }
            Phase::Forward(mut reader) => {
                while self.state.ticks < until {
                    if !self.step_forward(&mut reader)? {
                        self.state.clauses.drop_index();
                        return Ok(Phase::Sweep { next: 0 });
                    }
                }
                Ok(Phase::Forward(reader))
            }
            Phase::Sweep { next } => {
                if let Some(next) = self.state.sweep(next, until) {
                    return Ok(Phase::Sweep { next });
                }
                let steps = self.verified.steps;
                let conflict = self.conflict.take().ok_or(ProofError::Incomplete { steps })?;
                self.state.explain_conflict(conflict);
                if let Some(recorder) = &mut self.recorder {
                    recorder.refutation(&self.state, conflict, &self.originals);
                }
                Ok(Phase::Backward { changes: self.changes.len() })
            }
            Phase::Backward { .. } => {
                while self.state.ticks < until {
                    let Some(change) = self.changes.pop() else { return Ok(Phase::Over(Ok(()))) };
                    self.step_backward(change)?;
                }
                Ok(phase)
            }
            Phase::Over(_) => Ok(phase),
        }
    }

    /// Takes the next step of the proof; false at its end.
    fn step_forward(&mut self, reader: &mut Reader) -> Result<bool, ProofError> {
        let Some(step) = reader.next_step()? else { return Ok(false) };
        self.verified.steps += 1;
        self.state.ticks += TICKS_PER_STEP + step.clause.len() as u64;
        self.changes.try_reserve(1).map_err(|_| ProofError::TooLarge)?;
        if self.conflict.is_some() {
            // The rest is read only so that a damaged file does not pass.
        } else if step.delete {
            self.state.clauses.stage(step.clause);
            self.changes.extend(self.state.delete_staged().map(Change::Deleted));
        } else {
            let (lemma, position) = (self.state.store(step.clause)?, step.position);
            let first = self.state.clauses.literals(lemma).first();
            let &pivot = first.ok_or(ProofError::NoConflict(position))?;
            let trail_length = self.state.trail_length() as u32;
            self.changes.push(Change::Added { lemma, pivot, trail_length, position });
            self.conflict = self.state.activate(lemma).err();
        }
        Ok(true)
    }

    fn step_backward(&mut self, change: Change) -> Result<(), ProofError> {
        self.state.ticks += 1;
        match change {
            Change::Deleted(clause) => {
                let length = self.state.trail_length();
                let quiet = self.state.activate(clause).is_ok();
                debug_assert!(quiet && self.state.trail_length() == length, "it was there before");
            }
            Change::Added { lemma, pivot, trail_length, position } => {
                self.state.clauses.set_active(lemma, false);
                if let Some(recorder) = &mut self.recorder {
                    recorder.units(&self.state, trail_length as usize);
                }
                self.state.backtrack(trail_length as usize);
                if self.state.clauses.is_core(lemma) {
                    let rule = self.check(lemma, pivot).ok_or(ProofError::Unjustified(position))?;
                    self.verified.core_lemmas += 1;
                    self.verified.rat_lemmas += u64::from(rule == Rule::Rat);
                }
            }
        }
        Ok(())
    }

    /// The clauses that justify the lemma join the core.
    fn check(&mut self, lemma: ClauseRef, pivot: Lit) -> Option<Rule> {
        let Self { state, recorder, .. } = self;
        // A definition is blocked, and propagation would look through everything before it gave up.
        if recorder.is_none() && state.is_known_blocked(lemma, pivot) {
            return Some(Rule::Rat);
        }
        let (mut literals, units) = (Vec::new(), state.trail_length());
        if recorder.is_some() {
            literals = state.clauses.as_given(lemma);
            sort::by_key(&mut literals, |&lit| lit != state.clauses.name(pivot));
        }
        let rule = redundancy::check(state, lemma, Some(pivot), &mut |state, partner, ending| {
            match ending {
                Ending::True(lit) => state.explain(lit),
                Ending::Conflict(conflict) => state.explain_conflict(conflict),
                Ending::NoConflict => {}
            }
            if let Some(recorder) = recorder {
                recorder.observe(state, (&literals, units), (partner, ending));
            }
        });
        if let Some(recorder) = recorder {
            recorder.lemma(state, lemma, literals);
        }
        rule
    }
}
