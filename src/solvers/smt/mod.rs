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
mod paths;
mod pictures;
mod reduction;
mod simplex;
mod theory;
mod witness;

pub(crate) use config::{Pruning, Reason, Reduction, SmtConfig};
pub use event::{SmtEvent, TheoryEvent, TheoryLayer};

use super::search::SearchState;
use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::smt::{Script, abstraction::Abstraction, batch::Batch, model::Answer};
use crate::step::{
    ClausePage, Counter, Findings, Flow, Focus, Outcome, Pause, Recorder, Sink, Solver, Stats,
    VarStatus,
};
use event::SmtTree;
use pictures::TheoryState;
use satscope_cdcl::tuned::{Tuned, TunedConfig};
use satscope_cdcl::{Cdcl, CdclConfig, Hook, Next, Policy, Search};
use serde::Serialize;
use std::sync::Arc;
use theory::{Scope, Theory};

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
    config: SmtConfig,
    /// The script's own, for a check whose batch would be too large.
    formula: Arc<Formula>,
    /// The counts of the searches of earlier batches.
    earlier: Stats,
}

impl Engine {
    fn new(formula: Arc<Formula>, config: SmtConfig) -> Self {
        match config.tuned {
            true => Self::Tuned(Tuned::new(formula, TunedConfig::DEFAULT).into()),
            false => Self::Textbook(Cdcl::new(formula, CdclConfig::DEFAULT).into()),
        }
    }
}

impl Smt {
    pub fn new(formula: Arc<Formula>, config: SmtConfig) -> Self {
        let Some(script) = formula.origin_as() else {
            let (engine, theory) =
                (Engine::new(Arc::clone(&formula), config), OptionalTheory(None));
            return Self { engine, theory, config, formula, earlier: Stats::default() };
        };
        Self::at_check(script, formula, 0, config)
    }

    fn at_check(
        script: Arc<Script>,
        formula: Arc<Formula>,
        check: usize,
        config: SmtConfig,
    ) -> Self {
        // Assumptions are about the variables of the script's own abstraction.
        let rewrites = config.rewriting && !script.is_extended_in(&formula);
        let batch =
            rewrites.then(|| Batch::new(&script, check..script.commands.checks.len(), true));
        let scope =
            batch.flatten().map_or_else(|| Scope::whole(&script, Arc::clone(&formula)), Scope::of);
        Self { formula, ..Self::with_scope(script, scope, check, config) }
    }

    fn with_scope(
        script: Arc<Script>,
        scope: (Scope, Arc<Abstraction>),
        check: usize,
        config: SmtConfig,
    ) -> Self {
        let formula = Arc::clone(&scope.0.formula);
        let mut engine = Engine::new(Arc::clone(&formula), config);
        let theory =
            with_search!(&mut engine, search => Theory::new(script, scope, check, config, search));
        let theory = OptionalTheory(Some(theory.into()));
        Self { engine, theory, config, formula, earlier: Stats::default() }
    }

    /// A solver for one check, with a selector for each named assertion.
    fn for_core(script: &Arc<Script>, check: usize, config: SmtConfig) -> Option<Self> {
        let scope = Scope::of(Batch::new(script, check..check + 1, false)?);
        Some(Self::with_scope(Arc::clone(script), scope, check, config))
    }

    /// Works on the first check, and gives its answer once there is one.
    fn work_silently(&mut self, effort: u64) -> Option<Arc<Answer>> {
        let mut sink = Recorder::new(Counter::new(effort, None), false);
        _ = with_search!(&mut self.engine, search => search.run(&mut self.theory, &mut sink));
        self.theory()?.answers.first().cloned()
    }

    /// If a batch is done, starts the next, and gives the number of its first check, from 1.
    fn start_next_batch(&mut self) -> Option<usize> {
        let done = self.theory.0.take_if(|theory| theory.is_batch_done())?;
        let mut earlier = with_search!(&self.engine, search => search.stats());
        earlier.add(&self.earlier);
        let (script, check) = (Arc::clone(&done.script), done.next_answer());
        *self = Self {
            earlier,
            ..Self::at_check(script, Arc::clone(&self.formula), check, self.config)
        };
        self.theory.0.as_mut().expect("a script has one").take_over(*done);
        Some(check + 1)
    }

    /// Whether the search's variables are a batch's, and say nothing of the formula's.
    fn has_own_numbering(&self) -> bool {
        self.theory().is_some_and(|theory| theory.scope.is_batch())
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
        loop {
            with_search!(&mut self.engine, search => search.run(&mut self.theory, sink))?;
            let Some(check) = self.start_next_batch() else { return Ok(()) };
            sink.spend(self.bytes() / 16);
            sink.emit(|| TheoryEvent::Check { check }.into())?;
        }
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.theory().map_or(with_search!(&self.engine, search => search.outcome()), |theory| {
            theory.outcome.as_ref()
        })
    }

    fn stats(&self) -> Stats {
        let mut stats = with_search!(&self.engine, search => search.stats());
        stats.add(&self.earlier);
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
        if self.has_own_numbering() {
            return None;
        }
        with_search!(&self.engine, search => search.value(lit))
    }

    fn status(&self, var: Var) -> VarStatus {
        if self.has_own_numbering() {
            return VarStatus::Open;
        }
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
