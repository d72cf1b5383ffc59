//! The plateau search of DLM (Wu and Wah, 2000, as section 2.1 of Thornton, "Clause Weighting Local
//! Search for SAT", 2005): before it raises weights, it takes up to θ₁ flat moves in a row, none of
//! them on a variable of the last θ₂ flips.

use super::choice::Ties;
use super::engine::Engine;
use super::tabu::TabuList;
use satscope_core::formula::Var;

#[derive(Clone, Copy, Debug)]
pub struct PlateauConfig {
    /// θ₁.
    pub flat_moves: u64,
    /// θ₂.
    pub tenure: u64,
}

#[derive(Clone, Debug)]
pub struct Plateau {
    limit: u64,
    in_a_row: u64,
    pub tabu: TabuList,
}

impl Plateau {
    pub fn new(config: PlateauConfig, engine: &Engine) -> Self {
        Self { limit: config.flat_moves, in_a_row: 0, tabu: TabuList::new(config.tenure, engine) }
    }

    pub fn has_moves_left(&self) -> bool {
        self.in_a_row < self.limit
    }

    /// Puts the flat moves that are allowed into `ties`. `false` where there is none.
    pub fn allows(&self, ties: &mut Ties, engine: &Engine) -> bool {
        let allowed = |&var: &Var| engine.gain(var) == 0 && self.tabu.wait(var) == 0;
        self.has_moves_left() && ties.admit(engine.candidates().iter().copied().filter(allowed))
    }

    #[inline]
    pub fn flipped(&mut self, var: Var, flat: bool) {
        self.tabu.push(var);
        self.in_a_row = if flat { self.in_a_row + 1 } else { 0 };
    }

    pub fn raised(&mut self) {
        self.in_a_row = 0;
    }
}
