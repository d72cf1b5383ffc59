//! A formula as a graph with the same symmetries (Crawford and others, "Symmetry-Breaking Predicates
//! for Search Problems", 1996). It has a vertex for each literal, and after those one for each clause
//! of three literals or more. A binary clause is an edge.

use satscope_core::formula::{ClauseId, Formula, Lit};
use satscope_core::step::bytes_of;
use std::cmp::Ordering;

pub type Vertex = u32;

#[derive(Clone, Debug)]
pub struct Graph {
    /// No two are the same, each is in order, and the shorter come first.
    clauses: Formula,
    literals: usize,
    binaries: usize,
    /// The neighbours of all vertices end to end, and where those of each start.
    neighbours: Vec<Vertex>,
    starts: Vec<u32>,
}

fn compare(a: &[Lit], b: &[Lit]) -> Ordering {
    (a.len(), a).cmp(&(b.len(), b))
}

impl Graph {
    /// Each clause must have its literals in order, and two of them at least.
    pub fn new(given: &Formula, variables: usize) -> Self {
        let mut sorted: Vec<&[Lit]> = given.clauses().collect();
        sorted.sort_unstable_by(|a, b| compare(a, b));
        sorted.dedup();
        let (literals, binaries) = (2 * variables, sorted.partition_point(|c| c.len() == 2));
        let for_each_edge = |visit: &mut dyn FnMut(usize, usize)| {
            for pair in &sorted[..binaries] {
                visit(pair[0].index(), pair[1].index());
            }
            for (place, clause) in sorted[binaries..].iter().enumerate() {
                clause.iter().for_each(|lit| visit(lit.index(), literals + place));
            }
        };
        let mut starts = vec![0; literals + sorted.len() - binaries + 1];
        for_each_edge(&mut |a, b| [a, b].into_iter().for_each(|vertex| starts[vertex] += 1));
        (1..starts.len()).for_each(|vertex| starts[vertex] += starts[vertex - 1]);
        let mut neighbours = vec![0; starts[starts.len() - 1] as usize];
        for_each_edge(&mut |a, b| {
            for (from, to) in [(a, b), (b, a)] {
                starts[from] -= 1;
                neighbours[starts[from] as usize] = to as Vertex;
            }
        });
        let clauses = sorted.into_iter().map(|clause| clause.iter().copied()).collect();
        Self { clauses, literals, binaries, neighbours, starts }
    }

    pub fn clauses(&self) -> &Formula {
        &self.clauses
    }

    pub fn vertices(&self) -> usize {
        self.starts.len() - 1
    }

    /// How many of the vertices are literals.
    pub fn literals(&self) -> usize {
        self.literals
    }

    /// A literal's negation is not listed.
    #[inline]
    pub fn neighbours(&self, vertex: Vertex) -> &[Vertex] {
        let vertex = vertex as usize;
        &self.neighbours[self.starts[vertex] as usize..self.starts[vertex + 1] as usize]
    }

    pub fn degree(&self, lit: Lit) -> usize {
        self.neighbours(lit.index() as Vertex).len()
    }

    /// Visits each clause that has `lit`, for as long as `visit` holds.
    pub fn all_clauses_with(&self, lit: Lit, mut visit: impl FnMut(&[Lit]) -> bool) -> bool {
        self.neighbours(lit.index() as Vertex).iter().all(|&neighbour| {
            match (neighbour as usize).checked_sub(self.literals) {
                Some(long) => {
                    visit(self.clauses.clause(ClauseId::from_index(self.binaries + long)))
                }
                None => visit(&[lit, Lit::from_index(neighbour as usize)]),
            }
        })
    }

    /// Whether this is one of the clauses. Its literals must be in order.
    pub fn has_clause(&self, clause: &[Lit]) -> bool {
        let (mut low, mut high) = (0, self.clauses.len());
        while low < high {
            let middle = (low + high) / 2;
            match compare(self.clauses.clause(ClauseId::from_index(middle)), clause) {
                Ordering::Less => low = middle + 1,
                Ordering::Greater => high = middle,
                Ordering::Equal => return true,
            }
        }
        false
    }

    pub fn bytes(&self) -> usize {
        bytes_of(self.clauses.literals()) + bytes_of(&self.neighbours) + bytes_of(&self.starts)
    }
}
