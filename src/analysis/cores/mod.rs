//! Unsatisfiable cores: a few clauses that cannot all hold, and so say why a formula has no model
//! (Bruni, "Approximating Minimal Unsatisfiable Subformulae by means of Adaptive Core Search").
//!
//! Like a [`Job`](crate::job::Job), a [`CoreJob`] has no clock, and its host works it in slices.
//! Here the slices have one fixed size, so that every host gets the same core.

mod find;
mod repair;
mod selectors;
mod shrink;
mod trace;

pub use find::CoreStage;
pub use repair::{Removal, Repair};

use crate::format::write_dimacs;
use crate::formula::{ClauseId, Formula, Lit};
use crate::job::{Report, Settings, SettingsError, Status};
use crate::step::{Sliced, Stats};
use find::{Finder, Found, Method};
use repair::Repairer;
use serde::{Deserialize, Serialize};
use std::io::{self, Write};
use std::sync::Arc;

/// The effort of one slice: about a millisecond.
const SLICE: u64 = 8000;

/// The algorithms that can name a core.
pub const ALGORITHMS: [&str; 6] = ["auto", "acs", "abr", "clause-tree", "cdcl", "cdcl-tuned"];

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct CoreRequest {
    /// `auto` is `cdcl` and then `cdcl-tuned`, as effort runs out. On a small formula, ACS with its
    /// preset for cores has a brief try first.
    pub algorithm: String,
    /// For the three clause-based trees.
    pub options: Vec<(String, String)>,
    /// Whether to shrink the core until every clause of it is needed.
    pub minimal: bool,
    /// Whether to remove clauses of minimal cores until the rest is satisfiable.
    pub repair: bool,
}

impl Default for CoreRequest {
    fn default() -> Self {
        Self { algorithm: "auto".into(), options: Vec::new(), minimal: false, repair: false }
    }
}

