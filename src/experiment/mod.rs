//! Experiments: many runs of algorithms on families of formulas, and their statistics.
//!
//! An [`Experiment`] and the user's settings give a [`Design`], which numbers its [`Trial`]s. A host
//! runs those in any order, on any threads, and records them in [`Results`]. No time is measured,
//! so the numbers are the same everywhere.
//!
//! ```
//! use satscope::experiment::{Design, Results};
//!
//! let settings = [("variables".into(), "20".into()), ("runs".into(), "3".into())];
//! let mut results = Results::new(Design::new("phase-transition", &settings)?);
//! for index in 0..results.design().total {
//!     let mut attempt = results.design().trial(index).start()?;
//!     while !attempt.work(10_000) {}
//!     results.record(index, attempt.observation()?);
//! }
//! println!("{}", results.summary().findings[0].text);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod catalogue;
mod design;
mod findings;
mod results;
mod settings;
pub mod statistics;
mod trial;

pub use catalogue::{EXPERIMENTS, Experiment, ExperimentPreset};
pub use design::{Design, ExperimentAxis, ExperimentQuestion, ExperimentSeries, MAX_TRIALS};
pub use findings::{Evidence, ExperimentFinding};
pub use results::{ExperimentPoint, ExperimentRun, ExperimentSummary, Results};
pub use settings::{Configured, Parameter, ParameterKind};
pub use trial::{Attempt, Ending, Observation, Trial};

use crate::catalogue::CatalogueError;
use crate::generate::GenerateError;
use crate::job::SettingsError;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExperimentError {
    /// Settings that make no experiment.
    #[error("{0}")]
    Design(String),
    #[error(transparent)]
    Generate(#[from] GenerateError),
    #[error(transparent)]
    Settings(#[from] SettingsError),
    #[error("{algorithm} does not count {measure:?}; set measure to one of {}", known.join(", "))]
    Measure { algorithm: &'static str, measure: String, known: Vec<&'static str> },
    #[error("{0} gave a model that failed its check, which is a bug")]
    FaultyModel(&'static str),
}

impl From<CatalogueError> for ExperimentError {
    fn from(error: CatalogueError) -> Self {
        Self::Settings(error.into())
    }
}

type Result<T> = std::result::Result<T, ExperimentError>;
