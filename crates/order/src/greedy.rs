//! Greedy elimination (Dechter, "Constraint Processing", 2003): take out the variable with the
//! fewest neighbours (min-induced-width), or the fewest missing edges among them (min-fill), and
//! make those neighbours a clique. The first one taken has the highest rank.

use super::{Graph, TieBreak};
use std::collections::BinaryHeap;

/// Ends of edges and entries of the heap, past which the filled graph is given up.
const MAX_ENTRIES: usize = 16_000_000;

#[derive(Clone)]
pub struct Greedy {
    tie_break: TieBreak,
    by_fill: bool,
    neighbours: Vec<Vec<u32>>,
    /// The edges among each variable's neighbours. Kept for min-fill only.
    triangles: Vec<u64>,
    gone: Vec<bool>,
    /// The variables that are not on the heap yet.
    unscored: Vec<u32>,
    /// An entry that is out of date is skipped.
    heap: BinaryHeap<(u64, u32, u32)>,
    /// The variable being taken out, and how many of its neighbours are linked to all others.
    pivot: Option<(u32, usize)>,
    marks: Vec<bool>,
    edge_ends: usize,
}

impl Greedy {
    pub fn new(graph: &Graph, tie_break: TieBreak, by_fill: bool) -> Self {
        let neighbours: Vec<Vec<u32>> =
            (0..graph.len() as u32).map(|v| graph.neighbours(v).to_vec()).collect();
        Self {
            tie_break,
            by_fill,
            edge_ends: neighbours.iter().map(Vec::len).sum(),
            neighbours,
            triangles: vec![0; graph.len()],
            gone: vec![false; graph.len()],
            unscored: graph.vertices().to_vec(),
            heap: BinaryHeap::new(),
            pivot: None,
            marks: vec![false; graph.len()],
        }
    }

    pub fn is_too_large(&self) -> bool {
        self.edge_ends + 4 * self.heap.len() > MAX_ENTRIES
    }

    pub fn bytes(&self) -> usize {
        40 * self.gone.len() + 4 * self.edge_ends + 16 * self.heap.len()
    }

    /// Does the work of one variable, and returns the accesses.
    pub fn step(&mut self, taken: &mut Vec<u32>) -> usize {
        if let Some(vertex) = self.unscored.pop() {
            return self.score(vertex);
        }
        let Some((pivot, linked)) = self.pivot else {
            let entry = self.heap.pop().expect("a vertex that is left");
            if !self.gone[entry.2 as usize] && entry == self.entry(entry.2) {
                self.pivot = Some((entry.2, 0));
            }
            return 16;
        };
        if linked < self.neighbours[pivot as usize].len() {
            self.pivot = Some((pivot, linked + 1));
            return self.link(pivot, linked);
        }
        self.pivot = None;
        taken.push(pivot);
        self.remove(pivot)
    }

    fn entry(&self, vertex: u32) -> (u64, u32, u32) {
        let degree = self.neighbours[vertex as usize].len();
        let cost = match degree as u64 {
            n if self.by_fill => n * n.saturating_sub(1) / 2 - self.triangles[vertex as usize],
            n => n,
        };
        (!cost, self.tie_break.merit(degree), vertex)
    }

    fn mark_neighbours(&mut self, vertex: u32, mark: bool) -> usize {
        self.neighbours[vertex as usize].iter().for_each(|&v| self.marks[v as usize] = mark);
        self.neighbours[vertex as usize].len()
    }

    fn score(&mut self, vertex: u32) -> usize {
        let mut accesses = 16;
        if self.by_fill {
            self.mark_neighbours(vertex, true);
            let around = self.neighbours[vertex as usize].iter();
            let ends = around.flat_map(|&v| &self.neighbours[v as usize]);
            let inside = ends.inspect(|_| accesses += 1).filter(|&&v| self.marks[v as usize]);
            self.triangles[vertex as usize] = inside.count() as u64 / 2;
            self.mark_neighbours(vertex, false);
        }
        self.heap.push(self.entry(vertex));
        accesses
    }

    /// Links the pivot's neighbour at `place` to its later ones.
    fn link(&mut self, pivot: u32, place: usize) -> usize {
        let around = self.neighbours[pivot as usize][place..].to_vec();
        let a = around[0];
        let mut accesses = around.len() + 2 * self.mark_neighbours(a, true);
        for &b in &around[1..] {
            if std::mem::replace(&mut self.marks[b as usize], true) {
                continue;
            }
            if self.by_fill {
                accesses += self.neighbours[b as usize].len();
                for &c in self.neighbours[b as usize].iter().filter(|&&c| self.marks[c as usize]) {
                    [a, b, c].into_iter().for_each(|v| self.triangles[v as usize] += 1);
                }
            }
            self.neighbours[a as usize].push(b);
            self.neighbours[b as usize].push(a);
            self.edge_ends += 2;
        }
        // New edges at `a` change the fill of its neighbours only.
        if self.by_fill && self.neighbours[a as usize].last().is_some_and(|b| around.contains(b)) {
            for index in 0..self.neighbours[a as usize].len() {
                self.heap.push(self.entry(self.neighbours[a as usize][index]));
                accesses += 8;
            }
        }
        self.mark_neighbours(a, false);
        accesses + self.drop_stale_entries()
    }

    fn drop_stale_entries(&mut self) -> usize {
        if self.heap.len() <= 4 * self.gone.len() + 64 {
            return 0;
        }
        let mut entries = std::mem::take(&mut self.heap).into_vec();
        let accesses = 4 * entries.len();
        // Marked as gone for the moment, so that each variable gets one entry.
        entries.retain(|entry| !std::mem::replace(&mut self.gone[entry.2 as usize], true));
        entries.iter().for_each(|entry| self.gone[entry.2 as usize] = false);
        self.heap = entries.iter().map(|entry| self.entry(entry.2)).collect();
        accesses
    }

    /// Takes out a variable whose neighbours are a clique.
    fn remove(&mut self, pivot: u32) -> usize {
        let around = std::mem::take(&mut self.neighbours[pivot as usize]);
        self.gone[pivot as usize] = true;
        self.edge_ends -= 2 * around.len();
        let mut accesses = 1;
        for &v in &around {
            accesses += 8 + self.neighbours[v as usize].len();
            self.neighbours[v as usize].retain(|&other| other != pivot);
            if self.by_fill {
                self.triangles[v as usize] -= around.len() as u64 - 1;
            }
            self.heap.push(self.entry(v));
        }
        accesses
    }
}
