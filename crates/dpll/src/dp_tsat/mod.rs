//! DP with tabu search (Mazure, Saïs and Grégoire, "CRIL Platform for SAT", 1998).
//!
//! At each node a short tabu search runs on what is left of the formula. Either it finds a model,
//! or the clauses that it kept falsifying point at the contradiction, and DPLL branches there.

mod heat;
mod kernel;

use super::chronological::Chronological;
use heat::{Heat, HeatPicture};
use kernel::Kernel;
use satscope_core::formula::{ClauseId, Formula, Lit, Var};
use satscope_core::step::{
    ClausePage, Findings, Flow, Focus, Outcome, PickKind, Random, Sink, Solver, Stats, VarStatus,
    bytes_of, to_json,
};
use satscope_local::{ProbeConfig, TabuProbe};
use satscope_search::{BranchContest, Explain, SearchEvent, SearchState, SearchTree};
use serde::Serialize;
use std::sync::Arc;

/// A tabu search under way, on the open clauses without their false literals.
#[derive(Clone, Debug)]
struct Attempt {
    tabu: TabuProbe,
    /// The input's number for each of its clauses.
    clauses: Vec<ClauseId>,
    variables: Vec<Var>,
}

#[derive(Clone, Debug)]
enum Stage {
    Arrive,
    Tabu(Box<Attempt>),
    /// The tabu search has found these values for the free variables.
    Satisfy(Vec<Lit>),
    Decide,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct DpTsatState {
    #[serde(flatten)]
    pub search: SearchState,
    /// Of the latest tabu search, and once the formula is refuted, of the first.
    pub heat: Option<HeatPicture>,
    pub contest: Option<BranchContest>,
    /// How many clauses the conflicts so far rest on.
    pub kernel: usize,
    /// The first of the values with which a tabu search satisfied the open clauses.
    pub completion: Vec<Lit>,
}

#[derive(Clone, Debug)]
pub struct DpTsat {
    flips_per_variable: u64,
    probe: ProbeConfig,
    search: Chronological,
    stage: Stage,
    random: Random,
    first: Option<Arc<Heat>>,
    latest: Option<Arc<Heat>>,
    contest: Option<BranchContest>,
    kernel: Kernel,
    flips: u64,
}

impl DpTsat {
    pub fn new(formula: Arc<Formula>, flips_per_variable: u64, seed: u64) -> Self {
        Self {
            flips_per_variable,
            probe: ProbeConfig::default(),
            kernel: Kernel::new(&formula),
            search: Chronological::new(formula),
            stage: Stage::Arrive,
            random: Random::new(seed),
            first: None,
            latest: None,
            contest: None,
            flips: 0,
        }
    }

    pub fn with_probe(self, probe: ProbeConfig) -> Self {
        Self { probe, ..self }
    }

    fn step(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        match &mut self.stage {
            Stage::Arrive => {
                let was_in_conflict = self.search.conflict().is_some();
                let Some(flow) = self.search.follow(true, sink) else {
                    return self.start_tabu_search(sink);
                };
                if !was_in_conflict {
                    sink.spend(self.kernel.add_conflict(&self.search));
                }
                flow
            }
            Stage::Tabu(attempt) => {
                attempt.tabu.run(&mut self.random, sink)?;
                let Stage::Tabu(attempt) = std::mem::replace(&mut self.stage, Stage::Decide) else {
                    unreachable!("just matched")
                };
                self.report(&attempt, sink)
            }
            Stage::Satisfy(rest) => self.search.satisfy(rest.iter().copied(), sink),
            Stage::Decide => {
                self.stage = Stage::Arrive;
                if let Some(flow) = self.search.decide_by_hand(sink) {
                    return flow;
                }
                let best = self.contest.as_ref().expect("just held").winner();
                self.search.decide(best.literal(), "tsat", best.merit, sink)
            }
        }
    }

