//! How a theory drives the search (Nieuwenhuis, Oliveras and Tinelli, "Solving SAT and SAT Modulo
//! Theories", 2006). It takes the search's steps one by one, and at each fixed point of
//! propagation may add a clause before the next decision. The search itself knows nothing of this.

use super::analyse::Resolvent;
use super::arena::ClauseRef;
use super::vsids::Vsids;
use super::watches::Watches;
use super::{Cdcl, Phase};
use crate::formula::{ClauseId, Lit, Var};
use crate::solvers::search::{SearchEvent, Trail};
use crate::step::{Flow, Pause, ProofStep, Sink, Solver};
use std::marker::PhantomData;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Busy,
    /// Propagation is done, and a decision would come next.
    Settled,
    /// The clauses contradict each other, or the assumptions.
    Refuted,
}

/// A theory's clause. It stands until the search's next decision.
#[derive(Clone, Copy, Debug)]
pub struct Lemma {
    clause: ClauseRef,
    pub id: ClauseId,
    /// The highest level of its false literals.
    pub level: u32,
}

/// Passes the search's events on to a sink of the theory's.
struct Relay<'a, S, E> {
    sink: &'a mut S,
    /// Whether to stop the search after one event, whatever the sink says.
    once: bool,
    /// What the sink last said.
    flow: Flow,
    event: PhantomData<E>,
}

impl<'a, S, E> Relay<'a, S, E> {
    fn new(sink: &'a mut S, once: bool) -> Self {
        Self { sink, once, flow: Ok(()), event: PhantomData }
    }
}

impl<S: Sink<E>, E: From<SearchEvent>> Sink<SearchEvent> for Relay<'_, S, E> {
    #[inline]
    fn emit(&mut self, event: impl FnOnce() -> SearchEvent) -> Flow {
        self.flow = self.sink.emit(|| event().into());
        if self.once { Err(Pause) } else { self.flow }
    }

    #[inline]
    fn spend(&mut self, effort: usize) {
        self.sink.spend(effort);
    }

    fn work(&mut self, effort: usize) -> Flow {
        self.flow = self.sink.work(effort);
        self.flow
    }

    fn wants_proof(&self) -> bool {
        false
    }

    fn prove(&mut self, _: ProofStep, _: &[Lit]) {}
}

impl Cdcl {
    /// The search with no theory.
    pub(crate) fn advance_alone<E: From<SearchEvent>>(&mut self, sink: &mut impl Sink<E>) -> Flow {
        self.advance(&mut Relay::new(sink, false))
    }

    pub(crate) fn standing(&self) -> Standing {
        let assumed = &self.assumptions.literals;
        match self.phase {
            Phase::Refute => Standing::Refuted,
            Phase::Decide if assumed.iter().any(|&lit| self.trail.is_false(lit)) => {
                Standing::Refuted
            }
            Phase::Decide => Standing::Settled,
            _ => Standing::Busy,
        }
    }

    /// Propagates, or takes one step of any other kind. The search is neither refuted nor complete.
    pub(crate) fn take_step<E: From<SearchEvent>>(&mut self, sink: &mut impl Sink<E>) -> Flow {
        match self.phase {
            Phase::Units => self.assign_units(&mut Relay::new(sink, false)),
            Phase::Propagate => self.propagate::<false>(&mut Relay::new(sink, false)),
            _ => {
                let mut relay = Relay::new(sink, true);
                _ = self.advance(&mut relay);
                relay.flow
            }
        }
    }

    /// The variable that would be decided next, assumptions aside. `None` where all have a value.
    pub(crate) fn next_variable(&mut self) -> Option<Var> {
        let mut most_active = std::iter::from_fn(|| self.vsids.pop());
        let var = most_active.find(|var| self.trail.is_free(var.lit(true)))?;
        self.vsids.insert(var);
        Some(var)
    }

    /// Goes back to level 0 and keeps what was learned, to search under other assumptions. The
    /// variables of the old ones are tried false first.
    pub(crate) fn start_over(&mut self, assumptions: &[Lit]) {
        if !matches!(self.phase, Phase::Refute) {
            self.backtrack(0);
            self.assumptions.literals.iter().for_each(|lit| self.phases[lit.var().index()] = 0);
            self.phase = Phase::Units;
            self.assume(assumptions);
        }
    }

    /// At level 0, has the search decide all of the first `count` variables. Tables that are too
    /// small are made anew, with room to spare since that forgets the activities.
    pub(crate) fn use_variables(&mut self, count: usize) {
        self.metrics = None;
        if count > self.trail.variables() {
            let room = if self.counts.decisions == 0 { count } else { 2 * count };
            let old = std::mem::replace(&mut self.trail, Trail::new(room));
            old.literals().iter().for_each(|&lit| self.trail.assign(lit, old.reason(lit.var())));
            self.propagated = 0;
            self.watches = Watches::with_room(room, std::iter::empty());
            self.arena
                .iter()
                .for_each(|clause| self.watches.attach(clause, self.arena.literals(clause)));
            (self.vsids, self.resolvent) = (Vsids::new(room), Resolvent::new(room));
            self.phases.resize(room, 0);
        }
        Var::all(count).for_each(|var| self.vsids.insert(var));
    }

    /// At level 0, adds a clause for good.
    pub(crate) fn add_fact(&mut self, literals: &[Lit]) -> ClauseId {
        let lemma = self.add_lemma(literals, true);
        self.arena.keep(lemma.clause);
        if self.arena.literals(lemma.clause).get(1).is_none_or(|&lit| self.trail.is_false(lit)) {
            self.units.push(lemma.clause);
        }
        lemma.id
    }

    /// Adds a clause without repeated literals. One that is not `watched` never propagates, and
    /// serves only for the analysis of one conflict.
    pub(crate) fn add_lemma(&mut self, literals: &[Lit], watched: bool) -> Lemma {
        let mut literals = literals.to_vec();
        let level = |lit: &Lit| match self.trail.is_false(*lit) {
            true => self.trail.level_of(lit.var()),
            false => u32::MAX,
        };
        literals.sort_unstable_by_key(|lit| u64::from(!level(lit)) << 32 | lit.index() as u64);
        let lbd = literals.chunk_by(|a, b| level(a) == level(b)).count() as u32;
        let level = literals.iter().map(level).find(|&level| level != u32::MAX).unwrap_or(0);
        let id = self.next_id;
        let clause = if watched {
            self.add_clause(&literals, Some(lbd))
        } else {
            let clause = self.arena.add(id, &literals, Some(literals.len() as u32));
            self.next_id = ClauseId::from_index(id.index() + 1);
            self.added.push(clause);
            clause
        };
        Lemma { clause, id, level }
    }

    /// Makes the one free literal of a lemma true. The theory tells of this step.
    pub(crate) fn deduce(&mut self, lemma: Lemma) {
        self.trail.assign(self.arena.literals(lemma.clause)[0], lemma.clause.0);
        self.phase = Phase::Propagate;
    }

    /// Undoes the levels above those of a false lemma.
    pub(crate) fn rewind_to(&mut self, lemma: Lemma) {
        self.backtrack(lemma.level);
    }

    /// Starts the analysis of a false lemma of the present level.
    pub(crate) fn fail<E: From<SearchEvent>>(
        &mut self,
        lemma: Lemma,
        sink: &mut impl Sink<E>,
    ) -> Flow {
        self.report_conflict(lemma.clause, &mut Relay::new(sink, false))
    }
}
