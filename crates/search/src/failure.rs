//! Why a probe failed, as an event tells it.

use satscope_core::formula::{ClauseId, Lit};
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ProbeLink {
    pub literal: Lit,
    pub clause: ClauseId,
}

/// How propagation refutes some literals.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ProbeFailure {
    /// The implied literals that the conflict rests on, in order, each with its reason.
    pub chain: Vec<ProbeLink>,
    /// How many more come before those of a long chain.
    pub omitted: usize,
    /// The clause that became false.
    pub conflict: ClauseId,
}
