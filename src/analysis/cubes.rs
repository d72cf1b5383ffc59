//! Splitting a formula into cubes (Heule, Kullmann, Wieringa and Biere, "Cube and Conquer", 2011).
//!
//! The cube that leaves the most variables free is split next, on the variable that look-ahead
//! would decide there. Cubes that look-ahead settles are kept, so every assignment is in just one.

use crate::formula::{Formula, Lit};
use crate::solvers::search::SearchEvent;
use crate::solvers::search::lookahead::{Lookahead, LookaheadConfig};
use crate::step::{Counter, Recorder, Solver};
use std::sync::Arc;

/// The look at one cube is thorough up to this effort. Past it, a glance has to do.
const THOROUGH_EFFORT: u64 = 300_000;
const THOROUGH: LookaheadConfig =
    LookaheadConfig { depth: Some(3), failed_literals: true, pickback: false };
const GLANCE: LookaheadConfig =
    LookaheadConfig { depth: Some(0), failed_literals: false, pickback: false };

#[derive(Clone, Copy)]
enum Look {
    Settled,
    Split { literal: Lit, assigned: usize },
}

/// `count` cubes, or fewer where look-ahead has settled them all.
pub fn split(formula: &Formula, count: usize) -> Vec<Vec<Lit>> {
    split_with(formula, count, |_, _| {})
}

/// [`split`], which starts from one empty cube and tells `on_split` of each step: the place of a
/// cube, and the two that replace it there.
pub fn split_with(
    formula: &Formula,
    count: usize,
    mut on_split: impl FnMut(usize, [Vec<Lit>; 2]),
) -> Vec<Vec<Lit>> {
    let mut thorough = true;
    let mut examine = |cube: Vec<Lit>| {
        let mut assumed = formula.clone();
        cube.iter().for_each(|&lit| _ = assumed.add_clause([lit]));
        let assumed = Arc::new(assumed);
        let found = thorough.then(|| look(&assumed, THOROUGH, THOROUGH_EFFORT)).flatten();
        thorough = found.is_some();
        (cube, found.or_else(|| look(&assumed, GLANCE, u64::MAX)).expect("no limit"))
    };
    let mut cubes = vec![examine(Vec::new())];
    while cubes.len() < count {
        let open = cubes.iter().enumerate().filter_map(|(place, (_, look))| match *look {
            Look::Settled => None,
            Look::Split { literal, assigned } => Some((assigned, place, literal)),
        });
        let Some((_, place, literal)) = open.min() else { break };
        let halves = [literal, !literal].map(|lit| [&cubes[place].0[..], &[lit]].concat());
        on_split(place, halves.clone());
        cubes.splice(place..=place, halves.map(&mut examine));
    }
    cubes.into_iter().map(|(cube, _)| cube).collect()
}

/// Runs look-ahead to its first decision. `None` where the effort runs out first.
fn look(formula: &Arc<Formula>, config: LookaheadConfig, mut effort: u64) -> Option<Look> {
    let (mut solver, mut assigned) = (Lookahead::new(Arc::clone(formula), config), 0);
    while solver.outcome().is_none() {
        let mut recorder = Recorder::new(Counter::new(effort, None), true);
        _ = solver.advance(&mut recorder);
        effort = effort.saturating_sub(recorder.counter.spent());
        match recorder.event? {
            SearchEvent::Decide { literal, .. } => return Some(Look::Split { literal, assigned }),
            _ => assigned += 1,
        }
    }
    Some(Look::Settled)
}
