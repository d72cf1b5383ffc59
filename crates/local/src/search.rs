//! The loop that every strategy shares: tries, flips, changes of weight, and the two ways to end.

use super::best::Best;
use super::choice::Choice;
use super::engine::Engine;
use super::hand::chosen_flip;
use super::heat::WeightLog;
use super::history::RecentSteps;
use super::state::LocalState;
use super::strategy::{Strategy, StrategyConfig};
use super::weighting::Update;
use super::{Limits, LocalEvent, effort};
use satscope_core::formula::{ClauseId, Formula, Lit, Var};
use satscope_core::step::{
    ClausePage, Curve, Findings, Flow, Focus, Outcome, Random, Sink, Solver,
};
use satscope_core::step::{PickKind, Prospect, Stats, bytes_of};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct LocalSearch {
    formula: Arc<Formula>,
    config: StrategyConfig,
    random: Random,
    cutoff: u64,
    tries: u64,
    /// The steps that this try may still take.
    left: u64,
    outcome: Option<Outcome>,
    flips: u64,
    raises: u64,
    pub(super) engine: Engine,
    pub(super) strategy: Strategy,
    pub(super) best: Best,
    pub(super) attempt: u64,
    pub(super) steps: u64,
    pub(super) last_flip: Option<Var>,
    /// The change of weights that the last step made, if it was one.
    pub(super) last_update: Option<Update>,
    /// These two are kept here, and not folded from events, so that they exist at full speed.
    pub(super) costs: Curve,
    pub(super) weights: Option<WeightLog>,
}

impl LocalSearch {
    pub fn new(formula: Arc<Formula>, config: StrategyConfig, limits: Limits, seed: u64) -> Self {
        let mut random = Random::new(seed);
        let mut engine = Engine::new(&formula, config.keep(), &mut random);
        let strategy = Strategy::new(config, &mut engine);
        let (cutoff, tries) = limits.resolve(config, engine.graph().variables().len());
        Self {
            best: Best::new(&engine),
            weights: strategy.weighting().map(|_| WeightLog::new(formula.len())),
            formula,
            config,
            random,
            cutoff,
            tries,
            left: 0,
            outcome: None,
            flips: 0,
            raises: 0,
            engine,
            strategy,
            attempt: 0,
            steps: 0,
            last_flip: None,
            last_update: None,
            costs: Curve::default(),
        }
    }

    #[inline]
    fn step(&mut self, sink: &mut impl Sink<LocalEvent>) -> Flow {
        self.last_update = None;
        if self.left == 0 || self.engine.falsified().is_empty() {
            return self.start_or_end(sink);
        }
        self.left -= 1;
        match self.strategy.choose(&self.engine, &mut self.random) {
            Ok(own) => {
                let chosen = sink.chosen(|pick| chosen_flip(pick, &self.engine));
                self.flip(chosen.unwrap_or(own), sink)
            }
            Err(update) => self.update(update, sink),
        }
    }

    #[inline]
    fn flip(&mut self, choice: Choice, sink: &mut impl Sink<LocalEvent>) -> Flow {
        if let Some(log) = sink.profile() {
            log.flip(choice.var);
        }
        // The event tells of the scores before the flip, so it is built first. The pause that the
        // sink may ask for waits until the flip is made.
        let flow = sink.emit(|| LocalEvent::flip(choice, &self.engine, &self.strategy));
        let touched = self.engine.flip(choice.var);
        self.strategy.flipped(choice);
        self.best.flipped(choice.var, &self.engine);
        (self.flips, self.last_flip) = (self.flips + 1, Some(choice.var));
        // An event looks at the candidates twice more.
        sink.spend(effort(3 * choice.effort + touched + self.log()));
        flow
    }

    #[inline]
    fn update(&mut self, update: Update, sink: &mut impl Sink<LocalEvent>) -> Flow {
        let Strategy::Weighting(weighting) = &mut self.strategy else { unreachable!("no weights") };
        let updated = weighting.update(update, &mut self.engine, &mut self.random);
        self.last_update = Some(update);
        self.raises += u64::from(matches!(update, Update::Raise { .. }));
        sink.spend(effort(updated.touched + self.log()));
        sink.emit(|| self.strategy.weighting().expect("weights").event(updated, &self.engine))
    }

    #[cold]
    fn start_or_end(&mut self, sink: &mut impl Sink<LocalEvent>) -> Flow {
        let mended = self.attempt > 0 && self.engine.falsified().is_empty();
        if mended || self.attempt == self.tries {
            self.steps += 1;
            if self.engine.cost() == 0 {
                self.outcome = Some(Outcome::Sat(self.engine.assignment()));
                return sink.emit(|| LocalEvent::Sat);
            }
            let limit = if mended { "empty-clause" } else { "tries" };
            self.outcome = Some(Outcome::Unknown(limit));
            return sink.emit(|| LocalEvent::GiveUp { limit, best: self.best.cost() });
        }
        if self.attempt > 0 {
            self.engine.restart(&mut self.random);
            self.strategy = Strategy::new(self.config, &mut self.engine);
            self.best.restarted(&self.engine);
            sink.spend(effort(4 * (self.formula.literals().len() + self.engine.values().len())));
        }
        (self.attempt, self.left, self.last_flip) = (self.attempt + 1, self.cutoff, None);
        sink.spend(effort(self.log()));
        sink.emit(|| LocalEvent::start(self.attempt, &self.engine))
    }

    /// Counts the step and puts it on the curves. Returns how many clauses that looked at.
    #[inline]
    fn log(&mut self) -> usize {
        self.steps += 1;
        self.costs.push(self.steps, self.engine.cost() as f64);
        let (Some(log), Some(weighting)) = (&mut self.weights, self.strategy.weighting()) else {
            return 0;
        };
        log.push(self.steps, &self.engine, weighting.unit())
    }
}

impl Solver for LocalSearch {
    type Event = LocalEvent;
    type State = LocalState;
    type History = RecentSteps;

    const PICKS: Option<PickKind> = Some(PickKind::Variable);

    fn advance(&mut self, sink: &mut impl Sink<LocalEvent>) -> Flow {
        while self.outcome.is_none() {
            self.step(sink)?;
        }
        Ok(())
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    fn stats(&self) -> Stats {
        let mut stats = vec![("flips", self.flips)];
        stats.extend(self.weights.as_ref().map(|_| ("raises", self.raises)));
        stats.push(("tries", self.attempt));
        Stats(stats)
    }

    fn state(&self) -> LocalState {
        LocalState::read(self)
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        ClausePage::of_formula(&self.formula, focus, current, |lit| Some(self.engine.holds(lit)))
    }

    fn value(&self, lit: Lit) -> Option<bool> {
        (lit.var().index() < self.engine.values().len()).then(|| self.engine.holds(lit))
    }

    fn prospect(&self, var: Var) -> Option<Prospect> {
        (!self.engine.falsified().is_empty()).then(|| self.strategy.prospect(var, &self.engine))
    }

    fn false_clauses(&self) -> &[ClauseId] {
        self.engine.falsified()
    }

    fn history(&self) -> RecentSteps {
        RecentSteps::starting_at(self)
    }

    fn bytes(&self) -> usize {
        let logs =
            bytes_of(self.costs.points()) + self.weights.as_ref().map_or(0, WeightLog::bytes);
        self.engine.bytes() + self.strategy.bytes() + self.best.bytes() + logs
    }

    fn findings(&self) -> Findings {
        match self.outcome {
            Some(Outcome::Sat(_)) => Findings::new(),
            _ => self.best.findings(self.formula.variables()),
        }
    }
}
