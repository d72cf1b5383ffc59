//! Solving under assumptions (Eén and Sörensson, "Temporal Induction by Incremental SAT Solving",
//! 2003). They are the first decisions, so what is learned holds without them and can be kept.

use super::analyse::{IN_CLAUSE, UNSEEN};
use super::arena::ClauseRef;
use super::{Cdcl, DECISION, Phase};
use crate::formula::Lit;
use crate::solvers::search::SearchEvent;
use crate::step::{Flow, Outcome, Sink};

#[derive(Clone, Debug, Default)]
pub struct Assumptions {
    pub literals: Vec<Lit>,
    /// For each level that one opened, its place in `literals`. One that is true opens none.
    opened: Vec<usize>,
    failed: Vec<Lit>,
}

impl Cdcl {
    /// Starts the search again, for a model in which `literals` are true, and keeps what was
    /// learned. Call it before the first step or once there is an outcome. Their variables must be
    /// among the formula's used ones.
    pub fn assume(&mut self, literals: &[Lit]) {
        assert!(
            matches!(self.phase, Phase::Rank | Phase::Units) || self.outcome.is_some(),
            "a search is on"
        );
        assert!(literals.iter().all(|lit| lit.var().index() < self.trail.variables()));
        self.assumptions = Assumptions { literals: literals.to_vec(), ..Assumptions::default() };
        if self.outcome.is_some() && !matches!(self.phase, Phase::Refute) {
            self.backtrack(0);
            (self.phase, self.outcome) = (Phase::Units, None);
        }
    }

    /// After [`Outcome::Unsat`], assumptions that cannot all hold. None where the formula was
    /// refuted without them.
    pub fn failed_assumptions(&self) -> &[Lit] {
        &self.assumptions.failed
    }

    /// Deals with the first assumption that is not true, if there is one.
    #[inline(never)]
    pub(super) fn assume_next(&mut self, sink: &mut impl Sink<SearchEvent>) -> Option<Flow> {
        let Assumptions { literals, opened, .. } = &mut self.assumptions;
        let level = self.trail.level();
        if level as usize > opened.len() {
            return None;
        }
        opened.truncate(level as usize);
        let first = opened.last().map_or(0, |place| place + 1);
        let place = (first..literals.len()).find(|&place| !self.trail.is_true(literals[place]))?;
        let literal = literals[place];
        if self.trail.is_false(literal) {
            sink.spend(self.trail.literals().len());
            self.assumptions.failed = self.blame(literal);
            self.outcome = Some(Outcome::Unsat);
            return Some(sink.emit(|| SearchEvent::Unsat));
        }
        opened.push(place);
        self.open_level(literal);
        let (level, rule) = (level + 1, "assumption");
        Some(sink.emit(|| SearchEvent::Decide { literal, level, rule, score: 0.0, saved: false }))
    }

    /// The false assumption, and the decisions from which its negation follows.
    fn blame(&mut self, assumption: Lit) -> Vec<Lit> {
        let marks = &mut self.resolvent.marks;
        let mut failed = vec![assumption];
        marks[assumption.var().index()] = IN_CLAUSE;
        for &lit in self.trail.literals().iter().rev() {
            let var = lit.var();
            if marks[var.index()] == IN_CLAUSE && self.trail.level_of(var) > 0 {
                match self.trail.reason(var) {
                    DECISION => failed.push(lit),
                    reason => (self.arena.literals(ClauseRef(reason)).iter())
                        .for_each(|other| marks[other.var().index()] = IN_CLAUSE),
                }
            }
            marks[var.index()] = UNSEEN;
        }
        failed
    }
}
