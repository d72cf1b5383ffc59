//! The textbook search as a [`Solver`].

use super::BacktrackingPolicy;
use crate::kernel::{Kernel, ProofRules};
use crate::search::{Search, Until};
use crate::{CdclConfig, CdclVariant};
use satscope_core::formula::{ClauseId, Formula, Lit, Var};
use satscope_core::step::{
    ClausePage, Flow, Focus, Outcome, PickKind, Sink, Solver, Stats, VarStatus,
};
use satscope_search::{Cause, Explain, SearchEvent, SearchState, SearchTree, Trail};
use std::sync::Arc;

/// CDCL as it is taught. It never changes a clause of the input.
pub type Cdcl = Search<BacktrackingPolicy>;

impl Cdcl {
    pub fn new(formula: Arc<Formula>, config: CdclConfig) -> Self {
        Self::with_variant(formula, config, CdclVariant::default())
    }

    pub fn with_variant(formula: Arc<Formula>, config: CdclConfig, variant: CdclVariant) -> Self {
        let policy = BacktrackingPolicy::new(&formula, config, variant);
        Self::with_policy(Kernel::new(formula, ProofRules::default()), policy)
    }

    /// Like [`Solver::advance`], but it also stops at the first decision past so many conflicts.
    #[inline]
    pub fn advance_until(&mut self, conflicts: u64, sink: &mut impl Sink<SearchEvent>) -> Flow {
        self.advance_until_as(conflicts, sink)
    }

    /// The same, for a solver whose events include those of the search.
    #[inline]
    pub fn advance_until_as<E: From<SearchEvent>>(
        &mut self,
        conflicts: u64,
        sink: &mut impl Sink<E>,
    ) -> Flow {
        self.run(&mut Until(|search: &Self| search.kernel.counts().conflicts >= conflicts), sink)
    }

    /// Starts the search again, for a model in which `literals` are true, and keeps what was
    /// learned.
    ///
    /// # Panics
    ///
    /// Unless it is called before the first step or once there is an outcome, with variables that
    /// the formula uses. [`Incremental`](crate::Incremental) gives errors instead.
    pub fn assume(&mut self, literals: &[Lit]) {
        assert!(self.is_at_rest(), "a search is on");
        assert!(literals.iter().all(|lit| lit.var().index() < self.trail().variables()));
        self.start_again(literals);
    }
}

impl Solver for Cdcl {
    type Event = SearchEvent;
    type State = SearchState;
    type History = SearchTree;

    const HOT: bool = true;
    const PICKS: Option<PickKind> = Some(PickKind::Literal);

    fn advance(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        self.advance_until(u64::MAX, sink)
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.result()
    }

    fn stats(&self) -> Stats {
        self.search_stats()
    }

    fn state(&self) -> SearchState {
        SearchState {
            watches: self.kernel.watch_lists(),
            jumps: self.policy.jumps().cloned(),
            activity: self.policy.textbook.activity(&self.kernel, self.is_resolving()),
            deletion: self.policy.textbook.deletion().cloned(),
            ..SearchState::read(&self.kernel, self.kernel.analysis())
        }
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        self.kernel.clause_page(focus, current)
    }

    fn value(&self, lit: Lit) -> Option<bool> {
        self.trail().value(lit)
    }

    fn level(&self, var: Var) -> Option<u32> {
        self.trail().value(var.lit(true)).map(|_| self.trail().level_of(var))
    }

    fn status(&self, var: Var) -> VarStatus {
        self.trail().status(var)
    }

    fn history(&self) -> SearchTree {
        let is_at_start = self.kernel.counts().conflicts == 0 && self.trail().literals().is_empty();
        SearchTree::starting_at(&self.kernel).with_refutation(self.kernel.formula(), is_at_start)
    }

    fn bytes(&self) -> usize {
        self.kernel.bytes() + self.policy.bytes()
    }

    /// The decisions imply the whole model, so a clause against them rules out just that one.
    fn reject_model(&mut self) -> bool {
        let has_model = matches!(self.result(), Some(Outcome::Sat(_)));
        if has_model {
            let literals: Vec<Lit> = self.trail().decisions().rev().map(|lit| !lit).collect();
            let clause = self.kernel.add_learned(&literals, None);
            self.go_on_past(clause);
        }
        has_model
    }
}

impl Explain for Cdcl {
    fn trail(&self) -> &Trail {
        self.kernel.trail()
    }

    fn cause(&self, var: Var) -> Cause {
        self.kernel.cause(var)
    }

    fn reason(&self, var: Var) -> Option<(ClauseId, &[Lit])> {
        self.kernel.reason(var)
    }

    fn conflict(&self) -> Option<(ClauseId, &[Lit])> {
        self.kernel.conflict()
    }
}
