//! The resolution proof that a tree search amounts to, folded from its events.
//!
//! At each conflict, the false clause is resolved with the reasons of its literals, the latest first.
//! CDCL stops at the clause that it learns, so these are the resolutions that it made. A search that
//! learns nothing stops at the decision that it is about to flip, and the result is then the reason
//! for the other value.

mod picture;

pub use picture::{ProofInput, ProofLemma, ProofPicture};

use super::{ProbeFailure, SearchEvent};
use satscope_core::formula::{ClauseId, Formula, Lit, Var};
use satscope_core::step::bytes_of;
use std::collections::BTreeSet;
use std::sync::Arc;

/// Past any of these, the refutation is no longer followed.
const MAX_CLAUSES: usize = 20_000;
const MAX_LEMMAS: usize = 20_000;
const MAX_RESOLUTIONS: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Input(ClauseId),
    /// By its place among the lemmas.
    Lemma(usize),
}

#[derive(Debug)]
struct Lemma {
    /// Its number, where the solver has added it to its clauses.
    clause: Option<ClauseId>,
    literals: Vec<Lit>,
    start: Source,
    resolutions: Vec<(Var, Source)>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    literal: Lit,
    level: u32,
    /// For the other value of a decision, it lacks `literal` where the first value was not to blame.
    reason: Option<Source>,
}

/// The methods that give an `Option` give `None` where it can no longer be followed.
#[derive(Clone, Debug)]
pub struct Refutation {
    formula: Arc<Formula>,
    lemmas: Vec<Arc<Lemma>>,
    resolutions: usize,
    /// What the solver's own clauses are, in the order of their numbers.
    learned: Vec<(ClauseId, Source)>,
    trail: Vec<Entry>,
    conflict: Option<Source>,
    empty_clause: Option<Source>,
}

impl Refutation {
    /// For a search that has taken no step.
    pub(crate) fn new(formula: &Arc<Formula>) -> Option<Self> {
        (formula.len() <= MAX_CLAUSES).then(|| Self {
            formula: Arc::clone(formula),
            lemmas: Vec::new(),
            resolutions: 0,
            learned: Vec::new(),
            trail: Vec::new(),
            conflict: None,
            empty_clause: None,
        })
    }

    pub(crate) fn record(&mut self, event: &SearchEvent) -> Option<()> {
        match *event {
            SearchEvent::Decide { literal, level, .. } | SearchEvent::Pure { literal, level } => {
                self.assume(literal, level);
            }
            SearchEvent::Propagate { literal, level, clause, .. } => {
                self.imply(literal, level, clause)?;
            }
            SearchEvent::Conflict { clause, .. } => self.fail(clause)?,
            SearchEvent::Backtrack { literal, .. } => self.flip(!literal)?,
            SearchEvent::Learn { clause, ref literals, .. } => {
                let learned = self.resolve(0, literals, Some(clause))?;
                self.learned.push((clause, learned));
            }
            SearchEvent::Backjump { level, .. } | SearchEvent::Retreat { level, .. } => {
                self.undo_above(level);
            }
            SearchEvent::Restart { .. } => self.undo_above(0),
            SearchEvent::FailedLiteral { literal, level, ref failure } => {
                self.probe(&[literal], level, failure)?;
                self.flip(!literal)?;
            }
            SearchEvent::Pickback { clause, ref literals, ref failure, .. } => {
                let (base, level) = (self.trail.len(), self.trail.last().map_or(0, |it| it.level));
                self.probe(literals, level, failure)?;
                let shortened = self.resolve(base, &[], None)?;
                self.trail.truncate(base);
                self.learned.push((clause, shortened));
            }
            SearchEvent::Unsat => self.conclude()?,
            _ => {}
        }
        Some(())
    }

    /// Makes a literal true for no reason.
    pub fn assume(&mut self, literal: Lit, level: u32) {
        self.trail.push(Entry { literal, level, reason: None });
    }

