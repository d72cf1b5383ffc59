use super::engine::Engine;
use super::tabu::{Tsat, TsatConfig, usual_tenure};
use satscope_core::formula::{Assignment, ClauseId, Formula};
use satscope_core::step::{Flow, Random, Sink, bytes_of};

/// How a [`TabuProbe`] departs from the plainest reading of the paper, which is the default.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ProbeConfig {
    /// The tabu list's length in per cent of the variables, where that is more than the paper's.
    pub tabu_percent: u64,
    /// Whether only the assignments with the fewest false clauses so far are counted. What is false
    /// at worse ones is mostly the search's own doing.
    pub counts_best_only: bool,
}

/// A short tabu search without events, which counts how often each clause is false. It is what
/// "DP with tabu search" runs at a node: the paper's tabu list, and flips from false clauses.
#[derive(Clone, Debug)]
pub struct TabuProbe {
    engine: Engine,
    tsat: Tsat,
    flips: u64,
    limit: u64,
    false_counts: Vec<u64>,
    /// The cost at which clauses are counted, unless they are at every cost.
    counted_cost: Option<usize>,
    /// The clauses whose count is above 0, where counts can be reset.
    counted: Vec<ClauseId>,
}

impl TabuProbe {
    /// Starts at a random assignment. Variables that do not occur are never flipped, and do not
    /// lengthen the tabu list. Takes time in step with the formula, which the caller pays for.
    pub fn new(formula: &Formula, flips: u64, random: &mut Random) -> Self {
        Self::with_config(formula, flips, ProbeConfig::default(), random)
    }

    pub fn with_config(
        formula: &Formula,
        flips: u64,
        probe: ProbeConfig,
        random: &mut Random,
    ) -> Self {
        let mut config = TsatConfig { tenure: None, focused: true };
        let engine = Engine::new(formula, config.keep(), random);
        let variables = engine.graph().variables().len() as u64;
        config.tenure = Some(usual_tenure(variables).max(variables * probe.tabu_percent / 100));
        let (tsat, false_counts) = (Tsat::new(config, &engine), vec![0; formula.len()]);
        let counted_cost = probe.counts_best_only.then_some(usize::MAX);
        Self {
            engine,
            tsat,
            flips: 0,
            limit: flips,
            false_counts,
            counted_cost,
            counted: Vec::new(),
        }
    }

    /// Flips until there is a model or the flips are used up. After a pause, call it again.
    pub fn run<E>(&mut self, random: &mut Random, sink: &mut impl Sink<E>) -> Flow {
        while self.flips < self.limit && !self.engine.falsified().is_empty() {
            sink.work(self.flip(random))?;
        }
        Ok(())
    }

    fn count(&mut self) {
        let falsified = self.engine.falsified();
        match self.counted_cost {
            Some(least) if falsified.len() > least => return,
            Some(least) => {
                if falsified.len() < least {
                    self.counted.drain(..).for_each(|id| self.false_counts[id.index()] = 0);
                    self.counted_cost = Some(falsified.len());
                }
                self.counted
                    .extend(falsified.iter().filter(|id| self.false_counts[id.index()] == 0));
            }
            None => {}
        }
        falsified.iter().for_each(|id| self.false_counts[id.index()] += 1);
    }

    fn flip(&mut self, random: &mut Random) -> usize {
        self.count();
        let choice = self.tsat.choose(&self.engine, random);
        self.tsat.tabu.push(choice.var);
        self.flips += 1;
        1 + super::effort(self.engine.cost() + choice.effort + self.engine.flip(choice.var))
    }

    /// The assignment, if it satisfies every clause.
    pub fn model(&self) -> Option<Assignment> {
        (self.engine.cost() == 0).then(|| self.engine.assignment())
    }

    /// For each clause of the formula, at how many counted flips it was false. Empty clauses stay at 0.
    pub fn false_counts(&self) -> &[u64] {
        &self.false_counts
    }

    /// The flips so far.
    pub fn flips(&self) -> u64 {
        self.flips
    }

    pub fn bytes(&self) -> usize {
        self.engine.bytes() + self.tsat.tabu.bytes() + bytes_of(&self.false_counts)
    }
}
