//! Says what a text that could not be read was most likely meant to be.
//!
//! A typed formula is what is left when no other format fits, so its reader's complaint about a
//! name or an operator would mislead whoever brought something else.

use crate::input::{is_blank, parse_number, words};
use crate::{Cause, Format, ReadError};

/// How lines of each kind start, and what to say of them.
const OPENINGS: &[(&[&str], &str)] = &[
    (
        &["s SATISFIABLE", "s UNSATISFIABLE", "s UNKNOWN", "s OPTIMUM"],
        "a solver's answer, not a formula: open the formula, and check the answer against it",
    ),
    (
        &["import ", "from ", "def "],
        "a program: give just the formula or the list of clauses that it prints",
    ),
    (
        &["graph ", "digraph ", "strict graph "],
        "a Graphviz graph: to colour it, write \"p edge VERTICES EDGES\" and \"e 1 2\" for each edge",
    ),
    (&["domain "], "non-Boolean CNF, which needs the header \"p nbcnf\""),
    (&["cnf(", "fof("], "TPTP, which is not supported: write one formula a line, such as a | !b"),
    (&["INPUT(", ".model ", "module "], "a circuit, which is not supported: convert it to DIMACS"),
    (&["{\""], "JSON: give just the list of clauses, such as [[1, -2], [2]]"),
    (&["min:"], PSEUDO_BOOLEAN),
];
const PSEUDO_BOOLEAN: &str =
    "a pseudo-Boolean problem (OPB), which is not supported: write counts as atleast(2, a, b, c)";

/// What the first of `opening`'s lines that has a telling shape suggests, with that line's number.
/// A header leaves no doubt about what was meant.
pub fn meant(opening: &str, format: Format) -> Option<ReadError> {
    let lines = opening.lines().map(|line| line.trim_matches(is_blank)).zip(1..).take(200);
    for (line, number) in lines {
        if format == Format::Dimacs && line.starts_with(['p', 'P']) {
            break;
        } else if let Some(kind) = kind_of(line) {
            return Some(Cause::LooksLike(kind).on_line(number));
        }
    }
    None
}

/// `meant` takes the place of a complaint about a single word.
pub fn explain(error: ReadError, meant: Option<ReadError>) -> ReadError {
    use Cause::*;
    let is_about_a_word = matches!(
        error.cause(),
        NotALiteral(_)
            | UnknownSymbol(_)
            | NumberAsName(_)
            | MissingOperator(_)
            | DimacsComment(_)
            | MisplacedLabel(_)
            | NotInClauseList(_)
    );
    meant.filter(|_| is_about_a_word).unwrap_or(error)
}

fn kind_of(line: &str) -> Option<&'static str> {
    let is_number = |word: &str| parse_number(word.trim_matches(is_blank)).is_some();
    let then_numbers = |mark| {
        words(line).next() == Some(mark)
            && words(line).count() > 2
            && words(line).skip(1).all(is_number)
    };
    let fields = || line.trim_end_matches([',', ';']).split([',', ';']);
    // `graph & tree` is a formula.
    let opens = |start: &&str| {
        line.strip_prefix(*start).is_some_and(|rest| !crate::typed::starts_with_connective(rest))
    };
    Some(if then_numbers("e") && !line.ends_with(" 0") {
        "a graph, which needs the header \"p edge VERTICES EDGES\""
    } else if then_numbers("v") {
        OPENINGS[0].1
    } else if then_numbers("d") {
        "a DRAT proof, not a formula: open the formula, and check the proof against it"
    } else if fields().count() > 1 && fields().all(is_number) {
        "DIMACS with commas or semicolons: put spaces between the literals, and 0 after each clause"
    } else if line.ends_with(';') && line.contains(">=") && line.starts_with(['+', '-', '1']) {
        PSEUDO_BOOLEAN
    } else {
        OPENINGS.iter().find(|(starts, _)| starts.iter().any(opens))?.1
    })
}
