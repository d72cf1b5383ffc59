//! Branching rules: which literal DPLL tries next. Ties go to the lowest variable, true first.
//!
//! DLIS is from Marques-Silva, "The Impact of Branching Heuristics in Propositional Satisfiability
//! Algorithms" (1999), which also gives the formula for MOMS used here. The weights are from
//! Jeroslow and Wang, "Solving Propositional Satisfiability Problems" (1990). FFIS is the rule that
//! Mazure, Saïs and Grégoire compare with in "CRIL Platform for SAT" (1998).

use crate::Residual;
use satscope_core::formula::{ClauseId, Lit};
use satscope_core::step::Random;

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
    /// First fail in shortened: the variable most often in the shortest shortened clauses.
    Ffis,
}

/// A rule's pick, with the figure that it is narrated by.
pub struct Choice {
    pub literal: Lit,
    pub score: f64,
    pub effort: usize,
}

impl Branching {
    const ALL: [Self; 6] =
        [Self::First, Self::Random, Self::Dlis, Self::Moms, Self::JeroslowWang, Self::Ffis];
    /// In the order of the variants.
    pub const NAMES: [&str; 6] = ["first", "random", "dlis", "moms", "jeroslow-wang", "ffis"];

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
                let var = residual.candidates().next().expect("an open clause");
                (var.lit(true), 0.0, var.index() - residual.settled())
            }
            Self::Random => {
                let count = residual.candidates().count();
                let var = residual.candidates().nth(random.below(count)).expect("counted");
                (var.lit(random.coin()), count as f64, variables)
            }
            Self::Dlis => {
                let (literal, score) = best_literal(residual, |lit| residual.open_with(lit).into());
                (literal, score, variables)
            }
            Self::Moms => {
                let (literal, score) = best_variable(residual, &moms_counts(residual), moms_merit);
                (literal, score, whole_formula)
            }
            Self::JeroslowWang => {
                let sums = weigh(residual, |_, length| half_to_the(length));
                let (literal, score) = best_literal(residual, |lit| sums[lit.index()]);
                (literal, score, whole_formula)
            }
            Self::Ffis => {
                let (literal, score) =
                    best_variable(residual, &ffis_counts(residual), |a, b| a + b);
                (literal, score, whole_formula)
            }
        };
        Choice { literal, score, effort: scanned / 4 }
    }
}

/// The score is the variable's count. The literal with the higher count is tried first.
fn best_variable(residual: &Residual, counts: &[f64], merit: fn(f64, f64) -> f64) -> (Lit, f64) {
    let both = |lit: Lit| (counts[lit.index()], counts[(!lit).index()]);
    let (lit, _) = best_literal(residual, |lit| merit(both(lit).0, both(lit).1));
    let (with, against) = both(lit);
    (if with >= against { lit } else { !lit }, with + against)
}

/// By literal: its occurrences in the shortest open clauses.
pub fn moms_counts(residual: &Residual) -> Vec<f64> {
    let shortest = residual.open_clauses().map(|(_, length)| length).min();
    weigh(residual, |_, length| (Some(length) == shortest).into())
}

pub fn moms_merit(with: f64, against: f64) -> f64 {
    (with + against) * 1024.0 + with * against
}

/// By literal: its occurrences in the shortest of the open clauses that have lost a literal, or
/// of all of them where none has.
fn ffis_counts(residual: &Residual) -> Vec<f64> {
    let rank = |id, length: u32| (residual.clauses().clause(id).len() == length as usize, length);
    let first = residual.open_clauses().map(|(id, length)| rank(id, length)).min();
    weigh(residual, |id, length| (Some(rank(id, length)) == first).into())
}

/// By literal: the sum of `weight(clause, length)` over its open clauses.
fn weigh(residual: &Residual, weight: impl Fn(ClauseId, u32) -> f64) -> Vec<f64> {
    let mut sums = vec![0.0; 2 * residual.trail().variables()];
    for (id, length) in residual.open_clauses() {
        let weight = weight(id, length);
        if weight > 0.0 {
            residual.free_literals(id).for_each(|lit| sums[lit.index()] += weight);
        }
    }
    sums
}

fn best_literal(residual: &Residual, score: impl Fn(Lit) -> f64) -> (Lit, f64) {
    residual
        .candidates()
        .flat_map(|var| [var.lit(true), var.lit(false)])
        .map(|lit| (lit, score(lit)))
        .reduce(|best, next| if next.1 > best.1 { next } else { best })
        .expect("an open clause")
}

/// Built from its bits, since `powi` may round differently between platforms.
fn half_to_the(power: u32) -> f64 {
    f64::from_bits(u64::from(1023 - power.min(1022)) << 52)
}
