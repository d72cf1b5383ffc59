//! Local search with clause weights, after SATLike (Lei and Cai, "Solving (Weighted) Partial MaxSAT
//! by Dynamic Local Search for SAT", 2018) and NuWLS (Chu, Cai and Luo, 2023).
//!
//! Besides what it costs, each clause has a *search weight*. A flip is made if it lowers the search
//! weight of the false clauses. Where none does, the false hard clauses gain weight, and so do the
//! false soft ones if they cost as much as the best solution. Then one false clause is mended,
//! by a flip that the next one may not undo.

use crate::bounds::Bounds;
use crate::event::{MaxSatEvent, Piece};
use satscope_core::formula::{ClauseId, Cost, Formula, Var};
use satscope_core::step::{Random, bytes_of};
use satscope_local::engine::{Engine, Keep};
use std::sync::Arc;

/// A flip is the best of at most this many that gain.
const SAMPLE: usize = 16;
/// Costs are scaled down until their mean is at most this, so that search weights stay small.
const MAX_MEAN_STEP: u64 = 100;
/// A search weight starts at this many steps, so that one raise changes it only a little.
const FIRST_STEPS: i64 = 10;
/// Once search weights are this many steps on average, what was added to them is halved. So old
/// minima are forgotten.
const MAX_MEAN_STEPS: i64 = 13;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SoftWeightingConfig {
    /// The flips after the last better solution at which it gives up. `None` suits the formula.
    pub cutoff: Option<u64>,
}

impl SoftWeightingConfig {
    pub const DEFAULT: Self = Self { cutoff: None };
}

/// What never changes.
#[derive(Debug)]
struct Clauses {
    /// By clause: its cost, or `None` if it is hard.
    costs: Vec<Option<u64>>,
    /// By clause: what a raise adds to its search weight. That is its cost, or for a hard one the mean.
    steps: Vec<i64>,
    total_steps: i64,
}

impl Clauses {
    fn new(formula: &Formula) -> Self {
        let costs: Vec<_> = formula.ids().map(|id| formula.weights()?.of(id)).collect();
        let soft = costs.iter().flatten();
        let mean = (soft.clone().sum::<u64>() / soft.count().max(1) as u64).max(1);
        let scale = mean.div_ceil(MAX_MEAN_STEP);
        let step = |cost: &Option<u64>| cost.unwrap_or(mean).div_ceil(scale) as i64;
        let steps: Vec<i64> = costs.iter().map(step).collect();
        Self { costs, total_steps: steps.iter().sum(), steps }
    }
}

#[derive(Clone, Debug)]
pub struct Weighting {
    pub engine: Engine,
    clauses: Arc<Clauses>,
    random: Random,
    /// The hard clauses that are false, and the cost of the soft ones.
    pub broken: usize,
    pub cost: u64,
    pub flips: u64,
    /// The flips since the upper bound last fell.
    pub idle_flips: u64,
    /// By variable: the number of its last flip.
    flipped_at: Vec<u64>,
    /// Whether the last step raised weights, so that this one mends a clause.
    is_escaping: bool,
    /// The variable of the last flip, if that mended a clause so. It must not be flipped straight back.
    barred: Option<Var>,
    /// The upper bound that it last saw, and the flips that lead from that solution to here. They
    /// make a new record cost no more than the way to it, and are dropped once a copy is cheaper.
    known_upper: Option<u64>,
    since: Option<Vec<Var>>,
}

impl Weighting {
    pub fn start(formula: &Formula, seed: u64, bounds: &mut Bounds) -> (Self, Piece) {
        let mut random = Random::new(seed);
        let (mut engine, clauses) =
            (Engine::new(formula, Keep::Candidates, &mut random), Clauses::new(formula));
        let (mut broken, mut cost) = (0, 0);
        for id in formula.ids() {
            let is_false = engine.is_falsified(id) || formula.clause(id).is_empty();
            match clauses.costs[id.index()].filter(|_| is_false) {
                Some(weight) => cost += weight,
                None => broken += usize::from(is_false),
            }
            if !engine.graph().clause(id).is_empty() {
                engine.add_weight(id, FIRST_STEPS * clauses.steps[id.index()] - 1);
            }
        }
        let mut search = Self {
            flipped_at: vec![0; engine.values().len()],
            engine,
            clauses: clauses.into(),
            random,
            broken,
            cost,
            flips: 0,
            idle_flips: 0,
            is_escaping: false,
            barred: None,
            known_upper: None,
            since: None,
        };
        let (effort, event) = search.restart(bounds);
        (search, (effort + formula.literals().len() as u64 / 8, event))
    }

    /// Moves to the best solution, if there is one.
    fn restart(&mut self, bounds: &mut Bounds) -> Piece {
        let (random, mut touched) = (bounds.upper.is_none(), self.flipped_at.len());
        for var in Var::all(self.flipped_at.len()).filter(|_| !random) {
            if bounds.best.literal(var) != self.engine.literal(var) {
                touched += self.flip(var);
            }
        }
        (self.known_upper, self.since, self.is_escaping) = (bounds.upper, None, false);
        self.barred = None;
        self.offer(bounds);
        (
            1 + touched as u64 / 16,
            Some(MaxSatEvent::Start { random, broken: self.broken, cost: Cost(self.cost) }),
        )
    }

