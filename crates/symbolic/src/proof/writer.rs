//! The lines of a BDD proof.
//!
//! Each node gets a variable, defined as "if x then high else low". Each step of an operation gets a
//! lemma that its operands imply its result, which follows by propagation once x is split on.
//!
//! A freed node's variable is used again, because checkers take time in step with the highest
//! variable for each definition. That needs all of its clauses deleted, and most checkers refuse to
//! delete the reason of a unit. So no variable of a node may ever become a unit. To that end, whatever
//! joins the nodes to the formula is written twice, with each literal of one free variable, the
//! *splitter*: that a root is true, and that a variable equals the copy which the nodes test.

use crate::context::{BddContext, Operation};
use crate::diagram::{Happening, Memo, Node, Op};
use satscope_core::formula::{Lit, Var};
use satscope_core::step::{ProofLog, ProofStep};

/// A literal, or a constant for a terminal.
type Term = Result<Lit, bool>;

fn not(term: Term) -> Term {
    term.map(|lit| !lit).map_err(|value| !value)
}

/// `node` is `high` where `tested` is true, and `low` otherwise.
#[derive(Clone, Copy)]
struct Definition {
    node: Lit,
    tested: Lit,
    low: Term,
    high: Term,
}

#[derive(Clone)]
pub struct Writer {
    lines: ProofLog,
    next_index: usize,
    stride: usize,
    splitter: Lit,
    /// By level.
    copies: Vec<Option<Lit>>,
    /// By node.
    definitions: Vec<Option<Definition>>,
    /// The variables of freed nodes that lemmas may still have, and those that are ready for use.
    retired: Vec<Lit>,
    spare: Vec<Lit>,
    /// The lemmas that stand, as two operands and the result that they imply.
    lemmas: Vec<[Node; 3]>,
    /// By node: the variable that it had when it was freed, until its lemmas have been deleted.
    freed: Vec<Option<Lit>>,
}

impl Writer {
    pub fn new(first: usize, stride: usize) -> Self {
        Self {
            lines: ProofLog::default(),
            next_index: first + stride,
            stride,
            splitter: Var::from_index(first).lit(true),
            copies: Vec::new(),
            definitions: Vec::new(),
            retired: Vec::new(),
            spare: Vec::new(),
            lemmas: Vec::new(),
            freed: Vec::new(),
        }
    }

    pub fn take_lines(&mut self) -> ProofLog {
        std::mem::take(&mut self.lines)
    }

    pub fn follow(&mut self, context: &BddContext, happening: Happening) {
        match happening {
            Happening::Freed(node) => self.free(node),
            Happening::Computed(Memo { op, f, g, result }, level) => match op {
                Op::And => self.imply(context, [f, g], result, level),
                Op::Or => [f, g]
                    .into_iter()
                    .for_each(|f| self.imply(context, [f, Node::ONE], result, level)),
                _ => self.imply(context, [f, Node::ONE], result, level),
            },
        }
    }

    /// A whole operation has ended. Its result is true, since its operands are: they are earlier
    /// results, or the diagram of a clause. No result is an operand twice.
    pub fn conclude(&mut self, context: &BddContext, operation: Operation, result: Node) {
        let Operation { op, f, g, is_clause } = operation;
        let operands = if op == Op::And { [f, g] } else { [f, Node::ONE] };
        let [f, g] = operands.map(|node| self.term(context, node));
        let result = self.term(context, result);
        if is_clause {
            self.write_twice(ProofStep::Add, &[g]);
        }
        self.write_twice(ProofStep::Add, &[result]);
        if result != Err(false) {
            [f, g].into_iter().for_each(|root| self.write_twice(ProofStep::Delete, &[root]));
        }
    }

    pub fn lemmas(&self) -> usize {
        self.lemmas.len()
    }

    /// For when the table has forgotten its results.
    pub fn delete_lemmas(&mut self) {
        self.delete_lemmas_where(|_| true);
    }

    pub fn refute(&mut self) {
        self.lines.push(ProofStep::Add, &[]);
    }

    fn imply(&mut self, context: &BddContext, operands: [Node; 2], result: Node, level: u32) {
        if result == Node::ONE || operands.contains(&result) {
            return;
        }
        let [f, g] = operands.map(|node| not(self.term(context, node)));
        let lemma = [f, g, self.term(context, result)];
        // Where a terminal settles one value of the variable, propagation needs no split.
        let has_child = |node, terminal| {
            let (low, high) = context.table.cofactors(node, level);
            low != high && (low == terminal || high == terminal)
        };
        if operands.iter().any(|&node| has_child(node, Node::ZERO)) || has_child(result, Node::ONE)
        {
            self.write(ProofStep::Add, &lemma);
        } else {
            let half = [Ok(self.copy(context, level)), f, g, lemma[2]];
            self.write(ProofStep::Add, &half);
            self.write(ProofStep::Add, &lemma);
            self.write(ProofStep::Delete, &half);
        }
        self.lemmas.push([operands[0], operands[1], result]);
    }

