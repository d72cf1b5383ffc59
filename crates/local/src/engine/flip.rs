//! The hot loop, compiled once for each thing that may be kept.

use super::{Engine, Keep};
use satscope_core::formula::Var;

impl Engine {
    /// Flips `var`, and returns how many clauses and literals that touched.
    pub fn flip(&mut self, var: Var) -> usize {
        match self.keep {
            Keep::Breaks => self.flip_keeping::<false, false>(var),
            Keep::Ranking => self.flip_keeping::<true, false>(var),
            Keep::Candidates => self.flip_keeping::<false, true>(var),
        }
    }

    #[inline(never)]
    fn flip_keeping<const RANKING: bool, const CANDIDATES: bool>(&mut self, var: Var) -> usize {
        let lost = self.literal(var);
        self.values[var.index()] ^= true;
        if CANDIDATES {
            self.false_extra -= self.scores[var.index()].extra;
        }
        let Self { graph, falsified, candidates, ranking, .. } = self;
        let (supports, scores) = (&mut self.supports[..], &mut self.scores[..]);
        let extras = &self.extras[..];
        let (gained, lost, own) = (graph.with(!lost), graph.with(lost), var.index() as u32);
        let mut touched = gained.len() + lost.len();

        // One clause more or less is made or broken by a flip of `var`.
        let mut count = |var: Var, makes: i32, breaks: i32, clause: usize| {
            let score = &mut scores[var.index()];
            score.makes = score.makes.wrapping_add_signed(makes);
            score.breaks = score.breaks.wrapping_add_signed(breaks);
            if CANDIDATES {
                score.extra += i64::from(makes - breaks) * extras[clause];
                match (makes, score.makes) {
                    (1, 1) => candidates.insert(var),
                    (-1, 0) => candidates.remove(var),
                    _ => {}
                }
            } else if RANKING && makes > breaks {
                ranking.rose(var, score.gain());
            } else if RANKING {
                ranking.fell(var, score.gain());
            }
        };

        for &id in gained {
            let support = &mut supports[id.index()];
            if support.count == 1 {
                count(Var::from_index(support.xor as usize), 0, -1, id.index());
            } else if support.count == 0 {
                falsified.remove(id);
                if RANKING || CANDIDATES {
                    touched += graph.clause(id).len();
                    graph.clause(id).iter().for_each(|lit| count(lit.var(), -1, 0, id.index()));
                }
                count(var, 0, 1, id.index());
            }
            support.count += 1;
            support.xor ^= own;
        }
        for &id in lost {
            let support = &mut supports[id.index()];
            support.count -= 1;
            support.xor ^= own;
            if support.count == 1 {
                count(Var::from_index(support.xor as usize), 0, 1, id.index());
            } else if support.count == 0 {
                falsified.insert(id);
                count(var, 0, -1, id.index());
                if RANKING || CANDIDATES {
                    touched += graph.clause(id).len();
                    graph.clause(id).iter().for_each(|lit| count(lit.var(), 1, 0, id.index()));
                }
            }
        }
        touched
    }
}
