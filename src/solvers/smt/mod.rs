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
use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::step::{
    ClausePage, Findings, Flow, Focus, Outcome, Pause, Sink, Solver, Stats, VarStatus,
};
use event::SmtTree;
use pictures::TheoryState;
use satscope_cdcl::tuned::{Tuned, TunedConfig};
use satscope_cdcl::{Cdcl, CdclConfig, Hook, Next, Policy, Search};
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
enum Engine {
    Textbook(Box<Cdcl>),
    Tuned(Box<Tuned>),
}

macro_rules! with_search {
    ($engine:expr, $search:ident => $body:expr) => {
        match $engine {
            Engine::Textbook($search) => $body,
            Engine::Tuned($search) => $body,
        }
    };
}

/// Plain clauses have no theory. One hook serves both cases, so that the search is compiled once.
#[derive(Clone)]
struct OptionalTheory(Option<Box<Theory>>);

impl<P: Policy> Hook<P, SmtEvent> for OptionalTheory {
    const TAKES_PICKS: bool = false;

    fn before_step(
        &mut self,
        search: &mut Search<P>,
        sink: &mut impl Sink<SmtEvent>,
    ) -> Result<Next, Pause> {
        self.0.as_mut().map_or(Ok(Next::Step), |theory| theory.before_step(search, sink))
    }

    fn after_step(&mut self, search: &Search<P>) {
        self.0.iter_mut().for_each(|theory| theory.after_step(search));
    }
}

#[derive(Clone)]
pub(crate) struct Smt {
    engine: Engine,
    theory: OptionalTheory,
}

impl Smt {
    pub fn new(formula: Arc<Formula>, config: SmtConfig) -> Self {
        let shared = Arc::clone(&formula);
        let mut engine = match config.tuned {
            true => Engine::Tuned(Tuned::new(shared, TunedConfig::DEFAULT).into()),
            false => Engine::Textbook(Cdcl::new(shared, CdclConfig::DEFAULT).into()),
        };
        let theory = formula.origin_as().map(|script| {
            with_search!(&mut engine, search => Theory::new(script, formula, config, search))
        });
        Self { engine, theory: OptionalTheory(theory.map(Box::new)) }
    }

    fn theory(&self) -> Option<&Theory> {
        self.theory.0.as_deref()
    }
}

impl Solver for Smt {
    type Event = SmtEvent;
    type State = SmtState;
    type History = SmtTree;

    fn advance(&mut self, sink: &mut impl Sink<SmtEvent>) -> Flow {
        with_search!(&mut self.engine, search => search.run(&mut self.theory, sink))
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.theory().map_or(with_search!(&self.engine, search => search.outcome()), |theory| {
            theory.outcome.as_ref()
        })
    }

    fn stats(&self) -> Stats {
        let mut stats = with_search!(&self.engine, search => search.stats());
        stats.0.extend(self.theory().iter().flat_map(|theory| theory.stats()));
        stats
    }

    fn state(&self) -> SmtState {
        let theory = self.theory().map(TheoryState::read);
        let search = match &self.engine {
            Engine::Textbook(search) => search.state(),
            Engine::Tuned(search) => search.search_state(),
        };
        SmtState { search, theory }
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        let mut page = with_search!(&self.engine, search => search.clauses(focus, current));
        if self.theory().is_some() {
            // Not every lemma is watched, and the watches are not what these solvers show.
            page.rows.iter_mut().for_each(|row| row.watched.clear());
        }
        page
    }

    fn value(&self, lit: Lit) -> Option<bool> {
        with_search!(&self.engine, search => search.value(lit))
    }

    fn status(&self, var: Var) -> VarStatus {
        with_search!(&self.engine, search => search.status(var))
    }

    fn history(&self) -> SmtTree {
        SmtTree(match &self.engine {
            Engine::Textbook(search) => search.history(),
            Engine::Tuned(search) => search.search_tree(),
        })
    }

    fn bytes(&self) -> usize {
        with_search!(&self.engine, search => search.bytes())
            + self.theory().map_or(0, |theory| theory.bytes())
    }

    fn findings(&self) -> Findings {
        self.theory().map_or_else(Findings::new, |theory| theory.findings())
    }

    fn reject_model(&mut self) -> bool {
        self.theory().is_none() && with_search!(&mut self.engine, search => search.reject_model())
    }
}
