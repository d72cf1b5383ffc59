//! The steps of BM, BE and ZRes.

use satscope_core::formula::{ClauseId, Lit, Var};
use satscope_core::step::{Event, EventSummary};
use serde::Serialize;

/// A cluster or bucket is named by the variable of its rank. `nodes` is the size of the result
/// without its terminals, and `before` that of the diagram which it replaces. Counts of clauses
/// are exact up to 2⁵³.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum SymbolicEvent {
    /// `rule` is the heuristic that ranked the variables, or `own`.
    Order {
        rule: &'static str,
        variables: usize,
        width: usize,
    },
    /// A clause is conjoined to the BDD of its cluster or bucket.
    Conjoin {
        clause: ClauseId,
        variable: Var,
        before: usize,
        nodes: usize,
    },
    /// The BDD that `from` gave is conjoined to the bucket `to`, or else to the product.
    Join {
        from: Var,
        to: Option<Var>,
        operand: usize,
        before: usize,
        nodes: usize,
    },
    Quantify {
        variable: Var,
        before: usize,
        nodes: usize,
    },
    /// A bucket's BDD goes to wait in the bucket `to`, or else for the product.
    Pass {
        from: Var,
        to: Option<Var>,
        nodes: usize,
    },
    /// In decimal. A very long count is cut short, as in `1.2345e678`.
    Count {
        models: String,
    },
    /// The formula has become a ZDD.
    Load {
        clauses: f64,
        nodes: usize,
    },
    /// The clauses are parted by how they hold a variable. `unit` is why it was picked, if it was.
    Split {
        variable: Var,
        unit: Option<Lit>,
        positive: f64,
        negative: f64,
        rest: f64,
    },
    Resolve {
        variable: Var,
        resolvents: f64,
        nodes: usize,
    },
    /// The resolvents join the rest, and `dropped` of them all are subsumed or repeated.
    Merge {
        variable: Var,
        dropped: f64,
        clauses: f64,
        nodes: usize,
    },
    /// A variable of the model gets its value. It is `forced` where the other would not do.
    Choose {
        literal: Lit,
        forced: bool,
    },
    Sat,
    /// `clause` is an empty clause of the input, where that is the cause.
    Unsat {
        clause: Option<ClauseId>,
    },
    /// The live nodes have all but filled the `budget`.
    GiveUp {
        budget: usize,
    },
}

impl SymbolicEvent {
    /// The variable that is being eliminated, or given a value.
    pub(super) fn variable(&self) -> Option<Var> {
        match *self {
            Self::Quantify { variable, .. }
            | Self::Split { variable, .. }
            | Self::Resolve { variable, .. }
            | Self::Merge { variable, .. } => Some(variable),
            Self::Choose { literal, .. } => Some(literal.var()),
            _ => None,
        }
    }
}

impl Event for SymbolicEvent {
    fn is_milestone(&self) -> bool {
        matches!(self, Self::Quantify { .. } | Self::Merge { .. } | Self::Count { .. })
    }

    fn clause(&self) -> Option<ClauseId> {
        match *self {
            Self::Conjoin { clause, .. } => Some(clause),
            Self::Unsat { clause } => clause,
            _ => None,
        }
    }

    fn summary(&self) -> EventSummary {
        match *self {
            Self::Order { .. } => EventSummary::new("order", None),
            Self::Conjoin { variable, .. } => EventSummary::new("conjoin", Some(variable)),
            Self::Join { .. } => EventSummary::new("join", None),
            Self::Quantify { variable, .. } => EventSummary::new("quantify", Some(variable)),
            Self::Pass { .. } => EventSummary::new("pass", None),
            Self::Count { .. } => EventSummary::new("count", None),
            Self::Load { .. } => EventSummary::new("load", None),
            Self::Split { variable, .. } => EventSummary::new("split", Some(variable)),
            Self::Resolve { variable, .. } => EventSummary::new("resolve", Some(variable)),
            Self::Merge { variable, .. } => EventSummary::new("merge", Some(variable)),
            Self::Choose { literal, .. } => EventSummary::new("choose", Some(literal.var())),
            Self::Sat => EventSummary::new("sat", None),
            Self::Unsat { .. } => EventSummary::new("unsat", None),
            Self::GiveUp { .. } => EventSummary::new("give-up", None),
        }
    }
}
