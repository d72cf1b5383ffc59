//! Smallest backdoors: a few variables whose values leave a formula that a subsolver decides
//! (Szeider, "Backdoor Sets for DLL Subsolvers", 2005).
//!
//! The paper shows that nothing much faster than trying every set of each size is to be expected.
//! So that search, from below, takes turns with a greedy one from above, until they meet.

use super::cascade::Cascade;
use super::greedy::Greedy;
use super::reply::Reply;
use super::trial::Trial;
use super::{AnalysisError, SLICE, SizeBounds, Strength, Subsolver};
use crate::check::check_model;
use crate::formula::{Formula, Lit, Var};
use crate::job::Status;
use crate::solvers::search::{EitherCdcl, Residual};
use crate::step::{Counter, Outcome};
use serde::Serialize;
use std::sync::Arc;

/// What a slice of CDCL costs of the budget. Its units of effort are the slower ones.
const SOLVING_SLICE: u64 = 8 * SLICE;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Backdoor {
    pub strength: Strength,
    pub subsolver: Subsolver,
    /// The smallest that was found, in order. A formula without a model has no weak one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backdoor: Option<Vec<Var>>,
    /// For a weak one, the values from which the subsolver reaches a model.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub assignment: Option<Vec<Lit>>,
    /// Whether every smaller set has been ruled out.
    pub smallest: bool,
    /// Every set of fewer variables has been ruled out.
    pub at_least: usize,
}

pub struct BackdoorSearch {
    strength: Strength,
    subsolver: Subsolver,
    budget: u64,
    status: Status,
    /// Until it has an answer.
    solver: Option<EitherCdcl>,
    solving_effort: u64,
    /// A weak one needs a model to start from.
    greedy: Option<Greedy>,
    exhaustive: Trial,
    candidates: Vec<Var>,
    /// The set on trial, as ascending places in `candidates`.
    places: Vec<usize>,
    best: Option<Vec<Lit>>,
}

impl BackdoorSearch {
    pub fn new(
        formula: &Arc<Formula>,
        strength: Strength,
        subsolver: Subsolver,
        budget: u64,
    ) -> Self {
        let trial = Trial::new(formula, strength, subsolver);
        let (candidates, strong) = (trial.candidates(), strength == Strength::Strong);
        Self {
            strength,
            subsolver,
            budget,
            status: Status::Unknown,
            solver: Some(EitherCdcl::new(Arc::clone(formula), !formula.is_classroom_size())),
            solving_effort: 0,
            greedy: strong.then(|| Greedy::new(trial.clone(), None)),
            exhaustive: trial,
            places: Vec::new(),
            // With a value for every variable, nothing is left to decide.
            best: strong.then(|| candidates.iter().map(|var| var.lit(true)).collect()),
            candidates,
        }
    }

    pub fn status(&self) -> Status {
        self.status
    }

    pub fn reason(&self, stopped: &'static str) -> Option<&'static str> {
        (!self.is_settled()).then_some(if self.is_spent() { "budget" } else { stopped })
    }

    pub fn bounds(&self) -> Option<SizeBounds> {
        let at_most = self.best.as_ref()?.len();
        Some(SizeBounds { at_least: self.places.len(), at_most })
    }

    pub fn finding(&self) -> Backdoor {
        let mut best = self.best.clone();
        best.iter_mut().for_each(|best| best.sort_unstable());
        Backdoor {
            strength: self.strength,
            subsolver: self.subsolver,
            backdoor: best.as_ref().map(|best| best.iter().map(|lit| lit.var()).collect()),
            assignment: best.filter(|_| self.strength == Strength::Weak),
            smallest: self.is_smallest(),
            at_least: self.places.len(),
        }
    }

    /// The slice goes to whichever of the three searches has had the least.
    pub fn work(&mut self, formula: &Formula) -> Result<bool, AnalysisError> {
        if self.is_settled() || self.is_spent() {
            return Ok(true);
        }
        let effort = self.exhaustive.effort;
        let found = match (&mut self.solver, &mut self.greedy) {
            (Some(solver), _) if self.solving_effort <= effort => {
                self.solving_effort += SOLVING_SLICE;
                solver.advance(&mut Counter::new(SLICE, None));
                let reply = match solver.outcome() {
                    Some(Outcome::Sat(model)) => Some(Reply::of_model(model.clone(), formula)?),
                    Some(Outcome::Unsat) => Some(Reply::Refuted),
                    Some(Outcome::Unknown(_)) | None => None,
                };
                reply.and_then(|reply| self.take_verdict(formula, reply))
            }
            (_, Some(greedy)) if greedy.effort() < effort => {
                let (end, size) = (greedy.effort() + SLICE, self.best.as_ref().map_or(0, Vec::len));
                let mut found = None;
                while found.is_none() && greedy.effort() < end {
                    found = greedy.step().filter(|found| found.len() < size);
                }
                found
            }
            _ => self.try_sets(effort + SLICE),
        };
        if let Some(found) = found {
            self.adopt(formula, found)?;
        }
        Ok(false)
    }

    fn is_smallest(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.len() == self.places.len())
    }

