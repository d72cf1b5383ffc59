//! What makes a formula a MaxSAT problem.

use super::{ClauseId, Origin};
use serde::{Serialize, Serializer};

/// The weight of a clause that has to hold.
pub const HARD: u64 = u64::MAX;
/// The greatest weight of a soft clause.
pub const MAX_WEIGHT: u64 = 1 << 63;
/// The greatest sum of the soft clauses' weights, as in the MaxSAT Evaluation.
pub const MAX_COST: u64 = u64::MAX - 1;

/// What it costs to leave each clause false. As an origin, it is that of a WCNF file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Weights(Vec<u64>);

impl Weights {
    /// One for each clause, or [`HARD`]. The others must not add up to more than [`MAX_COST`].
    pub fn new(weights: Vec<u64>) -> Self {
        let mut soft = weights.iter().filter(|&&weight| weight != HARD);
        let sum = soft.try_fold(0u64, |sum, &weight| sum.checked_add(weight));
        assert!(sum.is_some_and(|sum| sum <= MAX_COST), "the weights overflow");
        Self(weights)
    }

    /// `None` for a hard clause. So is one that was added later, such as an assumption.
    #[inline]
    pub fn of(&self, id: ClauseId) -> Option<u64> {
        self.0.get(id.index()).copied().filter(|&weight| weight != HARD)
    }

    /// The soft clauses, in order.
    pub fn soft(&self) -> impl Iterator<Item = (ClauseId, u64)> {
        (0..self.0.len()).map(ClauseId::from_index).filter_map(|id| Some((id, self.of(id)?)))
    }
}

impl Origin for Weights {
    fn kind(&self) -> &'static str {
        "weighted"
    }

    fn algorithms(&self) -> Option<&'static [&'static str]> {
        Some(&["maxsat", "oll", "maxsat-weighting"])
    }

    fn weights(&self) -> Option<&Weights> {
        Some(self)
    }
}

/// A weight or a sum of weights. In JSON it is a number up to 2⁵³ − 1, and past that its digits as
/// a string, since JavaScript would round the number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "typescript", tsify(type = "number | string"))]
pub struct Cost(pub u64);

impl Serialize for Cost {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            exact @ ..0x20_0000_0000_0000 => serializer.serialize_u64(exact),
            large => serializer.serialize_str(&large.to_string()),
        }
    }
}
