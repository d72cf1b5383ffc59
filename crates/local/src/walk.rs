use super::best::Best;
use super::engine::{Engine, Keep};
use super::probsat::{Probsat, ProbsatConfig};
use satscope_core::formula::{Formula, Var};
use satscope_core::step::Random;

/// probSAT without events and from a given start, which CDCL runs to improve its phases.
#[derive(Clone, Debug)]
pub struct Walk {
    engine: Engine,
    probsat: Probsat,
    best: Best,
    random: Random,
    flips: u64,
}

impl Walk {
    /// The formula must have no empty clause.
    pub fn new(formula: &Formula, start: impl Fn(Var) -> bool, mut random: Random) -> Self {
        let mut engine = Engine::new(formula, Keep::Breaks, &mut random);
        for var in engine.graph().variables().to_vec() {
            if !engine.holds(var.lit(start(var))) {
                engine.flip(var);
            }
        }
        let length = formula.literals().len() as f64 / formula.len().max(1) as f64;
        let probsat = Probsat::new(ProbsatConfig::for_length(length));
        Self { best: Best::new(&engine), engine, probsat, random, flips: 0 }
    }

    /// Makes up to so many flips, and returns how many clauses they touched.
    pub fn flip(&mut self, count: u64) -> usize {
        let (limit, mut touched) = (self.flips + count, 0);
        while self.flips < limit && self.engine.cost() > 0 {
            let choice = self.probsat.choose(&self.engine, &mut self.random);
            touched += 8 + choice.effort + self.engine.flip(choice.var);
            self.best.flipped(choice.var, &self.engine);
            self.flips += 1;
        }
        touched
    }

    pub fn flips(&self) -> u64 {
        self.flips
    }

    /// The false clauses of the best assignment so far.
    pub fn least_false(&self) -> usize {
        self.best.cost()
    }

    /// Its value of a variable that occurs.
    pub fn best(&self, var: Var) -> Option<bool> {
        let occurs = self.engine.graph().variables().binary_search(&var).is_ok();
        occurs.then(|| self.best.value(var))
    }

    pub fn bytes(&self) -> usize {
        self.engine.bytes() + self.best.bytes()
    }
}
