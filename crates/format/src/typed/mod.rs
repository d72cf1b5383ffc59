//! Formulas as a teacher types them, such as `(a ∨ ¬b) ∧ (b → c)`, and as LaTeX, SymPy, z3, PySAT and
//! textbooks write them.
//!
//! Nothing here recurses: terms live in a flat table, and every walk has a stack of its own.

mod calls;
mod latex;
mod lexer;
mod lists;
mod names;
mod parser;

pub(super) use lexer::{is_negation, same_name, starts_with_connective};
pub(super) use lists::opens as opens_lists;

use crate::{Cause, ReadError, input::Scanner, quantities::Settings};
use satscope_core::formula::Formula;

const ONE_LIST: Cause = Cause::TwoReadings(
    "one list of literals could be a clause, or literals that all hold: put a second pair of \
     brackets around a clause, or join the literals with ∧",
);

/// The formula in CNF, and the definition of each variable that this took.
pub(super) fn read(
    scanner: &mut Scanner,
    given: Settings,
) -> Result<(Formula, Vec<String>), ReadError> {
    match lists::opens(scanner.peek(lists::WINDOW)?) {
        true => Ok((lists::read(scanner)?, Vec::new())),
        false => parser::read(scanner, given),
    }
}
