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
use std::collections::VecDeque;

const ASSUMED_AT_ONCE: usize = 16;
/// With no more variables than this, that number stays as it is.
const FEW_VARIABLES: usize = 1_000;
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
    /// In order. Those that are assumed come first, so that settling one costs little.
    candidates: VecDeque<Lit>,
    assumed: Vec<Lit>,
    /// How many to assume next. Each model costs a pass over the formula, so on a large one this
    /// doubles for as long as no assumption fails.
    batch: usize,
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
            candidates: VecDeque::new(),
            batch: ASSUMED_AT_ONCE,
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
        Backbone { backbone, undecided: self.candidates.iter().copied().collect() }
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
            self.candidates = model.literals(formula.used_variables()).into();
        } else if self.assumed.len() == self.batch && formula.used_variables() > FEW_VARIABLES {
            self.batch *= 2;
        }
        self.assumed.clear();
        self.sift(formula, &model);
        // Flipping a literal that no clause depends on gives another model for nothing. Counts of
        // true literals tell which those are, without a pass over a long clause for each.
        let clauses = self.occurrences.clauses();
        let count = |clause: &[Lit]| {
            clause.iter().filter(|&&lit| model.literal(lit.var()) == lit).count() as u32
        };
        let mut trues: Vec<u32> = clauses.clauses().map(count).collect();
        for &lit in &self.candidates {
            let [lost, gained] = [lit, !lit].map(|it| self.occurrences.clauses_with(it));
            if lost.iter().all(|id| trues[id.index()] > 1) {
                lost.iter().for_each(|id| trues[id.index()] -= 1);
                gained.iter().for_each(|id| trues[id.index()] += 1);
                model.set(!lit);
            }
        }
        self.sift(formula, &model);
        self.take_fixed(usize::MAX);
    }

    /// Moves the candidates that the solver has fixed to those that are proved, until `open` others
    /// have been passed.
    fn take_fixed(&mut self, open: usize) {
        let mut passed = Vec::new();
        while passed.len() < open
            && let Some(lit) = self.candidates.pop_front()
        {
            let is_fixed = self.solver.fixed(lit) == Ok(Some(true));
            if is_fixed { self.proved.push(lit) } else { passed.push(lit) }
        }
        passed.into_iter().rev().for_each(|lit| self.candidates.push_front(lit));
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
            let place = self.candidates.iter().position(|&lit| lit == !last);
            self.candidates.remove(place.expect("only candidates are assumed"));
            self.solver.add_clause(&[!last])?;
        }
        self.assumed.retain(|&lit| lit != last);
        self.assumed.truncate(ASSUMED_AT_ONCE);
        self.batch = ASSUMED_AT_ONCE;
        Ok(())
    }

    fn assume_next(&mut self) -> Result<(), IncrementalError> {
        if self.assumed.is_empty() {
            self.take_fixed(self.batch);
            self.assumed.extend(self.candidates.iter().take(self.batch).map(|&lit| !lit));
        }
        self.solver.start(&self.assumed)
    }
}
