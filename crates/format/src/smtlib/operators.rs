//! The functions of the theories Core, Ints and Reals.

use super::ScriptError;
use super::commands::Reader;
use super::lexer::Item;
use crate::ReadError;
use satscope_problems::smt::Rational;
use satscope_problems::smt::term::{Relation, Sort, Term};

const MANY: usize = usize::MAX;

/// What the arguments have to be.
#[derive(Clone, Copy)]
enum Takes {
    Only(Sort),
    Numbers,
    /// Of any one sort.
    Alike,
}

/// With the least and the most arguments.
fn signature(name: &str) -> Option<(Takes, usize, usize)> {
    Some(match name {
        "true" | "false" => (Takes::Alike, 0, 0),
        "not" => (Takes::Only(Sort::Bool), 1, 1),
        "and" | "or" => (Takes::Only(Sort::Bool), 1, MANY),
        "xor" | "=>" => (Takes::Only(Sort::Bool), 2, MANY),
        "=" | "distinct" => (Takes::Alike, 2, MANY),
        "ite" => (Takes::Alike, 3, 3),
        "+" | "-" | "*" => (Takes::Numbers, 1, MANY),
        "<" | "<=" | ">" | ">=" => (Takes::Numbers, 2, MANY),
        "/" => (Takes::Only(Sort::Real), 2, MANY),
        "div" => (Takes::Only(Sort::Int), 2, MANY),
        "mod" => (Takes::Only(Sort::Int), 2, 2),
        "abs" => (Takes::Numbers, 1, 1),
        "to_real" => (Takes::Only(Sort::Real), 1, 1),
        _ => return None,
    })
}

/// Not every logic has the last few, so a script may use their names for its own functions.
pub fn is_operator(name: &str) -> bool {
    signature(name).is_some() && !matches!(name, "div" | "mod" | "abs" | "to_real")
}

impl Reader<'_> {
    /// `parts` are the operator and then where each argument was written.
    pub fn operator(
        &mut self,
        item: Item,
        name: &str,
        parts: &[Item],
        mut arguments: Vec<Term>,
    ) -> Result<Term, ReadError> {
        self.check_sorts(name, parts, &mut arguments)?;
        if name == "distinct" {
            self.afford(item, (arguments.len() as u64).pow(2) * 3)?;
        }
        let terms = &mut self.terms;
        let Some((&first, rest)) = arguments.split_first() else {
            return Ok(terms.truth(name == "true"));
        };
        let sort = terms[first].sort;
        Ok(match name {
            "to_real" => first,
            "not" => terms.not(first),
            "and" => terms.and(arguments),
            "or" => terms.or(&arguments),
            "=>" => {
                let last = arguments.len() - 1;
                arguments[..last].iter_mut().for_each(|premise| *premise = terms.not(*premise));
                terms.or(&arguments)
            }
            "xor" => rest.iter().fold(first, |odd, &next| {
                let same = terms.equal(odd, next);
                terms.not(same)
            }),
            "ite" => terms.ite(first, rest[0], rest[1]),
            "distinct" => {
                let mut pairs = Vec::new();
                for (place, &b) in arguments.iter().enumerate() {
                    for &a in &arguments[..place] {
                        let same = terms.equal(a, b);
                        pairs.push(terms.not(same));
                    }
                }
                terms.and(pairs)
            }
            "=" | "<" | "<=" | ">" | ">=" => {
                let relation = if name.ends_with('=') { Relation::AtMost } else { Relation::Below };
                let links = arguments.windows(2).map(|pair| match name {
                    "=" => terms.equal(pair[0], pair[1]),
                    "<" | "<=" => terms.compare(pair[0], relation, pair[1]),
                    _ => terms.compare(pair[1], relation, pair[0]),
                });
                let links = links.collect();
                terms.and(links)
            }
            "+" | "-" => {
                let negated = |place: usize| name == "-" && (place > 0 || rest.is_empty());
                let signed =
                    |(place, &term)| (term, Rational::whole(if negated(place) { -1 } else { 1 }));
                let parts: Vec<_> = arguments.iter().enumerate().map(signed).collect();
                terms.sum(&parts, Rational::ZERO, sort)
            }
            "abs" => {
                let opposite = terms.times(first, Rational::MINUS_ONE);
                let negative = terms.compare(first, Relation::Below, opposite);
                terms.ite(negative, opposite, first)
            }
            _ => {
                return rest
                    .iter()
                    .try_fold(first, |left, &right| self.scale(item, name, left, right));
            }
        })
    }

    /// One step of a product or a quotient.
    fn scale(
        &mut self,
        item: Item,
        name: &str,
        left: Term,
        right: Term,
    ) -> Result<Term, ReadError> {
        self.check_limits(item)?;
        let terms = &mut self.terms;
        let (term, number) = match (terms.as_number(left), terms.as_number(right)) {
            (_, Some(number)) => (left, number.clone()),
            (Some(number), None) if name == "*" => (right, number.clone()),
            _ => return Err(self.lexer.blame(item, ScriptError::NonLinear)),
        };
        Ok(match name {
            "*" => terms.times(term, number),
            _ if number.is_zero() => {
                return Err(self.lexer.blame(item, ScriptError::DivisionByZero));
            }
            "/" => terms.times(term, &Rational::ONE / &number),
            // The remainder is never negative, whatever the signs.
            _ => {
                let floor = terms.quotient(term, number.abs());
                match name {
                    "div" => terms.times(floor, &number / &number.abs()),
                    _ => terms.sum(
                        &[(term, Rational::ONE), (floor, -&number.abs())],
                        Rational::ZERO,
                        Sort::Int,
                    ),
                }
            }
        })
    }

    fn check_sorts(
        &mut self,
        name: &str,
        parts: &[Item],
        arguments: &mut [Term],
    ) -> Result<(), ReadError> {
        let Some((takes, least, most)) = signature(name) else {
            let foreign = matches!(name, "to_int" | "is_int" | "select" | "store");
            let error = if foreign { ScriptError::Unsupported } else { ScriptError::Undeclared };
            return Err(self.lexer.blame(parts[0], error));
        };
        if !(least..=most).contains(&arguments.len()) {
            return Err(self.arity(parts[0], arguments.len()));
        }
        let conditions = usize::from(name == "ite");
        // A numeral takes the sort of its neighbours, so they are asked first.
        let nodes = || arguments[conditions..].iter().map(|&term| &self.terms[term]);
        let fits = |sort: Sort| sort.is_number() || !matches!(takes, Takes::Numbers);
        let leader = (nodes().find(|node| !node.numeral && fits(node.sort)))
            .or_else(|| nodes().find(|node| node.sort == Sort::Real))
            .or_else(|| nodes().find(|node| fits(node.sort)));
        let sort = match takes {
            Takes::Only(sort) => sort,
            _ => leader.map_or(self.numerals, |node| node.sort),
        };
        for (place, argument) in arguments.iter_mut().enumerate() {
            let sort = if place < conditions { Sort::Bool } else { sort };
            *argument = self.coerce(parts[place + 1], *argument, sort)?;
        }
        Ok(())
    }
}
