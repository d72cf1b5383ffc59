//! The algorithms: one folder or crate a family, one file a technique.

pub mod classify;
pub mod nonboolean;
pub mod portfolio;
pub mod search;
pub mod smt;
pub mod two_sat;

pub use satscope_clause_tree as clause_tree;
pub use satscope_local as local;
pub use satscope_maxsat as maxsat;
pub use satscope_order as order;
pub use satscope_symbolic as symbolic;
