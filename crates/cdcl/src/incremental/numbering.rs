//! The caller's variables, numbered without gaps for the search. So a high number costs four bytes
//! for each number below it, and not the search's hundred.

use satscope_core::formula::{Lit, MAX_VARIABLES, Var};

/// Helper variables count from here, past any number that the caller can use.
const FIRST_HELPER: usize = MAX_VARIABLES as usize;

#[derive(Clone, Debug, Default)]
pub struct Numbering {
    /// By the caller's variable: the number of the search's, or 0.
    inner: Vec<u32>,
    /// Likewise, by helper.
    helpers: Vec<u32>,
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

    pub fn new_helper(&mut self) -> Var {
        self.helpers.push(0);
        Var::from_index(FIRST_HELPER + self.helpers.len() - 1)
    }

    /// Whether it is within the caller's numbers, or is a helper.
    pub fn allows(&self, var: Var) -> bool {
        var.index() < FIRST_HELPER + self.helpers.len()
    }

    /// The search's literal, if the variable has been used.
    #[inline]
    pub fn inner(&self, lit: Lit) -> Option<Lit> {
        let place = lit.var().index();
        let helper = || self.helpers.get(place.checked_sub(FIRST_HELPER)?);
        let index = self.inner.get(place).or_else(helper)?.checked_sub(1)?;
        Some(Var::from_index(index as usize).lit(lit.is_positive()))
    }

    /// The search's literal. A new variable gets the next number.
    #[inline]
    pub fn import(&mut self, lit: Lit) -> Lit {
        self.inner(lit).unwrap_or_else(|| {
            self.outer.push(lit.var());
            let (place, number) = (lit.var().index(), self.outer.len() as u32);
            if let Some(helper) = place.checked_sub(FIRST_HELPER) {
                self.helpers[helper] = number;
            } else {
                self.declare(place + 1);
                self.inner[place] = number;
            }
            Var::from_index(self.outer.len() - 1).lit(lit.is_positive())
        })
    }

    #[inline]
    pub fn outer(&self, lit: Lit) -> Lit {
        self.outer[lit.var().index()].lit(lit.is_positive())
    }
}
