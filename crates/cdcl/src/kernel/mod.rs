//! The part of CDCL that every variant shares: clauses, watches, the trail, propagation and
//! conflict analysis. It makes no choices. When to restart, what to decide and which clauses to
//! delete are up to a [policy](crate::policy).
//!
//! Its fields are private, and other code can only read them. Each method says what it needs, and
//! in debug builds `invariants.rs` checks what they all have to keep true.

mod analyse;
mod arena;
mod clauses;
mod collect;
mod inspect;
mod invariants;
mod minimise;
mod pool;
mod prefetch;
mod proof;
mod propagate;
mod trial;
mod watches;

pub(crate) use analyse::{Learned, LevelCounter};
pub(crate) use arena::{Arena, ClauseRef, Flag, Moves};
pub(crate) use pool::Pool;
pub(crate) use proof::ProofRules;

use analyse::Resolvent;
use minimise::Minimiser;
use satscope_core::formula::{ClauseId, Formula, Lit, Normaliser, Var};
use satscope_core::step::{ProofLog, bytes_of};
use satscope_search::Trail;
use std::sync::Arc;
use watches::Watches;

/// The reason on the trail of a literal that no clause implies. Any other is a [`ClauseRef`].
const NO_REASON: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Counts {
    pub decisions: u64,
    pub conflicts: u64,
    pub propagations: u64,
    pub restarts: u64,
    /// Roughly the cache lines that the search has touched: a clock that is the same everywhere.
    pub search_ticks: u64,
    /// The same for all other work.
    pub inprocessing_ticks: u64,
}

/// The clauses and the assignment of a [`Search`](crate::Search).
#[derive(Clone)]
pub struct Kernel {
    /// The clauses that it started with, as the user wrote them.
    formula: Arc<Formula>,
    counts: Counts,

    arena: Arena,
    /// The clauses that the search has added and not deleted, in order.
    learned: Vec<ClauseRef>,
    next_id: ClauseId,
    /// Clauses that were unit or false when added, which no watch would notice. The next to deal
    /// with is the last.
    units: Vec<ClauseRef>,
    watches: Watches,

    trail: Trail,
    /// How much of the trail has been propagated.
    propagated: usize,
    /// How much of the next watch list was done when propagation paused.
    watches_visited: usize,
    /// How much of level 0 [`clean`](Self::clean) has removed from the clauses.
    cleaned: usize,
    /// Whether a clause with a literal of level 0 has been added since then.
    added_unclean: bool,

    conflict: Option<ClauseRef>,
    resolvent: Resolvent,
    minimiser: Minimiser,
    scratch: Vec<Lit>,

    /// The lines for changes to the clauses, until the caller passes them on to its sink.
    proof: Option<ProofLog>,
    proof_rules: ProofRules,
    /// How many variables the proof has defined.
    extension_variables: usize,
    checks: invariants::Schedule,
}

impl Kernel {
    pub(crate) fn new(formula: Arc<Formula>, proof_rules: ProofRules) -> Self {
        let variables = formula.used_variables();
        let mut arena = Arena::with_room(formula.len(), formula.literals().len());
        let mut normaliser = Normaliser::new(variables);
        for id in formula.ids() {
            if let Some(literals) = normaliser.normalise(formula.clause(id)) {
                arena.add(id, literals, None);
            }
        }
        let mut kernel = Self {
            next_id: ClauseId::from_index(formula.len()),
            formula,
            counts: Counts::default(),
            arena,
            learned: Vec::new(),
            units: Vec::new(),
            watches: Watches::default(),
            trail: Trail::new(variables),
            propagated: 0,
            watches_visited: 0,
            cleaned: 0,
            added_unclean: false,
            conflict: None,
            resolvent: Resolvent::new(variables),
            minimiser: Minimiser::default(),
            scratch: Vec::new(),
            proof: None,
            proof_rules,
            extension_variables: 0,
            checks: invariants::Schedule::default(),
        };
        kernel.watch_in_order();
        kernel.queue_short_clauses();
        kernel
    }

    /// A kernel with the clauses as they were given, whose counts and clause ids go on from these.
    pub(crate) fn reloaded(&self, proof_rules: ProofRules) -> Self {
        debug_assert!(self.proof_rules.keeps_input && self.extension_variables == 0);
        let fresh = Self::new(Arc::clone(&self.formula), proof_rules);
        Self { counts: self.counts, next_id: self.next_id, ..fresh }
    }

    /// Makes room for at least so many variables.
    pub(crate) fn grow(&mut self, variables: usize) {
        self.trail.grow(variables);
        self.watches.grow(variables);
        self.resolvent.grow(variables);
    }

    pub(crate) fn formula(&self) -> &Arc<Formula> {
        &self.formula
    }

    #[inline(always)]
    pub(crate) fn counts(&self) -> &Counts {
        &self.counts
    }

    /// All work so far.
    #[inline]
    pub(crate) fn ticks(&self) -> u64 {
        self.counts.search_ticks + self.counts.inprocessing_ticks
    }

    #[inline(always)]
    pub(crate) fn arena(&self) -> &Arena {
        &self.arena
    }

    pub(crate) fn next_id(&self) -> ClauseId {
        self.next_id
    }

    pub(crate) fn learned(&self) -> &[ClauseRef] {
        &self.learned
    }

    #[inline(always)]
    pub(crate) fn watches(&self) -> &Watches {
        &self.watches
    }

    #[inline(always)]
    pub(crate) fn trail(&self) -> &Trail {
        &self.trail
    }

    /// The clause that implied a variable which has a value. There is none for a decision, nor for
    /// a literal of level 0 once that has been cleaned.
    #[inline(always)]
    pub(crate) fn reason_of(&self, var: Var) -> Option<ClauseRef> {
        let reason = self.trail.reason(var);
        (reason != NO_REASON).then_some(ClauseRef(reason))
    }

    /// Whether the literal's variable has a value at level 0, and so for good.
    #[inline]
    pub(crate) fn is_fixed(&self, lit: Lit) -> bool {
        !self.trail.is_free(lit) && self.trail.level_of(lit.var()) == 0
    }

    /// Whether a clause has been found false at level 0.
    pub(crate) fn is_refuted(&self) -> bool {
        self.conflict.is_some() && self.trail.level() == 0
    }

    /// Opens a level with a free literal.
    #[inline]
    pub(crate) fn decide(&mut self, literal: Lit) {
        self.trail.open_level();
        self.trail.assign(literal, NO_REASON);
        self.counts.decisions += 1;
    }

    /// Undoes the levels above `level`, and tells `undone` of each literal, the latest first.
    #[inline]
    pub(crate) fn backtrack(&mut self, level: u32, undone: impl FnMut(Lit)) {
        debug_assert!(level <= self.trail.level());
        self.trail.backtrack(level, undone);
        self.propagated = self.propagated.min(self.trail.literals().len());
        self.watches_visited = 0;
    }

    pub(crate) fn count_restart(&mut self) {
        self.counts.restarts += 1;
    }

    /// Counts work that is not the search's.
    #[inline]
    pub(crate) fn charge(&mut self, ticks: usize) {
        self.counts.inprocessing_ticks += ticks as u64;
    }

    /// Roughly what a clone takes.
    pub(crate) fn bytes(&self) -> usize {
        let tables = self.trail.bytes() + self.resolvent.bytes() + bytes_of(&self.learned);
        self.arena.bytes() + self.watches.bytes() + tables
    }
}
