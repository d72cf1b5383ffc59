//! What can be asked, and the words for it.

use serde::Serialize;
use std::str::FromStr;

/// The effort that a search for a backdoor gets: some seconds' worth.
pub const DEFAULT_BUDGET: u64 = 300_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Backbone,
    Backdoor {
        strength: Strength,
        subsolver: Subsolver,
        budget: u64,
    },
    /// Without a method, a graph's where the formula has one.
    Pure(Option<PureMethod>),
}

/// Whether some assignment to a backdoor has to lead to a model, or every one to a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Strength {
    Weak,
    Strong,
}

/// DPLL without its branching: unit propagation, pure-literal elimination, or both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Subsolver {
    Up,
    Pl,
    #[serde(rename = "up+pl")]
    UpPl,
}

impl Subsolver {
    pub(super) fn propagates(self) -> bool {
        self != Self::Pl
    }

    pub(super) fn eliminates(self) -> bool {
        self != Self::Up
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum PureMethod {
    /// By the definition, for any formula.
    Plain,
    /// For at most two literals a clause.
    ImplicationGraph,
    /// For at most two occurrences a variable.
    TaggedGraph,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AnalysisError {
    #[error("{what} is {choices}, not {given:?}")]
    Choice { what: &'static str, choices: &'static str, given: String },
    #[error("the implication graph is for clauses of two literals at most; clause {0} has more")]
    LongClause(u64),
    #[error("the tagged graph is for variables that occur twice at most; variable {0} occurs more")]
    FrequentVariable(u32),
    #[error("{0} failed its check: this is a bug in satscope")]
    Faulty(&'static str),
}

fn refuse<T>(what: &'static str, choices: &'static str, given: &str) -> Result<T, AnalysisError> {
    Err(AnalysisError::Choice { what, choices, given: given.to_owned() })
}

impl FromStr for Strength {
    type Err = AnalysisError;

    fn from_str(name: &str) -> Result<Self, AnalysisError> {
        match name {
            "weak" => Ok(Self::Weak),
            "strong" => Ok(Self::Strong),
            _ => refuse("a backdoor", "weak or strong", name),
        }
    }
}

impl FromStr for Subsolver {
    type Err = AnalysisError;

    fn from_str(name: &str) -> Result<Self, AnalysisError> {
        match &*name.to_ascii_lowercase() {
            "up" => Ok(Self::Up),
            "pl" => Ok(Self::Pl),
            "up+pl" => Ok(Self::UpPl),
            _ => refuse("the subsolver", "up, pl or up+pl", name),
        }
    }
}

impl FromStr for PureMethod {
    type Err = AnalysisError;

    fn from_str(name: &str) -> Result<Self, AnalysisError> {
        match name {
            "plain" => Ok(Self::Plain),
            "implication-graph" => Ok(Self::ImplicationGraph),
            "tagged-graph" => Ok(Self::TaggedGraph),
            _ => refuse("the method", "plain, implication-graph or tagged-graph", name),
        }
    }
}
