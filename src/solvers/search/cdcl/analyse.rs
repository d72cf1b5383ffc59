//! Conflict analysis to the first unique implication point (Marques-Silva and Sakallah, "GRASP",
//! 1999; Zhang and others, "Efficient Conflict Driven Learning", 2001).
//!
//! The false clause is resolved with the reasons of the current level, latest first, until one
//! literal of that level is left. Literals that are false at level 0 are dropped on sight.

use super::arena::{ClauseRef, Flag};
use super::{Cdcl, Phase};
use crate::formula::{Lit, Var};
use crate::solvers::search::SearchEvent;
use crate::step::{Flow, ProofStep, Sink, bytes_of};

pub const UNSEEN: u8 = 0;
pub const IN_CLAUSE: u8 = 1;

/// The clause being learned.
#[derive(Clone, Debug)]
pub struct Resolvent {
    /// By variable. All `UNSEEN` between conflicts.
    pub marks: Vec<u8>,
    /// Its literals of lower levels.
    pub lower: Vec<Lit>,
    /// Every literal of the current level that it has held. Those resolved away are unmarked.
    pub current: Vec<Lit>,
    /// How many of `current` it still holds.
    open: u32,
    /// The trail from here on has been passed.
    place: usize,
}

impl Resolvent {
    pub fn new(variables: usize) -> Self {
        Self { marks: vec![UNSEEN; variables], lower: vec![], current: vec![], open: 0, place: 0 }
    }

    fn holds(&self, lit: Lit) -> bool {
        self.marks[lit.var().index()] == IN_CLAUSE
    }

    fn open_literals(&self) -> impl Iterator<Item = Lit> {
        self.current.iter().copied().filter(|&lit| self.holds(lit))
    }

    pub fn gone(&self) -> impl Iterator<Item = Lit> {
        self.current.iter().copied().filter(|&lit| !self.holds(lit))
    }

    /// Its one literal of the current level, once there is only one.
    pub fn asserting(&self) -> Option<Lit> {
        self.open_literals().next().filter(|_| self.open == 1)
    }

    /// In the order of their variables, as they are shown.
    pub fn literals(&self) -> Vec<Lit> {
        let mut literals: Vec<Lit> = self.open_literals().chain(self.lower.clone()).collect();
        literals.sort_unstable();
        literals
    }

    /// The variables resolved away, in order.
    pub fn resolved(&self, trail: &[Lit]) -> Vec<Var> {
        let mut gone: Vec<Lit> = self.gone().collect();
        gone.sort_unstable();
        let passed = trail[self.place..].iter().rev();
        passed.filter(|&&lit| gone.binary_search(&!lit).is_ok()).map(|lit| lit.var()).collect()
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.marks)
    }
}

impl Cdcl {
    pub(super) fn begin_analysis(&mut self, conflict: ClauseRef) {
        let resolvent = &mut self.resolvent;
        resolvent.lower.clear();
        resolvent.current.clear();
        (resolvent.open, resolvent.place) = (0, self.trail.literals().len());
        self.absorb(conflict);
        self.phase = Phase::Resolve;
    }

    /// Adds the false literals of a clause to the resolvent.
    #[inline]
    fn absorb(&mut self, clause: ClauseRef) {
        self.arena.set(clause, Flag::Used, true);
        let (resolvent, current) = (&mut self.resolvent, self.trail.level());
        for &lit in self.arena.literals(clause) {
            if resolvent.holds(lit) {
                continue;
            }
            let level = self.trail.level_of(lit.var());
            if level == 0 {
                continue;
            }
            resolvent.marks[lit.var().index()] = IN_CLAUSE;

            if level == current {
                resolvent.current.push(lit);
                resolvent.open += 1;
            } else {
                resolvent.lower.push(lit);
            }
        }
    }

    /// Resolves to the first UIP, and then bumps every variable that took part.
    pub(super) fn resolve(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        self.resolve_to_uip(sink)?;
        let Resolvent { current, lower, .. } = &self.resolvent;
        current.iter().chain(lower).for_each(|lit| self.vsids.bump(lit.var()));
        self.vsids.decay(self.config.decay);
        Ok(())
    }

