//! Latin squares with holes, and sudokus.

use super::random::sample;
use crate::generate::GenerateError;
use crate::nonboolean::puzzles::Grid;
use crate::step::Random;

/// As in the paper.
const SHUFFLES: usize = 10_000;

/// By the Markov chain of Jacobson and Matthews, "Generating Uniformly Distributed Random Latin
/// Squares" (1996). A square is a cube of 0s and 1s whose lines each add up to 1. A move adds 1 and
/// -1 in turn at the corners of a box, and may leave one -1, where the next move has to start.
fn latin_square(order: usize, random: &mut Random) -> Vec<u8> {
    let at = |[row, column, digit]: [usize; 3]| (row * order + column) * order + digit;
    let mut cube = vec![0i8; order.pow(3)];
    for (row, column) in (0..order * order).map(|cell| (cell / order, cell % order)) {
        cube[at([row, column, (row + column) % order])] = 1;
    }
    let (mut improper, mut shuffles) = (None, 0);
    while shuffles < SHUFFLES {
        let corner = improper.unwrap_or_else(|| [0; 3].map(|_| random.below(order)));
        // Drawing a 1 is a move that stays put, which keeps the chain from being periodic.
        if cube[at(corner)] < 1 {
            let opposite = [0, 1, 2].map(|axis| {
                let moved = |to| std::array::from_fn(|it| if it == axis { to } else { corner[it] });
                let mut ones = (0..order).filter(|&to| cube[at(moved(to))] == 1);
                ones.nth(usize::from(improper.is_some() && random.coin())).expect("a 1 in the line")
            });
            for choice in 0..8u32 {
                let point = [0, 1, 2].map(|it| [corner, opposite][(choice >> it & 1) as usize][it]);
                cube[at(point)] += if choice.count_ones() % 2 == 0 { 1 } else { -1 };
            }
            improper = Some(opposite).filter(|&point| cube[at(point)] < 0);
        }
        shuffles += usize::from(improper.is_none());
    }
    let digit = |line: &[i8]| line.iter().position(|&it| it == 1).expect("a 1") as u8 + 1;
    cube.chunks(order).map(digit).collect()
}

pub fn with_holes(
    order: usize,
    holes: Option<usize>,
    random: &mut Random,
) -> Result<Grid, GenerateError> {
    let cells = order * order;
    let holes = holes.unwrap_or(((1.6 * libm::pow(order as f64, 1.55)) as usize).min(cells));
    if holes > cells {
        return Err(GenerateError::Impossible(format!("that square has only {cells} cells")));
    }
    let mut square = latin_square(order, random);
    sample(holes, cells, random).into_iter().for_each(|cell| square[cell] = 0);
    Ok(Grid::new(false, square))
}

/// Whether filling in cells with one digit left, and digits with one cell left, completes it.
fn is_deducible(mut grid: Grid, units: &[Vec<usize>]) -> bool {
    let all: u64 = (1 << (grid.side() + 1)) - 2;
    loop {
        let mut open: Vec<u64> =
            grid.cells.iter().map(|&it| if it == 0 { all } else { 0 }).collect();
        for unit in units {
            let given = grid.digits(unit);
            unit.iter().for_each(|&cell| open[cell] &= !given);
        }
        let mut found = false;
        for unit in units {
            let (_, twice) = unit.iter().fold((0, 0), |(once, twice), &cell| {
                (once | open[cell], twice | once & open[cell])
            });
            for &cell in unit {
                if let Some(only) =
                    [open[cell], open[cell] & !twice].into_iter().find(|it| it.is_power_of_two())
                {
                    (grid.cells[cell], found) = (only.ilog2() as u8, true);
                }
            }
        }
        if !found {
            return !grid.cells.contains(&0);
        }
    }
}

/// Shuffles the digits, bands and lines of one full grid, and then empties cells in a random order
/// for as long as they can be deduced.
pub fn sudoku(side: usize, least_givens: usize, random: &mut Random) -> Grid {
    let block = side.isqrt();
    let [rows, columns] = [0; 2].map(|_| {
        let mut lines = Vec::new();
        for band in sample(block, block, random) {
            lines.extend(sample(block, block, random).into_iter().map(|line| band * block + line));
        }
        lines
    });
    let digits = sample(side, side, random);
    let digit = |cell: usize| {
        let (row, column) = (rows[cell / side], columns[cell % side]);
        digits[(row % block * block + row / block + column) % side] as u8 + 1
    };
    let mut grid = Grid::new(true, (0..side * side).map(digit).collect());
    let (units, mut givens) = (grid.units(), side * side);
    for cell in sample(givens, givens, random) {
        let digit = std::mem::take(&mut grid.cells[cell]);
        if givens > least_givens && is_deducible(grid.clone(), &units) {
            givens -= 1;
        } else {
            grid.cells[cell] = digit;
        }
    }
    grid
}
