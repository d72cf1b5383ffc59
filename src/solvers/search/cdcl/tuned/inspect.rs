//! Reading the solver for snapshots. Nothing here runs at full speed.

use super::super::DECISION;
use super::super::arena::ClauseRef;
use super::{Quoted, Tuned, TunedTree};
use crate::formula::{ClauseId, Lit, Var};
use crate::solvers::search::{Cause, Explain, SearchState, SearchTree, Trail};
use crate::step::{ClausePage, ClauseRow, Focus, Outcome, Solver};
use std::borrow::Cow;

/// The search's own trail, without the trials of a simplification that is under way.
struct Shown<'a> {
    solver: &'a Tuned,
    trail: Cow<'a, Trail>,
}

impl Tuned {
    pub(super) fn shown_level(&self) -> u32 {
        if self.agenda.is_trying() { 0 } else { self.engine.trail.level() }
    }

    fn shown(&self) -> Shown<'_> {
        let mut trail = Cow::Borrowed(&self.engine.trail);
        if self.shown_level() < trail.level() {
            trail.to_mut().backtrack(0, |_| {});
        }
        Shown { solver: self, trail }
    }

    pub(super) fn quote(&self, clause: ClauseRef) -> Quoted {
        Quoted { clause: self.engine.arena.id(clause), literals: self.engine.shown(clause) }
    }

    pub(super) fn read_state(&self) -> SearchState {
        let is_watching = !self.agenda.is_unwatched() && !self.agenda.is_trying();
        let watches = if is_watching { self.engine.watch_lists() } else { Vec::new() };
        SearchState { watches, ..SearchState::read(&self.shown(), self.engine.analysis()) }
    }

    pub(super) fn read_history(&self) -> TunedTree {
        TunedTree::new(SearchTree::starting_at(&self.shown()))
    }

    /// Only the clauses that are left, until there is a model of those that were given.
    pub(super) fn clause_page(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        if let Some(Outcome::Sat(model)) = self.outcome() {
            let value = |lit: Lit| Some(model.literal(lit.var()) == lit);
            return ClausePage::of_formula(&self.engine.formula, focus, None, value);
        }
        let arena = &self.engine.arena;
        let total = self.live_clauses().count();
        let current = current.and_then(|id| self.live_clauses().position(|c| arena.id(c) == id));
        let range = focus.range(total, current);
        let row = |clause| {
            let watched = arena.literals(clause).get(..2).filter(|_| !self.agenda.is_unwatched());
            ClauseRow {
                learned: arena.is_learned(clause),
                watched: watched.unwrap_or_default().to_vec(),
                ..ClauseRow::new(arena.id(clause), &self.engine.shown(clause), |l| self.value(l))
            }
        };
        let rows = self.live_clauses().skip(range.start).take(range.len()).map(row).collect();
        ClausePage { total, first: range.start, current, rows }
    }
}

impl Explain for Shown<'_> {
    fn trail(&self) -> &Trail {
        &self.trail
    }

    /// A literal of level 0 outlives the clause that implied it.
    fn cause(&self, var: Var) -> Cause {
        let is_decision = self.trail.reason(var) == DECISION && self.trail.level_of(var) > 0;
        if is_decision { Cause::Decision } else { Cause::Implied }
    }

    fn reason(&self, var: Var) -> Option<(ClauseId, &[Lit])> {
        self.solver.engine.reason(var)
    }

    fn conflict(&self) -> Option<(ClauseId, &[Lit])> {
        self.solver.engine.conflict()
    }
}
