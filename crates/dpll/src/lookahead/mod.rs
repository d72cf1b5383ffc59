//! Look-ahead after Dubois and Dequen, "A backbone-search heuristic for efficient solving of hard
//! 3-SAT formulae" (2001): DPLL that works hard at each node, so as to need few of them.
//!
//! At a node it sets the negation of every literal that propagation refutes, shortens clauses by
//! pickback, and branches on the variable that comes nearest to being forced both ways.

mod backbone;
mod pickback;
mod probe;
mod reduced;

pub use satscope_search::{ProbeFailure, ProbeLink};

use super::chronological::Chronological;
use super::dpll::branching::{moms_counts, moms_merit};
use backbone::Backbone;
use probe::Probe;
use reduced::Reduced;
use satscope_core::formula::{ClauseId, Formula, Lit, Var};
use satscope_core::step::{
    ClausePage, Flow, Focus, Outcome, PickKind, Sink, Solver, Stats, VarStatus, bytes_of,
};
use satscope_search::{BranchContest, Cause, Explain, SearchEvent, SearchState, SearchTree};
use serde::Serialize;
use std::sync::Arc;

const VISITS_PER_EFFORT: usize = 32;
const MAX_BACKBONE_SHOWN: usize = 24;

#[derive(Clone, Copy, Debug)]
pub struct LookaheadConfig {
    /// The depth of the heuristic h, or `None` for MOMS.
    pub depth: Option<u32>,
    pub failed_literals: bool,
    pub pickback: bool,
}

