//! The algorithms: one folder a family, one file a technique.

pub mod clause_tree;
pub mod local;
pub mod nonboolean;
pub mod order;
pub mod portfolio;
pub mod search;
pub mod smt;
pub mod symbolic;
