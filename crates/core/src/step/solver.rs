use super::{ClausePage, EventSummary, Flow, Focus, Json, PickKind, Prospect, Sink, Stats};
use super::{Remaining, VarStatus};
use crate::formula::{Assignment, ClauseId, Formula, Lit, Var};
use serde::Serialize;
use std::collections::BTreeMap;

/// The reason for "unknown" where a solver's model failed its check, which is a bug.
pub const FAULTY_MODEL: &str = "faulty-model";

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A variable that the assignment leaves out is false.
    Sat(Assignment),
    Unsat,
    /// The algorithm gave up at the limit that is named.
    Unknown(&'static str),
}

pub type Findings = BTreeMap<&'static str, Json>;

/// One step: a thing that a teacher would say aloud. In JSON it has a `kind`.
pub trait Event: Clone + Serialize + Send {
    /// Whether the timeline marks this step, as it does a conflict.
    fn is_milestone(&self) -> bool;

    /// The clause that this step is about, which a clause list scrolls to.
    fn clause(&self) -> Option<ClauseId>;

    /// Without one, no breakpoint on a kind of event is met, and no question is asked.
    fn summary(&self) -> EventSummary {
        EventSummary::default()
    }
}

/// What the pictures need of the past, folded from events into bounded memory.
pub trait History<E>: Clone + Send {
    type Picture: Serialize;

    fn record(&mut self, event: &E);

    /// A summary small enough to draw.
    fn picture(&self) -> Self::Picture;

    /// Roughly what a clone takes.
    fn bytes(&self) -> usize;
}

/// For a solver whose state has all that its pictures need.
#[derive(Clone)]
pub struct NoHistory;

impl<E> History<E> for NoHistory {
    type Picture = ();

    fn record(&mut self, _: &E) {}

    fn picture(&self) {}

    fn bytes(&self) -> usize {
        0
    }
}

/// An algorithm as a state machine. A clone is a checkpoint, so share what never changes.
///
/// Where a solver pauses must not affect what it does next, and neither may the platform: no
/// clock, no hash order, no `powf`, and no randomness but [`Random`](super::Random).
pub trait Solver: Clone + Send + 'static {
    type Event: Event;
    type State: Serialize;
    type History: History<Self::Event>;

    /// Whether full speed deserves a compiled copy of its own, at a cost in wasm size.
    const HOT: bool = false;

    /// What the user may pick at a decision, in a solver that asks [`Sink::chosen`].
    const PICKS: Option<PickKind> = None;

    /// Works on until the sink pauses it or the outcome is known. The outcome is set just before
    /// the last event, and after that this does nothing.
    fn advance(&mut self, sink: &mut impl Sink<Self::Event>) -> Flow;

    fn outcome(&self) -> Option<&Outcome>;

    fn stats(&self) -> Stats;

    /// What the pictures need of the present. Its size is bounded, whatever the formula's.
    fn state(&self) -> Self::State;

    /// The rows of the clause list that `focus` asks for. `current` is the last event's clause.
    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage;

    /// The value that a literal of any variable has now, in a solver that keeps an assignment.
    fn value(&self, _lit: Lit) -> Option<bool> {
        None
    }

    /// The level at which a variable got its value, in a solver that learns clauses.
    fn level(&self, _var: Var) -> Option<u32> {
        None
    }

    /// In a local search whose next step is a flip, whether it could be that of `var`.
    fn prospect(&self, _var: Var) -> Option<Prospect> {
        None
    }

    /// Whether a variable is still in play. Any variable may be asked about.
    fn status(&self, _var: Var) -> VarStatus {
        VarStatus::Open
    }

    /// In a solver that simplifies the formula. It takes constant time.
    fn remaining(&self) -> Option<Remaining> {
        None
    }

    /// In a MaxSAT solver, the cheapest solution so far, with the cost that the solver claims for it.
    fn best_solution(&self) -> Option<(&Assignment, u64)> {
        None
    }

    /// In a local search, the clauses that are false now.
    fn false_clauses(&self) -> &[ClauseId] {
        &[]
    }

    /// A history that starts at the present moment.
    fn history(&self) -> Self::History;

    /// Roughly what a clone takes.
    fn bytes(&self) -> usize;

    /// What the result says besides the verdict, such as a core, under keys of its JSON.
    fn findings(&self) -> Findings {
        Findings::new()
    }

    /// Says whether "unsatisfiable" has to come with a whole proof. The search may depend on this,
    /// and never on what a sink wants.
    fn expect_proof(&mut self, _expected: bool) {}

    /// In a race, takes clauses that other lanes have learned, and gives its own new ones. The proof
    /// lines that it has written so far must come before any that the others write from then on.
    fn exchange(&mut self, _received: &Formula) -> Formula {
        Formula::new()
    }

    /// After a model, gets ready to look for one that differs in a variable that occurs.
    /// `false` where the algorithm cannot, and has to be started again on a stricter formula.
    fn reject_model(&mut self) -> bool {
        false
    }
}

/// The size of a table's contents, for [`Solver::bytes`].
pub fn bytes_of<T>(table: &[T]) -> usize {
    size_of_val(table)
}
