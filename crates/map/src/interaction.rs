//! The graph of a formula, in room that is linear in the formula.
//!
//! A short clause joins each pair of its variables. A long one would take quadratic room, so it gets
//! a vertex of its own, with an edge to each of its variables.

use crate::graph::Graph;
use crate::partition::{DisjointSets, Lists, sorted_indices};
use satscope_core::formula::{Formula, Var};

/// A clause with more variables is always long.
const MAX_SHORT: usize = 32;
/// The short clauses have no more pairs than this, and so many for each literal.
const FREE_PAIRS: u64 = 2_000_000;
const PAIRS_PER_LITERAL: u64 = 2;

pub struct InteractionGraph {
    pub(crate) graph: Graph,
    /// By vertex: its variable, or `None` for a long clause.
    pub(crate) variables: Vec<Option<Var>>,
    /// By vertex: its component. The vertices are in the order of these.
    pub(crate) component: Vec<u32>,
    /// The vertices of each clause's variables, without repeats.
    pub(crate) clauses: Lists<u32>,
    component_sizes: Vec<u32>,
}

impl InteractionGraph {
    pub fn new(formula: &Formula) -> Self {
        let (mut variables, mut clauses) = number_densely(formula);
        let longest_short = longest_short(&clauses);
        let is_long = |clause: &[u32]| clause.len() > longest_short;

        let long: Vec<u32> =
            (0..clauses.len() as u32).filter(|&clause| is_long(clauses.of(clause))).collect();
        let first_long = variables.len() as u32;
        variables.resize(variables.len() + long.len(), None);
        let mut sets = DisjointSets::new(variables.len());
        for pair in clauses.iter().flat_map(|clause| clause.windows(2)) {
            sets.join(pair[0], pair[1]);
        }
        for (vertex, &clause) in (first_long..).zip(&long) {
            sets.join(vertex, clauses.of(clause)[0]);
        }
        let mut components = sets.partition();
        let component_sizes = components.sort_by_size(|vertex| variables[vertex].is_some());

        let order = sorted_indices(components.group.iter().copied());
        let mut places = vec![0; order.len()];
        (0..).zip(&order).for_each(|(place, &vertex)| places[vertex as usize] = place);
        clauses.items_mut().iter_mut().for_each(|vertex| *vertex = places[*vertex as usize]);
        let occurrences = Lists::new(order.len(), |add| {
            for (number, clause) in (0..).zip(clauses.iter()).filter(|(_, it)| it.len() > 1) {
                clause.iter().for_each(|&vertex| add(vertex, number));
            }
            let own_vertices = &places[first_long as usize..];
            own_vertices.iter().zip(&long).for_each(|(&vertex, &clause)| add(vertex, clause));
        });
        let graph = Graph::new(order.len(), |vertex, tally| {
            let is_variable = order[vertex as usize] < first_long;
            for &number in occurrences.of(vertex) {
                let (clause, length) = (clauses.of(number), clauses.of(number).len() as f32);
                if !is_long(clause) {
                    let weight = 2.0 / (length * (length - 1.0));
                    clause.iter().for_each(|&other| tally.add(other, weight));
                } else if is_variable {
                    let place = long.binary_search(&number).expect("a long clause");
                    tally.add(places[first_long as usize + place], 2.0 / length);
                } else {
                    clause.iter().for_each(|&other| tally.add(other, 2.0 / length));
                }
            }
        });
        Self {
            graph,
            variables: order.iter().map(|&vertex| variables[vertex as usize]).collect(),
            component: order.iter().map(|&vertex| components.group[vertex as usize]).collect(),
            clauses,
            component_sizes,
        }
    }

    /// The number of variables in each component, the largest first.
    pub fn component_sizes(&self) -> &[u32] {
        &self.component_sizes
    }

    /// Each variable that occurs, with its component.
    pub fn components(&self) -> impl Iterator<Item = (Var, u32)> {
        self.by_variable(&self.component)
    }

    pub(crate) fn by_variable(&self, by_vertex: &[u32]) -> impl Iterator<Item = (Var, u32)> {
        self.variables.iter().zip(by_vertex).filter_map(|(&var, &value)| Some((var?, value)))
    }
}

/// The variables that occur, and each clause as places in that list.
fn number_densely(formula: &Formula) -> (Vec<Option<Var>>, Lists<u32>) {
    let mut places = vec![0u32; formula.used_variables()];
    formula.literals().iter().for_each(|lit| places[lit.var().index()] = 1);
    let mut variables = Vec::new();
    for (index, place) in places.iter_mut().enumerate().filter(|(_, place)| **place == 1) {
        *place = variables.len() as u32;
        variables.push(Some(Var::from_index(index)));
    }
    let (mut clauses, mut last_in) = (Lists::empty(), vec![usize::MAX; variables.len()]);
    for (number, clause) in formula.clauses().enumerate() {
        let vertices = clause.iter().map(|lit| places[lit.var().index()]);
        clauses.push(
            vertices.filter(|&v| std::mem::replace(&mut last_in[v as usize], number) != number),
        );
    }
    (variables, clauses)
}

fn longest_short(clauses: &Lists<u32>) -> usize {
    let mut pairs = [0u64; MAX_SHORT + 1];
    for length in clauses.iter().map(<[u32]>::len).filter(|&length| length <= MAX_SHORT) {
        pairs[length] += (length * length.saturating_sub(1) / 2) as u64;
    }
    let allowed = FREE_PAIRS + PAIRS_PER_LITERAL * clauses.total() as u64;
    let fits = |&length: &usize| pairs[..=length].iter().sum::<u64>() <= allowed;
    (0..=MAX_SHORT).rfind(fits).expect("unit clauses have no pairs")
}
