//! The cheapest model of an incremental solver's clauses.

use crate::bounds::Bounds;
use crate::oll::{Objective, Oll, OllConfig};
use satscope_cdcl::{Incremental, IncrementalError};
use satscope_core::formula::{Assignment, Formula, Lit};

/// The best model so far.
#[derive(Clone, Copy, Debug)]
pub struct Minimum<'a> {
    pub model: &'a Assignment,
    /// The weight of its true literals.
    pub cost: u64,
    /// No model costs less.
    pub lower_bound: u64,
}

/// A search for the model whose true literals weigh least. It has a copy of the solver, so the
/// solver stays as it was.
///
/// ```
/// use satscope_cdcl::{Incremental, Lit};
/// use satscope_maxsat::Minimiser;
///
/// let [bus, taxi] = [1, 2].map(|number| Lit::from_dimacs(number).unwrap());
/// let mut solver = Incremental::new();
/// solver.add_clause(&[bus, taxi])?;
/// let mut search = Minimiser::new(&solver, &[(bus, 3), (taxi, 20)], &[])?;
/// while !search.work(10_000) {}
/// assert_eq!(search.best().map(|best| best.cost), Some(3));
/// # Ok::<(), satscope_cdcl::IncrementalError>(())
/// ```
#[derive(Clone)]
pub struct Minimiser {
    oll: Oll,
    bounds: Bounds,
}

impl Minimiser {
    /// The weights must not add up to more than a `u64` holds.
    pub fn new(
        solver: &Incremental,
        weights: &[(Lit, u64)],
        assumptions: &[Lit],
    ) -> Result<Self, IncrementalError> {
        let sum = weights.iter().try_fold(0u64, |sum, &(_, weight)| sum.checked_add(weight));
        assert!(sum.is_some(), "the weights overflow");
        let mut solver = solver.clone();
        assumptions.iter().try_for_each(|&lit| solver.add_clause(&[lit]))?;
        let (mut formula, mut soft) = (Formula::new(), Vec::new());
        for &(lit, weight) in weights {
            solver.freeze(lit.var())?;
            soft.push((formula.add_clause([!lit]), weight));
        }
        let objective = Objective { formula: formula.into(), soft };
        Ok(Self { oll: Oll::new(solver, objective, OllConfig::DEFAULT), bounds: Bounds::default() })
    }

    /// Works for about `effort`, as in [`Incremental::work`], and says whether the search is over.
    /// Then [`best`](Self::best) is optimal, or else there is no model.
    pub fn work(&mut self, effort: u64) -> bool {
        let mut spent = 0;
        while !self.bounds.have_met() && !self.oll.is_refuted() {
            if spent >= effort {
                return false;
            }
            spent += self.oll.work(&mut self.bounds).0;
        }
        true
    }

    pub fn best(&self) -> Option<Minimum<'_>> {
        let Bounds { lower, upper, best } = &self.bounds;
        Some(Minimum { model: best, cost: (*upper)?, lower_bound: *lower })
    }
}
