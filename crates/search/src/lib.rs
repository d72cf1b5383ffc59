//! What all tree searches share: the trail, their events, and what a snapshot shows of them.

mod conflicts;
mod contest;
mod derivation;
mod event;
mod failure;
mod graph;
mod heuristics;
mod jumps;
mod refutation;
mod state;
mod trail;
mod tree;

pub use conflicts::RecentConflicts;
pub use contest::{BranchCandidate, BranchContest};
pub use derivation::{Derivation, Resolution, ShownClause, UipCut};
pub use event::SearchEvent;
pub use failure::{ProbeFailure, ProbeLink};
pub use graph::ImplicationGraph;
pub use heuristics::{Activity, ActivityBar, Deletion, DeletionFate, DeletionRow};
pub use jumps::{JumpLevel, JumpPick, Jumps};
pub use refutation::{ProofInput, ProofLemma, ProofPicture, Refutation};
pub use state::{Analysis, Cause, Explain, SearchState, WatchList};
pub use trail::Trail;
pub use tree::{Branch, Fork, Leaf, SearchTree, TreeNode, TreePicture};
