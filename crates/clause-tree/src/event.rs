use satscope_core::formula::{ClauseId, Lit};
use satscope_core::step::{Action, Event, EventSummary};
use serde::Serialize;

/// An event names this many of the clauses that it concerns, at most.
const MAX_NAMED: usize = 32;

/// Which open clause becomes the next node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum ClauseRule {
    /// The fewest free literals, then the lowest number.
    Shortest,
    /// The greatest hardness, then as `Shortest`.
    Hardest,
    /// Only in an event: the user chose the clause.
    User,
}

/// How many clauses a step concerns, and the first of them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct SomeClauses {
    pub count: usize,
    pub first: Vec<ClauseId>,
}

impl SomeClauses {
    pub fn of(clauses: &[ClauseId]) -> Self {
        Self { count: clauses.len(), first: clauses.iter().copied().take(MAX_NAMED).collect() }
    }
}

/// A step of a search on a clause-based tree. `size` counts the clauses that the tree sees after
/// the step: for ACS, the core.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum ClauseTreeEvent {
    /// `clause` became the node at `level`, with a branch for each of `free`, and `literal` is the
    /// first. `hardness` is what the clause had when it was chosen.
    Branch {
        literal: Lit,
        level: u32,
        clause: ClauseId,
        free: Vec<Lit>,
        rule: ClauseRule,
        hardness: f64,
    },
    /// `literal` was the only one of `clause` that was not false.
    Propagate {
        literal: Lit,
        level: u32,
        clause: ClauseId,
        literals: Vec<Lit>,
    },
    /// Every literal of `clause` is false. It is charged a failure, and so is `blamed`, the clause
    /// that the last value was meant to satisfy.
    Conflict {
        level: u32,
        clause: ClauseId,
        literals: Vec<Lit>,
        blamed: Option<ClauseId>,
        /// The timeline of ACS marks the changes of the core instead.
        #[serde(skip)]
        milestone: bool,
    },
    /// Levels `level` to `from` were undone for the next branch of `clause`: the first `tried` of
    /// `free` are false, and the next, `literal`, is true.
    Backtrack {
        literal: Lit,
        level: u32,
        from: u32,
        clause: ClauseId,
        free: Vec<Lit>,
        tried: usize,
    },
    /// The first phase ended after `branches`, and the hardest clauses became the core. `refuted`
    /// says that it had already found the formula unsatisfiable.
    Base {
        branches: u64,
        refuted: bool,
        added: SomeClauses,
        size: usize,
    },
    /// The core is satisfied. Of the clauses outside it, `falsified` are false and `open` are
    /// neither true nor false.
    CoreSat {
        falsified: SomeClauses,
        open: usize,
    },
    /// The core took in `added`, of which the first `falsified` were false. Unless it is
    /// `rebuilt`, the assignment stays.
    Expand {
        added: SomeClauses,
        falsified: usize,
        rebuilt: bool,
        size: usize,
    },
    /// The core was not decided within its `branches`.
    CoreStuck {
        branches: u64,
    },
    /// The easiest clauses left the core, and the assignment is rebuilt within `budget` branches.
    Contract {
        removed: SomeClauses,
        budget: u64,
        size: usize,
    },
    /// After `rebuilds`, the core only grows, branches have no limit, and the assignment stays.
    Intensify {
        rebuilds: u64,
    },
    Sat,
    Unsat {
        size: usize,
    },
}

impl Event for ClauseTreeEvent {
    fn is_milestone(&self) -> bool {
        match *self {
            Self::Conflict { milestone, .. } => milestone,
            Self::Base { .. } | Self::Expand { .. } | Self::Contract { .. } => true,
            Self::Intensify { .. } => true,
            _ => false,
        }
    }

    fn clause(&self) -> Option<ClauseId> {
        match *self {
            Self::Branch { clause, .. }
            | Self::Propagate { clause, .. }
            | Self::Conflict { clause, .. }
            | Self::Backtrack { clause, .. } => Some(clause),
            _ => None,
        }
    }

    fn summary(&self) -> EventSummary {
        match *self {
            Self::Branch { literal, .. } => EventSummary::new("branch", Some(literal.var())),
            Self::Propagate { literal, clause, .. } => {
                EventSummary::new("propagate", Some(literal.var()))
                    .with(Action::Propagate { literal, clause })
            }
            Self::Conflict { level, .. } => {
                EventSummary::new("conflict", None).with(Action::Conflict { level })
            }
            Self::Backtrack { literal, from, level, .. } => {
                EventSummary::new("backtrack", Some(literal.var()))
                    .with(Action::Backtrack { from, level })
            }
            Self::Base { .. } => EventSummary::new("base", None),
            Self::CoreSat { .. } => EventSummary::new("core-sat", None),
            Self::Expand { .. } => EventSummary::new("expand", None),
            Self::CoreStuck { .. } => EventSummary::new("core-stuck", None),
            Self::Contract { .. } => EventSummary::new("contract", None),
            Self::Intensify { .. } => EventSummary::new("intensify", None),
            Self::Sat => EventSummary::new("sat", None),
            Self::Unsat { .. } => EventSummary::new("unsat", None),
        }
    }
}
