//! Random formulas and settings, and the seeded runner that tries them on the whole catalogue.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use satscope::catalogue::{self, Algorithm, OptionKind, OptionSpec};
use satscope::formula::{Formula, HARD, Lit, Weights};
use satscope::job::{Job, Settings};
use satscope::step::Focus;
use serde_json::Value;
use std::{ops::RangeInclusive, sync::Arc};

/// An incomplete algorithm may never end, so its runs stop here.
const INCOMPLETE_STEPS: u64 = 3_000;
/// A complete algorithm that gets this far on a test's formula is taken to be looping.
const COMPLETE_STEPS: u64 = 5_000_000;
/// Diagrams blow up on random formulas long before search does, so these get only the clauses on
/// the first so many variables.
const MAX_VARIABLES: &[(&str, i32)] = &[("bdd-bm", 36), ("bdd-be", 32), ("zres", 22)];

/// Literals as in DIMACS, so that the tests' own reasoning shares no code with the solvers.
pub type Clause = Vec<i32>;

#[derive(Clone, Debug)]
pub struct Case {
    pub algorithm: &'static str,
    pub options: Vec<(String, String)>,
    pub seed: u64,
    pub variables: usize,
    pub clauses: Vec<Clause>,
    /// For MaxSAT, one a clause, with `None` for a hard one.
    pub weights: Vec<Option<u64>>,
}

impl Case {
    /// With the default options and seed.
    pub fn plain(algorithm: &Algorithm, clauses: Vec<Clause>) -> Self {
        let variables = clauses.iter().flatten().map(|lit| lit.abs()).max().unwrap_or(0) as usize;
        Self {
            algorithm: algorithm.id,
            options: Vec::new(),
            seed: 0,
            variables,
            clauses,
            weights: Vec::new(),
        }
    }

    pub fn entry(&self) -> &'static Algorithm {
        catalogue::algorithm(self.algorithm).unwrap()
    }

    pub fn formula(&self) -> Formula {
        let mut formula: Formula = self.clauses.iter().map(|clause| literals(clause)).collect();
        formula.declare_variables(self.variables);
        if !self.weights.is_empty() {
            let weights = self.weights.iter().map(|weight| weight.unwrap_or(HARD));
            formula.set_origin(Arc::new(Weights::new(weights.collect())));
        }
        formula
    }

    pub fn max_steps(&self) -> u64 {
        if self.entry().complete { COMPLETE_STEPS } else { INCOMPLETE_STEPS }
    }

    pub fn settings(&self) -> Settings {
        Settings {
            algorithm: self.algorithm.to_owned(),
            options: self.options.clone(),
            seed: self.seed,
            max_steps: Some(self.max_steps()),
            ..Settings::default()
        }
    }

    pub fn job(&self) -> Job {
        self.job_with(self.settings())
    }

    pub fn job_with(&self, settings: Settings) -> Job {
        Job::new(self.formula().into(), &settings).unwrap()
    }
}

pub fn literals(numbers: &[i32]) -> Vec<Lit> {
    numbers.iter().map(|&number| Lit::from_dimacs(number.into()).unwrap()).collect()
}

pub fn finish(job: &mut Job) {
    while !job.work(100_000) {}
}

/// With every row of the clause list.
pub fn snapshot(job: &Job) -> Value {
    let focus = Focus { rows: usize::MAX, ..Focus::default() };
    serde_json::from_str(job.run().snapshot(focus).get()).unwrap()
}

type Formulas = BoxedStrategy<(usize, Vec<Clause>)>;

/// Small enough for brute force, with empty clauses, units, repeats, tautologies and unused
/// variables.
pub fn quirky() -> Formulas {
    let formula = (1..=8i32, 0..=2usize).prop_flat_map(|(used, unused)| {
        let literal = move || (1..=used, any::<bool>()).prop_map(signed);
        let clause = prop_oneof![
            1 => Just(Vec::new()),
            8 => vec(literal(), 1),
            120 => vec(literal(), 2..=4),
            6 => vec(literal(), 5..=9),
        ];
        (Just(used as usize + unused), vec(clause, 0..=5 * used as usize))
    });
    prop_oneof![1 => Just((0, Vec::new())), 60 => formula].boxed()
}

/// Random 3-SAT at the threshold, where conflicts are many, and sometimes a unit or two.
pub fn threshold(variables: RangeInclusive<i32>) -> Formulas {
    let formula = variables.prop_flat_map(|count| {
        let all: Vec<i32> = (1..=count).collect();
        let clause = (proptest::sample::subsequence(all, 3).prop_shuffle(), any::<[bool; 3]>())
            .prop_map(|(vars, signs)| vars.into_iter().zip(signs).map(signed).collect());
        let units = vec(vec((1..=count, any::<bool>()).prop_map(signed), 1), 0..=2);
        (vec(clause, count as usize * 43 / 10), units)
            .prop_map(move |(long, units)| (count as usize, [long, units].concat()))
    });
    formula.boxed()
}

/// One more pigeon than holes: unsatisfiable, and only after many conflicts.
pub fn pigeons(holes: i32) -> Vec<Clause> {
    let sits = |pigeon: i32, hole: i32| pigeon * holes + hole;
    let mut clauses: Vec<Clause> =
        (0..=holes).map(|pigeon| (1..=holes).map(|hole| sits(pigeon, hole)).collect()).collect();
    for hole in 1..=holes {
        for a in 0..=holes {
            clauses.extend((0..a).map(|b| vec![-sits(a, hole), -sits(b, hole)]));
        }
    }
    clauses
}

