//! Theory propagation for differences (Nieuwenhuis and Oliveras, "DPLL(T) with Exhaustive Theory
//! Propagation and its Application to Difference Logic", 2005).
//!
//! A table holds the shortest path between each two unknowns. A bound that such a path implies is
//! assigned at once, and so is never decided wrongly.

use super::Cause;
use super::difference::Edge;
use crate::formula::Lit;
use crate::smt::Delta;
use crate::smt::abstraction::Abstraction;
use crate::step::bytes_of;
use satscope_core::sort;
use std::sync::Arc;

/// An edge can change every cell, so the table pays only where the graph is small and dense.
const MAX_NODES: usize = 100;
const MAX_CELLS_PER_LITERAL: usize = 4;

/// The length of a shortest path, and the latest of its edges.
type Cell = Option<(Delta, u32)>;

#[derive(Clone, Debug)]
pub struct ShortestPaths {
    /// The graph's nodes that have edges, in order. The table goes by their places here.
    nodes: Arc<[u32]>,
    /// Each literal as a cell and a weight, in order.
    literals: Arc<[(usize, Delta, Lit)]>,
    cells: Vec<Cell>,
    /// Those that shortened a path: their ends, their cause, and the length of `changes` before.
    edges: Vec<([usize; 2], Cause, usize)>,
    changes: Vec<(usize, Cell)>,
    /// Places in `literals` that may have become implied.
    waiting: Vec<usize>,
    pub effort: usize,
}

impl ShortestPaths {
    pub fn new(atoms: &Abstraction) -> Option<Self> {
        let all = (0..atoms.occurs.len()).map(Lit::from_index);
        let edges: Vec<(Lit, Edge)> =
            all.filter_map(|lit| Some((lit, Edge::of(atoms, atoms.bound(lit)?)?))).collect();
        // A literal's negation is the edge back, so every node is the start of some edge.
        let mut nodes: Vec<u32> = edges.iter().map(|(_, edge)| edge.from).collect();
        sort::ascending(&mut nodes);
        nodes.dedup();
        let size = nodes.len();
        if size > MAX_NODES || size * size > MAX_CELLS_PER_LITERAL * edges.len() {
            return None;
        }
        let place = |node| nodes.partition_point(|&other| other < node);
        let cell = |edge: &Edge| place(edge.from) * size + place(edge.to);
        let mut literals: Vec<_> =
            edges.into_iter().map(|(lit, edge)| (cell(&edge), edge.weight, lit)).collect();
        sort::ascending(&mut literals);
        let mut cells = vec![None; size * size];
        (0..size).for_each(|node| cells[node * size + node] = Some((Delta::ZERO, 0)));
        let (nodes, literals) = (nodes.into(), literals.into());
        let (edges, changes, waiting) = Default::default();
        Some(Self { nodes, literals, cells, edges, changes, waiting, effort: 0 })
    }

    fn distance(&self, from: usize, to: usize) -> Option<&Delta> {
        self.cells[from * self.nodes.len() + to].as_ref().map(|cell| &cell.0)
    }

    fn shortens(&self, from: usize, to: usize, length: &Delta) -> bool {
        self.distance(from, to).is_none_or(|known| length < known)
    }

    /// The edge closes no negative cycle.
    pub fn add(&mut self, edge: &Edge, cause: Cause) {
        let size = self.nodes.len();
        let [tail, head] = [edge.from, edge.to].map(|it| self.nodes.partition_point(|&n| n < it));
        if !self.shortens(tail, head, &edge.weight) {
            return;
        }
        let onward = |to| Some((to, self.distance(head, to)?.plus(&edge.weight)));
        let ends: Vec<(usize, Delta)> =
            (0..size).filter_map(onward).filter(|it| self.shortens(tail, it.0, &it.1)).collect();
        let latest = self.edges.len() as u32;
        self.edges.push(([tail, head], cause, self.changes.len()));
        self.effort += size * (1 + ends.len()) / 8;
        for from in 0..size {
            let before = self.distance(from, tail).cloned();
            let Some(before) =
                before.filter(|it| self.shortens(from, head, &it.plus(&edge.weight)))
            else {
                continue;
            };
            for (to, rest) in &ends {
                let (cell, length) = (from * size + to, before.plus(rest));
                if self.shortens(from, *to, &length) {
                    let first = self.literals.partition_point(|it| (it.0, &it.1) < (cell, &length));
                    self.waiting
                        .extend(self.literals.get(first).filter(|it| it.0 == cell).map(|_| first));
                    self.changes.push((cell, self.cells[cell].replace((length, latest))));
                }
            }
        }
    }

    /// A free literal that a path implies, with the causes of that path. It is the tightest such
    /// bound between its two unknowns, from which the clauses on pairs give the others.
    pub fn deduce(&mut self, is_free: &dyn Fn(Lit) -> bool) -> Option<(Lit, Vec<Cause>)> {
        let found = std::iter::from_fn(|| self.waiting.pop())
            .find(|&place| is_free(self.literals[place].2))?;
        let (size, (cell, _, lit)) = (self.nodes.len(), &self.literals[found]);
        let (mut causes, mut parts) = (Vec::new(), vec![[cell / size, cell % size]]);
        while let Some([from, to]) = parts.pop() {
            if let Some((_, latest)) = self.cells[from * size + to].as_ref().filter(|_| from != to)
            {
                let ([tail, head], cause, _) = self.edges[*latest as usize];
                super::unite(&mut causes, &[cause]);
                parts.extend([[from, tail], [head, to]]);
            }
        }
        Some((*lit, causes))
    }

    /// Removes the edges of `first` and later causes.
    pub fn retract(&mut self, first: Cause) {
        self.waiting.clear();
        while let Some((_, _, length)) = self.edges.pop_if(|edge| edge.1 >= first) {
            self.changes.drain(length..).rev().for_each(|(cell, old)| self.cells[cell] = old);
        }
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.cells) + bytes_of(&self.edges) + bytes_of(&self.changes)
    }
}
