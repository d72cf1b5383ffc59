//! Maximum cardinality search (Tarjan and Yannakakis, 1984): the next variable is the one with
//! the most neighbours that have a rank.

use super::{Graph, TieBreak};
use std::collections::BinaryHeap;

const RANKED: u32 = u32::MAX;

#[derive(Clone)]
pub struct Mcs {
    tie_break: TieBreak,
    /// Each variable's ranked neighbours, or `RANKED`.
    counts: Vec<u32>,
    /// Count, merit and complemented variable. An entry whose count is out of date is skipped.
    heap: BinaryHeap<(u64, u32, u32)>,
}

impl Mcs {
    pub fn new(graph: &Graph, tie_break: TieBreak) -> Self {
        let entry = |&v: &u32| (0, tie_break.merit(graph.neighbours(v).len()), !v);
        let heap = graph.vertices().iter().map(entry).collect();
        Self { tie_break, counts: vec![0; graph.len()], heap }
    }

    /// Takes one entry off the heap, and returns the accesses.
    pub fn step(&mut self, graph: &Graph, ranked: &mut Vec<u32>) -> usize {
        let (count, vertex) = match ranked.is_empty() {
            true => (0, graph.seed()),
            false => self.heap.pop().map(|(count, _, v)| (count, !v)).expect("an unranked vertex"),
        };
        if u64::from(self.counts[vertex as usize]) != count {
            return 16;
        }
        self.counts[vertex as usize] = RANKED;
        ranked.push(vertex);
        for &other in graph.neighbours(vertex) {
            let count = &mut self.counts[other as usize];
            if *count != RANKED {
                *count += 1;
                let merit = self.tie_break.merit(graph.neighbours(other).len() - *count as usize);
                self.heap.push((u64::from(*count), merit, !other));
            }
        }
        16 + 8 * graph.neighbours(vertex).len()
    }
}
