//! What the proof is told, besides the clauses that analysis learns.

use super::{ClauseRef, Flag, Kernel};
use satscope_core::formula::{Lit, MAX_VARIABLES, Var};
use satscope_core::step::{EXTENSION_STRIDE, ProofLog, ProofStep, Sink};

/// Which clauses a proof has to keep although the solver removes them.
#[derive(Clone, Copy, Debug, Default)]
pub struct ProofRules {
    /// Another solver adds to the same proof, and may need any clause of the input.
    pub keeps_input: bool,
    /// The clauses of an eliminated or replaced variable may be restored later.
    pub keeps_eliminated: bool,
}

impl Kernel {
    /// Runs `change`, and then gives the sink the proof lines of what it did to the clauses. So the
    /// techniques need no sink, and are compiled once.
    #[inline]
    pub(crate) fn proving<E, T>(
        &mut self,
        sink: &mut impl Sink<E>,
        change: impl FnOnce(&mut Self) -> T,
    ) -> T {
        if sink.wants_proof() != self.proof.is_some() {
            self.proof = sink.wants_proof().then(ProofLog::default);
        }
        let result = change(self);
        if let Some(proof) = &mut self.proof {
            proof.drain(|step, clause| sink.prove(step, clause));
        }
        result
    }

    /// Adds a line that has no clause in the solver.
    pub(crate) fn prove(&mut self, step: ProofStep, clause: &[Lit]) {
        if let Some(proof) = &mut self.proof {
            proof.push(step, clause);
        }
    }

    /// Whether lines are being kept. Only the work of writing them may depend on this.
    pub(crate) fn is_proving(&self) -> bool {
        self.proof.is_some()
    }

    /// A variable that the formula does not have, for the proof to define.
    pub(crate) fn extension_variable(&mut self) -> Var {
        debug_assert!(self.extension_variables_left() > 0);
        self.extension_variables += 1;
        Var::from_index(
            self.formula.variables() + EXTENSION_STRIDE * (self.extension_variables - 1),
        )
    }

    pub(crate) fn extension_variables_left(&self) -> usize {
        (MAX_VARIABLES as usize).saturating_sub(self.formula.variables()) / EXTENSION_STRIDE
            - self.extension_variables
    }

    pub(crate) fn proof_rules(&self) -> ProofRules {
        self.proof_rules
    }

    /// Units stay in the proof, since checkers differ on what their deletion means.
    pub(super) fn prove_deletion(&mut self, clause: ClauseRef) {
        let (Some(proof), arena) = (&mut self.proof, &self.arena) else { return };
        let is_input =
            arena.id(clause).index() < self.formula.len() && !arena.has(clause, Flag::Changed);
        if arena.literals(clause).len() > 1 && !(is_input && self.proof_rules.keeps_input) {
            proof.push(ProofStep::Delete, arena.literals(clause));
        }
    }
}
