//! Equivalence sweeping (Biere, Fazekas, Fleury and Froleyks, "Clausal Equivalence Sweeping", 2024).
//! The clauses around a variable go to a small solver of their own, which asks whether they fix a
//! variable, or make two equal. That finds equal signals whose gates differ.

mod neighbourhood;

use super::classes::{Classes, TRUE};
use super::{Pass, Piece};
use crate::inprocess::Inprocessor;
use crate::kernel::{ClauseRef, Kernel};
use crate::technique::Technique;
use neighbourhood::Neighbourhood;
use satscope_core::formula::{Formula, Var};
use satscope_core::step::{ProofStep, bytes_of};

/// The variables of a neighbourhood. They grow each time that all variables have had their turn.
const SIZES: [usize; 3] = [64, 128, 256];
const MAX_CLAUSE_LENGTH: usize = 16;
/// One equality often leads to the next, so each pays for a few more variables.
const TICKS_A_FIND: u64 = 30_000;

#[derive(Clone, Debug)]
pub struct Sweep {
    classes: Classes,
    /// The next one last.
    waiting: Vec<Var>,
    /// The roots of new equalities, which come before the others.
    urgent: Vec<Var>,
    swept: usize,
}

impl Sweep {
    /// Each round goes on from where the one before had to stop.
    pub fn new(kernel: &mut Kernel, inprocessor: &Inprocessor) -> Self {
        let (arena, variables) = (kernel.arena(), kernel.trail().variables());
        let is_wanted = |&clause: &ClauseRef| {
            let length = arena.literals(clause).len();
            length <= if arena.is_learned(clause) { 2 } else { MAX_CLAUSE_LENGTH }
        };
        let clauses = arena.live().filter(is_wanted).map(|c| (c.0, arena.literals(c)));
        let classes = Classes::new(variables, clauses);
        let occurs = |&var: &Var| !classes.users(var).is_empty();
        let mut waiting: Vec<Var> = inprocessor.active_variables().filter(occurs).collect();
        let passed = waiting.partition_point(|var| var.index() < inprocessor.next_sweep);
        waiting.rotate_left(passed);
        waiting.reverse();
        kernel.charge(kernel.arena().bytes() / 16);
        Self { classes, waiting, urgent: Vec::new(), swept: 0 }
    }

    fn next_centre(&mut self, inprocessor: &mut Inprocessor) -> Option<Var> {
        self.urgent.pop().or_else(|| {
            let var = self.waiting.pop()?;
            inprocessor.whole_sweeps += usize::from(var.index() < inprocessor.next_sweep);
            inprocessor.next_sweep = var.index() + 1;
            Some(var)
        })
    }

    fn sweep(&mut self, kernel: &mut Kernel, centre: Var, size: usize) -> Piece {
        self.swept += 1;
        let mut around = Neighbourhood::new(kernel, &self.classes, centre, size, self.swept as u64);
        let (mut lemmas, mut finds) = (Formula::new(), 0);
        while !self.classes.is_contradictory()
            && let Some([a, b]) = around.next_equality()
        {
            around.take_lemmas(|lemma| {
                kernel.prove(ProofStep::Add, lemma);
                lemmas.add_clause(lemma.iter().copied());
            });
            let (a, b) = (self.classes.root(a), self.classes.root(b));
            if a != b {
                self.classes.join(kernel, a, b, &[]);
                let root = self.classes.root(a).var();
                self.urgent.extend((root != TRUE.var()).then_some(root));
                finds += 1;
            }
        }
        let long = lemmas.clauses().filter(|lemma| lemma.len() > 1);
        long.for_each(|lemma| kernel.prove(ProofStep::Delete, lemma));
        kernel.charge(around.ticks());
        Piece::Earned(finds * TICKS_A_FIND)
    }
}

impl Pass for Sweep {
    fn work(&mut self, kernel: &mut Kernel, inprocessor: &mut Inprocessor, in_time: bool) -> Piece {
        let goes_on = in_time && !self.classes.is_contradictory();
        let Some(var) = goes_on.then(|| self.next_centre(inprocessor)).flatten() else {
            let (found, swept) = (self.classes.finish(kernel), self.swept);
            return Piece::Last(found.map(|found| Technique::Sweep { swept, found }));
        };
        let size = SIZES[inprocessor.whole_sweeps.min(SIZES.len() - 1)];
        let is_root = self.classes.root(var.lit(true)) == var.lit(true);
        if is_root { self.sweep(kernel, var, size) } else { Piece::GoesOn(None) }
    }

    fn bytes(&self) -> usize {
        self.classes.bytes() + bytes_of(&self.waiting)
    }
}
