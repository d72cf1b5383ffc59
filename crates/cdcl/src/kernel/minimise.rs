//! Recursive minimisation of the learned clause (Sörensson and Biere, "Minimizing Learned
//! Clauses", 2009): a literal goes if every path back from it ends in the clause or at level 0.

use super::analyse::{IN_CLAUSE, UNSEEN};
use super::{ClauseRef, Kernel, NO_REASON};
use satscope_core::formula::{Lit, Var};
use satscope_core::step::{Flow, Sink};
use satscope_search::SearchEvent;

const IMPLIED: u8 = 2;
const NOT_IMPLIED: u8 = 3;

/// Buffers that are kept to save allocations.
#[derive(Clone, Debug, Default)]
pub struct Minimiser {
    /// Variables being explored, each with how much of its reason is done.
    stack: Vec<(Var, usize)>,
    marked: Vec<Var>,
    removed: Vec<Lit>,
}

impl Minimiser {
    /// What the latest minimising dropped.
    pub fn removed(&self) -> &[Lit] {
        &self.removed
    }
}

impl Kernel {
    /// This is a step only where it removes something. `asserts_late` says that a literal may
    /// stand above the levels of its reason, and so not lead back to the decision of its own.
    pub(crate) fn minimise<E: From<SearchEvent>>(
        &mut self,
        asserts_late: bool,
        sink: &mut impl Sink<E>,
    ) -> Flow {
        let mut lower = std::mem::take(&mut self.resolvent.lower);
        let start = if asserts_late { !0 } else { 0 };
        let levels = lower.iter().fold(start, |levels, lit| levels | self.level_bit(lit.var()));
        self.minimiser.removed.clear();
        lower.retain(|&lit| {
            let redundant = self.is_redundant(lit.var(), levels);
            if redundant {
                self.minimiser.removed.push(lit);
            }
            !redundant
        });
        self.resolvent.lower = lower;
        let Minimiser { marked, removed, .. } = &mut self.minimiser;
        sink.spend(marked.len());
        for var in marked.drain(..).chain(removed.iter().map(|lit| lit.var())) {
            self.resolvent.marks[var.index()] = UNSEEN;
        }
        if removed.is_empty() {
            return Ok(());
        }
        sink.emit(|| {
            let (removed, literals) = (self.minimiser.removed.clone(), self.resolvent.literals());
            SearchEvent::Minimise { removed, literals }.into()
        })
    }

    /// A path through a level that the clause lacks ends at that level's decision, so a hash of
    /// the clause's levels cuts most failures short.
    fn level_bit(&self, var: Var) -> u64 {
        1 << (self.trail.level_of(var) % 64)
    }

    fn is_redundant(&mut self, root: Var, levels: u64) -> bool {
        if self.trail.reason(root) == NO_REASON {
            return false;
        }
        let (mut var, mut done) = (root, 0);
        loop {
            let reason = self.arena.literals(ClauseRef(self.trail.reason(var)));
            let marks = &self.resolvent.marks;
            let unsettled = reason[done..].iter().position(|lit| {
                let other = lit.var();
                other != var
                    && !matches!(marks[other.index()], IN_CLAUSE | IMPLIED)
                    && self.trail.level_of(other) > 0
            });
            let Some(offset) = unsettled else {
                let Some(parent) = self.minimiser.stack.pop() else { return true };
                self.settle(var, IMPLIED);
                (var, done) = parent;
                continue;
            };
            let next = reason[done + offset].var();
            if marks[next.index()] == NOT_IMPLIED
                || self.trail.reason(next) == NO_REASON
                || self.level_bit(next) & levels == 0
            {
                while let Some((parent, _)) = self.minimiser.stack.pop() {
                    self.settle(var, NOT_IMPLIED);
                    var = parent;
                }
                return false;
            }
            self.minimiser.stack.push((var, done + offset + 1));
            (var, done) = (next, 0);
        }
    }

    fn settle(&mut self, var: Var, mark: u8) {
        self.resolvent.marks[var.index()] = mark;
        self.minimiser.marked.push(var);
    }
}
