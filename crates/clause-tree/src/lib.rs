//! Clause-based trees, adaptive branching and Adaptive Core Search (Bruni and Sassano, "A Complete
//! Adaptive Algorithm for Propositional Satisfiability").
//!
//! A node is a clause, with a branch for each of its free literals. A later branch also makes the
//! earlier literals false, since those have failed. The three algorithms differ only in which
//! clause comes next, and in whether the tree sees the whole formula or a core of it.

mod acs;
mod config;
mod event;
mod hardness;
mod history;
mod state;
mod walk;

pub use config::{AcsConfig, Contraction, Ending, Expansion};
pub use event::{ClauseRule, ClauseTreeEvent};
pub use walk::LiteralOrder;

use acs::Acs;
use hardness::Hardness;
use history::ClauseTreeHistory;
use satscope_core::formula::{ClauseId, Formula, Lit};
use satscope_core::step::{
    ClausePage, Findings, Flow, Focus, Outcome, ProofStep, Sink, Solver, Stats,
};
use satscope_core::step::{PickKind, bytes_of, to_json};
use state::ClauseTreeState;
use std::sync::Arc;
use walk::{Next, Walk};

#[derive(Clone, Copy, Debug)]
pub struct ClauseTreeConfig {
    /// ACS follows it after its first phase.
    pub rule: ClauseRule,
    pub order: LiteralOrder,
    /// p: how many visits a failure counts as.
    pub penalty: u64,
    pub acs: Option<AcsConfig>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Counts {
    steps: u64,
    nodes: u64,
    decisions: u64,
    propagations: u64,
    conflicts: u64,
}

#[derive(Clone, Debug)]
pub struct ClauseTree {
    formula: Arc<Formula>,
    config: ClauseTreeConfig,
    hardness: Hardness,
    walk: Walk,
    acs: Option<Acs>,
    outcome: Option<Outcome>,
    counts: Counts,
}

impl ClauseTree {
    pub fn new(formula: Arc<Formula>, config: ClauseTreeConfig) -> Self {
        let walk = Walk::new(&formula, formula.ids().collect());
        Self {
            hardness: Hardness::new(walk.lengths(), config.penalty),
            acs: config.acs.map(Acs::new),
            walk,
            formula,
            config,
            outcome: None,
            counts: Counts::default(),
        }
    }

    /// Takes exactly one step.
    fn step(&mut self, sink: &mut impl Sink<ClauseTreeEvent>) -> Flow {
        self.counts.steps += 1;
        if let Some(change) = self.change_core(sink) {
            return sink.emit(|| change);
        }
        let rule = self.rule();
        let (next, effort) = self.walk.next(rule, &self.hardness);
        sink.spend(effort);
        match next {
            Next::Propagate(clause, literal) => {
                sink.spend(self.walk.propagate(clause, literal));
                self.hardness.visit(clause);
                self.counts.propagations += 1;
                let (level, literals) = (self.walk.level(), self.formula.clause(clause));
                let event =
                    |literals| ClauseTreeEvent::Propagate { literal, level, clause, literals };
                sink.emit(|| event(literals.to_vec()))
            }
            Next::Conflict(clause) => self.fail(clause, sink),
            Next::Branch(_) | Next::Backtrack(_) if self.is_out_of_branches() => {
                let event = self.give_up(sink);
                sink.emit(|| event)
            }
            Next::Branch(own) => match sink.chosen(|pick| self.walk.open_place(pick)) {
                Some(place) => self.branch(place, ClauseRule::User, sink),
                None => self.branch(own, rule, sink),
            },
            Next::Backtrack(level) => self.backtrack(level, sink),
            Next::Satisfied => {
                let event = self.try_outside(sink).unwrap_or_else(|| {
                    self.outcome = Some(Outcome::Sat(self.walk.assignment()));
                    ClauseTreeEvent::Sat
                });
                sink.emit(|| event)
            }
            Next::Refuted => {
                let event = self.go_on_to_core(sink).unwrap_or_else(|| {
                    sink.prove(ProofStep::Add, &[]);
                    self.outcome = Some(Outcome::Unsat);
                    ClauseTreeEvent::Unsat { size: self.walk.members().len() }
                });
                sink.emit(|| event)
            }
        }
    }

    fn rule(&self) -> ClauseRule {
        match &self.acs {
            Some(acs) if !acs.has_core() => ClauseRule::Shortest,
            _ => self.config.rule,
        }
    }

