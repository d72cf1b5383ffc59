//! An undirected graph with weights, and no loops.

use crate::partition::{Lists, Partition};

#[derive(Clone, Copy, Debug, Default)]
pub struct Edge {
    pub from: u32,
    pub to: u32,
    pub weight: f32,
}

#[derive(Clone, Debug)]
pub struct Graph {
    neighbours: Lists<(u32, f32)>,
}

/// Adds up positive weights by key, in time that does not depend on the number of possible keys.
pub struct Tally {
    weights: Vec<f32>,
    keys: Vec<u32>,
}

impl Tally {
    pub fn new(keys: usize) -> Self {
        Self { weights: vec![0.0; keys], keys: Vec::new() }
    }

    #[inline]
    pub fn add(&mut self, key: u32, weight: f32) {
        let sum = &mut self.weights[key as usize];
        if *sum == 0.0 {
            self.keys.push(key);
        }
        *sum += weight;
    }

    #[inline]
    pub fn get(&self, key: u32) -> f32 {
        self.weights[key as usize]
    }

    /// Gives each key with its sum, and is empty once all have been taken.
    #[inline]
    pub fn drain(&mut self) -> impl Iterator<Item = (u32, f32)> {
        self.keys.drain(..).map(|key| (key, std::mem::take(&mut self.weights[key as usize])))
    }
}

impl Graph {
    /// `list` adds the neighbours of one vertex. Parallel edges are merged, and loops dropped.
    pub fn new(vertices: usize, mut list: impl FnMut(u32, &mut Tally)) -> Self {
        let (mut tally, mut neighbours) = (Tally::new(vertices), Lists::empty());
        for vertex in 0..vertices as u32 {
            list(vertex, &mut tally);
            neighbours.push(tally.drain().filter(|&(other, _)| other != vertex));
        }
        Self { neighbours }
    }

    /// No two of the edges may join the same vertices.
    pub fn from_edges(vertices: usize, edges: &[Edge]) -> Self {
        let neighbours = Lists::new(vertices, |add| {
            for &Edge { from, to, weight } in edges {
                add(from, (to, weight));
                add(to, (from, weight));
            }
        });
        Self { neighbours }
    }

    pub fn vertices(&self) -> usize {
        self.neighbours.len()
    }

    pub fn edge_count(&self) -> usize {
        self.neighbours.total() / 2
    }

    #[inline]
    pub fn neighbours(&self, vertex: u32) -> &[(u32, f32)] {
        self.neighbours.of(vertex)
    }

    /// Each edge once, from its lower vertex.
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        (0..).zip(self.neighbours.iter()).flat_map(|(from, neighbours)| {
            let higher = neighbours.iter().filter(move |&&(to, _)| to > from);
            higher.map(move |&(to, weight)| Edge { from, to, weight })
        })
    }

    /// The weight of each vertex's edges.
    pub fn strengths(&self) -> Vec<f32> {
        self.neighbours.iter().map(|list| list.iter().map(|&(_, weight)| weight).sum()).collect()
    }

    /// The graph with one vertex for each group.
    pub fn contract(&self, partition: &Partition) -> Self {
        let members = partition.members();
        Self::new(partition.count, |group, tally| {
            for &(other, weight) in members.of(group).iter().flat_map(|&v| self.neighbours(v)) {
                tally.add(partition.group[other as usize], weight);
            }
        })
    }
}
