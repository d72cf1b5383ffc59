//! Bounded variable elimination (Eén and Biere, "Effective Preprocessing in SAT through Variable and
//! Clause Elimination", 2005): a variable's clauses give way to their resolvents, where those are
//! not many more. Each new clause is first tried for what it subsumes.
//!
//! The clauses must be clean, so that none has a variable with a value. There are no watches
//! until the round ends.

use super::Inprocessor;
use super::gates::Gate;
use super::occurrences::{Occurrences, listed};
use super::subsume::Subsumption;
use crate::kernel::{Arena, ClauseRef, Flag, Kernel};
use crate::technique::{MAX_LISTED, Quoted, Technique};
use satscope_core::formula::{Formula, Lit, Var};
use satscope_core::step::bytes_of;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const MAX_OCCURRENCES: usize = 2000;
const MAX_RESOLVENT: usize = 100;
const MAX_BOUND: usize = 16;

#[derive(Clone, Debug)]
pub struct Elimination {
    pub occurrences: Occurrences,
    /// Found and not yet carried out, the next one last.
    pub subsumptions: Vec<Subsumption>,
    /// Clauses to try for what they subsume, the next one last.
    subsumers: Vec<ClauseRef>,
    /// Each variable's cost when it was put here, and then the variable.
    candidates: BinaryHeap<Reverse<u64>>,
    /// By variable: whether it is among the candidates.
    waiting: Vec<bool>,
    /// By literal. All false between uses.
    marks: Vec<bool>,
    subsumes: bool,
    eliminates: bool,
    blocks: bool,
    refuted: bool,
}

impl Elimination {
    pub fn is_done(&self, in_time: bool) -> bool {
        let has_more = !self.subsumers.is_empty() || !self.candidates.is_empty();
        self.refuted || self.subsumptions.is_empty() && !(in_time && has_more)
    }

    pub fn mark(&mut self, literals: &[Lit], on: bool) {
        literals.iter().for_each(|lit| self.marks[lit.index()] = on);
    }

    pub fn is_marked(&self, lit: Lit) -> bool {
        self.marks[lit.index()]
    }

    /// A variable's clauses have changed, so it is worth another try.
    pub fn touch(&mut self, var: Var) {
        if (self.eliminates || self.blocks)
            && !std::mem::replace(&mut self.waiting[var.index()], true)
        {
            self.candidates.push(Reverse(self.key(var)));
        }
    }

    /// A clause is new, or shorter than it was.
    pub fn arrived(&mut self, clause: ClauseRef, literals: &[Lit]) {
        self.refuted |= literals.is_empty();
        self.subsumers.extend(self.subsumes.then_some(clause));
    }

    /// Takes a listed clause out of the lists, and out of the kernel by `remove`.
    pub fn remove(
        &mut self,
        kernel: &mut Kernel,
        clause: ClauseRef,
        remove: fn(&mut Kernel, ClauseRef),
    ) {
        remove(kernel, clause);
        for &lit in kernel.arena().literals(clause) {
            self.occurrences.discount(lit);
            self.touch(lit.var());
        }
        kernel.charge(4);
    }

    pub fn bytes(&self) -> usize {
        let tables = bytes_of(&self.waiting) + bytes_of(&self.marks) + bytes_of(&self.subsumers);
        self.occurrences.bytes() + tables + 8 * self.candidates.len()
    }

    fn key(&self, var: Var) -> u64 {
        let [positive, negative] = self.occurrences.both_counts(var).map(|count| count as u64);
        (positive * negative).min(u32::MAX.into()) << 32 | var.index() as u64
    }

    /// The resolvents that are needed and no tautologies, unless they are too many or too long.
    fn resolvents(
        &mut self,
        var: Var,
        gate: Option<&Gate>,
        most: usize,
        arena: &Arena,
        ticks: &mut usize,
    ) -> Option<Formula> {
        let (mut resolvents, pivot) = (Formula::new(), var.lit(true));
        let side = |clause| gate.map(|gate| gate.clauses.contains(&clause));
        for place in 0..self.occurrences.of(pivot).len() {
            let first = self.occurrences.of(pivot)[place].clause;
            let own = arena.literals(first);
            self.mark(own, true);
            let mut partners = self.occurrences.of(!pivot).iter().map(|other| other.clause);
            let fits = partners.all(|second| {
                let others = arena.literals(second).iter().filter(|lit| lit.var() != var);
                *ticks += 1;
                if gate.is_some() && side(first) == side(second)
                    || others.clone().any(|&lit| self.is_marked(!lit))
                {
                    return true;
                }
                let new = others.filter(|&&lit| !self.is_marked(lit));
                let kept = own.iter().filter(|&&lit| lit != pivot);
                let id = resolvents.add_clause(kept.chain(new).copied());
                resolvents.len() <= most && resolvents.clause(id).len() <= MAX_RESOLVENT
            });
            self.mark(own, false);
            if !fits {
                return None;
            }
        }
        Some(resolvents)
    }
}

