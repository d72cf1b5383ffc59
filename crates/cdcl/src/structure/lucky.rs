//! Lucky phases (Biere, "CaDiCaL at the SAT Race 2019"): some formulas are satisfied by giving the
//! variables one value in the order of their numbers, or in the reverse, with propagation in
//! between. A search would leave that order at its first conflict.

use super::{Pass, Piece};
use crate::inprocess::Inprocessor;
use crate::kernel::Kernel;
use crate::technique::Technique;
use satscope_core::formula::{Lit, Var};

/// Whether each attempt goes forward, and the value that it tries first.
const ATTEMPTS: [(bool, bool); 4] = [(true, true), (true, false), (false, false), (false, true)];

/// Besides one for each byte of clauses. Values that each fail late would take quadratic time.
const TICKS_AN_ATTEMPT: u64 = 10_000_000;

#[derive(Clone, Debug, Default)]
pub struct Lucky {
    attempts: usize,
}

impl Pass for Lucky {
    fn work(&mut self, kernel: &mut Kernel, inprocessor: &mut Inprocessor, _: bool) -> Piece {
        let Some(&(forward, value)) = ATTEMPTS.get(self.attempts) else { return Piece::Last(None) };
        self.attempts += 1;
        let mut order: Vec<Var> = inprocessor.active_variables().collect();
        if !forward {
            order.reverse();
        }
        kernel.charge(order.len() / 8);
        let deadline = kernel.ticks() + TICKS_AN_ATTEMPT + kernel.arena().bytes() as u64;
        let holds =
            |var: &Var| kernel.ticks() < deadline && holds_either_way(kernel, var.lit(value));
        let is_model = order.iter().all(holds);
        if is_model {
            // With these phases, no decision leads to a conflict.
            inprocessor.suggested_phases.extend(kernel.trail().literals());
        }
        kernel.undo_trials(0);
        match is_model {
            true => Piece::Last(Some(Technique::Lucky { forward, value })),
            false => Piece::GoesOn(None),
        }
    }
}

/// Gives the literal's variable a value, the literal's own if that brings no conflict.
fn holds_either_way(kernel: &mut Kernel, literal: Lit) -> bool {
    if !kernel.trail().is_free(literal) || kernel.try_literal(literal).is_none() {
        return true;
    }
    kernel.undo_trials(kernel.trail().level() - 1);
    kernel.try_literal(!literal).is_none()
}
