//! Checks of answers that share no code with the solvers: models, and DRAT proofs.

mod clauses;
mod model;
mod proof;
mod propagate;
mod redundancy;

pub use model::{ModelError, check_model};
pub use proof::{Progress, ProofChecker, ProofError, Verified, check_proof};
