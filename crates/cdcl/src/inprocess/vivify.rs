//! Vivification (Piette, Hamadi and Saïs, "Vivifying Propositional Clausal Formulae", 2008; Luo and
//! others, "An Effective Learnt Clause Minimization Approach for CDCL SAT Solvers", 2017).
//!
//! A clause's literals are made false one by one. Where propagation then finds a conflict or makes
//! one of them true, only the literals that led there are needed. Clauses are taken in an order in
//! which neighbours start alike, so that they share that propagation.

use super::Inprocessor;
use crate::kernel::{ClauseRef, Flag, Kernel};
use crate::technique::Technique;
use satscope_core::formula::Lit;
use satscope_core::step::bytes_of;

#[derive(Clone, Debug)]
pub struct Vivification {
    /// The next one last.
    candidates: Vec<ClauseRef>,
    /// By literal: how often the candidates have it. The commonest is made false first.
    counts: Vec<u32>,
    /// The literals of one clause, as [`rank`](Self::rank) leaves them.
    keys: Vec<u64>,
}

impl Vivification {
    /// Starts a round on the learned clauses with an LBD up to `max_lbd`.
    pub fn new(kernel: &mut Kernel, max_lbd: u32) -> Self {
        let arena = kernel.arena();
        let wanted = |&clause: &ClauseRef| {
            arena.is_learned(clause)
                && arena.literals(clause).len() > 2
                && arena.lbd(clause) <= max_lbd
        };
        let clauses: Vec<ClauseRef> = arena.live().filter(wanted).collect();
        let counts = vec![0; 2 * kernel.trail().variables()];
        let mut work = Self { candidates: Vec::new(), counts, keys: Vec::new() };
        let literals = clauses.iter().flat_map(|&clause| arena.literals(clause));
        literals.for_each(|lit| work.counts[lit.index()] += 1);
        // Each key holds the four commonest literals. Clauses not tried before come first.
        let mut order: Vec<(bool, [u64; 4], ClauseRef)> = Vec::with_capacity(clauses.len());
        for &clause in &clauses {
            work.rank(arena.literals(clause));
            let start = std::array::from_fn(|_| work.keys.pop().unwrap_or(0));
            order.push((!arena.has(clause, Flag::Vivified), start, clause));
        }
        order.sort_unstable();
        work.candidates = order.into_iter().map(|(.., clause)| clause).collect();
        kernel.charge(16 * clauses.len());
        work
    }

    pub fn is_done(&self) -> bool {
        self.candidates.is_empty()
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.candidates) + bytes_of(&self.counts)
    }

    /// Puts the commonest literal last, each as the low half of a key.
    fn rank(&mut self, literals: &[Lit]) {
        self.keys.clear();
        let key = |lit: &Lit| u64::from(self.counts[lit.index()]) << 32 | lit.index() as u64;
        self.keys.extend(literals.iter().map(key));
        self.keys.sort_unstable();
    }

    /// Of the ranked literals, some that cannot all be false.
    fn needed_literals(&mut self, kernel: &mut Kernel) -> Option<Vec<Lit>> {
        let mut level = 0;
        while let Some(key) = self.keys.pop() {
            let (lit, trail) = (Lit::from_index(key as u32 as usize), kernel.trail());
            let settled = !trail.is_free(lit) && trail.level_of(lit.var()) <= level;
            if settled && trail.is_true(lit) {
                let reason =
                    kernel.reason_of(lit.var()).expect("trials only make its literals false");
                return Some(kernel.trials_behind(reason, Some(lit)));
            } else if settled {
                continue;
            }
            level += 1;
            // The last clause may have left this very trial on the trail.
            if level <= trail.level() && trail.at_level(level)[0] == !lit {
                continue;
            }
            kernel.undo_trials(level - 1);
            if let Some(conflict) = kernel.try_literal(!lit) {
                let needed = kernel.trials_behind(conflict, None);
                kernel.undo_trials(level - 1);
                return Some(needed);
            }
        }
        // Any other clause implies its own last literal. A theory's lemma may not have done so.
        None
    }
}

impl Inprocessor {
    /// Tries the next clause. It may leave its trials on the trail, for the one after it.
    pub fn vivify_next(
        &mut self,
        kernel: &mut Kernel,
        work: &mut Vivification,
    ) -> Option<Technique> {
        let clause = work.candidates.pop()?;
        kernel.replace_flag(clause, Flag::Vivified, true);
        let literals = kernel.arena().literals(clause);
        if literals.iter().any(|&lit| kernel.trail().is_true(lit) && kernel.is_fixed(lit)) {
            return None;
        }
        let length = literals.len();
        work.rank(literals);
        kernel.charge(length);
        let needed = work.needed_literals(kernel).filter(|needed| needed.len() < length)?;
        kernel.undo_trials(0);
        let mut dropped = kernel.shown(clause);
        dropped.retain(|lit| !needed.contains(lit));
        kernel.shorten(clause, &needed);
        self.counts.vivified += 1;
        let (literals, clause) = (kernel.shown(clause), kernel.arena().id(clause));
        Some(Technique::Vivify { clause, literals, dropped })
    }
}
