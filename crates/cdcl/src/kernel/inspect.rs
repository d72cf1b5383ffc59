//! Reading the kernel for snapshots and events. Nothing here runs at full speed.

use super::{ClauseRef, Flag, Kernel};
use satscope_core::formula::{ClauseId, Lit, Var};
use satscope_core::step::{ClausePage, ClauseRow, Focus};
use satscope_search::{Analysis, Cause, Explain, Trail, WatchList};

const MAX_WATCHED_VARIABLES: usize = 24;
const MAX_WATCHES_A_LIST: usize = 24;

impl Kernel {
    /// A clause as the user knows it, since the arena keeps reordering its literals.
    pub(crate) fn shown(&self, clause: ClauseRef) -> Vec<Lit> {
        let id = self.arena.id(clause);
        if id.index() < self.formula.len() && !self.arena.has(clause, Flag::Changed) {
            return self.formula.clause(id).to_vec();
        }
        let mut literals = self.arena.literals(clause).to_vec();
        literals.sort_unstable();
        literals
    }

    pub(crate) fn analysis(&self) -> Option<Analysis> {
        (self.conflict.is_some() && self.trail.level() > 0).then(|| Analysis {
            literals: self.resolvent.literals(),
            resolved: self.resolvent.resolved(self.trail.literals()),
            uip: self.resolvent.asserting().map(|lit| !lit),
        })
    }

    /// The variables that the analysis under way has met. `is_minimised` adds those that it dropped.
    pub(crate) fn variables_met(&self, is_minimised: bool) -> Vec<Var> {
        if self.conflict.is_none() || self.trail.level() == 0 {
            return Vec::new();
        }
        let removed = self.minimiser.removed().iter().filter(|_| is_minimised);
        self.analysed_variables().chain(removed.map(|lit| lit.var())).collect()
    }

    /// Nothing for a clause that is there for good.
    pub(crate) fn shown_lbd(&self, clause: ClauseRef) -> Option<u32> {
        self.arena.is_learned(clause).then(|| self.arena.lbd(clause))
    }

    /// Of many variables, the lists of those assigned last.
    pub(crate) fn watch_lists(&self) -> Vec<WatchList> {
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

    /// The input's clauses and then the learned ones, for a search that changes none of the input.
    pub(crate) fn clause_page(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        let inputs = self.formula.len();
        let total = inputs + self.learned.len();
        let current = current.map(|id| match id.index() {
            index if index < inputs => index,
            _ => inputs + self.learned.partition_point(|&clause| self.arena.id(clause) < id),
        });
        let range = focus.range(total, current);
        // Tautologies are not in the arena, so it is walked beside the rows.
        let mut stored = self.arena.iter().peekable();
        let row = |place: usize| {
            let (id, clause) = match place.checked_sub(inputs) {
                Some(index) => (self.arena.id(self.learned[index]), Some(self.learned[index])),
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
                lbd: clause.and_then(|clause| self.shown_lbd(clause)),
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

impl Explain for Kernel {
    fn trail(&self) -> &Trail {
        &self.trail
    }

    /// A literal of level 0 may outlive the clause that implied it.
    fn cause(&self, var: Var) -> Cause {
        let is_decision = self.reason_of(var).is_none() && self.trail.level_of(var) > 0;
        if is_decision { Cause::Decision } else { Cause::Implied }
    }

    fn reason(&self, var: Var) -> Option<(ClauseId, &[Lit])> {
        self.reason_of(var).map(|reason| self.identify(reason))
    }

    fn conflict(&self) -> Option<(ClauseId, &[Lit])> {
        self.conflict.map(|clause| self.identify(clause))
    }
}
