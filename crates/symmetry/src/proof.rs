//! DRAT for a clause that breaks a symmetry, after Heule, Hunt and Wetzler, "Expressing Symmetry
//! Breaking in DRAT Proofs" (2015).
//!
//! Each variable that the symmetry moves gets a new one. That has the old value where the new clause
//! holds, and the value under the symmetry where it does not. The clauses follow for the new
//! variables, and so does the new clause. From then on the proof has the new variables in place of
//! the old. The formula itself is never touched, so other solvers can add to the same proof.

use crate::graph::Graph;
use crate::search::Symmetry;
use satscope_core::formula::{Lit, Var};
use satscope_core::step::{EXTENSION_STRIDE, ProofLog, ProofStep, bytes_of};

/// The name that each variable has in the proof.
#[derive(Clone, Debug)]
pub struct Names {
    names: Vec<Var>,
    /// The index of the next new variable.
    next: usize,
}

impl Names {
    pub(crate) fn new(used: usize, declared: usize) -> Self {
        Self { names: Var::all(used).collect(), next: declared + 1 }
    }

    pub(crate) fn next_index(&self) -> usize {
        self.next
    }

    fn of(&self, lit: Lit) -> Lit {
        self.names.get(lit.var().index()).map_or(lit, |var| var.lit(lit.is_positive()))
    }

    /// Adds a line to the proof, under the present names.
    pub fn write(&self, proof: &mut ProofLog, step: ProofStep, clause: &[Lit]) {
        proof.push(step, &clause.iter().map(|&lit| self.of(lit)).collect::<Vec<_>>());
    }

    pub(crate) fn bytes(&self) -> usize {
        bytes_of(&self.names)
    }

    fn fresh(&mut self) -> Lit {
        self.next += EXTENSION_STRIDE;
        Var::from_index(self.next - EXTENSION_STRIDE).lit(true)
    }

    /// Proves that the last of `followers` implies `leader`, by a symmetry of the graph's clauses
    /// that takes `leader` to it. That the others do has been proved before.
    pub(crate) fn prove_implication(
        &mut self,
        graph: &Graph,
        symmetry: &Symmetry,
        (leader, followers): (Lit, &[Lit]),
        proof: Option<&mut ProofLog>,
    ) {
        let [led, following] = [leader, followers[followers.len() - 1]].map(|lit| self.of(lit));
        let swaps = self.fresh();
        let moves = symmetry.moves().iter();
        let old: Vec<_> = moves.map(|&(var, to)| (self.of(var.lit(true)), self.of(to))).collect();
        for &(var, _) in symmetry.moves() {
            self.names[var.index()] = self.fresh().var();
        }
        let Some(proof) = proof else { return };
        for clause in [&[!swaps, following][..], &[!swaps, !led], &[swaps, !following, led]] {
            proof.push(ProofStep::Add, clause);
        }
        for (&(var, _), (kept, swapped)) in symmetry.moves().iter().zip(old) {
            let new = self.of(var.lit(true));
            for (unless, value) in [(swaps, kept), (!swaps, swapped)] {
                proof.push(ProofStep::Add, &[new, unless, !value]);
                proof.push(ProofStep::Add, &[!new, unless, value]);
            }
        }
        let mut carry_over = |clause: &[Lit]| {
            let lemma: Vec<Lit> = clause.iter().map(|&lit| self.of(lit)).chain([!swaps]).collect();
            proof.push(ProofStep::Add, &lemma);
            proof.push(ProofStep::Add, &lemma[..clause.len()]);
            proof.push(ProofStep::Delete, &lemma);
            true
        };
        symmetry.all_moved_clauses(graph, &mut carry_over);
        followers.iter().for_each(|&follower| _ = carry_over(&[leader, !follower]));
    }
}
