//! The caller's variables, numbered without gaps for the search. So a high number costs four bytes
//! for each number below it, and not the search's hundred.

use satscope_core::formula::{Lit, Var};

#[derive(Clone, Debug, Default)]
pub struct Numbering {
    /// By the caller's variable: the number of the search's, or 0.
    inner: Vec<u32>,
    /// By the search's variable.
    outer: Vec<Var>,
}

impl Numbering {
    /// The highest number that the caller has used.
    pub fn highest(&self) -> usize {
        self.inner.len()
    }

    pub fn declare(&mut self, variables: usize) {
        self.inner.resize(self.inner.len().max(variables), 0);
    }

    /// The search's literal, if the variable has been used.
    #[inline]
    pub fn inner(&self, lit: Lit) -> Option<Lit> {
        let index = self.inner.get(lit.var().index())?.checked_sub(1)?;
        Some(Var::from_index(index as usize).lit(lit.is_positive()))
    }

    /// The search's literal. A new variable gets the next number.
    #[inline]
    pub fn import(&mut self, lit: Lit) -> Lit {
        self.inner(lit).unwrap_or_else(|| {
            self.declare(lit.var().index() + 1);
            self.outer.push(lit.var());
            self.inner[lit.var().index()] = self.outer.len() as u32;
            Var::from_index(self.outer.len() - 1).lit(lit.is_positive())
        })
    }

    #[inline]
    pub fn outer(&self, lit: Lit) -> Lit {
        self.outer[lit.var().index()].lit(lit.is_positive())
    }
}
