//! For each literal, the clauses that have it. Learned clauses are not listed.

use crate::kernel::{Arena, ClauseRef, Flag, Kernel, Pool};
use satscope_core::formula::{Lit, Var};
use satscope_core::step::bytes_of;

const LEAST_GROWTH: usize = 1 << 20;

pub fn listed(arena: &Arena) -> impl Iterator<Item = ClauseRef> {
    arena.live().filter(|&clause| !arena.is_learned(clause))
}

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
    /// The size at which they are made afresh, since most of it is then room that nothing uses.
    most_bytes: usize,
}

impl Occurrences {
    pub fn new(variables: usize, arena: &Arena) -> Self {
        let literals = listed(arena).flat_map(|clause| arena.literals(clause)).copied();
        let lists = Pool::with_room(variables, literals);
        let most_bytes = LEAST_GROWTH + lists.bytes() * 3 / 2;
        let mut occurrences = Self { lists, counts: vec![0; 2 * variables], most_bytes };
        listed(arena).for_each(|clause| occurrences.add(clause, arena.literals(clause)));
        occurrences
    }

    /// Wins back the room of deleted clauses and of lists that have moved, once that is much.
    pub fn shrink_if_grown(&mut self, kernel: &mut Kernel) {
        if self.lists.bytes() > self.most_bytes {
            // The old lists go first, so that both are never in memory at once.
            self.lists = Pool::default();
            *self = Self::new(kernel.trail().variables(), kernel.arena());
            kernel.charge(kernel.arena().bytes() / 16);
        }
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
