//! What a snapshot shows of the clauses' hardness and of the core.

use super::acs::{Acs, AcsPhase, CoreChange};
use super::hardness::{Tally, bring_forward};
use super::{ClauseRule, ClauseTree};
use satscope_core::formula::ClauseId;
use satscope_core::step::{ClauseRow, ClauseStatus, Curve};
use serde::Serialize;

const MAX_RANKED: usize = 24;
/// Past this, a tile stands for several clauses.
const MAX_TILES: usize = 1000;
/// Past this, no picture has room for the literals.
const MAX_SPELLED: usize = 40;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct RankedClause {
    pub row: ClauseRow,
    pub visits: u64,
    pub failures: u64,
    pub hardness: f64,
    /// Its free literals, unless it has a true one.
    pub free: Option<u32>,
}

/// A clause, or several of which this is the hardest.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ClauseTile {
    pub clause: ClauseId,
    pub hardness: f64,
    pub status: ClauseStatus,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct CoreState {
    pub phase: AcsPhase,
    pub size: usize,
    /// Taken in the first phase, or on this core.
    pub branches: u64,
    /// The most that may be taken: d, then b, and `null` once the search is intensified.
    pub budget: Option<u64>,
    /// c.
    pub percent: f64,
    pub clauses_a_tile: usize,
    /// In the order in which they joined.
    pub inside: Vec<ClauseTile>,
    pub outside: Vec<ClauseTile>,
    /// Every clause of a small formula, and none of a large one.
    pub rows: Vec<ClauseRow>,
    /// The size by step.
    pub sizes: Curve,
    /// The latest ones.
    pub changes: Vec<CoreChange>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ClauseTreeState {
    pub level: u32,
    /// The clauses that the tree sees.
    pub clauses: usize,
    /// What `ranking` goes by.
    pub rule: ClauseRule,
    /// The first of those clauses.
    pub ranking: Vec<RankedClause>,
    pub core: Option<CoreState>,
}

impl ClauseTreeState {
    pub fn read(solver: &ClauseTree) -> Self {
        let (walk, rule) = (&solver.walk, solver.config.rule);
        let mut free = vec![None; solver.formula.len()];
        walk.open_clauses().for_each(|(clause, left)| free[clause.index()] = Some(left));
        let mut ranked = walk.members().to_vec();
        let length = |clause: ClauseId| (free[clause.index()].unwrap_or(u32::MAX), clause);
        let hardness = |clause| match rule {
            ClauseRule::Shortest | ClauseRule::User => 0.0,
            ClauseRule::Hardest => solver.hardness.of(clause),
        };
        bring_forward(&mut ranked, MAX_RANKED, &|a, b| {
            hardness(b).total_cmp(&hardness(a)).then_with(|| length(a).cmp(&length(b)))
        });
        let rank = |&clause: &ClauseId| {
            let Tally { visits, failures } = solver.hardness.tally(clause);
            let (hardness, free) = (solver.hardness.of(clause), free[clause.index()]);
            RankedClause { row: solver.row(clause), visits, failures, hardness, free }
        };
        Self {
            level: walk.level(),
            clauses: walk.members().len(),
            rule,
            ranking: ranked.iter().take(MAX_RANKED).map(rank).collect(),
            core: solver.acs.as_ref().map(|acs| solver.core_state(acs)),
        }
    }
}

impl ClauseTree {
    fn row(&self, clause: ClauseId) -> ClauseRow {
        ClauseRow::new(clause, self.formula.clause(clause), |lit| self.walk.value(lit))
    }

    fn core_state(&self, acs: &Acs) -> CoreState {
        let total = self.formula.len();
        let core = if acs.has_core() { self.walk.members() } else { &[] };
        let inside = self.marks(core);
        let outside: Vec<_> = self.formula.ids().filter(|id| !inside[id.index()]).collect();
        let clauses_a_tile = total.div_ceil(MAX_TILES).max(1);
        let tile = |clauses: &[ClauseId]| {
            let harder = |a, b| if self.hardness.of(b) > self.hardness.of(a) { b } else { a };
            let clause = clauses.iter().copied().fold(clauses[0], harder);
            ClauseTile {
                clause,
                hardness: self.hardness.of(clause),
                status: self.row(clause).status,
            }
        };
        let spelled = self.formula.ids().take(if total <= MAX_SPELLED { total } else { 0 });
        CoreState {
            phase: acs.phase,
            size: core.len(),
            branches: acs.branches,
            budget: acs.budget(),
            percent: acs.config.percent,
            clauses_a_tile,
            inside: core.chunks(clauses_a_tile).map(tile).collect(),
            outside: outside.chunks(clauses_a_tile).map(tile).collect(),
            rows: spelled.map(|clause| self.row(clause)).collect(),
            sizes: acs.sizes.clone(),
            changes: acs.changes.iter().copied().collect(),
        }
    }
}
