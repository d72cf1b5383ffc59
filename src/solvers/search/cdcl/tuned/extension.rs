//! Model reconstruction (Järvisalo, Heule and Biere, "Inprocessing Rules", 2012). Each removed
//! clause is kept with a witness: a literal that can be made true where the clause is false.

use super::Technique;
use super::event::MAX_LISTED;
use crate::formula::{Assignment, Lit};
use crate::step::bytes_of;

#[derive(Clone, Debug, Default)]
pub struct Extension {
    /// The clauses end to end, each with its witness first.
    literals: Vec<Lit>,
    starts: Vec<u32>,
    /// The whole model, once it has been put together.
    model: Option<Assignment>,
}

impl Extension {
    pub fn push(&mut self, witness: Lit, clause: &[Lit]) {
        self.starts.push(self.literals.len() as u32);
        self.literals.push(witness);
        self.literals.extend(clause.iter().filter(|&&lit| lit != witness));
    }

    /// Extends a model of the clauses that are left. The first time, that is a step.
    pub fn reconstruct(&mut self, model: &mut Assignment) -> Option<Technique> {
        let (mut end, mut variables) = (self.literals.len(), Vec::new());
        for &start in self.starts.iter().rev() {
            let clause = &self.literals[start as usize..end];
            // A variable's first entry is the unit of its usual value, which the others overrule.
            if !model.satisfies(clause) {
                model.set(clause[0]);
            }
            variables.push(clause[0].var());
            end = start as usize;
        }
        variables.dedup();
        if variables.is_empty() || self.model.replace(model.clone()).is_some() {
            return None;
        }
        let literals = variables.iter().take(MAX_LISTED).map(|&var| model.literal(var)).collect();
        Some(Technique::Reconstruct { count: variables.len(), literals })
    }

    pub fn witnesses(&self) -> impl Iterator<Item = Lit> {
        self.starts.iter().map(|&start| self.literals[start as usize])
    }

    pub fn value(&self, lit: Lit) -> Option<bool> {
        self.model.as_ref()?.value(lit)
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.literals) + bytes_of(&self.starts)
    }
}