    /// Whether no flip can mend any clause that is false.
    pub fn is_stuck(&self) -> bool {
        self.engine.falsified().is_empty()
    }

    /// Must not be called when it [is stuck](Self::is_stuck).
    pub fn work(&mut self, bounds: &mut Bounds) -> Piece {
        if bounds.upper != self.known_upper {
            return self.restart(bounds);
        }
        let (var, clause, looked_at) = if std::mem::take(&mut self.is_escaping) {
            let clause = self.pick_false_clause();
            let variables = self.engine.graph().clause(clause).iter().map(|lit| lit.var());
            (
                self.best_of(variables).expect("a literal"),
                Some(clause),
                self.engine.falsified().len(),
            )
        } else {
            let candidates = self.engine.candidates();
            let (earlier, later) = candidates.split_at(self.random.below(candidates.len()));
            let gains = |&var: &Var| self.engine.gain(var) > 0 && Some(var) != self.barred;
            let mut looked_at = 0;
            let all = later.iter().chain(earlier).copied().inspect(|_| looked_at += 1);
            match self.best_of(all.filter(gains).take(SAMPLE)) {
                Some(var) => (var, None, looked_at),
                None => return self.raise(bounds, looked_at),
            }
        };
        let gain = self.engine.gain(var);
        self.barred = clause.map(|_| var);
        let touched = self.flip(var);
        (self.flips, self.idle_flips) = (self.flips + 1, self.idle_flips + 1);
        self.flipped_at[var.index()] = self.flips;
        self.since = self.since.take().filter(|since| since.len() < self.flipped_at.len());
        self.since.iter_mut().for_each(|since| since.push(var));
        let (improves, literal) = (self.offer(bounds), self.engine.literal(var));
        let (broken, cost) = (self.broken, Cost(self.cost));
        let event = MaxSatEvent::Flip { literal, gain, clause, broken, cost, improves };
        (1 + (touched + looked_at) as u64 / 16, Some(event))
    }

    /// The greatest gain, and of equal ones the variable that was flipped longest ago.
    fn best_of(&self, variables: impl Iterator<Item = Var>) -> Option<Var> {
        variables.min_by_key(|&var| (-self.engine.gain(var), self.flipped_at[var.index()]))
    }

    /// A hard one, if any is false.
    fn pick_false_clause(&mut self) -> ClauseId {
        let falsified = self.engine.falsified();
        let hard = || falsified.iter().filter(|id| self.clauses.costs[id.index()].is_none());
        match hard().count() {
            0 => self.random.pick(falsified),
            count => *hard().nth(self.random.below(count)).expect("so many"),
        }
    }

    fn raise(&mut self, bounds: &Bounds, looked_at: usize) -> Piece {
        let (is_dear, clauses) = (!bounds.is_beaten_by(self.cost), &*self.clauses);
        let (mut hard, mut soft) = (0, 0);
        let mut touched = self.engine.raise_false(|id, _| {
            match clauses.costs[id.index()] {
                None => hard += 1,
                Some(cost) if is_dear && cost > 0 => soft += 1,
                Some(_) => return 0,
            }
            clauses.steps[id.index()]
        });
        let halved = self.engine.total_weight() / MAX_MEAN_STEPS > clauses.total_steps;
        if halved {
            for id in self.engine.graph().ids() {
                let added = self.engine.weight(id) - FIRST_STEPS * clauses.steps[id.index()];
                if added > 0 && !self.engine.graph().clause(id).is_empty() {
                    self.engine.add_weight(id, added / 2 - added);
                }
            }
            touched += clauses.steps.len();
        }
        self.is_escaping = true;
        (1 + (touched + looked_at) as u64 / 16, Some(MaxSatEvent::Raise { hard, soft, halved }))
    }

    fn flip(&mut self, var: Var) -> usize {
        let lost = self.engine.literal(var);
        let false_with = |engine: &Engine, lit| {
            let falsified = engine.graph().with(lit).iter().filter(|&&id| engine.is_falsified(id));
            falsified.fold((0, 0), |(hard, cost), id| match self.clauses.costs[id.index()] {
                None => (hard + 1, cost),
                Some(weight) => (hard, cost + weight),
            })
        };
        let (mended, saved) = false_with(&self.engine, !lost);
        let touched = self.engine.flip(var);
        let (broken, paid) = false_with(&self.engine, lost);
        (self.broken, self.cost) = (self.broken - mended + broken, self.cost - saved + paid);
        2 * touched
    }

    /// Makes the present assignment the best solution if it is better, and says whether it was.
    fn offer(&mut self, bounds: &mut Bounds) -> bool {
        if self.broken > 0 || !bounds.is_beaten_by(self.cost) {
            return false;
        }
        match self.since.replace(Vec::new()) {
            Some(since) => since.iter().for_each(|&var| bounds.best.set(self.engine.literal(var))),
            None => bounds.best = self.engine.assignment(),
        }
        (bounds.upper, self.known_upper, self.idle_flips) = (Some(self.cost), Some(self.cost), 0);
        true
    }

    pub fn bytes(&self) -> usize {
        self.engine.bytes() + bytes_of(&self.flipped_at)
    }
}
