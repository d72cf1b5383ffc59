//! DIMACS CNF, and its relatives with weights and with counts: read as it is found in the wild, written strictly.

mod clauses;
#[cfg(feature = "all-formats")]
mod counts;
mod dialect;
#[cfg(feature = "all-formats")]
mod lines;
mod names;
mod reader;
#[cfg(feature = "all-formats")]
mod weighted;
mod writer;

#[cfg(feature = "all-formats")]
pub(super) use lines::read;
pub use reader::{read_dimacs, read_dimacs_without_names};
#[cfg(feature = "all-formats")]
pub use weighted::write_wcnf;
pub(super) use writer::push_clause;
pub use writer::write_dimacs;
