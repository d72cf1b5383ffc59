//! The regular and the hard satisfiable families, and the random choices of their algorithms.

use crate::pairs;
use satscope::formula::{Formula, Lit, Var};
use satscope::job::{Job, Settings, Status};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

fn generate(family: &str, options: &str, seed: u64) -> Formula {
    satscope::generate::generate(family, &pairs(options), seed).unwrap()
}

/// By brute force, each as the bits of its true variables.
fn models(formula: &Formula) -> Vec<u32> {
    let holds =
        |bits: u32, lit: &Lit| (bits >> lit.var().index() & 1 == 1) == (lit.to_dimacs() > 0);
    let is_model = |&bits: &u32| formula.clauses().all(|c| c.iter().any(|lit| holds(bits, lit)));
    (0..1 << formula.variables()).filter(is_model).collect()
}

fn variables_of(clause: &[Lit]) -> BTreeSet<Var> {
    clause.iter().map(|lit| lit.var()).collect()
}

#[test]
fn a_regular_formula_is_balanced_and_repeats_no_variable_in_a_clause() {
    for (k, variables) in [(1, 1), (2, 2), (3, 3), (3, 4), (5, 6), (10, 10), (3, 50), (7, 33)] {
        for (seed, ratio) in (0..).zip([0.0, 0.1, 0.34, 0.5, 1.0, 1.7, 3.5, 4.0, 21.1]) {
            let options = format!("k={k} variables={variables} ratio={ratio}");
            let formula = generate("regular", &options, seed);
            let clauses = (ratio * variables as f64).round() as usize;
            assert_eq!((formula.variables(), formula.len()), (variables, clauses));
            assert!(formula.clauses().all(|c| c.len() == k && variables_of(c).len() == k));
            let mut degrees = vec![0; 2 * variables];
            formula.literals().iter().for_each(|lit| degrees[lit.index()] += 1);
            let least = k * clauses / (2 * variables);
            assert!(degrees.iter().all(|d| [least, least + 1].contains(d)), "{options}");
        }
    }
}

#[test]
fn the_family_against_myopic_is_a_square_system_with_one_solution() {
    let mut solutions = BTreeSet::new();
    for (seed, size) in (0..).zip((4..=13).cycle().take(40)) {
        let formula = generate("myopic-hard", &format!("size={size}"), seed);
        let rows: BTreeSet<_> = formula.clauses().map(variables_of).collect();
        assert_eq!((formula.variables(), formula.len(), rows.len()), (size, 4 * size, size));
        assert!(rows.iter().all(|row| row.len() == 3));
        let [solution] = models(&formula)[..] else { panic!("size {size}, seed {seed}") };
        solutions.insert(solution);
    }
    assert!(solutions.len() > 30);
    // Its rows take several words.
    let formula = generate("myopic-hard", "size=70", 0);
    let settings = Settings { algorithm: "cdcl".into(), ..Settings::default() };
    let mut job = Job::new(formula.into(), &settings).unwrap();
    for status in [Status::Sat, Status::Unsat] {
        while !job.work(100_000) {}
        assert_eq!(job.report("stopped").status, status);
        job.next_model();
    }
}

#[test]
fn all_true_is_the_one_model_of_the_family_against_drunk() {
    for (seed, (size, copies)) in (0..).zip([(4, 0), (5, 2), (6, 2), (7, 2), (10, 1), (13, 1)]) {
        let formula = generate("drunk-hard", &format!("size={size} copies={copies}"), seed);
        let variables = size * if copies == 0 { size } else { copies };
        assert_eq!(models(&formula), [(1 << variables) - 1]);
    }
}

/// How often each literal is the first decision, over 600 seeds.
fn first_decisions(algorithm: &str, options: &str) -> BTreeMap<i64, usize> {
    let text = "p cnf 4 5\n1 2 0\n-1 -2 3 0\n-3 4 0\n1 -3 -4 0\n-2 3 4 0\n";
    let formula = satscope::format::read_str(text).unwrap().formula;
    let mut counts = BTreeMap::new();
    for seed in 0..600 {
        let (algorithm, options) = (algorithm.into(), pairs(options));
        let settings = Settings { algorithm, options, seed, ..Settings::default() };
        let event = Job::new(formula.clone().into(), &settings).unwrap().run_mut().next().unwrap();
        let event: Value = serde_json::from_str(event.get()).unwrap();
        *counts.entry(event["literal"].as_i64().unwrap()).or_default() += 1;
    }
    counts
}

#[test]
fn random_choices_are_fair() {
    for (algorithm, options, literals) in [
        ("drunk", "branching=first", &[-1, 1][..]),
        ("myopic", "rule=guc", &[-3, 1, 2, 4]),
        ("myopic", "rule=unit-clause", &[-4, -3, -2, -1, 1, 2, 3, 4]),
        ("myopic", "rule=ordered", &[1]),
        ("greedy", "", &[-3, -2, 1, 3, 4]),
    ] {
        let (counts, fair) = (first_decisions(algorithm, options), 600 / literals.len());
        assert!(counts.keys().eq(literals), "{algorithm} {options}: {counts:?}");
        assert!(counts.values().all(|&n| n.abs_diff(fair).pow(2) < 9 * fair), "{counts:?}");
    }
}
