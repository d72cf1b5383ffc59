//! Bruni's application of cores: remove a clause of one core after another, until the rest is
//! satisfiable.
//!
//! A later removal can make an earlier one needless, so at the end each is put back on trial.

use super::find::{Finder, Found, Method};
use super::{CoreError, Model};
use crate::formula::{ClauseId, Formula, Lit};
use serde::Serialize;
use std::{cmp::Reverse, sync::Arc};

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Removal {
    pub clause: ClauseId,
    /// A minimal core of this clause and clauses that stay: why it cannot come back.
    pub core: Vec<ClauseId>,
}

/// No removed clause can come back, though fewer others might have done.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Repair {
    pub removed: Vec<Removal>,
    /// Checked against every clause that stays.
    pub model: Vec<Lit>,
}

pub struct Repairer {
    formula: Arc<Formula>,
    /// `None` at the end.
    finder: Option<Finder>,
    removed: Vec<Removal>,
    /// By clause: the cores that it has been in.
    cores: Vec<u32>,
    /// Once the rest is satisfiable: a model of it, and how many removals are known to be needed.
    settled: Option<(Model, usize)>,
}

impl Repairer {
    /// `first` has finished on the whole formula.
    pub fn after(formula: Arc<Formula>, first: &Finder) -> Self {
        let cores = vec![0; formula.len()];
        let mut repairer =
            Self { formula, finder: None, removed: Vec::new(), cores, settled: None };
        repairer.go_on(first);
        repairer
    }

    pub fn finder(&self) -> Option<&Finder> {
        self.finder.as_ref()
    }

    pub fn removed(&self) -> usize {
        self.removed.len()
    }

    pub fn repair(&self) -> Option<Repair> {
        let (model, _) = self.settled.as_ref().filter(|_| self.finder.is_none())?;
        Some(Repair { removed: self.removed.clone(), model: model.clone() })
    }

    /// Works for one slice, and says whether it is done.
    pub fn work(&mut self) -> Result<bool, CoreError> {
        if let Some(finder) = &mut self.finder
            && finder.work()?
            && let Some(finished) = self.finder.take()
        {
            self.go_on(&finished);
        }
        Ok(self.finder.is_none())
    }

    fn go_on(&mut self, finished: &Finder) {
        match (finished.found().expect("it has finished").clone(), &mut self.settled) {
            (Found::Core { clauses, .. }, None) => {
                clauses.iter().for_each(|clause| self.cores[clause.index()] += 1);
                // A clause of many cores may break others too, and a short one forbids the most.
                let merit = |&&id: &&ClauseId| {
                    (self.cores[id.index()], Reverse(self.formula.clause(id).len()))
                };
                let clause = *clauses.iter().max_by_key(merit).expect("a core has a clause");
                self.removed.push(Removal { clause, core: clauses });
            }
            (Found::Model(model), None) => self.settled = Some((model, 0)),
            (Found::Core { clauses, .. }, Some((_, needed))) => {
                self.removed[*needed].core = clauses;
                *needed += 1;
            }
            (Found::Model(better), Some((model, needed))) => {
                self.removed.remove(*needed);
                *model = better;
            }
        }
        self.finder = self.next_finder(finished.method());
    }

    fn next_finder(&self, method: &Method) -> Option<Finder> {
        let mut among = rest(&self.formula, &self.removed);
        if let Some((_, needed)) = self.settled {
            // The core of the last removal has no other removed clause, so it stands.
            let [trial, _, ..] = &self.removed[needed..] else { return None };
            among.insert(among.partition_point(|&clause| clause < trial.clause), trial.clause);
        }
        Some(Finder::new(Arc::clone(&self.formula), among, method.clone(), true))
    }
}

/// The clauses that stay.
pub fn rest(formula: &Formula, removed: &[Removal]) -> Vec<ClauseId> {
    let mut gone = vec![false; formula.len()];
    removed.iter().for_each(|removal| gone[removal.clause.index()] = true);
    formula.ids().filter(|clause| !gone[clause.index()]).collect()
}
