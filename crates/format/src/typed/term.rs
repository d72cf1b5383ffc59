//! Terms in a flat table, with constants folded away as they are built.

use satscope_core::formula::Lit;
use std::ops::Not;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    And,
    Xor,
    Or,
    Implies,
    ImpliedBy,
    Iff,
}

impl Connective {
    /// Higher binds tighter.
    pub fn precedence(self) -> u8 {
        match self {
            Self::And => 5,
            Self::Xor => 4,
            Self::Or => 3,
            Self::Implies | Self::ImpliedBy => 2,
            Self::Iff => 1,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::And => " ∧ ",
            Self::Xor => " ⊕ ",
            Self::Or => " ∨ ",
            Self::Implies => " → ",
            Self::ImpliedBy => " ← ",
            Self::Iff => " ↔ ",
        }
    }

    /// The signs that make this a disjunction, if any do: `[whole, left, right]`, true for
    /// positive. For instance ¬(a ∧ b) is ¬a ∨ ¬b.
    pub fn as_disjunction(self) -> Option<[bool; 3]> {
        match self {
            Self::And => Some([false, false, false]),
            Self::Or => Some([true, true, true]),
            Self::Implies => Some([true, false, true]),
            Self::ImpliedBy => Some([true, true, false]),
            Self::Xor | Self::Iff => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Term {
    Constant(bool),
    Literal(Lit),
    Compound { index: u32, positive: bool },
}

impl Not for Term {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(!value),
            Self::Literal(lit) => Self::Literal(!lit),
            Self::Compound { index, positive } => Self::Compound { index, positive: !positive },
        }
    }
}

/// The term or literal itself if `positive`, and else its negation.
pub fn signed<T: Not<Output = T>>(term: T, positive: bool) -> T {
    if positive { term } else { !term }
}

#[derive(Default)]
pub struct Terms(Vec<(Connective, Term, Term)>);

impl Terms {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn parts(&self, index: u32) -> (Connective, Term, Term) {
        self.0[index as usize]
    }

    /// The result is a constant or has none inside.
    pub fn join(&mut self, connective: Connective, left: Term, right: Term) -> Term {
        let [whole, left_sign, right_sign] = connective.as_disjunction().unwrap_or([true; 3]);
        match (signed(left, left_sign), signed(right, right_sign)) {
            (Term::Constant(value), other) | (other, Term::Constant(value)) => match connective {
                Connective::Xor => signed(other, !value),
                Connective::Iff => signed(other, value),
                _ => signed(if value { Term::Constant(true) } else { other }, whole),
            },
            _ => {
                self.0.push((connective, left, right));
                Term::Compound { index: self.0.len() as u32 - 1, positive: true }
            }
        }
    }

    /// The two sides of `term`, if it is a disjunction up to negations and implications.
    pub fn disjuncts(&self, term: Term) -> Option<[Term; 2]> {
        let Term::Compound { index, positive } = term else { return None };
        let (connective, left, right) = self.parts(index);
        let [whole, left_sign, right_sign] = connective.as_disjunction()?;
        (whole == positive).then(|| [signed(left, left_sign), signed(right, right_sign)])
    }

    /// The same for a conjunction.
    pub fn conjuncts(&self, term: Term) -> Option<[Term; 2]> {
        self.disjuncts(!term).map(|sides| sides.map(Not::not))
    }
}
