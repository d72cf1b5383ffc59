use super::{ClauseId, Formula, Lit, Var};

/// Values for some or all variables. A variable past the end has none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Assignment(Vec<Option<bool>>);

impl Assignment {
    /// No values yet, with room for `variables`.
    pub fn new(variables: usize) -> Self {
        Self(vec![None; variables])
    }

    #[inline]
    pub fn value(&self, lit: Lit) -> Option<bool> {
        let value = (*self.0.get(lit.var().index())?)?;
        Some(value == lit.is_positive())
    }

    /// Makes `lit` true.
    #[inline]
    pub fn set(&mut self, lit: Lit) {
        let index = lit.var().index();
        if index >= self.0.len() {
            self.0.resize(index + 1, None);
        }
        self.0[index] = Some(lit.is_positive());
    }

    #[inline]
    pub fn unset(&mut self, var: Var) {
        if let Some(value) = self.0.get_mut(var.index()) {
            *value = None;
        }
    }

    /// The literal of `var` that is true, taking a variable without a value to be false.
    #[inline]
    pub fn literal(&self, var: Var) -> Lit {
        var.lit(self.value(var.lit(true)) == Some(true))
    }

    /// The true literal of each of the first `variables`, as [`literal`](Self::literal) gives it.
    pub fn literals(&self, variables: usize) -> Vec<Lit> {
        Var::all(variables).map(|var| self.literal(var)).collect()
    }

    #[inline]
    pub fn satisfies(&self, clause: &[Lit]) -> bool {
        clause.iter().any(|&lit| self.value(lit) == Some(true))
    }

    /// The first clause that has no true literal: `None` for a model.
    pub fn first_unsatisfied(&self, formula: &Formula) -> Option<ClauseId> {
        formula.ids().find(|&id| !self.satisfies(formula.clause(id)))
    }
}

impl FromIterator<Lit> for Assignment {
    fn from_iter<I: IntoIterator<Item = Lit>>(literals: I) -> Self {
        let mut assignment = Self::default();
        for lit in literals {
            assignment.set(lit);
        }
        assignment
    }
}
