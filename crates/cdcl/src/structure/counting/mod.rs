//! Refutation by counting, after Biere, Le Berre, Lonca and Manthey, "Detecting Cardinality
//! Constraints in CNF" (2014). Some clauses each need a true literal, and their literals fall into
//! fewer groups than there are clauses, of which each can have only one true. Resolution needs
//! exponentially many steps to see that (Haken, 1985).

mod matching;
mod pigeons;
mod proof;

use super::{Pass, Piece};
use crate::inprocess::Inprocessor;
use crate::kernel::{ClauseRef, Kernel};
use crate::technique::{MAX_LISTED, Quoted, Technique};
use pigeons::Exclusion;
use proof::Reduction;
use satscope_core::sort;

/// The ticks that one choice of pigeons may take, besides one for each 8 bytes of clauses.
const TICKS_A_CHOICE: usize = 1_000_000;

#[derive(Clone, Debug)]
pub struct Counting {
    /// The next one last, as with the choices.
    exclusions: Vec<Exclusion>,
    choices: Vec<(Vec<ClauseRef>, Exclusion)>,
    /// The proof under way, and the event for when it is whole.
    found: Option<(Reduction, Technique)>,
}

impl Default for Counting {
    fn default() -> Self {
        let exclusions = vec![Exclusion::Propagated, Exclusion::Direct];
        Self { exclusions, choices: Vec::new(), found: None }
    }
}

impl Counting {
    fn try_choice(
        kernel: &mut Kernel,
        clauses: &[ClauseRef],
        exclusion: Exclusion,
    ) -> Option<(Reduction, Technique)> {
        let budget = TICKS_A_CHOICE + kernel.arena().bytes() / 8;
        let deadline = kernel.counts().inprocessing_ticks + budget as u64;
        let mut pigeons = pigeons::find_holes(kernel, clauses, exclusion, deadline)?;
        let mut ticks_left = budget;
        let crowded = matching::crowded_pigeons(&pigeons, &mut ticks_left);
        kernel.charge(budget - ticks_left);
        let mut crowded = crowded?;
        sort::by_key(&mut crowded, |&place| clauses[place]);
        let listed = crowded.iter().take(MAX_LISTED).map(|&p| Quoted::of(kernel, clauses[p]));
        let event = Technique::Count { count: crowded.len(), clauses: listed.collect() };
        let crowded = crowded.iter().map(|&place| std::mem::take(&mut pigeons[place]));
        Some((Reduction::new(kernel, crowded.collect()), event))
    }
}

impl Pass for Counting {
    fn work(&mut self, kernel: &mut Kernel, _: &mut Inprocessor, in_time: bool) -> Piece {
        if !in_time {
            return Piece::Last(None);
        } else if let Some((reduction, event)) = &mut self.found {
            if reduction.is_refuted() {
                super::refute(kernel);
                return Piece::Last(Some(event.clone()));
            } else if !reduction.reduce(kernel) {
                return Piece::Last(None);
            }
        } else if let Some((clauses, exclusion)) = self.choices.pop() {
            self.found = Self::try_choice(kernel, &clauses, exclusion);
        } else {
            let Some(exclusion) = self.exclusions.pop() else { return Piece::Last(None) };
            let sides = pigeons::choose_clauses(kernel, exclusion).into_iter().rev();
            self.choices.extend(sides.filter(|side| side.len() > 1).map(|side| (side, exclusion)));
        }
        Piece::GoesOn(None)
    }

    fn bytes(&self) -> usize {
        let chosen: usize = self.choices.iter().map(|(clauses, _)| clauses.len()).sum();
        4 * chosen + self.found.as_ref().map_or(0, |(reduction, _)| 32 * reduction.size())
    }
}