    pub(super) fn resolve_to_uip(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        while self.resolvent.open > 1 {
            let ahead = &self.trail.literals()[..self.resolvent.place];
            let place = ahead.iter().rposition(|&lit| self.resolvent.holds(lit)).expect("open");
            let variable = ahead[place].var();
            let reason = ClauseRef(self.trail.reason(variable));
            let is_first = self.resolvent.place == self.trail.literals().len();
            // The pivot is still marked here, so that its own literal is passed over.
            self.absorb(reason);
            self.resolvent.marks[variable.index()] = UNSEEN;
            self.resolvent.open -= 1;
            self.resolvent.place = place;
            sink.emit(|| SearchEvent::Resolve {
                variable,
                clause: self.arena.id(reason),
                resolvent: self.resolvent.literals(),
                open: self.resolvent.open,
                fixed: self.fixed_in([Some(reason), self.conflict.filter(|_| is_first)]),
            })?;
        }
        self.phase = if self.config.minimise { Phase::Minimise } else { Phase::Learn };
        Ok(())
    }

    fn fixed_in(&self, clauses: [Option<ClauseRef>; 2]) -> Vec<Lit> {
        let literals = clauses.into_iter().flatten().flat_map(|clause| self.arena.literals(clause));
        let mut fixed: Vec<Lit> =
            literals.copied().filter(|lit| self.trail.level_of(lit.var()) == 0).collect();
        fixed.sort_unstable();
        fixed.dedup();
        fixed
    }

    /// Adds the resolvent as a clause, watched by the two literals that will be undone first.
    pub(super) fn learn(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        let asserts = self.resolvent.asserting().expect("resolved to the first UIP");
        let level_of = |lit: &Lit| self.trail.level_of(lit.var());
        let mut literals = std::mem::take(&mut self.scratch);
        literals.clear();
        literals.push(asserts);
        literals.extend(&self.resolvent.lower);
        // The variable breaks ties, so that the order does not depend on the sorting algorithm.
        literals[1..]
            .sort_unstable_by_key(|lit| u64::from(!level_of(lit)) << 32 | lit.index() as u64);
        let jump = literals.get(1).map_or(0, level_of);
        let lbd = literals.chunk_by(|a, b| level_of(a) == level_of(b)).count() as u32;
        sink.prove(ProofStep::Add, &literals);
        let clause = self.add_clause(&literals, Some(lbd));
        self.scratch = literals;
        if self.metrics.is_some() {
            self.update_metrics(clause);
        }

        self.phase = self.plan_return(clause, jump);
        sink.emit(|| {
            let (literals, clause) = (self.shown(clause), self.arena.id(clause));
            SearchEvent::Learn { clause, literals, asserts, jump, lbd }
        })
    }

    #[inline(never)]
    fn update_metrics(&mut self, learned: ClauseRef) {
        let taken = self.rule_to_follow();
        let Some(metrics) = &mut self.metrics else { return };
        metrics.age(self.counts.decisions);
        let reasons = self.resolvent.gone().map(|lit| ClauseRef(self.trail.reason(lit.var())));
        reasons.chain(self.conflict).for_each(|c| metrics.took_part(self.arena.literals(c)));
        metrics.learn(self.arena.id(learned), self.arena.literals(learned), &self.trail, taken);
    }

    /// Ends the analysis that gave `learned`, and undoes the levels above `level`.
    #[inline]
    pub(super) fn leave_conflict(&mut self, learned: ClauseRef, level: u32) {
        self.end_analysis(learned);
        self.backtrack(level);
    }

    #[inline]
    pub(super) fn end_analysis(&mut self, learned: ClauseRef) {
        for lit in self.arena.literals(learned) {
            self.resolvent.marks[lit.var().index()] = UNSEEN;
        }
        self.conflict = None;
    }

    pub(super) fn backjump(
        &mut self,
        clause: ClauseRef,
        level: u32,
        sink: &mut impl Sink<SearchEvent>,
    ) -> Flow {
        let from = self.trail.level();
        self.leave_conflict(clause, level);
        self.phase = Phase::Assert(clause);
        sink.emit(|| SearchEvent::Backjump { from, level, clause: self.arena.id(clause) })
    }
}
