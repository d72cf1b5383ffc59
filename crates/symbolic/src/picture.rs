//! A diagram as the views get it: node by node while it is small, and always as a profile.

use super::context::{BddContext, Diagram};
use super::diagram::{Kind, Node};
use satscope_core::formula::Lit;
use serde::Serialize;

const MAX_NODES: usize = 300;
const MAX_CLAUSES: usize = 60;
const MAX_LITERALS: usize = 24;

/// What a diagram is to the step that shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum DiagramRole {
    /// All that has been conjoined so far.
    Product,
    Cluster,
    Bucket,
    /// The BDD from which a variable was quantified.
    Witness,
    /// All clauses.
    Clauses,
    /// The clauses that hold the variable, with it taken out.
    Positive,
    /// Likewise for its negation.
    Negative,
    Resolvents,
    /// The clauses that hold neither.
    Rest,
}

/// Ids 0 and 1 are the terminals. Any other lasts as long as its node.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct DiagramNode {
    id: u32,
    /// A root's is the highest.
    level: u32,
    literal: Lit,
    low: u32,
    high: u32,
    /// In a BDD, the edge by which the model's path leaves it.
    taken: Option<bool>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct DiagramClause {
    /// The first few, from the root down.
    literals: Vec<Lit>,
    values: Vec<Option<bool>>,
    length: usize,
    /// Whether the latest elimination gave it.
    resolvent: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct DiagramPicture {
    role: DiagramRole,
    root: u32,
    /// Without the terminals.
    size: usize,
    /// Depth first, low edges first. Nothing where they are too many.
    nodes: Option<Vec<DiagramNode>>,
    /// The nodes in each of the state's `bands`. It may be empty where there are none.
    profile: Vec<u32>,
    /// Of a ZDD: how many clauses it holds, and the first of them.
    clauses: f64,
    listed: Vec<DiagramClause>,
}

impl DiagramPicture {
    pub fn new(
        context: &BddContext,
        role: DiagramRole,
        diagram: &Diagram,
        resolvents: Node,
    ) -> Self {
        let zdd = context.table.kind() == Kind::Zdd;
        Self {
            role,
            root: diagram.root.id(),
            size: diagram.nodes,
            nodes: (diagram.nodes <= MAX_NODES).then(|| nodes(context, diagram.root)),
            profile: diagram.profile.clone(),
            clauses: diagram.clauses,
            listed: if zdd { clauses(context, diagram.root, resolvents) } else { Vec::new() },
        }
    }
}

fn nodes(BddContext { table, plan, model, .. }: &BddContext, root: Node) -> Vec<DiagramNode> {
    let (mut nodes, mut pending) = (Vec::<DiagramNode>::new(), vec![root]);
    while let Some(node) = pending.pop() {
        if !node.is_terminal() && nodes.iter().all(|seen| seen.id != node.id()) {
            let [low, high] = [false, true].map(|high| table.child(node, high));
            let (id, level) = (node.id(), table.level(node));
            let literal = plan.literal_at(level);
            pending.extend([high, low]);
            nodes.push(DiagramNode {
                id,
                level,
                literal,
                low: low.id(),
                high: high.id(),
                taken: None,
            });
        }
    }
    let mut id = root.id();
    while table.kind() == Kind::Bdd
        && let Some(node) = nodes.iter_mut().find(|node| node.id == id)
        && let Some(value) = model.value(node.literal)
    {
        node.taken = Some(value);
        id = if value { node.high } else { node.low };
    }
    nodes
}

fn clauses(context: &BddContext, root: Node, resolvents: Node) -> Vec<DiagramClause> {
    let BddContext { table, plan, model, .. } = context;
    // The nodes whose high edges the path takes.
    let (mut listed, mut path, mut node) = (Vec::new(), Vec::new(), root);
    while listed.len() < MAX_CLAUSES {
        if !node.is_terminal() {
            path.push(node);
            node = table.child(node, true);
            continue;
        }
        if node == Node::ONE {
            let levels = || path.iter().map(|&node| table.level(node));
            let literals: Vec<Lit> =
                levels().take(MAX_LITERALS).map(|level| plan.literal_at(level)).collect();
            let values = literals.iter().map(|&lit| model.value(lit)).collect();
            let follow = |mut node, level| {
                while table.level(node) > level {
                    node = table.child(node, false);
                }
                if table.level(node) == level { table.child(node, true) } else { Node::ZERO }
            };
            let resolvent = levels().fold(resolvents, follow) == Node::ONE;
            listed.push(DiagramClause { literals, values, length: path.len(), resolvent });
        }
        let Some(last) = path.pop() else { break };
        node = table.child(last, false);
    }
    listed
}