/// Gates on a few inputs, with some wires fixed: much to eliminate, substitute and probe.
pub fn circuits() -> Formulas {
    let wire = || (any::<proptest::sample::Index>(), any::<bool>());
    let parts = (3..=7i32, vec((0..4, [wire(), wire(), wire()]), 4..=22), vec(wire(), 1..=4));
    let formula = parts.prop_map(|(inputs, gates, fixed)| {
        let among = |count: i32, (place, sign): (proptest::sample::Index, bool)| {
            signed((place.index(count as usize) as i32 + 1, sign))
        };
        let variables = inputs + gates.len() as i32;
        let mut clauses: Vec<Clause> = Vec::new();
        for (out, (kind, wires)) in (inputs + 1..).zip(gates) {
            let [a, b, c] = wires.map(|wire| among(out - 1, wire));
            let choice = |b: i32, c: i32| {
                vec![vec![-a, -b, out], vec![-a, b, -out], vec![a, -c, out], vec![a, c, -out]]
            };
            clauses.extend(match kind {
                0 => vec![vec![-out, a], vec![out, -a]],
                1 => vec![vec![-out, a], vec![-out, b], vec![out, -a, -b]],
                2 => choice(b, -b),
                _ => choice(b, c),
            });
        }
        // Through a further variable, so that no unit settles the circuit at once.
        for lit in fixed.into_iter().map(|wire| among(variables, wire)) {
            clauses.extend([vec![lit, variables + 1], vec![lit, -variables - 1]]);
        }
        (variables as usize + 1, clauses)
    });
    formula.boxed()
}

/// Mostly quirky formulas, and some that take real search.
pub fn mixed() -> Formulas {
    let pigeons = (3..=4).prop_map(|holes| ((holes * (holes + 1)) as usize, pigeons(holes)));
    prop_oneof![12 => quirky(), 5 => threshold(10..=22), 1 => pigeons].boxed()
}

fn signed((variable, positive): (i32, bool)) -> i32 {
    if positive { variable } else { -variable }
}

/// Small numbers are favoured, so that restarts and deletions happen on small formulas.
fn option(spec: &OptionSpec) -> BoxedStrategy<(String, String)> {
    fn text(value: impl ToString) -> String {
        value.to_string()
    }
    let value = match spec.kind {
        OptionKind::Flag { .. } => any::<bool>().prop_map(text).boxed(),
        OptionKind::Choice { choices, .. } => {
            proptest::sample::select(choices).prop_map(text).boxed()
        }
        OptionKind::Integer { default, min, max } => {
            prop_oneof![8 => min..=max.min(min + 4), 1 => Just(default), 1 => Just(max)]
                .prop_map(text)
                .boxed()
        }
        // A complete algorithm may give up at a limit, so the cases leave it as it is.
        OptionKind::Limit { default, .. } => Just(text(default)).boxed(),
        OptionKind::Order { choices, .. } => {
            let own = Just((1..=12).map(text).collect::<Vec<_>>()).prop_shuffle();
            let named = proptest::sample::select(choices).prop_map(text);
            prop_oneof![5 => named, 1 => own.prop_map(|numbers| numbers.join(","))].boxed()
        }
        OptionKind::Number { default, min, max } => {
            prop_oneof![3 => min..=max, 1 => Just(default), 1 => Just(min), 1 => Just(max)]
                .prop_map(text)
                .boxed()
        }
    };
    (Just(spec.key.to_owned()), value).boxed()
}

/// Runs `test` on `count` cases, each with a draw from `extra`, and shrinks a failure.
pub fn for_cases<X: Strategy>(
    algorithm: &'static Algorithm,
    count: u32,
    formulas: Formulas,
    extra: X,
    test: impl Fn(&Case, X::Value),
) {
    let random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    for_cases_from(random, algorithm, count, formulas, extra, test);
}

pub fn for_cases_from<X: Strategy>(
    random: TestRng,
    algorithm: &'static Algorithm,
    count: u32,
    formulas: Formulas,
    extra: X,
    test: impl Fn(&Case, X::Value),
) {
    let options: Vec<_> = algorithm.options.iter().map(option).collect();
    let cases = (options, 0..1000u64, formulas).prop_map(|(options, seed, formula)| {
        let (variables, mut clauses) = formula;
        if let Some(&(_, most)) = MAX_VARIABLES.iter().find(|(id, _)| *id == algorithm.id) {
            clauses.retain(|clause| clause.iter().all(|lit| lit.abs() <= most));
        }
        if algorithm.id == "two-sat" {
            // At this ratio about half are satisfiable.
            clauses.truncate(3 * variables / 2);
            clauses.iter_mut().for_each(|clause| clause.truncate(2));
        }
        Case { algorithm: algorithm.id, options, seed, variables, clauses, weights: Vec::new() }
    });
    let config = Config {
        cases: count,
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    };
    let result = TestRunner::new_with_rng(config, random).run(&(cases, extra), |(case, extra)| {
        test(&case, extra);
        Ok(())
    });
    if let Err(failure) = result {
        panic!("{}: {failure:?}", algorithm.id);
    }
}

/// [`for_cases`] for each algorithm of the catalogue.
pub fn for_all<X: Strategy + Clone>(
    count: u32,
    formulas: Formulas,
    extra: X,
    test: impl Fn(&Case, X::Value),
) {
    for algorithm in catalogue::algorithms() {
        for_cases(algorithm, count, formulas.clone(), extra.clone(), &test);
    }
}
