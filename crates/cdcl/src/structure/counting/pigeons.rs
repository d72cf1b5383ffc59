//! Reading a pigeonhole problem out of the clauses. A pigeon is a clause, and no two pigeons share a
//! literal. A hole is a set of their literals of which at most one can be true.

use crate::kernel::{ClauseRef, Kernel, Pool};
use satscope_core::formula::Lit;
use satscope_core::sort;
use std::cmp::Reverse;
use std::collections::VecDeque;

const NONE: u32 = u32::MAX;

/// How to tell that two literals cannot both be true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exclusion {
    /// A binary clause says so.
    Direct,
    /// Propagation from one makes the other false, as in encodings with auxiliary variables. Their
    /// own binary clauses would pass for pigeons, so here a pigeon has three literals or more.
    Propagated,
}

/// For each pigeon, its literals with their holes. A pigeon has no hole twice.
pub type Pigeons = Vec<Vec<(Lit, u32)>>;

/// Two ways to choose the pigeons. Where each literal is in two clauses, as a domino covers two
/// squares, they are the two sides.
pub fn choose_clauses(kernel: &mut Kernel, exclusion: Exclusion) -> [Vec<ClauseRef>; 2] {
    let (arena, variables) = (kernel.arena(), kernel.trail().variables());
    let has_consequence = |index| kernel.watches().implied_by(Lit::from_index(index)).next();
    let excludes: Vec<bool> = (0..2 * variables).map(|i| has_consequence(i).is_some()).collect();
    let shortest = if exclusion == Exclusion::Direct { 2 } else { 3 };
    let could_be_pigeon = |&clause: &ClauseRef| {
        let literals = arena.literals(clause);
        !arena.is_learned(clause)
            && literals.len() >= shortest
            && literals.iter().all(|lit| excludes[lit.index()])
    };
    let mut clauses: Vec<ClauseRef> = arena.live().filter(could_be_pigeon).collect();
    sort::by_key(&mut clauses, |&clause| (Reverse(arena.literals(clause).len()), clause));
    let literals_of = |place: u32| arena.literals(clauses[place as usize]);
    let places = 0..clauses.len() as u32;
    let mut occurrences = Pool::with_room(variables, places.clone().flat_map(literals_of).copied());
    for place in places.clone() {
        literals_of(place).iter().for_each(|&lit| occurrences.push(lit, place));
    }
    // By literal: the sides that have it.
    let mut taken = vec![[false; 2]; 2 * variables];
    let (mut sides, mut met) = ([Vec::new(), Vec::new()], vec![false; clauses.len()]);
    let mut waiting = VecDeque::new();
    for first in places {
        waiting.push_back(first);
        while let Some(place) = waiting.pop_front() {
            let literals = literals_of(place);
            if std::mem::replace(&mut met[place as usize], true) {
                continue;
            }
            let is_open = |&side: &usize| literals.iter().all(|lit| !taken[lit.index()][side]);
            let Some(side) = (0..2).find(is_open) else { continue };
            sides[side].push(clauses[place as usize]);
            for &lit in literals {
                taken[lit.index()][side] = true;
                waiting.extend(occurrences.of(lit));
            }
        }
    }
    let ticks = occurrences.bytes() / 8 + arena.bytes() / 32;
    kernel.charge(ticks);
    sides
}

/// Puts the literals of these clauses into holes, unless that takes past the tick `deadline`.
pub fn find_holes(
    kernel: &mut Kernel,
    clauses: &[ClauseRef],
    exclusion: Exclusion,
    deadline: u64,
) -> Option<Pigeons> {
    // Each literal with its pigeon. From here on, a literal is its place in this list.
    let mut literals: Vec<(Lit, usize)> = Vec::new();
    let mut places = vec![NONE; 2 * kernel.trail().variables()];
    for (pigeon, &clause) in clauses.iter().enumerate() {
        for &lit in kernel.arena().literals(clause) {
            places[lit.index()] = literals.len() as u32;
            literals.push((lit, pigeon));
        }
    }
    let mut rivals = Vec::with_capacity(literals.len());
    for &(lit, pigeon) in &literals {
        let mut excluded = consequences(kernel, lit, exclusion, |other| places[(!other).index()]);
        kernel.charge(1 + excluded.len() / 4);
        excluded.retain(|&place| place != NONE && literals[place as usize].1 != pigeon);
        excluded.sort_unstable();
        excluded.dedup();
        rivals.push(excluded);
        if kernel.counts().inprocessing_ticks > deadline {
            return None;
        }
    }
    let (mut holes, mut marks) = (vec![NONE; literals.len()], vec![false; literals.len()]);
    for first in 0..literals.len() {
        if holes[first] == NONE {
            kernel.charge(fill_hole(first, &rivals, &mut holes, &mut marks) / 8);
        }
        if kernel.counts().inprocessing_ticks > deadline {
            return None;
        }
    }
    let mut pigeons = vec![Vec::new(); clauses.len()];
    for (&(lit, pigeon), &hole) in literals.iter().zip(&holes) {
        pigeons[pigeon].push((lit, hole));
    }
    Some(pigeons)
}

fn consequences(
    kernel: &mut Kernel,
    lit: Lit,
    exclusion: Exclusion,
    convert: impl Fn(Lit) -> u32,
) -> Vec<u32> {
    if exclusion == Exclusion::Direct {
        return kernel.watches().implied_by(lit).map(convert).collect();
    }
    kernel.try_literal(lit);
    let implied = kernel.trail().at_level(1).iter().copied().map(convert).collect();
    kernel.undo_trials(0);
    implied
}

/// Makes a hole of `first` and of literals that all exclude each other. Those that exclude most of
/// the other candidates go in first. It gives the number of pairs that it looked at.
fn fill_hole(first: usize, rivals: &[Vec<u32>], holes: &mut [u32], marks: &mut [bool]) -> usize {
    let mut candidates = rivals[first].clone();
    candidates.retain(|&place| holes[place as usize] == NONE);
    let pairs = candidates.iter().map(|&place| rivals[place as usize].len()).sum();
    candidates.iter().for_each(|&place| marks[place as usize] = true);
    sort::by_key(&mut candidates, |&place| {
        rivals[place as usize].iter().filter(|&&rival| marks[rival as usize]).count()
    });
    candidates.iter().for_each(|&place| marks[place as usize] = false);
    holes[first] = first as u32;
    while let Some(member) = candidates.pop() {
        holes[member as usize] = first as u32;
        candidates.retain(|place| rivals[member as usize].binary_search(place).is_ok());
    }
    pairs
}
