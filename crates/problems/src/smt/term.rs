//! Terms, each stored once. A term is numbered after its arguments, so a loop can stand in for
//! recursion.

use super::{Linear, Rational, Table};
use std::sync::Arc;

pub type Term = u32;

/// A longer sum stays one term of the sums that hold it, so that deep ones take linear room.
const MAX_INLINED: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Bool,
    Int,
    Real,
    Declared(u32),
}

impl Sort {
    pub fn is_number(self) -> bool {
        matches!(self, Self::Int | Self::Real)
    }
}

/// How a number compares with 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Below,
    AtMost,
    Equal,
}

impl Relation {
    pub fn holds(self, number: &Rational) -> bool {
        if number.is_zero() {
            self != Self::Below
        } else {
            number.is_negative() && self != Self::Equal
        }
    }
}

/// `*`, `/`, `div` and `mod`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scaling {
    Times,
    Over,
    Quotient,
    Remainder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScalingFault {
    NonLinear,
    DivisionByZero,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Not,
    /// With no arguments, truth.
    And,
    Ite,
    /// Of two Booleans, or two elements of a declared sort.
    Equal,
    Compare(Relation),
    /// Of the terms that it names, which are also its arguments.
    Sum(Linear),
    /// The floor of its argument over this positive number.
    Quotient(Rational),
    /// Of two numbers in the body of a `define-fun`. It becomes linear where that is used.
    Scaled(Scaling),
    /// A declared function or constant.
    Apply(u32),
    /// Of the `define-fun` whose body this is in.
    Parameter(u32),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub op: Op,
    pub sort: Sort,
    pub arguments: Vec<Term>,
    /// Whether it holds a parameter.
    pub open: bool,
    /// Whether it is a number made of numerals, sums and `ite`s alone.
    pub numeral: bool,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub parameters: Vec<Sort>,
    pub sort: Sort,
}

#[derive(Debug, Default)]
pub struct Terms {
    nodes: Vec<Arc<Node>>,
    known: Table<Arc<Node>, Term>,
    pub functions: Arc<Vec<Function>>,
    /// The names of the declared sorts.
    pub sorts: Arc<Vec<String>>,
    /// How many terms and arguments have been asked for, new or not.
    pub work: u64,
    /// The most bits that a number in a sum has.
    pub longest_number: u64,
    /// Why the last product or quotient could not be made. The reader has to take this.
    pub fault: Option<ScalingFault>,
}

impl std::ops::Index<Term> for Terms {
    type Output = Node;

    fn index(&self, term: Term) -> &Node {
        &self.nodes[term as usize]
    }
}

impl Terms {
    pub fn count(&self) -> u32 {
        self.nodes.len() as u32
    }

    /// Walks the terms on `stack` from the bottom up, without recursion. It gives the next one that
    /// is not in `done` while all its arguments are. The caller then adds that one to `done`.
    pub fn next_ready<V>(&self, stack: &mut Vec<Term>, done: &Table<Term, V>) -> Option<Term> {
        loop {
            let (&term, waiting) = (stack.last()?, stack.len());
            if done.contains_key(&term) {
                stack.pop();
                continue;
            }
            stack.extend(self[term].arguments.iter().rev().filter(|it| !done.contains_key(it)));
            if stack.len() == waiting {
                return Some(term);
            }
        }
    }

    /// No terms, but the same functions and sorts.
    pub fn with_declarations(&self) -> Self {
        Self {
            functions: Arc::clone(&self.functions),
            sorts: Arc::clone(&self.sorts),
            ..Self::default()
        }
    }

    /// Frees what only building needs.
    pub fn seal(&mut self) {
        self.known = Table::default();
    }

    pub fn sort_name(&self, sort: Sort) -> &str {
        match sort {
            Sort::Bool => "Bool",
            Sort::Int => "Int",
            Sort::Real => "Real",
            Sort::Declared(index) => &self.sorts[index as usize],
        }
    }

