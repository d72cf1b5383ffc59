//! The search tree so far, folded from events.
//!
//! A tree grows only at its rightmost path, so it is kept as a list in preorder. Finished
//! subtrees fold into a count, oldest first, which bounds it by the length of the trail.

use super::{Cause, Explain, ProofPicture, RecentConflicts, Refutation, SearchEvent};
use satscope_core::formula::{ClauseId, Formula, Lit};
use satscope_core::step::{History, bytes_of};
use serde::Serialize;
use std::sync::Arc;

/// Nodes off the current path that are kept before the older half is folded.
const MAX_FINISHED: usize = 96;
/// How much of the current path a picture shows.
const MAX_DEPTH: usize = 24;
const MAX_CHAIN: usize = 8;
const MAX_UNTRIED: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Branch {
    Root,
    Decision,
    Flipped,
    /// What a learned clause implies after the jump. It stays on its parent's level.
    Asserted,
    /// Stands for finished subtrees.
    Folded,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ChainLink {
    pub literal: Lit,
    pub pure: bool,
    /// Whether probing proved it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub backbone: bool,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Leaf {
    /// `jump` is the node that the search went back to on learning from it.
    Conflict {
        clause: ClauseId,
        jump: Option<u64>,
    },
    Restart,
    Sat,
}

/// The clause that a node branches on, with a child for each of its free literals.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Fork {
    pub clause: ClauseId,
    /// The first few of the literals that have no child yet.
    pub untried: Vec<Lit>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct TreeNode {
    pub id: u64,
    pub depth: usize,
    pub level: u32,
    pub branch: Branch,
    pub literal: Option<Lit>,
    /// The first of the literals that followed without a choice.
    pub chain: Vec<ChainLink>,
    /// For a folded node the conflicts within it, and otherwise the rest of the chain.
    pub more: u64,
    pub leaf: Option<Leaf>,
    pub fork: Option<Fork>,
}

impl TreeNode {
    fn conflicts(&self) -> u64 {
        match self.branch {
            Branch::Folded => self.more,
            _ => matches!(self.leaf, Some(Leaf::Conflict { .. })).into(),
        }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct TreePicture {
    /// In preorder. The first has a depth above 0 where the top of a deep tree is left out.
    pub nodes: Vec<TreeNode>,
    /// The ids from the first node down to where the search stands.
    pub path: Vec<u64>,
    /// The refutation so far, where it has been followed from the first step.
    pub proof: Option<ProofPicture>,
    pub conflicts: RecentConflicts,
}

#[derive(Clone, Debug)]
pub struct SearchTree {
    nodes: Vec<TreeNode>,
    /// Places in `nodes`, from the root to where the search stands.
    path: Vec<usize>,
    next_id: u64,
    /// How many of `nodes` are folded ones.
    folded: usize,
    refutation: Option<Refutation>,
    conflicts: RecentConflicts,
}

/// Just a root.
impl Default for SearchTree {
    fn default() -> Self {
        let mut tree = Self {
            nodes: Vec::new(),
            path: Vec::new(),
            next_id: 0,
            folded: 0,
            refutation: None,
            conflicts: RecentConflicts::default(),
        };
        tree.grow(Branch::Root, None, 0);
        tree
    }
}

/// A search with events of its own builds its tree with these, and then calls `fold_if_large`.
impl SearchTree {
    /// The tree that is just the solver's trail.
    pub fn starting_at(solver: &impl Explain) -> Self {
        let mut tree = Self::default();
        for &literal in solver.trail().literals() {
            let level = solver.trail().level_of(literal.var());
            match solver.cause(literal.var()) {
                Cause::Decision => tree.grow(Branch::Decision, Some(literal), level),
                Cause::Flipped => tree.grow(Branch::Flipped, Some(literal), level),
                cause => tree.link(literal, cause),
            }
        }
        tree.current().leaf =
            solver.conflict().map(|(clause, _)| Leaf::Conflict { clause, jump: None });
        tree
    }

    /// Has it follow the refutation too, which it can only where the search `is_at_start`.
    pub fn with_refutation(self, formula: &Arc<Formula>, is_at_start: bool) -> Self {
        Self { refutation: Refutation::new(formula).filter(|_| is_at_start), ..self }
    }

    /// Lets `follow` add to the refutation, which is dropped if that gives `None`.
    pub fn refute(&mut self, follow: impl FnOnce(&mut Refutation) -> Option<()>) {
        if self.refutation.as_mut().and_then(follow).is_none() {
            self.refutation = None;
        }
    }

    /// Starts a new tree, in a search that keeps what it has derived.
    pub fn clear(&mut self) {
        let mut refutation = self.refutation.take();
        refutation.iter_mut().for_each(Refutation::clear_trail);
        *self = Self { refutation, ..Self::default() };
    }

    /// A restart that keeps the levels up to `level`.
    pub fn rewind(&mut self, level: u32) {
        self.current().leaf = Some(Leaf::Restart);
        self.climb_to(level);
        self.conflicts.restart();
    }

    fn here(&self) -> usize {
        *self.path.last().expect("the root stays on the path")
    }

    /// The node where the search stands.
    pub fn current(&mut self) -> &mut TreeNode {
        let here = self.here();
        &mut self.nodes[here]
    }

    /// Says that the current node branches on `clause`, whose `literals` are still to be tried.
    pub fn fork(&mut self, clause: ClauseId, literals: impl IntoIterator<Item = Lit>) {
        let untried = literals.into_iter().take(MAX_UNTRIED).collect();
        self.current().fork = Some(Fork { clause, untried });
    }

    /// Adds a child to the current node, and moves to it.
    pub fn grow(&mut self, branch: Branch, literal: Option<Lit>, level: u32) {
        if let Some(fork) = self.path.last().and_then(|&here| self.nodes[here].fork.as_mut()) {
            fork.untried.retain(|&lit| Some(lit) != literal);
        }
        let (id, depth) = (self.next_id, self.path.len());
        self.next_id += 1;
        self.path.push(self.nodes.len());
        let (chain, more, leaf, fork) = (Vec::new(), 0, None, None);
        self.nodes.push(TreeNode { id, depth, level, branch, literal, chain, more, leaf, fork });
    }

    /// Adds a literal that followed without a choice.
    pub fn extend(&mut self, literal: Lit, pure: bool) {
        self.link(literal, if pure { Cause::Pure } else { Cause::Implied });
    }

    fn link(&mut self, literal: Lit, cause: Cause) {
        let (pure, backbone) = (cause == Cause::Pure, cause == Cause::Backbone);
        let node = self.current();
        if node.chain.len() < MAX_CHAIN {
            node.chain.push(ChainLink { literal, pure, backbone });
        } else {
            node.more += 1;
        }
    }

    /// Moves up to the last node of `level`.
    pub fn climb_to(&mut self, level: u32) {
        while self.current().level > level {
            self.path.pop();
        }
    }

    /// Folds each finished subtree that starts before the latest nodes, merging neighbours.
    pub fn fold_if_large(&mut self) {
        if self.nodes.len() - self.path.len() - self.folded <= MAX_FINISHED {
            return;
        }
        let recent = self.nodes.len() - MAX_FINISHED / 2;
        let mut on_path = std::mem::take(&mut self.path).into_iter().peekable();
        for (index, mut node) in std::mem::take(&mut self.nodes).into_iter().enumerate() {
            let folded = self.nodes.last_mut().filter(|last| last.branch == Branch::Folded);
            if on_path.next_if_eq(&index).is_some() {
                self.path.push(self.nodes.len());
            } else if let Some(folded) =
                folded.filter(|folded| index < recent || node.depth > folded.depth)
            {
                folded.more += node.conflicts();
                continue;
            } else if index < recent {
                (node.more, node.branch) = (node.conflicts(), Branch::Folded);
                (node.literal, node.leaf, node.fork, node.chain) = (None, None, None, Vec::new());
            }
            self.nodes.push(node);
        }
        self.folded = self.nodes.iter().filter(|node| node.branch == Branch::Folded).count();
    }
}

impl History<SearchEvent> for SearchTree {
    type Picture = TreePicture;

    fn record(&mut self, event: &SearchEvent) {
        self.refute(|refutation| refutation.record(event));
        self.conflicts.record(event);
        match *event {
            SearchEvent::Decide { literal, level, .. } => {
                self.grow(Branch::Decision, Some(literal), level);
            }
            // Only a jump brings the search to propagate at a node that has children already.
            SearchEvent::Propagate { literal, level, .. } if self.here() + 1 < self.nodes.len() => {
                self.grow(Branch::Asserted, Some(literal), level);
            }
            SearchEvent::Propagate { literal, .. } => self.extend(literal, false),
            SearchEvent::Pure { literal, .. } => self.extend(literal, true),
            SearchEvent::FailedLiteral { literal, .. } => self.link(literal, Cause::Backbone),
            SearchEvent::Conflict { clause, .. } => {
                self.current().leaf = Some(Leaf::Conflict { clause, jump: None });
            }
            SearchEvent::Backtrack { literal, level, .. } => {
                self.climb_to(level - 1);
                self.grow(Branch::Flipped, Some(literal), level);
            }
            SearchEvent::Backjump { level, .. } | SearchEvent::Retreat { level, .. } => {
                let from = self.here();
                self.climb_to(level);
                let target = self.current().id;
                if let Some(Leaf::Conflict { jump, .. }) = &mut self.nodes[from].leaf {
                    *jump = Some(target);
                }
            }
            SearchEvent::Restart { .. } => {
                self.current().leaf = Some(Leaf::Restart);
                self.climb_to(0);
            }
            SearchEvent::Sat => self.current().leaf = Some(Leaf::Sat),
            _ => {}
        }
        self.fold_if_large();
    }

    fn picture(&self) -> TreePicture {
        let path = &self.path[self.path.len().saturating_sub(MAX_DEPTH)..];
        let nodes = self.nodes[path[0]..].to_vec();
        TreePicture {
            nodes,
            path: path.iter().map(|&index| self.nodes[index].id).collect(),
            proof: self.refutation.as_ref().map(Refutation::picture),
            conflicts: self.conflicts.clone(),
        }
    }

    fn bytes(&self) -> usize {
        let nodes = bytes_of(&self.nodes) + self.nodes.len() * MAX_CHAIN * size_of::<ChainLink>();
        let refutation = self.refutation.as_ref().map_or(0, Refutation::bytes);
        nodes + refutation + 2 * bytes_of(&self.conflicts.levels)
    }
}
