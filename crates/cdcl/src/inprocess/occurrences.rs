//! For each literal, the clauses that have it. Learned clauses are not listed.

use crate::kernel::{Arena, ClauseRef, Flag, Pool};
use satscope_core::formula::{Lit, Var};
use satscope_core::step::bytes_of;

#[derive(Clone, Copy, Debug, Default)]
pub struct Occurrence {
    pub clause: ClauseRef,
    /// The [`signature`] that the clause had when it was listed.
    pub signature: u32,
}

/// A bit for each variable, so that most tests for a subset fail without a look at the clause.
pub fn signature(literals: &[Lit]) -> u32 {
    literals.iter().fold(0, |bits, lit| bits | 1 << (lit.var().index() % 32))
}

#[derive(Clone, Debug)]
pub struct Occurrences {
    /// Deleted clauses stay until a list is [tidied](Self::tidy).
    lists: Pool<Occurrence>,
    counts: Vec<u32>,
}

impl Occurrences {
    pub fn new(variables: usize, arena: &Arena, clauses: &[ClauseRef]) -> Self {
        let literals = clauses.iter().flat_map(|&clause| arena.literals(clause)).copied();
        let lists = Pool::with_room(variables, literals);
        let mut occurrences = Self { lists, counts: vec![0; 2 * variables] };
        clauses.iter().for_each(|&clause| occurrences.add(clause, arena.literals(clause)));
        occurrences
    }

    pub fn add(&mut self, clause: ClauseRef, literals: &[Lit]) {
        let occurrence = Occurrence { clause, signature: signature(literals) };
        for &lit in literals {
            self.lists.push(lit, occurrence);
            self.counts[lit.index()] += 1;
        }
    }

    /// A clause with this literal has been deleted.
    pub fn discount(&mut self, lit: Lit) {
        self.counts[lit.index()] -= 1;
    }

    /// A clause has lost a literal.
    pub fn unlist(&mut self, clause: ClauseRef, lit: Lit) {
        self.lists.retain(lit, |occurrence| occurrence.clause != clause);
        self.discount(lit);
    }

    pub fn tidy(&mut self, lit: Lit, arena: &Arena) {
        if self.of(lit).len() > self.count(lit) {
            self.lists.retain(lit, |occurrence| !arena.has(occurrence.clause, Flag::Deleted));
        }
    }

    pub fn of(&self, lit: Lit) -> &[Occurrence] {
        self.lists.of(lit)
    }

    pub fn count(&self, lit: Lit) -> usize {
        self.counts[lit.index()] as usize
    }

    pub fn both_counts(&self, var: Var) -> [usize; 2] {
        [self.count(var.lit(true)), self.count(var.lit(false))]
    }

    pub fn bytes(&self) -> usize {
        self.lists.bytes() + bytes_of(&self.counts)
    }
}
