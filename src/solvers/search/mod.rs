//! Tree search: solvers that extend a partial assignment and undo it at a conflict.

mod chronological;
pub mod dp_tsat;
pub mod dpll;
mod either;
pub mod lookahead;
mod residual;
pub mod restricted;

pub(crate) use either::EitherCdcl;
pub use residual::Residual;
pub use satscope_cdcl as cdcl;
pub use satscope_search::{Analysis, Cause, Explain, ImplicationGraph, SearchState, WatchList};
pub use satscope_search::{Branch, Fork, Leaf, SearchTree, TreeNode, TreePicture};
pub use satscope_search::{BranchCandidate, BranchContest, SearchEvent, Trail};
