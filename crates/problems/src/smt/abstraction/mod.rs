//! The Boolean abstraction: a variable for each atom, and clauses for the structure above them
//! (Plaisted and Greenbaum, "A Structure-preserving Clause Form Translation", 1986).
//!
//! A term gets its variable when it is first met, and its defining clauses when a literal of that
//! variable first occurs in a clause. So nothing recurses, only the needed direction of a
//! definition is written, and more can be added during a search.

mod arithmetic;
mod chains;
mod functions;
mod names;

pub use arithmetic::{Bound, Quantity};
pub use functions::{Application, Element, Operand, TRUE_ELEMENT};
pub use names::inequality;

use super::term::{Op, Relation, Sort, Term, Terms};
use super::{Delta, Linear, Rational, Table};
use satscope_core::formula::{Assignment, Lit, MAX_VARIABLES, Var};
use std::{collections::VecDeque, sync::Arc};

/// Stands for truth until a clause is written, and is no variable's.
pub const TRUE: Lit = Lit::from_index(u32::MAX as usize - 1);
/// The most literals and terms of sums that an abstraction may take to build.
const MAX_WORK: u64 = 100_000_000;

/// What a Boolean variable stands for.
#[derive(Clone, Debug)]
pub enum Meaning {
    /// A Boolean constant, or an application that Ackermann's expansion looks after.
    Plain(Term),
    Selector(usize),
    Gate(Term),
    /// Two literals have the same value.
    Alike([Lit; 2]),
    /// A quantity is `at_most` one number or else `at_least` the next. `upper` says that the
    /// first is the positive literal.
    Bound {
        quantity: u32,
        upper: bool,
        at_most: Delta,
        at_least: Delta,
    },
    /// A quantity has a value. Clauses tie this to two bounds, so only congruence closure sees
    /// it, and only if it equates two `elements`.
    Level {
        quantity: u32,
        value: Rational,
        elements: Option<[u32; 2]>,
    },
    Equal([u32; 2]),
    /// An element of sort Bool is true.
    Holds(u32),
}

/// Something that has been given a number and is still to be defined.
#[derive(Clone, Copy, Debug)]
enum Pending {
    Literal(Lit),
    Term(Term),
}

#[derive(Clone, Debug)]
pub struct Abstraction {
    terms: Arc<Terms>,
    /// By variable.
    pub meanings: Vec<Meaning>,
    /// By literal: whether a clause other than its variable's definition holds it. If not, making
    /// it true satisfies nothing.
    pub occurs: Vec<bool>,
    pub quantities: Vec<Quantity>,
    pub elements: Vec<Element>,
    pub applications: Vec<Application>,

    /// By term: its literal, quantity or element, according to its sort.
    images: Vec<Option<u32>>,
    /// By term: whether it is an argument or an assertion more than once.
    shared: Vec<bool>,
    sums: Table<Linear, u32>,
    /// By quantity, limit, and whether the atom is an equation.
    comparisons: Table<(u32, Delta, bool), Lit>,
    equations: Table<[u32; 2], Lit>,
    numerals: Table<Rational, u32>,
    /// The selector or literal whose clauses are being written.
    owner: Option<Lit>,
    /// The literals of the clauses that have no owner, and by literal, of those that it owns.
    unowned: Vec<Lit>,
    owned: Vec<Vec<Lit>>,
    pending: VecDeque<Pending>,
    clauses: Vec<Vec<Lit>>,
    work: u64,
}

impl Abstraction {
    pub fn new(terms: Arc<Terms>, assertions: impl Iterator<Item = Term>) -> Self {
        let count = terms.count() as usize;
        let (mut used, mut shared) = (vec![false; count], vec![false; count]);
        let mut meet = |term: Term, used: &mut [bool]| {
            let term = terms.unsigned(term).0 as usize;
            shared[term] |= std::mem::replace(&mut used[term], true);
        };
        assertions.for_each(|assertion| meet(assertion, &mut used));
        for term in (0..terms.count()).rev() {
            if used[term as usize] {
                terms[term].arguments.iter().for_each(|&argument| meet(argument, &mut used));
            }
        }
        Self {
            terms,
            meanings: Vec::new(),
            occurs: Vec::new(),
            quantities: Vec::new(),
            elements: vec![Element::value("true".into()), Element::value("false".into())],
            applications: Vec::new(),
            images: vec![None; count],
            shared,
            sums: Table::default(),
            comparisons: Table::default(),
            equations: Table::default(),
            numerals: Table::default(),
            owner: None,
            unowned: Vec::new(),
            owned: Vec::new(),
            pending: VecDeque::new(),
            clauses: Vec::new(),
            work: 0,
        }
    }

    pub fn selector(&mut self, number: usize) -> Lit {
        self.variable(Meaning::Selector(number))
    }

    /// Writes the clauses that make `term` true, or do so where `selector` is. `None` where they
    /// are too many.
    pub fn assert(&mut self, selector: Option<Lit>, term: Term) -> Option<()> {
        let (term, positive) = self.terms.unsigned(term);
        self.owner = selector;
        self.require(!selector.unwrap_or(TRUE), term, positive);
        self.settle();
        self.fits().then_some(())
    }

