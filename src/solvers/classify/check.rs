//! The check of a proof problem's refutation, by code that shares nothing with the solvers.

use crate::check::ForwardChecker;
use crate::formula::{Formula, Lit};
use crate::step::{ProofLog, ProofStep};
use std::collections::VecDeque;
use std::sync::Arc;

/// The reason for "unknown" where a refutation failed its check, which is a bug.
pub const FAULTY_PROOF: &str = "faulty-proof";

/// The checker's work between two offers to pause.
const TICKS: u64 = 20_000;

/// The lines of one slice of the search. Checkpoints share them.
type Piece = Arc<[(ProofStep, Box<[Lit]>)]>;

/// It keeps the lines until there is a refutation, since most problems have a model.
#[derive(Clone, Default)]
pub struct RefutationCheck {
    pieces: VecDeque<Piece>,
    /// How many lines of the first piece are done.
    done: usize,
    checker: Option<ForwardChecker>,
}

impl RefutationCheck {
    pub fn keep(&mut self, log: &mut ProofLog) {
        let mut lines = Vec::new();
        log.drain(|step, clause| lines.push((step, clause.into())));
        self.pieces.extend((!lines.is_empty()).then(|| lines.into()));
    }

    /// One slice. At the end, it says whether the lines refute `formula`.
    pub fn work(&mut self, formula: &Formula) -> Option<bool> {
        let Some(checker) = &mut self.checker else {
            self.checker = ForwardChecker::new(formula).ok();
            return self.checker.is_none().then_some(false);
        };
        let until = checker.ticks() + TICKS;
        while checker.ticks() < until {
            let Some(piece) = self.pieces.front() else { return Some(checker.is_refuted()) };
            let holds = match &piece[self.done] {
                (ProofStep::Add, lemma) => checker.add(lemma, None) == Ok(None),
                (ProofStep::Delete, clause) => checker.delete(clause).is_ok(),
            };
            if !holds {
                return Some(false);
            }
            self.done = (self.done + 1) % piece.len();
            if self.done == 0 {
                self.pieces.pop_front();
            }
        }
        None
    }

    pub fn bytes(&self) -> usize {
        16 * self.pieces.len() + self.checker.as_ref().map_or(0, ForwardChecker::bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_whole_refutation_with_true_lemmas_passes() {
        let passes = |formula: &str, lemmas: &[&[i64]]| {
            let formula = crate::format::read_str(formula).unwrap().formula;
            let (mut log, mut check) = (ProofLog::default(), RefutationCheck::default());
            for lemma in lemmas {
                let lemma: Vec<Lit> = lemma.iter().map(|&n| Lit::from_dimacs(n).unwrap()).collect();
                log.push(ProofStep::Add, &lemma);
                check.keep(&mut log);
            }
            std::iter::repeat_with(|| check.work(&formula)).flatten().next().unwrap()
        };
        let all_four = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";
        assert!(passes(all_four, &[&[1], &[]]));
        assert!(!passes(all_four, &[]) && !passes(all_four, &[&[]]));
        assert!(!passes("p cnf 2 3\n1 2 0\n-1 2 0\n-1 -2 0\n", &[&[1], &[]]));
    }
}
