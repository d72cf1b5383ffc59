//! VSIDS (Moskewicz and others, "Chaff", 2001) in MiniSat's form: a variable gains activity when
//! it takes part in a conflict, and each gain is larger than the last, so that old ones fade.

use satscope_core::formula::Var;
use satscope_core::step::bytes_of;

const RESCALE_ABOVE: f64 = 1e100;

/// A binary heap of variables, the most active on top, and of equals the lowest.
#[derive(Clone, Debug)]
pub struct Vsids {
    activity: Vec<f64>,
    increment: f64,
    heap: Vec<Var>,
    /// By variable: its place in the heap plus one, or 0.
    places: Vec<u32>,
}

impl Vsids {
    pub fn new(variables: usize) -> Self {
        let (activity, places) = (vec![0.0; variables], vec![0; variables]);
        Self { activity, increment: 1.0, heap: Vec::new(), places }
    }

    /// Makes room for at least so many variables.
    pub fn grow(&mut self, variables: usize) {
        if variables > self.places.len() {
            self.activity.resize(variables, 0.0);
            self.places.resize(variables, 0);
        }
    }

    /// The activity, where taking part in the next conflict is worth 1. In a fixed order, the
    /// variable's place from 1.
    pub fn score(&self, var: Var) -> f64 {
        let activity = self.activity[var.index()];
        if self.increment == 0.0 { -activity } else { activity / self.increment }
    }

    /// Puts the variables in `order` for good: from now on a conflict adds nothing.
    pub fn fix_order(&mut self, order: &[Var]) {
        self.increment = 0.0;
        for (place, var) in order.iter().enumerate() {
            self.activity[var.index()] = -1.0 - place as f64;
        }
        self.reorder();
    }

    #[inline]
    pub fn insert(&mut self, var: Var) {
        if self.places[var.index()] == 0 {
            self.heap.push(var);
            self.sift_up(self.heap.len() - 1);
        }
    }

    /// The most active variable that is `wanted`. Those before it leave the heap.
    #[inline]
    pub fn first(&mut self, wanted: impl Fn(Var) -> bool) -> Option<Var> {
        loop {
            let top = *self.heap.first()?;
            if wanted(top) {
                return Some(top);
            }
            self.places[top.index()] = 0;
            self.heap.swap_remove(0);
            if !self.heap.is_empty() {
                self.sift_down(0);
            }
        }
    }

    #[inline]
    pub fn bump(&mut self, var: Var) {
        self.bump_by(var, self.increment);
    }

    #[inline]
    pub fn bump_by(&mut self, var: Var, gain: f64) {
        self.activity[var.index()] += gain;
        if let Some(place) = self.places[var.index()].checked_sub(1) {
            self.sift_up(place as usize);
        }
    }

    pub fn decay(&mut self, factor: f64) {
        self.increment /= factor;
        if self.increment > RESCALE_ABOVE {
            self.increment /= RESCALE_ABOVE;
            for activity in self.activity.iter_mut().filter(|activity| **activity > 0.0) {
                *activity /= RESCALE_ABOVE;
            }
            // Tiny activities have become equal, which can change their order.
            self.reorder();
        }
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.activity) + bytes_of(&self.heap) + bytes_of(&self.places)
    }

    fn reorder(&mut self) {
        (0..self.heap.len() / 2).rev().for_each(|place| self.sift_down(place));
    }

    #[inline(always)]
    fn before(&self, a: Var, b: Var) -> bool {
        let (x, y) = (self.activity[a.index()], self.activity[b.index()]);
        (x > y) | ((x == y) & (a < b))
    }

    #[inline(always)]
    fn put(&mut self, place: usize, var: Var) {
        self.heap[place] = var;
        self.places[var.index()] = place as u32 + 1;
    }

    fn sift_up(&mut self, mut place: usize) {
        let var = self.heap[place];
        while place > 0 && self.before(var, self.heap[(place - 1) / 2]) {
            self.put(place, self.heap[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, var);
    }

    fn sift_down(&mut self, mut place: usize) {
        let var = self.heap[place];
        loop {
            let mut child = 2 * place + 1;
            if child + 1 < self.heap.len() {
                child += usize::from(self.before(self.heap[child + 1], self.heap[child]));
            }
            if child >= self.heap.len() || !self.before(self.heap[child], var) {
                break;
            }
            self.put(place, self.heap[child]);
            place = child;
        }
        self.put(place, var);
    }
}
