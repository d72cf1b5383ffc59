//! Copying terms, with each comparison pushed into the `ite`s that it compares (Kim, Somenzi and
//! Jin, "Efficient Term-ITE Conversion for Satisfiability Modulo Theories", 2009).
//!
//! `ite(c, 3, ite(d, 5, 7)) ≤ 4` becomes just `c`. Where the leaves are numerals, nothing is left
//! for arithmetic to do. Where they are not, a chain of `ite`s still needs no unknown for each link.

use super::term::{Op, Relation, Sort, Term, Terms};
use super::{Linear, Rational, Table};
use satscope_core::sort;
use std::sync::Arc;

/// How many comparisons lifting may make: in all, and further for each term that is copied.
const FREE_WORK: usize = 500_000;
const WORK_PER_TERM: usize = 20;
/// A sum of several `ite`s can have exponentially many cases. Past these it is left to the simplex.
const MAX_CASES_OF_SUM: usize = 20_000;
/// Of a term with more values than this, only the least and the greatest are kept.
const MAX_VALUES: usize = 256;

/// The values that a term can have, where it is made of numerals.
#[derive(Clone)]
struct Values {
    least: Rational,
    most: Rational,
    /// In order.
    all: Option<Arc<[Rational]>>,
}

pub struct Copier<'a> {
    source: &'a Terms,
    pub terms: Terms,
    lifts: bool,
    copies: Table<Term, Term>,
    /// By term of the copy.
    values: Table<Term, Values>,
    /// For each relation: what the comparison of a sum with 0 has become.
    lifted: [Table<Linear, Term>; 3],
    work_left: usize,
}

impl<'a> Copier<'a> {
    pub fn new(source: &'a Terms, lifts: bool) -> Self {
        let (copies, values, lifted) = Default::default();
        Self {
            source,
            terms: source.with_declarations(),
            lifts,
            copies,
            values,
            lifted,
            work_left: FREE_WORK,
        }
    }

    /// How many of the source's terms it has copied.
    pub fn copied(&self) -> usize {
        self.copies.len()
    }

    /// A term with the same value as the source's `root` in every model.
    pub fn copy(&mut self, root: Term) -> Term {
        let (source, mut stack) = (self.source, vec![root]);
        while let Some(term) = source.next_ready(&mut stack, &self.copies) {
            let node = &source[term];
            let arguments: Vec<Term> = node.arguments.iter().map(|it| self.copies[it]).collect();
            self.work_left += WORK_PER_TERM;
            let lifted = match node.op {
                Op::Compare(relation) if self.lifts => self.lift(arguments[0], relation),
                _ => None,
            };
            let copy = lifted.unwrap_or_else(|| self.terms.remake(&node.op, node.sort, arguments));
            if self.lifts
                && let Some(values) = self.find_values(copy)
            {
                self.values.insert(copy, values);
            }
            self.copies.insert(term, copy);
        }
        self.copies[&root]
    }

    fn find_values(&self, term: Term) -> Option<Values> {
        let node = &self.terms[term];
        match &node.op {
            Op::Sum(sum) => {
                let [least, most] = self.range(sum)?;
                let all = sum.terms.is_empty().then(|| Arc::from([least.clone()]));
                Some(Values { least, most, all })
            }
            Op::Ite => {
                let (a, b) =
                    (self.values.get(&node.arguments[1])?, self.values.get(&node.arguments[2])?);
                let all = a.all.as_ref().zip(b.all.as_ref()).and_then(|(a, b)| {
                    let mut all = [&a[..], &b[..]].concat();
                    sort::ascending(&mut all);
                    all.dedup();
                    (all.len() <= MAX_VALUES).then(|| all.into())
                });
                let (least, most) = ((&a.least).min(&b.least), (&a.most).max(&b.most));
                Some(Values { least: least.clone(), most: most.clone(), all })
            }
            _ => None,
        }
    }

    /// The least and the greatest value of a sum of numerals.
    fn range(&self, sum: &Linear) -> Option<[Rational; 2]> {
        let [mut least, mut most] = [sum.constant.clone(), sum.constant.clone()];
        for (term, factor) in &sum.terms {
            let values = self.values.get(term)?;
            let ends = [&values.least, &values.most].map(|end| end * factor);
            let low = usize::from(factor.is_negative());
            (least, most) = (&least + &ends[low], &most + &ends[1 - low]);
        }
        Some([least, most])
    }

