//! Equivalent literals (Aspvall, Plass and Tarjan, 1979): those on one cycle of binary implications
//! are equal, and the lowest can stand for all. The cycles are Tarjan's components.

use super::Inprocessor;
use super::probe::refute_literal;
use crate::kernel::{Flag, Kernel};
use crate::technique::{MAX_LISTED, Technique};
use satscope_core::formula::{Lit, Normaliser, Var};
use satscope_core::step::ProofStep;

/// The low link of a literal whose component is known.
const FINISHED: u32 = u32::MAX;

impl Inprocessor {
    /// This is a step only where it finds something.
    pub fn substitute(&mut self, kernel: &mut Kernel) -> Option<Technique> {
        let pairs = match self.equivalences(kernel) {
            Ok(pairs) if pairs.is_empty() => return None,
            Ok(pairs) => pairs,
            Err(contradictory) => return Some(refute_literal(kernel, contradictory)),
        };
        // By literal: the index of what replaces it, plus one, or 0.
        let mut replacements = vec![0; 2 * self.variables()];
        // The cycles break as their clauses are rewritten, so the proof needs the equations.
        let equations =
            || pairs.iter().flat_map(|&(v, to)| [[v.lit(false), to], [v.lit(true), !to]]);
        for equation @ [from, to] in equations() {
            replacements[(!from).index()] = to.index() as u32 + 1;
            kernel.prove(ProofStep::Add, &equation);
            self.exchange.send(kernel, &equation);
        }
        for &(var, to) in &pairs {
            let (is_true, is_false) = (var.lit(true), var.lit(false));
            self.extension.push(is_true, [&[is_true, !to][..]], [&[is_false, to][..]]);
            self.deactivate(var);
        }
        self.replace_literals(kernel, &replacements);
        if !kernel.proof_rules().keeps_eliminated {
            equations().for_each(|equation| kernel.prove(ProofStep::Delete, &equation));
        }
        kernel.rewatch();
        self.counts.substituted += pairs.len() as u64;
        let count = pairs.len();
        Some(Technique::Substitute { count, pairs: pairs.into_iter().take(MAX_LISTED).collect() })
    }

    fn replace_literals(&self, kernel: &mut Kernel, replacements: &[u32]) {
        let replaced = |lit: &Lit| replacements[lit.index()].checked_sub(1);
        let (mut normaliser, mut literals) = (Normaliser::new(self.variables()), Vec::new());
        let mut next = kernel.arena().first();
        while let Some(clause) = next {
            let (arena, old) = (kernel.arena(), kernel.arena().literals(clause));
            next = arena.after(clause);
            if arena.has(clause, Flag::Deleted) || old.iter().all(|lit| replaced(lit).is_none()) {
                continue;
            }
            literals.clear();
            let new = |lit: &Lit| replaced(lit).map_or(*lit, |to| Lit::from_index(to as usize));
            literals.extend(old.iter().map(new));
            match normaliser.normalise(&literals) {
                Some(literals) => kernel.rewrite(clause, literals),
                None => kernel.remove(clause),
            }
        }
    }

    /// Each variable that equals a lower literal and is not frozen, or else
    /// a literal that equals its negation.
    fn equivalences(&self, kernel: &mut Kernel) -> Result<Vec<(Var, Lit)>, Lit> {
        kernel.charge(kernel.watches().bytes() / 16);
        let watches = kernel.watches();
        // By literal: its number in the order of the visit, and its low link.
        let mut marks = vec![[0u32; 2]; 2 * self.variables()];
        let (mut pairs, mut open, mut path, mut visited) = (vec![], vec![], vec![], 0);
        for root in self.active_variables().flat_map(|var| [var.lit(true), var.lit(false)]) {
            if marks[root.index()][0] == 0 {
                path.push((root, 0));
            }
            while let Some((lit, done)) = path.pop() {
                if marks[lit.index()][0] == 0 {
                    visited += 1;
                    marks[lit.index()] = [visited; 2];
                    open.push(lit);
                }
                let mut edges = watches.of(!lit).iter().enumerate().skip(done);
                let unvisited = edges.find(|(_, watch)| {
                    let [number, low] = marks[watch.blocker.index()];
                    if watch.is_binary() && number > 0 {
                        marks[lit.index()][1] = marks[lit.index()][1].min(low);
                    }
                    watch.is_binary() && number == 0
                });
                if let Some((place, watch)) = unvisited {
                    // It comes back to the same edge, to take that literal's low link.
                    path.extend([(lit, place), (watch.blocker, 0)]);
                } else if marks[lit.index()][0] == marks[lit.index()][1] {
                    let start = open.iter().rposition(|&other| other == lit).expect("open");
                    let lowest = *open[start..].iter().min().expect("one at least");
                    for member in open.drain(start..) {
                        marks[member.index()][1] = FINISHED;
                        if member == !lowest {
                            return Err(member);
                        } else if member != lowest
                            && member.is_positive()
                            && !self.is_frozen(member.var())
                        {
                            pairs.push((member.var(), lowest));
                        }
                    }
                }
            }
        }
        Ok(pairs)
    }
}
