use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use satscope::experiment::statistics::{crossover, dominates, fit_line, rank_sum};
use serde_json::Value;

/// record.py wrote them.
fn recorded() -> Vec<Value> {
    include_str!("scipy.jsonl").lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn sample(value: &Value) -> Vec<u64> {
    serde_json::from_value(value.clone()).unwrap()
}

#[track_caller]
fn assert_close(ours: f64, theirs: &Value) {
    let theirs = theirs.as_f64().unwrap();
    assert!((ours - theirs).abs() <= 1e-10 * theirs.abs(), "{ours}, where SciPy has {theirs}");
}

#[test]
fn the_rank_sum_test_agrees_with_scipy() {
    assert_eq!(recorded().len(), 10);
    for case in recorded() {
        let test = rank_sum(&sample(&case["first"]), &sample(&case["second"]));
        assert!(case["u"] == test.u && case["w"] == test.w, "{test:?}");
        assert_close(test.p_less, &case["less"]);
        assert_close(test.p_greater, &case["greater"]);
        assert_close(test.p_two_sided, &case["two-sided"]);
    }
}

#[test]
fn samples_of_one_value_are_no_evidence() {
    let test = rank_sum(&[7; 20], &[7; 30]);
    assert_eq!((test.u, test.p_less, test.p_greater, test.p_two_sided), (300.0, 1.0, 1.0, 1.0));
}

#[test]
fn a_fitted_line_agrees_with_scipy() {
    for case in recorded() {
        let values = sample(&case["second"]);
        let points: Vec<_> = (0..).zip(values).map(|(x, y)| (f64::from(x), y as f64)).collect();
        let fit = fit_line(&points);
        for (place, ours) in [fit.slope, fit.intercept, fit.r_squared].into_iter().enumerate() {
            assert_close(ours, &case["line"][place]);
        }
    }
}

#[test]
fn a_crossover_is_interpolated_and_needs_both_sides() {
    assert_eq!(crossover(&[(3.0, 1.0), (4.0, 0.625), (5.0, 0.125)]), Some(4.25));
    assert_eq!(crossover(&[(0.0, 1.0), (1.0, 0.0), (2.0, 1.0), (3.0, 0.0)]), Some(1.5));
    assert_eq!(crossover(&[(3.0, 1.0), (4.0, 0.6)]), None);
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn dominance_is_what_the_two_curves_show(mut a in vec(0..12u64, 1..30), mut b in vec(2..14u64, 1..30)) {
        a.sort_unstable();
        b.sort_unstable();
        let share = |runs: &[u64], by| runs.iter().filter(|&&run| run <= by).count() as f64 / runs.len() as f64;
        let never_behind = (0..14).all(|by| share(&b, by) <= 0.1 || share(&a, by) >= share(&b, by));
        prop_assert_eq!(dominates(&a, &b), never_behind);
    }
}
