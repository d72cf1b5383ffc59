//! Questions about a formula beyond its verdict.

pub mod cores;
pub mod cubes;
pub mod facts;
pub mod structure;
