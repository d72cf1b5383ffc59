//! The steps that the tuned search has beyond those of plain CDCL.

use crate::kernel::{ClauseRef, Kernel};
use satscope_core::formula::{ClauseId, Lit, Var};
use satscope_core::step::EventSummary;
use satscope_search::SearchTree;
use serde::Serialize;

/// An event lists so many clauses or variables at most, and gives the count of all.
pub const MAX_LISTED: usize = 12;

/// A clause with its literals, as an event shows it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Quoted {
    pub clause: ClauseId,
    pub literals: Vec<Lit>,
}

/// What a technique has proved about variables, and added as unit and binary clauses.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Equalities {
    /// How many variables equal another literal, and the first of them.
    pub equal: usize,
    pub pairs: Vec<(Var, Lit)>,
    /// How many have one value in every model, and the first of those values.
    pub fixed: usize,
    pub units: Vec<Lit>,
    /// Whether it went on to prove some literal equal to its negation.
    pub contradictory: bool,
}

/// A step that plain CDCL does not have. A clause that is shortened keeps its number, and
/// `literals` are then those that it has left.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Technique {
    /// A restart that keeps the levels up to `level`, since it would only decide them again.
    Rewind { from: u32, level: u32 },
    /// The search changed to the stable mode, or to the focused one.
    Mode { stable: bool },
    /// The saved phases were replaced: by the `best` trail, the `original` or `inverted` value,
    /// or a `walk` of `flips` that left `false_clauses`.
    Rephase { source: &'static str, flips: u64, false_clauses: usize },
    /// The `satisfied` clauses of level 0 were removed, and its false literals from `shortened`.
    Clean { satisfied: usize, shortened: usize },
    /// `clause` was removed, since it has every literal of `by`.
    Subsume { clause: ClauseId, literals: Vec<Lit>, by: Quoted },
    /// `clause` gave way to its resolvent with `by`, which is itself without `dropped`.
    Strengthen { clause: ClauseId, literals: Vec<Lit>, dropped: Lit, by: Quoted },
    /// The `removed` clauses of `variable` gave way to `added` resolvents, of which the
    /// first are quoted.
    /// Where some of them define it as a `gate`, only resolvents with those are needed.
    Eliminate {
        variable: Var,
        removed: usize,
        added: usize,
        parents: Vec<Quoted>,
        resolvents: Vec<Quoted>,
        gate: Option<&'static str>,
    },
    /// `clause` was removed, since its resolvents on `literal` with all `count` clauses that have
    /// the negation, of which the first are quoted, are tautologies.
    Block {
        clause: ClauseId,
        literals: Vec<Lit>,
        literal: Lit,
        count: usize,
        partners: Vec<Quoted>,
    },
    /// Learned clauses with an eliminated variable were deleted.
    Purge { deleted: usize },
    /// Propagation refutes the negation of `literal`, which was added as the unit `clause`.
    Probe { literal: Lit, clause: ClauseId },
    /// Cycles of binary clauses make `count` variables equal to lower ones, which replaced them.
    Substitute { count: usize, pairs: Vec<(Var, Lit)> },
    /// Propagation refutes that all of `literals` are false, so `clause` lost `dropped`.
    Vivify { clause: ClauseId, literals: Vec<Lit>, dropped: Vec<Lit> },
    /// The `count` variables that were eliminated or replaced got their values, the last first.
    /// Blocked clauses that were false were mended on the way.
    Reconstruct { count: usize, literals: Vec<Lit> },
    /// In a portfolio, another `member` had a turn of so many `steps`, with this `result`:
    /// `sat`, `unsat`, `gave-up` or `undecided`.
    Turn { member: &'static str, steps: u64, result: &'static str },
    /// A portfolio left its plain CDCL after so many `conflicts`, and starts afresh.
    Escalate { conflicts: u64 },
    /// After so many `conflicts` on a small formula, the search starts afresh from the clauses that
    /// it was given, and now looks for their structure too.
    Reload { conflicts: u64 },
    /// Trying `value` first for each variable, `forward` or from the last, gave a model. That is
    /// now the saved phases.
    Lucky { forward: bool, value: bool },
    /// Among so many `gates`, some have the same function of equal inputs.
    Congruence { gates: usize, found: Equalities },
    /// A small solver examined `swept` neighbourhoods, each the clauses around one variable.
    Sweep { swept: usize, found: Equalities },
    /// Of so many parity `equations`, `contradictory` add up to 0 = 1, and the empty clause was
    /// added. Where that is 0, a solution of them all is now the saved phases.
    Parity { equations: usize, contradictory: usize },
    /// `count` clauses, of which the first are quoted, each need a true literal. Their literals fall
    /// into one group fewer, each with at most one true. The empty clause was added.
    Count { count: usize, clauses: Vec<Quoted> },
    /// In a portfolio, a member used so many `symmetries` to add `count` clauses to its own copy
    /// of the formula, of which these are the first.
    Symmetry { symmetries: usize, count: usize, clauses: Vec<Vec<Lit>> },
    /// In a race, `count` clauses that other lanes had learned were added, first these.
    Import { count: usize, clauses: Vec<Quoted> },
}

impl Technique {
    /// The clause that this step is about.
    pub fn clause(&self) -> Option<ClauseId> {
        use Technique::*;
        match *self {
            Subsume { ref by, .. } => Some(by.clause),
            Eliminate { ref resolvents, .. } => Some(resolvents.first()?.clause),
            Strengthen { clause, .. } | Vivify { clause, .. } | Probe { clause, .. } => {
                Some(clause)
            }
            _ => None,
        }
    }

    pub fn summary(&self) -> EventSummary {
        let of = EventSummary::new;
        match *self {
            Self::Rewind { .. } => of("rewind", None),
            Self::Mode { .. } => of("mode", None),
            Self::Rephase { .. } => of("rephase", None),
            Self::Clean { .. } => of("clean", None),
            Self::Subsume { .. } => of("subsume", None),
            Self::Strengthen { .. } => of("strengthen", None),
            Self::Eliminate { variable, .. } => of("eliminate", Some(variable)),
            Self::Block { literal, .. } => of("block", Some(literal.var())),
            Self::Purge { .. } => of("purge", None),
            Self::Probe { literal, .. } => of("probe", Some(literal.var())),
            Self::Substitute { .. } => of("substitute", None),
            Self::Vivify { .. } => of("vivify", None),
            Self::Reconstruct { .. } => of("reconstruct", None),
            Self::Turn { .. } => of("turn", None),
            Self::Escalate { .. } => of("escalate", None),
            Self::Reload { .. } => of("reload", None),
            Self::Lucky { .. } => of("lucky", None),
            Self::Congruence { .. } => of("congruence", None),
            Self::Sweep { .. } => of("sweep", None),
            Self::Parity { .. } => of("parity", None),
            Self::Count { .. } => of("count", None),
            Self::Symmetry { .. } => of("symmetry", None),
            Self::Import { .. } => of("import", None),
        }
    }

    /// Adds this step to a picture of the search.
    pub fn record_in(&self, tree: &mut SearchTree) {
        match *self {
            Self::Rewind { level, .. } => tree.rewind(level),
            Self::Escalate { .. } | Self::Reload { .. } => *tree = SearchTree::default(),
            _ => {}
        }
    }
}

impl Quoted {
    pub(crate) fn of(kernel: &Kernel, clause: ClauseRef) -> Self {
        Self { clause: kernel.arena().id(clause), literals: kernel.shown(clause) }
    }
}
