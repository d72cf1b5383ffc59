use super::engine::Engine;
use super::tabu::{Tsat, TsatConfig};
use satscope_core::formula::{Assignment, Formula};
use satscope_core::step::{Flow, Random, Sink, bytes_of};

/// A short tabu search without events, which counts how often each clause is false. It is what
/// "DP with tabu search" runs at a node: the paper's tabu list, and flips from false clauses.
#[derive(Clone, Debug)]
pub struct TabuProbe {
    engine: Engine,
    tsat: Tsat,
    flips: u64,
    limit: u64,
    false_counts: Vec<u64>,
}

impl TabuProbe {
    /// Starts at a random assignment. Variables that do not occur are never flipped, and do not
    /// lengthen the tabu list. Takes time in step with the formula, which the caller pays for.
    pub fn new(formula: &Formula, flips: u64, random: &mut Random) -> Self {
        let config = TsatConfig { tenure: None, focused: true };
        let engine = Engine::new(formula, config.keep(), random);
        let (tsat, false_counts) = (Tsat::new(config, &engine), vec![0; formula.len()]);
        Self { engine, tsat, flips: 0, limit: flips, false_counts }
    }

    /// Flips until there is a model or the flips are used up. After a pause, call it again.
    pub fn run<E>(&mut self, random: &mut Random, sink: &mut impl Sink<E>) -> Flow {
        while self.flips < self.limit && !self.engine.falsified().is_empty() {
            sink.work(self.flip(random))?;
        }
        Ok(())
    }

    fn flip(&mut self, random: &mut Random) -> usize {
        self.engine.falsified().iter().for_each(|id| self.false_counts[id.index()] += 1);
        let choice = self.tsat.choose(&self.engine, random);
        self.tsat.tabu.push(choice.var);
        self.flips += 1;
        1 + super::effort(self.engine.cost() + choice.effort + self.engine.flip(choice.var))
    }

    /// The assignment, if it satisfies every clause.
    pub fn model(&self) -> Option<Assignment> {
        (self.engine.cost() == 0).then(|| self.engine.assignment())
    }

    /// For each clause of the formula, at how many flips it was false. Empty clauses stay at 0.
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
