//! A problem as a partial assignment of its Boolean variables fills it in.

use super::puzzles::NbShape;
use super::ties::NbTies;
use super::{Encoded, NbLit};
use satscope_core::formula::Lit;
use serde::Serialize;

/// A larger problem is not filled in, since each picture looks at all of it.
const MAX_VARIABLES: usize = 1_024;
const MAX_ATOMS: usize = 32_768;
const MAX_LITERALS: usize = 2_000_000;
const MAX_FALSE: usize = 80;
const MAX_ROW: usize = 12;

pub(super) type Values<'a> = &'a dyn Fn(Lit) -> Option<bool>;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct NbPicture {
    /// Nothing for a problem that is too large to draw.
    filling: Option<NbFilling>,
    /// Nothing for a puzzle that came as Boolean clauses.
    ties: Option<NbTies>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct NbFilling {
    shape: Option<NbShape>,
    domains: Vec<Vec<String>>,
    cells: Vec<NbCell>,
    /// The first of the problem's clauses that are false.
    pub(super) falsified: Vec<NbRow>,
    false_clauses: usize,
}

/// A variable of the problem.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct NbCell {
    name: String,
    /// Its place in `domains`.
    domain: usize,
    /// For each value, `1` if it holds, `0` if it is ruled out, and else `?`.
    marks: String,
    /// The number of its first Boolean variable, and how many it has.
    first: usize,
    booleans: usize,
    /// Whether it has a value that a false clause forbids.
    clash: bool,
    /// Whether it has no value left, or several, and the encoding forbids that.
    broken: bool,
}

/// A clause of the problem.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct NbRow {
    /// From 1.
    pub(super) number: usize,
    length: usize,
    /// The first dozen.
    literals: Vec<NbLiteral>,
    holds: Option<bool>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct NbLiteral {
    text: String,
    /// Places in `cells` and in that cell's domain.
    cell: usize,
    value: usize,
    holds: Option<bool>,
}

fn truth(encoded: &Encoded, lit: NbLit, values: Values) -> Option<bool> {
    Some(encoded.codings()[lit.variable()].truth(lit.value(), values)? == lit.is_positive())
}

impl NbRow {
    pub(super) fn new(encoded: &Encoded, index: usize, values: Values) -> Self {
        let clause = encoded.problem.clause(index);
        let some = |wanted| clause.iter().any(|&lit| truth(encoded, lit, values) == wanted);
        let holds = if some(Some(true)) { Some(true) } else { (!some(None)).then_some(false) };
        let literal = |&lit: &NbLit| NbLiteral {
            text: encoded.problem.spell(lit, "≠"),
            cell: lit.variable(),
            value: lit.value(),
            holds: truth(encoded, lit, values),
        };
        let literals = clause.iter().take(MAX_ROW).map(literal).collect();
        Self { number: index + 1, length: clause.len(), literals, holds }
    }
}

impl NbPicture {
    pub(super) fn with_ties(encoded: &Encoded, values: Values) -> Self {
        let filling = NbFilling::new(encoded, values);
        let falsified = filling.as_ref().map_or(&[][..], |filling| &filling.falsified);
        Self { ties: Some(NbTies::new(encoded, falsified, values)), filling }
    }

    pub(super) fn without_ties(encoded: &Encoded, values: Values) -> Self {
        Self { filling: NbFilling::new(encoded, values), ties: None }
    }
}

impl NbFilling {
    fn new(encoded: &Encoded, values: Values) -> Option<Self> {
        let problem = &encoded.problem;
        if problem.variables() > MAX_VARIABLES
            || problem.atoms() > MAX_ATOMS
            || problem.literals().len() > MAX_LITERALS
        {
            return None;
        }
        let (domains, places) = problem.shared_domains();
        let mut cells = Vec::new();
        for (domain, coding) in places.zip(encoded.codings()) {
            let mark = |value| coding.truth(value, values).map_or('?', mark_of);
            let marks: String = (0..domains[domain].len()).map(mark).collect();
            let broken = coding.at_least_one && marks.bytes().all(|mark| mark == b'0')
                || coding.at_most_one && marks.bytes().filter(|&mark| mark == b'1').count() > 1;
            let (first, booleans) = (coding.booleans().start + 1, coding.booleans().len());
            let name = problem.name(cells.len()).to_owned();
            cells.push(NbCell { name, domain, marks, first, booleans, clash: false, broken });
        }
        let (mut falsified, mut false_clauses) = (Vec::new(), 0);
        for (index, clause) in problem.clauses().enumerate() {
            let mark =
                |lit: &NbLit| char::from(cells[lit.variable()].marks.as_bytes()[lit.value()]);
            if clause.iter().all(|lit| mark(lit) == mark_of(!lit.is_positive())) {
                false_clauses += 1;
                clause.iter().for_each(|lit| cells[lit.variable()].clash |= !lit.is_positive());
                if falsified.len() < MAX_FALSE {
                    falsified.push(NbRow::new(encoded, index, values));
                }
            }
        }
        let shape = encoded.puzzle.as_ref().map(NbShape::of);
        Some(Self { shape, domains: domains.to_vec(), cells, falsified, false_clauses })
    }
}

fn mark_of(holds: bool) -> char {
    if holds { '1' } else { '0' }
}
