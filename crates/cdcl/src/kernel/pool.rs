//! A list for each literal, all in one pool, so that a checkpoint is two copies and no allocations.

use super::prefetch::prefetch;
use satscope_core::formula::Lit;
use satscope_core::step::bytes_of;
use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub struct Pool<T> {
    /// By literal: start, end and limit among the items.
    lists: Vec<[u32; 3]>,
    items: Vec<T>,
}

impl<T: Copy + Default> Pool<T> {
    /// Makes room for an item on each of `listed`, so that loading moves no list.
    pub fn with_room(variables: usize, listed: impl Iterator<Item = Lit>) -> Self {
        let mut lists = vec![[0; 3]; 2 * variables];
        listed.for_each(|lit| lists[lit.index()][2] += 1);
        let mut end = 0;
        for list in lists.iter_mut().filter(|list| list[2] > 0) {
            *list = [end, end, end + list[2]];
            end = list[2];
        }
        Self { lists, items: vec![T::default(); end as usize] }
    }

    /// Makes empty lists for the literals of at least so many variables.
    pub fn grow(&mut self, variables: usize) {
        self.lists.resize(self.lists.len().max(2 * variables), [0; 3]);
    }

    /// The places of a list in the pool. Pushing to other lists leaves them valid.
    #[inline(always)]
    pub fn range(&self, lit: Lit) -> Range<usize> {
        let [start, end, _] = self.lists[lit.index()];
        start as usize..end as usize
    }

    #[inline(always)]
    pub fn of(&self, lit: Lit) -> &[T] {
        &self.items[self.range(lit)]
    }

    #[inline(always)]
    pub fn get(&self, place: usize) -> T {
        self.items[place]
    }

    #[inline(always)]
    pub fn set(&mut self, place: usize, item: T) {
        self.items[place] = item;
    }

    #[inline(always)]
    pub fn prefetch(&self, lit: Lit) {
        prefetch(&self.items, self.range(lit).start);
    }

    /// Removes the places `gap` from a list, keeping the order of the rest.
    #[inline(always)]
    pub fn close(&mut self, lit: Lit, gap: Range<usize>) {
        let end = &mut self.lists[lit.index()][1];
        if !gap.is_empty() && gap.end < *end as usize {
            self.items.copy_within(gap.end..*end as usize, gap.start);
        }
        *end -= gap.len() as u32;
    }

    pub fn retain(&mut self, lit: Lit, mut keep: impl FnMut(T) -> bool) {
        let range = self.range(lit);
        let mut kept = range.start;
        for place in range.clone() {
            self.items[kept] = self.items[place];
            kept += usize::from(keep(self.items[place]));
        }
        self.close(lit, kept..range.end);
    }

    #[inline(always)]
    pub fn push(&mut self, lit: Lit, item: T) {
        let [_, end, limit] = self.lists[lit.index()];
        if end == limit {
            self.enlarge(lit);
        }
        let end = &mut self.lists[lit.index()][1];
        self.items[*end as usize] = item;
        *end += 1;
    }

    /// Moves a list to the end of the pool, with twice the room.
    #[cold]
    fn enlarge(&mut self, lit: Lit) {
        let (range, start) = (self.range(lit), self.items.len());
        let (end, limit) = (start + range.len(), start + (2 * range.len()).max(4));
        self.items.extend_from_within(range);
        self.items.resize(limit, T::default());
        let narrow = |place| u32::try_from(place).expect("the pool is full");
        self.lists[lit.index()] = [start, end, limit].map(narrow);
    }

    /// Changes or drops each item, and wins back the room that moved lists left.
    pub fn repack(&mut self, change: impl Fn(T) -> Option<T>) {
        let mut items = Vec::with_capacity(self.items.len());
        for list in self.lists.iter_mut().filter(|list| list[2] > 0) {
            let start = items.len();
            let old = &self.items[list[0] as usize..list[1] as usize];
            items.extend(old.iter().filter_map(|&item| change(item)));
            let end = items.len();
            items.resize(end + (end - start) / 2, T::default());
            *list = [start, end, items.len()].map(|place| place as u32);
        }
        self.items = items;
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.lists) + bytes_of(&self.items)
    }
}
