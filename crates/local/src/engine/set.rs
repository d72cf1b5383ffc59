use satscope_core::formula::{ClauseId, Var};
use satscope_core::step::bytes_of;

pub trait Indexed: Copy {
    fn index(self) -> usize;
}

impl Indexed for Var {
    fn index(self) -> usize {
        Var::index(self)
    }
}

impl Indexed for ClauseId {
    fn index(self) -> usize {
        ClauseId::index(self)
    }
}

/// A list that adds and removes in constant time. The caller knows what is in it.
#[derive(Clone, Debug)]
pub struct Set<T> {
    items: Vec<T>,
    places: Vec<u32>,
}

impl<T: Indexed> Set<T> {
    pub fn new(universe: usize) -> Self {
        Self { items: Vec::new(), places: vec![0; universe] }
    }

    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items
    }

    #[inline]
    pub fn insert(&mut self, item: T) {
        self.places[item.index()] = self.items.len() as u32;
        self.items.push(item);
    }

    #[inline]
    pub fn remove(&mut self, item: T) {
        let (place, last) = (self.places[item.index()], self.items[self.items.len() - 1]);
        self.items.swap_remove(place as usize);
        self.places[last.index()] = place;
    }

    pub fn clear(&mut self) {
        self.items.clear();
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.items) + bytes_of(&self.places)
    }
}
