//! Deciding the variables in an order that is fixed by the formula's structure, as Pan and Vardi
//! do to compare search with BDDs in "Symbolic Techniques in Satisfiability Solving" (2005).

use super::{Cdcl, Phase};
use crate::solvers::search::SearchEvent;
use crate::step::{Flow, Sink};

impl Cdcl {
    /// Works the order out, which is no step.
    #[inline(never)]
    pub(super) fn rank(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        let ranking = self.ranking.as_mut().expect("an order was asked for");
        let order = ranking.advance(&self.formula, sink)?;
        self.vsids.freeze(&order.variables);
        (self.ranking, self.config.order, self.phase) = (None, Some(order.heuristic), Phase::Units);
        Ok(())
    }
}