    /// The truth of the comparison, where all values of the sum give the same.
    fn settled(&self, sum: &Linear, relation: Relation) -> Option<bool> {
        let [least, most] = self.range(sum)?;
        if relation != Relation::Equal || least == most {
            return Some(relation.holds(&least)).filter(|&holds| holds == relation.holds(&most));
        }
        let is_possible = match &sum.terms[..] {
            _ if least > Rational::ZERO || most < Rational::ZERO => false,
            [(term, factor)] => {
                let wanted = &-&sum.constant / factor;
                self.values[term].all.as_ref().is_none_or(|all| all.binary_search(&wanted).is_ok())
            }
            _ => true,
        };
        (!is_possible).then_some(false)
    }

    fn as_sum(&self, term: Term) -> Linear {
        if let Op::Sum(sum) = &self.terms[term].op { sum.clone() } else { Linear::of(term) }
    }

    fn ites<'s>(&'s self, sum: &'s Linear) -> impl Iterator<Item = &'s (Term, Rational)> {
        sum.terms.iter().filter(|(term, _)| self.terms[*term].op == Op::Ite)
    }

    /// The condition of the latest `ite` in the sum, and the sum with each of its branches.
    fn split(&self, sum: &Linear) -> Option<(Term, [Linear; 2])> {
        let (ite, factor) = self.ites(sum).last()?;
        if self.ites(sum).nth(1).is_some() && self.range(sum).is_none() {
            return None;
        }
        let arguments = &self.terms[*ite].arguments;
        let with = |branch| {
            let mut case = sum.clone();
            case.terms.retain(|(term, _)| term != ite);
            case.add(&self.as_sum(branch), factor);
            case
        };
        Some((arguments[0], [with(arguments[1]), with(arguments[2])]))
    }

    /// `None` where that would take too much work.
    fn lift(&mut self, number: Term, relation: Relation) -> Option<Term> {
        let (sort, whole) = (self.terms[number].sort, self.as_sum(number));
        let (mut stack, mut cases_left) = (vec![whole], MAX_CASES_OF_SUM);
        loop {
            let sum = stack.last().expect("it ends with the first");
            let term = match self.known(sum, relation) {
                Some(term) => term,
                None => match self.split(sum) {
                    None => self.atom(sum, relation, sort),
                    Some((condition, cases)) => match cases
                        .each_ref()
                        .map(|it| self.known(it, relation))
                    {
                        [Some(then), Some(otherwise)] => self.choice(condition, then, otherwise),
                        [then, _] => {
                            self.work_left = self.work_left.checked_sub(sum.terms.len())?;
                            cases_left = cases_left.checked_sub(self.ites(sum).count() - 1)?;
                            let [first, second] = cases;
                            stack.push(if then.is_none() { first } else { second });
                            continue;
                        }
                    },
                },
            };
            self.lifted[relation as usize].insert(stack.pop().expect("just seen"), term);
            if stack.is_empty() {
                return Some(term);
            }
        }
    }

    fn known(&mut self, sum: &Linear, relation: Relation) -> Option<Term> {
        match self.settled(sum, relation) {
            Some(holds) => Some(self.terms.truth(holds)),
            None => self.lifted[relation as usize].get(sum).copied(),
        }
    }

    fn atom(&mut self, sum: &Linear, relation: Relation, sort: Sort) -> Term {
        let number = self.terms.sum(&sum.terms, sum.constant.clone(), sort);
        self.terms.sign(number, relation)
    }

    /// A Boolean `ite`, as a conjunction or a disjunction where a branch is constant.
    fn choice(&mut self, condition: Term, then: Term, otherwise: Term) -> Term {
        let terms = &mut self.terms;
        let unless = terms.not(condition);
        match (terms.as_truth(then), terms.as_truth(otherwise)) {
            _ if then == otherwise => then,
            (Some(true), _) => terms.or(&[condition, otherwise]),
            (Some(false), _) => terms.and(vec![unless, otherwise]),
            (_, Some(true)) => terms.or(&[unless, then]),
            (_, Some(false)) => terms.and(vec![condition, then]),
            _ => terms.ite(condition, then, otherwise),
        }
    }
}