    /// Defines a literal that a clause from elsewhere holds, such as an assumption.
    pub fn admit(&mut self, lit: Lit) {
        self.need(lit);
        self.settle();
    }

    /// By literal: whether it [occurs](Self::occurs) in what is in force under some `selectors`.
    pub fn in_force(&self, selectors: &[Lit]) -> Vec<bool> {
        let (mut reached, mut waiting) =
            (vec![false; self.occurs.len()], [selectors, &self.unowned].concat());
        while let Some(lit) = waiting.pop() {
            if !std::mem::replace(&mut reached[lit.index()], true) {
                waiting.extend(&self.owned[lit.index()]);
            }
        }
        reached
    }

    /// The value of each variable where the terms have these `values`, and just `selectors` are true.
    pub fn assignment(
        &self,
        values: &mut dyn FnMut(Term) -> Rational,
        selectors: &[Lit],
    ) -> Assignment {
        let mut elements = vec![Rational::ZERO; self.elements.len()];
        for term in 0..self.terms.count() {
            if let (Sort::Declared(_), Some(element)) =
                (self.terms[term].sort, self.images[term as usize])
            {
                elements[element as usize] = values(term);
            }
        }
        for application in &self.applications {
            if let Operand::Truth(lit) = application.value
                && let Meaning::Holds(element) = self.meanings[lit.var().index()]
            {
                elements[element as usize] = values(application.term);
            }
        }
        let unknown = |quantity: &Quantity| quantity.term.map(&mut *values).unwrap_or_default();
        let unknowns: Vec<Rational> = self.quantities.iter().map(unknown).collect();
        let of = |quantity: u32| {
            self.quantities[quantity as usize].sum.evaluate(&|x| unknowns[x as usize].clone())
        };
        let mut assignment: Assignment = Assignment::new(self.meanings.len());
        for (var, meaning) in Var::all(self.meanings.len()).zip(&self.meanings) {
            let holds =
                |lit: Lit| lit == TRUE || lit != !TRUE && assignment.value(lit) == Some(true);
            let value = match meaning {
                Meaning::Plain(term) | Meaning::Gate(term) => !values(*term).is_zero(),
                Meaning::Selector(_) => false,
                Meaning::Alike([a, b]) => holds(*a) == holds(*b),
                Meaning::Bound { quantity, upper, at_most, .. } => {
                    (Delta::from(of(*quantity)) <= *at_most) == *upper
                }
                Meaning::Level { quantity, value, .. } => of(*quantity) == *value,
                Meaning::Equal([a, b]) => elements[*a as usize] == elements[*b as usize],
                Meaning::Holds(element) => !elements[*element as usize].is_zero(),
            };
            assignment.set(var.lit(value));
        }
        selectors.iter().for_each(|&selector| assignment.set(selector));
        assignment
    }

    /// The clauses written since the last call.
    pub fn take_clauses(&mut self) -> Vec<Vec<Lit>> {
        std::mem::take(&mut self.clauses)
    }

    fn fits(&self) -> bool {
        self.work <= MAX_WORK && self.meanings.len() <= MAX_VARIABLES as usize
    }

    fn variable(&mut self, meaning: Meaning) -> Lit {
        self.meanings.push(meaning);
        self.occurs.extend([false; 2]);
        self.owned.extend([Vec::new(), Vec::new()]);
        Var::from_index(self.meanings.len() - 1).lit(true)
    }

    fn clause(&mut self, literals: &[Lit]) {
        if literals.contains(&TRUE) {
            return;
        }
        let literals: Vec<Lit> = literals.iter().copied().filter(|&lit| lit != !TRUE).collect();
        literals.iter().for_each(|&lit| self.need(lit));
        self.work += literals.len() as u64;
        self.clauses.push(literals);
    }

    fn need(&mut self, lit: Lit) {
        match self.owner {
            _ if lit.var() == TRUE.var() => return,
            Some(owner) if owner == !lit => return,
            Some(owner) => self.owned[owner.index()].push(lit),
            None => self.unowned.push(lit),
        }
        if !std::mem::replace(&mut self.occurs[lit.index()], true) {
            self.pending.push_back(Pending::Literal(lit));
        }
    }

    fn settle(&mut self) {
        while let Some(next) = self.pending.pop_front().filter(|_| self.fits()) {
            self.owner = if let Pending::Literal(lit) = next { Some(lit) } else { None };
            match next {
                Pending::Literal(lit) => self.define_literal(lit),
                Pending::Term(term) => self.define_term(term),
            }
        }
        self.owner = None;
    }

    fn literal(&mut self, term: Term) -> Lit {
        let (term, positive) = self.terms.unsigned(term);
        let lit = match self.images[term as usize] {
            Some(index) => Lit::from_index(index as usize),
            None => self.first_literal(term),
        };
        self.images[term as usize] = Some(lit.index() as u32);
        if positive { lit } else { !lit }
    }

