//! Moving the vertices of one level until the pull of the edges balances the push of the vertices.

use super::level::Level;
use super::point::Point;
use super::repulsion::Repulsion;
use crate::graph::Edge;
use std::ops::Range;

/// The first step of a vertex, as a share of the length of its edges.
const FIRST_STEP: f32 = 0.15;

/// Each vertex moves along its force by a step of its own, which grows while the force keeps its
/// direction and shrinks when that turns.
pub struct Forces {
    pub places: Vec<Point>,
    forces: Vec<Point>,
    directions: Vec<Point>,
    steps: Vec<f32>,
    repulsion: Repulsion,
}

/// The vertices of each component.
pub fn components(level: &Level) -> impl Iterator<Item = Range<usize>> {
    level.component.chunk_by(|a, b| a == b).scan(0, |end, alike| {
        *end += alike.len();
        Some(*end - alike.len()..*end)
    })
}

/// The mean length of each vertex's edges, by their weights, or 1 where that is 0.
pub fn edge_lengths(level: &Level, places: &[Point]) -> Vec<f32> {
    let mut sums = vec![(0.0, 0.0); places.len()];
    for &Edge { from, to, weight } in &level.edges {
        let length = (places[from as usize] - places[to as usize]).length();
        for end in [from, to] {
            let (lengths, weights) = &mut sums[end as usize];
            (*lengths, *weights) = (*lengths + weight * length, *weights + weight);
        }
    }
    sums.iter()
        .map(|&(lengths, weights)| if lengths > 0.0 { lengths / weights } else { 1.0 })
        .collect()
}

impl Forces {
    pub fn new(level: &Level, places: Vec<Point>) -> Self {
        let steps = edge_lengths(level, &places).iter().map(|length| FIRST_STEP * length).collect();
        let zeros = vec![Point::default(); places.len()];
        let repulsion = Repulsion::default();
        Self { places, forces: zeros.clone(), directions: zeros, steps, repulsion }
    }

    /// Moves every vertex once. `cooling` falls from 1 to 0 over the rounds of a level.
    pub fn round(&mut self, level: &Level, cooling: f32) {
        let mut rest = &level.edges[..];
        for vertices in components(level).filter(|vertices| vertices.len() > 1) {
            let edges;
            (edges, rest) =
                rest.split_at(rest.partition_point(|e| (e.from as usize) < vertices.end));
            self.add_up_forces(&level.masses, vertices.clone(), edges);
            for vertex in vertices {
                let force = self.forces[vertex];
                let direction = force * (1.0 / force.length().max(f32::MIN_POSITIVE));
                let agreement = direction.dot(self.directions[vertex]);
                self.steps[vertex] *= 0.9 + 0.3 * agreement;
                self.places[vertex] += direction * (self.steps[vertex] * cooling);
                self.directions[vertex] = direction;
            }
        }
    }

    /// An edge pulls with its length to the power 1.5. With a square, communities would overlap more.
    ///
    /// The pull is scaled so that the component as a whole neither grows nor shrinks: the forces,
    /// each times its distance, then add up to the same inwards and outwards.
    fn add_up_forces(&mut self, masses: &[f32], vertices: Range<usize>, edges: &[Edge]) {
        let (places, forces, masses) = (&self.places, &mut self.forces, &masses[vertices.clone()]);
        self.repulsion.compute(&places[vertices.clone()], masses, &mut forces[vertices.clone()]);
        let mass: f64 = masses.iter().map(|&mass| f64::from(mass)).sum();
        let own: f64 = masses.iter().map(|&mass| f64::from(mass) * f64::from(mass)).sum();
        let outwards = (mass * mass - own) / 2.0;
        let pull = |edge: &Edge| {
            let offset = places[edge.to as usize] - places[edge.from as usize];
            (offset, offset * (edge.weight * offset.length().sqrt()))
        };
        let inwards: f64 = edges.iter().map(pull).map(|(offset, f)| f64::from(offset.dot(f))).sum();
        let stiffness = (outwards / inwards.max(1e-12)) as f32;
        for edge in edges {
            let force = pull(edge).1 * stiffness;
            forces[edge.from as usize] += force;
            forces[edge.to as usize] -= force;
        }
    }
}
