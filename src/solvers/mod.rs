//! The algorithms: one folder a family, one file a technique.

pub mod search;
