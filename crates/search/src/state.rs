//! What a snapshot shows of a tree search at present.

use super::{Activity, Deletion, Derivation, ImplicationGraph, Jumps, Trail, UipCut};
use satscope_core::formula::{ClauseId, Lit, Var};
use serde::Serialize;

const MAX_LEVELS: u32 = 64;
const MAX_ENTRIES_A_LEVEL: usize = 64;
const MAX_RESOLVED: usize = 1000;

/// Why a literal is on the trail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Cause {
    Decision,
    /// The second value of a decision whose first failed.
    Flipped,
    Pure,
    /// Probing has refuted its negation.
    Backbone,
    Implied,
}

/// How a solver accounts for its trail.
pub trait Explain {
    fn trail(&self) -> &Trail;

    /// Why `var` has its value.
    fn cause(&self, var: Var) -> Cause;

    /// The clause that implied `var`, if one did.
    fn reason(&self, var: Var) -> Option<(ClauseId, &[Lit])>;

    /// The false clause that the solver is dealing with.
    fn conflict(&self) -> Option<(ClauseId, &[Lit])>;
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct TrailEntry {
    pub literal: Lit,
    pub cause: Cause,
    pub reason: Option<ClauseId>,
}

impl TrailEntry {
    pub fn read(solver: &impl Explain, literal: Lit) -> Self {
        let reason = solver.reason(literal.var()).map(|(id, _)| id);
        Self { literal, cause: solver.cause(literal.var()), reason }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct TrailLevel {
    pub level: u32,
    pub entries: Vec<TrailEntry>,
    /// How many entries of a long level are left out, after its first.
    pub omitted: usize,
}

/// Conflict analysis under way.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Analysis {
    /// The clause so far. Its literals are all false, and their nodes border the cut.
    pub literals: Vec<Lit>,
    /// The variables resolved away, in order: the conflict's side of the cut. Of more than a
    /// thousand, only the latest and those that the graph shows.
    pub resolved: Vec<Var>,
    /// The true literal at the first unique implication point, once that is reached.
    pub uip: Option<Lit>,
}

impl Analysis {
    fn cut_to_size(mut self, graph: &ImplicationGraph) -> Self {
        let latest = self.resolved.split_off(self.resolved.len().saturating_sub(MAX_RESOLVED));
        self.resolved.retain(|&var| graph.nodes.iter().any(|node| node.literal.var() == var));
        self.resolved.extend(latest);
        self
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct WatchList {
    pub literal: Lit,
    pub value: Option<bool>,
    /// The first of the clauses that watch it.
    pub clauses: Vec<ClauseId>,
    pub length: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct SearchState {
    pub level: u32,
    /// The length of the whole trail.
    pub assigned: usize,
    /// The latest levels, lowest first.
    pub trail: Vec<TrailLevel>,
    pub conflict: Option<ClauseId>,
    pub graph: ImplicationGraph,
    pub analysis: Option<Analysis>,
    /// For some variables, the lists of both literals, the positive one first.
    pub watches: Vec<WatchList>,
    /// Where CDCL keeps the counters of heuristic backtracking, and has learned a clause.
    pub jumps: Option<Jumps>,
    /// The resolutions of the analysis under way.
    pub derivation: Option<Derivation>,
    /// Once that has reached the first UIP, the cut there and those at the later ones.
    pub cuts: Vec<UipCut>,
    /// Of the textbook CDCL, where it decides by VSIDS.
    pub activity: Option<Activity>,
    /// The textbook CDCL's latest deletion of learned clauses.
    pub deletion: Option<Deletion>,
}

impl SearchState {
    pub fn read(solver: &impl Explain, analysis: Option<Analysis>) -> Self {
        let level = solver.trail().level();
        let lowest = level.saturating_sub(MAX_LEVELS - 1);
        let pivot = analysis.as_ref().and_then(|analysis| analysis.resolved.last().copied());
        let graph = ImplicationGraph::read(solver, pivot);
        let at_uip = analysis.as_ref().is_some_and(|analysis| analysis.uip.is_some());
        Self {
            derivation: analysis.as_ref().and_then(|it| Derivation::of_conflict(solver, it)),
            cuts: if at_uip { UipCut::all(solver, &graph) } else { Vec::new() },
            activity: None,
            deletion: None,
            level,
            assigned: solver.trail().literals().len(),
            trail: (lowest..=level).map(|level| read_level(solver, level)).collect(),
            conflict: solver.conflict().map(|(id, _)| id),
            analysis: analysis.map(|analysis| analysis.cut_to_size(&graph)),
            graph,
            watches: Vec::new(),
            jumps: None,
        }
    }
}

fn read_level(solver: &impl Explain, level: u32) -> TrailLevel {
    let literals = solver.trail().at_level(level);
    let omitted = literals.len().saturating_sub(MAX_ENTRIES_A_LEVEL);
    let shown = literals.iter().take(1).chain(literals.iter().skip(1 + omitted));
    let entries = shown.map(|&lit| TrailEntry::read(solver, lit)).collect();
    TrailLevel { level, entries, omitted }
}