impl CoreRequest {
    /// Checks all that does not depend on the formula, and gives the algorithm that starts on a
    /// small one.
    pub fn check(&self) -> Result<&'static str, CoreError> {
        Ok(self.method()?.name())
    }

    fn method(&self) -> Result<Method, CoreError> {
        let id = ALGORITHMS.into_iter().find(|&id| id == self.algorithm);
        let id = id.ok_or_else(|| CoreError::Algorithm(self.algorithm.clone()))?;
        if let ("auto" | "cdcl" | "cdcl-tuned", Some((key, _))) = (id, self.options.first()) {
            return Err(CoreError::NoOptions { algorithm: id, key: key.clone() });
        }
        if let "cdcl" | "cdcl-tuned" = id {
            return Ok(Method::Cdcl { id, falls_back: false });
        }
        let tree = if id == "auto" { "acs" } else { id };
        let preset = (tree == "acs").then(|| ("preset".into(), "core".into()));
        let options = preset.into_iter().chain(self.options.iter().cloned()).collect();
        let settings = Settings { algorithm: tree.into(), options, ..Settings::default() };
        settings.check()?;
        Ok(Method::Tree { id: tree, settings, falls_back: id == "auto" })
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CoreError {
    #[error("{0:?} gives no core; the algorithms that do are {known}", known = ALGORITHMS.join(", "))]
    Algorithm(String),
    #[error("for a core, {algorithm} takes no options, so not {key:?}; acs does")]
    NoOptions { algorithm: &'static str, key: String },
    #[error(transparent)]
    Settings(#[from] SettingsError),
    #[error("{0} failed its check: this is a bug in satscope")]
    Faulty(&'static str),
}

/// A result. `algorithm` and `stats` are those of the search that found the first core, and a
/// `reason` beside a core means that shrinking or repairing was cut short.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct CoreReport {
    #[serde(flatten)]
    pub report: Report,
    /// In order. A solver that had no part in finding them has refuted just these clauses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub core: Option<Vec<ClauseId>>,
    /// Whether the core is known to be satisfiable without any one of its clauses.
    pub minimal: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repair: Option<Repair>,
}

impl From<Report> for CoreReport {
    fn from(report: Report) -> Self {
        Self { report, core: None, minimal: false, repair: None }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct CoreStatus {
    pub stage: CoreStage,
    /// The clauses that this stage works on.
    pub size: usize,
    /// The clauses that a repair has removed so far.
    pub removed: usize,
}

pub struct CoreJob {
    formula: Arc<Formula>,
    finder: Finder,
    wants_repair: bool,
    /// It starts when `finder` is done.
    repairer: Option<Repairer>,
}

impl CoreJob {
    pub fn new(formula: Arc<Formula>, request: &CoreRequest) -> Result<Self, CoreError> {
        // Removing a clause helps only if the contradiction needs it.
        let minimal = request.minimal || request.repair;
        let all = formula.ids().collect();
        let method = request.method()?.for_size(formula.len());
        let finder = Finder::new(Arc::clone(&formula), all, method, minimal);
        Ok(Self { formula, finder, wants_repair: request.repair, repairer: None })
    }

    /// Works for one slice, and says whether all is done.
    pub fn work(&mut self) -> Result<bool, CoreError> {
        if let Some(repairer) = &mut self.repairer {
            return repairer.work();
        }
        let done = self.finder.work()?;
        if done && self.wants_repair {
            self.repairer = Some(Repairer::after(Arc::clone(&self.formula), &self.finder));
        }
        Ok(done && !self.wants_repair)
    }

    pub fn status(&self) -> CoreStatus {
        let finder = self.repairer.as_ref().and_then(Repairer::finder).unwrap_or(&self.finder);
        let (stage, size) = finder.stage();
        CoreStatus { stage, size, removed: self.repairer.as_ref().map_or(0, Repairer::removed) }
    }

    pub fn stats(&self) -> Stats {
        self.finder.stats()
    }

    /// The result so far. `stopped` names the host's reason for giving up, such as `timeout`.
    pub fn report(&self, stopped: &'static str) -> CoreReport {
        let repair = self.repairer.as_ref().and_then(Repairer::repair);
        let done = self.finder.is_done() && repair.is_some() == self.wants_repair;
        let (status, model, core, minimal) = match self.finder.found().cloned() {
            Some(Found::Model(model)) => (Status::Sat, Some(model), None, false),
            Some(Found::Core { clauses, minimal }) => (Status::Unsat, None, Some(clauses), minimal),
            None => (Status::Unknown, None, None, false),
        };
        let report = Report {
            status,
            reason: (!done).then_some(stopped),
            variables: self.formula.variables(),
            clauses: self.formula.len(),
            model,
            names: Some(self.formula.names().to_vec()).filter(|names| !names.is_empty()),
            stats: self.stats(),
            ..Report::unread(self.finder.method().name(), 0, stopped)
        };
        CoreReport { report, core, minimal, repair }
    }
}

/// Writes a core as DIMACS, after comments that give its clauses' numbers in `formula`.
pub fn write_core(formula: &Formula, core: &[ClauseId], out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "c an unsatisfiable core: {} of {} clauses", core.len(), formula.len())?;
    write_numbers("clauses", core, out)?;
    write_part(formula, core, out)
}

/// Writes what a repair leaves as DIMACS, after comments on what had to go and why.
pub fn write_rest(formula: &Formula, repair: &Repair, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "c satisfiable without {} of {} clauses", repair.removed.len(), formula.len())?;
    for Removal { clause, core } in &repair.removed {
        write_numbers(&format!("removed {clause}, of the core"), core, out)?;
    }
    write_part(formula, &repair::rest(formula, &repair.removed), out)
}

fn write_numbers(label: &str, clauses: &[ClauseId], out: &mut impl Write) -> io::Result<()> {
    for line in clauses.chunks(16) {
        write!(out, "c {label}:")?;
        line.iter().try_for_each(|clause| write!(out, " {clause}"))?;
        writeln!(out)?;
    }
    Ok(())
}

fn write_part(formula: &Formula, clauses: &[ClauseId], out: &mut impl Write) -> io::Result<()> {
    let mut part = part(formula, clauses);
    part.set_names(formula.names().to_vec(), 0);
    if !formula.labels().is_empty() {
        part.set_labels(clauses.iter().map(|&id| formula.clause_name(id)).collect());
    }
    write_dimacs(&part, out)
}

/// Some clauses of a formula, over the same variables.
fn part(formula: &Formula, clauses: &[ClauseId]) -> Formula {
    let mut part: Formula = clauses.iter().map(|&id| formula.clause(id).iter().copied()).collect();
    part.declare_variables(formula.variables());
    part
}

/// One literal a variable, in order.
type Model = Vec<Lit>;

impl Sliced for CoreJob {
    type Error = CoreError;

    fn work_slice(&mut self) -> Result<bool, CoreError> {
        self.work()
    }
}