    /// What stands for a node. It is defined first where it is new, and so are those below it.
    fn term(&mut self, context: &BddContext, root: Node) -> Term {
        if !self.retired.is_empty() {
            self.delete_lemmas_where(|has_freed_node| has_freed_node);
        }
        let mut pending = Vec::new();
        loop {
            let node = pending.last().copied().unwrap_or(root);
            if let Some(term) = self.known(node) {
                match pending.pop() {
                    Some(_) => continue,
                    None => return term,
                }
            }
            let children = [false, true].map(|high| context.table.child(node, high));
            let [Some(low), Some(high)] = children.map(|child| self.known(child)) else {
                pending.extend(children);
                continue;
            };
            let tested = self.copy(context, context.table.level(node));
            let variable = self.spare.pop().unwrap_or_else(|| self.fresh());
            let definition = Definition { node: variable, tested, low, high };
            self.write_definition(ProofStep::Add, definition);
            *slot(&mut self.definitions, node.id()) = Some(definition);
        }
    }

    fn known(&self, node: Node) -> Option<Term> {
        match node {
            Node::ZERO | Node::ONE => Some(Err(node == Node::ONE)),
            _ => Some(Ok((*self.definitions.get(node.id() as usize)?)?.node)),
        }
    }

    /// The copy of the variable at a level.
    fn copy(&mut self, context: &BddContext, level: u32) -> Lit {
        if let Some(copy) = *slot(&mut self.copies, level) {
            return copy;
        }
        let (copy, original) = (self.fresh(), context.plan.literal_at(level));
        self.write_twice(ProofStep::Add, &[Ok(copy), Ok(!original)]);
        self.write_twice(ProofStep::Add, &[Ok(!copy), Ok(original)]);
        *slot(&mut self.copies, level).insert(copy)
    }

    fn fresh(&mut self) -> Lit {
        self.next_index += self.stride;
        Var::from_index(self.next_index - self.stride).lit(true)
    }

    fn free(&mut self, node: Node) {
        if let Some(definition) = slot(&mut self.definitions, node.id()).take() {
            self.write_definition(ProofStep::Delete, definition);
            *slot(&mut self.freed, node.id()) = Some(definition.node);
            self.retired.push(definition.node);
        }
    }

    /// Once no lemma has a freed node's variable, that is ready for use again.
    fn delete_lemmas_where(&mut self, goes: impl Fn(bool) -> bool) {
        let freed = std::mem::take(&mut self.freed);
        let was = |node: Node| freed.get(node.id() as usize).copied().flatten();
        for nodes in std::mem::take(&mut self.lemmas) {
            if !goes(nodes.iter().any(|&node| was(node).is_some())) {
                self.lemmas.push(nodes);
                continue;
            }
            let [f, g, result] = nodes.map(|node| {
                was(node).map(Ok).or_else(|| self.known(node)).expect("a lemma's nodes are defined")
            });
            self.write(ProofStep::Delete, &[not(f), not(g), result]);
        }
        self.spare.append(&mut self.retired);
    }

    /// The defined literal comes first, as RAT needs it to.
    fn write_definition(
        &mut self,
        step: ProofStep,
        Definition { node, tested, low, high }: Definition,
    ) {
        for (node, low, high) in [(!node, low, high), (node, not(low), not(high))] {
            self.write(step, &[Ok(node), Ok(tested), low]);
            self.write(step, &[Ok(node), Ok(!tested), high]);
        }
    }

    /// With the splitter, and with its negation.
    fn write_twice(&mut self, step: ProofStep, clause: &[Term]) {
        for splitter in [self.splitter, !self.splitter] {
            self.write(step, &[clause, &[Ok(splitter)]].concat());
        }
    }

    /// Leaves out false constants, and a clause with a true one.
    fn write(&mut self, step: ProofStep, clause: &[Term]) {
        if clause.contains(&Err(true)) {
            return;
        }
        let (mut literals, mut length) = ([self.splitter; 4], 0);
        for &lit in clause.iter().flatten() {
            (literals[length], length) = (lit, length + 1);
        }
        self.lines.push(step, &literals[..length]);
    }
}

fn slot<T>(table: &mut Vec<Option<T>>, index: u32) -> &mut Option<T> {
    table.resize_with(table.len().max(index as usize + 1), || None);
    &mut table[index as usize]
}
