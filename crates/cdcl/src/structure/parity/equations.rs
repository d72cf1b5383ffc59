//! Finding parity equations among the clauses, whatever their order.

use crate::kernel::{ClauseRef, Kernel};
use satscope_core::formula::{Lit, Var};

/// An equation of more variables would have over 128 clauses, which encoders avoid.
pub const MAX_LENGTH: usize = 8;

/// An odd number of `variables` are true, or else an even number. They are in order.
#[derive(Clone, Debug, Default)]
pub struct Equation {
    pub variables: Vec<Var>,
    pub is_odd: bool,
}

impl Equation {
    /// The sum of two equations, in which a variable of both cancels.
    pub fn plus(&self, other: &Self) -> Self {
        let (own, others) = (&self.variables, &other.variables);
        let mut variables = Vec::with_capacity(own.len() + others.len());
        let (mut i, mut j) = (0, 0);
        while let (Some(&a), Some(&b)) = (own.get(i), others.get(j)) {
            variables.extend((a != b).then_some(a.min(b)));
            (i, j) = (i + usize::from(a <= b), j + usize::from(b <= a));
        }
        variables.extend(own[i..].iter().chain(&others[j..]));
        Self { variables, is_odd: self.is_odd != other.is_odd }
    }

    pub fn clause_count(&self) -> usize {
        (1 << self.variables.len()) / 2
    }

    /// One clause against each assignment of the wrong parity. The first variable comes first.
    pub fn clauses(&self) -> impl Iterator<Item = Vec<Lit>> {
        let is_wrong = |values: &u32| (values.count_ones() % 2 == 1) != self.is_odd;
        (0..1 << self.variables.len()).filter(is_wrong).map(|values| {
            let places = self.variables.iter().enumerate();
            places.map(|(place, var)| var.lit(values >> place & 1 == 0)).collect()
        })
    }
}

/// The equations of 3 to `longest` variables that have all their clauses in the formula.
pub fn find_equations(kernel: &mut Kernel, longest: usize) -> Vec<Equation> {
    let arena = kernel.arena();
    let fits = |&clause: &ClauseRef| {
        !arena.is_learned(clause) && (3..=longest).contains(&arena.literals(clause).len())
    };
    // An equation's clauses come together, since they have the same key.
    let keyed = |clause| u64::from(key(arena.literals(clause))) << 32 | u64::from(clause.0);
    let mut clauses: Vec<u64> = arena.live().filter(fits).map(keyed).collect();
    clauses.sort_unstable();
    let mut equations = Vec::new();
    for alike in clauses.chunk_by(|a, b| a >> 32 == b >> 32).filter(|alike| alike.len() >= 4) {
        let pattern = |&keyed: &u64| Pattern::of(arena.literals(ClauseRef(keyed as u32)));
        let mut patterns: Vec<Pattern> = alike.iter().map(pattern).collect();
        patterns.sort_unstable();
        patterns.dedup();
        let whole = patterns.chunk_by(|a, b| (&a.variables, a.is_odd) == (&b.variables, b.is_odd));
        for group in whole.filter(|group| 2 * group.len() == 1 << group[0].variables.len()) {
            let Pattern { variables, is_odd, .. } = group[0].clone();
            equations.push(Equation { variables, is_odd });
        }
    }
    kernel.charge(2 * clauses.len());
    equations
}

/// A hash of a clause's variables and of the parity of its negations.
fn key(literals: &[Lit]) -> u32 {
    let mix = |lit: &Lit| {
        let spread = lit.var().number().wrapping_mul(0x9e37_79b9);
        ((spread ^ spread >> 15).wrapping_mul(0x85eb_ca6b) << 1) | u32::from(!lit.is_positive())
    };
    literals.iter().map(mix).fold(0, |key, mixed| key.wrapping_add(mixed & !1) ^ (mixed & 1))
}

/// A clause as a part of the one equation that it could belong to.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Pattern {
    variables: Vec<Var>,
    is_odd: bool,
    negations: u32,
}

impl Pattern {
    fn of(literals: &[Lit]) -> Self {
        let mut literals = literals.to_vec();
        literals.sort_unstable();
        let negations = literals.iter().fold(0, |bits, l| bits << 1 | u32::from(!l.is_positive()));
        let variables = literals.iter().map(|lit| lit.var()).collect();
        Self { variables, is_odd: negations.count_ones().is_multiple_of(2), negations }
    }
}
