//! Branching by a counter for each literal, as Chaff does (Moskewicz and others, 2001), and with it
//! the solver on which Bhalla and others measured heuristic backtracking.

use crate::kernel::{ClauseRef, Kernel};
use crate::policy::vsids::Vsids;
use satscope_core::formula::{Formula, Lit, Var};
use satscope_core::step::Random;

pub const DECISIONS_A_HALVING: u64 = 255;

/// The clauses whose literals count at a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counted {
    /// The learned clause, as in Chaff.
    Learned,
    /// Every clause that took part, as in BerkMin.
    Resolved,
}

#[derive(Clone)]
pub struct LiteralScores {
    counted: Counted,
    /// The heap holds variables, so each literal is stored as the variable with the literal's index.
    heap: Vsids,
    halvings: u64,
}

fn entry(lit: Lit) -> Var {
    Var::from_index(lit.index())
}

fn literal(entry: Var) -> Lit {
    Lit::from_index(entry.index())
}

impl LiteralScores {
    /// A counter starts at the literal's occurrences. A random fraction breaks the ties.
    pub fn new(formula: &Formula, counted: Counted, seed: u64) -> Self {
        let (count, mut random) = (2 * formula.used_variables(), Random::new(seed));
        let mut heap = Vsids::new(count);
        Var::all(count).for_each(|it| heap.bump_by(it, random.below(1024) as f64 / 1024.0));
        formula.literals().iter().for_each(|&lit| heap.bump(entry(lit)));
        let mut scores = Self { counted, heap, halvings: 0 };
        formula.literals().iter().for_each(|lit| scores.free(lit.var()));
        scores
    }

    pub fn rule(&self) -> &'static str {
        match self.counted {
            Counted::Learned => "chaff",
            Counted::Resolved => "berkmin",
        }
    }

    pub fn count_conflict(&mut self, kernel: &Kernel, learned: ClauseRef) {
        while self.halvings < kernel.counts().decisions / DECISIONS_A_HALVING {
            self.heap.decay(0.5);
            self.halvings += 1;
        }
        let mut count = |clause| {
            kernel.arena().literals(clause).iter().for_each(|&lit| self.heap.bump(entry(lit)));
        };
        match self.counted {
            Counted::Learned => count(learned),
            Counted::Resolved => kernel.analysed_clauses().for_each(count),
        }
    }

    /// The variable can be decided again.
    pub fn free(&mut self, var: Var) {
        [true, false].into_iter().for_each(|value| self.heap.insert(entry(var.lit(value))));
    }

    pub fn next_variable(&mut self, kernel: &Kernel) -> Option<Var> {
        self.heap.first(|it| kernel.trail().is_free(literal(it))).map(|it| literal(it).var())
    }

    pub fn prefers_true(&self, var: Var) -> bool {
        self.counter(var.lit(true)) > self.counter(var.lit(false))
    }

    /// The higher of its two counters.
    pub fn score(&self, var: Var) -> f64 {
        self.counter(var.lit(self.prefers_true(var)))
    }

    fn counter(&self, lit: Lit) -> f64 {
        self.heap.score(entry(lit))
    }

    pub fn bytes(&self) -> usize {
        self.heap.bytes()
    }
}
