//! Seeded sequences of calls, with simplification forced to run often (Artho, Biere and Seidl,
//! "Model-Based Testing for Verification Back-Ends", 2013).
//!
//! `SATSCOPE_SEQUENCES=N` runs N sequences against brute force, and a hundredth as many larger ones
//! against CaDiCaL.

use crate::oracles::{BruteForce, Cadical, Oracle};
use satscope_cdcl::tuned::Modes;
use satscope_cdcl::{Answer, Formula, Incremental, Lit, Var};
use satscope_check::{check_model, check_proof};
use satscope_core::step::{ProofStep, Random, Stats};
use satscope_format::drat::{self, Encoding};
use std::collections::BTreeSet;

const MAX_ENUMERATED: usize = 300;

struct Sequence<O> {
    random: Random,
    variables: Vec<Var>,
    solver: Incremental,
    oracle: O,
    added: Formula,
    frozen: Vec<Var>,
    assumed: Vec<Lit>,
    proof: Vec<u8>,
    /// How often each kind of call and answer has come.
    seen: Stats,
}

impl<O: Oracle> Sequence<O> {
    fn new(seed: u64, size: std::ops::Range<usize>, oracle: fn(&[Var]) -> O) -> Self {
        let mut random = Random::new(seed);
        let (count, spread) = (size.start + random.below(size.len()), 1 + random.below(3));
        let variables: Vec<Var> = (0..count).map(|place| Var::from_index(place * spread)).collect();
        let mut config = Incremental::DEFAULT;
        (config.interval, config.simplify_after) = (1 + random.below(3) as u64, 0);
        config.modes = random.pick(&[Modes::Alternate, Modes::Focused, Modes::Stable]);
        config.seed = random.below(3) as u64;
        // Elimination alone would often leave the other techniques nothing to do.
        (config.eliminate, config.subsume) = (random.below(5) > 0, random.below(5) > 0);
        Self {
            solver: Incremental::with_proof(config),
            oracle: oracle(&variables),
            random,
            variables,
            added: Formula::new(),
            frozen: Vec::new(),
            assumed: Vec::new(),
            proof: Vec::new(),
            seen: Stats::default(),
        }
    }

    fn run(mut self) -> Stats {
        let count = self.variables.len();
        for _ in 0..2 * count + self.random.below(3 * count) {
            self.add_constraint();
        }
        for _ in 0..5 + self.random.below(25) {
            match self.random.below(16) {
                0..=3 => (0..=self.random.below(count / 4)).for_each(|_| self.add_constraint()),
                4..=9 => self.solve(),
                10 => self.solve_briefly(),
                11 => self.freeze_or_melt(),
                12 => self.enumerate(),
                13 => self.ask_and_steer(),
                _ => self.solver.simplify_soon(),
            }
        }
        self.solve();
        self.seen.add(&self.solver.stats());
        self.seen
    }

    fn note(&mut self, what: &'static str) {
        self.seen.add(&Stats(vec![(what, 1)]));
    }

    fn literal(&mut self) -> Lit {
        self.random.pick(&self.variables).lit(self.random.below(2) == 0)
    }

    fn literals(&mut self, count: usize) -> Vec<Lit> {
        (0..count).map(|_| self.literal()).collect()
    }

    fn distinct_literals(&mut self, count: usize) -> Vec<Lit> {
        let mut literals: Vec<Lit> = Vec::new();
        while literals.len() < count {
            let lit = self.literal();
            literals.extend(literals.iter().all(|other| other.var() != lit.var()).then_some(lit));
        }
        literals
    }

    /// Mostly clauses of three or four, and now and then a gate, an equivalence or an odd clause.
    fn add_constraint(&mut self) {
        let [a, b, c] = [(); 3].map(|()| self.literal());
        let rarity = self.random.pick(&[100, 1000]);
        let clauses = match self.random.below(rarity) {
            0 | 1 => vec![vec![a, !b], vec![!a, b]],
            2 | 3 => vec![vec![!a, b], vec![!a, c], vec![a, !b, !c]],
            4 | 5 => vec![vec![a, b, c], vec![a, !b, !c], vec![!a, b, !c], vec![!a, !b, c]],
            6..=9 => vec![vec![a, b]],
            10 => vec![vec![a]],
            11 if self.random.below(50) == 0 => vec![vec![]],
            12..=15 => vec![self.literals(4)],
            draw => vec![self.distinct_literals(3 + draw % 4 / 3)],
        };
        for clause in clauses {
            self.solver.add_clause(&clause).unwrap();
            self.oracle.add(&clause);
            self.added.add_clause(clause);
        }
    }

    /// The new assumptions often start like the last, which the solver makes use of.
    fn change_assumptions(&mut self) {
        let (kept, new) = (self.random.below(self.assumed.len() + 1), self.random.below(4));
        let new = self.literals(new);
        self.assumed.splice(kept.., new);
    }

    fn solve(&mut self) {
        self.change_assumptions();
        self.solver.start(&self.assumed).unwrap();
        let effort = self.random.pick(&[1, 7, 100_000]);
        let answer = std::iter::repeat_with(|| self.solver.work(effort).unwrap()).flatten().next();
        self.judge(answer.unwrap());
    }