    pub fn imply(&mut self, literal: Lit, level: u32, clause: ClauseId) -> Option<()> {
        let reason = Some(self.source(clause)?);
        self.trail.push(Entry { literal, level, reason });
        Some(())
    }

    /// Every literal of `clause` is false.
    pub fn fail(&mut self, clause: ClauseId) -> Option<()> {
        self.conflict = Some(self.source(clause)?);
        Some(())
    }

    /// After a conflict, undoes an assumed literal and all after it, and makes its negation true.
    pub fn flip(&mut self, assumed: Lit) -> Option<()> {
        let place = self.trail.iter().rposition(|entry| entry.literal == assumed)?;
        let reason = Some(self.resolve(place, &[], None)?);
        self.trail.truncate(place + 1);
        (self.trail[place].literal, self.trail[place].reason) = (!assumed, reason);
        Some(())
    }

    /// The search starts again with no values.
    pub fn clear_trail(&mut self) {
        self.trail.clear();
    }

    /// The conflict rests on no assumption.
    pub fn conclude(&mut self) -> Option<()> {
        let last = self.resolve(0, &[], None)?;
        // A search that learns nothing may have had it before, and gone on without noticing.
        let first = self.lemmas.iter().position(|lemma| lemma.literals.is_empty());
        self.empty_clause = Some(first.map_or(last, Source::Lemma));
        self.literals(last).is_empty().then_some(())
    }

    pub(crate) fn bytes(&self) -> usize {
        bytes_of(&self.lemmas) + bytes_of(&self.learned) + bytes_of(&self.trail)
    }

    fn undo_above(&mut self, level: u32) {
        self.trail.truncate(self.trail.partition_point(|entry| entry.level <= level));
    }

    /// Takes `literals` to be false, and follows a probe to its conflict.
    fn probe(&mut self, literals: &[Lit], level: u32, failure: &ProbeFailure) -> Option<()> {
        literals.iter().for_each(|&literal| self.assume(!literal, level));
        failure.chain.iter().try_for_each(|link| self.imply(link.literal, level, link.clause))?;
        self.fail(failure.conflict).filter(|()| failure.omitted == 0)
    }

    fn source(&self, clause: ClauseId) -> Option<Source> {
        if clause.index() < self.formula.len() {
            return Some(Source::Input(clause));
        }
        Some(self.learned[self.learned.binary_search_by_key(&clause, |it| it.0).ok()?].1)
    }

    fn literals(&self, source: Source) -> &[Lit] {
        match source {
            Source::Input(id) => self.formula.clause(id),
            Source::Lemma(place) => &self.lemmas[place].literals,
        }
    }

    /// Resolves the false clause on each implied literal from place `base` of the trail on, but for
    /// those whose negation is to be `kept`. Without any, it gives a clause that there is already.
    fn resolve(&mut self, base: usize, kept: &[Lit], clause: Option<ClauseId>) -> Option<Source> {
        let (mut start, mut resolutions) = (self.conflict.take()?, Vec::new());
        let mut literals: BTreeSet<Lit> = self.literals(start).iter().copied().collect();
        for &Entry { literal, reason, .. } in self.trail[base..].iter().rev() {
            let is_wanted = literals.contains(&!literal) && !kept.contains(&!literal);
            let Some(reason) = reason.filter(|_| is_wanted) else { continue };
            if self.literals(reason).contains(&literal) {
                resolutions.push((literal.var(), reason));
            } else {
                // That clause is false without this value, so what was resolved since is not needed.
                start = reason;
                resolutions.clear();
                literals.clear();
            }
            literals.extend(self.literals(reason));
            literals.retain(|lit| lit.var() != literal.var());
        }
        if resolutions.is_empty() {
            return Some(start);
        }
        self.resolutions += resolutions.len();
        let literals = literals.into_iter().collect();
        self.lemmas.push(Arc::new(Lemma { clause, literals, start, resolutions }));
        let fits = self.lemmas.len() <= MAX_LEMMAS && self.resolutions <= MAX_RESOLUTIONS;
        fits.then_some(Source::Lemma(self.lemmas.len() - 1))
    }
}
