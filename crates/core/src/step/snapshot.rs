use crate::formula::{ClauseId, Cost, Formula, Lit};
use serde::{Deserialize, Serialize, Serializer};
use std::ops::Range;

/// All that the views know about one step.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Snapshot<E, S, H> {
    pub step: u64,
    /// What led here. Nothing at the start, or where a full-speed run was paused.
    pub event: Option<E>,
    pub stats: Stats,
    pub clauses: ClausePage,
    pub state: S,
    pub history: H,
}

/// Counters by name, in the order in which they are shown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(
    feature = "typescript",
    tsify(type = "{ steps: number } & Partial<Record<string, number>>")
)]
pub struct Stats(pub Vec<(&'static str, u64)>);

impl Stats {
    pub fn get(&self, name: &str) -> Option<u64> {
        self.0.iter().find(|(key, _)| *key == name).map(|&(_, count)| count)
    }

    /// Adds the counts of `other` to those of the same name.
    pub fn add(&mut self, other: &Stats) {
        other.0.iter().for_each(|&(name, count)| self.add_count(name, count));
    }

    pub fn add_count(&mut self, name: &'static str, count: u64) {
        match self.0.iter_mut().find(|(key, _)| *key == name) {
            Some((_, total)) => *total += count,
            None => self.0.push((name, count)),
        }
    }
}

impl Serialize for Stats {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().copied())
    }
}

/// Which part of a long clause list a snapshot holds.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
pub struct Focus {
    /// The first row, from 0.
    pub first: usize,
    pub rows: usize,
    /// Whether to move on from `first` where the last event's clause would be missed.
    pub follow: bool,
}

impl Default for Focus {
    fn default() -> Self {
        Self { first: 0, rows: 200, follow: true }
    }
}

impl Focus {
    /// The rows to show out of `total`, where `current` is the row of the last event's clause.
    pub fn range(self, total: usize, current: Option<usize>) -> Range<usize> {
        let rows = self.rows.min(total);
        let asked = self.first.min(total - rows);
        let missed = current.filter(|row| self.follow && !(asked..asked + rows).contains(row));
        let first = missed.map_or(asked, |row| row.saturating_sub(rows / 2).min(total - rows));
        first..first + rows
    }
}

/// A window on the clause list: the input's clauses, then the solver's own.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ClausePage {
    pub total: usize,
    /// The place of `rows[0]` in the whole list, from 0.
    pub first: usize,
    /// The place of the last event's clause.
    pub current: Option<usize>,
    pub rows: Vec<ClauseRow>,
}

impl ClausePage {
    /// The page of a solver that adds no clauses.
    pub fn of_formula(
        formula: &Formula,
        focus: Focus,
        current: Option<ClauseId>,
        value: impl Fn(Lit) -> Option<bool>,
    ) -> Self {
        let current = current.map(ClauseId::index);
        let range = focus.range(formula.len(), current);
        let ids = range.clone().map(ClauseId::from_index);
        let weight = |id| formula.weights()?.of(id).map(Cost);
        let row =
            |id| ClauseRow { weight: weight(id), ..ClauseRow::new(id, formula.clause(id), &value) };
        let rows = ids.map(row).collect();
        Self { total: formula.len(), first: range.start, current, rows }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum ClauseStatus {
    Open,
    Satisfied,
    Unit,
    False,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ClauseRow {
    pub id: ClauseId,
    pub status: ClauseStatus,
    pub length: usize,
    /// The first hundred literals.
    pub literals: Vec<Lit>,
    /// The value of each of `literals`.
    pub values: Vec<Option<bool>>,
    pub learned: bool,
    /// The two watched literals, where the solver watches this clause.
    pub watched: Vec<Lit>,
    /// For a clause that CDCL has learned, how many levels its literals were on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lbd: Option<u32>,
    /// For a soft clause, what it costs to leave it false.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight: Option<Cost>,
}

impl ClauseRow {
    const MAX_LITERALS: usize = 100;

    pub fn new(id: ClauseId, clause: &[Lit], value: impl Fn(Lit) -> Option<bool>) -> Self {
        let mut free = clause.iter().filter(|&&lit| value(lit).is_none());
        let status = match free.next() {
            _ if clause.iter().any(|&lit| value(lit) == Some(true)) => ClauseStatus::Satisfied,
            None => ClauseStatus::False,
            Some(first) if free.all(|other| other == first) => ClauseStatus::Unit,
            Some(_) => ClauseStatus::Open,
        };
        let literals = clause[..clause.len().min(Self::MAX_LITERALS)].to_vec();
        let values = literals.iter().map(|&lit| value(lit)).collect();
        let (length, learned, watched, lbd) = (clause.len(), false, Vec::new(), None);
        Self { id, status, length, literals, values, learned, watched, lbd, weight: None }
    }
}