    pub fn make(&mut self, op: Op, sort: Sort, arguments: Vec<Term>) -> Term {
        self.work += 1 + arguments.len() as u64;
        let open = matches!(op, Op::Parameter(_)) || arguments.iter().any(|&a| self[a].open);
        let numeral = match op {
            Op::Sum(_) => arguments.iter().all(|&a| self[a].numeral),
            Op::Ite => arguments[1..].iter().all(|&a| self[a].numeral),
            _ => false,
        };
        let node = Node { op, sort, arguments, open, numeral };
        if let Some(&term) = self.known.get(&node) {
            return term;
        }
        let (node, term) = (Arc::new(node), self.count());
        self.nodes.push(Arc::clone(&node));
        self.known.insert(node, term);
        term
    }

    pub fn truth(&mut self, value: bool) -> Term {
        let truth = self.make(Op::And, Sort::Bool, Vec::new());
        if value { truth } else { self.not(truth) }
    }

    pub fn as_truth(&self, term: Term) -> Option<bool> {
        let (term, positive) = self.unsigned(term);
        (self[term].op == Op::And && self[term].arguments.is_empty()).then_some(positive)
    }

    /// The term without its negation, and whether it had none.
    pub fn unsigned(&self, term: Term) -> (Term, bool) {
        if self[term].op == Op::Not { (self[term].arguments[0], false) } else { (term, true) }
    }

    pub fn as_number(&self, term: Term) -> Option<&Rational> {
        match &self[term].op {
            Op::Sum(sum) if sum.terms.is_empty() => Some(&sum.constant),
            _ => None,
        }
    }

    pub fn not(&mut self, term: Term) -> Term {
        match self.unsigned(term) {
            (inner, false) => inner,
            _ => self.make(Op::Not, Sort::Bool, vec![term]),
        }
    }

    pub fn and(&mut self, mut terms: Vec<Term>) -> Term {
        if terms.iter().any(|&term| self.as_truth(term) == Some(false)) {
            return self.truth(false);
        }
        terms.retain(|&term| self.as_truth(term).is_none());
        if let [only] = terms[..] { only } else { self.make(Op::And, Sort::Bool, terms) }
    }

    pub fn or(&mut self, terms: &[Term]) -> Term {
        let negations = terms.iter().map(|&term| self.not(term)).collect();
        let none = self.and(negations);
        self.not(none)
    }

    pub fn ite(&mut self, condition: Term, then: Term, otherwise: Term) -> Term {
        match self.as_truth(condition) {
            Some(false) => otherwise,
            None if then != otherwise => {
                self.make(Op::Ite, self[then].sort, vec![condition, then, otherwise])
            }
            _ => then,
        }
    }

    pub fn equal(&mut self, a: Term, b: Term) -> Term {
        match (self.as_truth(a), self.as_truth(b)) {
            _ if self[a].sort.is_number() => self.compare(a, Relation::Equal, b),
            _ if a == b => self.truth(true),
            (Some(true), _) => b,
            (_, Some(true)) => a,
            (Some(false), _) => self.not(b),
            (_, Some(false)) => self.not(a),
            _ => self.make(Op::Equal, Sort::Bool, vec![a.min(b), a.max(b)]),
        }
    }

    pub fn compare(&mut self, a: Term, relation: Relation, b: Term) -> Term {
        let parts = [(a, Rational::ONE), (b, Rational::MINUS_ONE)];
        let difference = self.sum(&parts, Rational::ZERO, self[a].sort);
        self.sign(difference, relation)
    }

    pub fn sign(&mut self, term: Term, relation: Relation) -> Term {
        match self.as_number(term) {
            Some(number) => self.truth(relation.holds(number)),
            None => self.make(Op::Compare(relation), Sort::Bool, vec![term]),
        }
    }

    pub fn sum(&mut self, parts: &[(Term, Rational)], mut constant: Rational, sort: Sort) -> Term {
        let mut terms = Vec::new();
        for (part, factor) in parts {
            match &self[*part].op {
                Op::Sum(inner) if inner.terms.len() <= MAX_INLINED => {
                    terms.extend(inner.terms.iter().map(|(term, own)| (*term, own * factor)));
                    constant = &constant + &(&inner.constant * factor);
                }
                _ => terms.push((*part, factor.clone())),
            }
        }
        let sum = Linear::collect(terms, constant);
        let numbers = sum.terms.iter().map(|term| &term.1).chain([&sum.constant]);
        self.longest_number = numbers.map(Rational::bits).fold(self.longest_number, u64::max);
        match &sum.terms[..] {
            [(only, factor)] if *factor == Rational::ONE && sum.constant.is_zero() => *only,
            terms => {
                let arguments = terms.iter().map(|term| term.0).collect();
                self.make(Op::Sum(sum), sort, arguments)
            }
        }
    }

