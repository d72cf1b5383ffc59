//! A decision that the user makes.

use super::Cdcl;
use crate::formula::Var;
use crate::solvers::search::SearchEvent;
use crate::step::{Flow, Sink, USER};

impl Cdcl {
    /// Decides the user's literal, if there is one. `own` is the variable that the solver has
    /// taken from its heap, and goes back there.
    #[inline]
    pub(super) fn decide_by_hand(
        &mut self,
        own: Var,
        sink: &mut impl Sink<SearchEvent>,
    ) -> Option<Flow> {
        let literal =
            sink.chosen(|pick| pick.free_literal(&self.formula, |lit| self.trail.value(lit)))?;
        self.vsids.insert(own);
        self.open_level(literal);
        let (level, rule) = (self.trail.level(), USER);
        Some(sink.emit(|| SearchEvent::Decide { literal, level, rule, score: 0.0, saved: false }))
    }
}
