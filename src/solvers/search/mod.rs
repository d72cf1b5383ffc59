//! Tree search: solvers that extend a partial assignment and undo it at a conflict.

pub mod cdcl;
mod chronological;
mod contest;
pub mod dp_tsat;
pub mod dpll;
mod event;
mod graph;
pub mod lookahead;
mod residual;
pub mod restricted;
mod state;
mod trail;
mod tree;

pub use contest::{BranchCandidate, BranchContest};
pub use event::SearchEvent;
pub use graph::ImplicationGraph;
pub use residual::Residual;
pub use state::{Analysis, Cause, Explain, SearchState, WatchList};
pub use trail::Trail;
pub use tree::{Branch, Fork, Leaf, SearchTree, TreeNode, TreePicture};
