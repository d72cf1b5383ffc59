use crate::formula::{ClauseId, Lit};
use crate::solvers::search::{SearchEvent, SearchTree, TreePicture};
use crate::step::{Event, EventSummary, History};
use satscope_cdcl::tuned::Technique;
use serde::Serialize;

/// The theory solvers, cheapest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum TheoryLayer {
    Equality,
    Difference,
    Simplex,
    Integer,
}

/// A step of the theory's. `literals` are always those of `clause`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum TheoryEvent {
    /// A clause was added outside the search. Its `rule` is `pair`, `triangle` or `chain` where the
    /// theory makes it valid, and `expansion` where it is Ackermann's or defines a new variable.
    Lemma { clause: ClauseId, literals: Vec<Lit>, rule: &'static str },
    /// Of the atoms of a complete valuation, only `kept` go to the theory.
    Reduce { kept: usize, dropped: usize },
    /// The `given` literals have a solution. `layer` is the deepest that had a part in that, and
    /// `complete` says that no variable is free.
    Consistent { layer: TheoryLayer, given: usize, complete: bool },
    /// The negations of `literals` are all true and have no solution, so `clause` was added.
    Inconsistent { layer: TheoryLayer, clause: ClauseId, literals: Vec<Lit> },
    /// The levels above `level` were undone, since `clause` is false without them.
    Rewind { from: u32, level: u32, clause: ClauseId },
    /// Congruence closure or a shortest path made `literal` true, and added `clause` as its reason.
    Deduce { literal: Lit, level: u32, clause: ClauseId, literals: Vec<Lit> },
    /// The simplex moved `entering` until `leaving` met its `bound`.
    Pivot { leaving: String, entering: String, bound: String },
    /// `unknown` had a fractional `value`, so `bound` is tried: the `second` where its opposite
    /// has failed.
    Branch { unknown: String, value: String, bound: String, second: bool },
    /// `bound` holds at every integer point of the region, and not at the present one.
    Cut { unknown: String, value: String, bound: String },
    /// After so many branches and cuts, Fourier-Motzkin elimination is tried.
    Eliminate { after: u64, constraints: usize },
    /// The solution gave two applications of a function equal arguments and different values, as
    /// it did in all for `pairs`. The search starts again with their clauses.
    Expand { applications: [String; 2], pairs: usize },
    /// A `check-sat` other than the last was answered. They count from 1.
    Answer { check: usize, satisfiable: bool },
    /// The search went back to level 0 for the next `check-sat`, and kept what it had learned.
    /// Where that check is the first of a batch, it starts afresh on the batch's clauses.
    Check { check: usize },
    /// A step that only the tuned search has.
    Technique { step: Technique },
    /// The solution failed its check against the script, which is a bug.
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum SmtEvent {
    Search(SearchEvent),
    Theory(TheoryEvent),
}

impl From<SearchEvent> for SmtEvent {
    fn from(event: SearchEvent) -> Self {
        Self::Search(event)
    }
}

impl From<TheoryEvent> for SmtEvent {
    fn from(event: TheoryEvent) -> Self {
        Self::Theory(event)
    }
}

impl From<Technique> for SmtEvent {
    fn from(step: Technique) -> Self {
        Self::Theory(TheoryEvent::Technique { step })
    }
}

impl Event for SmtEvent {
    fn is_milestone(&self) -> bool {
        matches!(self, Self::Search(event) if event.is_milestone())
    }

    fn clause(&self) -> Option<ClauseId> {
        match *self {
            Self::Search(ref event) => event.clause(),
            Self::Theory(
                TheoryEvent::Lemma { clause, .. }
                | TheoryEvent::Inconsistent { clause, .. }
                | TheoryEvent::Rewind { clause, .. }
                | TheoryEvent::Deduce { clause, .. },
            ) => Some(clause),
            Self::Theory(TheoryEvent::Technique { ref step }) => step.clause(),
            Self::Theory(_) => None,
        }
    }

    fn summary(&self) -> EventSummary {
        match self {
            Self::Search(event) => event.summary(),
            Self::Theory(event) => event.summary(),
        }
    }
}

impl TheoryEvent {
    fn summary(&self) -> EventSummary {
        let of = EventSummary::new;
        match *self {
            Self::Lemma { .. } => of("lemma", None),
            Self::Reduce { .. } => of("reduce", None),
            Self::Consistent { .. } => of("consistent", None),
            Self::Inconsistent { .. } => of("inconsistent", None),
            Self::Rewind { .. } => of("rewind", None),
            Self::Deduce { literal, .. } => of("deduce", Some(literal.var())),
            Self::Pivot { .. } => of("pivot", None),
            Self::Branch { .. } => of("branch", None),
            Self::Cut { .. } => of("cut", None),
            Self::Eliminate { .. } => of("eliminate", None),
            Self::Expand { .. } => of("expand", None),
            Self::Answer { .. } => of("answer", None),
            Self::Check { .. } => of("check", None),
            Self::Technique { .. } => of("technique", None),
            Self::Unknown => of("unknown", None),
        }
    }
}

/// The search's tree, in which a deduction is a propagation and a new start a restart.
#[derive(Clone, Debug)]
pub struct SmtTree(pub(super) SearchTree);

impl History<SmtEvent> for SmtTree {
    type Picture = TreePicture;

    fn record(&mut self, event: &SmtEvent) {
        match event {
            SmtEvent::Search(event) => self.0.record(event),
            &SmtEvent::Theory(TheoryEvent::Deduce { literal, level, clause, .. }) => {
                self.0.record(&SearchEvent::Propagate { literal, level, clause, literals: vec![] });
            }
            SmtEvent::Theory(TheoryEvent::Check { .. } | TheoryEvent::Expand { .. }) => {
                self.0.record(&SearchEvent::Restart { from: 0, conflicts: 0 });
            }
            SmtEvent::Theory(TheoryEvent::Technique { step }) => step.record_in(&mut self.0),
            SmtEvent::Theory(_) => {}
        }
    }

    fn picture(&self) -> TreePicture {
        self.0.picture()
    }

    fn bytes(&self) -> usize {
        self.0.bytes()
    }
}
