//! One core of some of a formula's clauses: found, confirmed, and perhaps shrunk and confirmed again.

use super::selectors::Answer;
use super::shrink::Shrinker;
use super::trace::Tracer;
use super::{CoreError, Model, SLICE, holds, part};
use crate::formula::{ClauseId, Formula};
use crate::job::{Job, Settings};
use crate::step::{Outcome, Stats};
use serde::Serialize;
use std::sync::Arc;
use tsify::Tsify;

/// The slices that ACS gets before CDCL takes over: a second or two, which is as long as a user
/// should wait for a smaller core.
const ACS_SLICES: u64 = 4000;

#[derive(Clone, Debug)]
pub enum Method {
    /// An algorithm of the catalogue whose result names a core.
    Tree {
        id: &'static str,
        settings: Settings,
        falls_back: bool,
    },
    Cdcl,
}

impl Method {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Tree { id, .. } => id,
            Self::Cdcl => "cdcl",
        }
    }
}

/// An answer that has been checked.
#[derive(Clone, Debug)]
pub enum Found {
    Model(Model),
    Core { clauses: Vec<ClauseId>, minimal: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum CoreStage {
    Tree,
    Cdcl,
    Confirming,
    Shrinking,
    Done,
}

enum Work {
    Tree { job: Job, slices: u64 },
    Cdcl(Box<Tracer>),
    Confirm { job: Job, clauses: Vec<ClauseId>, minimal: bool },
    Shrink(Box<Shrinker>),
    Done,
}

pub struct Finder {
    formula: Arc<Formula>,
    /// In order.
    among: Vec<ClauseId>,
    method: Method,
    wants_minimal: bool,
    work: Work,
    found: Option<Found>,
    /// Of the search, once that is over.
    stats: Stats,
}

impl Finder {
    pub fn new(formula: Arc<Formula>, among: Vec<ClauseId>, method: Method, minimal: bool) -> Self {
        let work = match &method {
            Method::Tree { settings, .. } => {
                Work::Tree { job: job(&formula, &among, settings), slices: 0 }
            }
            Method::Cdcl => Work::Cdcl(Tracer::new(part(&formula, &among)).into()),
        };
        let (found, stats) = (None, Stats::default());
        Self { formula, among, method, wants_minimal: minimal, work, found, stats }
    }

    /// CDCL, if it has fallen back to that.
    pub fn method(&self) -> &Method {
        &self.method
    }

    /// The best so far.
    pub fn found(&self) -> Option<&Found> {
        self.found.as_ref()
    }

    pub fn is_done(&self) -> bool {
        matches!(self.work, Work::Done)
    }

    /// With the number of clauses that it works on.
    pub fn stage(&self) -> (CoreStage, usize) {
        match &self.work {
            Work::Tree { job, .. } => {
                let core = job.stats().get("core_size").filter(|&size| size > 0);
                (CoreStage::Tree, core.map_or(self.among.len(), |size| size as usize))
            }
            Work::Cdcl(_) => (CoreStage::Cdcl, self.among.len()),
            Work::Confirm { clauses, .. } => (CoreStage::Confirming, clauses.len()),
            Work::Shrink(shrinker) => (CoreStage::Shrinking, shrinker.size()),
            Work::Done => (CoreStage::Done, 0),
        }
    }

    pub fn stats(&self) -> Stats {
        match &self.work {
            Work::Tree { job, .. } => job.stats(),
            Work::Cdcl(solver) => solver.stats(),
            _ => self.stats.clone(),
        }
    }

    /// Works for one slice, and says whether it is done.
    pub fn work(&mut self) -> Result<bool, CoreError> {
        match &mut self.work {
            Work::Tree { job, slices } => {
                *slices += 1;
                if job.work(SLICE) {
                    let answer = tree_answer(job, &self.among)?;
                    self.take(answer)?;
                } else if let (ACS_SLICES, Method::Tree { falls_back: true, .. }) =
                    (*slices, &self.method)
                {
                    let among = std::mem::take(&mut self.among);
                    *self = Self::new(
                        Arc::clone(&self.formula),
                        among,
                        Method::Cdcl,
                        self.wants_minimal,
                    );
                }
            }
            Work::Cdcl(solver) => {
                if let Some(answer) = solver.work(&self.among)? {
                    self.take(answer)?;
                }
            }
            Work::Confirm { job, clauses, minimal } => {
                if job.work(SLICE) {
                    if job.run().outcome() != Some(&Outcome::Unsat) {
                        return Err(CoreError::Faulty("the core"));
                    }
                    let (clauses, minimal) = (std::mem::take(clauses), *minimal);
                    self.work = match self.wants_minimal && !minimal {
                        true => Work::Shrink(Shrinker::new(&self.formula, clauses.clone()).into()),
                        false => Work::Done,
                    };
                    self.found = Some(Found::Core { clauses, minimal });
                }
            }
            Work::Shrink(shrinker) => {
                if let Some(clauses) = shrinker.work()? {
                    self.confirm(clauses, true);
                }
            }
            Work::Done => {}
        }
        Ok(self.is_done())
    }

    fn take(&mut self, answer: Answer) -> Result<(), CoreError> {
        self.stats = self.stats();
        match answer {
            Answer::Core(clauses) => self.confirm(clauses, false),
            Answer::Model(model) => {
                if !self.among.iter().all(|&id| holds(&model, self.formula.clause(id))) {
                    return Err(CoreError::Faulty("the model"));
                }
                (self.found, self.work) = (Some(Found::Model(model)), Work::Done);
            }
        }
        Ok(())
    }

    /// Hands just these clauses to a fresh solver, which knows nothing of how they were picked.
    fn confirm(&mut self, clauses: Vec<ClauseId>, minimal: bool) {
        let job = job(&self.formula, &clauses, &Settings::default());
        self.work = Work::Confirm { job, clauses, minimal };
    }
}

fn job(formula: &Formula, clauses: &[ClauseId], settings: &Settings) -> Job {
    Job::new(part(formula, clauses).into(), settings).expect("the settings have been checked")
}

fn tree_answer(job: &Job, among: &[ClauseId]) -> Result<Answer, CoreError> {
    let report = job.report("stopped");
    let Some(core) = report.findings.get("core") else {
        return report.model.map(Answer::Model).ok_or(CoreError::Faulty("the model"));
    };
    let numbers: Vec<usize> = serde_json::from_str(core.get()).expect("a list of clause numbers");
    Ok(Answer::Core(numbers.into_iter().map(|number| among[number - 1]).collect()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_core_that_is_satisfiable_is_never_reported() {
        let formula = Arc::new(crate::format::read_str("1 0\n-1 2 0\n-2 0\n").unwrap().formula);
        let all: Vec<ClauseId> = formula.ids().collect();
        let mut finder = Finder::new(formula, all.clone(), Method::Cdcl, false);
        finder.take(Answer::Core(all[1..].to_vec())).unwrap();
        assert_eq!(finder.work(), Err(CoreError::Faulty("the core")));
        assert!(finder.found().is_none());
    }
}
