use crate::formula::Lit;
use crate::step::{Findings, Stats};
use serde::Serialize;

/// The key of a MaxSAT solution's cost among the findings.
pub const COST: &str = "cost";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Sat,
    Unsat,
    Unknown,
}

/// A result, as `--json` and the JavaScript API give it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Report {
    pub status: Status,
    /// For `unknown`, or a solution that may not be the cheapest, the limit that was reached, such as `timeout` or `max-steps`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<&'static str>,
    pub algorithm: &'static str,
    pub seed: u64,
    pub variables: usize,
    pub clauses: usize,
    /// One literal a variable, in order, checked against every clause.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model: Option<Vec<Lit>>,
    /// For a typed formula, the name of each variable, in order.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub names: Option<Vec<String>>,
    /// What was assumed in reading the file. The host fills this in.
    pub warnings: Vec<String>,
    /// The host fills this in.
    pub seconds: f64,
    pub stats: Stats,
    /// What the algorithm adds.
    #[serde(flatten)]
    #[cfg_attr(feature = "typescript", tsify(type = "Findings & Record<string, unknown>"))]
    pub findings: Findings,
}

impl Report {
    /// For a host that stopped before it had read the formula.
    pub fn unread(algorithm: &'static str, seed: u64, stopped: &'static str) -> Self {
        Self {
            status: Status::Unknown,
            reason: Some(stopped),
            algorithm,
            seed,
            variables: 0,
            clauses: 0,
            model: None,
            names: None,
            warnings: Vec::new(),
            seconds: 0.0,
            stats: Stats(vec![("steps", 0)]),
            findings: Findings::new(),
        }
    }
}