    fn fail(&mut self, clause: ClauseId, sink: &mut impl Sink<ClauseTreeEvent>) -> Flow {
        let blamed = self.walk.fail();
        for failed in std::iter::once(clause).chain(blamed) {
            self.hardness.fail(failed);
        }
        self.counts.conflicts += 1;
        if let Some(log) = sink.profile() {
            // A file may repeat a literal.
            let mut literals = self.formula.clause(clause).to_vec();
            literals.sort_unstable();
            literals.dedup();
            log.conflict(&literals, self.walk.level(), self.walk.trail().literals().len());
        }
        sink.emit(|| ClauseTreeEvent::Conflict {
            level: self.walk.level(),
            clause,
            literals: self.formula.clause(clause).to_vec(),
            blamed,
            milestone: self.acs.is_none(),
        })
    }

    fn branch(
        &mut self,
        place: ClauseId,
        rule: ClauseRule,
        sink: &mut impl Sink<ClauseTreeEvent>,
    ) -> Flow {
        sink.spend(self.walk.branch(place, self.config.order));
        let clause = self.walk.node().clause;
        let hardness = self.hardness.of(clause);
        self.counts.nodes += 1;
        if let Some(log) = sink.profile() {
            log.decision(self.walk.free_literals()[0].var());
        }
        self.count_branch(clause);
        sink.emit(|| {
            let (level, free) = (self.walk.level(), self.walk.free_literals().to_vec());
            ClauseTreeEvent::Branch { literal: free[0], level, clause, free, rule, hardness }
        })
    }

    fn backtrack(&mut self, level: u32, sink: &mut impl Sink<ClauseTreeEvent>) -> Flow {
        let from = self.walk.level();
        if sink.wants_proof() {
            self.walk.prove_failure(level, sink);
        }
        sink.spend(self.walk.backtrack(level));
        let clause = self.walk.node().clause;
        self.count_branch(clause);
        sink.emit(|| {
            let (free, tried) = (self.walk.free_literals().to_vec(), self.walk.node().tried);
            ClauseTreeEvent::Backtrack { literal: free[tried], level, from, clause, free, tried }
        })
    }

    fn count_branch(&mut self, clause: ClauseId) {
        self.hardness.visit(clause);
        self.counts.decisions += 1;
        if let Some(acs) = &mut self.acs {
            acs.branches += 1;
        }
    }

    /// The clauses that were refuted. Without a core, those that the tree made any use of.
    fn core(&self) -> Vec<ClauseId> {
        let mut core = self.walk.members().to_vec();
        if !self.acs.as_ref().is_some_and(Acs::has_core) {
            core.retain(|&clause| self.hardness.was_met(clause));
        }
        core.sort_unstable();
        core
    }
}

impl Solver for ClauseTree {
    type Event = ClauseTreeEvent;
    type State = ClauseTreeState;
    type History = ClauseTreeHistory;

    const PICKS: Option<PickKind> = Some(PickKind::Clause);

    fn advance(&mut self, sink: &mut impl Sink<ClauseTreeEvent>) -> Flow {
        while self.outcome.is_none() {
            self.step(sink)?;
        }
        Ok(())
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    fn stats(&self) -> Stats {
        let mut stats = vec![
            ("decisions", self.counts.decisions),
            ("conflicts", self.counts.conflicts),
            ("propagations", self.counts.propagations),
            ("nodes", self.counts.nodes),
        ];
        if let Some(acs) = &self.acs {
            let size = if acs.has_core() { self.walk.members().len() as u64 } else { 0 };
            stats.extend([("expansions", acs.expansions), ("contractions", acs.contractions)]);
            stats.push(("core_size", size));
        }
        Stats(stats)
    }

    fn state(&self) -> ClauseTreeState {
        ClauseTreeState::read(self)
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        ClausePage::of_formula(&self.formula, focus, current, |lit| self.walk.value(lit))
    }

    fn value(&self, lit: Lit) -> Option<bool> {
        self.walk.value(lit)
    }

    fn history(&self) -> ClauseTreeHistory {
        let satisfied = matches!(self.outcome, Some(Outcome::Sat(_)));
        ClauseTreeHistory::starting_at(&self.walk, &self.formula, self.counts.steps, satisfied)
    }

    fn bytes(&self) -> usize {
        let course = self.acs.as_ref().map_or(0, |acs| bytes_of(acs.sizes.points()));
        self.hardness.bytes() + self.walk.bytes() + course
    }

    fn findings(&self) -> Findings {
        match self.outcome {
            Some(Outcome::Unsat) => Findings::from([("core", to_json(&self.core()))]),
            _ => Findings::new(),
        }
    }
}
