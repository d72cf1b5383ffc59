//! Conflict analysis to the first unique implication point (Marques-Silva and Sakallah, "GRASP",
//! 1999; Zhang and others, "Efficient Conflict Driven Learning", 2001).
//!
//! The false clause is resolved with the reasons of the current level, latest first, until one
//! literal of that level is left. Literals that are false at level 0 are dropped on sight.

use super::{ClauseRef, Flag, Kernel, NO_REASON};
use satscope_core::formula::{Lit, Var};
use satscope_core::step::{Flow, ProofStep, Sink, bytes_of};
use satscope_search::SearchEvent;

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

    pub fn grow(&mut self, variables: usize) {
        self.marks.resize(self.marks.len().max(variables), UNSEEN);
    }

    #[inline(always)]
    fn holds(&self, lit: Lit) -> bool {
        self.marks[lit.var().index()] == IN_CLAUSE
    }

    fn open_literals(&self) -> impl Iterator<Item = Lit> {
        self.current.iter().copied().filter(|&lit| self.holds(lit))
    }

    /// The literals that have been resolved away.
    fn gone(&self) -> impl Iterator<Item = Lit> {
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

/// A clause that analysis has just added.
#[derive(Clone, Copy, Debug)]
pub struct Learned {
    pub clause: ClauseRef,
    /// The lowest level at which it is unit.
    pub jump: u32,
}

impl Kernel {
    /// Reports a false clause. Above level 0 it needs a literal of the current level, and its
    /// analysis begins.
    pub(crate) fn report_conflict<E: From<SearchEvent>>(
        &mut self,
        clause: ClauseRef,
        sink: &mut impl Sink<E>,
    ) -> Flow {
        debug_assert!(self.arena.literals(clause).iter().all(|&lit| self.trail.is_false(lit)));
        let level = self.trail.level();
        self.conflict = Some(clause);
        self.counts.conflicts += 1;
        if let Some(log) = sink.profile() {
            log.conflict(self.arena.literals(clause), level, self.trail.literals().len());
        }
        if level > 0 {
            let resolvent = &mut self.resolvent;
            resolvent.lower.clear();
            resolvent.current.clear();
            (resolvent.open, resolvent.place) = (0, self.trail.literals().len());
            self.resolve_with(clause);
            debug_assert!(self.resolvent.open > 0, "the conflict belongs to a lower level");
        }
        sink.emit(|| {
            let (literals, clause) = (self.shown(clause), self.arena.id(clause));
            SearchEvent::Conflict { level, clause, literals }.into()
        })
    }

    /// Adds the false literals of a clause to the resolvent.
    #[inline]
    fn resolve_with(&mut self, clause: ClauseRef) {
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

    /// Resolves until the resolvent has one literal of the current level.
    pub(crate) fn resolve_to_uip<E: From<SearchEvent>>(&mut self, sink: &mut impl Sink<E>) -> Flow {
        while self.resolvent.open > 1 {
            let ahead = &self.trail.literals()[..self.resolvent.place];
            let place = ahead.iter().rposition(|&lit| self.resolvent.holds(lit)).expect("open");
            let variable = ahead[place].var();
            let reason = ClauseRef(self.trail.reason(variable));
            let is_first = self.resolvent.place == self.trail.literals().len();
            // The pivot is still marked here, so that its own literal is passed over.
            self.resolve_with(reason);
            self.resolvent.marks[variable.index()] = UNSEEN;
            self.resolvent.open -= 1;
            self.resolvent.place = place;
            sink.emit(|| {
                E::from(SearchEvent::Resolve {
                    variable,
                    clause: self.arena.id(reason),
                    resolvent: self.resolvent.literals(),
                    open: self.resolvent.open,
                    fixed: self.fixed_in([Some(reason), self.conflict.filter(|_| is_first)]),
                })
            })?;
        }
        Ok(())
    }

    fn fixed_in(&self, clauses: [Option<ClauseRef>; 2]) -> Vec<Lit> {
        let literals = clauses.into_iter().flatten().flat_map(|clause| self.arena.literals(clause));
        let mut fixed: Vec<Lit> = literals.copied().filter(|&lit| self.is_fixed(lit)).collect();
        fixed.sort_unstable();
        fixed.dedup();
        fixed
    }

    /// The variables that the analysis has met, those of the current level first.
    #[inline]
    pub(crate) fn analysed_variables(&self) -> impl Iterator<Item = Var> {
        self.resolvent.current.iter().chain(&self.resolvent.lower).map(|lit| lit.var())
    }

    /// The reasons that the analysis has resolved with, and then the false clause.
    pub(crate) fn analysed_clauses(&self) -> impl Iterator<Item = ClauseRef> {
        let reasons = self.resolvent.gone().map(|lit| ClauseRef(self.trail.reason(lit.var())));
        reasons.chain(self.conflict)
    }

    /// Lowers the LBD of each analysed clause that now spans fewer levels than it did. Those with
    /// an LBD up to `floor` are left alone.
    pub(crate) fn recount_lbds(&mut self, floor: u32, levels: &mut LevelCounter) {
        let reasons = self.resolvent.gone().map(|lit| ClauseRef(self.trail.reason(lit.var())));
        levels.met.resize(levels.met.len().max(self.trail.level() as usize + 1), 0);
        for clause in reasons.chain(self.conflict) {
            let lbd = self.arena.lbd(clause);
            if lbd <= floor {
                continue;
            }
            levels.stamp += 1;
            let mut count = 0;
            for lit in self.arena.literals(clause) {
                let met = &mut levels.met[self.trail.level_of(lit.var()) as usize];
                count += u32::from(std::mem::replace(met, levels.stamp) != levels.stamp);
                if count >= lbd {
                    break;
                }
            }
            self.arena.set_lbd(clause, count);
        }
    }

    /// `variables` holds the [analysed ones](Self::analysed_variables). This adds those of the
    /// reasons for the resolvent's lower literals, `depth` reasons deep, unless that would make
    /// more than `most` in all.
    pub(crate) fn add_reason_side(&mut self, variables: &mut Vec<Var>, depth: usize, most: usize) {
        let analysed = variables.len();
        let mut layer = self.resolvent.current.len()..analysed;
        for _ in 0..depth {
            for place in layer.clone() {
                let reason = self.reason_of(variables[place]).filter(|_| variables.len() <= most);
                let Some(reason) = reason else { continue };
                for var in self.arena.literals(reason).iter().map(|lit| lit.var()) {
                    let mark = &mut self.resolvent.marks[var.index()];
                    if *mark == UNSEEN && self.trail.level_of(var) > 0 {
                        *mark = IN_CLAUSE;
                        variables.push(var);
                    }
                }
            }
            layer = layer.end..variables.len();
        }
        variables[analysed..].iter().for_each(|var| self.resolvent.marks[var.index()] = UNSEEN);
        if variables.len() > most {
            variables.truncate(analysed);
        }
    }

    /// Adds the resolvent as a clause, watched by the two literals that will be undone first. The
    /// one that it asserts comes first.
    pub(crate) fn learn<E: From<SearchEvent>>(
        &mut self,
        sink: &mut impl Sink<E>,
    ) -> (Learned, Flow) {
        let asserts = self.resolvent.asserting().expect("resolved to the first UIP");
        let mut literals = std::mem::take(&mut self.scratch);
        literals.clear();
        literals.push(asserts);
        literals.extend(&self.resolvent.lower);
        let level_of = |lit: &Lit| self.trail.level_of(lit.var());
        sort_by_falling_level(&mut literals[1..], level_of);
        let jump = literals.get(1).map_or(0, level_of);
        let lbd = literals.chunk_by(|a, b| level_of(a) == level_of(b)).count() as u32;
        sink.prove(ProofStep::Add, &literals);
        if let Some(log) = sink.profile() {
            log.learned(lbd);
        }
        let clause = self.add_learned(&literals, Some(lbd));
        self.scratch = literals;
        let flow = sink.emit(|| {
            let (literals, clause) = (self.shown(clause), self.arena.id(clause));
            SearchEvent::Learn { clause, literals, asserts, jump, lbd }.into()
        });
        (Learned { clause, jump }, flow)
    }

    /// Ends the analysis that gave `learned`. The caller has to backtrack next.
    #[inline]
    pub(crate) fn end_analysis(&mut self, learned: ClauseRef) {
        for lit in self.arena.literals(learned) {
            self.resolvent.marks[lit.var().index()] = UNSEEN;
        }
        self.conflict = None;
    }

    /// A false assumption, and then the decisions from which its negation follows, latest first.
    pub(crate) fn analyse_final(&mut self, assumption: Lit) -> Vec<Lit> {
        let mut failed = vec![assumption];
        let (marks, trail) = (&mut self.resolvent.marks, &self.trail);
        let mark = |marks: &mut [u8], var: Var| {
            if trail.level_of(var) > 0 {
                marks[var.index()] = IN_CLAUSE;
            }
        };
        mark(marks, assumption.var());
        for &lit in trail.literals()[trail.at_level(0).len()..].iter().rev() {
            let var = lit.var();
            if marks[var.index()] == UNSEEN {
                continue;
            }
            match trail.reason(var) {
                NO_REASON => failed.push(lit),
                reason => (self.arena.literals(ClauseRef(reason)).iter())
                    .for_each(|other| mark(marks, other.var())),
            }
            marks[var.index()] = UNSEEN;
        }
        failed
    }
}

/// Counts the levels of one clause after another, with no clearing in between.
#[derive(Clone, Debug, Default)]
pub struct LevelCounter {
    /// By level: the stamp of the last clause that had it.
    met: Vec<u64>,
    stamp: u64,
}

/// The literal breaks ties, so that the order does not depend on the sorting algorithm.
#[inline]
pub fn sort_by_falling_level(literals: &mut [Lit], level_of: impl Fn(&Lit) -> u32) {
    literals.sort_unstable_by_key(|lit| u64::from(!level_of(lit)) << 32 | lit.index() as u64);
}
