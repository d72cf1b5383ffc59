//! Conflict-driven clause learning, after Eén and Sörensson, "An Extensible SAT-solver" (2003).
//!
//! The usual loop is unrolled into phases, so that it can stop after any step and go on later.

mod analyse;
mod arena;
mod assume;
mod backtracking;
mod config;
mod fixed_order;
mod hand;
mod inspect;
mod metrics;
mod minimise;
mod pool;
mod prefetch;
mod propagate;
mod reduce;
mod restart;
pub(crate) mod theory;
pub mod tuned;
mod vsids;
mod watches;

pub use backtracking::Backtracking;
pub use config::CdclConfig;
pub use metrics::Jumps;

use super::{SearchEvent, SearchState, SearchTree, Trail};
use crate::formula::{ClauseId, Formula, Lit, Normaliser, Var};
use crate::solvers::order::{Ranking, TieBreak};
use crate::step::PickKind;
use crate::step::{ClausePage, Flow, Focus, Outcome, ProofStep, Sink, Solver, Stats, bytes_of};
use analyse::Resolvent;
use arena::{Arena, ClauseRef};
use assume::Assumptions;
use backtracking::Late;
use metrics::Metrics;
use minimise::Minimiser;
use std::sync::Arc;
use vsids::Vsids;
use watches::Watches;

/// The reason of a decision on the trail. Any other is a [`ClauseRef`].
const DECISION: u32 = u32::MAX;
/// Up to here the picture of every rule's jump is worth counters that the search does not need.
const LESSON_CLAUSES: usize = 100;

/// What the solver does next.
#[derive(Clone, Copy, Debug)]
enum Phase {
    Rank,
    Units,
    Propagate,
    Decide,
    Resolve,
    Minimise,
    Learn,
    Backjump { clause: ClauseRef, level: u32 },
    Assert(ClauseRef),
    Reassert(usize),
    Pick { clause: ClauseRef, jump: u32 },
    Retreat { clause: ClauseRef, level: u32 },
    Toggle(Lit),
    Refute,
}

#[derive(Clone, Copy, Debug, Default)]
struct Counts {
    decisions: u64,
    conflicts: u64,
    propagations: u64,
    restarts: u64,
    reductions: u64,
    picks: u64,
    /// Roughly the cache lines that propagation has touched: a clock that is the same everywhere.
    ticks: u64,
}

#[derive(Clone)]
pub struct Cdcl {
    formula: Arc<Formula>,
    config: CdclConfig,
    phase: Phase,
    outcome: Option<Outcome>,
    counts: Counts,

    arena: Arena,
    /// The clauses after the input's, in order.
    added: Vec<ClauseRef>,
    next_id: ClauseId,
    /// Clauses that were unit or empty when added, the next one to deal with last.
    units: Vec<ClauseRef>,
    watches: Watches,

    trail: Trail,
    /// How much of the trail has been propagated.
    propagated: usize,
    /// How much of the next watch list was done when propagation paused.
    watches_visited: usize,
    vsids: Vsids,
    /// By variable: 1 or -1 for the value that it last had, or 0.
    phases: Vec<i8>,
    assumptions: Assumptions,
    /// A fixed order that is still being worked out.
    ranking: Option<Box<Ranking>>,

    conflict: Option<ClauseRef>,
    resolvent: Resolvent,
    minimiser: Minimiser,
    scratch: Vec<Lit>,

    late: Vec<Late>,
    metrics: Option<Box<Metrics>>,
    picked_at: u64,
    restarted_at: u64,
    restart_interval: u64,
    reduce_at: u64,
}

