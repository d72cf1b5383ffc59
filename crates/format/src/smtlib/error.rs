use super::lexer::MAX_DIGITS;
use crate::Cause;

/// Why a script was refused. A `String` is the user's text, shortened and in quotes, unless it
/// says otherwise.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ScriptError {
    #[error("this {0} is never closed")]
    Unclosed(&'static str),
    #[error("expected {expected}, not {found}")]
    Expected { expected: &'static str, found: String },
    #[error("{0} is not an SMT-LIB command")]
    UnknownCommand(String),
    #[error(
        "the logic {0} is not supported: only QF_UF, QF_IDL, QF_RDL, QF_LIA, QF_LRA and their \
         combinations with UF are"
    )]
    Logic(String),
    #[error(
        "{0} is not supported: only linear arithmetic and uninterpreted functions are, with no quantifiers"
    )]
    Unsupported(String),
    #[error(
        "the sort {0} is not supported: only Bool, Int, Real and declared sorts without parameters are"
    )]
    Sort(String),
    #[error("{0} is not declared")]
    Undeclared(String),
    #[error("{0} is already declared")]
    Redeclared(String),
    #[error("{name} cannot take {given} argument{}", if *given == 1 { "" } else { "s" })]
    Arity { name: String, given: usize },
    /// With the names of the two sorts.
    #[error("{term} is ill-sorted: it has sort {found} where {expected} is needed")]
    IllSorted { term: String, found: String, expected: String },
    #[error("{0} is non-linear: only a constant can multiply or divide")]
    NonLinear(String),
    #[error("{0} is an Int where a Real is needed, and mixed arithmetic is not supported")]
    Mixed(String),
    #[error("{0} divides by zero")]
    DivisionByZero(String),
    #[error("{0} pops more levels than were pushed")]
    Pop(String),
    #[error("{0} has a number past the limit of {max},000 digits", max = MAX_DIGITS / 1000)]
    LongNumber(String),
    #[error("the script expands to more terms than fit in memory")]
    TooLarge,
}

impl From<ScriptError> for Cause {
    fn from(error: ScriptError) -> Self {
        Self::Script(error)
    }
}
