//! Terms in a flat table, with constants folded away as they are built.

use satscope_core::formula::{Assignment, Lit};
use std::ops::{Not, Range};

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

    pub(super) fn apply(self, left: bool, right: bool) -> bool {
        match self {
            Self::And => left && right,
            Self::Xor => left != right,
            Self::Or => left || right,
            Self::Implies => !left || right,
            Self::ImpliedBy => left || !right,
            Self::Iff => left == right,
        }
    }

    /// The signs that make this a disjunction, if any do: `[whole, left, right]`, true for
    /// positive. For instance ¬(a ∧ b) is ¬a ∨ ¬b.
    pub(super) fn as_disjunction(self) -> Option<[bool; 3]> {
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
pub(super) fn signed<T: Not<Output = T>>(term: T, positive: bool) -> T {
    if positive { term } else { !term }
}

/// From `least` to `most` of some terms are true.
#[derive(Clone, Debug)]
pub(super) struct CountTerm {
    pub least: usize,
    pub most: usize,
    pub operands: Range<usize>,
    /// Where it was written, from 1, or else 0.
    pub line: u64,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Node {
    Binary(Connective, Term, Term),
    /// The index of a [`CountTerm`].
    Count(u32),
}

/// Each node comes after its parts.
#[derive(Clone, Debug, Default)]
pub(super) struct Terms {
    pub nodes: Vec<Node>,
    pub counts: Vec<CountTerm>,
    pub operands: Vec<Term>,
}

impl Terms {
    fn push(&mut self, node: Node) -> Term {
        self.nodes.push(node);
        Term::Compound { index: self.nodes.len() as u32 - 1, positive: true }
    }

    /// The result is a constant or has none inside.
    pub fn count(&mut self, [least, most]: [usize; 2], operands: &[Term], line: u64) -> Term {
        let open = || operands.iter().filter(|term| !matches!(term, Term::Constant(_)));
        let trues = operands.iter().filter(|term| matches!(term, Term::Constant(true))).count();
        let (least, size) = (least.saturating_sub(trues), open().count());
        match most.checked_sub(trues).map(|most| most.min(size)).filter(|&most| least <= most) {
            None => Term::Constant(false),
            Some(most) if least == 0 && most == size => Term::Constant(true),
            Some(most) => {
                let start = self.operands.len();
                self.operands.extend(open());
                self.counts.push(CountTerm { least, most, operands: start..start + size, line });
                self.push(Node::Count(self.counts.len() as u32 - 1))
            }
        }
    }

    /// A function that gives the value of any term in `model`.
    pub fn evaluate(&self, model: &Assignment) -> impl Fn(Term) -> bool {
        let value = |term, values: &[bool]| match term {
            Term::Constant(value) => value,
            Term::Literal(lit) => model.literal(lit.var()) == lit,
            Term::Compound { index, positive } => values[index as usize] == positive,
        };
        let mut values = Vec::with_capacity(self.nodes.len());
        for &node in &self.nodes {
            values.push(match node {
                Node::Binary(connective, left, right) => {
                    connective.apply(value(left, &values), value(right, &values))
                }
                Node::Count(index) => {
                    let CountTerm { least, most, operands, .. } = &self.counts[index as usize];
                    let operands = self.operands[operands.clone()].iter();
                    (*least..=*most).contains(&operands.filter(|&&it| value(it, &values)).count())
                }
            });
        }
        move |term| value(term, &values)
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
            _ => self.push(Node::Binary(connective, left, right)),
        }
    }

    /// The two sides of `term`, if it is a disjunction up to negations and implications.
    pub fn disjuncts(&self, term: Term) -> Option<[Term; 2]> {
        let Term::Compound { index, positive } = term else { return None };
        let Node::Binary(connective, left, right) = self.nodes[index as usize] else { return None };
        let [whole, left_sign, right_sign] = connective.as_disjunction()?;
        (whole == positive).then(|| [signed(left, left_sign), signed(right, right_sign)])
    }

    /// The same for a conjunction.
    pub fn conjuncts(&self, term: Term) -> Option<[Term; 2]> {
        self.disjuncts(!term).map(|sides| sides.map(Not::not))
    }
}
