//! Checks of answers that do not rely on the solvers: models, and DRAT proofs.

mod clauses;
mod model;
mod proof;
mod propagate;
mod redundancy;

pub use model::{ModelError, check_model, check_model_on};
pub use proof::{Progress, ProofChecker, ProofError, Verified, check_proof};
