//! ZRes (Chatalic and Simon, 2000): the procedure of Davis and Putnam on one ZDD of clauses. All
//! resolvents on a variable come from one product, and replace the clauses that hold it.

use super::DiagramRole::{Clauses, Negative, Positive, Resolvents, Rest};
use super::SymbolicEvent;
use super::context::{BddContext, Diagram, Move};
use super::diagram::{Node, Op};
use satscope_core::formula::{Lit, Var};

/// What the last request was for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Load,
    Loaded,
    Pick,
    Positive,
    Negative,
    HalfRest,
    Rest,
    Product,
    Union,
}

#[derive(Clone)]
pub struct Zres {
    unit_preference: bool,
    stage: Stage,
    /// Goes up while the clusters are loaded, and then down.
    rank: usize,
    turn: usize,
    variable: Var,
    unit: Option<Lit>,
    /// By rank: whether the variable went early, for being in a unit clause.
    taken: Vec<bool>,
    clauses: Diagram,
    positive: Diagram,
    negative: Diagram,
    rest: Diagram,
    pub resolvents: Diagram,
}

impl Zres {
    pub fn new(unit_preference: bool, top: usize) -> Self {
        Self {
            unit_preference,
            stage: Stage::Load,
            rank: 0,
            turn: 0,
            variable: Var::from_index(0),
            unit: None,
            taken: vec![false; top + 1],
            clauses: Diagram::default(),
            positive: Diagram::default(),
            negative: Diagram::default(),
            rest: Diagram::default(),
            resolvents: Diagram::default(),
        }
    }

    pub fn roots(&self) -> Vec<Node> {
        let all = [&self.clauses, &self.positive, &self.negative, &self.rest, &self.resolvents];
        all.map(|diagram| diagram.root).to_vec()
    }

    pub fn next(&mut self, context: &mut BddContext, result: Option<Diagram>) -> Move {
        let (variable, all) = (self.variable, self.clauses.root);
        match (self.stage, result) {
            (Stage::Load, result) => self.load(context, result),
            (Stage::Pick, _) => self.pick(context),
            (Stage::Loaded, Some(clauses)) => {
                (self.stage, self.clauses) = (Stage::Pick, clauses);
                let Diagram { clauses, nodes, .. } = self.clauses;
                let event = SymbolicEvent::Load { clauses, nodes };
                Move::Tell(event, vec![(Clauses, self.clauses.clone())])
            }
            (Stage::Positive, Some(positive)) => {
                (self.stage, self.positive) = (Stage::Negative, positive);
                Move::Apply(Op::With, all, context.single(variable.lit(false)))
            }
            (Stage::Negative, Some(negative)) => {
                (self.stage, self.negative) = (Stage::HalfRest, negative);
                Move::Prepare(Op::Without, all, context.single(variable.lit(true)))
            }
            (Stage::HalfRest, Some(half)) => {
                self.stage = Stage::Rest;
                Move::Apply(Op::Without, half.root, context.single(variable.lit(false)))
            }
            (Stage::Rest, Some(rest)) => {
                (self.stage, self.rest) = (Stage::Product, rest);
                let (positive, negative) = (&self.positive, &self.negative);
                let nodes = positive.nodes + negative.nodes;
                context.keep_witness(variable, [positive.root, negative.root], nodes);
                let [positive, negative, rest] =
                    [positive, negative, &self.rest].map(|d| d.clauses);
                let event =
                    SymbolicEvent::Split { variable, unit: self.unit, positive, negative, rest };
                Move::Tell(event, self.parts())
            }
            (Stage::Product, None) => {
                Move::Apply(Op::Product, self.positive.root, self.negative.root)
            }
            (Stage::Product, Some(resolvents)) => {
                (self.stage, self.resolvents) = (Stage::Union, resolvents);
                let Diagram { clauses: resolvents, nodes, .. } = self.resolvents;
                let mut shown = self.parts();
                shown.insert(2, (Resolvents, self.resolvents.clone()));
                Move::Tell(SymbolicEvent::Resolve { variable, resolvents, nodes }, shown)
            }
            (Stage::Union, None) => Move::Apply(Op::Union, self.rest.root, self.resolvents.root),
            (Stage::Union, Some(clauses)) => {
                (self.stage, self.clauses) = (Stage::Pick, clauses);
                let Diagram { clauses, nodes, .. } = self.clauses;
                let dropped = (self.rest.clauses - clauses + self.resolvents.clauses).max(0.0);
                let event = SymbolicEvent::Merge { variable, dropped, clauses, nodes };
                Move::Tell(event, vec![(Clauses, self.clauses.clone())])
            }
            (_, None) => unreachable!("a request was made"),
        }
    }

    fn parts(&self) -> Vec<(super::DiagramRole, Diagram)> {
        let parts = [(Positive, &self.positive), (Negative, &self.negative), (Rest, &self.rest)];
        parts.map(|(role, diagram)| (role, diagram.clone())).to_vec()
    }

    /// Lowest rank first, so that each clause goes in near the root.
    fn load(&mut self, context: &mut BddContext, result: Option<Diagram>) -> Move {
        if let Some(clauses) = result {
            (self.clauses, self.turn) = (clauses, self.turn + 1);
        }
        if let Some(&clause) = context.plan.cluster(self.rank).get(self.turn) {
            Move::Prepare(Op::Union, self.clauses.root, context.clause(clause))
        } else if self.rank < context.plan.top() {
            (self.rank, self.turn) = (self.rank + 1, 0);
            Move::Continue
        } else {
            self.stage = Stage::Loaded;
            Move::Survey(self.clauses.root)
        }
    }

    fn pick(&mut self, context: &mut BddContext) -> Move {
        let all = self.clauses.root;
        if all == Node::ONE {
            return Move::Unsatisfiable;
        }
        let top =
            if all == Node::ZERO { 0 } else { context.plan.rank_at(context.table.level(all)) };
        if self.rank > top {
            if !self.taken[self.rank] {
                context.keep_witness(context.plan.variable(self.rank), [Node::ZERO; 2], 0);
            }
            self.rank -= 1;
            return Move::Continue;
        }
        if top == 0 {
            return Move::Satisfiable(Node::ONE);
        }
        let unit = self.unit_preference.then(|| unit_level(context, all)).flatten();
        let rank = unit.map_or(top, |level| context.plan.rank_at(level));
        self.unit = unit.map(|level| context.plan.literal_at(level));
        (self.stage, self.variable) = (Stage::Positive, context.plan.variable(rank));
        self.taken[rank] = true;
        Move::Apply(Op::With, all, context.single(self.variable.lit(true)))
    }
}

/// The highest unit clause. Low edges from the root pass the first literal of every clause.
fn unit_level(context: &BddContext, mut node: Node) -> Option<u32> {
    while !node.is_terminal() {
        if context.table.child(node, true) == Node::ONE {
            return Some(context.table.level(node));
        }
        node = context.table.child(node, false);
    }
    None
}
