//! SAT solvers that can be stepped for teaching or run flat out for solving.

pub mod check;
pub mod format;
pub mod formula;
