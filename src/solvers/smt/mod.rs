//! SAT modulo theories: CDCL proposes values for the atoms, and a theory says which of them cannot
//! hold together. After Armando, Castellini, Giunchiglia and Maratea, "The SAT-based Approach to
//! Separation Logic" (TSAT++), and Bozzano and others, "MathSAT: Tight Integration of SAT and
//! Mathematical Decision Procedures" (both 2005).
//!
//! The two are one loop with different switches. With no script, that loop is just CDCL.

mod branch;
mod config;
mod congruence;
mod difference;
mod event;
mod layers;
mod lemmas;
mod omega;
mod pictures;
mod reduction;
mod simplex;
mod theory;
mod witness;

pub(crate) use config::{Pruning, Reason, Reduction, SmtConfig};
pub use event::{SmtEvent, TheoryEvent, TheoryLayer};

use super::search::SearchState;
use super::search::cdcl::{Cdcl, CdclConfig};
use crate::formula::{ClauseId, Formula, Lit};
use crate::step::{ClausePage, Findings, Flow, Focus, Outcome, Sink, Solver, Stats};
use event::SmtTree;
use pictures::TheoryState;
use serde::Serialize;
use std::sync::Arc;
use theory::Theory;

/// Why a layer holds a constraint: the place of its literal among those given to the theory.
type Cause = u32;

/// Adds `more` to a sorted set.
fn unite(causes: &mut Vec<Cause>, more: &[Cause]) {
    causes.extend_from_slice(more);
    causes.sort_unstable();
    causes.dedup();
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct SmtState {
    #[serde(flatten)]
    search: SearchState,
    /// Nothing for plain clauses.
    theory: Option<TheoryState>,
}

#[derive(Clone)]
pub(crate) struct Smt {
    search: Cdcl,
    theory: Option<Box<Theory>>,
}

impl Smt {
    pub fn new(formula: Arc<Formula>, config: SmtConfig) -> Self {
        let mut search = Cdcl::new(Arc::clone(&formula), CdclConfig::DEFAULT);
        let theory =
            formula.origin_as().map(|script| Theory::new(script, formula, config, &mut search));
        Self { search, theory: theory.map(Box::new) }
    }
}

impl Solver for Smt {
    type Event = SmtEvent;
    type State = SmtState;
    type History = SmtTree;

    fn advance(&mut self, sink: &mut impl Sink<SmtEvent>) -> Flow {
        match &mut self.theory {
            Some(theory) => theory.advance(&mut self.search, sink),
            None => self.search.advance_alone(sink),
        }
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.theory.as_ref().map_or(self.search.outcome(), |theory| theory.outcome.as_ref())
    }

    fn stats(&self) -> Stats {
        let mut stats = self.search.stats();
        stats.0.extend(self.theory.iter().flat_map(|theory| theory.stats()));
        stats
    }

    fn state(&self) -> SmtState {
        let theory = self.theory.as_ref().map(|theory| TheoryState::read(theory));
        SmtState { search: self.search.state(), theory }
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        let mut page = self.search.clauses(focus, current);
        if self.theory.is_some() {
            // Not every lemma is watched, and the watches are not what these solvers show.
            page.rows.iter_mut().for_each(|row| row.watched.clear());
        }
        page
    }

    fn value(&self, lit: Lit) -> Option<bool> {
        self.search.value(lit)
    }

    fn history(&self) -> SmtTree {
        SmtTree(self.search.history())
    }

    fn bytes(&self) -> usize {
        self.search.bytes() + self.theory.as_ref().map_or(0, |theory| theory.bytes())
    }

    fn findings(&self) -> Findings {
        self.theory.as_ref().map_or_else(Findings::new, |theory| theory.findings())
    }

    fn reject_model(&mut self) -> bool {
        self.theory.is_none() && self.search.reject_model()
    }
}
