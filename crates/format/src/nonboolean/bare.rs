//! Tells a sudoku that has no header from the formulas that it can resemble.
//!
//! Rows of digits are also DIMACS without a header, lists of them are also clauses, and `x1` is also
//! a name. So a text counts as a sudoku only where it has something that those would not have.

use super::header_kind;
use super::layout::{Kind, Layout, Style, has_digit};
use super::lines::{content, setting};
use crate::input::{MINUS_SIGNS, words};
use satscope_problems::nonboolean::puzzles::Grid;

/// How much of a text is looked at, in bytes.
pub const WINDOW: usize = 8_000;
/// No sudoku with fewer givens has just one solution.
const FEWEST_GIVENS: usize = 17;

/// The side of the sudoku that `text` is meant to be. It may have slips, or be several sudokus.
pub fn bare_sudoku(text: &str) -> Option<usize> {
    let (mut lines, mut length) = (Vec::new(), 0);
    for line in text.lines() {
        length += line.len() + 1;
        let is_header = matches!(words(line).next(), Some("p" | "P")) && has_digit(line);
        if length > WINDOW {
            break;
        } else if is_header || header_kind(line).is_some() {
            return None;
        } else if setting(line).is_none() && (line.is_empty() || !content(line).is_empty()) {
            lines.push(content(line));
        }
    }
    for side in [9, 16, 25, 4] {
        let layout = Layout::new(&lines, side);
        let is_whole = layout.is_whole() && (side == 9 || layout.count() == side * side);
        if is_whole && is_no_formula(&layout, &lines) {
            return Some(side);
        }
    }
    // A slip in a sudoku is better refused as that.
    let layout = Layout::new(&lines, 9);
    let rows = layout.rows.iter().filter(|row| row.kind == Kind::Cells || layout.is_slip(row));
    let count: usize = rows.map(|row| row.cells.len()).sum();
    (count > 40 && is_no_formula(&layout, &lines)).then_some(9)
}

fn is_no_formula(layout: &Layout, lines: &[&str]) -> bool {
    let (mut digits, mut words, mut has_other_numbers) = (Vec::new(), Vec::new(), false);
    let (mut has_mark, mut has_letter_mark, mut has_separator) = (false, false, false);
    for (row, line) in layout.rows.iter().zip(lines) {
        let is_row = row.kind == Kind::Cells || layout.is_slip(row) && layout.are_cells(&row.cells);
        let is_numbers = row.kind != Kind::Rule && !line.contains(char::is_alphabetic);
        if is_numbers && layout.style != Style::Dashes && !row.has_remark && has_negative(line) {
            return false;
        } else if !is_row {
            has_other_numbers |= is_numbers;
            continue;
        } else if ["x[", "X[", "o[", "O[", "_[", "x(", "_{"]
            .iter()
            .any(|index| line.contains(index))
        {
            return false;
        }
        for &cell in &row.cells {
            digits.push(layout.digit(cell).unwrap_or(0));
            let is_letter = matches!(cell, "x" | "X" | "o" | "O" | "_");
            has_letter_mark |= is_letter;
            has_mark |= !is_letter && !has_digit(cell) && !cell.trim().is_empty();
        }
        has_separator |= line.contains(['|', ',', ';']);
        has_mark |= row.has_remark;
        words.extend(layout.words(line));
    }

    let is_no_name = |word: &&str| {
        word.starts_with(|c: char| c.is_ascii_digit())
            || word.len() >= 9
                && ["xx", "XX", "oo", "OO", "__"].iter().any(|pair| word.contains(pair))
    };
    let all_have = |length: usize| words.iter().all(|word| word.len() == length);
    let is_whole = layout.is_whole() && !has_other_numbers;
    let are_single = words.len() == digits.len();
    match layout.style {
        _ if has_letter_mark => words.iter().any(is_no_name),
        _ if has_mark => true,
        // Clauses in a spreadsheet may have a gap before their 0.
        Style::Fields(separator) => {
            let has_gap =
                |cells: &[&str]| cells.windows(2).any(|it| it[0].is_empty() && !it[1].is_empty());
            let rows = layout.rows.iter().filter(|row| row.kind != Kind::Rule);
            let gaps = rows.filter(|row| has_gap(&row.cells)).count();
            let is_one_line = layout.rows.iter().any(|row| row.cells.len() == 81);
            let ended = lines.iter().filter(|line| layout.words(line).last() == Some(&"0")).count();
            separator != '\t' && is_whole || (gaps >= 3 || is_one_line) && 2 * ended < gaps
        }
        Style::Columns => {
            let givens = digits.iter().filter(|&&digit| digit > 0).count();
            is_whole
                && digits.len() == 81
                && givens >= FEWEST_GIVENS
                && Grid::new(true, digits).clash().is_none()
        }
        // Without a header, DIMACS has no 0 after a 0, and no number of nine digits.
        _ => {
            2 * words.iter().filter(|word| word.len() >= 9).count() > words.len()
                || are_single && digits.windows(2).any(|pair| pair == [0, 0])
                || all_have(3) && words.iter().any(|word| word.starts_with('0'))
                || is_whole && digits.len() == 81 && has_separator && all_have(1)
        }
    }
}

/// Whether a line has a negative number. The dashes of a date make none.
fn has_negative(line: &str) -> bool {
    line.match_indices(MINUS_SIGNS).any(|(at, sign)| {
        let is_digit = |c: char| c.is_ascii_digit();
        line[at + sign.len()..].starts_with(is_digit) && !line[..at].ends_with(is_digit)
    })
}