    /// CDCL gets its first slice in any case, so that an easy formula has a verdict.
    fn is_settled(&self) -> bool {
        let has_none = self.strength == Strength::Weak && self.status == Status::Unsat;
        has_none || self.is_smallest() && self.solving_effort > 0
    }

    fn is_spent(&self) -> bool {
        let greedy = self.greedy.as_ref().map_or(0, Greedy::effort);
        self.solving_effort + greedy + self.exhaustive.effort >= self.budget
    }

    /// A model is a weak backdoor, and the greedy search looks for smaller ones within it.
    fn take_verdict(&mut self, formula: &Formula, reply: Reply) -> Option<Vec<Lit>> {
        self.solver = None;
        let (status, model) = match reply {
            Reply::Model(model) => (Status::Sat, Some(model)),
            Reply::Refuted => (Status::Unsat, None),
        };
        self.status = status;
        let model = model.filter(|_| self.strength == Strength::Weak)?;
        let whole = self.candidates.iter().map(|&var| model.literal(var)).collect();
        let trial = Trial::new(formula, self.strength, self.subsolver);
        self.greedy = Some(Greedy::new(trial, Some(model)));
        Some(whole)
    }

    fn try_sets(&mut self, end: u64) -> Option<Vec<Lit>> {
        while self.exhaustive.effort < end && !self.is_smallest() {
            match self.exhaustive.step(None) {
                None => {}
                Some(true) => return Some(self.exhaustive.assignment()),
                Some(false) if self.places.len() == self.candidates.len() => {
                    // Not even a value for every variable gives a model.
                    self.status = Status::Unsat;
                    break;
                }
                Some(false) => self.next_set(),
            }
        }
        None
    }

    /// The next of this size in lexicographic order, or else the first that is larger.
    fn next_set(&mut self) {
        let (places, spare) = (&mut self.places, self.candidates.len());
        let spare = spare - places.len();
        match (0..places.len()).rfind(|&i| places[i] < spare + i) {
            Some(i) => {
                let first = places[i] + 1;
                places[i..].iter_mut().zip(first..).for_each(|(place, next)| *place = next);
            }
            None => *places = (0..=places.len()).collect(),
        }
        let set: Vec<Var> = places.iter().map(|&place| self.candidates[place]).collect();
        self.exhaustive.start(&set);
    }

    /// A weak one is checked: the plain subsolver has to reach a model of the input from it.
    fn adopt(&mut self, formula: &Formula, found: Vec<Lit>) -> Result<(), AnalysisError> {
        if self.strength == Strength::Weak {
            let cascade = Cascade::new(Residual::new(formula), &found, self.subsolver);
            let model = cascade.model(formula).literals(formula.used_variables());
            check_model(formula, &model).or(Err(AnalysisError::Faulty("a backdoor")))?;
            self.status = Status::Sat;
            self.exhaustive.effort += formula.literals().len() as u64;
        }
        self.best = Some(found);
        Ok(())
    }
}
