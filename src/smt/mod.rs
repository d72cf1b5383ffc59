//! Scripts of satisfiability modulo theories: their terms, their models, and the Boolean
//! abstraction that a SAT solver searches.
//!
//! Arithmetic is exact, and nothing here recurses on a term.

pub(crate) mod abstraction;
mod linear;
pub(crate) mod model;
mod number;
pub(crate) mod script;
pub(crate) mod term;

pub(crate) use linear::Linear;
pub(crate) use number::{Delta, Rational};
pub use script::Script;

/// Only ever looked up, so that its order cannot reach a run.
pub(crate) type Table<K, V> = rustc_hash::FxHashMap<K, V>;
