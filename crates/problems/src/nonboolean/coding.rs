//! The Boolean variables that stand for one non-Boolean variable, and the clauses that make them
//! stand for exactly one value (sections 4.1 to 4.4 of the paper).

use super::{Encoding, NbPart};
use satscope_core::formula::{Lit, Var};
use std::ops::{ControlFlow, Range};

/// Takes each clause as it is made, and may end the making.
pub(super) type Emit<'a> = &'a mut dyn FnMut(&[Lit]) -> ControlFlow<()>;

/// First one Boolean variable for each value, if any, and then the bits, from the highest.
#[derive(Clone, Copy, Debug)]
pub struct Coding {
    first: usize,
    size: usize,
    unary: usize,
    bits: usize,
    /// So many values, from the first, do without the lowest bit and so cover two combinations.
    short: usize,
    pub(super) at_least_one: bool,
    pub(super) at_most_one: bool,
}

impl Coding {
    /// For a domain of `size` values, whose atoms occur with these signs.
    pub(super) fn new(
        encoding: Encoding,
        first: usize,
        size: usize,
        [positive, negative]: [bool; 2],
    ) -> Self {
        let combinations = size.next_power_of_two();
        let (bits, spare) = (combinations.ilog2() as usize, combinations - size);
        // Theorem 1. A variable that never occurs could do without both, but is given a value.
        let theorem = (negative || !positive, positive);
        let (unary, bits, short, (at_least_one, at_most_one)) = match encoding {
            Encoding::UnaryUnary => (size, 0, 0, theorem),
            Encoding::Binary => (0, bits, 0, (spare > 0, false)),
            Encoding::EnhancedBinary => (0, bits, spare, (false, false)),
            Encoding::UnaryBinary => (size, bits, spare, theorem),
        };
        Self { first, size, unary, bits, short, at_least_one, at_most_one }
    }

    /// The indices of its Boolean variables.
    pub fn booleans(&self) -> Range<usize> {
        self.first..self.first + self.unary + self.bits
    }

    /// Whether `lit`, which is of its Boolean variables, is true where the variable has `value`.
    pub fn holds(&self, lit: Lit, value: usize) -> bool {
        match (lit.var().index() - self.first).checked_sub(self.unary) {
            Some(place) => self.bit(self.combination(value), place) == lit,
            None => (self.atom(value).var() == lit.var()) == lit.is_positive(),
        }
    }

    /// The literals whose conjunction replaces the atom of `value` in the kernel.
    pub(super) fn conjunction(self, value: usize) -> impl ExactSizeIterator<Item = Lit> {
        let length = if self.unary > 0 { 1 } else { self.code(value).len() };
        (0..length).map(move |place| match self.unary {
            0 => self.bit(self.combination(value), place),
            _ => self.atom(value),
        })
    }

    /// Whether each value has just one assignment of the Boolean variables in the models.
    pub(super) fn is_one_to_one(&self) -> bool {
        self.short == 0 && (self.unary == 0 || self.at_least_one && self.at_most_one)
    }

    /// Appends literals that are all false in each model that decodes to `value`. For any other
    /// value, one of them is true where the variable has that value alone.
    pub(super) fn push_other_than(&self, value: usize, clause: &mut Vec<Lit>) {
        if self.unary > 0 && !self.at_least_one && value == 0 {
            // A variable with no value decodes to its first too, and such a one never has two.
            clause.extend((1..self.size).map(|other| self.atom(other)));
        } else {
            clause.extend(self.conjunction(value).map(|lit| !lit));
        }
    }

    /// The value of that conjunction.
    pub(super) fn truth(&self, value: usize, of: &dyn Fn(Lit) -> Option<bool>) -> Option<bool> {
        let mut truth = Some(true);
        for known in self.conjunction(value).map(of) {
            match known {
                Some(false) => return known,
                Some(true) => {}
                None => truth = None,
            }
        }
        truth
    }

    fn atom(&self, value: usize) -> Lit {
        Var::from_index(self.first + value).lit(true)
    }

    /// The first combination of bits that `value` covers.
    fn combination(&self, value: usize) -> usize {
        value + value.min(self.short)
    }

    fn bit(&self, combination: usize, place: usize) -> Lit {
        let set = combination >> (self.bits - 1 - place) & 1 == 1;
        Var::from_index(self.first + self.unary + place).lit(set)
    }

    fn code(self, value: usize) -> impl ExactSizeIterator<Item = Lit> {
        let length = self.bits - usize::from(value < self.short);
        (0..length).map(move |place| self.bit(self.combination(value), place))
    }

    pub(super) fn at_least_one_clauses(&self, emit: Emit) -> ControlFlow<()> {
        let negated = |value| self.code(value).map(|lit| !lit);
        if !self.at_least_one {
            ControlFlow::Continue(())
        } else if self.bits == 0 {
            emit(&(0..self.size).map(|value| self.atom(value)).collect::<Vec<_>>())
        } else if self.unary == 0 {
            let mut extraneous = self.size..1 << self.bits;
            extraneous.try_for_each(|combination| emit(&negated(combination).collect::<Vec<_>>()))
        } else {
            let channel = |value| negated(value).chain([self.atom(value)]).collect::<Vec<_>>();
            (0..self.size).try_for_each(|value| emit(&channel(value)))
        }
    }

    pub(super) fn at_most_one_clauses(&self, emit: Emit) -> ControlFlow<()> {
        for value in 0..if self.at_most_one { self.size } else { 0 } {
            let absent = !self.atom(value);
            if self.bits == 0 {
                (value + 1..self.size).try_for_each(|other| emit(&[absent, !self.atom(other)]))?;
            } else {
                self.code(value).try_for_each(|bit| emit(&[absent, bit]))?;
            }
        }
        ControlFlow::Continue(())
    }

    /// The sizes of those two sets of clauses, without making them.
    pub(super) fn parts(&self) -> [NbPart; 2] {
        let (size, bits) = (self.size as u64, self.bits as u64);
        let codes = size * bits - self.short as u64;
        let (clauses, literals) = match (self.at_least_one, self.unary, bits) {
            (false, ..) => (0, 0),
            (_, _, 0) => (1, size),
            (_, 0, _) => ((1 << bits) - size, ((1 << bits) - size) * bits),
            _ => (size, codes + size),
        };
        let pairs = match (self.at_most_one, bits) {
            (false, _) => 0,
            (_, 0) => size * (size - 1) / 2,
            _ => codes,
        };
        [NbPart { clauses, literals }, NbPart { clauses: pairs, literals: 2 * pairs }]
    }

    /// `X:red` for a value, as in the paper, and `X.1` for the lowest bit.
    pub(super) fn push_names(&self, name: &str, domain: &[String], names: &mut Vec<String>) {
        names.extend(domain[..self.unary].iter().map(|value| format!("{name}:{value}")));
        names.extend((1..=self.bits).rev().map(|bit| format!("{name}.{bit}")));
    }
}
