//! The functions of the theories Core, Ints and Reals.

use super::ScriptError;
use super::commands::Reader;
use super::lexer::Item;
use crate::ReadError;
use satscope_problems::smt::Rational;
use satscope_problems::smt::term::{Relation, Scaling, Sort, Term};

const MANY: usize = usize::MAX;
const COUNTS: [&str; 5] = ["at-most", "at-least", "pble", "pbge", "pbeq"];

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
        // z3's Python API writes an empty conjunction as a bare `and`.
        "and" | "or" => (Takes::Only(Sort::Bool), 0, MANY),
        "xor" | "=>" => (Takes::Only(Sort::Bool), 2, MANY),
        "=" => (Takes::Alike, 2, MANY),
        "distinct" => (Takes::Alike, 1, MANY),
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
        // z3 takes these too.
        let name = match name {
            "implies" => "=>",
            "iff" => "=",
            "if" => "ite",
            _ => name,
        };
        self.check_sorts(name, parts, &mut arguments)?;
        if name == "distinct" {
            self.afford(item, (arguments.len() as u64).pow(2) * 3)?;
        }
        let terms = &mut self.terms;
        let Some((&first, rest)) = arguments.split_first() else {
            return Ok(terms.truth(name == "true" || name == "and"));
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
                let how = match name {
                    "*" => Scaling::Times,
                    "/" => Scaling::Over,
                    "div" => Scaling::Quotient,
                    _ => Scaling::Remainder,
                };
                return rest.iter().try_fold(first, |left, &right| {
                    self.check_limits(item).map(|()| self.terms.scale(how, left, right))
                });
            }
        })
    }

    /// Whether a list in the place of a function is one of z3's counts.
    pub fn is_count(&self, head: Item) -> bool {
        let parts = self.lexer.list(head, "").unwrap_or_default();
        matches!(parts[..], [mark, name, ..]
            if self.lexer.source(mark) == "_" && COUNTS.contains(&self.lexer.source(name)))
    }

    /// A count such as `((_ at-most 1) a b)` or `((_ pble 5 2 3) a b)`. `None` where it lacks its
    /// bound, or has the wrong number of weights.
    pub fn count(&mut self, parts: &[Item], arguments: &[Term]) -> Result<Option<Term>, ReadError> {
        let head = self.lexer.list(parts[0], "a function")?;
        let [_, name, bound, ref weights @ ..] = head[..] else { return Ok(None) };
        let name = self.lexer.source(name);
        let weighted = if name.starts_with("pb") { arguments.len() } else { 0 };
        if weights.len() != weighted {
            return Ok(None);
        }
        let [zero, one] =
            [Rational::ZERO, Rational::ONE].map(|it| self.terms.sum(&[], it, Sort::Int));
        let mut summands = Vec::new();
        for (place, &argument) in arguments.iter().enumerate() {
            let weight =
                weights.get(place).map_or(Ok(Rational::ONE), |&item| self.whole_number(item))?;
            let condition = self.coerce(parts[place + 1], argument, Sort::Bool)?;
            summands.push((self.terms.ite(condition, one, zero), weight));
        }
        let excess = self.terms.sum(&summands, -&self.whole_number(bound)?, Sort::Int);
        Ok(Some(match name {
            "at-most" | "pble" => self.terms.compare(excess, Relation::AtMost, zero),
            "at-least" | "pbge" => self.terms.compare(zero, Relation::AtMost, excess),
            _ => self.terms.compare(excess, Relation::Equal, zero),
        }))
    }

    fn whole_number(&self, item: Item) -> Result<Rational, ReadError> {
        let number = self.number(item).ok().filter(Rational::is_integer);
        number.ok_or_else(|| self.lexer.expected(item, "a whole number"))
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
