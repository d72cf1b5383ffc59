//! Every algorithm, option and teaching example, declared once.
//!
//! The command line's help, the page's menus and forms, and the cross-checking tests all read this.

mod algebras;
mod clause_trees;
mod constraints;
mod encodings;
mod local;
mod maxsat;
mod option_set;
mod options;
mod portfolio;
mod presets;
mod search;
mod smt;
mod symbolic;
mod two_sat;

pub use options::{OptionKind, OptionSpec, OptionValue, Options};
pub use portfolio::start_lane;
pub use presets::paper_options;
pub(crate) use smt::auto_options;

use crate::formula::Formula;
use crate::step::{AnyRun, Run, Solver};
use serde::Serialize;
use std::sync::Arc;

/// In the order of the menus.
const FAMILIES: &[&Family] = &[
    &search::FAMILY,
    &two_sat::FAMILY,
    &clause_trees::FAMILY,
    &local::FAMILY,
    &symbolic::FAMILY,
    &smt::FAMILY,
    &maxsat::FAMILY,
    &portfolio::FAMILY,
    &constraints::FAMILY,
    &encodings::FAMILY,
    &algebras::FAMILY,
];

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Family {
    pub name: &'static str,
    pub algorithms: &'static [Algorithm],
    pub examples: &'static [Example],
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Algorithm {
    pub id: &'static str,
    pub name: &'static str,
    pub summary: &'static str,
    /// Whether it can answer "unsatisfiable".
    pub complete: bool,
    /// Whether it can back that answer with a DRAT proof.
    pub proofs: bool,
    pub options: &'static [OptionSpec],
    /// The id of the example that shows its idea.
    pub example: &'static str,
    #[serde(skip)]
    pub start: Start,
}

/// Makes a run from a formula, checked options and a seed.
pub type Start = fn(Arc<Formula>, &Options, u64) -> Box<dyn AnyRun>;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Example {
    pub id: &'static str,
    pub title: &'static str,
    pub text: &'static str,
}

/// A choice of algorithm or option that the catalogue does not have.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CatalogueError {
    #[error("there is no algorithm {id:?}; the algorithms are {}", known.join(", "))]
    UnknownAlgorithm { id: String, known: Vec<&'static str> },
    #[error("{algorithm} takes no options, so not {key:?}")]
    NoOptions { algorithm: &'static str, key: String },
    #[error("{algorithm} has no option {key:?}; its options are {}", known.join(", "))]
    UnknownOption { algorithm: &'static str, key: String, known: Vec<&'static str> },
    #[error("option {key} of {algorithm} must be {expected}, not {value:?}")]
    BadValue { algorithm: &'static str, key: &'static str, value: String, expected: String },
}

pub fn families() -> &'static [&'static Family] {
    FAMILIES
}

pub fn algorithms() -> impl Iterator<Item = &'static Algorithm> {
    FAMILIES.iter().flat_map(|family| family.algorithms)
}

/// Algorithms for one kind of problem, which do not take plain CNF. A formula's
/// [`Origin`](crate::formula::Origin) names them, and [`algorithm`] finds them.
pub fn specialists() -> &'static [Algorithm] {
    &[algebras::CLASSIFY]
}

pub fn examples() -> impl Iterator<Item = &'static Example> {
    FAMILIES.iter().flat_map(|family| family.examples)
}

pub fn algorithm(id: &str) -> Result<&'static Algorithm, CatalogueError> {
    algorithms().chain(specialists()).find(|algorithm| algorithm.id == id).ok_or_else(|| {
        let known = algorithms().map(|algorithm| algorithm.id).collect();
        CatalogueError::UnknownAlgorithm { id: id.to_owned(), known }
    })
}

fn erase(solver: impl Solver) -> Box<dyn AnyRun> {
    Box::new(Run::new(solver))
}
