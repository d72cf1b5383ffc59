//! The same engine with the techniques of today's solvers, as Biere and others describe them in
//! "CaDiCaL, Kissat, Paracooba, Plingeling and Treengeling Entering the SAT Competition 2020".
//!
//! Propagation, analysis and minimisation are the plain solver's. What differs is how it decides,
//! restarts and forgets, and that now and then it stops to simplify the formula.

mod agenda;
mod clauses;
mod config;
mod eliminate;
mod event;
mod extension;
mod gates;
mod inspect;
mod modes;
mod occurrences;
mod order;
mod phases;
mod probe;
mod queue;
mod state;
mod substitute;
mod subsume;
mod tiers;
mod vivify;

pub use config::{Modes, TunedConfig};
pub use event::{Lift, Quoted, Technique, TunedEvent, TunedTree};
pub use state::{Fate, Simplification, TunedState};

use super::arena::{ClauseRef, Flag};
use super::{Cdcl, CdclConfig, Phase};
use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::solvers::search::SearchEvent;
use crate::step::{ClausePage, Flow, Focus, Outcome, ProofLog, ProofStep, Random, Sink, Solver};
use crate::step::{PickKind, Stats, bytes_of};
use agenda::Agenda;

use extension::Extension;
use modes::Mode;
use phases::Phases;
use queue::Queue;
use std::sync::Arc;

/// So many ticks take about as long as a unit of any solver's effort.
pub const TICKS_PER_EFFORT: u64 = 8;

#[derive(Clone, Copy, Debug, Default)]
struct Counts {
    subsumed: u64,
    strengthened: u64,
    eliminated: u64,
    substituted: u64,
    vivified: u64,
}

#[derive(Clone)]
pub struct Tuned {
    engine: Cdcl,
    config: TunedConfig,
    random: Random,
    counts: Counts,
    mode: Mode,
    queue: Queue,
    phases: Phases,
    agenda: Agenda,
    extension: Extension,
    /// By variable: whether it occurs, and has been neither eliminated nor replaced.
    active: Vec<bool>,
    /// By level: the last count of a clause's levels that met it.
    level_stamps: Vec<u64>,
    stamp: u64,
    /// What simplifying has to say to the proof, where one is kept. It spares that code a sink.
    proof: Option<ProofLog>,
    /// The ticks of all but the search.
    simplifying_ticks: u64,
    keys: Vec<u64>,
}

impl Tuned {
    pub fn new(formula: Arc<Formula>, config: TunedConfig) -> Self {
        let plain = CdclConfig { minimise: config.minimise, ..CdclConfig::DEFAULT };
        let mut engine = Cdcl::new(formula, plain);
        engine.metrics = None;
        let variables = engine.trail.variables();
        let mut active = vec![false; variables];
        engine.formula.literals().iter().for_each(|lit| active[lit.var().index()] = true);
        let mut solver = Self {
            config,
            random: Random::new(config.seed),
            counts: Counts::default(),
            mode: Mode::new(&config),
            queue: Queue::new(variables),
            phases: Phases::new(variables, &config),
            agenda: Agenda::new(&config),
            extension: Extension::default(),
            active,
            level_stamps: Vec::new(),
            stamp: 0,
            proof: None,
            simplifying_ticks: 0,
            keys: Vec::new(),
            engine,
        };
        solver.order_variables();
        solver.schedule_reduction();
        solver
    }

    /// The work so far, on a clock that is the same everywhere.
    pub fn ticks(&self) -> u64 {
        self.engine.counts.ticks + self.simplifying_ticks
    }

