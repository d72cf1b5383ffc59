//! The tree on the present clauses, folded from events.

use super::{ClauseTreeEvent, Walk};
use satscope_core::formula::{ClauseId, Formula, Lit};
use satscope_core::step::History;
use satscope_search::{Branch, Leaf, Refutation, SearchTree, TreePicture};
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub struct ClauseTreeHistory(SearchTree);

impl ClauseTreeHistory {
    /// The tree that is just the walk's path.
    pub(crate) fn starting_at(
        walk: &Walk,
        formula: &Arc<Formula>,
        steps: u64,
        satisfied: bool,
    ) -> Self {
        let mut tree = Self(SearchTree::default().with_refutation(formula, steps == 0));
        tree.chain(walk.trail().at_level(0));
        for (level, (node, free)) in (1..).zip(walk.path()) {
            tree.branch(level, node.clause, free, node.tried);
            tree.chain(&walk.trail().at_level(level)[1 + node.tried..]);
        }
        let conflict = walk.conflict().map(|clause| Leaf::Conflict { clause, jump: None });
        tree.0.current().leaf = conflict.or(satisfied.then_some(Leaf::Sat));
        tree
    }

    fn chain(&mut self, implied: &[Lit]) {
        implied.iter().for_each(|&literal| self.0.extend(literal, false));
    }

    fn branch(&mut self, level: u32, clause: ClauseId, free: &[Lit], tried: usize) {
        self.0.climb_to(level - 1);
        self.0.fork(clause, free[tried + 1..].iter().copied());
        let branch = if tried == 0 { Branch::Decision } else { Branch::Flipped };
        self.0.grow(branch, Some(free[tried]), level);
        // The tree marks as pure the links that no clause implied.
        free[..tried].iter().for_each(|&failed| self.0.extend(!failed, true));
    }
}

/// A branch is refuted as a decision is, and the last branch is implied by the node's clause.
fn refute(refutation: &mut Refutation, event: &ClauseTreeEvent) -> Option<()> {
    use ClauseTreeEvent as E;
    match *event {
        E::Branch { literal, level, .. } => refutation.assume(literal, level),
        E::Backtrack { literal, level, clause, ref free, tried, .. } => {
            refutation.flip(free[tried - 1])?;
            match tried + 1 < free.len() {
                true => refutation.assume(literal, level),
                false => refutation.imply(literal, level, clause)?,
            }
        }
        E::Propagate { literal, level, clause, .. } => refutation.imply(literal, level, clause)?,
        E::Conflict { clause, .. } => refutation.fail(clause)?,
        E::Unsat { .. } => refutation.conclude()?,
        _ => {}
    }
    Some(())
}

impl History<ClauseTreeEvent> for ClauseTreeHistory {
    type Picture = TreePicture;

    fn record(&mut self, event: &ClauseTreeEvent) {
        use ClauseTreeEvent as E;
        self.0.refute(|refutation| refute(refutation, event));
        match *event {
            E::Branch { level, clause, ref free, .. } => self.branch(level, clause, free, 0),
            E::Backtrack { level, clause, ref free, tried, .. } => {
                self.branch(level, clause, free, tried);
            }
            E::Propagate { literal, .. } => self.chain(&[literal]),
            E::Conflict { clause, .. } => {
                self.0.current().leaf = Some(Leaf::Conflict { clause, jump: None });
            }
            E::CoreSat { .. } | E::Sat => self.0.current().leaf = Some(Leaf::Sat),
            E::Expand { rebuilt: false, .. } => self.0.current().leaf = None,
            E::Base { .. } | E::Expand { .. } | E::Contract { .. } => self.0.clear(),
            E::CoreStuck { .. } | E::Intensify { .. } | E::Unsat { .. } => {}
        }
        self.0.fold_if_large();
    }

    fn picture(&self) -> TreePicture {
        self.0.picture()
    }

    fn bytes(&self) -> usize {
        self.0.bytes()
    }
}
