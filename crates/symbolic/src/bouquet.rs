//! Bouquet's method (BM): conjoin the clusters into one BDD, lowest rank first, and quantify each
//! variable after the last cluster that holds it.

use super::DiagramRole::{Cluster, Product, Witness};
use super::SymbolicEvent;
use super::context::{BddContext, Diagram, Move};
use super::diagram::{Node, Op};

#[derive(Clone)]
pub struct Bouquet {
    quantify: bool,
    pub rank: usize,
    /// Steps taken at this rank: one for each clause, one to join, and one for each variable.
    pub turn: usize,
    product: Diagram,
    cluster: Diagram,
}

impl Bouquet {
    pub fn new(quantify: bool) -> Self {
        let (product, cluster) = (Diagram::of(Node::ONE), Diagram::of(Node::ONE));
        Self { quantify, rank: 1, turn: 0, product, cluster }
    }

    pub fn roots(&self) -> Vec<Node> {
        vec![self.product.root, self.cluster.root]
    }

    pub fn next(&mut self, context: &mut BddContext, result: Option<Diagram>) -> Move {
        if self.product.root == Node::ZERO || self.cluster.root == Node::ZERO {
            return Move::Unsatisfiable;
        }
        if self.rank > context.plan.top() {
            return Move::Satisfiable(self.product.root);
        }
        let (clauses, cluster) =
            (context.plan.cluster(self.rank), context.plan.variable(self.rank));
        let finished = if self.quantify { context.plan.finished_at(self.rank) } else { &[] };
        let before = self.product.nodes;
        let mut shown = Vec::new();
        let event = if let Some(&clause) = clauses.get(self.turn) {
            let Some(result) = result else {
                return Move::Conjoin(self.cluster.root, clause);
            };
            let before = std::mem::replace(&mut self.cluster, result).nodes;
            SymbolicEvent::Conjoin { clause, variable: cluster, before, nodes: self.cluster.nodes }
        } else if self.turn == clauses.len() && !clauses.is_empty() {
            let Some(result) = result else {
                return Move::Apply(Op::And, self.product.root, self.cluster.root);
            };
            self.product = result;
            let operand = std::mem::replace(&mut self.cluster, Diagram::of(Node::ONE)).nodes;
            let nodes = self.product.nodes;
            SymbolicEvent::Join { from: cluster, to: None, operand, before, nodes }
        } else if let Some(&variable) = finished.get(self.turn.saturating_sub(clauses.len() + 1)) {
            let Some(result) = result else {
                return Move::Apply(
                    Op::Exists,
                    self.product.root,
                    context.single(variable.lit(true)),
                );
            };
            context.keep_witness(variable, [self.product.root; 2], before);
            shown.push((Witness, std::mem::replace(&mut self.product, result)));
            SymbolicEvent::Quantify { variable, before, nodes: self.product.nodes }
        } else {
            (self.rank, self.turn) = (self.rank + 1, 0);
            return Move::Continue;
        };
        self.turn += 1;
        shown.push((Product, self.product.clone()));
        if matches!(event, SymbolicEvent::Conjoin { .. }) {
            shown.push((Cluster, self.cluster.clone()));
        }
        Move::Tell(event, shown)
    }
}
