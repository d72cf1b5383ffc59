//! A model, from a run that has only shown that there is one. Each variable is false if it can be.
//!
//! Eliminated variables get their values last to first, each from its witness. Where nothing was
//! quantified, the values follow a path down the one BDD that is left.

use super::context::{BddContext, Diagram, Move, Witness};
use super::diagram::{Kind, Node};
use super::{DiagramRole, SymbolicEvent};
use satscope_core::formula::Lit;

#[derive(Clone, Default)]
pub struct Rebuild {
    /// The variables that have a value.
    pub chosen: usize,
    /// Without quantification: the whole BDD, and where the path has got to.
    whole: Option<(Diagram, Node)>,
    /// A ZDD witness's first half, measured.
    positive: Option<Diagram>,
}

impl Rebuild {
    pub fn along(whole: Diagram) -> Self {
        let root = whole.root;
        Self { whole: Some((whole, root)), ..Self::default() }
    }

    /// `None` where the witnesses have run out.
    pub fn next(&mut self, context: &mut BddContext, result: Option<Diagram>) -> Option<Move> {
        // Whether the variable can be false, and whether it can be true.
        let (variable, allowed, shown) = if let Some((whole, node)) = &mut self.whole {
            let level = (context.plan.top() - self.chosen) as u32;
            let tested = context.table.level(*node) == level;
            let ways =
                [false, true].map(|v| if tested { context.table.child(*node, v) } else { *node });
            *node = ways[usize::from(ways[0] == Node::ZERO)];
            let shown = vec![(DiagramRole::Product, whole.clone())];
            (context.plan.literal_at(level).var(), ways.map(|way| way != Node::ZERO), shown)
        } else {
            let &Witness { variable, roots, .. } = context.witnesses().back()?;
            let Some(result) = result else { return Some(Move::Survey(roots[0])) };
            let (allowed, shown) = if context.table.kind() == Kind::Bdd {
                let allowed = [false, true].map(|v| holds(context, result.root, variable.lit(v)));
                (allowed, vec![(DiagramRole::Witness, result)])
            } else if let Some(positive) = self.positive.take() {
                let allowed = [!positive.falsified, !result.falsified];
                (allowed, vec![(DiagramRole::Positive, positive), (DiagramRole::Negative, result)])
            } else {
                self.positive = Some(result);
                return Some(Move::Survey(roots[1]));
            };
            context.drop_last_witness();
            (variable, allowed, shown)
        };
        debug_assert!(allowed.contains(&true));
        let literal = variable.lit(!allowed[0]);
        context.model.set(literal);
        self.chosen += 1;
        Some(Move::Tell(SymbolicEvent::Choose { literal, forced: allowed.contains(&false) }, shown))
    }
}

/// The value of a BDD under the model and `literal`.
fn holds(context: &BddContext, mut node: Node, literal: Lit) -> bool {
    while !node.is_terminal() {
        let tested = context.plan.literal_at(context.table.level(node));
        node = context.table.child(node, context.model.value(tested).unwrap_or(tested == literal));
    }
    node == Node::ONE
}
