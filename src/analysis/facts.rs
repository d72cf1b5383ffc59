//! What can be said of a formula without solving it.

use crate::formula::{Formula, Lit, Normaliser, Var};
use crate::map::{Communities, InteractionGraph};
use crate::solvers::portfolio::random_length;
pub use satscope_cdcl::{GateKind, RecoveredGate, recover_gates};
use serde::Serialize;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The counts that one pass over the clauses gives.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ClauseFacts {
    /// As the header or the highest number says.
    pub variables: usize,
    pub clauses: usize,
    pub literals: usize,
    /// Each length with its number of clauses, the shortest first. A repeated literal counts once.
    pub lengths: Vec<(usize, usize)>,
    pub occurrences: Occurrences,
    /// The shares of the clauses that have two literals, and at most one positive one.
    pub binary: f64,
    pub horn: f64,
    /// Where the clauses have one length and share variables no more than by chance, that length.
    pub random: Option<usize>,
}

/// How often the variables occur. Those that never do are left out.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Occurrences {
    pub variables: usize,
    pub least: u32,
    pub median: u32,
    pub mean: f64,
    pub most: u32,
    /// The first variable that occurs most often.
    pub commonest: Option<Var>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct GateCounts {
    pub and: usize,
    pub xor: usize,
    pub ite: usize,
}

/// What `satscope stats --json` prints.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Facts {
    #[serde(flatten)]
    pub counts: ClauseFacts,
    /// Of the variables that occur. The largest one is given by its variables.
    pub components: usize,
    pub largest_component: u32,
    pub communities: usize,
    pub modularity: f64,
    pub gates: GateCounts,
    pub majority_gates: usize,
    pub exactly_one: usize,
}

impl ClauseFacts {
    pub fn of(formula: &Formula) -> Self {
        let mut normaliser = Normaliser::new(formula.used_variables());
        let mut occurrences = vec![0u32; formula.used_variables()];
        let (mut lengths, mut horn) = (BTreeMap::new(), 0);
        for given in formula.clauses() {
            let mut distinct: Vec<Lit>;
            let clause = match normaliser.normalise(given) {
                Some(clause) => clause,
                None => {
                    distinct = given.to_vec();
                    distinct.sort_unstable();
                    distinct.dedup();
                    &distinct
                }
            };
            clause.iter().for_each(|lit| occurrences[lit.var().index()] += 1);
            *lengths.entry(clause.len()).or_insert(0) += 1;
            horn += usize::from(clause.iter().filter(|lit| lit.is_positive()).count() <= 1);
        }
        let share = |count: usize| count as f64 / formula.len().max(1) as f64;
        Self {
            variables: formula.variables(),
            clauses: formula.len(),
            literals: lengths.iter().map(|(length, count)| length * count).sum(),
            occurrences: Occurrences::of(occurrences),
            binary: share(lengths.get(&2).copied().unwrap_or(0)),
            horn: share(horn),
            random: random_length(formula),
            lengths: lengths.into_iter().collect(),
        }
    }
}

impl Occurrences {
    fn of(mut counts: Vec<u32>) -> Self {
        let Some(&most) = counts.iter().max() else { return Self::default() };
        let commonest = counts.iter().position(|&count| count == most).map(Var::from_index);
        counts.retain(|&count| count > 0);
        counts.sort_unstable();
        let (variables, total) = (counts.len(), counts.iter().map(|&n| f64::from(n)).sum::<f64>());
        let (least, median, mean) = (counts[0], counts[variables / 2], total / variables as f64);
        Self { variables, least, median, mean, most, commonest }
    }
}

impl Facts {
    /// `seed` is that of the search for communities.
    pub fn of(formula: &Arc<Formula>, seed: u64) -> Self {
        let gates = recover_gates(Arc::clone(formula));
        let graph = InteractionGraph::new(formula);
        Self::from_parts(formula, &graph, &Communities::find(&graph, seed), &gates)
    }

    pub fn from_parts(
        formula: &Formula,
        graph: &InteractionGraph,
        communities: &Communities,
        gates: &[RecoveredGate],
    ) -> Self {
        let count = |kind| gates.iter().filter(|gate| gate.kind == kind).count();
        Self {
            counts: ClauseFacts::of(formula),
            components: graph.component_sizes().len(),
            largest_component: graph.component_sizes().first().copied().unwrap_or(0),
            communities: communities.sizes.len(),
            modularity: communities.modularity,
            gates: GateCounts {
                and: count(GateKind::And),
                xor: count(GateKind::Xor),
                ite: count(GateKind::IfThenElse),
            },
            majority_gates: count(GateKind::Majority),
            exactly_one: count(GateKind::ExactlyOne),
        }
    }
}
