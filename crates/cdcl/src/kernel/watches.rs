//! The watch lists. A binary clause is whole in its watches, so propagation never looks it up.

use super::arena::{ClauseRef, Moves};
use super::pool::Pool;
use satscope_core::formula::Lit;

#[derive(Clone, Copy, Debug)]
pub struct Watch {
    /// Another literal of the clause. While it is true, the clause need not be looked at.
    pub blocker: Lit,
    /// The clause, shifted left, and whether it is binary. The blocker is then all the rest of it.
    tagged: u32,
}

impl Default for Watch {
    fn default() -> Self {
        Self { blocker: Lit::from_index(0), tagged: 0 }
    }
}

impl Watch {
    #[inline(always)]
    pub fn new(clause: ClauseRef, blocker: Lit, binary: bool) -> Self {
        Self { blocker, tagged: clause.0 << 1 | binary as u32 }
    }

    #[inline(always)]
    pub fn clause(self) -> ClauseRef {
        ClauseRef(self.tagged >> 1)
    }

    #[inline(always)]
    pub fn is_binary(self) -> bool {
        self.tagged & 1 == 1
    }
}

pub type Watches = Pool<Watch>;

impl Watches {
    /// Watches the first two literals of a clause.
    #[inline]
    pub fn attach(&mut self, clause: ClauseRef, literals: &[Lit]) {
        if let [first, second, rest @ ..] = literals {
            self.push(*first, Watch::new(clause, *second, rest.is_empty()));
            self.push(*second, Watch::new(clause, *first, rest.is_empty()));
        }
    }

    /// The literals that follow from `lit` by a binary clause.
    pub fn implied_by(&self, lit: Lit) -> impl Iterator<Item = Lit> {
        self.of(!lit).iter().filter(|watch| watch.is_binary()).map(|watch| watch.blocker)
    }

    pub fn detach(&mut self, clause: ClauseRef, literals: &[Lit]) {
        for &lit in &literals[..2] {
            self.retain(lit, |watch| watch.clause() != clause);
        }
    }

    /// Follows a compaction of the arena.
    pub fn follow(&mut self, moves: &Moves) {
        self.repack(|watch| {
            Some(Watch::new(moves.follow(watch.clause())?, watch.blocker, watch.is_binary()))
        });
    }
}
