//! `p sudoku` and `p latin`: rows of digits, with whatever rules people draw between them.

use super::ProblemError;
use super::lines::{Line, Lines, content, setting};
use crate::input::is_blank;
use crate::{Cause, ReadError};
use satscope_problems::nonboolean::puzzles::Grid;

/// A longer text is not taken for a sudoku without its header.
pub const MAX_BARE: usize = 4_000;
const EMPTY: [char; 5] = ['.', '_', '*', '?', '·'];

fn is_rule(c: char) -> bool {
    is_blank(c) || "|+-=,;[]".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c)
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(is_rule).filter(|word| !word.is_empty())
}

/// Up to 9 by 9 a cell is one character, and in a larger grid it is a word. In a spreadsheet's row
/// it is a field, which may be empty.
fn cells(line: &str, side: usize) -> Vec<&str> {
    let fields = line.split([',', ';']).map(|field| field.trim_matches(|c| is_rule(c) || c == '"'));
    if side > 1 && fields.clone().count() == side && fields.clone().all(|it| it.len() <= 2) {
        return fields.collect();
    }
    words(line).flat_map(|word| word.split_inclusive(move |_| side <= 9)).collect()
}

/// Whether `text` is 81 cells that could not be meant as clauses: those have no dots, no words of
/// nine digits and, without a header, no 0 after a 0.
pub fn is_bare_sudoku(text: &str) -> bool {
    if text.len() > MAX_BARE {
        return false;
    }
    let rows = || text.lines().map(content).filter(|line| setting(line).is_none());
    let cells = rows().flat_map(|row| cells(row, 9));
    let marks: String = cells.map(|cell| if cell.is_empty() { "_" } else { cell }).collect();
    let is_negative = |pair: &[u8]| pair[0] == b'-' && pair[1].is_ascii_digit();
    let is_long = |word: &str| word.len() >= 9;
    let count = marks.chars().count();
    let undotted = || {
        rows().all(|row| words(row).all(is_long))
            || marks.contains("00") && rows().flat_map(words).count() == 81
            || rows().any(|row| row.contains(['|', ',', ';']))
    };
    // With dots, a wrong count is a slip in a sudoku, and is better refused as that.
    let dotted = marks.contains('.') && count > 40;
    marks.chars().all(|c| c.is_ascii_digit() || EMPTY.contains(&c))
        && !rows().any(|row| row.as_bytes().windows(2).any(is_negative))
        && (dotted || count == 81 && (marks.contains(EMPTY) || undotted()))
}

pub fn read(lines: &mut Lines, header: &Line, sudoku: bool) -> Result<Grid, ReadError> {
    let side = match header.counts().as_deref() {
        Some([]) if sudoku => 9,
        Some(&[side]) if sudoku && Grid::SUDOKU_SIDES.contains(&side) => side,
        Some(&[side @ 1..=Grid::MAX_ORDER]) if !sudoku => side,
        _ => {
            let form = "\"p sudoku SIDE\" with 4, 9, 16 or 25, or \"p latin ORDER\" with 1 to 50";
            return Err(header.fault(ProblemError::Form(form)));
        }
    };
    let (mut digits, mut places, expected) = (Vec::new(), Vec::new(), side * side);
    while let Some(line) = lines.next()? {
        let row = cells(&line.text, side);
        if digits.len() + row.len() > expected {
            let found = digits.len() + row.len();
            return Err(line.fault(ProblemError::CellCount { found, expected }));
        }
        for &cell in &row {
            let digit = if cell.strip_prefix(EMPTY).unwrap_or(cell).is_empty() {
                Some(0)
            } else {
                cell.parse().ok()
            };
            let digit = digit.filter(|&digit: &u8| usize::from(digit) <= side);
            let refusal = || line.refuse(cell, |cell| ProblemError::NotACell { cell, side });
            digits.push(digit.ok_or_else(refusal)?);
            places.push(line.place(cell));
        }
        if !row.len().is_multiple_of(side) {
            return Err(line.fault(ProblemError::RowLength { found: row.len(), side }));
        }
    }
    if digits.len() < expected {
        return Err(header.fault(ProblemError::CellCount { found: digits.len(), expected }));
    }
    let grid = Grid::new(sudoku, digits);
    let Some(both) = grid.clash() else { return Ok(grid) };
    let clash =
        ProblemError::Clash { digit: grid.cells[both[0]], cells: both.map(|it| grid.name(it)) };
    Err(Cause::NonBoolean(clash).at(places[both[1]]))
}
