//! One round of breaking: a clause, and the literals in it that symmetries exchange.

use crate::graph::{Graph, Vertex};
use crate::partition::{Cell, Partition, Refiner};
use crate::proof::Names;
use crate::search::{self, Symmetry};
use satscope_core::formula::Lit;
use satscope_core::sort;
use satscope_core::step::ProofLog;

/// After so many literals in a row without a symmetry, the rest are taken to have none either.
const MAX_MISSES: usize = 3;

#[derive(Clone, Debug)]
pub struct Round {
    leader: Lit,
    /// The stable partition with the leader isolated.
    from_leader: Partition,
    clause_length: usize,
    candidates: Vec<Lit>,
    /// The literals that have been shown to imply the leader.
    followers: Vec<Lit>,
    misses: usize,
}

fn cell_of(partition: &Partition, lit: Lit) -> Cell {
    partition.cell(lit.index() as Vertex)
}

impl Round {
    /// Takes the clause that promises most, leaving out the `barren` cells. One that is all in one
    /// cell gives a unit. In a colouring, such clauses are those of a growing clique, so of
    /// equally good ones it takes that whose leader excludes literals of most others.
    pub fn choose(
        graph: &Graph,
        refiner: &mut Refiner,
        stable: &Partition,
        barren: &[Cell],
    ) -> Option<Self> {
        let mut cells = Vec::new();
        let rated = graph.clauses().clauses().filter_map(|clause| {
            cells.clear();
            cells.extend(clause.iter().map(|&lit| (cell_of(stable, lit), lit)));
            sort::ascending(&mut cells);
            let groups = cells.chunk_by(|a, b| a.0 == b.0).filter(|g| !barren.contains(&g[0].0));
            let group = groups.filter(|group| group.len() > 1).max_by_key(|group| group.len())?;
            let (size, leader) = (group.len(), group[0].1);
            Some(((size > 2, size == clause.len(), size), leader, clause))
        });
        let mut best: Vec<_> = rated.collect();
        let top = best.iter().map(|&(rating, ..)| rating).max()?;
        best.retain(|&(rating, ..)| rating == top);
        let mut is_rival = vec![false; graph.vertices()];
        best.iter().flat_map(|(.., clause)| *clause).for_each(|&l| is_rival[(!l).index()] = true);
        let mut is_met = vec![false; graph.literals()];
        best.retain(|&(_, leader, _)| !std::mem::replace(&mut is_met[leader.index()], true));
        let rivals = |leader: Lit| {
            let excluded = graph.neighbours((!leader).index() as Vertex).iter();
            excluded.filter(|&&other| is_rival[other as usize]).count()
        };
        let (_, leader, clause) = best.into_iter().max_by_key(|&(_, leader, _)| rivals(leader))?;
        let is_alike =
            |&lit: &Lit| lit != leader && cell_of(stable, lit) == cell_of(stable, leader);
        let mut from_leader = stable.clone();
        refiner.ticks += graph.clauses().len() as u64;
        refiner.isolate(graph, &mut from_leader, leader.index() as Vertex);
        let candidates = clause.iter().copied().filter(is_alike).collect();
        let (clause_length, followers) = (clause.len(), Vec::new());
        Some(Self { leader, from_leader, clause_length, candidates, followers, misses: 0 })
    }

    pub fn is_done(&self) -> bool {
        self.candidates.is_empty() || self.misses == MAX_MISSES
    }

    /// Tries to make the next candidate a follower, and gives the symmetry that does it.
    pub fn try_next(
        &mut self,
        graph: &Graph,
        refiner: &mut Refiner,
        stable: &Partition,
        names: &mut Names,
        proof: Option<&mut ProofLog>,
    ) -> Option<Symmetry> {
        let candidate = self.candidates.pop()?;
        self.misses += 1;
        let symmetry =
            search::find(graph, refiner, (stable, &self.from_leader), (self.leader, candidate))?;
        self.misses = 0;
        self.followers.push(candidate);
        names.prove_implication(graph, &symmetry, (self.leader, &self.followers), proof);
        Some(symmetry)
    }

    pub fn cell(&self, stable: &Partition) -> Cell {
        cell_of(stable, self.leader)
    }

    /// How many literals the leader has been shown to stand for, itself included.
    pub fn orbit(&self) -> usize {
        1 + self.followers.len()
    }

    /// The clauses to add, each in order. Propagation confirms them once the implications are proved.
    pub fn clauses(&self, graph: &Graph) -> Vec<Vec<Lit>> {
        if self.orbit() == self.clause_length {
            return vec![vec![self.leader]];
        }
        let pair = |a: Lit, b: Lit| vec![a.min(b), a.max(b)];
        let strongest = |&follower: &Lit| match graph.has_clause(&pair(!self.leader, !follower)) {
            true => vec![!follower],
            false => pair(self.leader, !follower),
        };
        self.followers.iter().map(strongest).collect()
    }
}
