//! A subsolver at work, round by round: all the units at once, or else all the pure literals.

use super::Subsolver;
use super::trial::is_pure;
use crate::formula::{Assignment, ClauseId, Formula, Lit, Var};
use crate::solvers::search::Residual;
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum WaveRule {
    Given,
    Unit,
    Pure,
}

pub struct Wave {
    pub rule: WaveRule,
    /// In order.
    pub literals: Vec<Lit>,
    /// The clauses that these were the first to satisfy, in order.
    pub clauses: Vec<ClauseId>,
}

pub struct Cascade {
    pub waves: Vec<Wave>,
    /// What is left at the end.
    pub residual: Residual,
}

impl Cascade {
    pub fn new(residual: Residual, given: &[Lit], subsolver: Subsolver) -> Self {
        let mut cascade = Self { waves: Vec::new(), residual };
        cascade.add(WaveRule::Given, given.to_vec());
        while subsolver.propagates() && cascade.residual.conflict().is_none() {
            let units = std::iter::from_fn(|| cascade.residual.next_unit()).map(|(_, lit)| lit);
            let units = units.collect();
            if !cascade.add(WaveRule::Unit, units) {
                break;
            }
        }
        // Pure literals shorten no open clause, so no more units come.
        if subsolver.eliminates() && cascade.residual.conflict().is_none() {
            cascade.eliminate();
        }
        cascade
    }

    /// Pure-literal elimination alone, which an empty clause does not stop.
    pub fn of_pure_literals(residual: Residual) -> Self {
        let mut cascade = Self { waves: Vec::new(), residual };
        cascade.eliminate();
        cascade
    }

    /// The values at the end, and false for the other variables.
    pub fn model(&self, formula: &Formula) -> Assignment {
        let values = self.residual.trail().assignment();
        Var::all(formula.used_variables()).map(|var| values.literal(var)).collect()
    }

    fn eliminate(&mut self) {
        let literals = 2 * self.residual.trail().variables();
        let mut suspects: Vec<Lit> = (0..literals).map(Lit::from_index).collect();
        loop {
            suspects.retain(|&lit| is_pure(&self.residual, lit));
            if !self.add(WaveRule::Pure, suspects) {
                return;
            }
            let gone = self.waves.last().into_iter().flat_map(|wave| &wave.clauses);
            let clauses = self.residual.clauses();
            suspects = gone.flat_map(|&id| clauses.clause(id)).map(|&lit| !lit).collect();
        }
    }

    /// `false` where there was nothing to set. Units stop at a conflict.
    fn add(&mut self, rule: WaveRule, mut literals: Vec<Lit>) -> bool {
        let (residual, mut clauses) = (&mut self.residual, Vec::new());
        literals.sort_unstable();
        literals.retain(|&lit| {
            let stopped = rule == WaveRule::Unit && residual.conflict().is_some();
            let sets = !stopped && residual.trail().is_free(lit);
            if sets {
                let holding = residual.clauses_with(lit).iter();
                clauses.extend(holding.filter(|&&id| residual.open_length(id).is_some()));
                residual.assign(lit, 0);
            }
            sets
        });
        clauses.sort_unstable();
        let any = !literals.is_empty();
        self.waves.extend(any.then_some(Wave { rule, literals, clauses }));
        any
    }
}
