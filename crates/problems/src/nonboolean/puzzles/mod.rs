//! Problems that have a text and a picture of their own.

mod board;
mod graph;
mod grid;
mod tournament;

pub use board::Board;
pub use graph::Graph;
pub use grid::Grid;
pub use tournament::{Formulation, Tournament};

use super::{EncodeError, Problem};
use serde::Serialize;
use std::{fmt, ops::RangeInclusive};

const MAX_DRAWN_EDGES: usize = 4_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Puzzle {
    /// A graph, and the number of colours.
    Colouring(Graph, usize),
    Grid(Grid),
    Tournament(Tournament),
    Board(Board),
}

impl Puzzle {
    pub(super) fn kind(&self) -> &'static str {
        match self {
            Self::Colouring(..) => "colouring",
            Self::Grid(grid) => grid.kind(),
            Self::Tournament(_) => "round-robin",
            Self::Board(board) => board.kind(),
        }
    }

    /// Whether one value for each variable is among its rules. The paper's problems leave out what
    /// they can, but three queens in a row would be a strange sight.
    pub(super) fn keeps_all(&self) -> bool {
        matches!(self.kind(), "sudoku" | "queens" | "pigeonhole")
    }

    pub fn problem(&self) -> Result<Problem, EncodeError> {
        match self {
            Self::Colouring(graph, colours) => graph.colouring(*colours),
            Self::Grid(grid) => Ok(grid.problem()),
            Self::Tournament(tournament) => Ok(tournament.problem()),
            Self::Board(board) => Ok(board.problem()),
        }
    }

    pub(super) fn header(&self) -> String {
        let size = match self {
            Self::Colouring(graph, _) => {
                return format!("p edge {} {}", graph.vertices(), graph.edges().len());
            }
            Self::Grid(grid) => grid.side(),
            Self::Tournament(tournament) => tournament.teams,
            Self::Board(board) => board.size(),
        };
        format!("p {} {size}", self.kind())
    }

    pub(super) fn write_body(&self, f: &mut dyn fmt::Write) -> fmt::Result {
        match self {
            Self::Colouring(graph, colours) => {
                writeln!(f, "colours {colours}")?;
                graph.edges().try_for_each(|[a, b]| writeln!(f, "e {} {}", a + 1, b + 1))
            }
            Self::Grid(grid) => write!(f, "{grid}"),
            Self::Tournament(it) => writeln!(f, "formulation {}", it.formulation.name()),
            Self::Board(_) => Ok(()),
        }
    }
}

/// How a puzzle's variables are laid out.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum NbShape {
    /// A variable for each vertex. Of very many edges, none is listed.
    Graph { edges: Vec<[usize; 2]>, total: usize },
    /// A variable for each 0 of `givens`. A Latin square has a `block` of 0.
    Grid { side: usize, block: usize, givens: Vec<u8> },
    /// Week by week and period by period, a variable for each match, or else two.
    Tournament { teams: usize, pairwise: bool },
    /// A variable for each row, whose value is a column.
    Board { queens: bool },
}

impl NbShape {
    pub(super) fn of(puzzle: &Puzzle) -> Self {
        match puzzle {
            Puzzle::Colouring(graph, _) => {
                let total = graph.edges().len();
                let edges = graph.edges().filter(|_| total <= MAX_DRAWN_EDGES).collect();
                Self::Graph { edges, total }
            }
            Puzzle::Grid(grid) => {
                Self::Grid { side: grid.side(), block: grid.block(), givens: grid.cells.clone() }
            }
            &Puzzle::Tournament(Tournament { teams, formulation }) => {
                Self::Tournament { teams, pairwise: formulation == Formulation::Pairwise }
            }
            Puzzle::Board(board) => Self::Board { queens: matches!(board, Board::Queens(_)) },
        }
    }
}

/// `prefix` before each number, for names, or with no prefix for values.
pub fn numbered(prefix: &str, numbers: RangeInclusive<usize>) -> Vec<String> {
    numbers.map(|number| format!("{prefix}{number}")).collect()
}
