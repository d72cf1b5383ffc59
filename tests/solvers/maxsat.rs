//! Optima against brute force, and against the answers that go with public files.

use crate::case::{self, Case, finish};
use crate::oracle;
use proptest::prelude::*;
use satscope::catalogue;
use satscope::generate::generate;
use satscope::job::{Job, Report, Settings, Status};
use satscope::step::Random;
use serde_json::Value;

pub const ALGORITHMS: [&str; 3] = ["oll", "maxsat-weighting", "maxsat"];

/// Makes some clauses soft, and adds soft units, which pull against each other.
pub fn weighted(case: &Case, seed: u64) -> Case {
    let (mut case, mut random) = (case.clone(), Random::new(seed));
    for _ in 0..random.below(2 * case.variables + 1) {
        let variable = 1 + random.below(case.variables) as i32;
        case.clauses.push(vec![if random.chance(0.8) { -variable } else { variable }]);
    }
    // With no clause at all, it would have no weights.
    case.clauses.extend(case.clauses.is_empty().then(Vec::new));
    let (hard_share, spread) = (random.fraction() * 0.7, random.below(4));
    let mut weight = |clause: &case::Clause| {
        let weight = match spread {
            0 => 1,
            1 => random.below(6) as u64,
            2 => 1 + random.below(1000) as u64,
            _ => 1 << random.below(57),
        };
        (clause.len() == 1 || !random.chance(hard_share)).then_some(weight)
    };
    case.weights = case.clauses.iter().map(&mut weight).collect();
    case
}

pub fn formulas() -> BoxedStrategy<(usize, Vec<case::Clause>)> {
    prop_oneof![case::quirky(), case::threshold(5..=8)].boxed()
}

fn finding(report: &Report, key: &str) -> Value {
    serde_json::from_str(report.findings[key].get()).unwrap()
}

fn amount(report: &Report, key: &str) -> u64 {
    report.findings[key].get().trim_matches('"').parse().unwrap()
}

/// `None` where a hard clause is false.
fn cost_of(case: &Case, model: &[i32]) -> Option<u64> {
    let falsified = case.clauses.iter().zip(&case.weights);
    falsified
        .filter(|(clause, _)| !clause.iter().any(|lit| model.contains(lit)))
        .map(|(_, &it)| it)
        .sum()
}

#[test]
fn optima_agree_with_brute_force_wherever_the_run_is_stopped() {
    for id in ALGORITHMS {
        let (algorithm, extra) =
            (catalogue::algorithm(id).unwrap(), (any::<u64>(), 0..60u64, -3..=3i32));
        case::for_cases(algorithm, 1500, formulas(), extra, |case, (seed, limit, assumed)| {
            let case = &weighted(case, seed);
            let assume = Vec::from_iter(
                Some(assumed).filter(|it| (1..=case.variables as i32).contains(&it.abs())),
            );
            let models =
                oracle::models(case.variables, &Vec::from_iter(assume.iter().map(|&it| vec![it])));
            let least = models.iter().filter_map(|model| cost_of(case, model)).min();
            let max_steps = if limit < 15 { Some(limit) } else { case.settings().max_steps };
            let mut job = case.job_with(Settings {
                max_steps,
                assume: case::literals(&assume),
                ..case.settings()
            });
            finish(&mut job);
            let report = job.report("stopped");
            match &report.model {
                Some(model) => {
                    let model: Vec<i32> = model.iter().map(|lit| lit.to_dimacs()).collect();
                    assert!(
                        models.contains(&model)
                            && cost_of(case, &model) == Some(amount(&report, "cost"))
                    );
                    assert!(Some(amount(&report, "lower_bound")) <= least);
                    let is_optimal = finding(&report, "optimal") == true;
                    assert!(!is_optimal || cost_of(case, &model) == least);
                    assert!(is_optimal || report.reason.is_some());
                    assert!(is_optimal || limit < 15 || !algorithm.complete);
                }
                None if report.status == Status::Unsat => assert_eq!(least, None),
                None => {
                    assert!(matches!(report.reason, Some("max-steps" | "cutoff")), "{report:?}")
                }
            }
        });
    }
}