/// What comes next at this node, once nothing is left to propagate.
#[derive(Clone, Copy, Debug)]
enum Stage {
    Arrive,
    /// Literals are probed round and round, until `passed` in a row are all there are.
    Probe {
        next: usize,
        passed: usize,
        pickback_follows: bool,
    },
    Pickback {
        next: usize,
    },
    StartScores,
    Score,
    Decide,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct LookaheadState {
    #[serde(flatten)]
    pub search: SearchState,
    pub contest: Option<BranchContest>,
    /// The latest literals of the trail that probing has proved. Every model below the decisions
    /// that came before one has it.
    pub backbone: Vec<BackboneLiteral>,
    /// How many there are in all.
    pub backbone_size: usize,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct BackboneLiteral {
    pub literal: Lit,
    pub level: u32,
}

#[derive(Clone, Debug)]
pub struct Lookahead {
    config: LookaheadConfig,
    search: Chronological,
    stage: Stage,
    reduced: Reduced,
    /// The length of the trail when the formula was laid out.
    laid_out_at: usize,
    probe: Probe,
    /// By literal: the last `epoch` in which a probe that did not fail implied it. It cannot fail
    /// either, until something is learned and the epoch ends.
    passed_in: Vec<u64>,
    epoch: u64,
    backbone: Backbone,
    contest: Option<BranchContest>,
    failed_literals: u64,
    pickbacks: u64,
}

impl Lookahead {
    pub fn new(formula: Arc<Formula>, config: LookaheadConfig) -> Self {
        let variables = formula.used_variables();
        let search = Chronological::new(formula);
        Self {
            config,
            stage: Stage::Arrive,
            reduced: Reduced::new(search.residual()),
            search,
            laid_out_at: 0,
            probe: Probe::new(variables),
            passed_in: vec![0; 2 * variables],
            epoch: 0,
            backbone: Backbone::new(variables),
            contest: None,
            failed_literals: 0,
            pickbacks: 0,
        }
    }

    fn step(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        if self.search.conflict().is_some() {
            self.stage = Stage::Arrive;
        }
        if let Some(flow) = self.search.follow(true, sink) {
            return flow;
        }
        match self.stage {
            Stage::Arrive => {
                self.start_probing(self.config.pickback);
                sink.work(self.lay_out())
            }
            Stage::Probe { next, passed, pickback_follows } => {
                self.find_failed_literal(next, passed, pickback_follows, sink)
            }
            Stage::Pickback { next } => self.pick_back(next, sink),
            Stage::StartScores => {
                sink.spend(self.refresh());
                self.backbone.start(self.config.depth.unwrap_or(0), &self.reduced);
                self.stage = Stage::Score;
                Ok(())
            }
            Stage::Score => self.score(sink),
            Stage::Decide => {
                self.stage = Stage::Arrive;
                if let Some(flow) = self.search.decide_by_hand(sink) {
                    return flow;
                }
                let contest = self.contest.as_ref().expect("just held");
                let best = contest.winner();
                let moms = contest.rule == "moms";
                let score = if moms { best.positive + best.negative } else { best.merit };
                self.search.decide(best.literal(), contest.rule, score, sink)
            }
        }
    }

    fn lay_out(&mut self) -> usize {
        self.probe.undo(0);
        self.laid_out_at = self.search.trail().literals().len();
        self.reduced.lay_out(&self.search)
    }

    /// Lays the formula out again if it has changed at this node.
    fn refresh(&mut self) -> usize {
        if self.laid_out_at < self.search.trail().literals().len() { self.lay_out() } else { 0 }
    }

    /// Gives the probe what the search has assigned at this node, and returns how much that is.
    fn catch_up(&mut self) -> usize {
        let assigned = &self.search.trail().literals()[self.laid_out_at..];
        assigned[self.probe.literals().len()..].iter().for_each(|&lit| self.probe.assign(lit));
        assigned.len()
    }

    fn take_effort(&mut self) -> usize {
        1 + std::mem::take(&mut self.probe.visits) / VISITS_PER_EFFORT
    }

    fn start_probing(&mut self, pickback_follows: bool) {
        self.epoch += 1;
        self.stage = Stage::Probe { next: 0, passed: 0, pickback_follows };
    }

    fn find_failed_literal(
        &mut self,
        mut next: usize,
        mut passed: usize,
        pickback_follows: bool,
        sink: &mut impl Sink<SearchEvent>,
    ) -> Flow {
        let assigned = self.catch_up();
        let count = if self.config.failed_literals { 2 * self.reduced.variables.len() } else { 0 };
        while passed < count {
            let literal = self.reduced.literal(next).expect("counted");
            (next, passed) = (if next + 1 == count { 0 } else { next + 1 }, passed + 1);
            if !self.probe.is_free(literal) || self.passed_in[literal.index()] == self.epoch {
                continue;
            }
            if self.probe.fails(&[literal], &self.reduced, self.search.residual()) {
                self.probe.undo(assigned);
                self.stage = Stage::Probe { next, passed: 0, pickback_follows };
                return self.refute(literal, sink);
            }
            for lit in &self.probe.literals()[assigned..] {
                self.passed_in[lit.index()] = self.epoch;
            }
            self.probe.undo(assigned);
            self.stage = Stage::Probe { next, passed, pickback_follows };
            sink.work(self.take_effort())?;
        }
        self.stage = Stage::StartScores;
        if pickback_follows {
            self.stage = Stage::Pickback { next: 0 };
            sink.spend(self.refresh());
        }
        Ok(())
    }

    /// The probe of `literal` has failed and been undone.
    fn refute(&mut self, literal: Lit, sink: &mut impl Sink<SearchEvent>) -> Flow {
        sink.spend(self.take_effort());
        self.epoch += 1;
        self.failed_literals += 1;
        self.search.assign_backbone(!literal, sink);
        sink.emit(|| {
            let failure = self.probe.explain(&[literal], &self.reduced, self.search.residual());
            SearchEvent::FailedLiteral {
                literal: !literal,
                level: self.search.trail().level(),
                failure,
            }
        })
    }

    fn score(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        self.backbone.advance(&self.reduced, sink)?;
        let (level, variables) = (self.search.trail().level(), &self.reduced.variables);
        let by_h = self.config.depth.map(|_| {
            BranchContest::hold("backbone", level, variables, &self.backbone.scores, |a, b| a * b)
        });
        // h sees only binary and ternary clauses, and may have nothing to say.
        let contest = by_h.filter(|contest| contest.winner().merit > 0.0).unwrap_or_else(|| {
            let residual = self.search.residual();
            sink.spend(residual.clauses().len() / 16);
            BranchContest::hold("moms", level, variables, &moms_counts(residual), moms_merit)
        });
        let (rule, entrants, best) = (contest.rule, contest.entrants, contest.winner());
        (self.contest, self.stage) = (Some(contest), Stage::Decide);
        sink.emit(|| SearchEvent::Score { rule, entrants, best })
    }
}

impl Solver for Lookahead {
    type Event = SearchEvent;
    type State = LookaheadState;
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
        stats.0.extend([("failed_literals", self.failed_literals), ("pickbacks", self.pickbacks)]);
        stats
    }

    fn state(&self) -> LookaheadState {
        let trail = self.search.trail();
        let proved =
            trail.literals().iter().filter(|l| self.search.cause(l.var()) == Cause::Backbone);
        let backbone_size = proved.clone().count();
        let latest = proved.skip(backbone_size.saturating_sub(MAX_BACKBONE_SHOWN));
        let entry =
            |&literal: &Lit| BackboneLiteral { literal, level: trail.level_of(literal.var()) };
        LookaheadState {
            search: SearchState::read(&self.search, None),
            contest: self.contest.clone(),
            backbone: latest.map(entry).collect(),
            backbone_size,
        }
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        self.search.clauses(focus, current)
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
        let tables = self.reduced.bytes() + self.backbone.bytes() + bytes_of(&self.passed_in);
        self.search.bytes() + self.probe.bytes() + tables
    }
}
