use crate::formula::Lit;

/// Three solvers may define variables in one proof: CDCL, symmetry breaking and BDDs. Each takes
/// every third number above the formula's, starting from the first, the second and the third.
pub const EXTENSION_STRIDE: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProofStep {
    Add,
    Delete,
}

/// Proof lines waiting to be written out. It is drained between slices, so it stays small.
#[derive(Clone, Debug, Default)]
pub struct ProofLog {
    literals: Vec<Lit>,
    lines: Vec<(ProofStep, usize)>,
    drained: bool,
}

impl ProofLog {
    pub fn push(&mut self, step: ProofStep, clause: &[Lit]) {
        self.literals.extend_from_slice(clause);
        self.lines.push((step, clause.len()));
    }

    /// Whether any line has left the log.
    pub(super) fn was_drained(&self) -> bool {
        self.drained
    }

    pub fn drain(&mut self, mut write: impl FnMut(ProofStep, &[Lit])) {
        self.drained |= !self.lines.is_empty();
        let mut start = 0;
        for (step, length) in self.lines.drain(..) {
            write(step, &self.literals[start..start + length]);
            start += length;
        }
        self.literals.clear();
    }
}
