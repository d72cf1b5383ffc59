//! The hidden structure of a formula: its backbone, its backdoors and its pure literals.
//!
//! An [`AnalysisJob`] has no clock. Its host works it in slices of one fixed size, so that every
//! host gets the same answer.

mod backbone;
mod backdoor;
mod cascade;
mod graphs;
mod greedy;
mod picture;
mod pure;
mod question;
mod reply;
mod trial;

pub use backbone::Backbone;
pub use backdoor::Backdoor;
pub use picture::AnalysisPicture;
pub use pure::{Elimination, PureRound};
pub use question::{AnalysisError, DEFAULT_BUDGET, PureMethod, Question, Strength, Subsolver};

use crate::formula::Formula;
use crate::job::Status;
use crate::step::Sliced;
use backbone::BackboneSearch;
use backdoor::BackdoorSearch;
use serde::Serialize;
use std::sync::Arc;

/// The effort of one slice: about a millisecond.
const SLICE: u64 = 8000;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "analysis", rename_all = "lowercase")]
pub enum Finding {
    Backbone(Backbone),
    Backdoor(Backdoor),
    Pure(Elimination),
}

/// A result, as `--json` and the JavaScript API give it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
// Spelled out, since TypeScript cannot extend a union.
#[cfg_attr(
    feature = "typescript",
    tsify(type = "{ status: Status; reason?: string; variables: number; clauses: number; \
    names?: string[]; warnings: string[]; seconds: number } & Finding")
)]
pub struct AnalysisReport {
    /// What the analysis has shown of the formula on its way.
    pub status: Status,
    /// The limit that cut the analysis short, such as `timeout` or `budget`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<&'static str>,
    pub variables: usize,
    pub clauses: usize,
    #[serde(flatten)]
    pub finding: Finding,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub names: Option<Vec<String>>,
    /// The host fills this in.
    pub warnings: Vec<String>,
    /// The host fills this in.
    pub seconds: f64,
}

/// What is known so far of the size of the backbone, or of the smallest backdoor.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct SizeBounds {
    pub at_least: usize,
    pub at_most: usize,
}

enum Search {
    Backbone(Box<BackboneSearch>),
    Backdoor(Box<BackdoorSearch>),
    Pure(Elimination),
}

pub struct AnalysisJob {
    formula: Arc<Formula>,
    search: Search,
}

impl AnalysisJob {
    pub fn new(formula: Arc<Formula>, question: Question) -> Result<Self, AnalysisError> {
        let search = match question {
            Question::Backbone => Search::Backbone(BackboneSearch::new(&formula)?.into()),
            Question::Backdoor { strength, subsolver, budget } => {
                Search::Backdoor(BackdoorSearch::new(&formula, strength, subsolver, budget).into())
            }
            Question::Pure(method) => Search::Pure(pure::eliminate(&formula, method)?),
        };
        Ok(Self { formula, search })
    }

    /// Works for one slice, and says whether all is done.
    pub fn work(&mut self) -> Result<bool, AnalysisError> {
        match &mut self.search {
            Search::Backbone(search) => search.work(&self.formula),
            Search::Backdoor(search) => search.work(&self.formula),
            Search::Pure(_) => Ok(true),
        }
    }

    /// Nothing until there is a first model or backdoor.
    pub fn bounds(&self) -> Option<SizeBounds> {
        match &self.search {
            Search::Backbone(search) => search.bounds(),
            Search::Backdoor(search) => search.bounds(),
            Search::Pure(_) => None,
        }
    }

    /// The result so far. `stopped` names the host's reason for giving up, such as `timeout`.
    pub fn report(&self, stopped: &'static str) -> AnalysisReport {
        let formula = &self.formula;
        let (status, reason, finding) = match &self.search {
            Search::Backbone(search) => {
                let reason = (!search.is_done()).then_some(stopped);
                (search.status(), reason, Finding::Backbone(search.finding()))
            }
            Search::Backdoor(search) => {
                (search.status(), search.reason(stopped), Finding::Backdoor(search.finding()))
            }
            Search::Pure(rounds) => (rounds.status(formula), None, Finding::Pure(rounds.clone())),
        };
        AnalysisReport {
            status,
            reason,
            variables: formula.variables(),
            clauses: formula.len(),
            finding,
            names: Some(formula.names().to_vec()).filter(|names| !names.is_empty()),
            warnings: Vec::new(),
            seconds: 0.0,
        }
    }

    /// The evidence for the result, small enough to draw.
    pub fn picture(&self) -> AnalysisPicture {
        match &self.search {
            Search::Backbone(search) => AnalysisPicture::of_models(search.witnesses()),
            Search::Backdoor(search) => {
                AnalysisPicture::of_backdoor(&self.formula, &search.finding())
            }
            Search::Pure(rounds) => AnalysisPicture::of_elimination(&self.formula, rounds.method),
        }
    }
}

impl Sliced for AnalysisJob {
    type Error = AnalysisError;

    fn work_slice(&mut self) -> Result<bool, AnalysisError> {
        self.work()
    }
}
