//! Tree search: solvers that extend a partial assignment and undo it at a conflict.

mod either;

pub(crate) use either::EitherCdcl;
pub use satscope_cdcl as cdcl;
pub use satscope_dpll::{Residual, dp_tsat, dpll, lookahead, restricted};
pub use satscope_search::{Activity, ActivityBar, Deletion, DeletionFate, DeletionRow};
pub use satscope_search::{Analysis, Cause, Explain, ImplicationGraph, SearchState, WatchList};
pub use satscope_search::{Branch, Fork, Leaf, SearchTree, TreeNode, TreePicture};
pub use satscope_search::{BranchCandidate, BranchContest, SearchEvent, Trail};
pub use satscope_search::{Derivation, RecentConflicts, Resolution, ShownClause, UipCut};
pub use satscope_search::{ProofInput, ProofLemma, ProofPicture, Refutation};
