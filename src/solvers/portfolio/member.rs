//! The members besides CDCL. They work out of sight, and only their turns are steps.

use super::plan::Role;
use super::symmetric::Symmetric;
use crate::formula::{ClauseId, Formula};
use crate::solvers::local::{Limits, LocalSearch, ProbsatConfig, SchemeConfig};
use crate::solvers::local::{StrategyConfig, WeightingConfig};
use crate::solvers::order::{Heuristic, TieBreak};
use crate::solvers::search::cdcl::tuned::{TICKS_PER_EFFORT, Technique, TunedConfig};
use crate::solvers::search::lookahead::{Lookahead, LookaheadConfig};
use crate::solvers::symbolic::{self, Method, OrderRule, Symbolic};
use crate::step::{Counter, Outcome, ProfileLog, ProofLog, Recorder, RunPhase, Solver, Stats};
use std::sync::Arc;

const PIECE: u64 = 1000;
const BDD_NODES: usize = 100_000;
/// PAWS does best with a short period on some formulas and a long one on others.
const PAWS_PERIODS: [u64; 2] = [4, 12];
/// The steps of its first try with each.
const PAWS_STEPS: u64 = 500_000;

#[derive(Clone)]
pub enum Member {
    Local { search: Box<LocalSearch>, formula: Arc<Formula>, tries: usize },
    Lookahead(Box<Lookahead>),
    Bdd(Box<Symbolic>),
    Symmetric(Box<Symmetric>),
}

macro_rules! with_solver {
    ($member:expr, $solver:ident => $body:expr) => {
        match $member {
            Member::Local { search: $solver, .. } => $body,
            Member::Lookahead($solver) => $body,
            Member::Bdd($solver) => $body,
            Member::Symmetric($solver) => $body,
        }
    };
}

fn paws(formula: &Arc<Formula>, tries: usize, seed: u64) -> Box<LocalSearch> {
    let config = WeightingConfig {
        scheme: SchemeConfig::Add,
        smooth: 0.0,
        period: PAWS_PERIODS[tries % PAWS_PERIODS.len()],
        flat: 0.15,
        noise: 0.0,
        multiple: true,
        threshold: 0.0,
        plateau: None,
    };
    let cutoff = (PAWS_STEPS + 10 * formula.used_variables() as u64) << (tries / 2).min(20);
    let limits = Limits { cutoff: Some(cutoff), tries: Some(1) };
    let (strategy, seed) = (StrategyConfig::Weighting(config), seed + tries as u64);
    Box::new(LocalSearch::new(Arc::clone(formula), strategy, limits, seed))
}

impl Member {
    pub fn new(role: Role, formula: Arc<Formula>, tuned: TunedConfig) -> Self {
        let (shared, seed) = (Arc::clone(&formula), tuned.seed);
        match role {
            Role::Probsat { length } => {
                let strategy = StrategyConfig::Probsat(ProbsatConfig::for_length(length as f64));
                let limits = Limits { cutoff: Some(u64::MAX), tries: Some(1) };
                let search = Box::new(LocalSearch::new(shared, strategy, limits, seed));
                Self::Local { search, formula, tries: 0 }
            }
            Role::Paws => Self::Local { search: paws(&formula, 0, seed), formula, tries: 0 },
            Role::Lookahead => {
                let config =
                    LookaheadConfig { depth: Some(3), failed_literals: true, pickback: false };
                Self::Lookahead(Box::new(Lookahead::new(shared, config)))
            }
            Role::Bdd => {
                let config = symbolic::Config {
                    method: Method::Bouquet,
                    order: OrderRule::Heuristic(Heuristic::Mcs),
                    tie_break: TieBreak::MinDegree,
                    max_nodes: BDD_NODES,
                    quantify: true,
                    lowest_at_root: false,
                    unit_preference: false,
                };
                Self::Bdd(Box::new(Symbolic::new(shared, config)))
            }
            Role::Symmetry => Self::Symmetric(Box::new(Symmetric::new(shared, tuned))),
            Role::Cdcl(_) => unreachable!("CDCL leads"),
        }
    }

    /// Does a little of so many ticks' work. Returns the steps, and about how many of CDCL's
    /// ticks take as long.
    pub fn work(
        &mut self,
        ticks: u64,
        proof: Option<&mut ProofLog>,
        log: Option<&mut ProfileLog>,
    ) -> (u64, u64) {
        let effort = PIECE.min(ticks.div_ceil(TICKS_PER_EFFORT));
        if let Self::Symmetric(solver) = self {
            return solver.work(effort, proof, log);
        }
        // The portfolio writes the BDDs' proof itself, so that this takes nothing from their turn.
        let proof = proof.filter(|_| !matches!(self, Self::Bdd(_)));
        let mut sink = Counter::new(effort, proof).with_profile(log);
        match self {
            Self::Local { search, .. } => _ = search.advance(&mut sink),
            Self::Lookahead(solver) => sink = advance_cold(&mut **solver, sink),
            Self::Bdd(solver) => sink = advance_cold(&mut **solver, sink),
            Self::Symmetric(_) => unreachable!("it has worked"),
        }
        (sink.steps(), sink.spent() * TICKS_PER_EFFORT)
    }

    pub fn phase(&self) -> RunPhase {
        if let Self::Symmetric(solver) = self { solver.phase() } else { RunPhase::Search }
    }

    pub fn false_clauses(&self) -> &[ClauseId] {
        if let Self::Local { search, .. } = self { search.false_clauses() } else { &[] }
    }

    /// A step of its own that the portfolio should tell of.
    pub fn take_event(&mut self) -> Option<Technique> {
        if let Self::Symmetric(solver) = self { solver.event.take() } else { None }
    }

    /// Where a try of PAWS has ended without a model, starts the next.
    pub fn try_again(&mut self, seed: u64) {
        if let Self::Local { search, formula, tries } = self
            && search.outcome() == Some(&Outcome::Unknown("tries"))
        {
            *tries += 1;
            *search = paws(formula, *tries, seed);
        }
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        with_solver!(self, solver => solver.outcome())
    }

    pub fn stats(&self) -> Stats {
        with_solver!(self, solver => solver.stats())
    }

    pub fn bytes(&self) -> usize {
        with_solver!(self, solver => solver.bytes())
    }
}

/// With the sink that such a solver has when it runs alone, so that it is compiled only once.
fn advance_cold<'a>(solver: &mut impl Solver, counter: Counter<'a>) -> Counter<'a> {
    let mut recorder = Recorder::new(counter, false);
    _ = solver.advance(&mut recorder);
    recorder.counter
}
