//! The decision tree. A node stands for the tables that have the properties on its path.

use satscope_problems::algebra::{Claim, Problem, Property, Table, Theorem};
use serde::Serialize;
use std::sync::Arc;

/// A picture opens this many branching nodes at most, besides those above the current one.
const DRAWN_SPLITS: usize = 125;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum DecisionStatus {
    Open,
    Branch,
    /// All its tables are isomorphic.
    Class,
    /// It has no table.
    Empty,
}

/// A proof problem that CDCL has settled.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Attempt {
    pub theorem: Theorem,
    /// Otherwise it found a counterexample.
    pub proved: bool,
    pub variables: usize,
    pub clauses: usize,
    pub conflicts: u64,
    /// The line that the problem adds to the node's properties.
    pub claim: String,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct DecisionNode {
    /// Its place in the whole tree, where the root is 0.
    pub id: usize,
    pub parent: Option<usize>,
    /// Whether its tables have the parent's `property`.
    pub holds: bool,
    pub status: DecisionStatus,
    /// What a branching node asks.
    pub property: Option<String>,
    /// Its representative.
    pub table: Option<Table>,
    pub attempts: Vec<Attempt>,
    /// The classes that have been proved at it or below it.
    pub classes: usize,
    /// What it adds to its parent's properties.
    #[serde(skip)]
    pub condition: Option<Arc<Property>>,
}

/// Nodes are shared between checkpoints until they change.
#[derive(Clone)]
pub struct Tree(Vec<Arc<DecisionNode>>);

impl Tree {
    pub fn new() -> Self {
        let mut tree = Self(Vec::new());
        tree.add(None, true, None, None);
        tree
    }

    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = &DecisionNode> + ExactSizeIterator {
        self.0.iter().map(|node| &**node)
    }

    pub fn node(&self, id: usize) -> &DecisionNode {
        &self.0[id]
    }

    pub fn node_mut(&mut self, id: usize) -> &mut DecisionNode {
        Arc::make_mut(&mut self.0[id])
    }

    pub fn add(
        &mut self,
        parent: Option<usize>,
        holds: bool,
        condition: Option<Arc<Property>>,
        table: Option<Table>,
    ) -> usize {
        let (id, status, property, attempts) = (self.0.len(), DecisionStatus::Open, None, vec![]);
        let node = DecisionNode {
            id,
            parent,
            holds,
            status,
            property,
            table,
            attempts,
            classes: 0,
            condition,
        };
        self.0.push(Arc::new(node));
        id
    }

    /// From a node up to the root.
    pub fn path(&self, id: usize) -> impl Iterator<Item = &DecisionNode> {
        std::iter::successors(Some(self.node(id)), |node| Some(self.node(node.parent?)))
    }

    /// The properties on the way down to a node.
    pub fn conditions(&self, id: usize) -> Vec<Arc<Property>> {
        let mut conditions: Vec<_> = self.path(id).filter_map(|n| n.condition.clone()).collect();
        conditions.reverse();
        conditions
    }

    /// The search for a counterexample to a theorem about a node of the classification of `root`.
    pub fn problem(&self, root: &Problem, id: usize, theorem: Theorem) -> Problem {
        let mut problem = Problem { classifies: false, ..root.clone() };
        problem.properties.extend(self.conditions(id));
        let table = self.node(id).table.clone().filter(|_| theorem != Theorem::DeadEnd);
        problem.claims.extend(table.map(|table| Claim { theorem, table }));
        problem
    }

    pub fn prove_class(&mut self, id: usize) {
        self.node_mut(id).status = DecisionStatus::Class;
        for id in self.path(id).map(|node| node.id).collect::<Vec<_>>() {
            self.node_mut(id).classes += 1;
        }
    }

    /// The nodes to draw, parents first. Of a large tree, the path to `current` and the latest
    /// branches; any other branching node comes without its children.
    pub fn picture(&self, current: usize) -> Vec<DecisionNode> {
        let (mut opened, mut count) = (vec![false; self.0.len()], 0);
        for id in [current].into_iter().chain((0..self.0.len()).rev()) {
            for node in self.path(id).filter(|node| node.status == DecisionStatus::Branch) {
                count += usize::from(!std::mem::replace(&mut opened[node.id], true));
            }
            if count >= DRAWN_SPLITS {
                break;
            }
        }
        self.nodes().filter(|node| node.parent.is_none_or(|id| opened[id])).cloned().collect()
    }
}
