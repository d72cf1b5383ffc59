//! Quasigroups and loops by SAT solving (Meier and Sorge, "Applying SAT Solving in Classification
//! of Finite Algebras", 2005).
//!
//! A [`Problem`] asks for a Cayley table with some first-order [`Property`]s, and becomes clauses.
//! The classifier, which is among the solvers, settles many such problems to find every table up
//! to isomorphism.

mod circuit;
mod ground;
mod isomorphism;
mod problem;
mod property;
mod syntax;
mod table;
mod tokens;

pub use circuit::TooLarge;
pub use isomorphism::{Claim, GeneratingSystem, Theorem};
pub use problem::{Problem, Structure};
pub use property::Property;
pub use table::Table;
pub use tokens::{PropertyError, Span};

/// The id of the one algorithm that takes a request to classify.
pub const CLASSIFIER: &str = "classify";

pub const MAX_ORDER: usize = 32;
/// Whatever speaks of isomorphism has a clause for each permutation of the elements.
pub const MAX_CLASSIFIED_ORDER: usize = 8;
