//! The families that are built and not drawn.

use crate::formula::{Formula, Lit, Var};
use crate::nonboolean::puzzles::Board;

/// Lets a board that is small enough be drawn.
fn drawn(kind: &str, size: usize, mut formula: Formula) -> Formula {
    if let Some(board) = Board::named(kind, size) {
        board.claim(&mut formula);
    }
    formula
}

pub fn add_at_most_one(formula: &mut Formula, literals: &[Lit]) {
    for (index, &a) in literals.iter().enumerate() {
        for &b in &literals[index + 1..] {
            formula.add_clause([!a, !b]);
        }
    }
}

/// A clause for each row, and at most one true in each column. Variables go row by row.
fn rows_into_columns(rows: usize, columns: usize) -> (Formula, Vec<Vec<Lit>>) {
    let cell = |row, column| Var::from_index(row * columns + column).lit(true);
    let grid: Vec<Vec<Lit>> =
        (0..rows).map(|row| (0..columns).map(|column| cell(row, column)).collect()).collect();
    let mut formula: Formula = grid.iter().cloned().collect();
    for column in 0..columns {
        add_at_most_one(&mut formula, &grid.iter().map(|row| row[column]).collect::<Vec<_>>());
    }
    (formula, grid)
}

pub fn pigeonhole(holes: usize) -> Formula {
    drawn("pigeonhole", holes, rows_into_columns(holes + 1, holes).0)
}

/// Rooks, or with `diagonals` queens.
pub fn pieces(side: usize, diagonals: bool) -> Formula {
    let (mut formula, grid) = rows_into_columns(side, side);
    grid.iter().for_each(|row| add_at_most_one(&mut formula, row));
    if diagonals {
        let mut lines = vec![Vec::new(); 4 * side];
        for (row, cells) in grid.iter().enumerate() {
            for (column, &cell) in cells.iter().enumerate() {
                lines[row + column].push(cell);
                lines[3 * side + row - column].push(cell);
            }
        }
        lines.iter().for_each(|line| add_at_most_one(&mut formula, line));
        return drawn("queens", side, formula);
    }
    formula
}

/// A variable for each place of a domino, and exactly one domino on each square.
pub fn mutilated(side: usize) -> Formula {
    let squares = 1..side * side - 1;
    let (mut covering, mut dominoes) = (vec![Vec::new(); side * side], 0);
    for square in squares.clone() {
        let right = Some(square + 1).filter(|next| next % side > 0);
        for other in right.into_iter().chain([square + side]).filter(|s| squares.contains(s)) {
            let domino = Var::from_index(dominoes).lit(true);
            [square, other].into_iter().for_each(|end| covering[end].push(domino));
            dominoes += 1;
        }
    }
    let mut formula = Formula::new();
    for dominoes in &covering[squares] {
        formula.add_clause(dominoes.iter().copied());
        add_at_most_one(&mut formula, dominoes);
    }
    formula
}
