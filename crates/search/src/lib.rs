//! What all tree searches share: the trail, their events, and what a snapshot shows of them.

mod contest;
mod event;
mod failure;
mod graph;
mod jumps;
mod state;
mod trail;
mod tree;

pub use contest::{BranchCandidate, BranchContest};
pub use event::SearchEvent;
pub use failure::{ProbeFailure, ProbeLink};
pub use graph::ImplicationGraph;
pub use jumps::{JumpLevel, JumpPick, Jumps};
pub use state::{Analysis, Cause, Explain, SearchState, WatchList};
pub use trail::Trail;
pub use tree::{Branch, Fork, Leaf, SearchTree, TreeNode, TreePicture};
