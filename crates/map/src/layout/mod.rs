//! A multilevel force-directed layout (Walshaw, "A Multilevel Algorithm for Force-Directed
//! Graph-Drawing", 2003; Hu, "Efficient and High Quality Force-Directed Graph Drawing", 2005).
//!
//! Neighbours are merged until each component is one vertex. Then the levels are laid out from the
//! coarsest on, each starting from the one before, so there is a picture long before the end.

mod arrange;
mod fold;
mod forces;
mod level;
mod point;
mod repulsion;

use crate::InteractionGraph;
use crate::graph::Edge;
use crate::partition::Partition;
use forces::Forces;
use level::Level;
use point::Point;
use satscope_core::formula::Var;
use satscope_core::step::Random;

/// The layout ends at the last level with no more vertices, so a point may stand for several variables.
pub const MAX_POINTS: usize = 300_000;
/// A picture has an even sample of the edges where there are more.
pub const MAX_EDGES: usize = 1_500_000;

/// A level gets as many rounds as move about so many vertices, within these limits.
const MOVES_A_LEVEL: usize = 1_500_000;
const MIN_ROUNDS: usize = 30;
const MAX_ROUNDS: usize = 200;

/// The formula as points and edges, from (0, 0).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    pub width: f32,
    pub height: f32,
    pub points: Vec<[f32; 2]>,
    /// Pairs of places in `points`.
    pub edges: Vec<[u32; 2]>,
    pub has_all_edges: bool,
    /// Each variable that occurs, with its point. A point without one is a long clause.
    pub variables: Vec<(Var, u32)>,
}

pub struct Layout {
    random: Random,
    /// The level in hand.
    level: Level,
    forces: Forces,
    rounds_done: usize,
    /// The finer levels, the next one last. Each has the groups that merge it into the one after.
    finer: Vec<(Level, Partition)>,
    /// Merges the formula's graph into the finest level that is laid out.
    skipped: Partition,
}

impl Layout {
    pub fn new(of: &InteractionGraph, seed: u64) -> Self {
        Self::with_limit(of, seed, MAX_POINTS)
    }

    /// With another limit than [`MAX_POINTS`]. Each component keeps a point at least.
    pub fn with_limit(of: &InteractionGraph, seed: u64, max_points: usize) -> Self {
        let mut random = Random::new(seed);
        let mut level = Level::first(&of.graph, of.component.clone(), &mut random);
        let (mut finer, mut skipped) = (Vec::new(), Partition::singletons(level.vertices()));
        while !level.edges.is_empty() {
            let (coarser, groups) = level.coarsen(&mut random);
            match std::mem::replace(&mut level, coarser) {
                fine if fine.vertices() > max_points => skipped.merge(&groups),
                fine => finer.push((fine, groups)),
            }
        }
        let forces = Forces::new(&level, vec![Point::default(); level.vertices()]);
        Self { random, level, forces, rounds_done: MAX_ROUNDS, finer, skipped }
    }

    /// The points that a picture would have now.
    pub fn points(&self) -> usize {
        self.level.vertices()
    }

    /// Whether the level in hand has had its rounds, so that this is a good time for a picture.
    pub fn has_finished_level(&self) -> bool {
        self.rounds_done >= self.rounds()
    }

    pub fn is_settled(&self) -> bool {
        self.has_finished_level() && self.finer.is_empty()
    }

    /// Moves every point once, after going on to the next level if that is due.
    pub fn advance(&mut self) {
        if self.has_finished_level() {
            let Some((level, groups)) = self.finer.pop() else { return };
            self.refine(level, &groups);
        }
        let left = 1.0 - self.rounds_done as f32 / self.rounds() as f32;
        self.forces.round(&self.level, (4.0 * left).min(1.0));
        self.rounds_done += 1;
    }

    /// `of` is the graph that it was made from.
    pub fn picture(&self, of: &InteractionGraph) -> Picture {
        let mut places = self.forces.places.clone();
        arrange::normalise(&self.level, &mut places);
        forces::components(&self.level).for_each(|part| fold::fold_if_long(&mut places[part]));
        let size = arrange::pack(&self.level, &mut places);
        let mut point_of = self.skipped.clone();
        self.finer.iter().for_each(|(_, groups)| point_of.merge(groups));
        // The finest level may have been thinned, and the formula's graph has all of its edges.
        let is_exact = places.len() == of.graph.vertices();
        let (edges, has_all_edges) = match is_exact {
            true => sample(of.graph.edges(), of.graph.edge_count()),
            false => (sample(self.level.edges.iter().copied(), self.level.edges.len()).0, false),
        };
        Picture {
            width: size.x,
            height: size.y,
            points: places.iter().map(|place| [place.x, place.y]).collect(),
            edges,
            has_all_edges,
            variables: of.by_variable(&point_of.group).collect(),
        }
    }

    fn rounds(&self) -> usize {
        (MOVES_A_LEVEL / self.level.vertices().max(1)).clamp(MIN_ROUNDS, MAX_ROUNDS)
    }

    /// Each vertex starts near its group, moved towards the groups of its neighbours.
    fn refine(&mut self, level: Level, groups: &Partition) {
        let coarse = &mut self.forces.places;
        arrange::normalise(&self.level, coarse);
        let lengths = forces::edge_lengths(&self.level, coarse);
        let of_group = |vertex: u32| coarse[groups.group[vertex as usize] as usize];
        let mut pulls = vec![(Point::default(), f32::MIN_POSITIVE); level.vertices()];
        for edge in &level.edges {
            let offset = (of_group(edge.to) - of_group(edge.from)) * edge.weight;
            for (end, offset) in [(edge.from, offset), (edge.to, offset * -1.0)] {
                let (sum, weight) = &mut pulls[end as usize];
                (*sum, *weight) = (*sum + offset, *weight + edge.weight);
            }
        }
        let mut noise = || self.random.fraction() as f32 - 0.5;
        let place = |(&group, (pull, weight)): (&u32, (Point, f32))| {
            let jitter = Point { x: noise(), y: noise() } * (0.2 * lengths[group as usize]);
            coarse[group as usize] + pull * (0.5 / weight) + jitter
        };
        let places = groups.group.iter().zip(pulls).map(place).collect();
        (self.forces, self.level, self.rounds_done) = (Forces::new(&level, places), level, 0);
    }
}

/// Also says whether it has kept all.
fn sample(edges: impl Iterator<Item = Edge>, count: usize) -> (Vec<[u32; 2]>, bool) {
    let stride = count.div_ceil(MAX_EDGES).max(1);
    (edges.step_by(stride).map(|edge| [edge.from, edge.to]).collect(), stride == 1)
}
