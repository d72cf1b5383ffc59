//! Whole runs: how they start and end, their weights, their draws and their examples.

use crate::formula;
use satscope::catalogue::{self, Algorithm};
use satscope::formula::Formula;
use satscope::job::{Job, Settings};
use satscope::step::{Focus, Random};
use serde_json::{Value, json};

fn algorithms() -> &'static [Algorithm] {
    catalogue::families().iter().find(|family| family.name == "Local search").unwrap().algorithms
}

/// `setting` is an algorithm's id, and then options as `key=value`.
fn job(formula: &Formula, setting: &str, seed: u64) -> Job {
    let mut words = setting.split(' ');
    let algorithm = words.next().unwrap().into();
    let pairs = words.map(|pair| pair.split_once('=').unwrap());
    let options = pairs.map(|(key, value)| (key.into(), value.into())).collect();
    let settings = Settings { algorithm, options, seed, ..Settings::default() };
    Job::new(formula.clone().into(), &settings).unwrap()
}

fn result(mut job: Job) -> Value {
    while !job.work(100_000) {}
    serde_json::to_value(job.report("stopped")).unwrap()
}

fn events(mut job: Job, count: usize) -> Vec<Value> {
    job.run_mut().take(count).map(|event| serde_json::from_str(event.get()).unwrap()).collect()
}

/// Random 3-SAT. With `planted`, setting every variable true is a model.
fn random_clauses(variables: usize, count: usize, planted: bool, seed: u64) -> Vec<Vec<i32>> {
    let mut random = Random::new(seed);
    let mut literal = || (1 + random.below(variables) as i32) * random.pick(&[-1, 1]);
    let clauses = std::iter::repeat_with(|| vec![literal(), literal(), literal()]);
    clauses.filter(|clause| !planted || clause.iter().any(|&lit| lit > 0)).take(count).collect()
}

fn false_under(clauses: &[Vec<i32>], assignment: &Value) -> usize {
    let holds = |lit: &i32| assignment[lit.unsigned_abs() as usize - 1] == *lit;
    clauses.iter().filter(|clause| !clause.iter().any(holds)).count()
}

#[test]
fn a_seed_gives_every_strategy_the_same_start() {
    let formula = formula(&random_clauses(40, 170, false, 1));
    let start = |id, seed| events(job(&formula, id, seed), 1);
    assert_ne!(start("gsat", 1), start("gsat", 2));
    for algorithm in algorithms() {
        assert!((0..5).all(|seed| start(algorithm.id, seed) == start("gsat", seed)));
    }
}

#[test]
fn the_defaults_solve_satisfiable_formulas() {
    for seed in 0..20 {
        let formula = formula(&random_clauses(60, 260, true, seed));
        for algorithm in algorithms() {
            let result = result(job(&formula, algorithm.id, seed));
            assert_eq!(result["status"], "sat", "{} with seed {seed}", algorithm.id);
            assert!(result.get("best").is_none());
        }
    }
}

#[test]
fn the_defaults_give_up_by_themselves_with_an_optimal_assignment_of_a_small_formula() {
    let clauses = random_clauses(10, 120, false, 7);
    let assignment =
        |bits: i32| (1..=10).map(|v| if bits >> (v - 1) & 1 == 1 { v } else { -v }).collect();
    let optimum = (0..1024).map(|bits| false_under(&clauses, &assignment(bits))).min().unwrap();
    assert!(optimum > 0);
    for algorithm in algorithms() {
        let result = result(job(&formula(&clauses), algorithm.id, 0));
        assert_eq!((&result["status"], &result["reason"]), (&json!("unknown"), &json!("tries")));
        assert_eq!(result["false_clauses"], optimum, "{}", algorithm.id);
        assert_eq!(false_under(&clauses, &result["best"]), optimum);
        assert!(result["note"].as_str().unwrap().contains("cannot prove"));
    }
}

#[test]
fn the_best_assignment_has_its_count_wherever_a_run_stops() {
    let clauses = random_clauses(30, 300, false, 2);
    for setting in ["walksat", "gsat cutoff=2", "paws cutoff=40", "probsat cutoff=1"] {
        let mut job = job(&formula(&clauses), setting, 0);
        for _ in 0..300 {
            let result = serde_json::to_value(job.report("stopped")).unwrap();
            assert_eq!(result["false_clauses"], false_under(&clauses, &result["best"]));
            job.work(1);
        }
    }
}

#[test]
fn an_empty_clause_ends_the_search_once_the_others_hold() {
    let formula = formula(&[vec![1, 1], vec![], vec![2, -2], vec![-1, -3]]);
    for algorithm in algorithms() {
        let result = result(job(&formula, algorithm.id, 0));
        assert_eq!(
            (&result["reason"], &result["false_clauses"]),
            (&json!("empty-clause"), &json!(1))
        );
        assert_eq!((&result["best"][0], &result["best"][2]), (&json!(1), &json!(-3)));
    }
}

