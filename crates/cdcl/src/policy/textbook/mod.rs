//! MiniSat's choices: VSIDS, saved phases, Luby restarts, and deleting half of the learned clauses.
//!
//! The variables can also be decided in an order that the formula's structure fixes, as Pan and
//! Vardi do to compare search with BDDs in "Symbolic Techniques in Satisfiability Solving" (2005).

mod activity;
mod config;
mod literal_scores;
mod reduce;

pub use config::{CdclConfig, CdclVariant};
pub use literal_scores::{Counted, DECISIONS_A_HALVING};

use super::luby::luby;
use super::vsids::Vsids;
use super::{Decision, Policy, SavedPhase, phase_of};
use crate::kernel::{ClauseRef, Kernel, Moves};
use literal_scores::LiteralScores;
use satscope_core::formula::{Formula, Var};
use satscope_core::step::{Flow, Sink, bytes_of};
use satscope_order::{Ranking, TieBreak};
use satscope_search::{Deletion, SearchEvent};

#[derive(Clone)]
pub struct Textbook {
    config: CdclConfig,
    vsids: Vsids,
    /// If present, these scores pick the decisions, and `vsids` does not.
    literals: Option<Box<LiteralScores>>,
    restart_growth: Option<u64>,
    phases: Vec<SavedPhase>,
    /// A fixed order that is still being worked out.
    ranking: Option<Box<Ranking>>,
    /// In conflicts, like the next two.
    restarted_at: u64,
    restart_interval: u64,
    reduce_at: u64,
    reductions: u64,
    /// The latest that deleted something.
    deletion: Option<Deletion>,
}

impl Textbook {
    pub fn new(formula: &Formula, config: CdclConfig, variant: CdclVariant) -> Self {
        let variables = formula.used_variables();
        let mut vsids = Vsids::new(variables);
        formula.literals().iter().for_each(|lit| vsids.insert(lit.var()));
        let ranking = config.order.map(|order| Ranking::new(formula, order, TieBreak::MinDegree));
        let mut policy = Self {
            config,
            vsids,
            literals: variant.counted.map(|it| LiteralScores::new(formula, it, config.seed).into()),
            restart_growth: variant.restart_growth,
            phases: vec![0; variables],
            ranking: ranking.map(Box::new),
            restarted_at: 0,
            restart_interval: 0,
            reduce_at: 0,
            reductions: 0,
            deletion: None,
        };
        policy.schedule_restart(0, 0);
        policy.schedule_reduction(0);
        policy
    }

    /// [`Policy::interrupt`], for a caller that holds clauses and has to `follow` them when
    /// garbage is collected.
    #[inline]
    pub fn interrupt_and<E: From<SearchEvent>>(
        &mut self,
        kernel: &mut Kernel,
        follow: impl FnOnce(&Moves),
        sink: &mut impl Sink<E>,
    ) -> Option<Flow> {
        if self.ranking.is_some()
            && let Err(pause) = self.rank(kernel.formula(), sink)
        {
            return Some(Err(pause));
        }
        let conflicts = kernel.counts().conflicts;
        if kernel.trail().level() > 0 && conflicts - self.restarted_at >= self.restart_interval {
            Some(self.restart(kernel, sink))
        } else if conflicts >= self.reduce_at {
            self.reduce(kernel, follow, sink)
        } else {
            None
        }
    }

    /// Works the fixed order out, which is no step.
    #[inline(never)]
    fn rank<E>(&mut self, formula: &Formula, sink: &mut impl Sink<E>) -> Flow {
        if let Some(ranking) = &mut self.ranking {
            let order = ranking.advance(formula, sink)?;
            self.vsids.fix_order(&order.variables);
            (self.ranking, self.config.order) = (None, Some(order.heuristic));
        }
        Ok(())
    }

    fn schedule_restart(&mut self, conflicts: u64, restarts: u64) {
        let unit = self.config.restart_interval;
        self.restarted_at = conflicts;
        self.restart_interval = unit.map_or(u64::MAX, |unit| match self.restart_growth {
            Some(growth) => unit.saturating_add(growth.saturating_mul(restarts)),
            None => unit.saturating_mul(luby(restarts + 1)),
        });
    }

