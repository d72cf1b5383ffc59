//! What the search for components shows of itself: its steps and its state.

use super::graph::Implication;
use super::{Mark, TwoSat};
use crate::formula::{ClauseId, Lit, Var};
use crate::step::{Event, EventSummary};
use satscope_core::sort;
use serde::Serialize;

const MAX_SHOWN_VARIABLES: usize = 14;
const MAX_SHOWN_ARROWS: usize = 120;

/// `literals` are the first of a group that has `size`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum TwoSatEvent {
    /// The path grows to `literal`, along an arrow or from a new start.
    Visit {
        literal: Lit,
        arrow: Option<Implication>,
    },
    /// An arrow leads back into the path, so all from there on is one group.
    Cycle {
        arrow: Implication,
        literals: Vec<Lit>,
        size: usize,
    },
    /// No arrow leads from the last group to an unfinished literal outside it, so it is a strongly
    /// connected component. It has the `value` true, unless its negations were finished first.
    Component {
        literals: Vec<Lit>,
        size: usize,
        value: bool,
    },
    /// The last group has both literals of `variable`.
    Contradiction {
        variable: Var,
    },
    /// `clause` has more than two literals, so the search gives up.
    TooLong {
        clause: ClauseId,
    },
    Sat,
    /// With `clause`, since that is empty.
    Unsat {
        clause: Option<ClauseId>,
    },
}

impl Event for TwoSatEvent {
    fn is_milestone(&self) -> bool {
        matches!(self, Self::Component { .. } | Self::Contradiction { .. })
    }

    fn clause(&self) -> Option<ClauseId> {
        match *self {
            Self::Visit { arrow, .. } => arrow.map(|arrow| arrow.clause),
            Self::Cycle { arrow, .. } => Some(arrow.clause),
            Self::TooLong { clause } => Some(clause),
            Self::Unsat { clause } => clause,
            _ => None,
        }
    }

    fn summary(&self) -> EventSummary {
        let of = EventSummary::new;
        match *self {
            Self::Visit { literal, .. } => of("visit", Some(literal.var())),
            Self::Cycle { .. } => of("cycle", None),
            Self::Component { .. } => of("component", None),
            Self::Contradiction { variable } => of("contradiction", Some(variable)),
            Self::TooLong { .. } => of("too-long", None),
            Self::Sat => of("sat", None),
            Self::Unsat { .. } => of("unsat", None),
        }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct LiteralNode {
    pub literal: Lit,
    /// For a literal on the path, its group's place there, from 1.
    pub group: Option<usize>,
    /// For a finished one, its component's place in the order that they were finished, from 1.
    pub component: Option<u32>,
    pub value: Option<bool>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct TwoSatState {
    /// Both literals of each variable. Of many variables, those where the search is at work.
    pub nodes: Vec<LiteralNode>,
    pub arrows: Vec<Implication>,
    /// Whether any node or arrow is left out.
    pub partial: bool,
    /// After a contradiction, the start of a cycle through a literal and its negation.
    pub cycle: Vec<Implication>,
}

impl TwoSatState {
    pub(super) fn of(solver: &TwoSat) -> Self {
        let graph = &solver.graph;
        let cycle =
            solver.contradiction.into_iter().flat_map(|var| [var.lit(true), var.lit(false)]);
        let cycle: Vec<_> =
            cycle.flat_map(|lit| graph.path(lit, !lit)).take(MAX_SHOWN_ARROWS).collect();
        let all = Var::all(solver.marks.len() / 2).filter(|var| graph.has(var.lit(true)));
        let recent = cycle.iter().map(|arrow| &arrow.from).chain(solver.visited.iter().rev());
        let (mut shown, mut partial) = (Vec::new(), false);
        for var in recent.map(|lit| lit.var()).chain(all) {
            if !shown.contains(&var) {
                partial = shown.len() == MAX_SHOWN_VARIABLES;
                if partial {
                    break;
                }
                shown.push(var);
            }
        }
        sort::ascending(&mut shown);
        let literals = || shown.iter().flat_map(|var| [var.lit(true), var.lit(false)]);
        let node = |literal: Lit| {
            let (group, component) = match solver.marks[literal.index()] {
                Mark::New => (None, None),
                Mark::Open(place) => (Some(solver.groups.partition_point(|&it| it <= place)), None),
                Mark::Finished(component) => (None, Some(component)),
            };
            LiteralNode { literal, group, component, value: solver.model.value(literal) }
        };
        let arrows = literals().flat_map(|lit| graph.arrows_from(lit));
        let mut arrows = arrows.filter(|arrow| shown.contains(&arrow.to.var())).copied();
        Self {
            nodes: literals().map(node).collect(),
            arrows: arrows.by_ref().take(MAX_SHOWN_ARROWS).collect(),
            partial: partial || arrows.next().is_some(),
            cycle,
        }
    }
}
