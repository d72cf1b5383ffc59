//! DIMACS CNF: read as it is found in the wild, written strictly.

mod clauses;
mod dialect;
mod reader;
mod writer;

pub(super) use reader::read;
pub(super) use writer::push_clause;
pub use writer::write_dimacs;
