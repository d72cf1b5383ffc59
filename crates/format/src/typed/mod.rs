//! Formulas as a teacher types them, such as `(a ∨ ¬b) ∧ (b → c)`.
//!
//! Nothing here recurses: terms live in a flat table, and every walk has a stack of its own.

mod lexer;
mod parser;

pub(super) use lexer::{is_negation, same_name, starts_with_connective};
pub(super) use parser::read;
