//! What a solver tells a profiler: which phase it is in, and where in the formula it works.

use super::Stats;
use crate::formula::{Lit, Var};
use serde::Serialize;

/// What a solver is spending its time on. Most solvers are in `Search` throughout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum RunPhase {
    /// Building its tables from the clauses.
    Setup,
    #[default]
    Search,
    Focused,
    Stable,
    Reduce,
    Rephase,
    Clean,
    Substitute,
    Probe,
    Vivify,
    Eliminate,
    Exchange,
    Congruence,
    Lucky,
    Counting,
    Parity,
    Sweep,
    Symmetry,
}

/// What has become of a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum VarStatus {
    Open,
    /// It has a value at level 0.
    Fixed,
    /// It was eliminated, or replaced by an equivalent literal.
    Removed,
    Unused,
}

/// What simplification has left of a formula. Learned clauses do not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Remaining {
    pub variables: usize,
    pub clauses: usize,
}

/// Why a variable gets heat. A conflict heats each variable of its false clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeatKind {
    Conflict,
    Decision,
    Flip,
}

/// Counts of steps, and sums over them from which means can be taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Totals {
    pub conflicts: u64,
    /// The decision levels and the sizes of the trail at those conflicts.
    pub levels: u64,
    pub trails: u64,
    pub learned: u64,
    pub lbds: u64,
    pub flips: u64,
}

impl Totals {
    pub fn add(&mut self, other: Self) {
        self.conflicts += other.conflicts;
        self.levels += other.levels;
        self.trails += other.trails;
        self.learned += other.learned;
        self.lbds += other.lbds;
        self.flips += other.flips;
    }
}

/// All that a solver has told since its reader last emptied it.
#[derive(Clone, Debug, Default)]
pub struct ProfileLog {
    pub heat: Vec<(Var, HeatKind)>,
    pub totals: Totals,
    /// What the simplifications did, such as `eliminated`.
    pub achieved: Stats,
    /// In a portfolio, whose turn it is.
    pub member: Option<&'static str>,
    pub phase: RunPhase,
    /// Whether the solver pauses at each change of member or phase, so that its host can time them.
    pub(super) is_timed: bool,
}

impl ProfileLog {
    pub fn conflict(&mut self, clause: &[Lit], level: u32, trail: usize) {
        self.heat.extend(clause.iter().map(|lit| (lit.var(), HeatKind::Conflict)));
        self.totals.conflicts += 1;
        self.totals.levels += u64::from(level);
        self.totals.trails += trail as u64;
    }

    #[inline]
    pub fn learned(&mut self, lbd: u32) {
        self.totals.learned += 1;
        self.totals.lbds += u64::from(lbd);
    }

    #[inline]
    pub fn decision(&mut self, var: Var) {
        self.heat.push((var, HeatKind::Decision));
    }

    #[inline]
    pub fn flip(&mut self, var: Var) {
        self.heat.push((var, HeatKind::Flip));
        self.totals.flips += 1;
    }

    pub fn achieve(&mut self, what: &'static str, count: usize) {
        if count > 0 {
            self.achieved.add_count(what, count as u64);
        }
    }

    /// Adds what another log has, and keeps its own phase.
    pub fn append(&mut self, other: &Self) {
        self.heat.extend_from_slice(&other.heat);
        self.totals.add(other.totals);
        self.achieved.add(&other.achieved);
    }

    /// Empties it, and keeps its phase.
    pub fn clear(&mut self) {
        self.heat.clear();
        self.achieved.0.clear();
        self.totals = Totals::default();
    }
}
