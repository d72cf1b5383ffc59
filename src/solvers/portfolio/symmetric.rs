//! The member that breaks a formula's symmetries, and then solves the result with a CDCL of its own.
//! Its clauses rule out models, so they must reach no other member and no other lane.

use crate::formula::Formula;
use crate::solvers::search::cdcl::tuned::{MAX_LISTED, TICKS_PER_EFFORT};
use crate::solvers::search::cdcl::tuned::{Technique, Tuned, TunedConfig};
use crate::step::{Counter, Outcome, ProfileLog, ProofLog, RunPhase, Solver, Stats};
use satscope_symmetry::{Breaker, Broken, Links, Names, may_be_symmetric};
use std::sync::Arc;

#[derive(Clone)]
enum Stage {
    Waiting(Arc<Formula>),
    Breaking(Box<Breaker>),
    Solving { solver: Box<Tuned>, names: Names, links: Box<Links> },
}

#[derive(Clone)]
pub struct Symmetric {
    stage: Stage,
    config: TunedConfig,
    outcome: Option<Outcome>,
    /// What it has added, until the portfolio has told of that.
    pub event: Option<Technique>,
}

impl Symmetric {
    pub fn new(formula: Arc<Formula>, mut config: TunedConfig) -> Self {
        (config.shares_proof, config.structure_after) = (true, Some(0));
        Self { stage: Stage::Waiting(formula), config, outcome: None, event: None }
    }

    /// Does one piece of work, of `effort` where it can choose. Gives the steps and the ticks.
    pub fn work(
        &mut self,
        effort: u64,
        proof: Option<&mut ProofLog>,
        log: Option<&mut ProfileLog>,
    ) -> (u64, u64) {
        match &mut self.stage {
            Stage::Waiting(formula) if !may_be_symmetric(formula) => {
                self.outcome = Some(Outcome::Unknown("symmetries"));
                (0, formula.literals().len() as u64)
            }
            Stage::Waiting(formula) => {
                let breaker = Breaker::new(formula, proof);
                let ticks = breaker.ticks();
                self.stage = Stage::Breaking(breaker.into());
                (0, ticks)
            }
            Stage::Breaking(breaker) => {
                let (before, is_done) = (breaker.ticks(), breaker.work(proof));
                let ticks = breaker.ticks() - before;
                if is_done && breaker.is_worthwhile() {
                    self.event = Some(describe(breaker));
                    let Broken { formula, names, links } = breaker.finish();
                    let solver = Tuned::new(formula.into(), self.config).into();
                    self.stage = Stage::Solving { solver, names, links: Box::new(links) };
                } else if is_done {
                    self.outcome = Some(Outcome::Unknown("symmetries"));
                }
                (0, ticks.max(TICKS_PER_EFFORT))
            }
            Stage::Solving { solver, names, links } => {
                let (mut lines, before) = (ProofLog::default(), solver.ticks());
                let mut sink =
                    Counter::new(effort, proof.is_some().then_some(&mut lines)).with_profile(log);
                _ = solver.advance(&mut sink);
                let steps = sink.steps();
                if let Some(proof) = proof {
                    lines.drain(|step, clause| names.write(proof, step, clause));
                }
                self.outcome = solver.outcome().cloned();
                if let Some(Outcome::Sat(model)) = &mut self.outcome {
                    links.extend(model);
                }
                (steps, (solver.ticks() - before).max(1))
            }
        }
    }

    pub fn phase(&self) -> RunPhase {
        match self.stage {
            Stage::Waiting(_) | Stage::Breaking(_) => RunPhase::Symmetry,
            Stage::Solving { .. } => RunPhase::Search,
        }
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    pub fn stats(&self) -> Stats {
        match &self.stage {
            Stage::Solving { solver, .. } => solver.stats(),
            Stage::Waiting(_) | Stage::Breaking(_) => Stats::default(),
        }
    }

    pub fn bytes(&self) -> usize {
        match &self.stage {
            Stage::Waiting(_) => 0,
            Stage::Breaking(breaker) => breaker.bytes(),
            Stage::Solving { solver, links, .. } => solver.bytes() + links.bytes(),
        }
    }
}

fn describe(breaker: &Breaker) -> Technique {
    let added = breaker.added();
    let clauses = added.clauses().take(MAX_LISTED).map(<[_]>::to_vec).collect();
    Technique::Symmetry { symmetries: breaker.symmetries(), count: added.len(), clauses }
}
