//! The counters behind the three backtracking heuristics, and where each would take the search.

use super::Backtracking;
use crate::kernel::{ClauseRef, Kernel};
use crate::policy::textbook::DECISIONS_A_HALVING;
use satscope_core::formula::{ClauseId, Formula, Lit};
use satscope_core::step::{Random, bytes_of};
use satscope_search::{JumpLevel, JumpPick, Jumps, Trail};

const MAX_LEVELS: usize = 7;
const MAX_LITERALS_A_LEVEL: usize = 3;

/// Counts that are halved when they are next read, so that halving them all costs nothing.
/// Each has the halvings that it has had beside it. Plain words start as untouched zero pages, so
/// variables that never occur cost nothing.
#[derive(Clone, Debug)]
struct Counters(Vec<[u64; 2]>);

impl Counters {
    fn new(length: usize) -> Self {
        Self(vec![[0; 2]; length])
    }

    fn at(&self, place: usize, halvings: u64) -> u64 {
        let [count, halved] = self.0[place];
        count >> (halvings - halved).min(63)
    }

    fn bump(&mut self, place: usize, halvings: u64) {
        self.0[place] = [self.at(place, halvings) + 1, halvings];
    }
}

#[derive(Clone, Debug)]
pub struct Metrics {
    /// By literal: the input's and the learned clauses that hold it.
    vsids: Counters,
    /// By variable: the clauses that hold it and took part in a conflict.
    berkmin: Counters,
    halvings: u64,
    random: Random,
    pub jumps: Option<Jumps>,
}

impl Metrics {
    pub fn new(formula: &Formula, seed: u64) -> Self {
        let berkmin = Counters::new(formula.used_variables());
        let mut vsids = Counters::new(2 * formula.used_variables());
        formula.literals().iter().for_each(|lit| vsids.bump(lit.index(), 0));
        Self { vsids, berkmin, halvings: 0, random: Random::new(seed), jumps: None }
    }

    /// Counts the clauses that took part in a conflict and the one that was `learned` from it.
    #[inline(never)]
    pub fn count_conflict(&mut self, kernel: &Kernel, learned: ClauseRef, taken: Backtracking) {
        let arena = kernel.arena();
        self.halvings = kernel.counts().decisions / DECISIONS_A_HALVING;
        for lit in kernel.analysed_clauses().flat_map(|clause| arena.literals(clause)) {
            self.berkmin.bump(lit.var().index(), self.halvings);
        }
        self.learn(arena.id(learned), arena.literals(learned), kernel.trail(), taken);
    }

    /// `literals` are those of the learned clause, highest level first.
    fn learn(&mut self, clause: ClauseId, literals: &[Lit], trail: &Trail, taken: Backtracking) {
        literals.iter().for_each(|lit| self.vsids.bump(lit.index(), self.halvings));
        let placed: Vec<_> = literals.iter().map(|&lit| (lit, trail.level_of(lit.var()))).collect();
        let picks = self.pick(&placed);
        let (from, jump) = (trail.level(), placed.get(1).map_or(0, |&(_, level)| level));
        let mut shown = Vec::new();
        let stops = picks.iter().map(|pick| pick.level).chain([from, jump, jump + 1]);
        for level in stops.chain(placed.iter().map(|&(_, level)| level)).chain((1..from).rev()) {
            match shown.binary_search(&level) {
                _ if shown.len() == MAX_LEVELS => break,
                Err(place) if level > 0 => shown.insert(place, level),
                _ => {}
            }
        }
        let read = |level| {
            let all = || placed.iter().filter(|placed| placed.1 == level).map(|&(lit, _)| lit);
            let is_picked = |lit: &Lit| picks.iter().any(|pick| pick.literal == *lit);
            let first = all().filter(is_picked).chain(all().filter(|lit| !is_picked(lit)));
            let literals = first.take(MAX_LITERALS_A_LEVEL).collect();
            JumpLevel { level, decision: trail.at_level(level)[0], literals, count: all().count() }
        };
        let levels = shown.into_iter().map(read).collect();
        self.jumps = Some(Jumps { clause, from, jump, levels, picks, taken: taken.name() });
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.vsids.0) + bytes_of(&self.berkmin.0)
    }

    /// `clause` has each literal with its level, highest first. Ties are broken at random.
    fn pick(&mut self, clause: &[(Lit, u32)]) -> [JumpPick; 3] {
        Backtracking::HEURISTICS.map(|heuristic| {
            let levels = clause.chunk_by(|a, b| heuristic == Backtracking::Plain && a.1 == b.1);
            let scored = levels.map(|group| {
                let (literal, level) = group[0];
                let score = match heuristic {
                    Backtracking::Vsids => self.vsids.at(literal.index(), self.halvings),
                    Backtracking::Berkmin => self.berkmin.at(literal.var().index(), self.halvings),
                    _ => group.len() as u64,
                };
                JumpPick { rule: heuristic.name(), literal, level, score }
            });
            let top = scored.clone().map(|pick| pick.score).max();
            let mut ties = scored.filter(|pick| Some(pick.score) == top);
            ties.nth(self.random.below(ties.clone().count())).expect("a literal")
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The clause of the paper's three examples.
    const CLAUSE: [(i64, u32); 5] = [(1, 10), (-5, 8), (3, 7), (-9, 7), (12, 2)];

    /// The levels that the heuristics pick, with the counters of x1, x5, x3, x9 and x12.
    fn picks(vsids: [u64; 5], berkmin: [u64; 5]) -> [(u32, u64); 3] {
        let clause = CLAUSE.map(|(number, level)| (Lit::from_dimacs(number).unwrap(), level));
        let mut metrics = Metrics::new(&[clause.map(|(lit, _)| lit)].into_iter().collect(), 0);
        for (place, (lit, _)) in clause.into_iter().enumerate() {
            metrics.vsids.0[lit.index()][0] = vsids[place];
            metrics.berkmin.0[lit.var().index()][0] = berkmin[place];
        }
        metrics.pick(&clause).map(|pick| (pick.level, pick.score))
    }

    #[test]
    fn the_papers_examples_go_to_levels_7_8_and_2() {
        let [plain, vsids, berkmin] = picks([45, 94, 5, 32, 41], [31, 2, 38, 15, 53]);
        assert_eq!(plain, (7, 2), "Example 1");
        assert_eq!(vsids, (8, 94), "Example 2");
        assert_eq!(berkmin, (2, 53), "Example 3");
    }
}
