//! Scripts of satisfiability modulo theories: their terms, their models, and the Boolean
//! abstraction that a SAT solver searches.
//!
//! Arithmetic is exact, and nothing here recurses on a term.
//!
//! Only [`Script`] is a promised interface. The rest is public for satscope's reader and solver.

pub mod abstraction;
pub mod batch;
mod lift;
mod linear;
pub mod model;
mod number;
pub mod script;
pub mod term;

pub use linear::Linear;
pub use number::{Delta, Rational};
pub use script::Script;

/// Never iterated over, so that hash order cannot change a run.
pub type Table<K, V> = rustc_hash::FxHashMap<K, V>;
