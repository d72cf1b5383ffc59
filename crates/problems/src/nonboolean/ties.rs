//! Which Boolean clauses each clause and each variable of a problem has become.

use super::coding::Emit;
use super::picture::{NbRow, Values};
use super::{Encoded, Encoding, NbPart, NbSize};
use satscope_core::formula::{ClauseId, Lit};
use satscope_core::step::ClauseRow;
use serde::Serialize;
use std::ops::ControlFlow;

const MAX_CLAUSES: usize = 24;
const MAX_FALSE: usize = 6;
const MAX_VARIABLES: usize = 6;
const MAX_VALUES: usize = 9;
const MAX_BOOLEANS: usize = 6;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct NbTies {
    #[cfg_attr(feature = "typescript", tsify(type = "string"))]
    encoding: Encoding,
    /// The size of the problem itself.
    variables: usize,
    original: NbPart,
    sizes: Vec<NbSize>,
    /// The first clauses, and some later ones that are false.
    clauses: Vec<NbTie>,
    /// The first variables.
    codes: Vec<NbCode>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct NbTie {
    clause: NbRow,
    booleans: NbGroup,
}

/// Boolean clauses that follow one another: how many, and the first few.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct NbGroup {
    count: u64,
    rows: Vec<ClauseRow>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct NbCode {
    name: String,
    size: usize,
    /// The first values, each with the conjunction that stands for it.
    values: Vec<(String, Vec<Lit>)>,
    at_least_one: NbGroup,
    at_most_one: NbGroup,
}

impl NbGroup {
    fn new(
        first: usize,
        count: u64,
        values: Values,
        make: &dyn Fn(Emit) -> ControlFlow<()>,
    ) -> Self {
        let mut rows = Vec::new();
        _ = make(&mut |clause| {
            rows.push(ClauseRow::new(ClauseId::from_index(first + rows.len()), clause, values));
            if rows.len() < MAX_BOOLEANS {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
        Self { count, rows }
    }
}

impl NbTies {
    pub(super) fn new(encoded: &Encoded, falsified: &[NbRow], values: Values) -> Self {
        let Encoded { problem, transform, starts, .. } = encoded;
        let count = problem.clauses().len();
        let tie = |index: usize| NbTie {
            clause: NbRow::new(encoded, index, values),
            booleans: NbGroup::new(
                starts[index] as usize,
                (starts[index + 1] - starts[index]).into(),
                values,
                &|emit| transform.kernel_clauses(problem.clause(index), emit),
            ),
        };
        let later = falsified.iter().map(|row| row.number - 1).filter(|&at| at >= MAX_CLAUSES);
        let clauses = (0..count.min(MAX_CLAUSES)).chain(later.take(MAX_FALSE)).map(tie).collect();

        let (mut codes, mut next) = (Vec::new(), starts[count] as usize);
        for (variable, coding) in encoded.codings().iter().enumerate().take(MAX_VARIABLES) {
            let ([least, most], domain) = (coding.parts(), problem.domain(variable));
            let mut group = |part: NbPart, make: &dyn Fn(Emit) -> ControlFlow<()>| {
                let first = next;
                next += part.clauses as usize;
                NbGroup::new(first, part.clauses, values, make)
            };
            let code = |value: usize| (domain[value].clone(), coding.conjunction(value).collect());
            codes.push(NbCode {
                name: problem.name(variable).to_owned(),
                size: domain.len(),
                values: (0..domain.len().min(MAX_VALUES)).map(code).collect(),
                at_least_one: group(least, &|emit| coding.at_least_one_clauses(emit)),
                at_most_one: group(most, &|emit| coding.at_most_one_clauses(emit)),
            });
        }
        Self {
            encoding: encoded.encoding(),
            variables: problem.variables(),
            original: NbPart { clauses: count as u64, literals: problem.literals().len() as u64 },
            sizes: encoded.sizes().to_vec(),
            clauses,
            codes,
        }
    }
}
