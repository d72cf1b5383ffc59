//! The paper's four transforms. Each replaces the atoms of the clauses, which gives the kernel, and
//! adds the at-least-one and at-most-one clauses that its variables need.

use super::coding::{Coding, Emit};
use super::{NbLit, Problem};
use satscope_core::formula::Lit;
use serde::{Serialize, Serializer};
use std::{fmt, ops::ControlFlow, str::FromStr};

/// Sizes stop here, where JSON still holds them exactly.
const MAX_SIZE: u64 = 1_000_000_000_000_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    /// A Boolean variable for each value.
    #[default]
    UnaryUnary,
    /// Values as binary numbers, with a clause against each number that is left over.
    Binary,
    /// Some values take two numbers, so that none is left over.
    EnhancedBinary,
    /// The unary kernel, channelled to enhanced binary codes.
    UnaryBinary,
}

impl Encoding {
    pub const ALL: [Self; 4] =
        [Self::UnaryUnary, Self::Binary, Self::EnhancedBinary, Self::UnaryBinary];
    pub const NAMES: [&str; 4] = ["unary-unary", "binary", "enhanced-binary", "unary-binary"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

impl FromStr for Encoding {
    type Err = super::EncodeError;

    /// The paper's `unary/unary` will do as well.
    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let name = name.to_ascii_lowercase().replace(['/', '_', ' '], "-");
        Self::ALL.into_iter().find(|known| known.name() == name).ok_or(Self::Err::UnknownEncoding)
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl Serialize for Encoding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// The size of some clauses. Each count stops at 10¹⁵.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct NbPart {
    pub clauses: u64,
    pub literals: u64,
}

impl NbPart {
    fn plus(self, other: Self) -> Self {
        let sum = |a: u64, b| a.saturating_add(b).min(MAX_SIZE);
        let (clauses, literals) =
            (sum(self.clauses, other.clauses), sum(self.literals, other.literals));
        Self { clauses, literals }
    }
}

/// What an encoding makes of a problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct NbSize {
    #[cfg_attr(feature = "typescript", tsify(type = "string"))]
    pub encoding: Encoding,
    pub variables: usize,
    pub kernel: NbPart,
    pub at_least_one: NbPart,
    pub at_most_one: NbPart,
    pub total: NbPart,
}

/// One encoding of one problem's variables.
#[derive(Clone, Debug)]
pub(super) struct Transform {
    pub encoding: Encoding,
    pub codings: Vec<Coding>,
}

impl Transform {
    /// With `keep_all`, each variable is treated as if it occurred with both signs.
    pub fn new(problem: &Problem, encoding: Encoding, keep_all: bool) -> Self {
        let mut signs = vec![[keep_all; 2]; problem.variables()];
        for lit in problem.literals() {
            signs[lit.variable()][usize::from(!lit.is_positive())] = true;
        }
        let (mut codings, mut first) = (Vec::new(), 0);
        for (variable, signs) in signs.into_iter().enumerate() {
            let coding = Coding::new(encoding, first, problem.domain(variable).len(), signs);
            first = coding.booleans().end;
            codings.push(coding);
        }
        Self { encoding, codings }
    }

    fn conjunction(&self, lit: NbLit) -> impl ExactSizeIterator<Item = Lit> + use<> {
        self.codings[lit.variable()].conjunction(lit.value())
    }

    /// A negative literal is a disjunction by De Morgan's law. The conjunctions of the positive
    /// ones are multiplied out, one conjunct of each to a clause, and nothing is simplified.
    pub fn kernel_clauses(&self, clause: &[NbLit], emit: Emit) -> ControlFlow<()> {
        let mut literals = Vec::new();
        for index in 0..self.kernel(clause).clauses {
            let mut rest = index;
            literals.clear();
            for &lit in clause {
                let mut conjunction = self.conjunction(lit);
                if lit.is_positive() {
                    let length = conjunction.len() as u64;
                    literals.extend(conjunction.nth((rest % length) as usize));
                    rest /= length;
                } else {
                    literals.extend(conjunction.map(|lit| !lit));
                }
            }
            emit(&literals)?;
        }
        ControlFlow::Continue(())
    }

    pub fn kernel(&self, clause: &[NbLit]) -> NbPart {
        let (mut clauses, mut length) = (1u64, 0);
        for &lit in clause {
            let conjuncts = self.conjunction(lit).len() as u64;
            if lit.is_positive() {
                (clauses, length) = (clauses.saturating_mul(conjuncts), length + 1);
            } else {
                length += conjuncts;
            }
        }
        NbPart { clauses, literals: clauses.saturating_mul(length) }
    }

    pub fn size(&self, problem: &Problem) -> NbSize {
        let none = NbPart::default();
        let kernel = problem.clauses().fold(none, |sum, clause| sum.plus(self.kernel(clause)));
        let (mut at_least_one, mut at_most_one) = (none, none);
        for [least, most] in self.codings.iter().map(Coding::parts) {
            (at_least_one, at_most_one) = (at_least_one.plus(least), at_most_one.plus(most));
        }
        let variables = self.codings.last().map_or(0, |coding| coding.booleans().end);
        let total = kernel.plus(at_least_one).plus(at_most_one);
        NbSize { encoding: self.encoding, variables, kernel, at_least_one, at_most_one, total }
    }
}
