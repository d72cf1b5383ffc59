use crate::{Cause, ReadError};
use satscope_problems::nonboolean::{EncodeError, MAX_DOMAIN};

/// What was wrong with a non-Boolean problem. A `String` is the user's text, in quotes.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    #[error("there is no header such as \"p nbcnf\", \"p edge\" or \"p sudoku\"")]
    NoHeader,
    #[error("this line should read {0}")]
    Form(&'static str),
    #[error("{0} has no place in this kind of problem")]
    Unexpected(String),
    #[error("{0} is set twice")]
    SetTwice(String),
    #[error(
        "{0} cannot be a name or a value: those have up to 64 characters, and none of = ≠ ! ¬ / : | ∨"
    )]
    BadName(String),
    #[error("{0} cannot be a name: it would look like a negation or a comment")]
    MisleadingName(String),
    #[error("{0} is declared twice")]
    DeclaredTwice(String),
    #[error("{0} is not a range such as 1..9, from its lower end")]
    BadRange(String),
    #[error("a domain has at most {MAX_DOMAIN} values")]
    DomainTooLarge,
    #[error("{0} is not a literal: write X=value or X!=value, without spaces")]
    NotALiteral(String),
    #[error("{0} has no domain: declare it above, as in \"domain X Y : red green blue\"")]
    Undeclared(String),
    #[error("{value} is not in the domain of {variable}")]
    NotInDomain { variable: String, value: String },
    #[error(
        "this clause has no final 0 although others do, and no count in the header confirms it: each clause takes one line"
    )]
    Unended,
    #[error(
        "this empty clause alone would make the problem unsatisfiable: remove it, or count it in the header"
    )]
    EmptyClause,
    #[error("{vertex} is not a vertex: they are numbered from 1 to {vertices}")]
    NotAVertex { vertex: String, vertices: usize },
    #[error("{cell} is not a number from 1 to {side}, or a dot for an empty cell")]
    NotACell { cell: String, side: usize },
    #[error("this row has {found} cells, and the grid is {side} wide")]
    RowLength { found: usize, side: usize },
    #[error("the grid has {found} cells, and should have {expected}")]
    CellCount { found: usize, expected: usize },
    #[error(
        "the file holds {}{} puzzles, and the second starts here: give one at a time",
        if *.count == 2 { "two".to_owned() } else { count.to_string() },
        if *.or_more { " or more" } else { "" }
    )]
    SeveralPuzzles { count: usize, or_more: bool },
    /// With the names of the two cells.
    #[error("{digit} is given in both {} and {}, so there is no solution", cells[0], cells[1])]
    Clash { digit: u8, cells: [String; 2] },
    #[error(transparent)]
    Encode(EncodeError),
}

impl From<ProblemError> for ReadError {
    fn from(error: ProblemError) -> Self {
        Cause::NonBoolean(error).into()
    }
}
