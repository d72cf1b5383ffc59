//! The best assignment so far, which is all that a search without a model has to show.

use super::engine::Engine;
use satscope_core::formula::{Lit, Var};
use satscope_core::step::{Findings, bytes_of, to_json};

// Keys of the result.
pub const BEST: &str = "best";
pub const FALSE_CLAUSES: &str = "false_clauses";
pub const NOTE: &str = "note";

#[derive(Clone, Debug)]
pub struct Best {
    cost: usize,
    values: Vec<bool>,
    /// The flips since then, so that a new record costs no more than the way to it. Once they
    /// outnumber the variables, a copy is cheaper and they are no longer listed.
    since: Vec<Var>,
}

impl Best {
    pub fn new(engine: &Engine) -> Self {
        Self { cost: engine.cost(), values: engine.values().to_vec(), since: Vec::new() }
    }

    pub fn cost(&self) -> usize {
        self.cost
    }

    pub fn value(&self, var: Var) -> bool {
        self.values[var.index()]
    }

    #[inline]
    pub fn flipped(&mut self, var: Var, engine: &Engine) {
        if self.since.len() < self.values.len() {
            self.since.push(var);
        }
        self.consider(engine);
    }

    pub fn restarted(&mut self, engine: &Engine) {
        self.since.resize(self.values.len(), Var::from_index(0));
        self.consider(engine);
    }

    #[inline]
    fn consider(&mut self, engine: &Engine) {
        if engine.cost() >= self.cost {
            return;
        }
        if self.since.len() < self.values.len() {
            self.since.iter().for_each(|var| self.values[var.index()] ^= true);
        } else {
            self.values.copy_from_slice(engine.values());
        }
        self.cost = engine.cost();
        self.since.clear();
    }

    /// With a literal for each of `variables`, as a model has.
    pub fn findings(&self, variables: usize) -> Findings {
        let literal = |var: Var| var.lit(self.values.get(var.index()) == Some(&true));
        let best: Vec<Lit> = Var::all(variables).map(literal).collect();
        let note = "Local search cannot prove that a formula is unsatisfiable.";
        let mut findings = Findings::new();
        findings.insert(BEST, to_json(&best));
        findings.insert(FALSE_CLAUSES, to_json(&self.cost));
        findings.insert(NOTE, to_json(&note));
        findings
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.values) + bytes_of(&self.since)
    }
}