impl Cdcl {
    pub fn new(formula: Arc<Formula>, config: CdclConfig) -> Self {
        let variables = formula.used_variables();
        let mut arena = Arena::with_room(formula.len(), formula.literals().len());
        let mut normaliser = Normaliser::new(variables);
        for id in formula.ids() {
            if let Some(literals) = normaliser.normalise(formula.clause(id)) {
                arena.add(id, literals, None);
            }
        }
        let watched = arena.iter().filter_map(|clause| arena.literals(clause).get(..2));
        let mut watches = Watches::with_room(variables, watched.flatten().copied());
        arena.iter().for_each(|clause| watches.attach(clause, arena.literals(clause)));
        let mut units: Vec<_> = arena.iter().filter(|&c| arena.literals(c).len() < 2).collect();
        units.reverse();
        let mut vsids = Vsids::new(variables);
        formula.literals().iter().for_each(|lit| vsids.insert(lit.var()));
        let ranking = config.order.map(|order| Ranking::new(&formula, order, TieBreak::MinDegree));
        let counts =
            config.backtracking != Backtracking::Restarts || formula.len() <= LESSON_CLAUSES;
        let metrics = counts.then(|| Box::new(Metrics::new(&formula, config.seed)));
        let mut solver = Self {
            next_id: ClauseId::from_index(formula.len()),
            formula,
            config,
            phase: if ranking.is_some() { Phase::Rank } else { Phase::Units },
            outcome: None,
            counts: Counts::default(),
            arena,
            added: Vec::new(),
            units,
            watches,
            trail: Trail::new(variables),
            propagated: 0,
            watches_visited: 0,
            vsids,
            phases: vec![0; variables],
            assumptions: Assumptions::default(),
            ranking: ranking.map(Box::new),
            conflict: None,
            resolvent: Resolvent::new(variables),
            minimiser: Minimiser::default(),
            scratch: Vec::new(),
            late: Vec::new(),
            metrics,
            picked_at: 0,
            restarted_at: 0,
            restart_interval: 0,
            reduce_at: 0,
        };
        solver.schedule_restart();
        solver.schedule_reduction();
        solver
    }

    /// Like [`Solver::advance`], but it also stops at the first decision past so many conflicts.
    #[inline]
    pub fn advance_until(&mut self, conflicts: u64, sink: &mut impl Sink<SearchEvent>) -> Flow {
        while self.outcome.is_none() {
            match self.phase {
                Phase::Rank => self.rank(sink),
                Phase::Units => self.assign_units(sink),
                Phase::Propagate if self.config.watch_steps => self.propagate::<true>(sink),
                Phase::Propagate => self.propagate::<false>(sink),
                Phase::Decide if self.counts.conflicts >= conflicts => break,
                Phase::Decide if self.restart_is_due() => self.restart(sink),
                Phase::Decide if self.counts.conflicts >= self.reduce_at => self.reduce(sink),
                Phase::Decide => self.decide(sink),
                Phase::Resolve => self.resolve(sink),
                Phase::Minimise => self.minimise(sink),
                Phase::Learn => self.learn(sink),
                Phase::Backjump { clause, level } => self.backjump(clause, level, sink),
                Phase::Assert(clause) => {
                    self.phase = self.resume();
                    self.imply(self.arena.literals(clause)[0], clause, sink)
                }
                Phase::Reassert(place) => self.reassert(place, sink),
                Phase::Pick { clause, jump } => self.pick(clause, jump, sink),
                Phase::Retreat { clause, level } => self.retreat(clause, level, sink),
                Phase::Toggle(literal) => self.toggle(literal, sink),
                Phase::Refute => self.refute(sink),
            }?;
        }
        Ok(())
    }

    fn add_clause(&mut self, literals: &[Lit], lbd: Option<u32>) -> ClauseRef {
        let clause = self.arena.add(self.next_id, literals, lbd);
        self.next_id = ClauseId::from_index(self.next_id.index() + 1);
        self.watches.attach(clause, literals);
        self.added.push(clause);
        clause
    }

