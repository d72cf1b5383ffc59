//! Parity reasoning (Warners and van Maaren, "A Two-Phase Algorithm for Solving a Class of Hard
//! Satisfiability Problems", 1998). Resolution needs exponentially many steps for some systems of
//! parity equations that Gaussian elimination solves at once.
//!
//! A contradiction among the equations refutes the formula. Otherwise, where they are most of the
//! formula, one of their solutions becomes the saved phases.

mod dense;
mod equations;
mod gauss;
mod proof;

pub use equations::{Equation, MAX_LENGTH, find_equations};

use super::{Pass, Piece};
use crate::inprocess::Inprocessor;
use crate::kernel::Kernel;
use crate::technique::Technique;
use gauss::{Gauss, Pivoted};

const TICKS_A_PIECE: usize = 20_000;

#[derive(Clone, Debug)]
pub struct Parity {
    equations: Vec<Equation>,
    gauss: Gauss,
}

impl Parity {
    pub fn new(kernel: &mut Kernel) -> Self {
        let equations = find_equations(kernel, MAX_LENGTH);
        Self { gauss: Gauss::new(equations.clone()), equations }
    }

    fn refute(&self, kernel: &mut Kernel, row: usize) -> Option<Technique> {
        let summands = self.gauss.summands(row).into_iter();
        let summands: Vec<Equation> = summands.map(|place| self.equations[place].clone()).collect();
        if kernel.extension_variables_left() < proof::variables_needed(&summands) {
            return None;
        }
        if kernel.is_proving() {
            proof::prove_contradiction(kernel, &summands);
        }
        super::refute(kernel);
        Some(Technique::Parity { equations: self.equations.len(), contradictory: summands.len() })
    }

    fn suggest(&self, kernel: &Kernel, inprocessor: &mut Inprocessor) -> Option<Technique> {
        let covered: usize = self.equations.iter().map(Equation::clause_count).sum();
        let arena = kernel.arena();
        let clauses = arena.live().filter(|&clause| !arena.is_learned(clause)).count();
        (10 * covered > 9 * clauses).then(|| {
            inprocessor.suggested_phases = self.gauss.solution();
            Technique::Parity { equations: self.equations.len(), contradictory: 0 }
        })
    }
}

impl Pass for Parity {
    fn work(&mut self, kernel: &mut Kernel, inprocessor: &mut Inprocessor, in_time: bool) -> Piece {
        if !in_time {
            return Piece::Last(None);
        }
        let (mut ticks, mut pivoted) = (0, Pivoted::GoesOn);
        while ticks < TICKS_A_PIECE && matches!(pivoted, Pivoted::GoesOn) {
            pivoted = self.gauss.pivot(&mut ticks);
        }
        kernel.charge(ticks);
        match pivoted {
            Pivoted::GoesOn => Piece::GoesOn(None),
            Pivoted::Contradiction(row) => Piece::Last(self.refute(kernel, row)),
            Pivoted::Solved => Piece::Last(self.suggest(kernel, inprocessor)),
        }
    }

    fn bytes(&self) -> usize {
        2 * self.gauss.bytes()
    }
}
