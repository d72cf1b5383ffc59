//! Variable move-to-front (Ryan, "Efficient Algorithms for Clause-Learning SAT Solvers", 2004), in
//! the form of Biere and Fröhlich, "Evaluating CDCL Variable Scoring Schemes" (2015).

use satscope_core::formula::Var;
use satscope_core::step::bytes_of;

const BEHIND: usize = 0;
const AHEAD: usize = 1;

/// A doubly linked list. A variable's node is its number, and node 0 closes the ring.
#[derive(Clone, Debug)]
pub struct Queue {
    links: Vec<[u32; 2]>,
    /// By node. They grow towards the front.
    stamps: Vec<u32>,
    latest: u32,
    /// Every variable ahead of this node has a value.
    search: u32,
    search_stamp: u32,
}

impl Queue {
    pub fn new(variables: usize) -> Self {
        let (links, stamps) = (vec![[0; 2]; variables + 1], vec![0; variables + 1]);
        Self { links, stamps, latest: 0, search: 0, search_stamp: 0 }
    }

    /// Makes room for at least so many variables, which are not in the queue yet.
    pub fn grow(&mut self, variables: usize) {
        let nodes = self.links.len().max(variables + 1);
        self.links.resize(nodes, [0; 2]);
        self.stamps.resize(nodes, 0);
    }

    #[inline(always)]
    pub fn stamp(&self, var: Var) -> u32 {
        self.stamps[var.number() as usize]
    }

    #[inline]
    pub fn push_front(&mut self, var: Var) {
        if self.latest == u32::MAX {
            self.renumber();
        }
        let (node, front) = (var.number(), self.links[0][BEHIND]);
        self.links[node as usize] = [front, 0];
        self.links[front as usize][AHEAD] = node;
        self.links[0][BEHIND] = node;
        self.latest += 1;
        self.stamps[node as usize] = self.latest;
    }

    #[inline]
    pub fn remove(&mut self, var: Var) {
        let [behind, ahead] = self.links[var.number() as usize];
        self.links[behind as usize][AHEAD] = ahead;
        self.links[ahead as usize][BEHIND] = behind;
        if self.search == var.number() {
            self.search_from(behind);
        }
    }

    /// A variable has lost its value.
    #[inline(always)]
    pub fn release(&mut self, var: Var) {
        let stamp = self.stamp(var);
        if stamp > self.search_stamp {
            (self.search, self.search_stamp) = (var.number(), stamp);
        }
    }

    /// Any variable may have lost its value.
    pub fn release_all(&mut self) {
        self.search_from(self.links[0][BEHIND]);
    }

    #[inline]
    pub fn first_free(&mut self, is_free: impl Fn(Var) -> bool) -> Option<Var> {
        let var = |node: u32| node.checked_sub(1).map(|index| Var::from_index(index as usize));
        let mut node = self.search;
        while var(node).is_some_and(|var| !is_free(var)) {
            node = self.links[node as usize][BEHIND];
        }
        self.search_from(node);
        var(node)
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.links) + bytes_of(&self.stamps)
    }

    #[inline]
    fn search_from(&mut self, node: u32) {
        (self.search, self.search_stamp) = (node, self.stamps[node as usize]);
    }

    #[cold]
    fn renumber(&mut self) {
        let mut node = self.links[0][AHEAD];
        self.latest = 0;
        while node != 0 {
            self.latest += 1;
            self.stamps[node as usize] = self.latest;
            node = self.links[node as usize][AHEAD];
        }
        self.search_from(self.search);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_outlasts_the_end_of_the_stamps() {
        let mut queue = Queue { latest: u32::MAX - 2, ..Queue::new(5) };
        Var::all(5).for_each(|var| queue.push_front(var));
        let stamps: Vec<u32> = Var::all(5).map(|var| queue.stamp(var)).collect();
        queue.release_all();
        let free = queue.first_free(|var| var.index() < 2);
        assert_eq!((stamps, free), (vec![1, 2, 3, 4, 5], Some(Var::from_index(1))));
    }
}