    /// Stops at any point of a conflict or a simplification.
    fn solve_briefly(&mut self) {
        self.change_assumptions();
        self.solver.start(&self.assumed).unwrap();
        match (0..self.random.below(40)).find_map(|_| self.solver.work(1).unwrap()) {
            Some(answer) => self.judge(answer),
            None => {
                self.solver.stop();
                self.note("stopped");
            }
        }
    }

    fn judge(&mut self, answer: Answer) {
        self.take_proof();
        if answer == Answer::Sat {
            let model = self.solver.model().unwrap().literals(self.solver.variables());
            check_model(&self.added, &model).unwrap();
            assert!(self.assumed.iter().all(|lit| model.contains(lit)));
            assert!(model.iter().all(|&lit| self.solver.value(lit) == Ok(true)));
            assert!(self.oracle.is_satisfiable(&self.assumed));
            return self.note("sat");
        }
        let failed = self.solver.failed().unwrap().to_vec();
        let mut given = self.assumed.iter();
        assert!(failed.iter().all(|lit| given.any(|other| other == lit)), "{failed:?} in order");
        assert!(!self.oracle.is_satisfiable(&failed));
        let mut refuted = self.added.clone();
        failed.iter().for_each(|&lit| _ = refuted.add_clause([lit]));
        check_proof(&refuted, &[&self.proof[..], b"0\n"].concat()[..]).unwrap();
        self.note(if failed.is_empty() { "refuted" } else { "failed" });
    }

    fn take_proof(&mut self) {
        self.solver.proof().unwrap().drain(|step, clause| {
            let deletes = step == ProofStep::Delete;
            assert!(deletes || self.oracle.implies(clause) != Some(false), "lemma {clause:?}");
            drat::write_step(&mut self.proof, Encoding::Text, deletes, clause);
        });
    }

    fn freeze_or_melt(&mut self) {
        if self.frozen.is_empty() || self.random.below(2) == 0 {
            let var = self.literal().var();
            self.solver.freeze(var).unwrap();
            self.frozen.push(var);
        } else {
            let place = self.random.below(self.frozen.len());
            self.solver.melt(self.frozen.swap_remove(place)).unwrap();
        }
    }

    fn ask_and_steer(&mut self) {
        let lit = self.literal();
        if let Some(value) = self.solver.fixed(lit).unwrap() {
            assert!(!self.oracle.is_satisfiable(&[if value { !lit } else { lit }]));
            self.note("fixed");
        }
        self.solver.set_phase(lit).unwrap();
    }

    fn enumerate(&mut self) {
        self.change_assumptions();
        let on: Vec<Var> = match self.random.below(6) {
            5 => self.variables.clone(),
            count => self.literals(count).iter().map(|lit| lit.var()).collect(),
        };
        let models = self.solver.models(&on, &self.assumed).unwrap();
        let found: Vec<Vec<Lit>> = models.take(MAX_ENUMERATED).collect();
        let distinct = BTreeSet::from_iter(found.iter().cloned());
        assert_eq!(distinct.len(), found.len(), "a model came twice");
        match self.oracle.projections(&on, &self.assumed) {
            Some(all) => {
                assert!(distinct.is_subset(&all) && found.len() == all.len().min(MAX_ENUMERATED));
            }
            None => {
                let values = [found.last().map_or(&[][..], Vec::as_slice), &self.assumed].concat();
                assert_eq!(self.oracle.is_satisfiable(&values), !found.is_empty());
            }
        }
        self.seen.add(&Stats(vec![("enumerated", found.len() as u64)]));
    }
}

fn sequences() -> u64 {
    std::env::var("SATSCOPE_SEQUENCES").map_or(10_000, |count| count.parse().unwrap())
}

/// Runs the sequences, and checks that they have met each technique and each kind of answer.
fn run_all<O: Oracle>(count: u64, size: std::ops::Range<usize>, oracle: fn(&[Var]) -> O) {
    let mut total = Stats::default();
    for seed in 0..count {
        let size = size.clone();
        let seen = std::panic::catch_unwind(|| Sequence::new(seed, size, oracle).run());
        total.add(&seen.unwrap_or_else(|_| panic!("the sequence of seed {seed} failed")));
    }
    println!("{count} sequences: {:?}", total.0);
    let answers = ["sat", "failed", "refuted", "stopped", "fixed", "enumerated"];
    let techniques = ["eliminated", "substituted", "subsumed", "strengthened", "vivified"];
    for name in answers.into_iter().chain(techniques) {
        assert!(total.get(name) > Some(0), "no sequence had {name}");
    }
}

#[test]
fn sequences_of_calls_agree_with_brute_force() {
    run_all(sequences(), 4..17, BruteForce::new);
}

#[test]
fn larger_sequences_agree_with_cadical() {
    if Cadical::is_installed() {
        run_all(sequences() / 100, 30..120, |_| Cadical::default());
    }
}
