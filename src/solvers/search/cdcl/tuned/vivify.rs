//! Vivification (Piette, Hamadi and Saïs, "Vivifying Propositional Clausal Formulae", 2008; Luo and
//! others, "An Effective Learnt Clause Minimization Approach for CDCL SAT Solvers", 2017).
//!
//! A clause's literals are made false one by one. Where propagation then finds a conflict or makes
//! one of them true, only the literals that led there are needed. Clauses are taken in an order in
//! which neighbours start alike, so that they share that propagation.

use super::super::DECISION;
use super::super::analyse::{IN_CLAUSE, UNSEEN};
use super::super::arena::{ClauseRef, Flag};
use super::tiers::TIER_2;
use super::{Technique, Tuned};
use crate::formula::Lit;
use crate::step::bytes_of;

#[derive(Clone, Debug)]
pub struct Vivification {
    /// The next one last.
    candidates: Vec<ClauseRef>,
    /// By literal: how often the candidates have it. The commonest is made false first.
    counts: Vec<u32>,
}

impl Vivification {
    pub fn is_done(&self) -> bool {
        self.candidates.is_empty()
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.candidates) + bytes_of(&self.counts)
    }

    /// Puts the commonest literal last, each as the low half of a key.
    fn rank(&self, literals: &[Lit], keys: &mut Vec<u64>) {
        keys.clear();
        let key = |lit: &Lit| u64::from(self.counts[lit.index()]) << 32 | lit.index() as u64;
        keys.extend(literals.iter().map(key));
        keys.sort_unstable();
    }
}

impl Tuned {
    pub(super) fn start_vivifying(&mut self) -> Vivification {
        let arena = &self.engine.arena;
        let wanted = |&clause: &ClauseRef| {
            arena.is_learned(clause)
                && arena.literals(clause).len() > 2
                && arena.lbd(clause) <= TIER_2
        };
        let clauses: Vec<ClauseRef> = self.live_clauses().filter(wanted).collect();
        let mut work = Vivification { candidates: vec![], counts: vec![0; 2 * self.active.len()] };
        let literals = clauses.iter().flat_map(|&clause| arena.literals(clause));
        literals.for_each(|lit| work.counts[lit.index()] += 1);
        // Each key holds the four commonest literals. Clauses not tried before come first.
        let mut order: Vec<(bool, [u64; 4], ClauseRef)> = Vec::with_capacity(clauses.len());
        for &clause in &clauses {
            work.rank(arena.literals(clause), &mut self.keys);
            let start = std::array::from_fn(|_| self.keys.pop().unwrap_or(0));
            order.push((!arena.has(clause, Flag::Vivified), start, clause));
        }
        order.sort_unstable();
        work.candidates = order.into_iter().map(|(.., clause)| clause).collect();
        self.charge(16 * clauses.len());
        work
    }

    pub(super) fn vivify_next(&mut self, work: &mut Vivification) -> Option<Technique> {
        let clause = work.candidates.pop()?;
        self.engine.arena.set(clause, Flag::Vivified, true);
        let (literals, trail) = (self.engine.arena.literals(clause), &self.engine.trail);
        let fixed = |lit: Lit| trail.is_true(lit) && trail.level_of(lit.var()) == 0;
        if literals.iter().any(|&lit| fixed(lit)) {
            return None;
        }
        let length = literals.len();
        work.rank(literals, &mut self.keys);
        self.charge(length);
        let needed = self.needed_literals();
        if needed.len() == length {
            return None;
        }
        self.undo_trials(0);
        let mut dropped = self.engine.shown(clause);
        dropped.retain(|lit| !needed.contains(lit));
        self.engine.watches.detach(clause, self.engine.arena.literals(clause));
        self.rewrite(clause, &needed);
        self.engine.watches.attach(clause, &needed);
        if needed.len() < 2 {
            self.assert_later(clause);
        }
        self.counts.vivified += 1;
        let (literals, clause) = (self.engine.shown(clause), self.engine.arena.id(clause));
        Some(Technique::Vivify { clause, literals, dropped })
    }

    /// Of the ranked literals in `keys`, some that cannot all be false.
    fn needed_literals(&mut self) -> Vec<Lit> {
        let mut level = 0;
        while let Some(key) = self.keys.pop() {
            let (lit, trail) = (Lit::from_index(key as u32 as usize), &self.engine.trail);
            let settled = !trail.is_free(lit) && trail.level_of(lit.var()) <= level;
            if settled && trail.is_true(lit) {
                let reason = ClauseRef(trail.reason(lit.var()));
                return self.trials_behind(reason, Some(lit));
            } else if settled {
                continue;
            }
            level += 1;
            // The last clause may have left this very trial on the trail.
            if level <= trail.level() && trail.at_level(level)[0] == !lit {
                continue;
            }
            self.undo_trials(level - 1);
            if let Some(conflict) = self.try_literal(!lit) {
                let needed = self.trials_behind(conflict, None);
                self.undo_trials(level - 1);
                return needed;
            }
        }
        unreachable!("the clause itself implies its last literal")
    }

    /// `implied`, and the negations of the trials that make the rest of `clause` false.
    fn trials_behind(&mut self, clause: ClauseRef, implied: Option<Lit>) -> Vec<Lit> {
        let (engine, mut seen) = (&mut self.engine, Vec::new());
        let (marks, trail) = (&mut engine.resolvent.marks, &engine.trail);
        let (mut needed, mut next) = (Vec::from_iter(implied), 0);
        let mut literals = engine.arena.literals(clause);
        loop {
            for &lit in literals.iter().filter(|&&lit| trail.is_false(lit)) {
                let mark = &mut marks[lit.var().index()];
                if trail.level_of(lit.var()) > 0 && std::mem::replace(mark, IN_CLAUSE) == UNSEEN {
                    seen.push(lit);
                }
            }
            let Some(&lit) = seen.get(next) else { break };
            next += 1;
            literals = match trail.reason(lit.var()) {
                DECISION => {
                    needed.push(lit);
                    &[]
                }
                reason => engine.arena.literals(ClauseRef(reason)),
            };
        }
        seen.iter().for_each(|lit| marks[lit.var().index()] = UNSEEN);
        self.charge(seen.len());
        needed
    }
}
