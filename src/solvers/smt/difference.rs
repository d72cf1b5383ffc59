//! Difference constraints by Bellman-Ford (Armando, Castellini, Giunchiglia and Maratea, "The
//! SAT-based Approach to Separation Logic", 2005, Section 5).
//!
//! `x − y ≤ c` is an edge from x to y of weight c, and there is a solution just where no cycle is
//! negative. Distances are kept from call to call, so a new edge relaxes only what it has to; if
//! that reaches its own tail, it has closed a negative cycle.

use super::Cause;
use super::config::Reason;
use crate::smt::Delta;
use crate::smt::abstraction::{Abstraction, Bound};
use crate::step::bytes_of;

/// A graph this small can be drawn, and takes its distances back with its edges, so that the
/// picture shows the least solution. A larger one keeps them, which is quicker.
const TIDY_UNKNOWNS: usize = 40;

#[derive(Clone, Debug)]
pub struct Edge {
    pub from: u32,
    pub to: u32,
    pub weight: Delta,
}

impl Edge {
    /// A bound on one unknown is a difference from zero. Reals and integers each have their own
    /// zero, numbered after the quantities, so that fractions stay out of integer distances.
    pub fn of(atoms: &Abstraction, bound: Bound) -> Option<Self> {
        let (x, y) = atoms.quantities[bound.quantity as usize].as_difference()?;
        let y = y.unwrap_or(zero(atoms, x));
        Some(match bound.upper {
            true => Self { from: x, to: y, weight: bound.limit.clone() },
            false => Self { from: y, to: x, weight: bound.limit.negated() },
        })
    }
}

fn zero(atoms: &Abstraction, unknown: u32) -> u32 {
    atoms.quantities.len() as u32 + u32::from(atoms.quantities[unknown as usize].integer)
}

#[derive(Clone, Debug)]
struct Asserted {
    edge: Edge,
    cause: Cause,
    /// How many distances had been lowered before it.
    lowered: usize,
    /// Whether it is known to be in the shallowest cycle.
    essential: bool,
}

/// A path from the new edge that lowered the distance of its end.
#[derive(Clone, Debug)]
struct Path {
    last_edge: u32,
    /// The path without its last edge.
    before: Option<u32>,
    length: u32,
    distance: Delta,
    superseded: bool,
}

#[derive(Clone, Debug)]
pub struct Difference {
    reason: Reason,
    tidy: bool,
    distances: Vec<Delta>,
    /// The last may still be being checked, and is then not in `leaving`.
    edges: Vec<Asserted>,
    leaving: Vec<Vec<u32>>,
    /// Nodes with the distances that they had.
    lowered: Vec<(u32, Delta)>,
    /// Bellman-Ford's queue, from `next` on. It is empty between edges.
    paths: Vec<Path>,
    next: usize,
    /// By node: its latest path, if that is one to this node.
    latest: Vec<u32>,
    /// The best cycle so far, in order.
    cycle: Vec<u32>,
    /// While a shallower cycle is sought, later edges are left out unless they are essential.
    ceiling: u32,
    pub effort: usize,
}

impl Difference {
    pub fn new(atoms: &Abstraction, reason: Reason) -> Self {
        let nodes = atoms.quantities.len() + 2;
        Self {
            reason,
            tidy: atoms.quantities.iter().filter(|q| q.term.is_some()).count() <= TIDY_UNKNOWNS,
            distances: vec![Delta::ZERO; nodes],
            edges: Vec::new(),
            leaving: vec![Vec::new(); nodes],
            lowered: Vec::new(),
            paths: Vec::new(),
            next: 0,
            latest: vec![0; nodes],
            cycle: Vec::new(),
            ceiling: u32::MAX,
            effort: 0,
        }
    }

    pub fn value(&self, atoms: &Abstraction, unknown: u32) -> Delta {
        self.distances[zero(atoms, unknown) as usize].minus(&self.distances[unknown as usize])
    }

    pub fn is_busy(&self) -> bool {
        !self.paths.is_empty()
    }

    /// Adds an edge. [`relax`](Self::relax) has to follow for as long as this is busy.
    pub fn assert(&mut self, edge: Edge, cause: Cause) {
        let distance = self.distances[edge.from as usize].plus(&edge.weight);
        let holds = distance >= self.distances[edge.to as usize];
        self.edges.push(Asserted { edge, cause, lowered: self.lowered.len(), essential: false });
        if holds { self.accept() } else { self.begin() }
    }

