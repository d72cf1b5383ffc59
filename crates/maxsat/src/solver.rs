//! The stepped solver: core-guided search, local search, or both in turns.

use crate::bounds::Bounds;
use crate::event::{MaxSatEvent, Piece};
use crate::oll::{Objective, Oll, OllConfig};
use crate::state::MaxSatState;
use crate::weighting::{SoftWeightingConfig, Weighting};
use satscope_cdcl::Incremental;
use satscope_core::formula::{Assignment, ClauseId, Cost, Formula, Lit};
use satscope_core::step::{ClausePage, Curve, Findings, Flow, Focus, NoHistory, Outcome, Sink};
use satscope_core::step::{Solver, Stats, bytes_of, to_json};
use std::sync::Arc;

// Keys of the result.
pub const LOWER_BOUND: &str = "lower_bound";
pub const OPTIMAL: &str = "optimal";

/// Only cores can end the search, so they get this many times the local search's effort.
const OLL_SHARE: u64 = 3;
const HEAD_START: u64 = 100_000;
/// The effort of a few flips.
const SHORTEST_TURN: u64 = 10;

#[derive(Clone)]
pub struct MaxSat {
    pub(crate) formula: Arc<Formula>,
    pub(crate) bounds: Bounds,
    pub(crate) oll: Option<Oll>,
    /// The local search is set up at its first turn.
    pub(crate) weighting: Option<Weighting>,
    /// `None` without local search.
    cutoff: Option<u64>,
    seed: u64,
    /// The effort of OLL, and that of the local search.
    spent: [u64; 2],
    /// Whose turn it is, and the effort of that search at which the turn ends.
    is_local_turn: bool,
    turn_end: u64,
    /// Whether the last event was the local search's.
    pub(crate) shows_local: bool,
    pub(crate) steps: u64,
    /// Each has a point for each step at which it changed.
    pub(crate) lower_curve: Curve,
    pub(crate) upper_curve: Curve,
    outcome: Option<Outcome>,
}

impl MaxSat {
    /// It runs the searches that have a configuration, of which there must be one. In a formula
    /// without weights, every clause is hard.
    pub fn new(
        formula: Arc<Formula>,
        oll: Option<OllConfig>,
        weighting: Option<SoftWeightingConfig>,
        seed: u64,
    ) -> Self {
        assert!(oll.is_some() || weighting.is_some());
        let soft: Vec<_> = formula.weights().iter().flat_map(|weights| weights.soft()).collect();
        let oll = oll.map(|config| {
            let is_hard = |&id: &ClauseId| formula.weights().and_then(|it| it.of(id)).is_none();
            let hard = formula.ids().filter(is_hard).map(|id| formula.clause(id).iter().copied());
            let (mut hard, mut tuning) = (Formula::from_iter(hard), Incremental::DEFAULT);
            hard.declare_variables(formula.used_variables());
            tuning.seed = seed;
            let mut solver = Incremental::with_config(tuning);
            solver.add_formula(&hard).expect("room for the formula");
            Oll::new(solver, Objective { formula: Arc::clone(&formula), soft }, config)
        });
        // About what the other local searches get, but counted from the last better solution.
        let variables = formula.used_variables() as u64;
        let usual = (100 * variables * variables).min(1 << variables.min(40)).clamp(20, 50_000_000);
        let cutoff = weighting.map(|config| config.cutoff.unwrap_or(usual));
        let mut lower_curve = Curve::default();
        lower_curve.push(0, 0.0);
        Self {
            formula,
            bounds: Bounds::default(),
            is_local_turn: oll.is_none(),
            shows_local: oll.is_none(),
            oll,
            weighting: None,
            cutoff,
            seed,
            spent: [0; 2],
            turn_end: 0,
            steps: 0,
            lower_curve,
            upper_curve: Curve::default(),
            outcome: None,
        }
    }

    /// The last event, where the run is over.
    fn conclude(&mut self) -> Option<MaxSatEvent> {
        let search = self.weighting.as_ref();
        // Only empty clauses are false, and those are false in every assignment.
        if search.is_some_and(|search| search.is_stuck() && search.broken == 0) {
            self.bounds.lower = self.bounds.upper.expect("it has offered its assignment");
        }
        let (outcome, event) = if self.bounds.have_met() {
            (
                Outcome::Sat(self.bounds.best.clone()),
                MaxSatEvent::Optimal { cost: Cost(self.bounds.lower) },
            )
        } else if self.oll.as_ref().is_some_and(Oll::is_refuted) {
            (Outcome::Unsat, MaxSatEvent::Unsat)
        } else if self.oll.is_none() && !self.can_flip() {
            (Outcome::Unknown("cutoff"), MaxSatEvent::GiveUp { cost: self.bounds.upper.map(Cost) })
        } else {
            return None;
        };
        self.shows_local &= self.bounds.upper.is_none();
        self.outcome = Some(outcome);
        Some(event)
    }

