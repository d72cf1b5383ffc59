//! Why a lemma holds or fails, in the formula's own numbers. All the checkers give it in this form.

use satscope_core::formula::{Assignment, Lit};
use serde::Serialize;

/// A clause that unit propagation used. The formula's clauses count from 1, and lemmas follow them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Hint {
    pub clause: u64,
    pub literals: Vec<Lit>,
    /// Its one literal that was not false. Nothing where all were, which is the conflict.
    pub implies: Option<Lit>,
}

/// For RAT, a clause with the negation of the lemma's first literal. Its other literals are taken
/// to be false as well. Without hints, one of them is true already, or the case fails.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct RatCase {
    pub clause: u64,
    pub literals: Vec<Lit>,
    pub hints: Vec<Hint>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum LemmaFault {
    /// For a lemma with literals, the last case is the one that fails.
    #[error("this lemma does not follow: unit propagation from its negation finds no conflict")]
    NoConflict,
    #[error("this lemma's hint {clause} is no clause: it was never added, or has been deleted")]
    UnknownHint { clause: u64 },
    #[error("this lemma's hint {clause} is not unit: both {} and {} are free", free[0], free[1])]
    NotUnit { clause: u64, literals: Vec<Lit>, free: [Lit; 2] },
    #[error("this lemma's number is that of an earlier clause")]
    NumberTaken,
}

/// What follows once every literal of a lemma is taken to be false.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Justification {
    pub hints: Vec<Hint>,
    /// Whether the hints end without a conflict, so that the lemma has to hold by RAT.
    pub needs_rat: bool,
    pub cases: Vec<RatCase>,
}

/// A clause under the values so far.
pub enum Reduct {
    False,
    Unit(Lit),
    Open([Lit; 2]),
    Satisfied,
}

/// The values of one lemma's check. They can be taken back in the order that they came.
#[derive(Clone, Default)]
pub struct Values {
    values: Assignment,
    trail: Vec<Lit>,
}

impl Values {
    pub fn len(&self) -> usize {
        self.trail.len()
    }

    pub fn truncate(&mut self, length: usize) {
        self.trail.drain(length..).for_each(|lit| self.values.unset(lit.var()));
    }

    /// Makes the literals false, all but `except`. `true` where one is true already.
    pub fn falsify(&mut self, literals: &[Lit], except: Option<Lit>) -> bool {
        literals.iter().filter(|&&lit| Some(lit) != except).any(|&lit| {
            let value = self.values.value(lit);
            if value.is_none() {
                self.set(!lit);
            }
            value == Some(true)
        })
    }

    /// Looks at a clause, and makes its literal true where it is unit.
    pub fn follow(&mut self, clause: &[Lit]) -> Reduct {
        let mut reduct = Reduct::False;
        for &lit in clause {
            reduct = match (self.values.value(lit), reduct) {
                (Some(true), _) => return Reduct::Satisfied,
                (None, Reduct::False) => Reduct::Unit(lit),
                (None, Reduct::Unit(first)) if first != lit => Reduct::Open([first, lit]),
                (_, unchanged) => unchanged,
            };
        }
        if let Reduct::Unit(lit) = reduct {
            self.set(lit);
        }
        reduct
    }

    /// Follows the clauses up to the first false one, and gives those that were unit or false.
    pub fn hints(&mut self, clauses: impl Iterator<Item = (u64, Vec<Lit>)>) -> Vec<Hint> {
        let mut hints = Vec::new();
        for (clause, literals) in clauses {
            let implies = match self.follow(&literals) {
                Reduct::Unit(lit) => Some(lit),
                Reduct::False => None,
                Reduct::Open(_) | Reduct::Satisfied => continue,
            };
            hints.push(Hint { clause, literals, implies });
            if implies.is_none() {
                break;
            }
        }
        hints
    }

    fn set(&mut self, lit: Lit) {
        self.values.set(lit);
        self.trail.push(lit);
    }
}
