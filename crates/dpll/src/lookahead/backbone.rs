//! The heuristic h: in how many ways can a literal be forced to be true?
//!
//! A ternary clause (t ∨ u ∨ v) forces t once ¬u and ¬v are forced, which gives h(¬u)·h(¬v) ways,
//! each estimated one level less deep. The paper's I(t) also has the ternary clauses of every
//! literal that implies t through binary ones. At depth 0, a binary clause counts 2 and a ternary 1.

use super::reduced::Reduced;
use satscope_core::formula::Lit;
use satscope_core::step::{Flow, Sink, bytes_of};

/// Each level squares the scores. Below this, a product of two is still finite.
const CEILING: f64 = 1e140;

#[derive(Clone, Debug)]
pub struct Backbone {
    /// By literal: h.
    pub scores: Vec<f64>,
    /// By literal: the ways through its own ternary clauses, at the depth being worked out.
    direct: Vec<f64>,
    levels_left: u32,
    /// The number of the next literal to score at that depth.
    next: usize,
    /// By literal: whether it is in `implicants`.
    seen: Vec<bool>,
    implicants: Vec<Lit>,
}

impl Backbone {
    pub fn new(variables: usize) -> Self {
        Self {
            scores: vec![0.0; 2 * variables],
            direct: vec![0.0; 2 * variables],
            levels_left: 0,
            next: 0,
            seen: vec![false; 2 * variables],
            implicants: Vec::new(),
        }
    }

    pub fn start(&mut self, depth: u32, reduced: &Reduced) {
        for lit in literals(reduced) {
            let count = 2 * reduced.binaries(lit).len() + reduced.ternaries(lit).len();
            self.scores[lit.index()] = count as f64;
        }
        (self.levels_left, self.next) = (depth, 0);
    }

    /// Works on until the sink pauses it or the scores are those of the full depth.
    pub fn advance<E>(&mut self, reduced: &Reduced, sink: &mut impl Sink<E>) -> Flow {
        while self.levels_left > 0 {
            if self.next == 0 {
                sink.spend(self.count_direct(reduced) / 64);
            }
            while let Some(lit) = reduced.literal(self.next) {
                self.next += 1;
                sink.work(1 + self.sum_over_implicants(lit, reduced) / 16)?;
            }
            (self.levels_left, self.next) = (self.levels_left - 1, 0);
        }
        Ok(())
    }

    pub fn bytes(&self) -> usize {
        2 * bytes_of(&self.scores) + bytes_of(&self.seen)
    }

    /// Returns the clauses looked at.
    fn count_direct(&mut self, reduced: &Reduced) -> usize {
        let mut visits = 0;
        for lit in literals(reduced) {
            let rests = &reduced.rests[reduced.ternaries(lit)];
            let ways = |&[u, v]: &[Lit; 2]| self.scores[(!u).index()] * self.scores[(!v).index()];
            self.direct[lit.index()] = rests.iter().map(ways).fold(0.0, |sum, ways| sum + ways);
            visits += rests.len();
        }
        visits
    }

    /// Returns the clauses looked at.
    #[inline]
    fn sum_over_implicants(&mut self, lit: Lit, reduced: &Reduced) -> usize {
        let (mut sum, mut next, mut visits) = (0.0, 0, 0);
        self.implicants.push(lit);
        self.seen[lit.index()] = true;
        while let Some(&member) = self.implicants.get(next) {
            next += 1;
            sum += self.direct[member.index()];
            let rests = &reduced.rests[reduced.binaries(member)];
            visits += 1 + rests.len();
            for &[other, _] in rests {
                if !std::mem::replace(&mut self.seen[(!other).index()], true) {
                    self.implicants.push(!other);
                }
            }
        }
        self.implicants.drain(..).for_each(|member| self.seen[member.index()] = false);
        self.scores[lit.index()] = f64::min(sum, CEILING);
        visits
    }
}

fn literals(reduced: &Reduced) -> impl Iterator<Item = Lit> {
    reduced.variables.iter().flat_map(|var| [var.lit(true), var.lit(false)])
}
