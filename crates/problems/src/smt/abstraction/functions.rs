//! Uninterpreted functions. One from declared sorts to a declared sort or Bool is left to
//! congruence closure. Any other gets Ackermann's expansion ("Solvable Cases of the Decision
//! Problem", 1954): a new variable for each application, and for two of them a clause that says
//! that equal arguments give equal values.

use super::{Abstraction, Meaning, Pending, TRUE};
use crate::smt::term::{Op, Relation, Sort, Term};
use crate::smt::{Linear, Rational};
use satscope_core::formula::Lit;

pub const TRUE_ELEMENT: u32 = 0;
pub const FALSE_ELEMENT: u32 = 1;
/// Up to this many applications are expanded at once. The pairs of more wait until a model gets
/// them wrong, since they are quadratic in number and few ever matter.
const MAX_EAGER: usize = 8;

/// A node of congruence closure.
#[derive(Clone, Debug, Default)]
pub struct Element {
    pub name: String,
    /// Whether it is a numeral or a truth value, and so differs from every other such.
    pub is_value: bool,
    /// The function and then the arguments, where congruence applies to it.
    pub application: Vec<u32>,
}

impl Element {
    pub(super) fn value(name: String) -> Self {
        Self { name, is_value: true, ..Self::default() }
    }
}

/// What a term has become.
#[derive(Clone, Debug)]
pub enum Operand {
    Truth(Lit),
    Number(Linear),
    Element(u32),
}

/// A function at some arguments, or a constant. A model is read from these.
#[derive(Clone, Debug)]
pub struct Application {
    pub term: Term,
    pub function: u32,
    pub arguments: Vec<Operand>,
    pub value: Operand,
}

impl Abstraction {
    /// The two elements that `lit` equates, and whether it says that they are equal.
    pub fn equated(&self, lit: Lit) -> Option<([u32; 2], bool)> {
        match self.meanings[lit.var().index()] {
            Meaning::Equal(pair) | Meaning::Level { elements: Some(pair), .. } => {
                Some((pair, lit.is_positive()))
            }
            Meaning::Holds(element) => Some((
                [element, if lit.is_positive() { TRUE_ELEMENT } else { FALSE_ELEMENT }],
                true,
            )),
            _ => None,
        }
    }

    /// Writes Ackermann's clauses for two applications of one function.
    pub fn expand(&mut self, pair: [usize; 2]) {
        let [a, b] = pair.map(|index| self.applications[index].clone());
        let mut clause = Vec::new();
        for (x, y) in a.arguments.iter().zip(&b.arguments) {
            clause.push(!self.same(x, y));
            if clause.last() == Some(&TRUE) {
                return;
            }
        }
        clause.push(self.same(&a.value, &b.value));
        self.clause(&clause);
        self.settle();
    }

    pub fn expand_if_small(&mut self) {
        let function = |index: usize| self.applications[index].function;
        let expanded = |&index: &usize| {
            !self.applications[index].arguments.is_empty() && !self.is_closed(function(index))
        };
        let all: Vec<usize> = (0..self.applications.len()).filter(expanded).collect();
        if all.len() > MAX_EAGER {
            return;
        }
        for (place, &b) in all.iter().enumerate() {
            for &a in &all[..place] {
                if self.applications[a].function == self.applications[b].function {
                    self.expand([a, b]);
                }
            }
        }
    }

    /// Whether congruence closure looks after a function.
    fn is_closed(&self, function: u32) -> bool {
        let function = &self.terms.functions[function as usize];
        let declared = |sort: &Sort| matches!(sort, Sort::Declared(_));
        !function.parameters.is_empty()
            && function.parameters.iter().all(declared)
            && !function.sort.is_number()
    }

    fn new_element(&mut self, element: Element) -> u32 {
        self.elements.push(element);
        self.elements.len() as u32 - 1
    }

    fn element_named_after(&mut self, term: Term) -> u32 {
        self.new_element(Element { name: self.term_name(term), ..Element::default() })
    }

    pub(super) fn element(&mut self, term: Term) -> u32 {
        self.images[term as usize].unwrap_or_else(|| {
            let element = self.element_named_after(term);
            self.images[term as usize] = Some(element);
            self.pending.push_back(Pending::Term(term));
            element
        })
    }

    pub(super) fn element_of_unknown(&mut self, unknown: u32) -> u32 {
        let quantity = &self.quantities[unknown as usize];
        let (known, term) = (quantity.element, quantity.term.expect("an unknown"));
        let element = known.unwrap_or_else(|| self.element_named_after(term));
        *self.quantities[unknown as usize].element.insert(element)
    }

    pub(super) fn numeral(&mut self, number: &Rational) -> u32 {
        self.numerals.get(number).copied().unwrap_or_else(|| {
            let element = self.new_element(Element::value(super::names::number(number)));
            self.numerals.insert(number.clone(), element);
            element
        })
    }

    pub(super) fn predicate(&mut self, term: Term, function: u32) -> Lit {
        self.pending.push_back(Pending::Term(term));
        let meaning = match self.is_closed(function) {
            true => Meaning::Holds(self.element_named_after(term)),
            false => Meaning::Plain(term),
        };
        self.variable(meaning)
    }

    pub(super) fn equation(&mut self, [a, b]: [u32; 2]) -> Lit {
        if a == b {
            return TRUE;
        }
        let key = [a.min(b), a.max(b)];
        self.equations.get(&key).copied().unwrap_or_else(|| {
            let lit = self.variable(Meaning::Equal([a, b]));
            self.equations.insert(key, lit);
            lit
        })
    }

    pub(super) fn operand(&mut self, term: Term) -> Operand {
        match self.terms[term].sort {
            Sort::Bool => Operand::Truth(self.literal(term)),
            Sort::Declared(_) => Operand::Element(self.element(term)),
            _ => Operand::Number(self.linear(term)),
        }
    }

    /// A literal that is true just where two operands of one sort are equal.
    pub(super) fn same(&mut self, a: &Operand, b: &Operand) -> Lit {
        match (a, b) {
            (Operand::Number(a), Operand::Number(b)) => {
                let mut difference = a.clone();
                difference.add(b, &Rational::MINUS_ONE);
                self.comparison(&difference, Relation::Equal)
            }
            (&Operand::Element(a), &Operand::Element(b)) => self.equation([a, b]),
            (&Operand::Truth(a), &Operand::Truth(b)) if a.var() == b.var() => {
                if a == b {
                    TRUE
                } else {
                    !TRUE
                }
            }
            (&Operand::Truth(a), &Operand::Truth(b)) => self.variable(Meaning::Alike([a, b])),
            _ => unreachable!("the reader checks sorts"),
        }
    }

    pub(super) fn record_application(&mut self, term: Term, function: u32) {
        debug_assert_eq!(self.terms[term].op, Op::Apply(function));
        let given = self.terms[term].arguments.clone();
        let arguments: Vec<Operand> = given.iter().map(|&term| self.operand(term)).collect();
        for argument in &arguments {
            // A model is read from the argument's literal, which so has to be exact.
            if let &Operand::Truth(lit) = argument {
                self.need(lit);
                self.need(!lit);
            }
        }
        let value = self.operand(term);
        if self.is_closed(function) {
            let element = match value {
                Operand::Truth(lit) => self.equated(lit).expect("a predicate").0[0],
                _ => self.element(term),
            };
            let parts = given.iter().map(|&term| self.element(term));
            self.elements[element as usize].application =
                [function].into_iter().chain(parts).collect();
        }
        self.applications.push(Application { term, function, arguments, value });
    }
}
