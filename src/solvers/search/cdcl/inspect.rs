//! Reading the engine's insides for snapshots and events. Nothing here runs at full speed.

use super::arena::{ClauseRef, Flag};
use super::{Cdcl, DECISION};
use crate::formula::{ClauseId, Lit, Var};
use crate::solvers::search::{Analysis, Cause, Explain, Trail, WatchList};
use crate::step::{ClausePage, ClauseRow, Focus};

const MAX_WATCHED_VARIABLES: usize = 24;
const MAX_WATCHES_A_LIST: usize = 24;

impl Cdcl {
    /// A clause as the user knows it, since the arena keeps reordering its literals.
    pub(super) fn shown(&self, clause: ClauseRef) -> Vec<Lit> {
        let id = self.arena.id(clause);
        if id.index() < self.formula.len() && !self.arena.has(clause, Flag::Changed) {
            return self.formula.clause(id).to_vec();
        }
        let mut literals = self.arena.literals(clause).to_vec();
        literals.sort_unstable();
        literals
    }

    pub(super) fn analysis(&self) -> Option<Analysis> {
        (self.conflict.is_some() && self.trail.level() > 0).then(|| Analysis {
            literals: self.resolvent.literals(),
            resolved: self.resolvent.resolved(self.trail.literals()),
            uip: self.resolvent.asserting().map(|lit| !lit),
        })
    }

    /// Of many variables, the lists of those assigned last.
    pub(super) fn watch_lists(&self) -> Vec<WatchList> {
        let (variables, trail) = (self.trail.variables(), self.trail.literals());
        let shown: Vec<Var> = if variables <= MAX_WATCHED_VARIABLES || trail.is_empty() {
            Var::all(variables.min(MAX_WATCHED_VARIABLES)).collect()
        } else {
            let latest = &trail[trail.len().saturating_sub(MAX_WATCHED_VARIABLES)..];
            latest.iter().map(|lit| lit.var()).collect()
        };
        let list = |literal: Lit| {
            let watches = self.watches.of(literal);
            let first = watches.iter().take(MAX_WATCHES_A_LIST);
            let clauses = first.map(|watch| self.arena.id(watch.clause())).collect();
            WatchList { literal, value: self.trail.value(literal), clauses, length: watches.len() }
        };
        shown.iter().flat_map(|var| [var.lit(true), var.lit(false)]).map(list).collect()
    }

    pub(super) fn clause_page(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        let inputs = self.formula.len();
        let total = inputs + self.added.len();
        let current = current.map(|id| match id.index() {
            index if index < inputs => index,
            _ => inputs + self.added.partition_point(|&clause| self.arena.id(clause) < id),
        });
        let range = focus.range(total, current);
        // Tautologies are not in the arena, so it is walked beside the rows.
        let mut stored = self.arena.iter().peekable();
        let row = |place: usize| {
            let (id, clause) = match place.checked_sub(inputs) {
                Some(index) => (self.arena.id(self.added[index]), Some(self.added[index])),
                None => {
                    let id = ClauseId::from_index(place);
                    while stored.next_if(|&clause| self.arena.id(clause) < id).is_some() {}
                    (id, stored.next_if(|&clause| self.arena.id(clause) == id))
                }
            };
            let literals =
                clause.map_or_else(|| self.formula.clause(id).to_vec(), |c| self.shown(c));
            let watched = clause.and_then(|clause| self.arena.literals(clause).get(..2));
            ClauseRow {
                learned: clause.is_some_and(|clause| self.arena.is_learned(clause)),
                watched: watched.unwrap_or_default().to_vec(),
                ..ClauseRow::new(id, &literals, |lit| self.trail.value(lit))
            }
        };
        ClausePage { total, first: range.start, current, rows: range.map(row).collect() }
    }

    fn identify(&self, clause: ClauseRef) -> (ClauseId, &[Lit]) {
        (self.arena.id(clause), self.arena.literals(clause))
    }
}

impl Explain for Cdcl {
    fn trail(&self) -> &Trail {
        &self.trail
    }

    fn cause(&self, var: Var) -> Cause {
        if self.trail.reason(var) == DECISION { Cause::Decision } else { Cause::Implied }
    }

    fn reason(&self, var: Var) -> Option<(ClauseId, &[Lit])> {
        let reason = self.trail.reason(var);
        (reason != DECISION).then(|| self.identify(ClauseRef(reason)))
    }

    fn conflict(&self) -> Option<(ClauseId, &[Lit])> {
        self.conflict.map(|clause| self.identify(clause))
    }
}
