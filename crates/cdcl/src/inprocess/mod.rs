//! Simplifying the clauses between stretches of search, one technique a file. Each works at level 0
//! through the kernel's methods, in pieces of bounded work, and gives an event for what it changes.
//! When they run is up to the [tuned policy](crate::tuned).

mod block;
mod eliminate;
mod exchange;
mod extension;
mod gates;
mod occurrences;
mod pictures;
mod probe;
mod substitute;
mod subsume;
mod vivify;

pub(crate) use eliminate::Elimination;
pub use pictures::{EliminationTable, PairResolvent, Repair};
pub(crate) use vivify::Vivification;

use crate::kernel::Kernel;
use crate::technique::Technique;
use exchange::Exchange;
use extension::Extension;
use pictures::LastElimination;
use satscope_core::formula::{Lit, Var};
use satscope_core::step::bytes_of;

#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    pub subsumed: u64,
    pub strengthened: u64,
    pub eliminated: u64,
    pub substituted: u64,
    pub vivified: u64,
}

/// What the techniques keep from one round to the next.
#[derive(Clone, Debug, Default)]
pub struct Inprocessor {
    pub counts: Counts,
    pub extension: Extension,
    pub exchange: Exchange,
    last_elimination: LastElimination,
    /// The variables that have been removed and that the policy has yet to take out of its order.
    pub just_removed: Vec<Var>,
    /// By variable: whether it occurs, and has been neither eliminated nor replaced.
    active: Vec<bool>,
    active_count: usize,
    /// By variable, as far as the last that was ever frozen: its freezes less its melts.
    frozen: Vec<u64>,
    all_frozen: bool,
    /// How many clauses an elimination may add. It grows once none is left within it.
    elimination_bound: usize,
    /// The index of the literal at which the next round of probing starts.
    next_probe: usize,
    /// Likewise the index of the variable for sweeping, and how often that has gone round.
    pub next_sweep: usize,
    pub whole_sweeps: usize,
    /// Literals that the policy has yet to make its saved phases.
    pub suggested_phases: Vec<Lit>,
}

impl Inprocessor {
    pub fn new(kernel: &Kernel) -> Self {
        let mut active = vec![false; kernel.trail().variables()];
        kernel.formula().literals().iter().for_each(|lit| active[lit.var().index()] = true);
        let active_count = active.iter().filter(|&&is_active| is_active).count();
        Self { active, active_count, ..Self::default() }
    }

    /// Makes room for at least so many variables, which start as inactive.
    pub fn grow(&mut self, variables: usize) {
        self.active.resize(self.active.len().max(variables), false);
    }

    pub fn variables(&self) -> usize {
        self.active.len()
    }

    #[inline]
    pub fn is_active(&self, var: Var) -> bool {
        self.active[var.index()]
    }

    pub fn active_count(&self) -> usize {
        self.active_count
    }

    pub fn active_variables(&self) -> impl Iterator<Item = Var> {
        Var::all(self.active.len()).filter(|&var| self.is_active(var))
    }

    /// Makes a variable active, at level 0. One that was removed gets its clauses back, and so do
    /// the removed variables in those. `activated` is told of each.
    pub fn activate(&mut self, kernel: &mut Kernel, var: Var, mut activated: impl FnMut(Var)) {
        let mut waiting = vec![var];
        while let Some(var) = waiting.pop() {
            if std::mem::replace(&mut self.active[var.index()], true) {
                continue;
            }
            self.active_count += 1;
            activated(var);
            self.extension.take(var, |clause| {
                waiting
                    .extend(clause.iter().map(|lit| lit.var()).filter(|v| !self.active[v.index()]));
                // A refutation may have ended the search anywhere, and needs no more clauses.
                if !kernel.is_refuted() {
                    kernel.add_irredundant(clause);
                }
            });
        }
    }

    /// Keeps an active variable from being removed, until it has been melted as often.
    pub fn freeze(&mut self, var: Var) {
        debug_assert!(self.is_active(var));
        self.frozen.resize(self.frozen.len().max(var.index() + 1), 0);
        self.frozen[var.index()] += 1;
    }

    /// Undoes one freeze. `false` where there was none.
    pub fn melt(&mut self, var: Var) -> bool {
        let count = self.frozen.get_mut(var.index()).filter(|count| **count > 0);
        count.map(|count| *count -= 1).is_some()
    }

    /// From now on no variable is removed.
    pub fn freeze_all(&mut self) {
        self.all_frozen = true;
    }

    fn is_frozen(&self, var: Var) -> bool {
        self.all_frozen || self.frozen.get(var.index()).is_some_and(|&count| count > 0)
    }

    /// Takes a variable that is in no clause any more out of the search.
    fn deactivate(&mut self, var: Var) {
        debug_assert!(self.is_active(var) && !self.is_frozen(var));
        self.active[var.index()] = false;
        self.active_count -= 1;
        self.just_removed.push(var);
    }

    pub fn bytes(&self) -> usize {
        let tables = bytes_of(&self.active) + bytes_of(&self.frozen);
        self.extension.bytes() + self.exchange.bytes() + tables
    }
}

/// Removes what level 0 has settled. That is a step only where there is something.
pub fn clean(kernel: &mut Kernel) -> Option<Technique> {
    kernel.needs_cleaning().then(|| {
        let (satisfied, shortened) = kernel.clean();
        Technique::Clean { satisfied, shortened }
    })
}
