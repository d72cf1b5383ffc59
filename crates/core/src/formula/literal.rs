use serde::{Serialize, Serializer};
use std::{fmt, ops::Not};

/// The highest variable number that a formula may use.
pub const MAX_VARIABLES: u32 = 20_000_000;

/// A variable. In JSON, its number from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Var(u32);

impl Var {
    #[inline]
    pub const fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The number that DIMACS gives this variable.
    #[inline]
    pub const fn number(self) -> u32 {
        self.0 + 1
    }

    /// The literal that holds when this variable has `value`.
    #[inline]
    pub const fn lit(self, value: bool) -> Lit {
        Lit(self.0 << 1 | !value as u32)
    }

    /// The first `count` variables.
    #[inline]
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Var> + ExactSizeIterator {
        (0..count).map(Self::from_index)
    }
}

/// A variable or its negation. In JSON, a signed number as in DIMACS.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[repr(transparent)]
pub struct Lit(u32);

impl Lit {
    /// `None` for 0 and for a variable past [`MAX_VARIABLES`].
    #[inline]
    pub const fn from_dimacs(number: i64) -> Option<Self> {
        let variable = number.unsigned_abs();
        if variable == 0 || variable > MAX_VARIABLES as u64 {
            return None;
        }
        Some(Var(variable as u32 - 1).lit(number > 0))
    }

    #[inline]
    pub const fn to_dimacs(self) -> i32 {
        let number = self.var().number() as i32;
        if self.is_positive() { number } else { -number }
    }

    #[inline]
    pub const fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    /// The place of this literal in a table with two entries a variable.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub const fn var(self) -> Var {
        Var(self.0 >> 1)
    }

    #[inline]
    pub const fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }
}

impl Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl fmt::Display for Var {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.number().fmt(f)
    }
}

impl fmt::Display for Lit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.to_dimacs().fmt(f)
    }
}

impl fmt::Debug for Lit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Serialize for Var {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(self.number())
    }
}

impl Serialize for Lit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_i32(self.to_dimacs())
    }
}
