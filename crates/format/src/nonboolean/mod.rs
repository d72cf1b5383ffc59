//! Non-Boolean CNF, and the puzzles that have a text of their own. A `p` header tells which it is,
//! and lines such as `encoding binary` may stand anywhere.

mod bare;
mod clauses;
mod error;
mod graph;
mod grid;
mod layout;
mod lines;

pub(super) use bare::bare_sudoku;
pub use error::ProblemError;

use super::input::{Scanner, words};
use super::{ReadError, Warning};
use lines::{Line, Lines};
use satscope_core::formula::Formula;
use satscope_problems::nonboolean::puzzles::{Board, Tournament};
use satscope_problems::nonboolean::{Encoded, Encoding, Puzzle};

const KINDS: [&str; 9] =
    ["nbcnf", "edge", "edges", "col", "sudoku", "latin", "round-robin", "queens", "pigeonhole"];

/// The kind of problem that a line is the header of.
pub(super) fn header_kind(line: &str) -> Option<&'static str> {
    let mut words = words(line);
    let kind = words.next().filter(|word| word.eq_ignore_ascii_case("p")).and(words.next())?;
    // "P Latin squares" is a title.
    let counted = words.next().is_none_or(|count| !count.starts_with(char::is_alphabetic));
    KINDS.into_iter().find(|known| counted && known.eq_ignore_ascii_case(kind))
}

pub(super) fn read(scanner: &mut Scanner) -> Result<(Formula, Vec<Warning>), ReadError> {
    let bare = bare_sudoku(scanner.peek(bare::WINDOW + 1)?);
    let mut lines = Lines::new(scanner);
    let (kind, header) = match bare {
        Some(side) => ("sudoku", Line { text: format!("p sudoku {side}"), number: 0 }),
        None => lines.header()?,
    };
    let encoded = if kind == "nbcnf" {
        Encoded::new(clauses::read(&mut lines, &header)?, lines.scheme)
    } else {
        Encoded::of_puzzle(read_puzzle(kind, &header, &mut lines)?, lines.scheme)
    };
    let encoded = encoded.map_err(ProblemError::Encode)?;
    let mut warnings = lines.finish()?;
    if lines.scheme.encoding.is_none() && encoded.encoding() != Encoding::UnaryUnary {
        warnings.push(Warning::EncodingAssumed { encoding: encoded.encoding().name() });
    }
    Ok((encoded.into_formula(), warnings))
}

fn read_puzzle(kind: &str, header: &Line, lines: &mut Lines) -> Result<Puzzle, ReadError> {
    match kind {
        "edge" | "edges" | "col" => return graph::read(lines, header),
        "sudoku" | "latin" => return grid::read(lines, header, kind == "sudoku").map(Puzzle::Grid),
        _ => {}
    }
    if let Some(line) = lines.next()? {
        return Err(line.refuse(line.first(), ProblemError::Unexpected));
    }
    let size = header.counts().filter(|counts| counts.len() == 1).map_or(0, |counts| counts[0]);
    let (puzzle, form) = if kind == "round-robin" {
        let formulation = lines.formulation.take().map(|(it, _)| it).unwrap_or_default();
        let form = "\"p round-robin TEAMS\", with an even number from 2 to 16";
        (Tournament::new(size, formulation).map(Puzzle::Tournament), form)
    } else {
        let form = "\"p queens SIDE\" or \"p pigeonhole HOLES\", with a number from 1 to 64";
        (Board::named(kind, size).map(Puzzle::Board), form)
    };
    puzzle.ok_or_else(|| header.fault(ProblemError::Form(form)))
}

/// The board that a comment such as `c puzzle queens 8` names, above the header of a DIMACS file,
/// and the line of that comment.
pub(super) fn named_board(opening: &str) -> Option<(Board, u64)> {
    let above = opening.lines().take_while(|line| !line.trim_start().starts_with(['p', 'P']));
    above.zip(1..).find_map(|(line, number)| {
        let ["c", "puzzle", kind, size] = words(line).take(5).collect::<Vec<_>>()[..] else {
            return None;
        };
        Some((Board::named(kind, size.parse().ok()?)?, number))
    })
}
