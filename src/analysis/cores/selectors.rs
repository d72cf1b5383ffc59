//! CDCL on any subset of some clauses. Each clause gets a selector variable that switches it on,
//! and the assumptions that a refutation needed name a core (Eén and Sörensson, "Temporal Induction
//! by Incremental SAT Solving", 2003).

use super::{Model, SLICE};
use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::solvers::search::cdcl::{Cdcl, CdclConfig};
use crate::step::{Counter, Outcome, Solver};

pub enum Answer {
    /// In order.
    Core(Vec<ClauseId>),
    Model(Model),
}

pub struct Selectors {
    /// In order.
    clauses: Vec<ClauseId>,
    /// The selectors follow this many variables.
    first: usize,
    solver: Cdcl,
}

impl Selectors {
    /// Starts on all of `clauses`.
    pub fn new(formula: &Formula, clauses: Vec<ClauseId>) -> Self {
        let first = formula.used_variables();
        let guarded = clauses.iter().zip(first..).map(|(&id, selector)| {
            formula.clause(id).iter().copied().chain([Var::from_index(selector).lit(false)])
        });
        let solver = Cdcl::new(guarded.collect::<Formula>().into(), CdclConfig::DEFAULT);
        let mut selectors = Self { clauses, first, solver };
        selectors.start(|_| true);
        selectors
    }

    pub fn len(&self) -> usize {
        self.clauses.len()
    }

    /// Starts again on the clauses that are `wanted`, with all that has been learned.
    pub fn start(&mut self, wanted: impl Fn(ClauseId) -> bool) {
        let selectors = self.clauses.iter().zip(self.first..);
        let assumed: Vec<Lit> =
            selectors.map(|(&id, at)| Var::from_index(at).lit(wanted(id))).collect();
        self.solver.assume(&assumed);
    }

    /// One slice. A model has a value for each of the first `variables`.
    pub fn work(&mut self, variables: usize) -> Option<Answer> {
        _ = self.solver.advance(&mut Counter::new(SLICE, None));
        Some(match self.solver.outcome()? {
            Outcome::Sat(values) => {
                Answer::Model(Var::all(variables).map(|var| values.literal(var)).collect())
            }
            _ => {
                let failed =
                    self.solver.failed_assumptions().iter().filter(|lit| lit.is_positive());
                let mut core: Vec<_> =
                    failed.map(|lit| self.clauses[lit.var().index() - self.first]).collect();
                core.sort_unstable();
                Answer::Core(core)
            }
        })
    }
}