    fn backtrack(&mut self, level: u32) {
        self.trail.backtrack(level, |lit| {
            self.vsids.insert(lit.var());
            if self.config.phase_saving {
                self.phases[lit.var().index()] = if lit.is_positive() { 1 } else { -1 };
            }
        });
        self.propagated = self.trail.literals().len();
    }

    #[inline]
    fn open_level(&mut self, decision: Lit) {
        self.trail.open_level();
        self.trail.assign(decision, DECISION);
        self.counts.decisions += 1;
        self.phase = Phase::Propagate;
    }

    fn refute(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        sink.prove(ProofStep::Add, &[]);
        self.outcome = Some(Outcome::Unsat);
        sink.emit(|| SearchEvent::Unsat)
    }

    /// Propagation is at a fixed point with no conflict.
    fn decide(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        if !self.assumptions.literals.is_empty()
            && let Some(flow) = self.assume_next(sink)
        {
            return flow;
        }
        let mut most_active = std::iter::from_fn(|| self.vsids.pop());
        let Some(var) = most_active.find(|var| self.trail.is_free(var.lit(true))) else {
            self.outcome = Some(Outcome::Sat(self.trail.assignment()));
            return sink.emit(|| SearchEvent::Sat);
        };
        if let Some(flow) = self.decide_by_hand(var, sink) {
            return flow;
        }
        let phase = self.phases[var.index()];
        let literal = var.lit(if phase == 0 { self.config.initial_phase } else { phase > 0 });
        self.open_level(literal);
        sink.emit(|| SearchEvent::Decide {
            literal,
            level: self.trail.level(),
            rule: self.config.order.map_or("vsids", |order| order.name()),
            score: self.vsids.score(var),
            saved: phase != 0,
        })
    }
}

impl Solver for Cdcl {
    type Event = SearchEvent;
    type State = SearchState;
    type History = SearchTree;

    const HOT: bool = true;
    const PICKS: Option<PickKind> = Some(PickKind::Literal);

    fn advance(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        self.advance_until(u64::MAX, sink)
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    fn stats(&self) -> Stats {
        let Counts { decisions, conflicts, propagations, restarts, .. } = self.counts;
        Stats(vec![
            ("decisions", decisions),
            ("conflicts", conflicts),
            ("propagations", propagations),
            ("nodes", decisions),
            ("restarts", restarts),
            ("learned", self.added.len() as u64),
        ])
    }

    fn state(&self) -> SearchState {
        let jumps = self.metrics.as_ref().and_then(|metrics| metrics.jumps.clone());
        SearchState {
            watches: self.watch_lists(),
            jumps,
            ..SearchState::read(self, self.analysis())
        }
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        self.clause_page(focus, current)
    }

    fn value(&self, lit: Lit) -> Option<bool> {
        self.trail.value(lit)
    }

    fn level(&self, var: Var) -> Option<u32> {
        self.trail.value(var.lit(true)).map(|_| self.trail.level_of(var))
    }

    fn history(&self) -> SearchTree {
        SearchTree::starting_at(self)
    }

    fn bytes(&self) -> usize {
        let tables = self.vsids.bytes() + self.resolvent.bytes() + bytes_of(&self.phases);
        let optional = self.metrics.as_ref().map_or(0, |metrics| metrics.bytes())
            + self.ranking.as_ref().map_or(0, |ranking| ranking.bytes());
        self.arena.bytes() + self.watches.bytes() + self.trail.bytes() + tables + optional
    }

    /// The decisions imply the whole model, so a clause against them rules out just that one.
    fn reject_model(&mut self) -> bool {
        if !matches!(self.outcome, Some(Outcome::Sat(_))) {
            return false;
        }
        let literals: Vec<Lit> = self.trail.decisions().rev().map(|lit| !lit).collect();
        let clause = self.add_clause(&literals, None);
        self.backtrack(self.trail.level().saturating_sub(1));
        self.units.push(clause);
        (self.phase, self.outcome) = (Phase::Units, None);
        true
    }
}
