//! MaxSAT: satisfy the hard clauses, and leave false as little weight of the soft ones as can be.
//!
//! The OLL algorithm raises a lower bound, by unsatisfiable cores. Local search lowers an upper bound, by
//! finding cheaper solutions. [`MaxSat`] is the stepped solver, which runs either of them or both.
//! [`Minimiser`] runs OLL for a program that has an incremental solver.

mod bounds;
mod event;
mod minimise;
mod oll;
mod solver;
mod state;
mod weighting;

pub use event::{CostTerm, MaxSatEvent};
pub use minimise::{Minimiser, Minimum};
pub use oll::OllConfig;
pub use solver::{LOWER_BOUND, MaxSat, OPTIMAL};
pub use state::MaxSatState;
pub use weighting::SoftWeightingConfig;
