//! The watch lists, all in one pool, so that a checkpoint is two copies and no allocations.

use super::arena::{ClauseRef, Moves};
use crate::formula::Lit;
use crate::step::bytes_of;
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub struct Watch {
    /// Another literal of the clause. While it is true, the clause need not be looked at.
    pub blocker: Lit,
    /// The clause, shifted left, and whether it is binary. The blocker is then all the rest of it.
    tagged: u32,
}

impl Watch {
    const UNUSED: Self = Self { blocker: Lit::from_index(0), tagged: 0 };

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

#[derive(Clone, Debug)]
pub struct Watches {
    /// By literal: start, end and limit in the pool.
    lists: Vec<[u32; 3]>,
    pool: Vec<Watch>,
}

impl Watches {
    /// Makes room for a watch on each of `watched`, so that loading moves no list.
    pub fn with_room(variables: usize, watched: impl Iterator<Item = Lit>) -> Self {
        let mut lists = vec![[0; 3]; 2 * variables];
        watched.for_each(|lit| lists[lit.index()][2] += 1);
        let mut end = 0;
        for list in lists.iter_mut().filter(|list| list[2] > 0) {
            *list = [end, end, end + list[2]];
            end = list[2];
        }
        Self { lists, pool: vec![Watch::UNUSED; end as usize] }
    }

    /// Watches the first two literals of a clause.
    pub fn attach(&mut self, clause: ClauseRef, literals: &[Lit]) {
        if let [first, second, rest @ ..] = literals {
            self.push(*first, Watch::new(clause, *second, rest.is_empty()));
            self.push(*second, Watch::new(clause, *first, rest.is_empty()));
        }
    }

    /// The places of a list in the pool. Pushing to other lists leaves them valid.
    #[inline(always)]
    pub fn range(&self, lit: Lit) -> Range<usize> {
        let [start, end, _] = self.lists[lit.index()];
        start as usize..end as usize
    }

    pub fn of(&self, lit: Lit) -> &[Watch] {
        &self.pool[self.range(lit)]
    }

    #[inline(always)]
    pub fn get(&self, place: usize) -> Watch {
        self.pool[place]
    }

    #[inline(always)]
    pub fn set(&mut self, place: usize, watch: Watch) {
        self.pool[place] = watch;
    }

    /// Removes the places `gap` from a list, keeping the order of the rest.
    #[inline(always)]
    pub fn close(&mut self, lit: Lit, gap: Range<usize>) {
        let end = &mut self.lists[lit.index()][1];
        if !gap.is_empty() && gap.end < *end as usize {
            self.pool.copy_within(gap.end..*end as usize, gap.start);
        }
        *end -= gap.len() as u32;
    }

    #[inline(always)]
    pub fn push(&mut self, lit: Lit, watch: Watch) {
        let [_, end, limit] = self.lists[lit.index()];
        if end == limit {
            self.enlarge(lit);
        }
        let end = &mut self.lists[lit.index()][1];
        self.pool[*end as usize] = watch;
        *end += 1;
    }

    /// Moves a list to the end of the pool, with twice the room.
    #[cold]
    fn enlarge(&mut self, lit: Lit) {
        let (range, start) = (self.range(lit), self.pool.len());
        let (end, limit) = (start + range.len(), start + (2 * range.len()).max(4));
        self.pool.extend_from_within(range);
        self.pool.resize(limit, Watch::UNUSED);
        let narrow = |place| u32::try_from(place).expect("the watch pool is full");
        self.lists[lit.index()] = [start, end, limit].map(narrow);
    }

    /// Follows a compaction of the arena, and wins back the room that moved lists left.
    pub fn follow(&mut self, moves: &Moves) {
        let mut pool = Vec::with_capacity(self.pool.len());
        for list in self.lists.iter_mut().filter(|list| list[2] > 0) {
            let start = pool.len();
            pool.extend(self.pool[list[0] as usize..list[1] as usize].iter().filter_map(|watch| {
                Some(Watch::new(moves.follow(watch.clause())?, watch.blocker, watch.is_binary()))
            }));
            let end = pool.len();
            pool.resize(end + (end - start) / 2, Watch::UNUSED);
            *list = [start, end, pool.len()].map(|place| place as u32);
        }
        self.pool = pool;
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.lists) + bytes_of(&self.pool)
    }
}
