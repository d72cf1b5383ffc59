//! Cook's refutation of a pigeonhole problem ("A Short Proof of the Pigeon Hole Principle Using
//! Extended Resolution", 1976), for pigeons that may each have only some of the holes.
//!
//! One pigeon and one hole are taken away. Any other pigeon that sat in that hole moves to where the
//! first one sat, and new variables say where it then is. That is the same problem, one size smaller.

use super::pigeons::Pigeons;
use crate::kernel::Kernel;
use satscope_core::formula::Lit;
use satscope_core::step::ProofStep::{self, Add, Delete};
use std::collections::BTreeMap;

/// The proof has a clause for each pigeon, and one against each pair of literals in a hole.
#[derive(Clone, Debug)]
pub struct Reduction {
    /// By pigeon, its literal for each hole. The clause of one that has none is the empty clause.
    pigeons: BTreeMap<u32, BTreeMap<u32, Lit>>,
    /// The same by hole.
    holes: BTreeMap<u32, BTreeMap<u32, Lit>>,
}

impl Reduction {
    /// There must be more pigeons than holes.
    pub fn new(kernel: &mut Kernel, given: Pigeons) -> Self {
        let mut problem = Self { pigeons: BTreeMap::new(), holes: BTreeMap::new() };
        for (pigeon, places) in (0..).zip(given) {
            for (lit, hole) in places {
                let rivals = problem.holes.entry(hole).or_default();
                rivals.values().for_each(|&rival| kernel.prove(Add, &[!lit, !rival]));
                rivals.insert(pigeon, lit);
                problem.pigeons.entry(pigeon).or_default().insert(hole, lit);
            }
        }
        problem
    }

    pub fn is_refuted(&self) -> bool {
        self.pigeons.values().any(BTreeMap::is_empty)
    }

    pub fn size(&self) -> usize {
        self.pigeons.values().map(BTreeMap::len).sum()
    }

    /// Takes away the pigeon with the fewest holes, and of those the hole with the fewest pigeons,
    /// which adds the fewest variables. `false` where the proof has too few of those left.
    pub fn reduce(&mut self, kernel: &mut Kernel) -> bool {
        let (&pigeon, homes) = self.pigeons.iter().min_by_key(|(_, h)| h.len()).expect("a pigeon");
        let &hole = homes.keys().min_by_key(|hole| self.holes[hole].len()).expect("not refuted");
        let variables = homes.len() * self.holes[&hole].len();
        if kernel.extension_variables_left() < variables {
            return false;
        }
        kernel.charge(self.pigeons.len() + 4 * variables);
        let mut homes = self.pigeons.remove(&pigeon).expect("just found");
        let mut movers = self.holes.remove(&hole).expect("just found");
        homes.remove(&hole);
        movers.remove(&pigeon);
        for (&home, &taken) in &homes {
            self.refill(kernel, home, (pigeon, taken), &movers);
        }
        for (mover, &was_there) in &movers {
            let places = self.pigeons.get_mut(mover).expect("a pigeon of the hole");
            places.remove(&hole);
            let mut clause: Vec<Lit> = places.values().copied().chain([!was_there]).collect();
            kernel.prove(Add, &clause);
            clause.pop();
            if !clause.is_empty() {
                kernel.prove(Add, &clause);
            }
        }
        true
    }

    /// Gives each of `movers` a new literal for `home`: it sat there, or it moves there, since the
    /// pigeon that goes had `taken` it.
    fn refill(
        &mut self,
        kernel: &mut Kernel,
        home: u32,
        (pigeon, taken): (u32, Lit),
        movers: &BTreeMap<u32, Lit>,
    ) {
        let mut old = self.holes.remove(&home).expect("a hole of the pigeon");
        old.remove(&pigeon);
        let mut new = old.clone();
        new.retain(|other, _| !movers.contains_key(other));
        for (&mover, &was_there) in movers {
            let now = kernel.extension_variable().lit(true);
            let sat = old.get(&mover).copied();
            kernel.prove(Add, &[now, !was_there, !taken]);
            sat.into_iter().for_each(|sat| kernel.prove(Add, &[now, !sat]));
            for part in [was_there, taken] {
                kernel.prove(Add, &Vec::from_iter([!now, part].into_iter().chain(sat)));
            }
            if kernel.is_proving() {
                for &rival in new.values() {
                    kernel.prove(Add, &[!now, !rival, taken]);
                    kernel.prove(Add, &[!now, !rival]);
                    kernel.prove(Delete, &[!now, !rival, taken]);
                }
            }
            new.insert(mover, now);
            self.pigeons.get_mut(&mover).expect("a pigeon of the hole").insert(home, now);
        }
        if kernel.is_proving() {
            write_pairs(kernel, Delete, &old, movers);
        }
        self.holes.insert(home, new);
    }
}

/// The clauses against each pair of literals in a hole of which one is a mover's.
fn write_pairs(
    kernel: &mut Kernel,
    step: ProofStep,
    hole: &BTreeMap<u32, Lit>,
    movers: &BTreeMap<u32, Lit>,
) {
    for (first, &a) in hole {
        for (second, &b) in hole.range(..first) {
            if movers.contains_key(first) || movers.contains_key(second) {
                kernel.prove(step, &[!a, !b]);
            }
        }
    }
}