    fn start_tabu_search(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        let residual = self.search.residual();
        let clauses: Vec<ClauseId> = residual.open_clauses().map(|(id, _)| id).collect();
        let formula: Formula = clauses.iter().map(|&id| residual.free_literals(id)).collect();
        let variables: Vec<Var> = residual.candidates().collect();
        let flips = self.flips_per_variable * variables.len() as u64;
        let tabu = TabuProbe::with_config(&formula, flips, self.probe, &mut self.random);
        self.stage = Stage::Tabu(Box::new(Attempt { tabu, clauses, variables }));
        sink.work((residual.clauses().literals().len() + residual.trail().variables()) / 4)
    }

    fn report(&mut self, attempt: &Attempt, sink: &mut impl Sink<SearchEvent>) -> Flow {
        let (residual, level) = (self.search.residual(), self.search.trail().level());
        let (flips, model) = (attempt.tabu.flips(), attempt.tabu.model());
        let mut counts = vec![None; residual.clauses().len()];
        let mut scores = vec![0.0; 2 * residual.trail().variables()];
        for (&id, &count) in attempt.clauses.iter().zip(attempt.tabu.false_counts()) {
            counts[id.index()] = Some(count);
            residual.free_literals(id).for_each(|lit| scores[lit.index()] += count as f64);
        }
        let heat = Arc::new(Heat { level, flips, counts });
        let (clause, count) = heat.hottest();
        self.first.get_or_insert_with(|| Arc::clone(&heat));
        self.latest = Some(heat);
        self.flips += flips;
        self.contest =
            Some(BranchContest::hold("tsat", level, &attempt.variables, &scores, |a, b| a + b));
        if let Some(model) = &model {
            self.stage =
                Stage::Satisfy(attempt.variables.iter().map(|&v| model.literal(v)).collect());
            self.contest = None;
        }
        sink.emit(|| SearchEvent::TabuSearch { flips, satisfied: model.is_some(), clause, count })
    }

    fn is_refuted(&self) -> bool {
        self.outcome() == Some(&Outcome::Unsat)
    }
}

impl Solver for DpTsat {
    type Event = SearchEvent;
    type State = DpTsatState;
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
        let mut stats = self.search.stats();
        stats.0.push(("flips", self.flips));
        stats
    }

    fn state(&self) -> DpTsatState {
        const MAX_COMPLETION: usize = 64;
        let heat = if self.is_refuted() { &self.first } else { &self.latest };
        let rest = if let Stage::Satisfy(rest) = &self.stage { &rest[..] } else { &[] };
        DpTsatState {
            search: SearchState::read(&self.search, None),
            heat: heat.as_ref().map(|heat| heat.picture(&self.kernel)),
            contest: self.contest.clone(),
            kernel: self.kernel.clauses().count(),
            completion: rest.iter().copied().take(MAX_COMPLETION).collect(),
        }
    }

    /// The rows show the model once the tabu search has completed the trail to one.
    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        match self.outcome() {
            Some(Outcome::Sat(model)) => {
                ClausePage::of_formula(self.search.formula(), focus, current, |lit| {
                    model.value(lit)
                })
            }
            _ => self.search.clauses(focus, current),
        }
    }

    fn value(&self, lit: Lit) -> Option<bool> {
        self.search.trail().value(lit)
    }

    fn status(&self, var: Var) -> VarStatus {
        self.search.residual().trail().status(var)
    }

    fn history(&self) -> SearchTree {
        self.search.history()
    }

    fn bytes(&self) -> usize {
        let attempt = match &self.stage {
            Stage::Tabu(attempt) => attempt.tabu.bytes() + bytes_of(&attempt.clauses),
            _ => 0,
        };
        let heat = self.latest.as_ref().map_or(0, |heat| bytes_of(&heat.counts));
        self.search.bytes() + self.kernel.bytes() + attempt + heat
    }

    fn findings(&self) -> Findings {
        let kernel = || ("kernel", to_json(&self.kernel.clauses().collect::<Vec<_>>()));
        self.is_refuted().then(kernel).into_iter().collect()
    }
}
