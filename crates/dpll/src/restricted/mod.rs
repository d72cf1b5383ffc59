//! DPLL with heuristics that are simple enough to prove things about.
//!
//! Alekhnovich, Hirsch and Itsykson, "Exponential Lower Bounds for the Running Time of DPLL
//! Algorithms on Satisfiable Formulas" (2005), define two classes. A *drunk* algorithm picks its
//! variable in any way, and its value by a coin. A *myopic* one reads the signs of just a few clauses
//! at each step. The *greedy* algorithm of Boufkhad, Dubois, Interian and Selman, "Regular Random
//! k-SAT: Properties of Balanced Formulas" (2005), is myopic too, and never backtracks.

mod rule;

pub use rule::{Myopia, Restriction};

use super::chronological::Chronological;
use satscope_core::formula::{ClauseId, Formula, Lit, Var};
use satscope_core::step::{
    ClausePage, Flow, Focus, Outcome, PickKind, Random, Sink, Solver, Stats, VarStatus,
};
use satscope_search::{SearchEvent, SearchState, SearchTree};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Restricted {
    restriction: Restriction,
    pure_literals: bool,
    search: Chronological,
    random: Random,
    /// The end of a greedy run that met a conflict.
    dead_end: Option<Outcome>,
}

impl Restricted {
    pub fn new(
        formula: Arc<Formula>,
        restriction: Restriction,
        pure_literals: bool,
        seed: u64,
    ) -> Self {
        let (search, random) = (Chronological::new(formula), Random::new(seed));
        Self { restriction, pure_literals, search, random, dead_end: None }
    }

    fn step(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        if self.restriction == Restriction::Greedy && self.search.residual().conflict().is_some() {
            // The conflict, which comes next, is the last step.
            self.dead_end = Some(Outcome::Unknown("dead-end"));
        }
        if let Some(flow) = self.search.follow(true, sink) {
            return flow;
        }
        let residual = self.search.residual();
        if self.pure_literals {
            sink.spend(residual.trail().variables() / 4);
            if let Some(literal) = residual.pure_literal() {
                return self.search.assign_pure(literal, sink);
            }
        }
        if let Some(flow) = self.search.decide_by_hand(sink) {
            return flow;
        }
        let choice = self.restriction.choose(self.search.residual(), &mut self.random);
        sink.spend(choice.effort);
        self.search.decide(choice.literal, self.restriction.name(), choice.score, sink)
    }
}

impl Solver for Restricted {
    type Event = SearchEvent;
    type State = SearchState;
    type History = SearchTree;

    const PICKS: Option<PickKind> = Some(PickKind::Literal);

    fn advance(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        while self.outcome().is_none() {
            self.step(sink)?;
        }
        Ok(())
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.dead_end.as_ref().or(self.search.outcome())
    }

    fn stats(&self) -> Stats {
        self.search.stats()
    }

    fn state(&self) -> SearchState {
        SearchState::read(&self.search, None)
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        self.search.clauses(focus, current)
    }

    fn value(&self, lit: Lit) -> Option<bool> {
        self.search.residual().trail().value(lit)
    }

    fn status(&self, var: Var) -> VarStatus {
        self.search.residual().trail().status(var)
    }

    fn history(&self) -> SearchTree {
        self.search.history()
    }

    fn bytes(&self) -> usize {
        self.search.bytes()
    }
}
