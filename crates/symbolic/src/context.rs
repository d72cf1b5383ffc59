//! What the three methods work with, and how they ask for work to be done.

use super::diagram::{Kind, Node, Op, Table};
use super::plan::Plan;
use super::{DiagramRole, SymbolicEvent};
use satscope_core::formula::{Assignment, ClauseId, Formula, Lit, Var};
use std::collections::VecDeque;
use std::sync::Arc;

/// A diagram that has been measured.
#[derive(Clone, Debug, Default)]
pub struct Diagram {
    pub root: Node,
    /// Without the terminals.
    pub nodes: usize,
    /// Of a ZDD.
    pub clauses: f64,
    /// Whether the model so far makes one of them false.
    pub falsified: bool,
    /// Nodes by band of levels. Empty where there are none.
    pub profile: Vec<u32>,
    /// Its highest rank below [`BddContext::ceiling`], or 0.
    pub next_rank: usize,
}

impl Diagram {
    pub fn of(root: Node) -> Self {
        Self { root, ..Self::default() }
    }
}

/// A method's next move. After a request, it is called again with the diagram that came of it.
pub enum Move {
    /// A request for an operation whose result is measured.
    Apply(Op, Node, Node),
    /// A request to conjoin a BDD with a clause, likewise.
    Conjoin(Node, ClauseId),
    /// A request for one whose result is only a means.
    Prepare(Op, Node, Node),
    /// A request to measure.
    Survey(Node),
    /// A step, and the diagrams that it leaves in hand.
    Tell(SymbolicEvent, Vec<(DiagramRole, Diagram)>),
    /// Nothing to tell yet.
    Continue,
    /// The method has ended with this BDD of what is not quantified.
    Satisfiable(Node),
    Unsatisfiable,
}

/// An operation that a method has asked for.
#[derive(Clone, Copy)]
pub struct Operation {
    pub op: Op,
    pub f: Node,
    pub g: Node,
    /// Whether `g` is the diagram of a clause, and not an earlier result.
    pub is_clause: bool,
}

/// What held a variable just before it was eliminated: one BDD, or the rest of the clauses with
/// each of its literals. It gives the variable a value once the later ones have theirs.
#[derive(Clone)]
pub struct Witness {
    pub variable: Var,
    pub roots: [Node; 2],
    nodes: usize,
}

#[derive(Clone)]
pub struct BddContext {
    pub formula: Arc<Formula>,
    pub plan: Arc<Plan>,
    pub table: Table,
    pub model: Assignment,
    /// The rank that [`Diagram::next_rank`] stays below.
    pub ceiling: usize,
    /// The latest witnesses, as many as fit the allowance.
    witnesses: VecDeque<Witness>,
    witness_nodes: usize,
    allowance: usize,
}

impl BddContext {
    pub fn new(formula: Arc<Formula>, kind: Kind, max_nodes: usize) -> Self {
        Self {
            formula,
            plan: Arc::default(),
            table: Table::new(kind, max_nodes),
            model: Assignment::default(),
            ceiling: 0,
            witnesses: VecDeque::new(),
            witness_nodes: 0,
            allowance: max_nodes / 16,
        }
    }

    /// The diagram of a clause, under the values that the model has so far.
    pub fn clause(&mut self, id: ClauseId) -> Node {
        let bdd = self.table.kind() == Kind::Bdd;
        let (always, never) = if bdd { (Node::ONE, Node::ZERO) } else { (Node::ZERO, Node::ONE) };
        let clause = self.formula.clause(id);
        let free = clause.iter().filter(|&&lit| self.model.value(lit).is_none());
        let mut literals: Vec<(u32, Lit)> = free.map(|&lit| (self.plan.level(lit), lit)).collect();
        literals.sort_unstable();
        literals.dedup();
        if self.model.satisfies(clause) || literals.windows(2).any(|pair| pair[0].1 == !pair[1].1) {
            return always;
        }
        literals.into_iter().fold(never, |rest, (level, lit)| match bdd && lit.is_positive() {
            true => self.table.make(level, rest, always),
            false => self.table.make(level, always, rest),
        })
    }

    /// How an operation is told a literal, or in a BDD its variable.
    pub fn single(&mut self, lit: Lit) -> Node {
        self.table.single(self.plan.level(lit))
    }

    /// Every variable has to be given, in the order of elimination, even if nothing held it.
    pub fn keep_witness(&mut self, variable: Var, roots: [Node; 2], nodes: usize) {
        if self.model.value(variable.lit(true)).is_some() {
            return;
        }
        self.witnesses.push_back(Witness { variable, roots, nodes });
        self.witness_nodes += nodes;
        while self.witness_nodes > self.allowance && self.witnesses.len() > 1 {
            self.witness_nodes -= self.witnesses.pop_front().map_or(0, |oldest| oldest.nodes);
        }
    }

    /// For a run that will find no model. The latest witness still stays.
    pub fn keep_no_witnesses(&mut self) {
        self.allowance = 0;
    }

    pub fn witnesses(&self) -> &VecDeque<Witness> {
        &self.witnesses
    }

    pub fn drop_last_witness(&mut self) {
        self.witness_nodes -= self.witnesses.pop_back().map_or(0, |last| last.nodes);
    }
}
