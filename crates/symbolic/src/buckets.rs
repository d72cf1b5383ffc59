//! Bucket elimination (BE): from the highest rank down, conjoin all that is in a variable's
//! bucket, quantify the variable, and pass the result to the bucket of its own highest variable.
//!
//! Without quantification, what has no lower variable left gathers in a last bucket, of rank 0.

use super::context::{BddContext, Diagram, Move};
use super::diagram::{Node, Op};
use super::{DiagramRole, SymbolicEvent};
use satscope_core::formula::Var;

/// A bucket's result, waiting in a lower one.
#[derive(Clone)]
pub struct BucketEntry {
    pub from: Var,
    pub nodes: usize,
    root: Node,
}

#[derive(Clone)]
pub struct Buckets {
    quantify: bool,
    pub rank: usize,
    /// Steps taken at this rank: one for each clause and entry, one to quantify, one to pass.
    pub turn: usize,
    /// By rank. An entry stays listed after its diagram is let go.
    pub entries: Vec<Vec<BucketEntry>>,
    bucket: Diagram,
}

impl Buckets {
    pub fn new(quantify: bool, top: usize) -> Self {
        let (entries, bucket) = (vec![Vec::new(); top + 1], Diagram::of(Node::ONE));
        Self { quantify, rank: top, turn: 0, entries, bucket }
    }

    pub fn roots(&self) -> Vec<Node> {
        let waiting = self.entries[..=self.rank].iter().flatten();
        waiting.map(|entry| entry.root).chain([self.bucket.root]).collect()
    }

    pub fn next(&mut self, context: &mut BddContext, result: Option<Diagram>) -> Move {
        if self.bucket.root == Node::ZERO {
            return Move::Unsatisfiable;
        }
        context.ceiling = self.rank;
        let clauses = context.plan.cluster(self.rank);
        let operands = clauses.len() + self.entries[self.rank].len();
        let own = (self.rank > 0).then(|| context.plan.variable(self.rank));
        let (root, before) = (self.bucket.root, self.bucket.nodes);
        let mut shown = Vec::new();
        let event = match (own, clauses.get(self.turn)) {
            (Some(variable), Some(&clause)) => {
                let Some(result) = result else {
                    return Move::Conjoin(root, clause);
                };
                self.bucket = result;
                SymbolicEvent::Conjoin { clause, variable, before, nodes: self.bucket.nodes }
            }
            _ if self.turn < operands => {
                let entry = &mut self.entries[self.rank][self.turn - clauses.len()];
                let Some(result) = result else { return Move::Apply(Op::And, root, entry.root) };
                (self.bucket, entry.root) = (result, Node::ONE);
                let (from, operand, nodes) = (entry.from, entry.nodes, self.bucket.nodes);
                SymbolicEvent::Join { from, to: own, operand, before, nodes }
            }
            (None, _) => return Move::Satisfiable(root),
            (Some(variable), _) if self.quantify && self.turn == operands => {
                if operands == 0 {
                    context.keep_witness(variable, [Node::ONE; 2], 0);
                    return self.next_bucket();
                }
                let Some(result) = result else {
                    return Move::Apply(Op::Exists, root, context.single(variable.lit(true)));
                };
                context.keep_witness(variable, [root; 2], before);
                shown.push((DiagramRole::Witness, std::mem::replace(&mut self.bucket, result)));
                SymbolicEvent::Quantify { variable, before, nodes: self.bucket.nodes }
            }
            (Some(from), _)
                if root != Node::ONE && self.turn == operands + usize::from(self.quantify) =>
            {
                let rank = self.bucket.next_rank;
                self.entries[rank].push(BucketEntry { from, nodes: before, root });
                let to = (rank > 0).then(|| context.plan.variable(rank));
                SymbolicEvent::Pass { from, to, nodes: before }
            }
            _ => return self.next_bucket(),
        };
        self.turn += 1;
        shown.push((DiagramRole::Bucket, self.bucket.clone()));
        Move::Tell(event, shown)
    }

    fn next_bucket(&mut self) -> Move {
        (self.rank, self.turn, self.bucket) = (self.rank - 1, 0, Diagram::of(Node::ONE));
        Move::Continue
    }
}
