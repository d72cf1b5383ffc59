//! How each restricted algorithm picks a decision.

use crate::Residual;
use crate::dpll::branching::{Branching, Choice};
use satscope_core::step::Random;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restriction {
    /// The variable of this rule's pick, with a random value.
    Drunk(Branching),
    Myopic(Myopia),
    /// A random one of the literals that are in the most open clauses.
    Greedy,
}

/// The three heuristics that the paper names as myopic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Myopia {
    /// Generalised unit clause: a random literal of a random shortest clause.
    Guc,
    /// A random variable, with a random value.
    UnitClause,
    /// The first variable, true first.
    Ordered,
}

impl Myopia {
    const ALL: [Self; 3] = [Self::Guc, Self::UnitClause, Self::Ordered];
    /// In the order of the variants.
    pub const NAMES: [&str; 3] = ["guc", "unit-clause", "ordered"];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|&rule| Self::NAMES[rule as usize] == name)
    }
}

impl Restriction {
    /// The `rule` of its decisions.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Drunk(branching) => branching.name(),
            Self::Myopic(rule) => Myopia::NAMES[rule as usize],
            Self::Greedy => "greedy",
        }
    }

    /// Some clause must be open, and none false.
    pub(super) fn choose(self, residual: &Residual, random: &mut Random) -> Choice {
        match self {
            Self::Drunk(branching) => {
                let choice = branching.choose(residual, random);
                Choice { literal: choice.literal.var().lit(random.coin()), ..choice }
            }
            Self::Myopic(Myopia::Guc) => from_shortest_clause(residual, random),
            Self::Myopic(Myopia::UnitClause) => Branching::Random.choose(residual, random),
            Self::Myopic(Myopia::Ordered) => Branching::First.choose(residual, random),
            Self::Greedy => of_highest_degree(residual, random),
        }
    }
}

/// The score is the clause's length.
fn from_shortest_clause(residual: &Residual, random: &mut Random) -> Choice {
    let (clause, length) = any_least(residual.open_clauses(), random);
    let literal = residual.free_literals(clause).nth(random.below(length as usize));
    let effort = residual.clauses().len() / 4;
    Choice { literal: literal.expect("counted"), score: length.into(), effort }
}

/// The score is the literal's degree.
fn of_highest_degree(residual: &Residual, random: &mut Random) -> Choice {
    let literals = residual.candidates().flat_map(|var| [var.lit(true), var.lit(false)]);
    let (literal, _) = any_least(literals.map(|lit| (lit, !residual.open_with(lit))), random);
    let effort = residual.trail().variables() / 2;
    Choice { literal, score: residual.open_with(literal).into(), effort }
}

/// One of the items with the least key, each as likely as another, with that key.
fn any_least<T: Copy>(items: impl Iterator<Item = (T, u32)>, random: &mut Random) -> (T, u32) {
    let (mut least, mut tied) = (u32::MAX, Vec::new());
    for (item, key) in items {
        if key < least {
            least = key;
            tied.clear();
        }
        if key == least {
            tied.push(item);
        }
    }
    (random.pick(&tied), least)
}
