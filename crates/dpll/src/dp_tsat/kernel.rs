//! The inconsistent kernel: the clauses that the conflicts rest on. The counts of the tabu search
//! only suggest where it lies. These clauses alone carry the refutation, so they have no model.

use satscope_core::formula::{ClauseId, Formula};
use satscope_core::step::bytes_of;
use satscope_search::Explain;

#[derive(Clone, Debug)]
pub struct Kernel {
    /// By clause.
    used: Vec<bool>,
    /// By variable. All false between conflicts.
    needed: Vec<bool>,
}

impl Kernel {
    pub fn new(formula: &Formula) -> Self {
        Self { used: vec![false; formula.len()], needed: vec![false; formula.used_variables()] }
    }

    /// Adds the false clause, if there is one, and the reasons behind it. Returns the effort.
    pub fn add_conflict(&mut self, search: &impl Explain) -> usize {
        let Some((id, literals)) = search.conflict() else { return 0 };
        self.used[id.index()] = true;
        literals.iter().for_each(|lit| self.needed[lit.var().index()] = true);
        for var in search.trail().literals().iter().rev().map(|lit| lit.var()) {
            if let Some((id, literals)) = search.reason(var).filter(|_| self.needed[var.index()]) {
                self.used[id.index()] = true;
                literals.iter().for_each(|lit| self.needed[lit.var().index()] = true);
            }
            self.needed[var.index()] = false;
        }
        search.trail().literals().len() / 8
    }

    pub fn contains(&self, id: ClauseId) -> bool {
        self.used[id.index()]
    }

    pub fn clauses(&self) -> impl Iterator<Item = ClauseId> {
        (0..self.used.len()).map(ClauseId::from_index).filter(|&id| self.contains(id))
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.used) + bytes_of(&self.needed)
    }
}
