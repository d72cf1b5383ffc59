//! Subsumption and self-subsuming resolution (Eén and Biere, "Effective Preprocessing in SAT through
//! Variable and Clause Elimination", 2005). A unit clause needs no other treatment: it subsumes the
//! clauses with its literal, and strengthens those with the negation.

use super::super::arena::{ClauseRef, Flag};
use super::eliminate::Elimination;
use super::occurrences::signature;
use super::{Quoted, Technique, Tuned};
use crate::formula::Lit;

/// A clause whose rarest variable is in more clauses than this is not tried, unless it is a unit.
const MAX_OCCURRENCES: usize = 1000;

/// `by` subsumes `clause`, or does so but for the sign of `clashing`, a literal of `clause`.
#[derive(Clone, Copy, Debug)]
pub struct Subsumption {
    by: ClauseRef,
    clause: ClauseRef,
    clashing: Option<Lit>,
}

impl Tuned {
    /// Finds what `by` subsumes or strengthens.
    pub(super) fn find_subsumed(&mut self, by: ClauseRef, work: &mut Elimination) {
        let (arena, literals) = (&self.engine.arena, self.engine.arena.literals(by));
        let uses = |lit: &&Lit| work.occurrences.both_counts(lit.var()).iter().sum::<usize>();
        let Some(rarest) = literals.iter().min_by_key(uses) else { return };
        if arena.has(by, Flag::Deleted) || literals.len() > 1 && uses(&rarest) > MAX_OCCURRENCES {
            return;
        }
        let (bits, mut ticks) = (signature(literals), 2 + uses(&rarest) / 8);
        work.mark(literals, true);
        for lit in [!*rarest, *rarest] {
            for other in work.occurrences.of(lit).iter().rev() {
                let clause = other.clause;
                if bits & !other.signature != 0 || clause == by {
                    continue;
                }
                ticks += 1;
                let others = arena.literals(clause);
                if arena.has(clause, Flag::Deleted) || others.len() < literals.len() {
                    continue;
                }
                let shared = others.iter().filter(|&&lit| work.is_marked(lit)).count();
                let clashing = others.iter().copied().find(|&lit| work.is_marked(!lit));
                if shared + usize::from(clashing.is_some()) == literals.len() {
                    work.subsumptions.push(Subsumption { by, clause, clashing });
                }
            }
        }
        work.mark(literals, false);
        self.charge(ticks);
    }

    pub(super) fn apply(&mut self, found: Subsumption, work: &mut Elimination) -> Technique {
        let Subsumption { by, clause, clashing } = found;
        let (Quoted { clause: id, mut literals }, quoted) = (self.quote(clause), self.quote(by));
        let Some(dropped) = clashing else {
            self.counts.subsumed += 1;
            self.remove_listed(clause, work);
            // It stands in for a clause that may not be forgotten.
            if self.engine.arena.take(by, Flag::Learned) {
                self.engine.arena.keep(by);
                self.engine.added.retain(|&learned| learned != by);
                work.occurrences.add(by, self.engine.arena.literals(by));
            }
            return Technique::Subsume { clause: id, literals, by: quoted };
        };
        self.counts.strengthened += 1;
        literals.clear();
        literals.extend(self.engine.arena.literals(clause).iter().filter(|&&lit| lit != dropped));
        self.rewrite(clause, &literals);
        self.charge(4 + work.occurrences.of(dropped).len() / 8);
        work.occurrences.unlist(clause, dropped);
        work.touch(dropped.var());
        work.arrived(clause, &literals);
        literals.sort_unstable();
        Technique::Strengthen { clause: id, literals, dropped, by: quoted }
    }
}
