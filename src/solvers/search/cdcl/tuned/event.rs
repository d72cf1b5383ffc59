use crate::formula::{ClauseId, Lit, Var};
use crate::solvers::search::{Leaf, SearchEvent, SearchTree, TreePicture};
use crate::step::{Event, Flow, History, Pick, ProofStep, Refusal, Sink};
use serde::Serialize;
use tsify::Tsify;

/// An event lists so many clauses or variables at most, and gives the count of all.
pub const MAX_LISTED: usize = 12;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(untagged)]
pub enum TunedEvent {
    Search(SearchEvent),
    Technique(Technique),
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Quoted {
    pub clause: ClauseId,
    pub literals: Vec<Lit>,
}

/// A step that plain CDCL does not have. A clause that is shortened keeps its number, and
/// `literals` are then those that it has left.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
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
    /// Learned clauses with an eliminated variable were deleted.
    Purge { deleted: usize },
    /// Propagation refutes the negation of `literal`, which was added as the unit `clause`.
    Probe { literal: Lit, clause: ClauseId },
    /// Cycles of binary clauses make `count` variables equal to lower ones, which replaced them.
    Substitute { count: usize, pairs: Vec<(Var, Lit)> },
    /// Propagation refutes that all of `literals` are false, so `clause` lost `dropped`.
    Vivify { clause: ClauseId, literals: Vec<Lit>, dropped: Vec<Lit> },
    /// The `count` variables that were eliminated or replaced got their values, the last first.
    Reconstruct { count: usize, literals: Vec<Lit> },
    /// In a portfolio, another `member` had a turn of so many `steps`, with this `result`:
    /// `sat`, `unsat`, `gave-up` or `undecided`.
    Turn { member: &'static str, steps: u64, result: &'static str },
    /// A portfolio left its plain CDCL after so many `conflicts`, and starts afresh.
    Escalate { conflicts: u64 },
}

impl Event for TunedEvent {
    fn is_milestone(&self) -> bool {
        matches!(self, Self::Search(event) if event.is_milestone())
    }

    fn clause(&self) -> Option<ClauseId> {
        use Technique::*;
        match *self {
            Self::Search(ref event) => event.clause(),
            Self::Technique(Subsume { ref by, .. }) => Some(by.clause),
            Self::Technique(Eliminate { ref resolvents, .. }) => Some(resolvents.first()?.clause),
            Self::Technique(Strengthen { clause, .. } | Vivify { clause, .. }) => Some(clause),
            Self::Technique(Probe { clause, .. }) => Some(clause),
            Self::Technique(_) => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct TunedTree {
    tree: SearchTree,
    /// Whether another member of a portfolio has the answer, which is then no leaf of this tree.
    overtaken: bool,
}

impl TunedTree {
    pub fn new(tree: SearchTree) -> Self {
        Self { tree, overtaken: false }
    }

    pub fn overtaken(self) -> Self {
        Self { overtaken: true, ..self }
    }
}

impl History<TunedEvent> for TunedTree {
    type Picture = TreePicture;

    fn record(&mut self, event: &TunedEvent) {
        match *event {
            _ if self.overtaken => {}
            TunedEvent::Technique(Technique::Turn { result: "sat" | "unsat", .. }) => {
                self.overtaken = true
            }
            TunedEvent::Search(ref event) => self.tree.record(event),
            TunedEvent::Technique(Technique::Rewind { level, .. }) => {
                self.tree.current().leaf = Some(Leaf::Restart);
                self.tree.climb_to(level);
            }
            TunedEvent::Technique(Technique::Escalate { .. }) => self.tree = SearchTree::default(),
            TunedEvent::Technique(_) => {}
        }
    }

    fn picture(&self) -> TreePicture {
        self.tree.picture()
    }

    fn bytes(&self) -> usize {
        self.tree.bytes()
    }
}

/// Passes the engine's events on as ours.
pub struct Lift<'a, S>(pub &'a mut S);

impl<S: Sink<TunedEvent>> Sink<SearchEvent> for Lift<'_, S> {
    #[inline(always)]
    fn emit(&mut self, event: impl FnOnce() -> SearchEvent) -> Flow {
        self.0.emit(|| TunedEvent::Search(event()))
    }

    #[inline(always)]
    fn spend(&mut self, effort: usize) {
        self.0.spend(effort);
    }

    #[inline(always)]
    fn work(&mut self, effort: usize) -> Flow {
        self.0.work(effort)
    }

    fn wants_proof(&self) -> bool {
        self.0.wants_proof()
    }

    fn prove(&mut self, step: ProofStep, clause: &[Lit]) {
        self.0.prove(step, clause);
    }

    #[inline(always)]
    fn chosen<T>(&mut self, legal: impl FnOnce(Pick) -> Result<T, Refusal>) -> Option<T> {
        self.0.chosen(legal)
    }
}
