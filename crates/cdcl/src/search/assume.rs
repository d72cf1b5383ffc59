//! Solving under assumptions (Eén and Sörensson, "Temporal Induction by Incremental SAT Solving",
//! 2003). They are the first decisions, so what is learned holds without them and can be kept.

use super::{Phase, Search, open_level};
use crate::policy::Policy;
use satscope_core::formula::Lit;
use satscope_core::step::{Flow, Outcome, Sink};
use satscope_search::SearchEvent;

#[derive(Clone, Debug, Default)]
pub struct Assumptions {
    literals: Vec<Lit>,
    /// For each level that one opened, its place in `literals`. One that is true opens none.
    /// After a backjump this may be longer than the trail is high.
    opened: Vec<usize>,
    failed: Vec<Lit>,
}

impl Assumptions {
    #[inline]
    pub fn are_made(&self) -> bool {
        !self.literals.is_empty()
    }

    pub fn literals(&self) -> &[Lit] {
        &self.literals
    }

    /// How many of the trail's `height` levels were opened by assumptions.
    #[inline]
    pub fn levels(&self, height: u32) -> u32 {
        height.min(self.opened.len() as u32)
    }
}

impl<P: Policy> Search<P> {
    /// After [`Outcome::Unsat`], assumptions that cannot all hold: the one that was found false,
    /// and then those that made it so. There are none where the clauses were refuted alone.
    pub fn failed_assumptions(&self) -> &[Lit] {
        &self.assumptions.failed
    }

    pub(crate) fn assumptions(&self) -> &[Lit] {
        self.assumptions.literals()
    }

    /// Whether the search can be started again: it is in no conflict and no task of the policy's.
    pub(crate) fn is_at_rest(&self) -> bool {
        self.outcome.is_some()
            || matches!(self.phase, Phase::Units | Phase::Decide | Phase::Refute)
                && !self.policy.is_busy()
    }

    /// Starts a search that is at rest again from level 0, for a model in which `literals` are true.
    /// It keeps what was learned.
    pub(crate) fn start_again(&mut self, literals: &[Lit]) {
        self.start_from(0, literals);
    }

    /// Like [`start_again`](Self::start_again), but it keeps the levels of the assumptions with
    /// which the old and the new ones both begin (Hickey and Bacchus, "Speeding Up
    /// Assumption-Based SAT", 2019).
    pub(crate) fn start_again_reusing(&mut self, literals: &[Lit]) {
        let Assumptions { literals: old, opened, .. } = &self.assumptions;
        let shared = old.iter().zip(literals).take_while(|(old, new)| old == new).count();
        let levels = opened.partition_point(|&place| place < shared) as u32;
        self.start_from(levels.min(self.kernel.trail().level()), literals);
    }

    fn start_from(&mut self, level: u32, literals: &[Lit]) {
        // A refuted search may have tasks left over, which it will never take up.
        debug_assert!(self.is_refuted() || self.is_at_rest());
        self.assumptions.literals.clear();
        self.assumptions.literals.extend(literals);
        self.assumptions.opened.truncate(level as usize);
        self.assumptions.failed.clear();
        if self.is_refuted() {
            return;
        }
        if level < self.kernel.trail().level() {
            self.policy.backtrack(&mut self.kernel, level);
            self.kernel.requeue_units();
        }
        self.policy.search_resumes(&self.kernel);
        (self.phase, self.outcome) = (Phase::Units, None);
    }

    /// Deals with the first assumption that is not true, if there is one.
    #[inline(never)]
    pub(super) fn assume_next<E: From<SearchEvent>>(
        &mut self,
        sink: &mut impl Sink<E>,
    ) -> Option<Flow> {
        let (Assumptions { literals, opened, .. }, trail) =
            (&mut self.assumptions, self.kernel.trail());
        if trail.level() as usize > opened.len() {
            return None;
        }
        opened.truncate(trail.level() as usize);
        let first = opened.last().map_or(0, |place| place + 1);
        let place = (first..literals.len()).find(|&place| !trail.is_true(literals[place]))?;
        let literal = literals[place];
        if trail.is_false(literal) {
            sink.spend(trail.literals().len());
            self.assumptions.failed = self.kernel.analyse_final(literal);
            self.outcome = Some(Outcome::Unsat);
            return Some(sink.emit(|| SearchEvent::Unsat.into()));
        }
        opened.push(place);
        Some(open_level(&mut self.kernel, &mut self.phase, literal, "assumption", sink))
    }
}