impl Inprocessor {
    /// Starts a round that `subsumes`, `eliminates` variables or removes what is blocked, or all of them.
    pub fn start_elimination(
        &self,
        kernel: &mut Kernel,
        subsumes: bool,
        eliminates: bool,
        blocks: bool,
    ) -> Elimination {
        debug_assert!(!kernel.needs_cleaning());
        kernel.unwatch();
        let (arena, variables) = (kernel.arena(), self.variables());
        let occurrences = Occurrences::new(variables, arena);
        // Short learned clauses go first, while all their variables are still there.
        let mut subsumers: Vec<ClauseRef> = listed(arena).collect();
        subsumers.reverse();
        subsumers.extend(kernel.learned().iter().filter(|&&c| arena.literals(c).len() <= 3));
        subsumers.retain(|_| subsumes);
        let mut work = Elimination {
            occurrences,
            subsumptions: Vec::new(),
            subsumers,
            candidates: BinaryHeap::new(),
            waiting: vec![false; variables],
            marks: vec![false; 2 * variables],
            subsumes,
            eliminates,
            blocks,
            refuted: false,
        };
        let free = self.active_variables().filter(|var| kernel.trail().is_free(var.lit(true)));
        free.for_each(|var| work.touch(var));
        kernel.charge(kernel.arena().bytes() / 16);
        work
    }

    /// One piece of a round that is not done.
    pub fn eliminate_on(
        &mut self,
        kernel: &mut Kernel,
        work: &mut Elimination,
    ) -> Option<Technique> {
        if let Some(found) = work.subsumptions.pop() {
            return Some(self.apply(kernel, found, work));
        } else if let Some(clause) = work.subsumers.pop() {
            work.find_subsumed(kernel, clause);
            return None;
        }
        work.occurrences.shrink_if_grown(kernel);
        let Reverse(key) = work.candidates.pop()?;
        let var = Var::from_index(key as u32 as usize);
        if self.is_frozen(var) {
            // It still counts as waiting, so that it does not come up again.
            return None;
        } else if work.key(var) > key {
            work.candidates.push(Reverse(work.key(var)));
            return None;
        }
        if let Some(event) = work.blocks.then(|| self.block(kernel, var, work)).flatten() {
            work.candidates.push(Reverse(work.key(var)));
            return Some(event);
        }
        let event = work.eliminates.then(|| self.eliminate(kernel, var, work)).flatten();
        work.waiting[var.index()] = false;
        event
    }

    fn eliminate(
        &mut self,
        kernel: &mut Kernel,
        var: Var,
        work: &mut Elimination,
    ) -> Option<Technique> {
        let ([positive, negative], arena) = (work.occurrences.both_counts(var), kernel.arena());
        let removed = positive + negative;
        if removed > MAX_OCCURRENCES && positive.min(negative) > 0 {
            return None;
        }
        let sides = [var.lit(true), var.lit(false)];
        sides.iter().for_each(|&lit| work.occurrences.tidy(lit, arena));
        let gate = work.find_gate(var, arena);
        let (most, mut ticks) = (removed + self.elimination_bound, 4 + removed);
        let resolvents = work.resolvents(var, gate.as_ref(), most, arena, &mut ticks);
        kernel.charge(ticks);
        let resolvents = resolvents?;
        let (mut parents, mut quoted) = (Vec::new(), Vec::new());
        for literals in resolvents.clauses() {
            let resolvent = kernel.derive(literals);
            work.occurrences.add(resolvent, literals);
            work.arrived(resolvent, literals);
            quoted.extend((quoted.len() < MAX_LISTED).then(|| Quoted::of(kernel, resolvent)));
        }
        let rarer = var.lit(positive <= negative);
        let with =
            |lit| work.occurrences.of(lit).iter().map(|it| kernel.arena().literals(it.clause));
        self.extension.push(rarer, with(rarer), with(!rarer));
        let last = &mut self.last_elimination;
        (last.variable, last.has_gate) = (Some(var), gate.is_some());
        last.first_resolvent = quoted.first().map(|first: &Quoted| first.clause);
        for (lit, side) in sides.into_iter().zip(&mut last.sides) {
            side.clear();
            for occurrence in work.occurrences.of(lit).to_vec() {
                let clause = occurrence.clause;
                let is_of_gate = gate.as_ref().is_some_and(|gate| gate.clauses.contains(&clause));
                side.push((kernel.arena().id(clause), is_of_gate));
                parents.extend((parents.len() < MAX_LISTED).then(|| Quoted::of(kernel, clause)));
                work.remove(kernel, clause, Kernel::remove_eliminated);
            }
        }
        self.deactivate(var);
        self.counts.eliminated += 1;
        Some(Technique::Eliminate {
            variable: var,
            removed,
            added: resolvents.len(),
            parents,
            resolvents: quoted,
            gate: gate.map(|gate| gate.name),
        })
    }

    /// Ends a round, which is `complete` where it had time for every candidate. Learned clauses
    /// with an eliminated variable go too, which is a step where there are any.
    pub fn end_elimination(&mut self, kernel: &mut Kernel, complete: bool) -> Option<Technique> {
        if complete {
            self.elimination_bound = (2 * self.elimination_bound).clamp(1, MAX_BOUND);
        }
        let arena = kernel.arena();
        let is_stale = |&clause: &ClauseRef| {
            !arena.has(clause, Flag::Deleted)
                && arena.literals(clause).iter().any(|lit| !self.is_active(lit.var()))
        };
        let stale: Vec<ClauseRef> = kernel.learned().iter().copied().filter(is_stale).collect();
        stale.iter().for_each(|&clause| kernel.remove(clause));
        kernel.rewatch();
        (!stale.is_empty()).then_some(Technique::Purge { deleted: stale.len() })
    }
}
