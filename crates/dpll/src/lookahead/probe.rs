//! Probing: unit propagation from a few supposed literals, which is undone at once.

use super::reduced::Reduced;
use crate::Residual;
use satscope_core::formula::{ClauseId, Lit};
use satscope_core::step::bytes_of;
use satscope_search::{ProbeFailure, ProbeLink};

const MAX_LINKS: usize = 24;

#[derive(Clone, Debug)]
pub struct Probe {
    /// By literal: 1 for true, -1 for false, 0 for neither.
    values: Vec<i8>,
    /// What the search has assigned since the formula was laid out, and then the probe's own.
    queue: Vec<Lit>,
    /// Clauses looked at, until the caller takes the count.
    pub visits: usize,
}

impl Probe {
    pub fn new(variables: usize) -> Self {
        Self { values: vec![0; 2 * variables], queue: Vec::new(), visits: 0 }
    }

    /// Its true literals, in order.
    pub fn literals(&self) -> &[Lit] {
        &self.queue
    }

    #[inline(always)]
    pub fn is_free(&self, lit: Lit) -> bool {
        self.values[lit.index()] == 0
    }

    #[inline(always)]
    pub fn assign(&mut self, lit: Lit) {
        self.values[lit.index()] = 1;
        self.values[(!lit).index()] = -1;
        self.queue.push(lit);
    }

    /// Keeps the first `count` literals.
    #[inline]
    pub fn undo(&mut self, count: usize) {
        for lit in self.queue.drain(count..) {
            self.values[lit.index()] = 0;
            self.values[(!lit).index()] = 0;
        }
    }

    /// Makes `literals` true on top of what it holds, and says whether that ends in a conflict.
    #[inline]
    pub fn fails(&mut self, literals: &[Lit], reduced: &Reduced, residual: &Residual) -> bool {
        literals.iter().any(|lit| self.values[lit.index()] < 0)
            || self.propagate(literals, reduced, residual, |_| {}).is_err()
    }

    /// Probes `literals` again, which must be free and fail, this time keeping the reasons.
    pub fn explain(
        &mut self,
        literals: &[Lit],
        reduced: &Reduced,
        residual: &Residual,
    ) -> ProbeFailure {
        let (start, visits) = (self.queue.len(), self.visits);
        let mut reasons = Vec::new();
        let result = self.propagate(literals, reduced, residual, |reason| reasons.push(reason));
        let conflict = result.expect_err("it has failed before");
        let implied = self.queue[start + literals.len()..].to_vec();
        self.undo(start);
        self.visits = visits;

        let mut needed = std::collections::BTreeSet::new();
        let mut chain = Vec::new();
        let antecedents = |reason: Reason| match reason {
            Reason::Short(lit, place) => [&[lit], &reduced.rests[place][..]].concat(),
            Reason::Long(id) => residual.clauses().clause(id).to_vec(),
        };
        needed.extend(antecedents(conflict));
        for (&literal, &reason) in implied.iter().zip(&reasons).rev() {
            if needed.contains(&!literal) {
                needed.extend(antecedents(reason));
                chain.push(ProbeLink { literal, clause: reason.id(reduced) });
            }
        }
        let omitted = chain.len().saturating_sub(MAX_LINKS);
        chain.truncate(MAX_LINKS);
        chain.reverse();
        ProbeFailure { chain, omitted, conflict: conflict.id(reduced) }
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.values) + bytes_of(&self.queue)
    }

    /// `implied` hears the reason of each literal that follows. The error is the false clause.
    #[inline(always)]
    fn propagate(
        &mut self,
        literals: &[Lit],
        reduced: &Reduced,
        residual: &Residual,
        mut implied: impl FnMut(Reason),
    ) -> Result<(), Reason> {
        let mut next = self.queue.len();
        for &lit in literals {
            if self.is_free(lit) {
                self.assign(lit);
            }
        }
        while let Some(&lit) = self.queue.get(next) {
            next += 1;
            let (binaries, ternaries) = (reduced.binaries(!lit), reduced.ternaries(!lit));
            self.visits += 4 + binaries.len() + ternaries.len();
            for (place, &[other, _]) in binaries.clone().zip(&reduced.rests[binaries]) {
                match self.values[other.index()] {
                    0 => {
                        self.assign(other);
                        implied(Reason::Short(!lit, place));
                    }
                    1 => {}
                    _ => return Err(Reason::Short(!lit, place)),
                }
            }
            for (place, &[a, b]) in ternaries.clone().zip(&reduced.rests[ternaries]) {
                let (first, second) = (self.values[a.index()], self.values[b.index()]);
                // One test passes over all that are neither unit nor false.
                if first + second < 0 {
                    if first == second {
                        return Err(Reason::Short(!lit, place));
                    }
                    self.assign(if first == 0 { a } else { b });
                    implied(Reason::Short(!lit, place));
                }
            }
            if reduced.has_long {
                for &id in residual.clauses_with(!lit) {
                    if reduced.is_long[id.index()] && self.visit_long(id, residual)? {
                        implied(Reason::Long(id));
                    }
                }
            }
        }
        Ok(())
    }

    /// Whether the clause was unit. Its literal is then made true.
    fn visit_long(&mut self, id: ClauseId, residual: &Residual) -> Result<bool, Reason> {
        let mut only = None;
        for &lit in residual.clauses().clause(id) {
            self.visits += 1;
            match self.values[lit.index()] {
                0 if residual.trail().is_false(lit) => {}
                0 if only.is_none() => only = Some(lit),
                -1 => {}
                _ => return Ok(false),
            }
        }
        self.assign(only.ok_or(Reason::Long(id))?);
        Ok(true)
    }
}

#[derive(Clone, Copy, Debug)]
enum Reason {
    /// A literal, and the place of the rest of the clause in the tables.
    Short(Lit, usize),
    Long(ClauseId),
}

impl Reason {
    fn id(self, reduced: &Reduced) -> ClauseId {
        match self {
            Self::Short(_, place) => reduced.ids[place],
            Self::Long(id) => id,
        }
    }
}
