//! Checking LRAT, which takes no search: each hint has to be unit, and the last one false.

use super::justification::{Hint, Justification, LemmaFault, RatCase, Reduct, Values};
use rustc_hash::{FxHashMap, FxHashSet};
use satscope_core::formula::{Formula, Lit};

pub struct LratChecker {
    clauses: FxHashMap<u64, Box<[Lit]>>,
    /// The clauses that each literal is in, and some deleted ones. The first RAT lemma builds it.
    occurrences: Option<FxHashMap<Lit, Vec<u64>>>,
    values: Values,
    has_empty_clause: bool,
}

impl LratChecker {
    pub fn new(formula: &Formula) -> Self {
        Self {
            clauses: (1..).zip(formula.clauses().map(Box::from)).collect(),
            occurrences: None,
            values: Values::default(),
            has_empty_clause: formula.clauses().any(<[Lit]>::is_empty),
        }
    }

    pub fn is_refuted(&self) -> bool {
        self.has_empty_clause
    }

    pub fn delete(&mut self, ids: &[i64]) {
        ids.iter().for_each(|id| _ = self.clauses.remove(&id.unsigned_abs()));
    }

    /// Takes a lemma on trust.
    pub fn add(&mut self, id: u64, lemma: &[Lit]) {
        self.has_empty_clause |= lemma.is_empty();
        self.clauses.insert(id, lemma.into());
        if let Some(occurrences) = &mut self.occurrences {
            lemma.iter().for_each(|&lit| occurrences.entry(lit).or_default().push(id));
        }
    }

    pub fn check(
        &mut self,
        (id, lemma, hints): (u64, &[Lit], &[i64]),
        mut why: Option<&mut Justification>,
    ) -> Result<(), LemmaFault> {
        if self.clauses.contains_key(&id) {
            return Err(LemmaFault::NumberTaken);
        }
        self.values.truncate(0);
        let (common, cases) = hints.split_at(hints.iter().take_while(|&&hint| hint > 0).count());
        if self.values.falsify(lemma, None)
            || self.refutes(common, why.as_deref_mut().map(|why| &mut why.hints))?
        {
            return Ok(());
        }
        let &pivot = lemma.first().ok_or(LemmaFault::NoConflict)?;
        let cases: Vec<&[i64]> = cases.chunk_by(|_, &next| next > 0).collect();
        let listed: FxHashSet<u64> = cases.iter().map(|case| case[0].unsigned_abs()).collect();
        let partners = self.clauses_with(!pivot);
        let unlisted = partners.into_iter().filter(|partner| !listed.contains(partner));
        let cases = cases.into_iter().map(|case| (case[0].unsigned_abs(), &case[1..]));
        why.iter_mut().for_each(|why| why.needs_rat = true);
        let base = self.values.len();
        for (clause, hints) in cases.chain(unlisted.map(|partner| (partner, &[][..]))) {
            let literals = self.clauses.get(&clause).ok_or(LemmaFault::UnknownHint { clause })?;
            let shown = why.as_deref_mut().and_then(|why| {
                why.cases.push(RatCase { clause, literals: literals.to_vec(), hints: Vec::new() });
                why.cases.last_mut().map(|case| &mut case.hints)
            });
            if !self.values.falsify(literals, Some(!pivot)) && !self.refutes(hints, shown)? {
                return Err(LemmaFault::NoConflict);
            }
            self.values.truncate(base);
        }
        Ok(())
    }

    /// Whether the hints lead to a false clause.
    fn refutes(
        &mut self,
        hints: &[i64],
        mut shown: Option<&mut Vec<Hint>>,
    ) -> Result<bool, LemmaFault> {
        for clause in hints.iter().map(|hint| hint.unsigned_abs()) {
            let literals = self.clauses.get(&clause).ok_or(LemmaFault::UnknownHint { clause })?;
            let implies = match self.values.follow(literals) {
                Reduct::Satisfied => continue,
                Reduct::Unit(lit) => Some(lit),
                Reduct::False => None,
                Reduct::Open(free) => {
                    return Err(LemmaFault::NotUnit { clause, literals: literals.to_vec(), free });
                }
            };
            if let Some(shown) = &mut shown {
                shown.push(Hint { clause, literals: literals.to_vec(), implies });
            }
            if implies.is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn clauses_with(&mut self, lit: Lit) -> Vec<u64> {
        let clauses = &self.clauses;
        let occurrences = self.occurrences.get_or_insert_with(|| {
            let mut occurrences: FxHashMap<Lit, Vec<u64>> = FxHashMap::default();
            for (&id, clause) in clauses {
                clause.iter().for_each(|&lit| occurrences.entry(lit).or_default().push(id));
            }
            occurrences
        });
        let list = occurrences.entry(lit).or_default();
        list.retain(|id| clauses.get(id).is_some_and(|clause| clause.contains(&lit)));
        // The order of a hash table must not decide which case is reported.
        list.sort_unstable();
        list.dedup();
        list.clone()
    }
}
