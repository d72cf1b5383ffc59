//! One core of some of a formula's clauses: found, confirmed, and perhaps shrunk and confirmed again.

use super::selectors::Answer;
use super::shrink::Shrinker;
use super::trace::Tracer;
use super::{CoreError, Model, SLICE, part};
use crate::check::check_model_on;
use crate::formula::{ClauseId, Formula};
use crate::job::{Job, Settings};
use crate::step::{Outcome, Stats};
use serde::Serialize;
use std::sync::Arc;

/// Under `auto`, the slices that a search gets before a stronger one takes over. They take a fraction
/// of a second, which is as long as a user should wait for a smaller core.
const SLICES_BEFORE_FALLBACK: u64 = 500;

#[derive(Clone, Debug)]
pub enum Method {
    /// An algorithm of the catalogue whose result names a core.
    Tree { id: &'static str, settings: Settings, falls_back: bool },
    /// One whose proof does.
    Cdcl { id: &'static str, falls_back: bool },
}

impl Method {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Tree { id, .. } | Self::Cdcl { id, .. } => id,
        }
    }

    /// What to start with on a formula of so many clauses. ACS finds the smaller cores, but on a
    /// large formula it may take seconds where CDCL takes milliseconds.
    pub fn for_size(self, clauses: usize) -> Self {
        let skipped = matches!(self, Self::Tree { .. }) && clauses > Formula::CLASSROOM_CLAUSES;
        self.fallback().filter(|_| skipped).unwrap_or(self)
    }

    /// The search that takes over.
    fn fallback(&self) -> Option<Self> {
        match *self {
            Self::Tree { falls_back, .. } => {
                falls_back.then_some(Self::Cdcl { id: "cdcl", falls_back })
            }
            Self::Cdcl { falls_back, .. } => {
                falls_back.then_some(Self::Cdcl { id: "cdcl-tuned", falls_back: false })
            }
        }
    }
}

/// An answer that has been checked.
#[derive(Clone, Debug)]
pub enum Found {
    Model(Model),
    Core { clauses: Vec<ClauseId>, minimal: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum CoreStage {
    Tree,
    Cdcl,
    Confirming,
    Shrinking,
    Done,
}

enum Work {
    Tree(Job),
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
    slices: u64,
    found: Option<Found>,
    /// Of the search, once that is over.
    stats: Stats,
}

impl Finder {
    pub fn new(formula: Arc<Formula>, among: Vec<ClauseId>, method: Method, minimal: bool) -> Self {
        let work = match &method {
            Method::Tree { settings, .. } => Work::Tree(job(&formula, &among, settings)),
            Method::Cdcl { id, .. } => Work::Cdcl(Tracer::new(part(&formula, &among), id).into()),
        };
        let (found, stats) = (None, Stats::default());
        Self { formula, among, method, wants_minimal: minimal, work, slices: 0, found, stats }
    }

    /// The last that it has fallen back to.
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
            Work::Tree(job) => {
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
            Work::Tree(job) => job.stats(),
            Work::Cdcl(solver) => solver.stats(),
            _ => self.stats.clone(),
        }
    }

    /// Works for one slice, and says whether it is done.
    pub fn work(&mut self) -> Result<bool, CoreError> {
        match &mut self.work {
            Work::Tree(job) => {
                if job.work(SLICE) {
                    let answer = tree_answer(job, &self.among)?;
                    self.take(answer)?;
                } else {
                    self.count_slice();
                }
            }
            Work::Cdcl(solver) => {
                if let Some(answer) = solver.work(&self.among)? {
                    self.take(answer)?;
                } else if solver.is_searching() {
                    self.count_slice();
                }
            }
            Work::Confirm { job, clauses, minimal } => {
                if job.work(SLICE) {
                    if job.run().outcome() != Some(&Outcome::Unsat) {
                        return Err(CoreError::Faulty("the core"));
                    }
                    let (clauses, minimal) = (std::mem::take(clauses), *minimal);
                    self.work = match self.wants_minimal && !minimal {
                        true => Work::Shrink(Shrinker::new(&self.formula, clauses.clone())?.into()),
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

    /// Counts a slice of a search that is not over, and gives way to the next where it is time.
    fn count_slice(&mut self) {
        self.slices += 1;
        if self.slices >= SLICES_BEFORE_FALLBACK
            && let Some(method) = self.method.fallback()
        {
            let among = std::mem::take(&mut self.among);
            *self = Self::new(Arc::clone(&self.formula), among, method, self.wants_minimal);
        }
    }

    fn take(&mut self, answer: Answer) -> Result<(), CoreError> {
        self.stats = self.stats();
        match answer {
            Answer::Core(clauses) => self.confirm(clauses, false),
            Answer::Model(model) => {
                if check_model_on(&self.formula, self.among.iter().copied(), &model).is_err() {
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
    use super::super::CoreRequest;
    use super::*;

    #[test]
    fn a_core_that_is_satisfiable_is_never_reported() {
        let formula = Arc::new(crate::format::read_str("1 0\n-1 2 0\n-2 0\n").unwrap().formula);
        let all: Vec<ClauseId> = formula.ids().collect();
        let method = Method::Cdcl { id: "cdcl", falls_back: false };
        let mut finder = Finder::new(formula, all.clone(), method, false);
        finder.take(Answer::Core(all[1..].to_vec())).unwrap();
        assert_eq!(finder.work(), Err(CoreError::Faulty("the core")));
        assert!(finder.found().is_none());
    }

    #[test]
    fn only_auto_gives_way_to_stronger_searches() {
        let size = [("size".into(), "7".into())];
        let pigeons = Arc::new(crate::generate::generate("pigeonhole", &size, 0).unwrap());
        for (algorithm, expected) in
            [("auto", ["cdcl", "cdcl-tuned", "cdcl-tuned"]), ("cdcl", ["cdcl"; 3])]
        {
            let request = CoreRequest { algorithm: algorithm.into(), ..CoreRequest::default() };
            let all: Vec<ClauseId> = pigeons.ids().collect();
            let method = request.method().unwrap();
            let mut finder = Finder::new(Arc::clone(&pigeons), all.clone(), method, false);
            for name in expected {
                finder.slices = SLICES_BEFORE_FALLBACK;
                finder.work().unwrap();
                assert_eq!(finder.method().name(), name);
            }
            while !finder.work().unwrap() {}
            // The pigeonhole formula needs every clause.
            assert!(matches!(finder.found(), Some(Found::Core { clauses, .. }) if *clauses == all));
        }
    }
}