    /// Like [`Solver::advance`], but it also stops at the first decision past so many ticks.
    pub fn advance_until(&mut self, ticks: u64, sink: &mut impl Sink<TunedEvent>) -> Flow {
        while self.engine.outcome.is_none() {
            let (engine, lift) = (&mut self.engine, &mut Lift(&mut *sink));
            match engine.phase {
                Phase::Propagate => engine.propagate::<false>(lift),
                Phase::Resolve => engine.resolve_to_uip(lift).map(|()| self.weigh_conflict()),
                Phase::Minimise => engine.minimise(lift),
                Phase::Learn => engine.learn(lift),
                Phase::Backjump { clause, level } => self.backjump(clause, level, lift),
                Phase::Assert(clause) => {
                    engine.phase = Phase::Propagate;
                    engine.imply(engine.arena.literals(clause)[0], clause, lift)
                }
                Phase::Decide => {
                    if self.ticks() >= ticks {
                        break;
                    } else if self.has_task() {
                        self.simplify(sink)
                    } else if self.restart_is_due() {
                        self.restart(sink)
                    } else {
                        self.decide(sink)
                    }
                }
                Phase::Units => engine.assign_units(lift),
                _ => engine.refute(lift),
            }?;
        }
        Ok(())
    }

    #[inline]
    fn backjump(
        &mut self,
        clause: ClauseRef,
        level: u32,
        sink: &mut impl Sink<SearchEvent>,
    ) -> Flow {
        let from = self.engine.trail.level();
        self.engine.arena.set(clause, Flag::Used, true);
        self.mode.learned(self.engine.arena.lbd(clause));
        self.aim_at_trail(from - 1);
        self.engine.end_analysis(clause);
        self.backtrack(level);
        self.engine.phase = Phase::Assert(clause);
        sink.emit(|| SearchEvent::Backjump { from, level, clause: self.engine.arena.id(clause) })
    }

    /// One bounded piece of the task in hand.
    #[inline(never)]
    fn simplify(&mut self, sink: &mut impl Sink<TunedEvent>) -> Flow {
        if sink.wants_proof() != self.proof.is_some() {
            self.proof = sink.wants_proof().then(ProofLog::default);
        }
        let before = self.simplifying_ticks;
        let event = self.work_on_task();
        if let Some(proof) = &mut self.proof {
            proof.drain(|step, clause| sink.prove(step, clause));
        }
        let effort = 1 + ((self.simplifying_ticks - before) / TICKS_PER_EFFORT) as usize;
        let Some(event) = event else { return sink.work(effort) };
        sink.spend(effort);
        sink.emit(|| event)
    }

    fn prove(&mut self, step: ProofStep, clause: &[Lit]) {
        if let Some(proof) = &mut self.proof {
            proof.push(step, clause);
        }
    }

    fn charge(&mut self, ticks: usize) {
        self.simplifying_ticks += ticks as u64;
    }
}

impl Solver for Tuned {
    type Event = TunedEvent;
    type State = TunedState;
    type History = TunedTree;

    const HOT: bool = true;
    const PICKS: Option<PickKind> = Some(PickKind::Literal);

    fn advance(&mut self, sink: &mut impl Sink<TunedEvent>) -> Flow {
        self.advance_until(u64::MAX, sink)
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.engine.outcome()
    }

    fn stats(&self) -> Stats {
        let Counts { subsumed, strengthened, eliminated, substituted, vivified } = self.counts;
        let mut stats = self.engine.stats();
        stats.0.extend([
            ("eliminated", eliminated),
            ("substituted", substituted),
            ("subsumed", subsumed),
            ("strengthened", strengthened),
            ("vivified", vivified),
        ]);
        stats
    }

    fn state(&self) -> TunedState {
        TunedState { search: self.read_state(), simplification: Some(self.simplification()) }
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        self.clause_page(focus, current)
    }

    fn value(&self, lit: Lit) -> Option<bool> {
        let trail = &self.engine.trail;
        let shown = |_: &bool| trail.level_of(lit.var()) <= self.shown_level();
        trail.value(lit).filter(shown).or_else(|| self.extension.value(lit))
    }

    fn level(&self, var: Var) -> Option<u32> {
        self.engine.level(var).filter(|&level| level <= self.shown_level())
    }

    fn history(&self) -> TunedTree {
        self.read_history()
    }

    fn bytes(&self) -> usize {
        let tables = self.queue.bytes() + self.phases.bytes() + bytes_of(&self.active);
        self.engine.bytes() + self.agenda.bytes() + self.extension.bytes() + tables
    }
}
