//! Three tiers of learned clauses by LBD (Oh, "Between SAT and UNSAT", 2015). The first is kept for
//! good and the second for as long as it is used. Of the rest, three quarters go each time.

use super::TunedConfig;
use crate::kernel::{ClauseRef, Flag, Kernel, LevelCounter};
use satscope_search::SearchEvent;

// The usual bounds are 2 and 6, of an LBD that leaves out the asserted literal's level.
const TIER_1: u32 = 3;
pub const TIER_2: u32 = 7;

#[derive(Clone, Debug)]
pub struct Tiers {
    /// The conflict at which clauses are next deleted.
    pub reduce_at: u64,
    reductions: u64,
    levels: LevelCounter,
}

impl Tiers {
    pub fn new(config: &TunedConfig) -> Self {
        Self { reduce_at: config.interval, reductions: 0, levels: LevelCounter::default() }
    }

    /// A clause of this conflict that now spans fewer levels than it did moves up.
    #[inline]
    pub fn promote(&mut self, kernel: &mut Kernel) {
        kernel.recount_lbds(TIER_1, &mut self.levels);
    }

    /// Deletes learned clauses. This is a step only where it deletes something.
    pub fn reduce(&mut self, kernel: &mut Kernel, config: &TunedConfig) -> Option<SearchEvent> {
        self.reductions += 1;
        // The gap grows without bound, which keeps the search complete.
        let gap = config.interval as f64 * (self.reductions as f64 + 1.0).sqrt();
        self.reduce_at = kernel.counts().conflicts + gap as u64;
        let mut ranked = Vec::new();
        for place in 0..kernel.learned().len() {
            let clause = kernel.learned()[place];
            let used = kernel.replace_flag(clause, Flag::Used, false);
            let used_lately = used | kernel.replace_flag(clause, Flag::UsedBefore, used);
            let (lbd, length) = (kernel.arena().lbd(clause), kernel.arena().literals(clause).len());
            let kept = lbd <= TIER_1 || lbd <= TIER_2 && used_lately;
            if length > 2 && !(kept && config.tiers) && !kernel.is_reason(clause) {
                let badness = u64::from(lbd.min(0xffff)) << 16 | length.min(0xffff) as u64;
                ranked.push(!badness << 32 | u64::from(clause.0));
            }
        }
        ranked.sort_unstable();
        let deleted = (3 * ranked.len()).div_ceil(4);
        if deleted == 0 {
            return None;
        }
        ranked[..deleted].iter().for_each(|&key| kernel.remove(ClauseRef(key as u32)));
        kernel.collect_and_rewatch();
        Some(SearchEvent::Forget { deleted: deleted as u32, kept: kernel.learned().len() as u32 })
    }
}
