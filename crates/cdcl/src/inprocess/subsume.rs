//! Subsumption and self-subsuming resolution (Eén and Biere, "Effective Preprocessing in SAT through
//! Variable and Clause Elimination", 2005). A unit clause needs no other treatment: it subsumes the
//! clauses with its literal, and strengthens those with the negation.

use super::occurrences::signature;
use super::{Elimination, Inprocessor};
use crate::kernel::{ClauseRef, Flag, Kernel};
use crate::technique::{Quoted, Technique};
use satscope_core::formula::Lit;

/// A clause whose rarest variable is in more clauses than this is not tried, unless it is a unit.
const MAX_OCCURRENCES: usize = 1000;

/// `by` subsumes `clause`, or does so but for the sign of `clashing`, a literal of `clause`.
#[derive(Clone, Copy, Debug)]
pub struct Subsumption {
    by: ClauseRef,
    clause: ClauseRef,
    clashing: Option<Lit>,
}

impl Elimination {
    /// Finds what `by` subsumes or strengthens.
    pub(super) fn find_subsumed(&mut self, kernel: &mut Kernel, by: ClauseRef) {
        let (arena, literals) = (kernel.arena(), kernel.arena().literals(by));
        let uses = |lit: &&Lit| self.occurrences.both_counts(lit.var()).iter().sum::<usize>();
        let Some(rarest) = literals.iter().min_by_key(uses) else { return };
        if arena.has(by, Flag::Deleted) || literals.len() > 1 && uses(&rarest) > MAX_OCCURRENCES {
            return;
        }
        let (bits, mut ticks) = (signature(literals), 2 + uses(&rarest) / 8);
        self.mark(literals, true);
        for lit in [!*rarest, *rarest] {
            for other in self.occurrences.of(lit).iter().rev() {
                let clause = other.clause;
                if bits & !other.signature != 0 || clause == by {
                    continue;
                }
                ticks += 1;
                let others = arena.literals(clause);
                if arena.has(clause, Flag::Deleted) || others.len() < literals.len() {
                    continue;
                }
                let shared = others.iter().filter(|&&lit| self.is_marked(lit)).count();
                let clashing = others.iter().copied().find(|&lit| self.is_marked(!lit));
                if shared + usize::from(clashing.is_some()) == literals.len() {
                    self.subsumptions.push(Subsumption { by, clause, clashing });
                }
            }
        }
        self.mark(literals, false);
        kernel.charge(ticks);
    }
}

impl Inprocessor {
    /// Removes or strengthens the clause.
    pub(super) fn apply(
        &mut self,
        kernel: &mut Kernel,
        found: Subsumption,
        work: &mut Elimination,
    ) -> Technique {
        let Subsumption { by, clause, clashing } = found;
        let (Quoted { clause: id, mut literals }, quoted) =
            (Quoted::of(kernel, clause), Quoted::of(kernel, by));
        let Some(dropped) = clashing else {
            self.counts.subsumed += 1;
            work.remove(kernel, clause, Kernel::remove);
            // It stands in for a clause that may not be forgotten.
            if kernel.arena().is_learned(by) {
                kernel.make_irredundant(by);
                work.occurrences.add(by, kernel.arena().literals(by));
            }
            return Technique::Subsume { clause: id, literals, by: quoted };
        };
        self.counts.strengthened += 1;
        literals.clear();
        literals.extend(kernel.arena().literals(clause).iter().filter(|&&lit| lit != dropped));
        kernel.rewrite(clause, &literals);
        kernel.charge(4 + work.occurrences.of(dropped).len() / 8);
        work.occurrences.unlist(clause, dropped);
        work.touch(dropped.var());
        work.arrived(clause, &literals);
        literals.sort_unstable();
        Technique::Strengthen { clause: id, literals, dropped, by: quoted }
    }
}
