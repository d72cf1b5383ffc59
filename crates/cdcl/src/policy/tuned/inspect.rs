//! Reading the solver for snapshots. Nothing here runs at full speed.

use super::Tuned;
use satscope_core::formula::{ClauseId, Lit, Var};
use satscope_core::step::{ClausePage, ClauseRow, Focus, Outcome, Solver};
use satscope_search::{Cause, Explain, SearchState, SearchTree, Trail};
use std::borrow::Cow;

/// The search's own trail, without the trials of a simplification that is under way.
struct Shown<'a> {
    solver: &'a Tuned,
    trail: Cow<'a, Trail>,
}

impl Tuned {
    pub(super) fn shown_level(&self) -> u32 {
        if self.policy.scheduler.is_trying() { 0 } else { self.trail().level() }
    }

    fn shown(&self) -> Shown<'_> {
        let mut trail = Cow::Borrowed(self.trail());
        if self.shown_level() < trail.level() {
            trail.to_mut().backtrack(0, |_| {});
        }
        Shown { solver: self, trail }
    }

    /// The state without what simplification has done.
    pub fn search_state(&self) -> SearchState {
        let is_watching =
            !self.policy.scheduler.is_unwatched() && !self.policy.scheduler.is_trying();
        let watches = if is_watching { self.kernel.watch_lists() } else { Vec::new() };
        SearchState { watches, ..SearchState::read(&self.shown(), self.kernel.analysis()) }
    }

    /// A tree that starts at the present moment.
    pub fn search_tree(&self) -> SearchTree {
        SearchTree::starting_at(&self.shown())
    }

    /// Only the clauses that are left, until there is a model of those that were given.
    pub(super) fn clause_page(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        if let Some(Outcome::Sat(model)) = self.outcome() {
            let value = |lit: Lit| Some(model.literal(lit.var()) == lit);
            return ClausePage::of_formula(self.kernel.formula(), focus, None, value);
        }
        let arena = self.kernel.arena();
        let total = arena.live().count();
        let current = current.and_then(|id| arena.live().position(|c| arena.id(c) == id));
        let range = focus.range(total, current);
        let row = |clause| {
            let watched =
                arena.literals(clause).get(..2).filter(|_| !self.policy.scheduler.is_unwatched());
            ClauseRow {
                learned: arena.is_learned(clause),
                lbd: self.kernel.shown_lbd(clause),
                watched: watched.unwrap_or_default().to_vec(),
                ..ClauseRow::new(arena.id(clause), &self.kernel.shown(clause), |l| self.value(l))
            }
        };
        let rows = arena.live().skip(range.start).take(range.len()).map(row).collect();
        ClausePage { total, first: range.start, current, rows }
    }
}

impl Explain for Shown<'_> {
    fn trail(&self) -> &Trail {
        &self.trail
    }

    fn cause(&self, var: Var) -> Cause {
        self.solver.kernel.cause(var)
    }

    fn reason(&self, var: Var) -> Option<(ClauseId, &[Lit])> {
        self.solver.kernel.reason(var)
    }

    fn conflict(&self) -> Option<(ClauseId, &[Lit])> {
        self.solver.kernel.conflict()
    }
}
