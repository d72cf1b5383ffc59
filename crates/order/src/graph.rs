//! The Gaifman graph: two variables are neighbours where a clause holds both.
//!
//! A clause is a clique, so a long one would take quadratic room. Where the cliques together pass
//! a multiple of the formula's size, the longest clauses link each variable only to the next.

use satscope_core::formula::{ClauseId, Formula};

const FREE_PAIRS: u64 = 4_000_000;
const PAIRS_PER_LITERAL: u64 = 8;

#[derive(Clone)]
pub struct Graph {
    vertices: Vec<u32>,
    /// Where each variable's neighbours start, and where the last one's end.
    starts: Vec<usize>,
    neighbours: Vec<u32>,
}

impl Graph {
    /// The size of a table by variable.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The variables that occur.
    pub fn vertices(&self) -> &[u32] {
        &self.vertices
    }

    pub fn neighbours(&self, vertex: u32) -> &[u32] {
        &self.neighbours[self.starts[vertex as usize]..self.starts[vertex as usize + 1]]
    }

    /// Where the paper starts each search: the first vertex of least degree.
    pub fn seed(&self) -> u32 {
        *self.vertices.iter().min_by_key(|&&v| self.neighbours(v).len()).expect("a vertex")
    }
}

pub fn occurring(formula: &Formula) -> Vec<u32> {
    let mut occurs = vec![false; formula.used_variables()];
    formula.literals().iter().for_each(|lit| occurs[lit.var().index()] = true);
    (0..occurs.len() as u32).filter(|&v| occurs[v as usize]).collect()
}

#[derive(Clone)]
pub struct GraphBuilder {
    graph: Graph,
    /// A list of occurrences for each variable: 1 + the index of its first, or 0.
    first: Vec<u32>,
    /// The clause, the place in it, and the next in the list.
    occurrences: Vec<(ClauseId, u32, u32)>,
    longest_clique: usize,
    /// 1 + the last variable that each was found to be a neighbour of.
    seen: Vec<u32>,
}

impl GraphBuilder {
    pub fn new(formula: &Formula) -> Self {
        let mut first = vec![0; formula.used_variables()];
        let mut occurrences = Vec::with_capacity(formula.literals().len());
        for id in formula.ids() {
            for (place, lit) in formula.clause(id).iter().enumerate() {
                let first = &mut first[lit.var().index()];
                occurrences.push((id, place as u32, *first));
                *first = occurrences.len() as u32;
            }
        }
        let graph = Graph { vertices: occurring(formula), starts: vec![0], neighbours: Vec::new() };
        let seen = vec![0; first.len()];
        Self { graph, first, occurrences, longest_clique: longest_clique(formula), seen }
    }

    /// Finds one variable's neighbours, and returns the accesses. `None` when all are found.
    pub fn step(&mut self, formula: &Formula) -> Option<usize> {
        let vertex = self.graph.len();
        let (mut next, mut accesses) = (*self.first.get(vertex)?, 0);
        let stamp = vertex as u32 + 1;
        self.seen[vertex] = stamp;
        while next > 0 {
            let (id, place, after) = self.occurrences[next as usize - 1];
            let (mut clause, place) = (formula.clause(id), place as usize);
            if clause.len() > self.longest_clique {
                clause = &clause[place.saturating_sub(1)..clause.len().min(place + 2)];
            }
            for other in clause.iter().map(|lit| lit.var().index()) {
                if std::mem::replace(&mut self.seen[other], stamp) != stamp {
                    self.graph.neighbours.push(other as u32);
                }
            }
            (next, accesses) = (after, accesses + 8 + clause.len());
        }
        self.graph.starts.push(self.graph.neighbours.len());
        Some(accesses)
    }

    pub fn finish(self) -> Graph {
        self.graph
    }

    pub fn bytes(&self) -> usize {
        20 * self.first.len() + 12 * self.occurrences.len() + 4 * self.graph.neighbours.len()
    }
}

/// The length up to which clauses can be cliques: one less than a power of two.
fn longest_clique(formula: &Formula) -> usize {
    let mut pairs = [0u64; 32];
    for length in formula.clauses().map(|clause| clause.len() as u64).filter(|&n| n > 1) {
        pairs[length.ilog2() as usize] += length * (length - 1);
    }
    let mut room = FREE_PAIRS + PAIRS_PER_LITERAL * formula.literals().len() as u64;
    for (power, pairs) in pairs.into_iter().enumerate() {
        if pairs > room {
            return (1 << power) - 1;
        }
        room -= pairs;
    }
    usize::MAX
}
