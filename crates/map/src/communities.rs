//! Communities by the Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre, "Fast Unfolding of
//! Communities in Large Networks", 2008). Vertices move to the community that raises the modularity
//! most, then each community becomes one vertex, and so on.
//!
//! Two ideas come from Leiden (Traag, Waltman and van Eck, 2019): a vertex is looked at again only
//! when a neighbour has moved, and no community is left in disconnected pieces.

use crate::InteractionGraph;
use crate::graph::{Graph, Tally};
use crate::partition::{DisjointSets, Partition, shuffled};
use satscope_core::formula::Var;
use satscope_core::step::Random;
use std::collections::VecDeque;

/// Each vertex is looked at so often on average, at most. In a random formula the moves would go on
/// for long, and gain little.
const MAX_VISITS: usize = 12;
/// A small graph gets several tries, as many as make up so many edges.
const EDGES_OF_ALL_TRIES: usize = 50_000;
const MAX_TRIES: usize = 8;

pub struct Communities {
    /// By vertex.
    community: Vec<u32>,
    /// The number of variables in each, the largest first.
    pub sizes: Vec<u32>,
    /// The share of the weight that lies within communities, less the share that chance would put
    /// there. It counts every pair of every clause, long ones too.
    pub modularity: f64,
}

impl Communities {
    pub fn find(of: &InteractionGraph, seed: u64) -> Self {
        let mut random = Random::new(seed);
        let tries = (EDGES_OF_ALL_TRIES / (1 + of.graph.edge_count())).clamp(1, MAX_TRIES);
        let found = (0..tries).map(|_| {
            let mut partition = louvain(&of.graph, &mut random);
            let mut sizes = partition.sort_by_size(|vertex| of.variables[vertex].is_some());
            sizes.retain(|&size| size > 0);
            Self { modularity: modularity(of, &partition), community: partition.group, sizes }
        });
        found.max_by(|a, b| a.modularity.total_cmp(&b.modularity)).expect("one try at least")
    }

    /// Each variable that occurs, with its community.
    pub fn by_variable(&self, of: &InteractionGraph) -> impl Iterator<Item = (Var, u32)> {
        of.by_variable(&self.community)
    }
}

fn louvain(graph: &Graph, random: &mut Random) -> Partition {
    let strengths = graph.strengths();
    let mut whole =
        move_vertices(graph, &strengths, Partition::singletons(strengths.len()), random);
    let mut coarse = graph.contract(&whole);
    loop {
        let start = Partition::singletons(whole.count);
        let step = move_vertices(&coarse, &whole.sums(&strengths), start, random);
        if step.count == whole.count {
            break;
        }
        coarse = coarse.contract(&step);
        whole.merge(&step);
    }
    // A vertex that joined a community early may have a better one by now.
    let whole = move_vertices(graph, &strengths, whole, random);
    let mut pieces = DisjointSets::new(graph.vertices());
    for edge in graph.edges() {
        if whole.group[edge.from as usize] == whole.group[edge.to as usize] {
            pieces.join(edge.from, edge.to);
        }
    }
    pieces.partition()
}

/// `strengths` include the weight within each vertex, which the graph does not have.
fn move_vertices(
    graph: &Graph,
    strengths: &[f32],
    Partition { mut group, count }: Partition,
    random: &mut Random,
) -> Partition {
    let mut totals = vec![0.0; count];
    group.iter().zip(strengths).for_each(|(&g, &own)| totals[g as usize] += f64::from(own));
    let total: f64 = totals.iter().sum();
    let mut waiting = VecDeque::from(shuffled(group.len(), random));
    let (mut is_waiting, mut links) = (vec![true; group.len()], Tally::new(count));
    for _ in 0..MAX_VISITS * group.len() {
        let Some(vertex) = waiting.pop_front() else { break };
        let (own, strength) = (group[vertex as usize], f64::from(strengths[vertex as usize]));
        let neighbours = graph.neighbours(vertex);
        neighbours.iter().for_each(|&(other, weight)| links.add(group[other as usize], weight));
        totals[own as usize] -= strength;
        let gain = |g: u32, link: f32| f64::from(link) - strength * totals[g as usize] / total;
        // The margin keeps rounding from moving a vertex to and fro.
        let mut best = (own, gain(own, links.get(own)) + 1e-6 * strength);
        for (other, link) in links.drain() {
            if gain(other, link) > best.1 {
                best = (other, gain(other, link));
            }
        }
        totals[best.0 as usize] += strength;
        (group[vertex as usize], is_waiting[vertex as usize]) = (best.0, false);
        if best.0 != own {
            for &(other, _) in neighbours.iter().filter(|&&(v, _)| group[v as usize] != best.0) {
                if !std::mem::replace(&mut is_waiting[other as usize], true) {
                    waiting.push_back(other);
                }
            }
        }
    }
    Partition::from_labels(group)
}

/// A clause needs only the count of its variables in each community, so a long one costs its length.
fn modularity(of: &InteractionGraph, partition: &Partition) -> f64 {
    let (mut counts, mut strengths) = (Tally::new(partition.count), vec![0.0; partition.count]);
    let (mut within, mut total) = (0.0, 0.0);
    for clause in of.clauses.iter().filter(|clause| clause.len() > 1) {
        clause.iter().for_each(|&vertex| counts.add(partition.group[vertex as usize], 1.0));
        let length = clause.len() as f64;
        for (community, count) in counts.drain().map(|(key, count)| (key, f64::from(count))) {
            within += count * (count - 1.0) / (length * (length - 1.0));
            strengths[community as usize] += count / length;
        }
        total += 1.0;
    }
    let by_chance: f64 = strengths.iter().map(|strength| strength * strength).sum();
    if total == 0.0 { 0.0 } else { within / total - by_chance / (total * total) }
}
