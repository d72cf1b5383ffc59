//! The tuned search as a [`Solver`].

use super::{TunedConfig, TunedEvent, TunedPolicy, TunedState, TunedTree, structure};
use crate::inprocess::Counts;
use crate::kernel::{Kernel, ProofRules};
use crate::search::{Hook, Next, Search, Until};
use satscope_core::formula::{Assignment, ClauseId, Formula, Lit, Var};
use satscope_core::step::{ClausePage, Counter, Flow, Focus, Outcome, Pause, PickKind};
use satscope_core::step::{ProofLog, Remaining, RunPhase, Sink, Solver, Stats, VarStatus};
use std::sync::Arc;

/// CDCL with the techniques of today's solvers.
pub type Tuned = Search<TunedPolicy>;

/// Stops a search as soon as it can be started again.
struct UntilAtRest;

impl<E> Hook<TunedPolicy, E> for UntilAtRest {
    fn before_step(&mut self, search: &mut Tuned, _: &mut impl Sink<E>) -> Result<Next, Pause> {
        Ok(if search.is_at_rest() { Next::Stop } else { Next::Step })
    }
}

impl Tuned {
    pub fn new(formula: Arc<Formula>, config: TunedConfig) -> Self {
        let reload_at = structure::reload_at(&formula, &config);
        let keeps_input = config.shares_proof || reload_at.is_some();
        let rules = ProofRules { keeps_input, keeps_eliminated: false };
        let mut search = Self::with_rules(formula, config, rules);
        search.policy.enable_structure(reload_at);
        search
    }

    pub(crate) fn with_rules(
        formula: Arc<Formula>,
        config: TunedConfig,
        rules: ProofRules,
    ) -> Self {
        let kernel = Kernel::new(formula, rules);
        let policy = TunedPolicy::new(&kernel, config);
        Self::with_policy(kernel, policy)
    }

    /// The work so far, on a clock that is the same everywhere.
    pub fn ticks(&self) -> u64 {
        self.kernel.ticks()
    }

    /// The phase that its next work belongs to.
    pub fn phase(&self) -> RunPhase {
        self.policy.phase()
    }

    /// Like [`Solver::advance`], but it also stops at the first decision past so many ticks.
    pub fn advance_until(&mut self, ticks: u64, sink: &mut impl Sink<TunedEvent>) -> Flow {
        self.run(&mut Until(|search: &Self| search.ticks() >= ticks), sink)
    }

    /// Finishes the conflict in hand and cuts any simplification short, so that the search can be
    /// started again.
    pub(crate) fn come_to_rest(&mut self, proof: Option<&mut ProofLog>) {
        if !self.is_at_rest() {
            self.policy.scheduler.cut_short();
            _ = self.run::<TunedEvent, _>(&mut UntilAtRest, &mut Counter::new(u64::MAX, proof));
        }
    }

    /// Has the search go on for a model that differs from `model` in a variable that occurs, and
    /// look near it first. Any solver may have found that model, and this one may be at any step.
    /// It gives the clause that it added. A proof is of no use afterwards.
    pub fn exclude(&mut self, model: &Assignment) -> Vec<Lit> {
        let is_own = matches!(self.result(), Some(Outcome::Sat(own)) if own == model);
        self.come_to_rest(None);
        // Eliminating a variable would lose the models that differ only in it.
        self.policy.inprocessor.freeze_all();
        self.policy.structure.switch_off();
        let removed: Vec<Var> = self.policy.inprocessor.extension.variables().collect();
        let blocked = self.policy.inprocessor.extension.take_blocked();
        if is_own && removed.is_empty() && blocked.is_empty() {
            // The decisions imply the whole model.
            let mut clause: Vec<Lit> = self.trail().decisions().map(|lit| !lit).collect();
            let added = self.kernel.watch_irredundant(&mut clause);
            self.go_on_past(added);
            return clause;
        }
        self.start_again(&[]);
        if self.is_refuted() {
            return Vec::new();
        }
        removed.into_iter().for_each(|var| self.policy.activate(&mut self.kernel, var));
        blocked.into_iter().for_each(|mut clause| self.kernel.add_irredundant(&mut clause));
        let active = self.policy.inprocessor.active_variables();
        let mut clause: Vec<Lit> = active.map(|var| !model.literal(var)).collect();
        clause.iter().for_each(|&lit| self.policy.phases.prefer(!lit));
        self.kernel.add_irredundant(&mut clause);
        clause
    }

