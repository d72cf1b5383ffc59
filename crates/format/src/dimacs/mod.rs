//! DIMACS CNF: read as it is found in the wild, written strictly.

mod clauses;
mod dialect;
mod names;
mod reader;
mod writer;

#[cfg(feature = "all-formats")]
pub(super) use reader::read;
pub use reader::{read_dimacs, read_dimacs_without_names};
pub(super) use writer::push_clause;
pub use writer::write_dimacs;
