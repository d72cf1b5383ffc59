use super::hand::PendingPick;
use super::{Pick, ProfileLog, ProofLog, ProofStep, Refusal, RunPhase};
use crate::formula::Lit;

/// The sink's request to stop. A solver passes it up with `?`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pause;

pub type Flow = Result<(), Pause>;

/// Where a solver's events and proof go.
///
/// Effort is counted in units of roughly one event, or a few memory accesses.
pub trait Sink<E> {
    /// Reports one step. Call it last: the state must already show what the event says, and be
    /// ready to go on from there.
    fn emit(&mut self, event: impl FnOnce() -> E) -> Flow;

    /// Charges for work that was done without an event.
    fn spend(&mut self, effort: usize);

    /// Charges for work and offers to pause, for long operations that emit nothing.
    fn work(&mut self, effort: usize) -> Flow;

    /// Whether a proof is being kept, for lines that take work to put together.
    fn wants_proof(&self) -> bool;

    /// Adds a line to the DRAT proof, if one is being kept.
    fn prove(&mut self, step: ProofStep, clause: &[Lit]);

    /// Call it at each decision, with no pause between it and the decision's event. It gives what
    /// `legal` makes of the user's pick, if there is one. With `None` the solver decides.
    #[inline(always)]
    fn chosen<T>(&mut self, _legal: impl FnOnce(Pick) -> Result<T, Refusal>) -> Option<T> {
        None
    }

    /// Where to tell of conflicts, decisions and flips, if anyone is watching. Tell of each before
    /// its event is emitted.
    #[inline(always)]
    fn profile(&mut self) -> Option<&mut ProfileLog> {
        None
    }

    /// Says which phase the work that follows belongs to. It may pause where that is another one,
    /// and goes on when it is called again.
    #[inline(always)]
    fn enter(&mut self, phase: RunPhase) -> Flow {
        match self.profile().filter(|log| log.is_timed && log.phase != phase) {
            Some(log) => {
                log.phase = phase;
                Err(Pause)
            }
            None => Ok(()),
        }
    }

    /// Likewise, for a portfolio, which also says whose turn it is.
    fn enter_member(&mut self, member: &'static str, phase: RunPhase) -> Flow {
        match self.profile().filter(|log| log.is_timed && log.member != Some(member)) {
            Some(log) => {
                (log.member, log.phase) = (Some(member), phase);
                Err(Pause)
            }
            None => self.enter(phase),
        }
    }
}

/// The sink for full speed. It never builds an event, so they compile away.
pub struct Counter<'a> {
    steps: u64,
    /// Effort lowers this, so that one comparison serves both the step limit and the slice.
    stop: u64,
    budget: u64,
    proof: Option<&'a mut ProofLog>,
    profile: Option<&'a mut ProfileLog>,
}

impl<'a> Counter<'a> {
    /// Pauses once steps and effort together reach `budget`, so after `budget` steps at most.
    pub fn new(budget: u64, proof: Option<&'a mut ProofLog>) -> Self {
        Self { steps: 0, stop: budget, budget, proof, profile: None }
    }

    pub fn with_profile(self, profile: Option<&'a mut ProfileLog>) -> Self {
        Self { profile, ..self }
    }

    #[inline]
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Steps and effort so far.
    #[inline]
    pub fn spent(&self) -> u64 {
        self.steps + (self.budget - self.stop)
    }

    #[inline(always)]
    fn flow(&self) -> Flow {
        if self.steps >= self.stop { Err(Pause) } else { Ok(()) }
    }
}

impl<E> Sink<E> for Counter<'_> {
    #[inline(always)]
    fn emit(&mut self, _: impl FnOnce() -> E) -> Flow {
        self.steps += 1;
        self.flow()
    }

    #[inline(always)]
    fn spend(&mut self, effort: usize) {
        self.stop = self.stop.saturating_sub(effort as u64);
    }

    #[inline(always)]
    fn work(&mut self, effort: usize) -> Flow {
        Sink::<E>::spend(self, effort);
        self.flow()
    }

    fn wants_proof(&self) -> bool {
        self.proof.is_some()
    }

    fn prove(&mut self, step: ProofStep, clause: &[Lit]) {
        if let Some(proof) = &mut self.proof {
            proof.push(step, clause);
        }
    }

    #[inline(always)]
    fn profile(&mut self) -> Option<&mut ProfileLog> {
        self.profile.as_deref_mut()
    }
}

/// The run-time sink: it keeps the next event and pauses there, or else only counts.
pub struct Recorder<'a, E> {
    pub counter: Counter<'a>,
    pub event: Option<E>,
    stepping: bool,
    pub(super) pending_pick: PendingPick,
}

impl<'a, E> Recorder<'a, E> {
    pub fn new(counter: Counter<'a>, stepping: bool) -> Self {
        Self { counter, event: None, stepping, pending_pick: PendingPick::default() }
    }
}

impl<E> Sink<E> for Recorder<'_, E> {
    #[inline]
    fn emit(&mut self, event: impl FnOnce() -> E) -> Flow {
        self.counter.steps += 1;
        if self.stepping {
            self.event = Some(event());
            return Err(Pause);
        }
        self.counter.flow()
    }

    #[inline]
    fn spend(&mut self, effort: usize) {
        Sink::<E>::spend(&mut self.counter, effort);
    }

    #[inline]
    fn work(&mut self, effort: usize) -> Flow {
        Sink::<E>::work(&mut self.counter, effort)
    }

    fn wants_proof(&self) -> bool {
        self.counter.proof.is_some()
    }

    fn prove(&mut self, step: ProofStep, clause: &[Lit]) {
        Sink::<E>::prove(&mut self.counter, step, clause);
    }

    #[inline]
    fn chosen<T>(&mut self, legal: impl FnOnce(Pick) -> Result<T, Refusal>) -> Option<T> {
        self.pending_pick.asked = true;
        legal(self.pending_pick.pick?)
            .map_err(|refusal| self.pending_pick.refusal = Some(refusal))
            .ok()
    }

    #[inline]
    fn profile(&mut self) -> Option<&mut ProfileLog> {
        self.counter.profile.as_deref_mut()
    }
}
