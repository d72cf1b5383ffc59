//! Branching rules: which literal DPLL tries next. Ties go to the lowest variable, true first.
//!
//! DLIS is from Marques-Silva, "The Impact of Branching Heuristics in Propositional Satisfiability
//! Algorithms" (1999), which also gives the formula for MOMS used here. The last rule is from
//! Jeroslow and Wang, "Solving Propositional Satisfiability Problems" (1990).

use crate::formula::{Lit, Var};
use crate::solvers::search::Residual;
use crate::step::Random;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Branching {
    First,
    Random,
    /// Dynamic largest individual sum: the literal in the most open clauses.
    Dlis,
    /// Maximum occurrences in clauses of minimum size.
    Moms,
    /// The literal with the largest sum of 2^-length over its open clauses.
    JeroslowWang,
}

/// A rule's pick, with the figure that it is narrated by.
pub struct Choice {
    pub literal: Lit,
    pub score: f64,
    pub effort: usize,
}

impl Branching {
    const ALL: [Self; 5] = [Self::First, Self::Random, Self::Dlis, Self::Moms, Self::JeroslowWang];
    /// In the order of the variants.
    pub const NAMES: [&str; 5] = ["first", "random", "dlis", "moms", "jeroslow-wang"];

    pub const fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|rule| rule.name() == name)
    }

    /// Some clause must be open, and none false.
    pub fn choose(self, residual: &Residual, random: &mut Random) -> Choice {
        let variables = residual.trail().variables();
        let whole_formula = variables + residual.clauses().len();
        let (literal, score, scanned) = match self {
            Self::First => {
                let var = candidates(residual).next().expect("an open clause");
                (var.lit(true), 0.0, var.index())
            }
            Self::Random => {
                let count = candidates(residual).count();
                let var = candidates(residual).nth(random.below(count)).expect("counted");
                (var.lit(random.coin()), count as f64, variables)
            }
            Self::Dlis => {
                let (literal, score) = best_literal(residual, |lit| residual.open_with(lit).into());
                (literal, score, variables)
            }
            Self::Moms => {
                let (literal, score) = moms(residual);
                (literal, score, whole_formula)
            }
            Self::JeroslowWang => {
                let sums = weigh(residual, half_to_the);
                let (literal, score) = best_literal(residual, |lit| sums[lit.index()]);
                (literal, score, whole_formula)
            }
        };
        Choice { literal, score, effort: scanned / 4 }
    }
}

/// The free variables that occur in an open clause.
pub fn candidates(residual: &Residual) -> impl Iterator<Item = Var> {
    Var::all(residual.trail().variables()).filter(|var| {
        let lit = var.lit(true);
        residual.trail().is_free(lit) && residual.open_with(lit) + residual.open_with(!lit) > 0
    })
}

/// The score is the variable's number of occurrences in the shortest clauses.
fn moms(residual: &Residual) -> (Lit, f64) {
    let shortest = residual.open_clauses().map(|(_, length)| length).min();
    let counts = weigh(residual, |length| (Some(length) == shortest).into());
    let both = |lit: Lit| (counts[lit.index()], counts[(!lit).index()]);
    let (lit, _) = best_literal(residual, |lit| {
        let (with, against) = both(lit);
        (with + against) * 1024.0 + with * against
    });
    let (with, against) = both(lit);
    (if with >= against { lit } else { !lit }, with + against)
}

/// By literal: the sum of `weight(length)` over its open clauses.
fn weigh(residual: &Residual, weight: impl Fn(u32) -> f64) -> Vec<f64> {
    let mut sums = vec![0.0; 2 * residual.trail().variables()];
    for (id, length) in residual.open_clauses() {
        let weight = weight(length);
        if weight > 0.0 {
            residual.free_literals(id).for_each(|lit| sums[lit.index()] += weight);
        }
    }
    sums
}

fn best_literal(residual: &Residual, score: impl Fn(Lit) -> f64) -> (Lit, f64) {
    candidates(residual)
        .flat_map(|var| [var.lit(true), var.lit(false)])
        .map(|lit| (lit, score(lit)))
        .reduce(|best, next| if next.1 > best.1 { next } else { best })
        .expect("an open clause")
}

/// Built from its bits, since `powi` may round differently between platforms.
fn half_to_the(power: u32) -> f64 {
    f64::from_bits(u64::from(1023 - power.min(1022)) << 52)
}
