//! The choices that a search has to make, and three ways of making them.

pub(crate) mod backtracking;
mod luby;
pub(crate) mod textbook;
pub mod tuned;
mod vsids;

use crate::kernel::{Kernel, Learned};
use crate::search::Phase;
use satscope_core::formula::{Assignment, Lit, Var};
use satscope_core::step::{Flow, Sink};
use satscope_search::SearchEvent;

/// The value that a policy gives the next variable, and what the event says of it.
#[derive(Clone, Copy, Debug)]
pub struct Decision {
    pub literal: Lit,
    pub rule: &'static str,
    /// Whether it is the value that the variable last had.
    pub saved: bool,
}

/// The choices of a [`Search`](crate::Search). Other crates can name this trait, to be generic over
/// the policies here, but its methods are the search's to call and may change.
///
/// The provided methods are those of a policy with no steps and no simplification of its own.
pub trait Policy: Clone + Send + 'static {
    /// The events that it adds to those of the search.
    type Event;

    /// Comes before each decision, and may restart, delete clauses or simplify. `None` lets the
    /// decision go ahead. A restart may keep the first `assumed` levels, which are assumptions.
    fn interrupt<E: From<SearchEvent> + From<Self::Event>>(
        &mut self,
        kernel: &mut Kernel,
        assumed: u32,
        sink: &mut impl Sink<E>,
    ) -> Option<Flow>;

    /// Whether an interruption has begun and not ended.
    #[inline]
    fn is_busy(&self) -> bool {
        false
    }

    /// The free variable to decide, if there is one. Asking does not change the answer.
    fn next_variable(&mut self, kernel: &Kernel) -> Option<Var>;

    fn decision(&mut self, var: Var) -> Decision;

    /// What made it choose this variable, for the event.
    fn score(&self, var: Var) -> f64;

    /// Whether simplification has taken a variable out of the search.
    fn has_removed(&self, _var: Var) -> bool {
        false
    }

    /// Whether moving a watch is a step.
    #[inline]
    fn narrates_watches(&self) -> bool {
        false
    }

    /// Analysis has reached the first UIP.
    fn analysed(&mut self, kernel: &mut Kernel);

    fn minimises(&self) -> bool;

    /// Whether it may assert a literal above the level at which its clause is unit.
    #[inline]
    fn asserts_late(&self) -> bool {
        false
    }

    /// Says where to go from the conflict that gave a clause. `assuming` says that some decisions
    /// are assumptions.
    #[inline]
    fn learned(&mut self, _kernel: &mut Kernel, learned: Learned, _assuming: bool) -> Phase {
        Phase::Backjump { clause: learned.clause, level: learned.jump }
    }

    /// Undoes the levels above `level`, and takes their variables back into its order.
    fn backtrack(&mut self, kernel: &mut Kernel, level: u32);

    /// The phase that follows the assertion of a learned or unit clause.
    #[inline]
    fn after_assertion(&mut self, _kernel: &Kernel) -> Phase {
        Phase::Propagate
    }

    /// Takes the step for which it has returned `Phase::Policy`, and sets the next phase.
    fn own_step<E: From<SearchEvent>>(
        &mut self,
        _kernel: &mut Kernel,
        _phase: &mut Phase,
        _sink: &mut impl Sink<E>,
    ) -> Flow {
        unreachable!("this policy has no steps of its own")
    }

    /// Every variable of the search has a value. This gives the model of the input, or else an
    /// event that has to come first, after which it is asked again.
    fn model(&mut self, kernel: &Kernel) -> Result<Assignment, Self::Event> {
        Ok(kernel.trail().assignment())
    }

    /// The search is starting again, perhaps after a model and with more clauses.
    fn search_resumes(&mut self, _kernel: &Kernel) {}

    /// At level 0, takes all of the first `count` variables into its order, for good.
    fn use_variables(&mut self, kernel: &mut Kernel, count: usize);

    fn try_false_first(&mut self, var: Var);
}

/// The value that each variable last had: 1 or -1, or 0 where it has had none.
type SavedPhase = i8;

#[inline(always)]
fn phase_of(lit: Lit) -> SavedPhase {
    if lit.is_positive() { 1 } else { -1 }
}
