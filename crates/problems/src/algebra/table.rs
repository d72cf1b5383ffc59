use satscope_core::formula::{Lit, Var};
use serde::{Serialize, Serializer};
use std::{fmt, sync::Arc};

/// The variable that says `row ∘ column = value`. These come first in every encoding.
pub fn cell(order: usize, [row, column, value]: [usize; 3]) -> Var {
    Var::from_index((row * order + column) * order + value)
}

/// A Latin square of the elements 0 to `order - 1`. In JSON, a list of rows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "typescript", tsify(type = "number[][]"))]
pub struct Table {
    order: usize,
    cells: Arc<[u8]>,
}

impl Table {
    /// From the cells, row by row. `None` unless each row and column has each element once.
    pub fn new(order: usize, cells: &[u8]) -> Option<Self> {
        let table = (cells.len() == order * order).then(|| Self { order, cells: cells.into() })?;
        let has = |line, value| {
            (0..order).any(|other| table.product(line, other) == value)
                && (0..order).any(|other| table.product(other, line) == value)
        };
        (0..order * order).all(|at| has(at / order, at % order)).then_some(table)
    }

    /// The table that the values of an encoding's variables spell.
    pub(super) fn decode(order: usize, is_true: &dyn Fn(Lit) -> bool) -> Option<Self> {
        let mut cells = Vec::new();
        for at in 0..order * order {
            let holds =
                |&value: &usize| is_true(cell(order, [at / order, at % order, value]).lit(true));
            let mut values = (0..order).filter(holds);
            cells.push(values.next().filter(|_| values.next().is_none())? as u8);
        }
        Self::new(order, &cells)
    }

    pub fn order(&self) -> usize {
        self.order
    }

    pub fn product(&self, row: usize, column: usize) -> usize {
        self.cells[row * self.order + column].into()
    }

    /// Each row, column and value.
    pub fn triples(&self) -> impl Iterator<Item = [usize; 3]> {
        let cells = self.cells.iter().enumerate();
        cells.map(|(at, &value)| [at / self.order, at % self.order, value.into()])
    }

    pub fn rows(&self) -> impl Iterator<Item = &[u8]> {
        self.cells.chunks(self.order)
    }

    pub fn has_unit_zero(&self) -> bool {
        (0..self.order).all(|x| self.product(0, x) == x && self.product(x, 0) == x)
    }
}

/// As a question has it: `0 1 / 1 0`.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.triples().try_for_each(|triple| match triple {
            [0, 0, value] => write!(f, "{value}"),
            [_, 0, value] => write!(f, " / {value}"),
            [_, _, value] => write!(f, " {value}"),
        })
    }
}

impl Serialize for Table {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.rows())
    }
}