#[test]
fn among_very_many_candidates_a_flip_still_gains_and_the_run_still_ends() {
    let formula = formula(&random_clauses(20_000, 60_000, true, 4));
    for algorithm in ["saps", "paws"] {
        for flip in &events(job(&formula, algorithm, 0), 200)[1..] {
            assert_eq!(flip["why"], "best-of-part");
            let candidates = flip["candidates"].as_array().unwrap();
            let own = candidates.iter().find(|it| it["literal"] == flip["literal"]).unwrap();
            assert_eq!(own["gain"], candidates[0]["gain"]);
            assert!(flip["makes"].as_u64() > flip["breaks"].as_u64());
        }
    }
    assert_eq!(result(job(&formula, "paws", 0))["status"], "sat");
}

/// An overflow would panic here, since tests keep their checks.
#[test]
fn weights_stay_finite_and_positive_at_the_harshest_settings() {
    let formula = formula(&random_clauses(20, 200, false, 3));
    for options in ["", " alpha=10 smooth=0", " alpha=10 rho=0.01 smooth=100", " alpha=10 rho=0.01"]
    {
        let mut job = job(&formula, &format!("saps cutoff=1000000{options}"), 0);
        while !job.work(20_000) {
            let snapshot = job.run().snapshot(Focus::default());
            let snapshot: Value = serde_json::from_str(snapshot.get()).unwrap();
            for bar in snapshot["state"]["weights"]["bars"].as_array().unwrap() {
                let weight = bar["weight"].as_f64().unwrap();
                assert!(weight > 0.0 && weight <= 1e4 * 200.0, "{weight} with{options}");
            }
        }
    }
}

fn assert_share(hits: usize, draws: usize, expected: f64) {
    let deviation = (expected * (1.0 - expected) / draws as f64).sqrt();
    assert!((hits as f64 / draws as f64 - expected).abs() < 4.0 * deviation, "{hits} of {draws}");
}

#[test]
fn percentages_are_the_shares_that_they_say() {
    let formula = formula(&random_clauses(20, 200, false, 3));
    // The events that count as a hit, and those that count as a miss.
    type Test = fn(&Value) -> bool;
    let cases: [(&str, Test, Test); 5] = [
        ("gsat-walk noise=30", |e| e["why"] == "noise", |e| e["why"] == "greedy"),
        ("walksat noise=30", |e| e["why"] == "noise", |e| e["why"] == "greedy"),
        ("saps noise=30", |e| e["why"] == "noise", |e| e["kind"] == "raise"),
        ("paws flat=30", |e| e["why"] == "flat", |e| e["kind"] == "raise" && e["gain"] == 0.0),
        ("saps smooth=30", |e| e["kind"] == "smooth", |e| e["kind"] == "raise"),
    ];
    for (setting, hit, miss) in cases {
        let events = events(job(&formula, setting, 0), 6_000);
        let [hits, misses] = [hit, miss].map(|test| events.iter().filter(|e| test(e)).count());
        // Every smoothing comes with a raise of its own.
        assert_share(hits, if setting.contains("smooth") { misses } else { hits + misses }, 0.3);
    }
}

/// Of the seeds that start with every variable false, how many flip variable 1 first.
fn first_flips(clauses: &[Vec<i32>], setting: &str) -> (usize, usize) {
    let formula = formula(clauses);
    let runs = (0..4_000).map(|seed| events(job(&formula, setting, seed), 2));
    let runs: Vec<_> = runs.filter(|run| run[0]["literals"] == json!([-1, -2])).collect();
    (runs.iter().filter(|run| run[1]["literal"] == 1).count(), runs.len())
}

#[test]
fn probsat_draws_in_proportion_to_the_odds() {
    let clauses = [vec![1, 2], vec![-2]];
    let (hits, draws) = first_flips(&clauses, "probsat");
    assert_share(hits, draws, 1.0 / (1.0 + (0.9f64 / 1.9).powf(2.06)));
    let (hits, draws) = first_flips(&clauses, "probsat function=exponential cb=2");
    assert_share(hits, draws, 2.0 / 3.0);
}

#[test]
fn multiple_inclusion_weighs_a_tie_by_false_clauses() {
    // Both flips gain 1, but the first mends three clauses and the second one.
    let clauses = [vec![1], vec![1], vec![1], vec![-1], vec![-1], vec![2]];
    for (setting, share) in [("paws", 0.75), ("paws multiple=false", 0.5), ("saps", 0.5)] {
        let (hits, draws) = first_flips(&clauses, setting);
        assert_share(hits, draws, share);
    }
}

#[test]
fn each_example_shows_its_algorithms_idea_within_sixty_steps() {
    for algorithm in algorithms() {
        let example = catalogue::examples().find(|it| it.id == algorithm.example).unwrap();
        let formula = satscope::format::read_str(example.text).unwrap().formula;
        let events = events(job(&formula, algorithm.id, 0), 60);
        let count =
            |word: &str| events.iter().filter(|e| e["kind"] == word || e["why"] == word).count();
        let shown = match algorithm.id {
            "gsat" => count("start") > 1,
            "gsat-walk" => count("noise") > 0 && count("greedy") > 0,
            "walksat" => count("noise") > 0 && count("greedy") > 0 && count("free") > 0,
            "tsat" => count("tabu") > 0,
            "probsat" => count("sampled") > 5,
            "saps" => count("raise") > 3 && count("smooth") > 0,
            _ => count("raise") > 3 && count("decrease") > 0 && count("flat") > 0,
        };
        assert!(shown && count("sat") == 1, "{}", algorithm.id);
    }
}
