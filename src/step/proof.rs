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
}

impl ProofLog {
    pub fn push(&mut self, step: ProofStep, clause: &[Lit]) {
        self.literals.extend_from_slice(clause);
        self.lines.push((step, clause.len()));
    }

    pub fn drain(&mut self, mut write: impl FnMut(ProofStep, &[Lit])) {
        let mut start = 0;
        for (step, length) in self.lines.drain(..) {
            write(step, &self.literals[start..start + length]);
            start += length;
        }
        self.literals.clear();
    }
}
