//! Where an encoding's helper variables and clauses go.

use crate::{MAX_LITERALS, Result};
use satscope_core::formula::{Lit, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the encoding would have more than the limit of {} million literals", MAX_LITERALS / 1_000_000)]
pub struct TooLarge;

/// Which halves of a definition are written down (Plaisted and Greenbaum, 1986).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Directions {
    /// If what a helper stands for holds, the helper is true.
    pub up: bool,
    /// If the helper is true, what it stands for holds.
    pub down: bool,
}

impl Directions {
    pub const BOTH: Self = Self { up: true, down: true };
    pub const UP: Self = Self { up: true, down: false };
    pub const DOWN: Self = Self { up: false, down: true };

    /// What a helper needs, where its negation needs these.
    pub fn negated(self) -> Self {
        Self { up: self.down, down: self.up }
    }
}

/// What a helper variable stands for: at least `count` of the inputs from `first` to `last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Meaning {
    pub count: usize,
    pub first: usize,
    pub last: usize,
    /// In a network, it counts only these two literals, which are on the wires `first` and `last`.
    pub compared: Option<[Lit; 2]>,
}

pub trait ClauseSink {
    /// The positive literal of a new variable.
    fn helper(&mut self, meaning: Meaning) -> Result<Lit>;

    fn clause(&mut self, clause: &[Lit]) -> Result;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub helpers: u64,
    pub clauses: u64,
    pub literals: u64,
}

/// Counts, and gives up past a limit on literals.
pub(crate) struct Measure {
    pub size: Size,
    limit: u64,
}

impl Measure {
    pub fn up_to(limit: u64) -> Self {
        Self { size: Size::default(), limit }
    }
}

impl ClauseSink for Measure {
    fn helper(&mut self, _: Meaning) -> Result<Lit> {
        self.size.helpers += 1;
        Ok(Var::from_index(0).lit(true))
    }

    fn clause(&mut self, clause: &[Lit]) -> Result {
        self.size.clauses += 1;
        self.size.literals += clause.len() as u64;
        if self.size.literals > self.limit { Err(TooLarge) } else { Ok(()) }
    }
}
