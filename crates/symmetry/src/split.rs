//! Joining clauses that an encoder has split. A long clause that is cut into a chain of short ones
//! puts its literals in an order, which hides that they can be exchanged.
//!
//! A variable that occurs once with each sign is a link. Links make trees of clauses, and each tree
//! says the same of the other variables as one clause of all their literals.

use satscope_core::formula::{Assignment, ClauseId, Formula, Lit, Normaliser, Var};
use satscope_core::step::{ProofLog, ProofStep, bytes_of};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default)]
pub struct Links {
    /// The clauses that were joined, and for each literal of a link the one that has it.
    parts: Formula,
    places: BTreeMap<Lit, ClauseId>,
}

/// Gives the joined formula, whose clauses are in order and neither repeat a literal nor always hold.
pub fn join(formula: &Formula, mut proof: Option<&mut ProofLog>) -> (Formula, Links) {
    // By literal: how often it occurs, and in which clause last.
    let mut uses = vec![(0u32, 0); 2 * formula.used_variables()];
    for (place, clause) in formula.clauses().enumerate() {
        clause.iter().for_each(|lit| uses[lit.index()] = (uses[lit.index()].0 + 1, place as u32));
    }
    let mut parents: Vec<u32> = (0..formula.len() as u32).collect();
    let mut is_link = vec![false; formula.used_variables()];
    for var in Var::all(formula.used_variables()) {
        if let [(1, a), (1, b)] = [true, false].map(|value| uses[var.lit(value).index()]) {
            let (a, b) = (root(&mut parents, a), root(&mut parents, b));
            (is_link[var.index()], parents[a as usize]) = (a != b, b);
        }
    }
    let mut trees: Vec<_> = (0..formula.len() as u32).map(|c| (root(&mut parents, c), c)).collect();
    trees.sort_unstable();
    let (mut joined, mut links, mut literals) = (Formula::new(), Links::default(), Vec::new());
    let mut normaliser = Normaliser::new(formula.used_variables());
    for tree in trees.chunk_by(|a, b| a.0 == b.0) {
        literals.clear();
        for part in tree.iter().map(|&(_, c)| formula.clause(ClauseId::from_index(c as usize))) {
            literals.extend(part.iter().filter(|lit| !is_link[lit.var().index()]));
            if tree.len() > 1 {
                let id = links.parts.add_clause(part.iter().copied());
                let linking = part.iter().filter(|lit| is_link[lit.var().index()]);
                links.places.extend(linking.map(|&lit| (lit, id)));
            }
        }
        literals.sort_unstable();
        let Some(clause) = normaliser.normalise(&literals) else { continue };
        joined.add_clause(clause.iter().copied());
        if let Some(proof) = proof.as_mut().filter(|_| tree.len() > 1) {
            proof.push(ProofStep::Add, clause);
        }
    }
    (joined, links)
}

fn root(parents: &mut [u32], mut clause: u32) -> u32 {
    while parents[clause as usize] != clause {
        parents[clause as usize] = parents[parents[clause as usize] as usize];
        clause = parents[clause as usize];
    }
    clause
}

impl Links {
    /// Makes a model of the joined clauses one of their parts. In each tree some part holds without
    /// its links, and each other part gets the link that leads towards that one.
    pub fn extend(&self, model: &mut Assignment) {
        let is_link = |lit: &Lit| self.places.contains_key(lit);
        self.places.keys().for_each(|lit| model.unset(lit.var()));
        for first in self.parts.clauses() {
            let holds = first.iter().any(|lit| !is_link(lit) && model.literal(lit.var()) == *lit);
            let mut waiting = Vec::from_iter(holds.then_some(first));
            while let Some(part) = waiting.pop() {
                for &link in part.iter().filter(|lit| is_link(lit)) {
                    if model.value(link).is_none() {
                        model.set(!link);
                        waiting.push(self.parts.clause(self.places[&!link]));
                    }
                }
            }
        }
    }

    pub fn bytes(&self) -> usize {
        bytes_of(self.parts.literals()) + 16 * self.places.len()
    }
}
