//! Short names for atoms and terms, such as `[x−y≤3]` and `f(a,b)`. Those that the script does not
//! give start with `@`, as SMT-LIB asks.

use super::{Abstraction, Meaning};
use crate::smt::term::{Op, Term};
use crate::smt::{Delta, Linear, Rational};
use satscope_core::formula::{Lit, Var};

const MAX_LETTERS: usize = 60;
/// How many arguments or terms of a sum are named, and how deep.
const MAX_PARTS: usize = 6;
const MAX_DEPTH: usize = 3;

fn shorten(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(MAX_LETTERS) {
        text.replace_range(end.., "…");
    }
    text
}

pub(super) fn number(number: &Rational) -> String {
    shorten(number.to_string().replace('-', "−"))
}

fn sum(sum: &Linear, name: &dyn Fn(u32) -> String) -> String {
    let mut text = String::new();
    let mut append = |factor: &Rational, name: String| {
        text += if factor.is_negative() {
            "−"
        } else if text.is_empty() {
            ""
        } else {
            "+"
        };
        if factor.abs() != Rational::ONE || name.is_empty() {
            text += &number(&factor.abs());
        }
        text += &name;
    };
    sum.terms.iter().take(MAX_PARTS).for_each(|(thing, factor)| append(factor, name(*thing)));
    if sum.terms.len() > MAX_PARTS {
        append(&Rational::ONE, "…".into());
    } else if !sum.constant.is_zero() || sum.terms.is_empty() {
        append(&sum.constant, String::new());
    }
    shorten(text)
}

impl Abstraction {
    /// One for each variable.
    pub fn names(&self) -> Vec<String> {
        Var::all(self.meanings.len()).map(|var| self.name(var)).collect()
    }

    pub fn name(&self, var: Var) -> String {
        let element = |element: u32| &self.elements[element as usize].name;
        match &self.meanings[var.index()] {
            Meaning::Plain(term) => self.term_name(*term),
            Meaning::Selector(number) => format!("@scope{number}"),
            Meaning::Gate(_) | Meaning::Alike(_) => format!("@{var}"),
            Meaning::Bound { .. } => format!("[{}]", self.bound_name(var.lit(true))),
            Meaning::Equal([a, b]) | Meaning::Level { elements: Some([a, b]), .. } => {
                format!("[{}={}]", element(*a), element(*b))
            }
            Meaning::Level { quantity, value, .. } => {
                format!("[{}={}]", self.quantity_name(*quantity), number(value))
            }
            Meaning::Holds(predicate) => element(*predicate).clone(),
        }
    }

    pub fn quantity_name(&self, quantity: u32) -> String {
        self.sum_name(&self.quantities[quantity as usize].sum)
    }

    /// Of a sum of unknowns.
    pub fn sum_name(&self, unknowns: &Linear) -> String {
        let term = |unknown: u32| self.quantities[unknown as usize].term.expect("an unknown");
        sum(unknowns, &|unknown| self.term_name(term(unknown)))
    }

    /// A difference is always bounded from above, as its edge is.
    fn bound_name(&self, lit: Lit) -> String {
        let bound = self.bound(lit).expect("a bound");
        match self.quantities[bound.quantity as usize].as_difference() {
            Some((x, Some(y))) if !bound.upper => {
                let name = format!("{}−{}", self.quantity_name(y), self.quantity_name(x));
                inequality(&name, true, &bound.limit.negated())
            }
            _ => inequality(&self.quantity_name(bound.quantity), bound.upper, bound.limit),
        }
    }

    pub fn term_name(&self, term: Term) -> String {
        self.name_within(term, MAX_DEPTH)
    }

    fn name_within(&self, term: Term, depth: usize) -> String {
        let node = &self.terms[term];
        let inner = |term| self.name_within(term, depth - 1);
        shorten(match &node.op {
            Op::Apply(function) if node.arguments.is_empty() => {
                self.terms.functions[*function as usize].name.clone()
            }
            Op::Apply(function) if depth > 0 => {
                let mut parts: Vec<_> =
                    node.arguments.iter().take(MAX_PARTS).map(|&a| inner(a)).collect();
                parts.extend((node.arguments.len() > MAX_PARTS).then(|| "…".to_owned()));
                format!("{}({})", self.terms.functions[*function as usize].name, parts.join(","))
            }
            Op::Sum(parts) if depth > 0 => sum(parts, &inner),
            Op::Ite => format!("@ite{term}"),
            Op::Quotient(_) => format!("@div{term}"),
            _ => format!("@term{term}"),
        })
    }
}

pub fn inequality(name: &str, upper: bool, limit: &Delta) -> String {
    let signs = if limit.1.is_zero() { ['≥', '≤'] } else { ['>', '<'] };
    format!("{name}{}{}", signs[usize::from(upper)], number(&limit.0))
}
