//! The backbone: the literals that are true in every model.
//!
//! The literals of a first model are the candidates. One that is false in a later model is out,
//! and one whose negation CDCL refutes is in. Several negations are assumed at once, so that one
//! model puts many candidates out.

use super::reply::Reply;
use super::{AnalysisError, SLICE, SizeBounds};
use crate::formula::{Assignment, Formula, Lit};
use crate::job::Status;
use crate::solvers::search::Residual;
use satscope_cdcl::{Answer, Incremental, IncrementalError};
use serde::Serialize;

const ASSUMED_AT_ONCE: usize = 16;
/// The picture has this many models at most, of this many variables.
const WITNESSES: usize = 12;
const WITNESSED_VARIABLES: usize = 50;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Backbone {
    /// In order. Only a satisfiable formula has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backbone: Option<Vec<Lit>>,
    /// After a search that was cut short: literals that may belong to it too.
    pub undecided: Vec<Lit>,
}

pub struct BackboneSearch {
    solver: Incremental,
    /// Only for its lists of occurrences.
    occurrences: Residual,
    status: Status,
    proved: Vec<Lit>,
    /// In order.
    candidates: Vec<Lit>,
    assumed: Vec<Lit>,
    witnesses: Vec<Vec<Lit>>,
}

impl BackboneSearch {
    pub fn new(formula: &Formula) -> Result<Self, IncrementalError> {
        let mut solver = Incremental::new();
        solver.add_formula(formula)?;
        solver.start(&[])?;
        Ok(Self {
            solver,
            occurrences: Residual::new(formula),
            status: Status::Unknown,
            proved: Vec::new(),
            candidates: Vec::new(),
            assumed: Vec::new(),
            witnesses: Vec::new(),
        })
    }

    pub fn status(&self) -> Status {
        self.status
    }

    pub fn is_done(&self) -> bool {
        self.status != Status::Unknown && self.candidates.is_empty()
    }

    pub fn bounds(&self) -> Option<SizeBounds> {
        let at_least = self.proved.len();
        let at_most = at_least + self.candidates.len();
        (self.status == Status::Sat).then_some(SizeBounds { at_least, at_most })
    }

    pub fn finding(&self) -> Backbone {
        let mut proved = self.proved.clone();
        proved.sort_unstable();
        let backbone = (self.status == Status::Sat).then_some(proved);
        Backbone { backbone, undecided: self.candidates.clone() }
    }

    /// The first variables of models that each put one of those variables out.
    pub fn witnesses(&self) -> &[Vec<Lit>] {
        &self.witnesses
    }

    pub fn work(&mut self, formula: &Formula) -> Result<bool, AnalysisError> {
        if self.is_done() {
            return Ok(true);
        }
        let reply = match self.solver.work(SLICE)? {
            None => return Ok(false),
            Some(Answer::Sat) => Reply::of_model(self.solver.model()?, formula)?,
            Some(Answer::Unsat) => Reply::Refuted,
        };
        match reply {
            Reply::Model(model) => self.take_model(formula, model),
            Reply::Refuted if self.status == Status::Unknown => self.status = Status::Unsat,
            Reply::Refuted => self.take_refutation()?,
        }
        self.assume_next()?;
        Ok(self.is_done())
    }

    fn take_model(&mut self, formula: &Formula, mut model: Assignment) {
        if self.status == Status::Unknown {
            self.status = Status::Sat;
            self.candidates = model.literals(formula.used_variables());
        }
        self.assumed.clear();
        self.sift(formula, &model);
        // Flipping a literal that no clause depends on gives another model for nothing.
        for &lit in &self.candidates {
            model.set(!lit);
            let clauses = self.occurrences.clauses_with(lit);
            if !clauses.iter().all(|&id| model.satisfies(formula.clause(id))) {
                model.set(lit);
            }
        }
        self.sift(formula, &model);
    }

    fn sift(&mut self, formula: &Formula, model: &Assignment) {
        let holds = |lit: &Lit| model.literal(lit.var()) == *lit;
        let shown = formula.used_variables().min(WITNESSED_VARIABLES);
        let mut in_sight = self.candidates.iter().take_while(|lit| lit.var().index() < shown);
        if self.witnesses.is_empty() || self.witnesses.len() < WITNESSES && !in_sight.all(holds) {
            self.witnesses.push(model.literals(shown));
        }
        self.candidates.retain(holds);
    }

    /// The first assumption can only fail alone, so each batch settles at least one candidate.
    fn take_refutation(&mut self) -> Result<(), IncrementalError> {
        let failed = self.solver.failed()?;
        let (&last, others) = failed.split_last().expect("the formula has a model");
        if others.is_empty() {
            self.proved.push(!last);
            self.candidates.retain(|&lit| lit != !last);
            self.solver.add_clause(&[!last])?;
        }
        self.assumed.retain(|&lit| lit != last);
        Ok(())
    }

    fn assume_next(&mut self) -> Result<(), IncrementalError> {
        if self.assumed.is_empty() {
            let is_fixed = |lit: &mut Lit| self.solver.fixed(*lit) == Ok(Some(true));
            self.proved.extend(self.candidates.extract_if(.., is_fixed));
            self.assumed.extend(self.candidates.iter().take(ASSUMED_AT_ONCE).map(|&lit| !lit));
        }
        self.solver.start(&self.assumed)
    }
}
