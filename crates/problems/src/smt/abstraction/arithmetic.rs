//! Comparisons in normal form: a bound on a quantity, which is an unknown or a sum of unknowns
//! with whole, coprime coefficients, the first of them positive.

use super::{Abstraction, Meaning, Pending, TRUE};
use crate::smt::term::{Op, Relation, Sort, Term};
use crate::smt::{Delta, Linear, Rational, Table};
use satscope_core::formula::Lit;
use std::collections::BinaryHeap;

#[derive(Clone, Debug)]
pub struct Quantity {
    /// In terms of unknowns. That of an unknown is just itself.
    pub sum: Linear,
    pub integer: bool,
    /// The term that an unknown stands for.
    pub term: Option<Term>,
    /// An unknown's place in congruence closure.
    pub(super) element: Option<u32>,
}

impl Quantity {
    /// The `x` and `y` of `x − y`, or just the `x`.
    pub fn as_difference(&self) -> Option<(u32, Option<u32>)> {
        match self.sum.terms[..] {
            [(x, _)] => Some((x, None)),
            [(x, ref a), (y, ref b)] if *a == Rational::ONE && *b == Rational::MINUS_ONE => {
                Some((x, Some(y)))
            }
            _ => None,
        }
    }
}

/// What a literal says of a quantity.
#[derive(Clone, Copy, Debug)]
pub struct Bound<'a> {
    pub quantity: u32,
    pub upper: bool,
    pub limit: &'a Delta,
}

impl Abstraction {
    pub fn bound(&self, lit: Lit) -> Option<Bound<'_>> {
        let Meaning::Bound { quantity, upper, at_most, at_least } =
            &self.meanings[lit.var().index()]
        else {
            return None;
        };
        let upper = *upper == lit.is_positive();
        Some(Bound { quantity: *quantity, upper, limit: if upper { at_most } else { at_least } })
    }

    /// The quantity of a constant, if an atom has it.
    pub fn unknown_of(&self, term: Term) -> Option<u32> {
        self.images[term as usize]
    }

    /// Whether Bellman-Ford alone decides it.
    pub fn has_only_differences(&self) -> bool {
        let equates = |meaning: &Meaning| matches!(meaning, Meaning::Equal(_) | Meaning::Holds(_));
        self.quantities.iter().all(|quantity| quantity.as_difference().is_some())
            && self.applications.iter().all(|application| application.arguments.is_empty())
            && !self.meanings.iter().any(equates)
    }

    /// A number as a sum of unknowns. Taking the latest term first visits a shared one once.
    pub(super) fn linear(&mut self, root: Term) -> Linear {
        let mut factors: Table<Term, Rational> = Table::default();
        let (mut waiting, mut leaves) = (BinaryHeap::from([root]), Vec::new());
        let mut constant = Rational::ZERO;
        factors.insert(root, Rational::ONE);
        while let Some(term) = waiting.pop() {
            let factor = factors[&term].clone();
            let Op::Sum(sum) = &self.terms[term].op else {
                leaves.push((term, factor));
                continue;
            };
            constant = &constant + &(&sum.constant * &factor);
            self.work += 4 * sum.terms.len() as u64;
            for (part, own) in &sum.terms {
                let total = factors.entry(*part).or_insert_with(|| {
                    waiting.push(*part);
                    Rational::ZERO
                });
                *total = &*total + &(own * &factor);
            }
        }
        let unknowns = leaves.into_iter().rev().map(|(term, factor)| (self.unknown(term), factor));
        Linear::collect(unknowns.collect(), constant)
    }

    fn unknown(&mut self, term: Term) -> u32 {
        *self.images[term as usize].get_or_insert_with(|| {
            let (index, integer) =
                (self.quantities.len() as u32, self.terms[term].sort == Sort::Int);
            let (sum, element) = (Linear::of(index), None);
            self.quantities.push(Quantity { sum, integer, term: Some(term), element });
            self.pending.push_back(Pending::Term(term));
            index
        })
    }

    /// The literal that says how `sum` compares with 0.
    pub(super) fn comparison(&mut self, sum: &Linear, relation: Relation) -> Lit {
        let Some((first, leading)) = sum.terms.first() else {
            return if relation.holds(&sum.constant) { TRUE } else { !TRUE };
        };
        let (flipped, integer) = (leading.is_negative(), self.quantities[*first as usize].integer);
        let sign = if flipped { Rational::MINUS_ONE } else { Rational::ONE };
        let mut sum = sum.times(&(&sign / &sum.content()));
        let value = -&std::mem::take(&mut sum.constant);
        let quantity = match sum.terms.len() {
            1 => *first,
            _ => *self.sums.entry(sum).or_insert_with_key(|sum| {
                self.quantities.push(Quantity {
                    sum: sum.clone(),
                    integer,
                    term: None,
                    element: None,
                });
                self.quantities.len() as u32 - 1
            }),
        };
        match relation {
            Relation::Equal if integer && !value.is_integer() => !TRUE,
            Relation::Equal => self.level(quantity, value),
            _ if flipped => !self.threshold(quantity, &value, relation == Relation::AtMost, false),
            _ => self.threshold(quantity, &value, relation == Relation::Below, true),
        }
    }

    /// The literal of `quantity < value`, or `≤`. Where the atom is new, `upper` says whether that
    /// is to be its positive literal.
    pub(super) fn threshold(
        &mut self,
        quantity: u32,
        value: &Rational,
        strict: bool,
        upper: bool,
    ) -> Lit {
        let (at_most, gap) = match (self.quantities[quantity as usize].integer, strict) {
            (true, true) => ((&value.ceil() - &Rational::ONE).into(), Rational::ONE.into()),
            (true, false) => (value.floor().into(), Rational::ONE.into()),
            (false, _) => (
                Delta(value.clone(), Rational::whole(-i32::from(strict))),
                Delta(Rational::ZERO, Rational::ONE),
            ),
        };
        let key = (quantity, at_most.clone(), false);
        if let Some(&lit) = self.comparisons.get(&key) {
            return lit;
        }
        let at_least = at_most.plus(&gap);
        let lit =
            self.variable(Meaning::Bound { quantity, upper, at_most, at_least }).var().lit(upper);
        self.comparisons.insert(key, lit);
        lit
    }

    fn level(&mut self, quantity: u32, value: Rational) -> Lit {
        let key = (quantity, value.clone().into(), true);
        if let Some(&lit) = self.comparisons.get(&key) {
            return lit;
        }
        let elements = match self.quantities[quantity as usize].as_difference() {
            Some((x, None)) => Some([self.element_of_unknown(x), self.numeral(&value)]),
            Some((x, Some(y))) if value.is_zero() => {
                Some([x, y].map(|v| self.element_of_unknown(v)))
            }
            _ => None,
        };
        let lit = self.variable(Meaning::Level { quantity, value, elements });
        self.comparisons.insert(key, lit);
        lit
    }
}
