//! Checks of answers that do not rely on the solvers: models, and DRAT and LRAT proofs.

mod clauses;
mod cost;
mod forward;
mod justification;
mod lrat;
mod model;
mod proof;
mod propagate;
mod reasons;
mod recorder;
mod redundancy;
mod trim;
mod walk;

pub use cost::check_cost;
pub use forward::ForwardChecker;
pub use justification::{Hint, Justification, LemmaFault, RatCase};
pub use model::{ModelError, check_model, check_model_on};
pub use proof::{Progress, ProofChecker, ProofError, Verified, check_proof};
pub use trim::TrimmedProof;
pub use walk::{ProofWalk, Scrutiny, WalkedLemma};
