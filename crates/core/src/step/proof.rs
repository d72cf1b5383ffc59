use crate::formula::Lit;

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
