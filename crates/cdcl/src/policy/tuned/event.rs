use crate::technique::Technique;
use satscope_core::formula::{ClauseId, Lit};
use satscope_core::step::ProfileLog;
use satscope_core::step::{Event, EventSummary, Flow, History, Pick, ProofStep, Refusal, Sink};
use satscope_search::{SearchEvent, SearchTree, TreePicture};
use serde::Serialize;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum TunedEvent {
    Search(SearchEvent),
    Technique(Technique),
}

impl TunedEvent {
    /// Adds what this step has simplified or found to a profile.
    pub fn tell_achievements(&self, log: &mut ProfileLog) {
        use Technique::*;
        let technique = match self {
            Self::Technique(technique) => technique,
            &Self::Search(SearchEvent::Forget { deleted, .. }) => {
                return log.achieve("forgotten", deleted as usize);
            }
            Self::Search(_) => return,
        };
        match *technique {
            Rephase { .. } => log.achieve("rephased", 1),
            Clean { satisfied, shortened } => {
                log.achieve("satisfied", satisfied);
                log.achieve("shortened", shortened);
            }
            Subsume { .. } => log.achieve("subsumed", 1),
            Strengthen { .. } | Vivify { .. } => log.achieve("shortened", 1),
            Eliminate { .. } => log.achieve("eliminated", 1),
            Block { .. } => log.achieve("blocked", 1),
            Probe { .. } => log.achieve("fixed", 1),
            Substitute { count, .. } => log.achieve("substituted", count),
            Congruence { ref found, .. } | Sweep { ref found, .. } => {
                log.achieve("equal", found.equal);
                log.achieve("fixed", found.fixed);
                log.achieve("refuted", found.contradictory.into());
            }
            Lucky { .. } => log.achieve("solved", 1),
            Parity { equations, contradictory } => {
                log.achieve("equations", equations);
                log.achieve("refuted", contradictory.min(1));
            }
            Count { .. } => log.achieve("refuted", 1),
            Symmetry { symmetries, .. } => log.achieve("symmetries", symmetries),
            Import { count, .. } => log.achieve("imported", count),
            Rewind { .. } | Mode { .. } | Purge { .. } | Reconstruct { .. } => {}
            Turn { .. } | Escalate { .. } | Reload { .. } => {}
        }
    }

    /// The same event, as one of a solver that has these and perhaps more.
    pub(super) fn widen<E: From<SearchEvent> + From<Technique>>(self) -> E {
        match self {
            Self::Search(event) => event.into(),
            Self::Technique(event) => event.into(),
        }
    }
}

impl From<SearchEvent> for TunedEvent {
    #[inline]
    fn from(event: SearchEvent) -> Self {
        Self::Search(event)
    }
}

impl From<Technique> for TunedEvent {
    #[inline]
    fn from(event: Technique) -> Self {
        Self::Technique(event)
    }
}

impl Event for TunedEvent {
    fn is_milestone(&self) -> bool {
        matches!(self, Self::Search(event) if event.is_milestone())
    }

    fn clause(&self) -> Option<ClauseId> {
        match self {
            Self::Search(event) => event.clause(),
            Self::Technique(event) => event.clause(),
        }
    }

    fn summary(&self) -> EventSummary {
        match self {
            Self::Search(event) => event.summary(),
            Self::Technique(event) => event.summary(),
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
            TunedEvent::Technique(ref event) => event.record_in(&mut self.tree),
        }
    }

    fn picture(&self) -> TreePicture {
        self.tree.picture()
    }

    fn bytes(&self) -> usize {
        self.tree.bytes()
    }
}

/// Makes a sink of [`TunedEvent`]s one of [`SearchEvent`]s.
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

    #[inline(always)]
    fn profile(&mut self) -> Option<&mut ProfileLog> {
        self.0.profile()
    }
}
