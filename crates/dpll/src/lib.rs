//! The tree searches that learn nothing, and go back to the latest decision at a conflict.

mod chronological;
pub mod dp_tsat;
pub mod dpll;
pub mod lookahead;
mod residual;
pub mod restricted;

pub use residual::Residual;
