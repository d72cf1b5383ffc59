//! A few successive checks of a script, with an abstraction of just what they assert.
//!
//! One abstraction of a long script makes every check pay for all the others. One for each check
//! would forget all that was learned. So a batch goes on until what has been popped outweighs what
//! is still in force.

use super::Table;
use super::abstraction::Abstraction;
use super::lift::Copier;
use super::script::{Script, Selectors};
use super::term::Term;
use satscope_core::formula::{Formula, Lit};
use satscope_core::sort;
use std::{ops::Range, sync::Arc};

/// In terms: so much that has been popped is carried along in any case.
const LEAST_POPPED: usize = 100;

#[derive(Debug)]
pub struct Batch {
    pub checks: Range<usize>,
    pub formula: Formula,
    pub abstraction: Abstraction,
    pub selectors: Selectors,
    /// Where a core is asked for: the selector of each assertion that has a name, and its index.
    pub named: Vec<(Lit, usize)>,
    /// The start of each of the script's tasks, among the batch's own terms.
    pub starts: Vec<Term>,
}

impl Batch {
    /// It starts at the first of `checks`, and may end before the last. `None` where its
    /// abstraction would be too large.
    pub fn new(script: &Script, checks: Range<usize>, lifts: bool) -> Option<Self> {
        let commands = &script.commands;
        let mut copier = Copier::new(&script.terms, lifts);
        // By assertion, the terms that it has added.
        let (mut sizes, mut total): (Table<usize, usize>, _) = (Table::default(), 0);
        let (mut copies, mut end): (Vec<(usize, Term)>, _) = (Vec::new(), checks.start);
        while end < checks.end {
            let in_force = commands.in_force(end);
            let kept: usize = in_force.iter().filter_map(|index| sizes.get(index)).sum();
            if total - kept > kept + LEAST_POPPED {
                break;
            }
            for index in in_force {
                sizes.entry(index).or_insert_with(|| {
                    let before = copier.copied();
                    copies.push((index, copier.copy(commands.assertions[index].term)));
                    total += 1 + copier.copied() - before;
                    1 + copier.copied() - before
                });
            }
            end += 1;
        }
        sort::ascending(&mut copies);
        let starts = commands.tasks.iter().map(|task| copier.copy(task.start)).collect();
        let (checks, mut terms) = (checks.start..end, copier.terms);
        terms.seal();
        let mut abstraction = Abstraction::new(Arc::new(terms), copies.iter().map(|copy| copy.1));
        let wants_core = checks.clone().any(|check| commands.checks[check].asks_for_core());
        let (mut selectors, mut named) = (Selectors::new(), Vec::new());
        // The checks of the last selector, if other assertions may share it.
        let mut shared = None;
        for (index, term) in copies {
            let assertion = &commands.assertions[index];
            let own =
                assertion.checks.start.max(checks.start)..assertion.checks.end.min(checks.end);
            let is_named = wants_core && assertion.name.is_some();
            let selector = (is_named || own != checks).then(|| {
                if is_named || shared.as_ref() != Some(&own) {
                    selectors.push((abstraction.selector(selectors.len() + 1), own.clone()));
                }
                shared = Some(own).filter(|_| !is_named);
                selectors[selectors.len() - 1].0
            });
            named.extend(selector.filter(|_| is_named).map(|selector| (selector, index)));
            abstraction.assert(selector, term)?;
        }
        abstraction.expand_if_small();
        let formula = abstraction.take_clauses().into_iter().collect();
        Some(Self { checks, formula, abstraction, selectors, named, starts })
    }
}