#[test]
fn a_run_is_the_same_stepped_and_flat_out_and_after_going_back() {
    for (seed, algorithm) in (0..12).zip(ALGORITHMS.into_iter().cycle()) {
        let formula = generate("cheapest-cover", &[("size".into(), "60".into())], seed).unwrap();
        let settings =
            Settings { algorithm: algorithm.into(), max_steps: Some(3000), ..Settings::default() };
        let [mut stepped, mut sliced] =
            [(); 2].map(|()| Job::new(formula.clone().into(), &settings).unwrap());
        let events: Vec<String> = stepped.run_mut().take(3000).map(|it| it.to_string()).collect();
        while !sliced.work(7 + 100 * seed) {}
        assert_eq!(case::snapshot(&stepped)["state"], case::snapshot(&sliced)["state"]);
        stepped.run_mut().seek(events.len() as u64 / 2);
        let again = stepped.run_mut().take(20).map(|it| it.to_string());
        assert!(again.eq(events[events.len() / 2..].iter().take(20).cloned()));
    }
}

#[test]
fn cores_and_local_search_agree_on_covers_too_large_for_brute_force() {
    for seed in 0..10 {
        let formula = generate("cheapest-cover", &[("size".into(), "70".into())], seed).unwrap();
        let costs = ["auto", "oll", "maxsat-weighting"].map(|algorithm| {
            let settings = Settings {
                algorithm: algorithm.into(),
                max_steps: Some(60_000),
                ..Settings::default()
            };
            let mut job = Job::new(formula.clone().into(), &settings).unwrap();
            finish(&mut job);
            amount(&job.report("stopped"), "cost")
        });
        assert_eq!(costs, [costs[0]; 3], "seed {seed}");
    }
}

#[test]
fn no_other_algorithm_takes_soft_clauses_for_hard_ones() {
    let formula = satscope::format::read_str("p wcnf 1 2\n2 1 0\n3 -1 0\n").unwrap().formula;
    for algorithm in catalogue::algorithms() {
        let settings = Settings { algorithm: algorithm.id.into(), ..Settings::default() };
        let is_fit = algorithm.id == "auto" || ALGORITHMS.contains(&algorithm.id);
        assert_eq!(Job::new(formula.clone().into(), &settings).is_ok(), is_fit, "{}", algorithm.id);
    }
}

#[test]
fn thousands_of_small_cores_are_all_found() {
    let mut random = Random::new(9);
    let pairs: Vec<[usize; 2]> = (0..1500).map(|_| [(); 2].map(|()| 1 + random.below(9))).collect();
    // The last pair is the only one that a second clause ties to the first.
    let mut text = format!("h -1 -{} 0\n", 2 * pairs.len() - 1);
    for (index, [a, b]) in pairs.iter().enumerate() {
        let (left, right) = (2 * index + 1, 2 * index + 2);
        text += &format!("h {left} {right} 0\n{a} -{left} 0\n{b} -{right} 0\n");
    }
    let cheaper = |[a, b]: [usize; 2]| a.min(b);
    let (first, last) = (pairs[0], pairs[pairs.len() - 1]);
    let ends = (first[1] + cheaper(last)).min(cheaper(first) + last[1]);
    let least = ends + pairs[1..pairs.len() - 1].iter().copied().map(cheaper).sum::<usize>();
    let formula = satscope::format::read_str(&text).unwrap().formula;
    let mut job = Job::new(formula.into(), &Settings::default()).unwrap();
    finish(&mut job);
    let report = job.report("stopped");
    assert_eq!((amount(&report, "cost"), finding(&report, "optimal")), (least as u64, true.into()));
}
