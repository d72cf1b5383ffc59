//! Chronological backtracking, and with unit propagation the DPLL procedure (Davis, Logemann and
//! Loveland, "A Machine Program for Theorem-Proving", 1962).

pub(super) mod branching;

pub use branching::Branching;

use super::chronological::Chronological;
use satscope_core::formula::{ClauseId, Formula, Lit, Var};
use satscope_core::step::{
    ClausePage, Flow, Focus, Outcome, PickKind, Random, Sink, Solver, Stats, VarStatus,
};
use satscope_search::{SearchEvent, SearchState, SearchTree};
use std::sync::Arc;

#[derive(Clone, Copy, Debug)]
pub struct DpllConfig {
    pub propagate: bool,
    pub pure_literals: bool,
    pub branching: Branching,
}

#[derive(Clone, Debug)]
pub struct Dpll {
    config: DpllConfig,
    search: Chronological,
    random: Random,
}

impl Dpll {
    pub fn new(formula: Arc<Formula>, config: DpllConfig, seed: u64) -> Self {
        Self { config, search: Chronological::new(formula), random: Random::new(seed) }
    }

    fn step(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        if let Some(flow) = self.search.follow(self.config.propagate, sink) {
            return flow;
        }
        if self.config.pure_literals {
            sink.spend(self.search.residual().trail().variables() / 4);
            if let Some(literal) = self.search.residual().pure_literal() {
                return self.search.assign_pure(literal, sink);
            }
        }
        if let Some(flow) = self.search.decide_by_hand(sink) {
            return flow;
        }
        let choice = self.config.branching.choose(self.search.residual(), &mut self.random);
        sink.spend(choice.effort);
        self.search.decide(choice.literal, self.config.branching.name(), choice.score, sink)
    }
}

impl Solver for Dpll {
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
        self.search.outcome()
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