    fn newest(&self) -> u32 {
        self.edges.len() as u32 - 1
    }

    fn edge(&self, index: u32) -> &Edge {
        &self.edges[index as usize].edge
    }

    fn accept(&mut self) {
        let (index, from) = (self.newest(), self.edge(self.newest()).from);
        self.leaving[from as usize].push(index);
        self.paths.clear();
        if !self.tidy {
            self.lowered.clear();
        }
    }

    fn begin(&mut self) {
        let Edge { from, weight, .. } = self.edge(self.newest());
        let distance = self.distances[*from as usize].plus(weight);
        self.next = 0;
        self.lower(Path {
            last_edge: self.newest(),
            before: None,
            length: 1,
            distance,
            superseded: false,
        });
    }

    fn lower(&mut self, path: Path) {
        let node = self.edge(path.last_edge).to;
        let latest = std::mem::replace(&mut self.latest[node as usize], self.paths.len() as u32);
        // Paths come in order of length. If none gives way to a longer, the first cycle is shortest.
        if let Some(old) = self.paths.get_mut(latest as usize)
            && self.edges[old.last_edge as usize].edge.to == node
        {
            old.superseded = self.reason != Reason::Shortest || old.length == path.length;
        }
        let old = std::mem::replace(&mut self.distances[node as usize], path.distance.clone());
        self.lowered.push((node, old));
        self.paths.push(path);
    }

    /// Relaxes the edges of one node. An error is a negative cycle, in order.
    pub fn relax(&mut self) -> Result<(), Vec<Cause>> {
        let Some(path) = self.paths.get(self.next).cloned() else {
            if self.cycle.is_empty() {
                self.accept();
                return Ok(());
            }
            self.edges[self.ceiling as usize].essential = true;
            return self.improve();
        };
        let (node, before) = (self.edge(path.last_edge).to as usize, Some(self.next as u32));
        self.next += 1;
        if path.superseded {
            return Ok(());
        }
        self.effort += self.leaving[node].len() / 4;
        for place in 0..self.leaving[node].len() {
            let index = self.leaving[node][place];
            let Asserted { edge, essential, .. } = &self.edges[index as usize];
            let distance = path.distance.plus(&edge.weight);
            if distance >= self.distances[edge.to as usize] || index >= self.ceiling && !essential {
                continue;
            }
            if edge.to == self.edge(self.newest()).from {
                let back = std::iter::successors(before, |&path| self.paths[path as usize].before);
                self.cycle = back.map(|path| self.paths[path as usize].last_edge).collect();
                self.cycle.reverse();
                self.cycle.push(index);
                return self.improve();
            }
            self.lower(Path {
                last_edge: index,
                before,
                length: path.length + 1,
                distance,
                superseded: false,
            });
        }
        Ok(())
    }

    /// Looks for a cycle without the latest edge that may be spared, or settles for this one.
    fn improve(&mut self) -> Result<(), Vec<Cause>> {
        self.paths.clear();
        self.restore(self.edges[self.newest() as usize].lowered);
        self.effort += self.cycle.len() / 4;
        let spare =
            self.cycle[1..].iter().filter(|&&edge| !self.edges[edge as usize].essential).max();
        if let (Reason::Shallowest, Some(&edge)) = (self.reason, spare) {
            self.ceiling = edge;
            self.begin();
            return Ok(());
        }
        self.ceiling = u32::MAX;
        self.cycle.iter().for_each(|&edge| self.edges[edge as usize].essential = false);
        let causes = self.cycle.drain(..).map(|edge| self.edges[edge as usize].cause).collect();
        self.edges.pop();
        Err(causes)
    }

    fn restore(&mut self, length: usize) {
        for (node, distance) in self.lowered.drain(length..).rev() {
            self.distances[node as usize] = distance;
        }
    }

    /// Removes the edges of `first` and later causes. It is not busy.
    pub fn retract(&mut self, first: Cause) {
        while let Some(Asserted { edge, lowered, .. }) =
            self.edges.pop_if(|edge| edge.cause >= first)
        {
            self.leaving[edge.from as usize].pop();
            self.restore(lowered);
        }
    }

    pub fn bytes(&self) -> usize {
        let nodes = bytes_of(&self.distances) + bytes_of(&self.leaving);
        nodes + bytes_of(&self.edges) + bytes_of(&self.lowered) + bytes_of(&self.paths)
    }
}
