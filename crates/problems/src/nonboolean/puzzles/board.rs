//! Queens and pigeons: each row takes a column, and some pairs of squares exclude each other.
//!
//! Both also exist as plain clauses with a variable for each square, which a comment names.

use super::{Puzzle, numbered};
use crate::nonboolean::picture::NbPicture;
use crate::nonboolean::{Encoded, Encoding, NbLit, Problem, Scheme};
use satscope_core::formula::{Formula, Lit, NoSolution, Origin, Var};
use satscope_core::sort;
use serde_json::Value;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Board {
    /// With the side of the board.
    Queens(usize),
    /// With the number of holes, for one more pigeon.
    Pigeonhole(usize),
}

impl Board {
    pub const MAX_SIZE: usize = 64;

    /// `None` for another kind, or a size that is not from 1 to [`Self::MAX_SIZE`].
    pub fn named(kind: &str, size: usize) -> Option<Self> {
        let board =
            [Self::Queens(size), Self::Pigeonhole(size)].into_iter().find(|it| it.kind() == kind);
        board.filter(|_| (1..=Self::MAX_SIZE).contains(&size))
    }

    pub(super) fn kind(self) -> &'static str {
        if matches!(self, Self::Queens(_)) { "queens" } else { "pigeonhole" }
    }

    pub(super) fn size(self) -> usize {
        let (Self::Queens(size) | Self::Pigeonhole(size)) = self;
        size
    }

    pub(super) fn problem(self) -> Problem {
        let (size, queens) = (self.size(), matches!(self, Self::Queens(_)));
        let (prefix, rows) = if queens { ("q", size) } else { ("p", size + 1) };
        let mut problem = Problem::default();
        problem.declare(numbered(prefix, 1..=rows), numbered("", 1..=size));
        for (a, b) in (0..rows).flat_map(|a| (a + 1..rows).map(move |b| (a, b))) {
            for (x, y) in (0..size * size).map(|index| (index / size, index % size)) {
                if x == y || queens && x.abs_diff(y) == b - a {
                    problem.add_clause(&[!NbLit::is(a, x), !NbLit::is(b, y)]);
                }
            }
        }
        problem
    }

    /// Makes this the origin of `formula`, provided that the clauses, in any order, say all that
    /// its picture does. They may say more.
    pub fn claim(self, formula: &mut Formula) -> bool {
        let (size, puzzle) = (self.size(), Puzzle::Board(self));
        // These clauses allow a row only one queen, but a pigeon several holes.
        let keep_all = Some(matches!(self, Self::Queens(_)));
        let scheme = Scheme { keep_all, ..Encoding::UnaryUnary.into() };
        let encoded = Encoded::of_puzzle(puzzle, scheme).expect("it fits");
        let wanted = encoded.clone().into_formula();

        let key = |a: Lit, b: Lit| (a.min(b).index() as u64) << 32 | a.max(b).index() as u64;
        let (mut pairs, mut rows) = (Vec::new(), vec![false; encoded.problem.variables()]);
        for clause in formula.clauses() {
            if let [a, b] = *clause {
                pairs.push(key(a, b));
            }
            let row = clause.first().map_or(0, |lit| lit.var().index() / size);
            let has = |column| clause.contains(&Var::from_index(row * size + column).lit(true));
            if row < rows.len() && clause.len() == size && (0..size).all(has) {
                rows[row] = true;
            }
        }
        sort::ascending(&mut pairs);
        let is_said = |clause: &[Lit]| match *clause {
            [a, b] if !a.is_positive() => pairs.binary_search(&key(a, b)).is_ok(),
            _ => rows[clause[0].var().index() / size],
        };
        let holds = wanted.clauses().all(is_said);
        if holds {
            formula.set_origin(Arc::new(Claimed { board: self, encoded }));
        }
        holds
    }
}

/// The board of a formula that came as clauses, whose variables are those of the unary encoding.
#[derive(Debug)]
struct Claimed {
    board: Board,
    encoded: Encoded,
}

impl Origin for Claimed {
    fn kind(&self) -> &'static str {
        match self.board {
            Board::Queens(_) => "boolean-queens",
            Board::Pigeonhole(_) => "boolean-pigeonhole",
        }
    }

    fn comment(&self) -> Option<String> {
        Some(format!("puzzle {} {}", self.board.kind(), self.board.size()))
    }

    fn picture(&self, value: &dyn Fn(Lit) -> Option<bool>) -> Option<Value> {
        serde_json::to_value(NbPicture::without_ties(&self.encoded, value)).ok()
    }

    fn decode(&self, model: &[Lit]) -> Result<Option<Value>, NoSolution> {
        self.encoded.decode(model)
    }
}
