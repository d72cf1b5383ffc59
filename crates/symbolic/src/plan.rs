//! What an order settles: ranks, levels, clusters, and when BM can quantify each variable.

use super::Config;
use super::diagram::Kind;
use satscope_core::formula::{ClauseId, Formula, Lit, Var};
use satscope_order::{Heuristic, induced_width};

/// A profile has at most this many bands of levels.
pub const MAX_BANDS: usize = 128;

#[derive(Default)]
pub struct Plan {
    /// The variables that occur. Rank 1 is the first.
    pub order: Vec<Var>,
    /// `None` for the user's own order.
    heuristic: Option<Heuristic>,
    pub width: usize,
    lowest_at_root: bool,
    literal_levels: bool,
    ranks: Vec<u32>,
    /// By rank: the clauses whose highest rank that is. Empty clauses are at 0.
    clusters: Vec<Vec<ClauseId>>,
    /// By rank: the variables that are in that cluster and in no later one.
    finished: Vec<Vec<Var>>,
}

impl Plan {
    pub fn new(
        formula: &Formula,
        order: Vec<Var>,
        heuristic: Option<Heuristic>,
        config: &Config,
    ) -> Self {
        let mut ranks = vec![0; formula.used_variables()];
        order.iter().zip(1..).for_each(|(var, rank)| ranks[var.index()] = rank);
        let mut clusters = vec![Vec::new(); order.len() + 1];
        let mut last = vec![0; order.len() + 1];
        for id in formula.ids() {
            let of_clause = || formula.clause(id).iter().map(|l| ranks[l.var().index()] as usize);
            let top = of_clause().max().unwrap_or(0);
            clusters[top].push(id);
            of_clause().for_each(|rank| last[rank] = last[rank].max(top));
        }
        let mut finished = vec![Vec::new(); order.len() + 1];
        order.iter().zip(&last[1..]).for_each(|(&var, &top)| finished[top].push(var));
        Self {
            width: induced_width(formula, &order),
            lowest_at_root: config.lowest_at_root,
            literal_levels: config.method.kind() == Kind::Zdd,
            order,
            heuristic,
            ranks,
            clusters,
            finished,
        }
    }

    pub fn rule(&self) -> &'static str {
        self.heuristic.map_or("own", Heuristic::name)
    }

    /// The highest rank.
    pub fn top(&self) -> usize {
        self.order.len()
    }

    pub fn variable(&self, rank: usize) -> Var {
        self.order[rank - 1]
    }

    pub fn cluster(&self, rank: usize) -> &[ClauseId] {
        &self.clusters[rank]
    }

    pub fn finished_at(&self, rank: usize) -> &[Var] {
        &self.finished[rank]
    }

    pub fn level(&self, lit: Lit) -> u32 {
        let height = self.flip(self.ranks[lit.var().index()] as usize) as u32;
        if self.literal_levels { 2 * height - u32::from(!lit.is_positive()) } else { height }
    }

    pub fn rank_at(&self, level: u32) -> usize {
        self.flip(self.height(level))
    }

    /// In a BDD, the positive one.
    pub fn literal_at(&self, level: u32) -> Lit {
        self.variable(self.rank_at(level)).lit(!self.literal_levels || level.is_multiple_of(2))
    }

    pub fn bands(&self) -> usize {
        self.top().min(MAX_BANDS)
    }

    /// From 0 at the root.
    pub fn band_at(&self, level: u32) -> usize {
        let depth = self.top() - self.height(level);
        if self.top() <= MAX_BANDS {
            return depth;
        }
        (depth as u64 * MAX_BANDS as u64 / self.top() as u64) as usize
    }

    /// The band's variable that is nearest the root.
    pub fn first_of_band(&self, band: usize) -> Var {
        let depth = (band as u64 * self.top() as u64).div_ceil(self.bands() as u64) as usize;
        self.variable(self.flip(self.top() - depth))
    }

    /// Levels counted a variable at a time.
    fn height(&self, level: u32) -> usize {
        (if self.literal_levels { level.div_ceil(2) } else { level }) as usize
    }

    /// From rank to height, or back.
    fn flip(&self, place: usize) -> usize {
        if self.lowest_at_root { self.top() + 1 - place } else { place }
    }
}

/// The listed variables that occur, and then the others as in `occurring`.
pub fn own_order(listed: &[Var], occurring: &[Var], formula: &Formula) -> Vec<Var> {
    let mut waiting = vec![false; formula.used_variables()];
    occurring.iter().for_each(|var| waiting[var.index()] = true);
    let take = |var: &Var| waiting.get_mut(var.index()).is_some_and(std::mem::take);
    listed.iter().chain(occurring).copied().filter(take).collect()
}
