//! CDCL on any subset of some clauses. Each clause gets a selector variable that switches it on,
//! and the assumptions that a refutation needed name a core (Eén and Sörensson, "Temporal Induction
//! by Incremental SAT Solving", 2003).

use super::{CoreError, Model, SLICE};
use crate::formula::{ClauseId, Formula, Lit, Var};
use satscope_cdcl::{self as cdcl, Incremental, IncrementalError};

pub enum Answer {
    /// In order.
    Core(Vec<ClauseId>),
    Model(Model),
}

pub struct Selectors {
    /// The selectors follow this many variables, in the order of the clauses.
    variables: usize,
    solver: Incremental,
}

impl Selectors {
    pub fn new(formula: &Formula) -> Result<Self, CoreError> {
        let mut selectors =
            Self { variables: formula.used_variables(), solver: Incremental::new() };
        let guarded = |id| formula.clause(id).iter().copied().chain([!selectors.selector(id)]);
        let guarded: Formula = formula.ids().map(guarded).collect();
        selectors.solver.add_formula(&guarded)?;
        Ok(selectors)
    }

    fn selector(&self, clause: ClauseId) -> Lit {
        Var::from_index(self.variables + clause.index()).lit(true)
    }

    /// Switches a clause on or off for good, which lets the solver simplify.
    pub fn settle(&mut self, clause: ClauseId, on: bool) -> Result<(), CoreError> {
        Ok(self.solver.add_clause(&[self.selector(clause).var().lit(on)])?)
    }

    /// Starts on the clauses that are on for good and these `others`, which are in order, without
    /// the clause `left_out`. It keeps all that has been learned.
    pub fn start(
        &mut self,
        others: impl Iterator<Item = ClauseId>,
        left_out: ClauseId,
    ) -> Result<(), CoreError> {
        let others = others.map(|clause| self.selector(clause));
        let assumed: Vec<Lit> = std::iter::once(!self.selector(left_out)).chain(others).collect();
        Ok(self.solver.start(&assumed)?)
    }

    /// One slice. A core leaves out the clauses that are on for good.
    pub fn work(&mut self) -> Result<Option<Answer>, CoreError> {
        let Some(answer) = self.solver.work(SLICE)? else { return Ok(None) };
        Ok(Some(match answer {
            cdcl::Answer::Sat => Answer::Model(self.solver.model()?.literals(self.variables)),
            cdcl::Answer::Unsat => {
                let failed = self.solver.failed()?.iter().filter(|lit| lit.is_positive());
                let clause = |lit: &Lit| ClauseId::from_index(lit.var().index() - self.variables);
                Answer::Core(failed.map(clause).collect())
            }
        }))
    }
}

/// No core that can be found fills the solver, and any other refusal is a wrong call of ours.
impl From<IncrementalError> for CoreError {
    fn from(_: IncrementalError) -> Self {
        Self::Faulty("a call to the solver")
    }
}
