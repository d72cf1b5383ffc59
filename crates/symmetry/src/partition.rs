//! Colour refinement (McKay, "Practical Graph Isomorphism", 1981). Cells are split until any two
//! vertices of a cell have equally many neighbours in each cell. A symmetry keeps each cell whole.
//!
//! The splits depend on places and counts alone, never on the vertices' numbers. So where a symmetry
//! takes one partition to another, it also takes their refinements to each other, place by place.

use crate::graph::{Graph, Vertex};
use satscope_core::step::bytes_of;
use std::collections::VecDeque;

/// A cell is named by the place at which it starts.
pub type Cell = u32;

/// What the edge to a literal's negation counts for, so that it is told from a binary clause.
const NEGATION: u32 = 1 << 24;

#[derive(Clone, Debug)]
pub struct Partition {
    /// The vertices, cell by cell.
    order: Vec<Vertex>,
    /// By vertex.
    places: Vec<u32>,
    cells: Vec<Cell>,
    /// By cell.
    sizes: Vec<u32>,
    /// A hash of all splits so far.
    trace: u64,
}

impl Partition {
    #[inline]
    pub fn cell(&self, vertex: Vertex) -> Cell {
        self.cells[vertex as usize]
    }

    pub fn members(&self, cell: Cell) -> &[Vertex] {
        &self.order[cell as usize..][..self.sizes[cell as usize] as usize]
    }

    #[inline]
    pub fn is_alone(&self, vertex: Vertex) -> bool {
        self.sizes[self.cell(vertex) as usize] == 1
    }

    /// Whether the two have been split alike, as far as a hash can tell.
    pub fn matches(&self, other: &Self) -> bool {
        self.trace == other.trace
    }

    pub fn bytes(&self) -> usize {
        4 * bytes_of(&self.order)
    }

    fn put(&mut self, vertex: Vertex, place: u32) {
        let (from, other) = (self.places[vertex as usize], self.order[place as usize]);
        self.order.swap(from as usize, place as usize);
        (self.places[other as usize], self.places[vertex as usize]) = (from, place);
    }
}

/// Refines partitions of one graph.
#[derive(Clone, Debug, Default)]
pub struct Refiner {
    /// The work so far, roughly in cache lines.
    pub ticks: u64,
    /// By vertex: its neighbours in the cell at hand. All 0 between uses.
    counts: Vec<u32>,
    /// By cell: how many of its vertices have a count. They are moved to its end.
    touched: Vec<u32>,
    is_waiting: Vec<bool>,
    waiting: VecDeque<Cell>,
}

impl Refiner {
    /// The coarsest stable partition that keeps literals and clauses apart.
    pub fn start(&mut self, graph: &Graph) -> Partition {
        let (count, literals) = (graph.vertices(), graph.literals());
        (self.counts, self.touched) = (vec![0; count], vec![0; count]);
        self.is_waiting = vec![false; count];
        let order: Vec<Vertex> = (0..count as u32).collect();
        let (places, cells, sizes) = (order.clone(), vec![0; count], vec![0; count]);
        let mut partition = Partition { order, places, cells, sizes, trace: 0 };
        for range in [0..literals, literals..count].into_iter().filter(|range| !range.is_empty()) {
            partition.cells[range.clone()].fill(range.start as Cell);
            partition.sizes[range.start] = range.len() as u32;
            self.enqueue(range.start as Cell);
        }
        self.refine(graph, &mut partition);
        partition
    }

    /// Gives a vertex a cell of its own, and makes the partition stable again.
    pub fn isolate(&mut self, graph: &Graph, partition: &mut Partition, vertex: Vertex) {
        let mut cells = Vec::new();
        self.count(partition, vertex, 1, &mut cells);
        cells.into_iter().for_each(|cell| self.split(partition, cell));
        self.refine(graph, partition);
    }

    fn enqueue(&mut self, cell: Cell) {
        if !std::mem::replace(&mut self.is_waiting[cell as usize], true) {
            self.waiting.push_back(cell);
        }
    }

    fn refine(&mut self, graph: &Graph, partition: &mut Partition) {
        let (mut members, mut cells) = (Vec::new(), Vec::new());
        while let Some(splitter) = self.waiting.pop_front() {
            self.is_waiting[splitter as usize] = false;
            members.clear();
            members.extend_from_slice(partition.members(splitter));
            for &member in &members {
                let neighbours = graph.neighbours(member);
                self.ticks += 1 + neighbours.len() as u64 / 2;
                neighbours.iter().for_each(|&other| self.count(partition, other, 1, &mut cells));
                if (member as usize) < graph.literals() {
                    self.count(partition, member ^ 1, NEGATION, &mut cells);
                }
            }
            cells.sort_unstable();
            cells.drain(..).for_each(|cell| self.split(partition, cell));
        }
    }

    #[inline]
    fn count(&mut self, partition: &mut Partition, vertex: Vertex, by: u32, cells: &mut Vec<Cell>) {
        let cell = partition.cell(vertex);
        let size = partition.sizes[cell as usize];
        if size == 1 {
            return;
        } else if self.counts[vertex as usize] == 0 {
            let touched = &mut self.touched[cell as usize];
            cells.extend((*touched == 0).then_some(cell));
            *touched += 1;
            partition.put(vertex, cell + size - *touched);
        }
        self.counts[vertex as usize] += by;
    }

    /// Splits a cell by the counts, and clears them. The untouched vertices keep the cell's name, so
    /// they cost nothing.
    fn split(&mut self, partition: &mut Partition, cell: Cell) {
        let (start, size) = (cell as usize, partition.sizes[cell as usize] as usize);
        let (end, touched) = (start + size, std::mem::take(&mut self.touched[start]) as usize);
        partition.order[end - touched..end].sort_unstable_by_key(|&v| self.counts[v as usize]);
        partition.sizes[start] -= touched as u32;
        let (mut part, mut last_count) = (start, 0);
        for place in end - touched..end {
            let vertex = partition.order[place] as usize;
            let count = std::mem::take(&mut self.counts[vertex]);
            if count != last_count {
                (part, last_count, partition.sizes[place]) = (place, count, 0);
                let mixed = partition.trace ^ ((place as u64) << 32 | u64::from(count));
                partition.trace = mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
            }
            (partition.places[vertex], partition.cells[vertex]) = (place as u32, part as Cell);
            partition.sizes[part] += 1;
        }
        self.ticks += 1 + touched as u64 / 2;
        // Hopcroft's saving: the counts for the largest part follow from those for the others.
        let next = |&part: &usize| Some(part + partition.sizes[part] as usize).filter(|&p| p < end);
        let parts = || std::iter::successors(Some(start), next);
        let largest = parts().max_by_key(|&part| partition.sizes[part]);
        let spared = largest.filter(|_| !self.is_waiting[start]);
        parts().filter(|&part| Some(part) != spared).for_each(|part| self.enqueue(part as Cell));
    }
}
