//! Lexicographic breadth-first search: LEXP and LEXM (Rose, Tarjan and Lueker, 1976).
//!
//! A variable's label lists the ranked variables that have reached it, and the next variable is
//! the one whose label is lexicographically best. In LEXP a variable reaches its neighbours. In
//! LEXM it also reaches along paths of unranked variables whose labels are worse than the end's.

use super::{Graph, TieBreak};

const RANKED: u32 = u32::MAX;

#[derive(Clone)]
pub struct Lexicographic {
    tie_break: TieBreak,
    paths: bool,
    /// Only how labels compare matters, so each is a small number: 0 for the empty one.
    labels: Vec<u32>,
    /// Unranked neighbours.
    degrees: Vec<u32>,
    /// The unranked variables whose labels are not empty.
    frontier: Vec<u32>,
    /// The last rank, from 1, whose search came by each variable.
    seen: Vec<u32>,
    /// Where to go on when the frontier is empty: merit and complemented variable, the best last.
    fresh: Vec<(u64, u32, u32)>,
}

impl Lexicographic {
    pub fn new(graph: &Graph, tie_break: TieBreak, paths: bool) -> Self {
        let degrees: Vec<u32> =
            (0..graph.len() as u32).map(|v| graph.neighbours(v).len() as u32).collect();
        let entry = |&v: &u32| (0, tie_break.merit(degrees[v as usize] as usize), !v);
        let fresh: std::collections::BinaryHeap<_> = graph.vertices().iter().map(entry).collect();
        let (labels, seen) = (vec![0; graph.len()], vec![0; graph.len()]);
        let fresh = fresh.into_sorted_vec();
        Self { tie_break, paths, labels, degrees, frontier: Vec::new(), seen, fresh }
    }

    /// Ranks one variable, and returns the accesses.
    pub fn step(&mut self, graph: &Graph, ranked: &mut Vec<u32>) -> usize {
        let vertex = if ranked.is_empty() { graph.seed() } else { self.take_best() };
        let top = std::mem::replace(&mut self.labels[vertex as usize], RANKED) as usize;
        ranked.push(vertex);
        let stamp = ranked.len() as u32;
        let (mut reached, mut accesses) = (Vec::new(), 8 * self.frontier.len());
        // The ends of paths, by the best label on the path.
        let mut ends = vec![Vec::new(); if self.paths { top + 1 } else { 0 }];
        for &other in graph.neighbours(vertex) {
            self.degrees[other as usize] -= 1;
            self.seen[other as usize] = stamp;
            if self.labels[other as usize] != RANKED {
                reached.push(other);
                if self.paths {
                    ends[self.labels[other as usize] as usize].push(other);
                }
            }
        }
        // No label is better than the top one, so paths through that reach nothing.
        for worst in 0..ends.len().saturating_sub(1) {
            while let Some(end) = ends[worst].pop() {
                accesses += 4 + graph.neighbours(end).len();
                for &other in graph.neighbours(end) {
                    let label = self.labels[other as usize];
                    if label != RANKED && self.seen[other as usize] != stamp {
                        self.seen[other as usize] = stamp;
                        ends[worst.max(label as usize)].push(other);
                        reached.extend((label as usize > worst).then_some(other));
                    }
                }
            }
        }
        self.relabel(&reached, top);
        accesses + 8 * graph.neighbours(vertex).len()
    }

    fn take_best(&mut self) -> u32 {
        let worth = |place: &usize| {
            let v = self.frontier[*place];
            (self.labels[v as usize], self.tie_break.merit(self.degrees[v as usize] as usize), !v)
        };
        if let Some(place) = (0..self.frontier.len()).max_by_key(worth) {
            return self.frontier.swap_remove(place);
        }
        loop {
            let vertex = !self.fresh.pop().expect("an unranked vertex").2;
            if self.labels[vertex as usize] != RANKED {
                return vertex;
            }
        }
    }

    /// Lifts the reached variables above their equals, and numbers the labels without gaps.
    fn relabel(&mut self, reached: &[u32], top: usize) {
        self.frontier.iter().for_each(|&v| self.labels[v as usize] *= 2);
        for &v in reached {
            self.frontier.extend((self.labels[v as usize] == 0).then_some(v));
            self.labels[v as usize] += 1;
        }
        let mut numbers = vec![0; 2 * top + 2];
        self.frontier.iter().for_each(|&v| numbers[self.labels[v as usize] as usize] = 1);
        (1..numbers.len()).for_each(|label| numbers[label] += numbers[label - 1]);
        for &v in &self.frontier {
            self.labels[v as usize] = numbers[self.labels[v as usize] as usize];
        }
    }
}
