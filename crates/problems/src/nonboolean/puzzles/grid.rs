//! Latin squares with holes (section 6.4) and sudokus. Only the empty cells are variables, and the
//! givens are propagated first.

use crate::nonboolean::{NbLit, Problem};
use std::fmt;

/// It displays as rows of digits, with a dot for an empty cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    sudoku: bool,
    /// Row by row, with 0 for an empty cell.
    pub cells: Vec<u8>,
}

impl Grid {
    pub const MAX_ORDER: usize = 50;
    pub const SUDOKU_SIDES: [usize; 4] = [4, 9, 16, 25];

    /// The number of cells is a square, and for a sudoku a fourth power.
    pub fn new(sudoku: bool, cells: Vec<u8>) -> Self {
        let grid = Self { sudoku, cells };
        assert!(grid.side().pow(2) == grid.cells.len());
        assert!(!sudoku || grid.block().pow(2) == grid.side());
        grid
    }

    pub(super) fn kind(&self) -> &'static str {
        if self.sudoku { "sudoku" } else { "latin" }
    }

    pub fn side(&self) -> usize {
        self.cells.len().isqrt()
    }

    /// The side of a sudoku's blocks, and else 0.
    pub(super) fn block(&self) -> usize {
        if self.sudoku { self.side().isqrt() } else { 0 }
    }

    /// The cells of each row, then of each column, and then of each block.
    pub fn units(&self) -> Vec<Vec<usize>> {
        let (side, block) = (self.side(), self.block());
        let mut units = vec![Vec::new(); if self.sudoku { 3 * side } else { 2 * side }];
        for cell in 0..self.cells.len() {
            let (row, column) = (cell / side, cell % side);
            units[row].push(cell);
            units[side + column].push(cell);
            if self.sudoku {
                units[2 * side + row / block * block + column / block].push(cell);
            }
        }
        units
    }

    /// Two cells, in order, that are given the same digit and may not have it.
    pub fn clash(&self) -> Option<[usize; 2]> {
        self.units().iter().find_map(|unit| {
            let mut seen = [None; 256];
            let mut givens = unit.iter().copied().filter(|&cell| self.cells[cell] > 0);
            givens.find_map(|cell| Some([seen[usize::from(self.cells[cell])].replace(cell)?, cell]))
        })
    }

    /// A set with the bit of each digit that is given in `unit`.
    pub fn digits(&self, unit: &[usize]) -> u64 {
        unit.iter().fold(0, |set, &cell| set | 1 << self.cells[cell]) & !1
    }

    pub fn name(&self, cell: usize) -> String {
        format!("r{}c{}", cell / self.side() + 1, cell % self.side() + 1)
    }

    pub(in crate::nonboolean) fn givens(&self) -> impl Iterator<Item = (String, u8)> {
        let filled = self.cells.iter().enumerate().filter(|&(_, &digit)| digit > 0);
        filled.map(|(cell, &digit)| (self.name(cell), digit))
    }

    /// A Latin square has the paper's positive clauses: each line has each digit somewhere. A
    /// sudoku has negative ones, which stay short in every encoding: no two peers share a digit.
    pub(super) fn problem(&self) -> Problem {
        let (side, units, mut problem) = (self.side(), self.units(), Problem::default());
        let all: u64 = (1 << (side + 1)) - 2;
        // A hole of a Latin square keeps the digits that either of its lines lacks.
        let mut domains = vec![if self.sudoku { all } else { 0 }; self.cells.len()];
        for unit in &units {
            let missing = all & !self.digits(unit);
            for &cell in unit {
                let domain = &mut domains[cell];
                *domain = if self.sudoku { *domain & missing } else { *domain | missing };
            }
        }
        let digits = |set: u64| (1..=side).filter(move |digit| set >> digit & 1 == 1);
        let mut variables = vec![None; self.cells.len()];
        for cell in (0..self.cells.len()).filter(|&cell| self.cells[cell] == 0) {
            let (variable, hopeless) = (problem.variables(), domains[cell] == 0);
            let values = digits(if hopeless { all } else { domains[cell] });
            problem.declare(vec![self.name(cell)], values.map(|it| it.to_string()).collect());
            variables[cell] = Some(variable);
            // No domain may be empty, so clauses have to say that the givens leave no digit.
            for value in 0..if hopeless { side } else { 0 } {
                problem.add_clause(&[!NbLit::is(variable, value)]);
            }
        }
        let atom = |cell: usize, digit: usize| {
            Some(NbLit::is(variables[cell]?, digits(domains[cell]).position(|it| it == digit)?))
        };
        for (index, unit) in units.iter().enumerate() {
            for digit in digits(all & !self.digits(unit)) {
                let places = unit.iter().filter_map(|&cell| Some((cell, atom(cell, digit)?)));
                let (cells, atoms): (Vec<usize>, Vec<NbLit>) = places.unzip();
                if !self.sudoku {
                    problem.add_clause(&atoms);
                    continue;
                }
                for (a, b) in (0..cells.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
                    let in_line =
                        cells[a] / side == cells[b] / side || cells[a] % side == cells[b] % side;
                    if index < 2 * side || !in_line {
                        problem.add_clause(&[!atoms[a], !atoms[b]]);
                    }
                }
            }
        }
        if self.clash().is_some() {
            problem.add_clause(&[]);
        }
        problem
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (side, width) = (self.side(), if self.side() > 9 { 2 } else { 1 });
        for (cell, &digit) in self.cells.iter().enumerate() {
            let mark = if digit == 0 { ".".to_owned() } else { digit.to_string() };
            write!(f, "{mark:>width$}{}", if (cell + 1) % side == 0 { '\n' } else { ' ' })?;
        }
        Ok(())
    }
}
