//! What every other part of satscope stands on: formulas, and the interface of a steppable solver.

pub mod formula;
pub mod sort;
pub mod step;