    fn can_flip(&self) -> bool {
        let Some(cutoff) = self.cutoff else { return false };
        self.weighting
            .as_ref()
            .is_none_or(|search| !search.is_stuck() && search.idle_flips < cutoff)
    }

    /// Turns grow with the run, so that a class sees both searches, and a long run seldom switches.
    fn pass_turn(&mut self) {
        if self.spent[usize::from(self.is_local_turn)] < self.turn_end
            && (self.can_flip() || !self.is_local_turn)
        {
            return;
        }
        let [cores, flips] = self.spent;
        // The local search does best from a solution, so the SAT solver gets a while to find one.
        let has_to_wait = self.bounds.upper.is_none() && cores < HEAD_START
            || self.oll.as_ref().is_some_and(|oll| !oll.core.is_empty());
        self.is_local_turn =
            self.oll.is_none() || self.can_flip() && !has_to_wait && OLL_SHARE * flips < cores;
        self.turn_end = match self.is_local_turn {
            true => (cores / OLL_SHARE).max(flips + SHORTEST_TURN),
            false => cores + cores / 8,
        };
    }

    fn work(&mut self) -> Piece {
        self.pass_turn();
        let (effort, event) = match (&mut self.oll, &mut self.weighting) {
            (Some(oll), _) if !self.is_local_turn => oll.work(&mut self.bounds),
            (_, Some(search)) => search.work(&mut self.bounds),
            (_, None) => {
                let (search, piece) = Weighting::start(&self.formula, self.seed, &mut self.bounds);
                self.weighting = Some(search);
                piece
            }
        };
        self.spent[usize::from(self.is_local_turn)] += effort;
        if event.is_some() {
            self.shows_local = self.is_local_turn;
        }
        (effort, event)
    }

    fn chart_bounds(&mut self) {
        let (lower, upper) = (Some(self.bounds.lower), self.bounds.upper);
        for (curve, bound) in [(&mut self.lower_curve, lower), (&mut self.upper_curve, upper)] {
            let bound = bound.map(|bound| bound as f64);
            if let Some(y) = bound.filter(|&y| curve.points().last().is_none_or(|last| last.y != y))
            {
                curve.push(self.steps, y);
            }
        }
    }
}

impl Solver for MaxSat {
    type Event = MaxSatEvent;
    type State = MaxSatState;
    type History = NoHistory;

    fn advance(&mut self, sink: &mut impl Sink<MaxSatEvent>) -> Flow {
        while self.outcome.is_none() {
            let (effort, event) =
                self.conclude().map_or_else(|| self.work(), |event| (1, Some(event)));
            let Some(event) = event else {
                sink.work(effort as usize)?;
                continue;
            };
            self.steps += 1;
            self.chart_bounds();
            if let (MaxSatEvent::Flip { literal, .. }, Some(log)) = (&event, sink.profile()) {
                log.flip(literal.var());
            }
            sink.spend(effort as usize - 1);
            sink.emit(|| event)?;
        }
        Ok(())
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    fn stats(&self) -> Stats {
        let mut stats = Stats::default();
        if let Some(oll) = &self.oll {
            stats.add_count("cores", oll.cores);
            stats.add_count("conflicts", oll.solver.stats().get("conflicts").unwrap_or(0));
        }
        if self.cutoff.is_some() {
            stats.add_count("flips", self.weighting.as_ref().map_or(0, |search| search.flips));
        }
        stats
    }

    fn state(&self) -> MaxSatState {
        MaxSatState::of(self)
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        ClausePage::of_formula(&self.formula, focus, current, |lit| self.value(lit))
    }

    /// The local search's assignment after a step of its own, and otherwise the best solution.
    fn value(&self, lit: Lit) -> Option<bool> {
        match self.weighting.as_ref().filter(|_| self.shows_local) {
            Some(search) => {
                Some(*search.engine.values().get(lit.var().index())? == lit.is_positive())
            }
            None => self.bounds.upper.map(|_| self.bounds.best.literal(lit.var()) == lit),
        }
    }

    fn best_solution(&self) -> Option<(&Assignment, u64)> {
        Some((&self.bounds.best, self.bounds.upper?))
    }

    fn findings(&self) -> Findings {
        let mut findings = Findings::new();
        if self.formula.weights().is_some() {
            findings.insert(LOWER_BOUND, to_json(&Cost(self.bounds.lower)));
            findings.insert(OPTIMAL, to_json(&self.bounds.have_met()));
        }
        findings
    }

    fn history(&self) -> NoHistory {
        NoHistory
    }

    fn bytes(&self) -> usize {
        let oll = self.oll.as_ref().map_or(0, |oll| oll.solver.bytes() + 3 * bytes_of(&oll.terms));
        let curves = bytes_of(self.lower_curve.points()) + bytes_of(self.upper_curve.points());
        oll + curves
            + self.weighting.as_ref().map_or(0, Weighting::bytes)
            + self.formula.used_variables()
    }
}
