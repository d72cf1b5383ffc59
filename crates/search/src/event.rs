use super::{BranchCandidate, ProbeFailure};
use satscope_core::formula::{ClauseId, Lit, Var};
use satscope_core::step::{Action, Event, EventSummary};
use serde::Serialize;

/// A step of a tree search. `literals` are always those of the clause that the step is about.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum SearchEvent {
    /// A guess that opens `level`. `score` is what the branching rule measured, and `saved` says
    /// that the value is the one which the variable last had.
    Decide {
        literal: Lit,
        level: u32,
        rule: &'static str,
        score: f64,
        saved: bool,
    },
    /// `literal` was the only one of `clause` that was not false.
    Propagate {
        literal: Lit,
        level: u32,
        clause: ClauseId,
        literals: Vec<Lit>,
    },
    /// No clause that is still open holds the negation of `literal`.
    Pure {
        literal: Lit,
        level: u32,
    },
    /// Every literal of `clause` is false.
    Conflict {
        level: u32,
        clause: ClauseId,
        literals: Vec<Lit>,
    },
    /// The search undid levels `level` to `from`, and tries `literal`, the other value of the
    /// decision at `level`.
    Backtrack {
        literal: Lit,
        level: u32,
        from: u32,
    },
    /// `clause` stopped watching `from`, which is false, and watches `to`.
    Watch {
        clause: ClauseId,
        from: Lit,
        to: Lit,
    },
    /// The clause being learned was resolved with `clause`, the reason for `variable`.
    /// `open` of the resolvent's literals are of the conflict's level. `fixed` are left out of it
    /// at this step, being false at level 0.
    Resolve {
        variable: Var,
        clause: ClauseId,
        resolvent: Vec<Lit>,
        open: u32,
        fixed: Vec<Lit>,
    },
    /// `removed` left the clause being learned: their values follow from those of the others.
    Minimise {
        removed: Vec<Lit>,
        literals: Vec<Lit>,
    },
    /// The clause was added. It is unit at level `jump`, where it implies `asserts`, the negation
    /// of the first UIP. `lbd` counts its levels.
    Learn {
        clause: ClauseId,
        literals: Vec<Lit>,
        asserts: Lit,
        jump: u32,
        lbd: u32,
    },
    /// The levels above `level` were undone, on account of the learned `clause`.
    Backjump {
        from: u32,
        level: u32,
        clause: ClauseId,
    },
    /// Every decision was undone, `conflicts` conflicts after the last restart.
    Restart {
        from: u32,
        conflicts: u64,
    },
    /// Learned clauses were deleted.
    Forget {
        deleted: u32,
        kept: u32,
    },
    /// Propagation refutes the negation of `literal`, which is therefore made true.
    FailedLiteral {
        literal: Lit,
        level: u32,
        failure: ProbeFailure,
    },
    /// Propagation refutes that all of `literals` are false. They are what is left of `replaces`
    /// without `dropped`, and stand as `clause` until the search leaves this level.
    Pickback {
        clause: ClauseId,
        literals: Vec<Lit>,
        replaces: ClauseId,
        dropped: Lit,
        failure: ProbeFailure,
    },
    /// `entrants` variables were scored by `rule`. The next step decides the best.
    Score {
        rule: &'static str,
        entrants: usize,
        best: BranchCandidate,
    },
    /// A tabu search ran on the open clauses. None was false more often than `clause`, which was
    /// before `count` of the `flips`.
    TabuSearch {
        flips: u64,
        satisfied: bool,
        clause: ClauseId,
        count: u64,
    },
    /// A backtracking heuristic picked `literal` of the learned `clause`, and so its `level`.
    Pick {
        rule: &'static str,
        clause: ClauseId,
        literal: Lit,
        level: u32,
        score: u64,
    },
    /// The levels above `level` were undone, so that the picked one's decision can be toggled.
    /// The learned `clause` is not unit there.
    Retreat {
        from: u32,
        level: u32,
        clause: ClauseId,
    },
    Sat,
    Unsat,
}

impl Event for SearchEvent {
    fn is_milestone(&self) -> bool {
        matches!(self, Self::Conflict { .. })
    }

    fn clause(&self) -> Option<ClauseId> {
        match *self {
            Self::Propagate { clause, .. }
            | Self::Conflict { clause, .. }
            | Self::Watch { clause, .. }
            | Self::Resolve { clause, .. }
            | Self::Pickback { clause, .. }
            | Self::TabuSearch { clause, .. }
            | Self::Pick { clause, .. }
            | Self::Retreat { clause, .. }
            | Self::Learn { clause, .. }
            | Self::Backjump { clause, .. } => Some(clause),
            _ => None,
        }
    }

    fn summary(&self) -> EventSummary {
        let of = EventSummary::new;
        match *self {
            Self::Propagate { literal, clause, .. } => {
                of("propagate", Some(literal.var())).with(Action::Propagate { literal, clause })
            }
            Self::Conflict { level, .. } => of("conflict", None).with(Action::Conflict { level }),
            Self::Backtrack { literal, level, from } => {
                of("backtrack", Some(literal.var())).with(Action::Backtrack { from, level })
            }
            Self::Resolve { variable, .. } => of("resolve", Some(variable)).with(Action::Analyse),
            Self::Minimise { .. } => of("minimise", None).with(Action::Analyse),
            Self::Learn { ref literals, jump, .. } => {
                of("learn", None).with(Action::Learn { literals: literals.clone(), jump })
            }
            Self::Backjump { from, level, .. } => {
                of("backjump", None).with(Action::Backjump { from, level })
            }
            Self::Decide { literal, .. } => of("decide", Some(literal.var())),
            Self::Pure { literal, .. } => of("pure", Some(literal.var())),
            Self::Watch { .. } => of("watch", None),
            Self::Restart { .. } => of("restart", None),
            Self::Forget { .. } => of("forget", None),
            Self::FailedLiteral { literal, .. } => of("failed-literal", Some(literal.var())),
            Self::Pickback { .. } => of("pickback", None),
            Self::Score { .. } => of("score", None),
            Self::TabuSearch { .. } => of("tabu-search", None),
            Self::Pick { literal, .. } => of("pick", Some(literal.var())),
            Self::Retreat { .. } => of("retreat", None),
            Self::Sat => of("sat", None),
            Self::Unsat => of("unsat", None),
        }
    }
}