    fn first_literal(&mut self, term: Term) -> Lit {
        let terms = Arc::clone(&self.terms);
        match (&terms[term].op, &terms[term].arguments[..]) {
            (Op::And, []) => TRUE,
            (Op::Compare(relation), &[number]) => {
                let sum = self.linear(number);
                self.comparison(&sum, *relation)
            }
            (Op::Equal, &[a, b]) if terms[a].sort != Sort::Bool => {
                let pair = [self.element(a), self.element(b)];
                self.equation(pair)
            }
            (&Op::Apply(function), _) => self.predicate(term, function),
            _ => self.variable(Meaning::Gate(term)),
        }
    }

    /// The parts of a conjunction, and of those within it that nothing else uses.
    fn conjuncts(&self, conjunction: Term) -> Vec<Term> {
        let (mut found, mut stack) = (Vec::new(), vec![conjunction]);
        while let Some(term) = stack.pop() {
            match term == conjunction || self.is_private_conjunction(term) {
                true => stack.extend(self.terms[term].arguments.iter().rev()),
                false => found.push(term),
            }
        }
        found
    }

    fn is_private_conjunction(&self, term: Term) -> bool {
        self.terms[term].op == Op::And && !self.shared[term as usize]
    }

    /// Writes clauses that say: `unless` is true, or `term`, which is no negation, has `value`.
    fn require(&mut self, unless: Lit, term: Term, value: bool) {
        let terms = Arc::clone(&self.terms);
        let signed =
            |this: &mut Self, term| if value { this.literal(term) } else { !this.literal(term) };
        match (&terms[term].op, &terms[term].arguments[..]) {
            (Op::And, _) if value => {
                for part in self.conjuncts(term) {
                    match terms.unsigned(part) {
                        (inner, false) if self.is_private_conjunction(inner) => {
                            self.deny(unless, inner)
                        }
                        _ => {
                            let part = self.literal(part);
                            self.clause(&[unless, part]);
                        }
                    }
                }
            }
            (Op::And, _) => self.deny(unless, term),
            (Op::Ite, &[condition, then, otherwise]) => {
                let condition = self.literal(condition);
                let (then, otherwise) = (signed(self, then), signed(self, otherwise));
                self.clause(&[unless, !condition, then]);
                self.clause(&[unless, condition, otherwise]);
            }
            (Op::Equal, &[a, b]) if terms[a].sort == Sort::Bool => {
                let (a, b) = (self.literal(a), signed(self, b));
                self.equate(unless, a, b);
            }
            _ => {
                let atom = signed(self, term);
                self.clause(&[unless, atom]);
            }
        }
    }

    fn equate(&mut self, unless: Lit, a: Lit, b: Lit) {
        self.clause(&[unless, !a, b]);
        self.clause(&[unless, a, !b]);
    }

    fn deny(&mut self, unless: Lit, conjunction: Term) {
        let mut clause = vec![unless];
        for part in self.conjuncts(conjunction) {
            clause.push(!self.literal(part));
        }
        self.clause(&clause);
    }

    /// Writes what follows from `lit`.
    fn define_literal(&mut self, lit: Lit) {
        match self.meanings[lit.var().index()].clone() {
            Meaning::Gate(term) => self.require(!lit, term, lit.is_positive()),
            Meaning::Alike([a, b]) => self.equate(!lit, a, if lit.is_positive() { b } else { !b }),
            Meaning::Level { quantity, value, .. } => {
                let at_most = self.threshold(quantity, &value, false, true);
                let below = self.threshold(quantity, &value, true, false);
                if lit.is_positive() {
                    self.clause(&[!lit, at_most]);
                    self.clause(&[!lit, !below]);
                } else {
                    self.clause(&[!lit, below, !at_most]);
                }
            }
            _ => {}
        }
    }

    /// Ties the new variable of a term to its arguments.
    fn define_term(&mut self, term: Term) {
        let terms = Arc::clone(&self.terms);
        match (&terms[term].op, &terms[term].arguments[..]) {
            (Op::Ite, &[condition, then, otherwise]) => {
                let (condition, own) = (self.literal(condition), self.operand(term));
                for (unless, branch) in [(!condition, then), (condition, otherwise)] {
                    let branch = self.operand(branch);
                    let same = self.same(&own, &branch);
                    self.clause(&[unless, same]);
                }
            }
            (Op::Quotient(divisor), &[dividend]) => {
                let mut rest = self.linear(dividend);
                rest.add(&self.linear(term), &-divisor);
                let natural = self.comparison(&rest.times(&Rational::MINUS_ONE), Relation::AtMost);
                rest.constant = &rest.constant - divisor;
                let small = self.comparison(&rest, Relation::Below);
                self.clause(&[natural]);
                self.clause(&[small]);
            }
            (&Op::Apply(function), _) => self.record_application(term, function),
            _ => unreachable!("only these terms get a variable of their own"),
        }
    }
}
