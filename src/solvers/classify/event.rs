//! What a classification shows of itself: its steps, its state and its result.

use super::tree::DecisionNode;
use crate::formula::ClauseId;
use crate::step::{Event, EventSummary};
use satscope_problems::algebra::{GeneratingSystem, Structure, Table, Theorem};
use serde::Serialize;

/// `node` is a place in the decision tree.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum ClassifyEvent {
    /// A node that had no table gets its representative.
    Model {
        node: usize,
        table: Table,
        conflicts: u64,
    },
    Empty {
        node: usize,
        conflicts: u64,
    },
    Generate {
        node: usize,
        system: GeneratingSystem,
    },
    Prove {
        node: usize,
        theorem: Theorem,
        conflicts: u64,
    },
    /// The table has the node's properties, and is not isomorphic to its representative.
    Counterexample {
        node: usize,
        theorem: Theorem,
        table: Table,
        conflicts: u64,
    },
    /// The new nodes are `yes` and `no`. `enumerated` is false for a property from generators.
    Split {
        node: usize,
        property: String,
        enumerated: bool,
        yes: usize,
        no: usize,
    },
    /// The `classes`th to be proved.
    Class {
        node: usize,
        classes: usize,
    },
    Done {
        classes: usize,
    },
    Stop {
        reason: &'static str,
    },
}

impl Event for ClassifyEvent {
    fn is_milestone(&self) -> bool {
        matches!(self, Self::Class { .. })
    }

    fn clause(&self) -> Option<ClauseId> {
        None
    }

    fn summary(&self) -> EventSummary {
        match *self {
            Self::Model { .. } => EventSummary::new("model", None),
            Self::Empty { .. } => EventSummary::new("empty", None),
            Self::Generate { .. } => EventSummary::new("generate", None),
            Self::Prove { .. } => EventSummary::new("prove", None),
            Self::Counterexample { .. } => EventSummary::new("counterexample", None),
            Self::Split { .. } => EventSummary::new("split", None),
            Self::Class { .. } => EventSummary::new("class", None),
            Self::Done { .. } => EventSummary::new("done", None),
            Self::Stop { .. } => EventSummary::new("stop", None),
        }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ClassifyState {
    pub structure: Structure,
    pub order: usize,
    /// The root's problem as text. A node's adds a line for each answer on its path.
    pub question: String,
    /// Parents first. In a large tree, some branching nodes come without their children.
    pub nodes: Vec<DecisionNode>,
    /// The node of the last step.
    pub current: usize,
    /// The generating system of its representative, once that is known.
    pub system: Option<GeneratingSystem>,
    /// Its second table, once there is one.
    pub rival: Option<Table>,
}

/// An isomorphism class in a result.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct AlgebraClass {
    pub table: Table,
    /// The answers on its path.
    pub properties: Vec<String>,
    /// Whether every table with those properties has been proved isomorphic to this one.
    pub proved: bool,
    /// The problems whose refutation proves that, as text that satscope reads.
    pub proofs: Vec<String>,
}
