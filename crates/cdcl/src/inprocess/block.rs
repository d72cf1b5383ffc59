//! Blocked-clause elimination (Järvisalo, Biere and Heule, "Blocked Clause Elimination", 2010): a
//! clause can go if all its resolvents on one of its literals are tautologies. Where a model of the
//! rest makes it false, flipping that literal mends it and breaks no other clause.

use super::{Elimination, Inprocessor};
use crate::kernel::Kernel;
use crate::technique::{MAX_LISTED, Quoted, Technique};
use satscope_core::formula::{Lit, Var};

/// A literal whose negation is in more clauses than this is not tried.
const MAX_PARTNERS: usize = 100;

impl Inprocessor {
    /// Removes one clause that is blocked on a literal of `var`, if there is one.
    pub(super) fn block(
        &mut self,
        kernel: &mut Kernel,
        var: Var,
        work: &mut Elimination,
    ) -> Option<Technique> {
        let sides = [var.lit(true), var.lit(false)];
        sides.iter().for_each(|&lit| work.occurrences.tidy(lit, kernel.arena()));
        for literal in sides {
            let count = work.occurrences.count(!literal);
            for place in (0..work.occurrences.count(literal)).take_while(|_| count <= MAX_PARTNERS)
            {
                let (clause, arena) = (work.occurrences.of(literal)[place].clause, kernel.arena());
                work.mark(arena.literals(clause), true);
                let is_blocked = work.occurrences.of(!literal).iter().all(|partner| {
                    let clashes = |&lit: &Lit| lit != !literal && work.is_marked(!lit);
                    arena.literals(partner.clause).iter().any(clashes)
                });
                work.mark(arena.literals(clause), false);
                kernel.charge(1 + count);
                if is_blocked {
                    let listed = work.occurrences.of(!literal).iter().take(MAX_LISTED);
                    let partners = listed.map(|it| Quoted::of(kernel, it.clause)).collect();
                    let Quoted { clause: id, literals } = Quoted::of(kernel, clause);
                    self.extension.push_blocked(literal, &literals);
                    work.remove(kernel, clause, Kernel::remove_eliminated);
                    return Some(Technique::Block {
                        clause: id,
                        literals,
                        literal,
                        count,
                        partners,
                    });
                }
            }
        }
        None
    }
}