    #[inline]
    pub fn count_literals(&mut self, kernel: &Kernel, learned: ClauseRef) {
        self.literals.iter_mut().for_each(|scores| scores.count_conflict(kernel, learned));
    }

    fn restart<E: From<SearchEvent>>(
        &mut self,
        kernel: &mut Kernel,
        sink: &mut impl Sink<E>,
    ) -> Flow {
        let from = kernel.trail().level();
        let conflicts = kernel.counts().conflicts - self.restarted_at;
        self.backtrack(kernel, 0);
        kernel.count_restart();
        self.schedule_restart(kernel.counts().conflicts, kernel.counts().restarts);
        sink.emit(|| SearchEvent::Restart { from, conflicts }.into())
    }

    pub fn bytes(&self) -> usize {
        let ranking = self.ranking.as_ref().map_or(0, |ranking| ranking.bytes());
        let literals = self.literals.as_ref().map_or(0, |scores| scores.bytes());
        self.vsids.bytes() + bytes_of(&self.phases) + ranking + literals
    }
}

impl Policy for Textbook {
    type Event = SearchEvent;

    #[inline]
    fn interrupt<E: From<SearchEvent>>(
        &mut self,
        kernel: &mut Kernel,
        _assumed: u32,
        sink: &mut impl Sink<E>,
    ) -> Option<Flow> {
        self.interrupt_and(kernel, |_| {}, sink)
    }

    #[inline]
    fn next_variable(&mut self, kernel: &Kernel) -> Option<Var> {
        match &mut self.literals {
            Some(scores) => scores.next_variable(kernel),
            None => self.vsids.first(|var| kernel.trail().is_free(var.lit(true))),
        }
    }

    #[inline]
    fn decision(&mut self, var: Var) -> Decision {
        let phase = self.phases[var.index()];
        let (rule, unsaved) = match &self.literals {
            Some(scores) => (scores.rule(), scores.prefers_true(var)),
            None => {
                (self.config.order.map_or("vsids", |order| order.name()), self.config.initial_phase)
            }
        };
        let literal = var.lit(if phase == 0 { unsaved } else { phase > 0 });
        Decision { literal, rule, saved: phase != 0 }
    }

    fn score(&self, var: Var) -> f64 {
        self.literals.as_ref().map_or_else(|| self.vsids.score(var), |scores| scores.score(var))
    }

    #[inline]
    fn narrates_watches(&self) -> bool {
        self.config.watch_steps
    }

    fn analysed(&mut self, kernel: &mut Kernel) {
        kernel.analysed_variables().for_each(|var| self.vsids.bump(var));
        self.vsids.decay(self.config.decay);
    }

    #[inline]
    fn minimises(&self) -> bool {
        self.config.minimise
    }

    fn backtrack(&mut self, kernel: &mut Kernel, level: u32) {
        if let Some(scores) = &mut self.literals {
            let undone = (level + 1..=kernel.trail().level()).map(|it| kernel.trail().at_level(it));
            undone.flatten().for_each(|lit| scores.free(lit.var()));
        }
        kernel.backtrack(level, |lit| {
            self.vsids.insert(lit.var());
            if self.config.phase_saving {
                self.phases[lit.var().index()] = phase_of(lit);
            }
        });
    }

    /// Released SMT runs depend on how the tables grow: to twice the need once the search has
    /// begun, with the activities forgotten and the watches made afresh.
    fn use_variables(&mut self, kernel: &mut Kernel, count: usize) {
        self.literals = None;
        if count > kernel.trail().variables() {
            let room = if kernel.counts().decisions == 0 { count } else { 2 * count };
            kernel.grow(room);
            kernel.watch_in_order();
            self.vsids = Vsids::new(room);
            self.phases.resize(room, 0);
        }
        Var::all(count).for_each(|var| self.vsids.insert(var));
    }

    /// A theory's search has false as its initial phase.
    fn try_false_first(&mut self, var: Var) {
        self.phases[var.index()] = 0;
    }
}
