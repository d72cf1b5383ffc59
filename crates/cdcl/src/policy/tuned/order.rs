//! Which variable is decided next: the front of the queue when focused, and else the most active.

use super::TunedPolicy;
use crate::kernel::Kernel;
use satscope_core::formula::Var;

const DECAY: f64 = 0.95;
/// How many reasons deep the reason side goes.
const REASON_DEPTH: usize = 2;
/// Reasons may add this many times the variables that took part in the conflict.
const REASON_SIDE: usize = 10;

impl TunedPolicy {
    /// Gives both orders their start, in which the last variable comes first.
    pub(super) fn order_variables(&mut self) {
        let mut variables: Vec<Var> = self.inprocessor.active_variables().collect();
        if self.config.seed != 0 {
            for place in 1..variables.len() {
                variables.swap(place, self.random.below(place + 1));
            }
        }
        for (place, &var) in variables.iter().enumerate() {
            self.queue.push_front(var);
            self.vsids.bump_by(var, place as f64 / variables.len() as f64);
        }
        self.resume_order();
    }

    /// Only the present mode's order is told of the variables that backtracking frees. This makes
    /// both look at every variable again.
    pub(super) fn resume_order(&mut self) {
        self.queue.release_all();
        self.inprocessor.active_variables().for_each(|var| self.vsids.insert(var));
    }

    /// Moves the variables that took part in a conflict forward. Where decisions are few, those of
    /// the reasons behind the learned clause move too (Liang and others, "Learning Rate Based
    /// Branching Heuristic for SAT Solvers", 2016).
    #[inline]
    pub(super) fn bump_variables(&mut self, kernel: &mut Kernel) {
        self.bumped.clear();
        self.bumped.extend(kernel.analysed_variables());
        if self.mode.decisions_are_few() {
            let most = REASON_SIDE * self.bumped.len();
            kernel.add_reason_side(&mut self.bumped, REASON_DEPTH, most);
        }
        if self.mode.stable {
            self.bumped.iter().for_each(|&var| self.vsids.bump(var));
            self.vsids.decay(DECAY);
            return;
        }
        // They keep their order among themselves.
        let key = |&var: &Var| u64::from(self.queue.stamp(var)) << 32 | var.index() as u64;
        self.keys.clear();
        self.keys.extend(self.bumped.iter().map(key));
        self.keys.sort_unstable();
        for var in self.keys.iter().map(|&key| Var::from_index(key as u32 as usize)) {
            self.queue.remove(var);
            self.queue.push_front(var);
        }
    }

    /// The higher, the sooner it is decided.
    pub(super) fn priority(&self, var: Var) -> f64 {
        if self.mode.stable { self.vsids.score(var) } else { self.queue.stamp(var).into() }
    }
}
