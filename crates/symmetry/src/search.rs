//! Looking for a symmetry that takes one literal to another, after Darga, Sakallah and Markov,
//! "Faster Symmetry Discovery using Sparsity of Symmetries" (2008).
//!
//! Two partitions are refined side by side, one from each literal. The search ends as soon as they
//! differ only in single vertices, so it finds a symmetry that moves few. It never backtracks and so
//! may miss one. What it finds is checked against the clauses.

use crate::graph::{Graph, Vertex};
use crate::partition::{Partition, Refiner};
use satscope_core::formula::{Lit, Var};
use satscope_core::sort;

/// A renaming of literals that takes the clauses to themselves.
#[derive(Clone, Debug)]
pub struct Symmetry {
    /// Each variable that it moves, in order, with the literal to which.
    moves: Vec<(Var, Lit)>,
}

impl Symmetry {
    pub fn moves(&self) -> &[(Var, Lit)] {
        &self.moves
    }

    pub fn apply(&self, lit: Lit) -> Lit {
        match self.moves.binary_search_by_key(&lit.var(), |&(var, _)| var) {
            Ok(place) if lit.is_positive() => self.moves[place].1,
            Ok(place) => !self.moves[place].1,
            Err(_) => lit,
        }
    }

    /// Visits each clause that it changes once, for as long as `visit` holds.
    pub fn all_moved_clauses(&self, graph: &Graph, mut visit: impl FnMut(&[Lit]) -> bool) -> bool {
        let mut moved = self.moves.iter().flat_map(|&(var, _)| [var.lit(true), var.lit(false)]);
        moved.all(|lit| {
            let has_had_turn = |&other: &Lit| other < lit && self.apply(other) != other;
            graph.all_clauses_with(lit, |clause| clause.iter().any(has_had_turn) || visit(clause))
        })
    }

    fn holds(&self, graph: &Graph, ticks: &mut u64) -> bool {
        let mut targets: Vec<Var> = self.moves.iter().map(|(_, to)| to.var()).collect();
        sort::ascending(&mut targets);
        let mut image = Vec::new();
        targets.iter().eq(self.moves.iter().map(|(var, _)| var))
            && self.all_moved_clauses(graph, |clause| {
                *ticks += 8 + clause.len() as u64;
                image.clear();
                image.extend(clause.iter().map(|&lit| self.apply(lit)));
                image.sort_unstable();
                graph.has_clause(&image)
            })
    }
}

/// `from` is the stable partition with `source` isolated.
pub fn find(
    graph: &Graph,
    refiner: &mut Refiner,
    (stable, from): (&Partition, &Partition),
    (source, target): (Lit, Lit),
) -> Option<Symmetry> {
    let mut to = stable.clone();
    refiner.isolate(graph, &mut to, target.index() as Vertex);
    if !from.matches(&to) {
        return None;
    }
    [true, false].into_iter().find_map(|keeps_neighbours| {
        refiner.ticks += (graph.vertices() / 4) as u64;
        let mut pair = Pair { graph, refiner, from: from.clone(), to: to.clone() };
        let symmetry = pair.complete(keeps_neighbours)?;
        let fits = symmetry.apply(source) == target && symmetry.holds(graph, &mut refiner.ticks);
        fits.then_some(symmetry)
    })
}

/// The symmetry is to take each cell of `from` to the cell at the same place in `to`.
struct Pair<'a> {
    graph: &'a Graph,
    refiner: &'a mut Refiner,
    from: Partition,
    to: Partition,
}

impl Pair<'_> {
    fn moves(&self, vertex: Vertex) -> bool {
        self.from.cell(vertex) != self.to.cell(vertex)
    }

    /// Whether a vertex has to move, and it is not yet known where to.
    fn is_open(&self, vertex: Vertex) -> bool {
        self.moves(vertex) && !self.from.is_alone(vertex)
    }

    fn send(&mut self, vertex: Vertex, image: Vertex) -> Option<()> {
        self.refiner.isolate(self.graph, &mut self.from, vertex);
        self.refiner.isolate(self.graph, &mut self.to, image);
        self.from.matches(&self.to).then_some(())
    }

    /// With `keeps_neighbours`, it first guesses that what need not move stays where it is. That
    /// finds the swap of two colours, say, and not the swap together with a reflection of the graph.
    fn complete(&mut self, keeps_neighbours: bool) -> Option<Symmetry> {
        let literals = 0..self.graph.literals() as Vertex;
        for vertex in literals.clone().filter(|_| keeps_neighbours) {
            for &neighbour in self.graph.neighbours(vertex) {
                if !self.is_open(vertex) {
                    break;
                } else if !self.moves(neighbour) && !self.from.is_alone(neighbour) {
                    self.send(neighbour, neighbour)?;
                }
            }
        }
        while let Some(vertex) = literals.clone().find(|&vertex| self.is_open(vertex)) {
            let cell = self.from.cell(vertex);
            self.refiner.ticks += u64::from(vertex) / 16 + self.to.members(cell).len() as u64 / 4;
            let arrivals = self.to.members(cell).iter().copied().filter(|&other| self.moves(other));
            self.send(vertex, arrivals.min()?)?;
        }
        let moved = literals.step_by(2).filter(|&vertex| self.moves(vertex));
        let with_image = |vertex: Vertex| {
            let image = *self.to.members(self.from.cell(vertex)).first()? as usize;
            let is_literal = image < self.graph.literals();
            is_literal.then(|| (Lit::from_index(vertex as usize).var(), Lit::from_index(image)))
        };
        Some(Symmetry { moves: moved.map(with_image).collect::<Option<_>>()? })
    }
}