    /// Whether the techniques that look for structure are at work, and no longer wait.
    pub fn looks_for_structure(&self) -> bool {
        self.policy.structure.has_begun()
    }

    /// [`Solver::exchange`] with so many other solvers, whose proofs all keep the input.
    pub fn exchange_with(&mut self, others: usize, received: &Formula) -> Formula {
        let exchange = &mut self.policy.inprocessor.exchange;
        (exchange.receivers, exchange.must_send) = (others, true);
        received.clauses().for_each(|clause| _ = exchange.inbox.add_clause(clause.iter().copied()));
        std::mem::take(&mut exchange.outbox)
    }

    pub(crate) fn make_rounds_due(&mut self) {
        self.policy.scheduler.make_rounds_due();
    }

    /// Has the next decision on a variable make this literal true.
    pub(crate) fn prefer(&mut self, lit: Lit) {
        self.policy.phases.prefer(lit);
    }
}

impl Solver for Tuned {
    type Event = TunedEvent;
    type State = TunedState;
    type History = TunedTree;

    const HOT: bool = true;
    const PICKS: Option<PickKind> = Some(PickKind::Literal);

    fn advance(&mut self, sink: &mut impl Sink<TunedEvent>) -> Flow {
        self.advance_until(u64::MAX, sink)
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.result()
    }

    fn stats(&self) -> Stats {
        let Counts { subsumed, strengthened, eliminated, substituted, vivified } =
            self.policy.inprocessor.counts;
        let mut stats = self.search_stats();
        stats.0.extend([
            ("eliminated", eliminated),
            ("substituted", substituted),
            ("subsumed", subsumed),
            ("strengthened", strengthened),
            ("vivified", vivified),
        ]);
        let exchange = &self.policy.inprocessor.exchange;
        stats.0.extend((exchange.receivers > 0).then_some(("imported", exchange.imported)));
        stats
    }

    fn state(&self) -> TunedState {
        TunedState { search: self.search_state(), simplification: Some(self.simplification()) }
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        self.clause_page(focus, current)
    }

    fn value(&self, lit: Lit) -> Option<bool> {
        let trail = self.trail();
        let shown = |_: &bool| trail.level_of(lit.var()) <= self.shown_level();
        // Mending a blocked clause flips a value that is on the trail.
        let extended = self.policy.extended_model.as_ref().and_then(|model| model.value(lit));
        extended.or(trail.value(lit).filter(shown))
    }

    fn level(&self, var: Var) -> Option<u32> {
        let level = self.trail().value(var.lit(true)).map(|_| self.trail().level_of(var));
        level.filter(|&level| level <= self.shown_level())
    }

    fn status(&self, var: Var) -> VarStatus {
        self.status_of(var)
    }

    fn remaining(&self) -> Option<Remaining> {
        Some(self.size_left())
    }

    fn history(&self) -> TunedTree {
        TunedTree::new(self.search_tree())
    }

    fn bytes(&self) -> usize {
        self.kernel.bytes() + self.policy.bytes()
    }

    fn reject_model(&mut self) -> bool {
        // On a small formula the search starts afresh, since links name the steps that this gives.
        let is_large = !self.kernel.formula().is_classroom_size();
        let Some(Outcome::Sat(model)) = self.result().filter(|_| is_large) else { return false };
        self.exclude(&model.clone());
        true
    }
}
