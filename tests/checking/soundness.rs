//! Random proofs, against brute force and against DRAT's definition written out naively.

use crate::lrat::{assert_strict_lrat, trim_drat, trim_lrat};
use crate::proofs::{encode, refute};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use satscope::check::{ForwardChecker, Justification, check_proof};
use satscope::format::drat::Encoding;
use satscope::formula::{Assignment, Formula, Lit, Var};

type Clause = Vec<Lit>;

pub struct Random(Xoshiro256PlusPlus);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    pub fn clause(&mut self, variables: usize, length: usize) -> Clause {
        (0..length).map(|_| Lit::from_index(self.below(2 * variables))).collect()
    }

    /// Mostly of two or three literals, with units, repeats and tautologies among them.
    fn any_clause(&mut self, variables: usize) -> Clause {
        let length = [1, 2, 2, 2, 3, 3, 3, 3, 3, 4][self.below(10)];
        self.clause(variables, length)
    }
}

fn is_satisfiable(formula: &Formula) -> bool {
    (0..1 << formula.variables()).any(|bits: usize| {
        let holds = |lit: &Lit| (bits >> lit.var().index() & 1 == 1) == lit.is_positive();
        formula.clauses().all(|clause| clause.iter().any(holds))
    })
}

/// What unit propagation makes of the negation of `lemma`; `None` for a conflict.
fn propagate(clauses: &[Clause], lemma: &[Lit]) -> Option<Assignment> {
    let negation: Vec<_> = lemma.iter().map(|&lit| vec![!lit]).collect();
    let mut values = Assignment::default();
    loop {
        let before = values.clone();
        for clause in negation.iter().chain(clauses) {
            let mut open = clause.iter().filter(|&&lit| values.value(lit) != Some(false));
            let &first = open.next()?;
            if open.all(|&lit| lit == first) {
                values.set(first);
            }
        }
        if values == before {
            return Some(values);
        }
    }
}

fn is_redundant(clauses: &[Clause], lemma: &[Lit]) -> bool {
    let resolves = |partner: &Clause| {
        let rest = partner.iter().filter(|&&lit| lit != !lemma[0]);
        propagate(clauses, &lemma.iter().chain(rest).copied().collect::<Clause>()).is_none()
    };
    propagate(clauses, lemma).is_none()
        || clauses.iter().filter(|clause| clause.contains(&!lemma[0])).all(resolves)
}

/// Most lemmas are valid, so that the verdict hangs on the few that are not, and on deletions.
#[test]
fn no_proof_of_a_satisfiable_formula_is_accepted() {
    let (mut satisfiable, mut accepted) = (0, 0);
    for seed in 0..6000 {
        let mut random = Random::new(seed);
        let variables = 2 + random.below(5);
        let size = variables + random.below(3 * variables);
        let mut clauses: Vec<_> = (0..size).map(|_| random.any_clause(variables)).collect();
        let formula: Formula = clauses.iter().cloned().collect();
        let mut steps = Vec::new();
        for _ in 0..random.below(60) {
            let lemma = random.any_clause(variables + 2);
            if random.below(4) == 0 && !clauses.is_empty() {
                steps.push((true, clauses.swap_remove(random.below(clauses.len()))));
            } else if random.below(30) == 0 || is_redundant(&clauses, &lemma) {
                steps.push((false, lemma.clone()));
                clauses.push(lemma);
            }
        }
        if random.below(2) == 0 {
            refute(&clauses.into_iter().collect(), &mut Vec::new(), &mut steps);
        } else {
            let lit = Var::from_index(random.below(variables)).lit(true);
            steps.extend([vec![lit], vec![!lit], vec![]].map(|lemma| (false, lemma)));
        }
        let verdict = check_proof(&formula, &encode(&steps, Encoding::Binary)[..]);
        assert!(verdict.is_err() || !is_satisfiable(&formula), "seed {seed}");
        satisfiable += usize::from(is_satisfiable(&formula));
        accepted += usize::from(verdict.is_ok());
    }
    assert!(satisfiable > 1000 && accepted > 1000, "{satisfiable} and {accepted}");
}

#[test]
fn every_valid_proof_is_accepted() {
    let (mut proofs, mut rat_lemmas) = (0, 0);
    for seed in 0..1500 {
        let mut random = Random::new(seed);
        let variables = 4 + random.below(4);
        let mut clauses: Vec<_> = (0..8 * variables).map(|_| random.clause(variables, 3)).collect();
        let formula: Formula = clauses.iter().cloned().collect();
        let mut steps = Vec::new();
        for _ in 0..random.below(60) {
            let Some(units) = propagate(&clauses, &[]) else { break };
            let (lemma, victim) = (random.any_clause(variables + 2), random.below(clauses.len()));
            // Checkers differ on deleted reasons, which have one literal that is not false.
            let mut open = clauses[victim].iter().filter(|&&lit| units.value(lit) != Some(false));
            let may_be_reason = open.next().is_some_and(|first| open.all(|lit| lit == first));
            if random.below(5) == 0 && !may_be_reason {
                steps.push((true, clauses.swap_remove(victim)));
            } else if is_redundant(&clauses, &lemma) {
                steps.push((false, lemma.clone()));
                clauses.push(lemma);
            }
        }
        let rest: Formula = clauses.into_iter().collect();
        if !is_satisfiable(&rest) {
            refute(&rest, &mut Vec::new(), &mut steps);
            let verdict = check_proof(&formula, &encode(&steps, Encoding::Text)[..]);
            rat_lemmas += verdict.unwrap_or_else(|error| panic!("seed {seed}: {error}")).rat_lemmas;
            let trimmed = trim_drat(&formula, &encode(&steps, Encoding::Binary));
            assert_strict_lrat(&formula, &trimmed);
            assert_eq!(trim_lrat(&formula, trimmed.as_bytes()), Ok(trimmed));
            proofs += 1;
        }
    }
    assert!(proofs > 500 && rat_lemmas > 100, "{proofs} and {rat_lemmas}");
}

#[test]
fn the_forward_check_takes_just_the_lemmas_that_the_definition_does() {
    let (mut refused, mut by_rat) = (0, 0);
    for seed in 0..1500 {
        let mut random = Random::new(seed);
        let variables = 4 + random.below(4);
        let mut clauses: Vec<_> = (0..3 * variables).map(|_| random.clause(variables, 3)).collect();
        let mut checker = ForwardChecker::new(&clauses.iter().cloned().collect()).unwrap();
        for _ in 0..30 {
            let (lemma, mut why) = (random.any_clause(variables + 1), Justification::default());
            let holds = checker.clone().add(&lemma, Some(&mut why)).unwrap().is_none();
            assert_eq!(holds, is_redundant(&clauses, &lemma), "seed {seed}");
            assert_eq!(why.needs_rat, propagate(&clauses, &lemma).is_some());
            let used: Vec<_> =
                why.hints.iter().map(|it| clauses[it.clause as usize - 1].clone()).collect();
            assert_eq!(why.needs_rat, propagate(&used, &lemma).is_some(), "seed {seed}");
            (refused, by_rat) =
                (refused + usize::from(!holds), by_rat + usize::from(holds && why.needs_rat));
            if holds {
                checker.trust(&lemma).unwrap();
                clauses.push(lemma);
            }
        }
    }
    assert!(refused > 1000 && by_rat > 1000, "{refused} and {by_rat}");
}
