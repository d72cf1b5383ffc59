//! `p sudoku` and `p latin`: the digits of a grid, or the first slip in it.

use super::ProblemError;
use super::layout::{Kind, Layout};
use super::lines::{Line, Lines};
use crate::{Cause, ReadError, Warning};
use satscope_problems::nonboolean::puzzles::Grid;

/// No grid is longer, in bytes. The puzzles of a collection are counted only this far.
const MAX_TEXT: usize = 256 << 10;

/// The side that a header gives.
fn side(header: &Line, sudoku: bool) -> Result<usize, ReadError> {
    match header.counts().as_deref() {
        Some([]) if sudoku => Ok(9),
        Some(&[side]) if sudoku && Grid::SUDOKU_SIDES.contains(&side) => Ok(side),
        Some(&[side @ 1..=Grid::MAX_ORDER]) if !sudoku => Ok(side),
        _ => {
            let form = "\"p sudoku SIDE\" with 4, 9, 16 or 25, or \"p latin ORDER\" with 1 to 50";
            Err(header.fault(ProblemError::Form(form)))
        }
    }
}

pub fn read(lines: &mut Lines, header: &Line, sudoku: bool) -> Result<Grid, ReadError> {
    let side = side(header, sudoku)?;
    let (mut text, mut length) = (Vec::new(), 0);
    while length < MAX_TEXT
        && let Some(line) = lines.next_with_blanks()?
    {
        length += line.text.len() + 1;
        if line.text.len() > MAX_TEXT {
            return Err(Cause::TooLarge(MAX_TEXT as u64).on_line(line.number));
        }
        text.push(line);
    }
    let layout = Layout::new(&text.iter().map(|line| &*line.text).collect::<Vec<_>>(), side);
    let (found, expected, is_cut) = (layout.count(), side * side, length >= MAX_TEXT);
    let (mut digits, mut places, mut remarks) = (Vec::new(), Vec::new(), Vec::new());
    let is_whole = layout.is_whole();
    for (row, line) in layout.rows.iter().zip(&text) {
        let is_inside = !digits.is_empty() && digits.len() < expected;
        if row.kind == Kind::Other && !is_whole && (is_inside || layout.is_slip(row)) {
            return Err(match row.cells.iter().find(|cell| layout.digit(cell).is_none()) {
                Some(cell) => line.refuse(cell, |cell| ProblemError::NotACell { cell, side }),
                None => line.fault(ProblemError::RowLength { found: row.cells.len(), side }),
            });
        } else if row.kind == Kind::Other || row.has_remark {
            remarks.push(line.number);
        }
        if row.kind != Kind::Cells {
            continue;
        } else if digits.len() + row.cells.len() > expected {
            return Err(line.fault(match found / expected {
                1 => ProblemError::CellCount { found, expected },
                count => ProblemError::SeveralPuzzles { count, or_more: is_cut },
            }));
        }
        digits.extend(row.cells.iter().filter_map(|cell| layout.digit(cell)));
        places.extend(row.cells.iter().map(|cell| line.place(cell)));
    }
    if digits.len() < expected {
        return Err(header.fault(ProblemError::CellCount { found, expected }));
    } else if is_cut {
        return Err(Cause::TooLarge(MAX_TEXT as u64).into());
    }
    let count = remarks.len() as u64;
    lines.warnings.extend(remarks.first().map(|&line| Warning::RemarkSkipped { line, count }));
    let grid = Grid::new(sudoku, digits);
    let Some(both) = grid.clash() else { return Ok(grid) };
    let clash =
        ProblemError::Clash { digit: grid.cells[both[0]], cells: both.map(|it| grid.name(it)) };
    Err(Cause::NonBoolean(clash).at(places[both[1]]))
}