    pub fn times(&mut self, term: Term, factor: Rational) -> Term {
        self.sum(&[(term, factor)], Rational::ZERO, self[term].sort)
    }

    /// `divisor` is positive.
    pub fn quotient(&mut self, term: Term, divisor: Rational) -> Term {
        match self.as_number(term) {
            Some(number) => self.sum(&[], (number / &divisor).floor(), Sort::Int),
            None => self.make(Op::Quotient(divisor), Sort::Int, vec![term]),
        }
    }

    /// Where that is not linear, it sets [`fault`](Self::fault).
    pub fn scale(&mut self, how: Scaling, left: Term, right: Term) -> Term {
        let (term, number) = match (self.as_number(left), self.as_number(right)) {
            (_, Some(number)) => (left, number.clone()),
            (Some(number), None) if how == Scaling::Times => (right, number.clone()),
            _ if self[right].open || self[left].open && how == Scaling::Times => {
                return self.make(Op::Scaled(how), self[left].sort, vec![left, right]);
            }
            _ => {
                self.fault = Some(ScalingFault::NonLinear);
                return left;
            }
        };
        match how {
            Scaling::Times => self.times(term, number),
            _ if number.is_zero() => {
                self.fault = Some(ScalingFault::DivisionByZero);
                left
            }
            Scaling::Over => self.times(term, &Rational::ONE / &number),
            // The remainder is never negative, whatever the signs.
            Scaling::Quotient => {
                let floor = self.quotient(term, number.abs());
                self.times(floor, &number / &number.abs())
            }
            Scaling::Remainder => {
                let floor = self.quotient(term, number.abs());
                self.sum(
                    &[(term, Rational::ONE), (floor, -&number.abs())],
                    Rational::ZERO,
                    Sort::Int,
                )
            }
        }
    }

    /// `body` with `values` for its parameters.
    pub fn substitute(&mut self, body: Term, values: &[Term]) -> Term {
        self.rebuild(body, Some(values))
    }

    /// A [numeral](Node::numeral) of sort Int as a Real.
    pub fn make_real(&mut self, numeral: Term) -> Term {
        self.rebuild(numeral, None)
    }

    fn rebuild(&mut self, root: Term, values: Option<&[Term]>) -> Term {
        let mut done: Table<Term, Term> = Table::default();
        let mut stack = vec![root];
        while let Some(&term) = stack.last() {
            let node = Arc::clone(&self.nodes[term as usize]);
            let stays = if values.is_some() { !node.open } else { node.sort != Sort::Int };
            if stays || done.contains_key(&term) {
                done.entry(term).or_insert(term);
                stack.pop();
                continue;
            }
            let waiting = stack.len();
            stack.extend(node.arguments.iter().filter(|argument| !done.contains_key(argument)));
            if stack.len() > waiting {
                continue;
            }
            let new: Vec<Term> = node.arguments.iter().map(|argument| done[argument]).collect();
            let rebuilt = match (&node.op, values) {
                (Op::Parameter(place), Some(values)) => values[*place as usize],
                (op, _) => self.remake(op, values.map_or(Sort::Real, |_| node.sort), new),
            };
            done.insert(term, rebuilt);
        }
        done[&root]
    }

    /// What `op` makes of other arguments, simplified.
    pub fn remake(&mut self, op: &Op, sort: Sort, new: Vec<Term>) -> Term {
        match op {
            Op::Not => self.not(new[0]),
            Op::And => self.and(new),
            Op::Ite => self.ite(new[0], new[1], new[2]),
            Op::Equal => self.equal(new[0], new[1]),
            Op::Compare(relation) => self.sign(new[0], *relation),
            Op::Sum(sum) => {
                let factors = sum.terms.iter().map(|term| term.1.clone());
                let parts: Vec<_> = new.into_iter().zip(factors).collect();
                self.sum(&parts, sum.constant.clone(), sort)
            }
            Op::Quotient(divisor) => self.quotient(new[0], divisor.clone()),
            Op::Scaled(how) => self.scale(*how, new[0], new[1]),
            Op::Apply(_) | Op::Parameter(_) => self.make(op.clone(), sort, new),
        }
    }
}
