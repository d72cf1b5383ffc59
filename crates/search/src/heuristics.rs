//! What a snapshot shows of CDCL's choices: which variable to decide, and which clauses to delete.

use satscope_core::formula::{ClauseId, Var};
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ActivityBar {
    pub variable: Var,
    /// On the scale where taking part in a conflict adds 1.
    pub score: f64,
    /// Whether the present conflict's analysis has met it.
    pub met: bool,
    /// Its score before that conflict, once the scores have been updated for it.
    pub before: Option<f64>,
    pub value: Option<bool>,
    /// The value that a decision would give it again.
    pub phase: Option<bool>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Activity {
    /// What each score is multiplied by after a conflict.
    pub decay: f64,
    /// In the order of the variables. Of many, the most active, and the one decided last.
    pub bars: Vec<ActivityBar>,
}

/// Why a deletion treated a learned clause as it did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum DeletionFate {
    /// It stays for good, since its LBD is at most 2.
    Glue,
    /// It stays, since it is the reason of a value on the trail.
    Reason,
    BetterHalf,
    Deleted,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct DeletionRow {
    pub clause: ClauseId,
    pub lbd: u32,
    pub length: usize,
    /// Whether it took part in a conflict since the deletion before.
    pub used: bool,
    pub fate: DeletionFate,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Deletion {
    /// The conflicts that came before it.
    pub conflicts: u64,
    /// How many clauses had each fate, in the order of [`DeletionFate`].
    pub counts: [usize; 4],
    /// From the best clause to the worst. Of many, an even sample.
    pub rows: Vec<DeletionRow>,
}
