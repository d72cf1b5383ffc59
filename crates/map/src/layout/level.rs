//! One of the ever smaller graphs that stand for the formula, and how the next is made from it.

use crate::graph::{Edge, Graph};
use crate::partition::{DisjointSets, Partition, shuffled};
use satscope_core::step::Random;

/// A graph with more edges than this, and than so many for each vertex, is thinned.
const FEW_EDGES: usize = 20_000;
const EDGES_PER_VERTEX: usize = 8;

pub struct Level {
    /// How many vertices of the formula's graph each vertex stands for.
    pub masses: Vec<f32>,
    /// By vertex. The vertices are in the order of these, and so are the edges.
    pub component: Vec<u32>,
    pub edges: Vec<Edge>,
}

impl Level {
    /// The formula's own graph. A variable that is in very many clauses would pull all the others
    /// into a heap, so an edge counts for less the stronger its ends are.
    pub fn first(graph: &Graph, component: Vec<u32>, random: &mut Random) -> Self {
        let strengths = graph.strengths();
        let damp = |edge: Edge| {
            let [a, b] = [edge.from, edge.to].map(|end| strengths[end as usize]);
            Edge { weight: edge.weight / a.max(b), ..edge }
        };
        let edges = thinned(graph.edges().map(damp).collect(), component.len(), random);
        Self { masses: vec![1.0; component.len()], component, edges }
    }

    pub fn vertices(&self) -> usize {
        self.masses.len()
    }

    /// Merges each vertex with a close neighbour, and gives the next level with the groups that its
    /// vertices stand for. A component of two vertices or more at least halves.
    pub fn coarsen(&self, random: &mut Random) -> (Self, Partition) {
        let graph = Graph::from_edges(self.vertices(), &self.edges);
        let (mut labels, mut masses) = (vec![None; self.vertices()], self.masses.clone());
        for vertex in shuffled(self.vertices(), random) {
            if labels[vertex as usize].is_some() {
                continue;
            }
            let label_of = |other: u32| labels[other as usize].unwrap_or(other);
            // Light groups are preferred, so that all grow at about the same rate.
            let closeness = |&(other, weight): &(u32, f32)| {
                let mass = masses[label_of(other) as usize] + masses[vertex as usize];
                weight / (mass * mass)
            };
            let neighbours = graph.neighbours(vertex).iter();
            let closest = neighbours.max_by(|a, b| closeness(a).total_cmp(&closeness(b)));
            let label = closest.map_or(vertex, |&(other, _)| label_of(other));
            masses[label as usize] += masses[vertex as usize];
            (labels[vertex as usize], labels[label as usize]) = (Some(label), Some(label));
        }
        let groups = Partition::from_labels(labels.into_iter().flatten().collect());
        let mut component = vec![0; groups.count];
        groups.group.iter().zip(&self.component).for_each(|(&g, &c)| component[g as usize] = c);
        let edges = thinned(graph.contract(&groups).edges().collect(), groups.count, random);
        (Self { masses: groups.sums(&self.masses), component, edges }, groups)
    }
}

/// Keeps a sample of the edges that pulls about as all of them do, and keeps each component whole.
/// Merging hardly lowers the number of a random formula's edges, so without this every level would
/// cost as much as the first.
fn thinned(mut edges: Vec<Edge>, vertices: usize, random: &mut Random) -> Vec<Edge> {
    if edges.len() <= FEW_EDGES.max(EDGES_PER_VERTEX * vertices) {
        return edges;
    }
    let mut strengths = vec![0.0; vertices];
    for edge in &edges {
        strengths[edge.from as usize] += edge.weight;
        strengths[edge.to as usize] += edge.weight;
    }
    let kept_per_vertex = EDGES_PER_VERTEX.max(FEW_EDGES / vertices) as f32;
    let (mut pieces, mut is_kept) = (DisjointSets::new(vertices), Vec::new());
    for edge in &mut edges {
        let shares = [edge.from, edge.to].map(|end| edge.weight / strengths[end as usize]);
        let chance = (kept_per_vertex * (shares[0] + shares[1])).min(1.0);
        let is_drawn = random.chance(chance.into());
        if is_drawn {
            edge.weight /= chance;
            pieces.join(edge.from, edge.to);
        }
        is_kept.push(is_drawn);
    }
    let mut is_kept = is_kept.into_iter();
    edges.retain(|edge| is_kept.next() == Some(true) || pieces.join(edge.from, edge.to));
    edges.shrink_to_fit();
    edges
}
