//! Failed-literal probing (Lynce and Marques-Silva, "Probing-Based Preprocessing Techniques for
//! Propositional Satisfiability", 2003), on the roots of the binary implications: if any literal
//! fails by those alone, so does a root above it.

use super::Inprocessor;
use crate::kernel::Kernel;
use crate::technique::Technique;
use satscope_core::formula::Lit;

impl Inprocessor {
    /// The first to probe comes last. Each round goes on from where the one before had to stop.
    pub fn probes(&self, kernel: &mut Kernel) -> Vec<Lit> {
        let implies = |lit| kernel.watches().implied_by(lit).next().is_some();
        let literals = self.active_variables().flat_map(|var| [var.lit(true), var.lit(false)]);
        let mut roots: Vec<Lit> = literals.filter(|&lit| implies(lit) && !implies(!lit)).collect();
        let passed = roots.partition_point(|lit| lit.index() < self.next_probe);
        roots.rotate_left(passed);
        roots.reverse();
        kernel.charge(self.variables());
        roots
    }

    pub fn probe(&mut self, kernel: &mut Kernel, root: Lit) -> Option<Technique> {
        self.next_probe = root.index() + 1;
        if !kernel.trail().is_free(root) {
            return None;
        }
        let conflict = kernel.try_literal(root);
        kernel.undo_trials(0);
        conflict.map(|_| refute_literal(kernel, root))
    }
}

/// Adds the negation of `failed` as a unit. Propagation must refute `failed`.
pub(super) fn refute_literal(kernel: &mut Kernel, failed: Lit) -> Technique {
    let clause = kernel.derive(&[!failed]);
    kernel.queue_if_unit(clause);
    Technique::Probe { literal: !failed, clause: kernel.arena().id(clause) }
}
