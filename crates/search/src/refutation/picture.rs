//! A refutation as a graph that is small enough to draw.

use super::{Lemma, Refutation, Source};
use crate::{Derivation, ShownClause};
use satscope_core::formula::{ClauseId, Lit};
use serde::Serialize;
use std::collections::BTreeSet;

const MAX_INPUTS: usize = 48;
const MAX_LEMMAS: usize = 20;
/// Of more lemmas than that, so many are shown.
const FOLDED_LEMMAS: usize = 12;
const MAX_RESOLUTIONS_A_LEMMA: usize = 40;
/// Of all the lemmas shown.
const MAX_RESOLUTIONS: usize = 300;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ProofInput {
    pub clause: ShownClause,
    /// Whether the empty clause rests on it. Until there is one, whether any lemma does.
    pub needed: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ProofLemma {
    pub clause: ShownClause,
    /// Whether the empty clause rests on it. Until there is one, every lemma may be needed.
    pub needed: bool,
    /// The formula's clauses and the lemmas that it is resolved from, as far as they are shown.
    pub inputs: Vec<ClauseId>,
    pub lemmas: Vec<usize>,
    /// How many more of each there are.
    pub folded_inputs: usize,
    pub folded_lemmas: usize,
    pub derivation: Derivation,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ProofPicture {
    /// All of a small formula. Of another, those that the shown lemmas use, unless they are many.
    pub inputs: Vec<ProofInput>,
    /// In order. Of many, the latest of those that are needed.
    pub lemmas: Vec<ProofLemma>,
    /// Whether it has reached the empty clause.
    pub complete: bool,
    pub lemma_count: usize,
    pub needed_lemmas: usize,
    pub needed_inputs: usize,
}

impl Lemma {
    fn sources(&self) -> impl Iterator<Item = Source> {
        std::iter::once(self.start).chain(self.resolutions.iter().map(|&(_, source)| source))
    }
}

impl Refutation {
    pub(crate) fn picture(&self) -> ProofPicture {
        let (needed_inputs, needed_lemmas) = self.needed();
        let shown_lemmas = self.lemmas_to_show(&needed_lemmas);
        let mut shown =
            BTreeSet::from_iter(self.empty_clause.filter(|it| matches!(it, Source::Input(_))));
        if self.formula.len() <= MAX_INPUTS {
            shown.extend(self.formula.ids().map(Source::Input));
        }
        let sources = shown_lemmas.iter().flat_map(|&place| self.lemmas[place].sources());
        shown.extend(sources.filter(|source| matches!(source, Source::Input(_))));
        if shown.len() > MAX_INPUTS {
            shown.clear();
        }
        let inputs = shown.iter().map(|&source| {
            let clause = self.shown(source).0;
            ProofInput { needed: clause.clause.is_some_and(|id| needed_inputs[id.index()]), clause }
        });
        let inputs = inputs.collect();
        shown.extend(shown_lemmas.iter().map(|&place| Source::Lemma(place)));
        let lemma = |&place: &usize| self.lemma_picture(place, needed_lemmas[place], &shown);
        let count = |flags: &[bool]| flags.iter().filter(|&&flag| flag).count();
        ProofPicture {
            inputs,
            lemmas: shown_lemmas.iter().map(lemma).collect(),
            complete: self.empty_clause.is_some(),
            lemma_count: self.lemmas.len(),
            needed_lemmas: count(&needed_lemmas),
            needed_inputs: count(&needed_inputs),
        }
    }

    /// By clause of the formula, and by lemma.
    fn needed(&self) -> (Vec<bool>, Vec<bool>) {
        let mut inputs = vec![false; self.formula.len()];
        let mut lemmas = vec![self.empty_clause.is_none(); self.lemmas.len()];
        let mut need = |lemmas: &mut [bool], source| match source {
            Source::Input(id) => inputs[id.index()] = true,
            Source::Lemma(place) => lemmas[place] = true,
        };
        self.empty_clause.into_iter().for_each(|source| need(&mut lemmas, source));
        for (place, lemma) in self.lemmas.iter().enumerate().rev() {
            if lemmas[place] {
                lemma.sources().for_each(|source| need(&mut lemmas, source));
            }
        }
        (inputs, lemmas)
    }

    fn lemmas_to_show(&self, needed: &[bool]) -> Vec<usize> {
        let size = |place: usize| self.lemmas[place].resolutions.len().min(MAX_RESOLUTIONS_A_LEMMA);
        let all = 0..self.lemmas.len();
        if all.len() <= MAX_LEMMAS && all.clone().map(size).sum::<usize>() <= MAX_RESOLUTIONS {
            return all.collect();
        }
        let mut total = 0;
        let latest = all.rev().filter(|&place| needed[place]).take(FOLDED_LEMMAS);
        let fits = |&place: &usize| {
            total += size(place);
            total <= MAX_RESOLUTIONS
        };
        let mut places: Vec<usize> = latest.take_while(fits).collect();
        places.reverse();
        places
    }

    fn lemma_picture(&self, place: usize, needed: bool, shown: &BTreeSet<Source>) -> ProofLemma {
        let lemma = &self.lemmas[place];
        let mut steps = lemma.resolutions.iter().map(|&(pivot, with)| (pivot, self.shown(with)));
        let start = self.shown(lemma.start);
        let mut picture = ProofLemma {
            clause: self.shown(Source::Lemma(place)).0,
            needed,
            inputs: Vec::new(),
            lemmas: Vec::new(),
            folded_inputs: 0,
            folded_lemmas: 0,
            derivation: Derivation::new(start, &mut steps, MAX_RESOLUTIONS_A_LEMMA, &|_| false),
        };
        for source in lemma.sources() {
            match (source, shown.contains(&source)) {
                (Source::Input(id), true) => picture.inputs.push(id),
                (Source::Lemma(place), true) => picture.lemmas.push(place + 1),
                (Source::Input(_), false) => picture.folded_inputs += 1,
                (Source::Lemma(_), false) => picture.folded_lemmas += 1,
            }
        }
        picture
    }

    fn shown(&self, source: Source) -> (ShownClause, BTreeSet<Lit>) {
        let literals = self.literals(source).iter().copied().collect();
        let (clause, lemma) = match source {
            Source::Input(id) => (Some(id), None),
            Source::Lemma(place) => (self.lemmas[place].clause, Some(place + 1)),
        };
        (ShownClause { lemma, ..ShownClause::new(clause, &literals) }, literals)
    }
}
