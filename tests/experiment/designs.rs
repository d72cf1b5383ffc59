use crate::{conduct, design, observe, pairs};
use satscope::experiment::statistics::rank_sum;
use satscope::experiment::{Design, EXPERIMENTS, Ending, Evidence, Observation, Results};
use std::collections::BTreeSet;

#[test]
fn every_preset_of_every_experiment_starts_at_every_point() {
    for experiment in EXPERIMENTS {
        assert!(experiment.presets[0].settings.is_empty());
        for preset in experiment.presets {
            let settings = format!("preset={} runs=1 max-steps=1", preset.id);
            let summary = conduct(experiment.id, &settings).summary();
            assert_eq!(summary.points.len(), summary.design.total);
        }
    }
}

#[test]
fn the_order_of_arrival_changes_nothing() {
    let forwards = conduct("phase-transition", "variables=12 ratios=3..6 runs=9");
    let mut backwards = Results::new(forwards.design().clone());
    for index in (0..forwards.design().total).rev().chain([0]) {
        backwards.record(index, observe(&forwards.design().trial(index)));
    }
    let json = |results: &Results| serde_json::to_string(&results.summary()).unwrap();
    assert_eq!((json(&forwards), forwards.csv()), (json(&backwards), backwards.csv()));
}

#[test]
fn series_share_formulas_and_no_other_seed_comes_twice() {
    let mut seeds = BTreeSet::new();
    for seed in 0..3 {
        let design = design("growth", &format!("sizes=10 runs=50 seed={seed}"));
        for round in 0..50 {
            let [first, second] = [0, 1].map(|series| design.trial(3 * round + series));
            assert!(
                first.formula_seed == second.formula_seed && first.algorithm != second.algorithm
            );
            assert!(seeds.insert(first.formula_seed) && seeds.insert(first.seed));
        }
    }
}

#[test]
fn ranges_reach_their_end_and_choices_need_no_list() {
    let values = |settings| design("sweep", settings).axis.unwrap().values.join(" ");
    assert_eq!(values("values=0..0.3:0.1,5,7..9"), "0 0.1 0.2 0.3 5 7 8 9");
    assert_eq!(values("algorithms=myopic option=rule values="), "guc unit-clause ordered");
    let trial = design("sweep", "option=ratio values=2").trial(0);
    assert_eq!(trial.family.to_string(), "random:variables=100:ratio=2");
}

/// Results of made-up runs. `run` takes the series and the round.
fn invented(name: &str, settings: &str, run: impl Fn(usize, u64) -> (Ending, u64)) -> Results {
    let mut results = Results::new(design(name, settings));
    let points = results.design().points();
    for index in 0..results.design().total {
        let (ending, cost) = run(index % points, (index / points) as u64);
        results.record(index, Observation { ending, cost, steps: cost });
    }
    results
}

#[test]
fn runs_at_the_limit_are_kept_and_make_a_median_a_bound() {
    let results = conduct("growth", "algorithms=myopic sizes=5,60 runs=5 max-steps=40");
    let points = results.summary().points;
    assert_eq!((points[0].unanswered, points[0].at_least), (0, false));
    assert_eq!((points[1].unanswered, points[1].at_least, points[1].runs.len()), (5, true, 5));
    assert_eq!(results.csv().matches(",limit,40,").count(), 5);
    let greedy = conduct("phase-transition", "algorithms=greedy ratios=9 runs=2");
    assert_eq!(greedy.csv().matches(",gave-up,").count(), 4);
}

#[test]
fn runs_past_the_first_cut_tie_in_the_rank_sum_test() {
    let results = invented("run-lengths", "runs=20", |series, round| match (series, round) {
        (0, 10..) => (Ending::Limit, 100 + round),
        _ => (Ending::Sat, 10 * round),
    });
    let padded = |known: u64| -> Vec<u64> {
        (0..20).map(|round| if round < known { 10 * round } else { u64::MAX }).collect()
    };
    let Evidence::RankSum { test, .. } = results.summary().findings[0].evidence else { panic!() };
    assert_eq!(test, rank_sum(&padded(10), &padded(12)));
}

#[test]
fn a_comparison_names_the_better_series_only_where_the_test_does() {
    let verdict = |cost: fn(usize, u64) -> u64| {
        let run = |series, round| (Ending::Sat, cost(series, round));
        invented("run-lengths", "runs=40", run).summary().findings.remove(0).text
    };
    let scaled = verdict(|series, round| round * [3, 1][series]);
    assert!(scaled.starts_with("paws takes fewer flips than saps"), "{scaled}");
    let crossing = verdict(|series, round| [round * round / 20, 50][series]);
    assert!(crossing.starts_with("saps tends to") && crossing.contains("cross"), "{crossing}");
    assert!(verdict(|series, round| round + series as u64).contains("do not differ"));
}

#[test]
fn runs_without_an_answer_widen_a_crossover() {
    let endings = [Ending::Sat, Ending::Limit, Ending::Unsat];
    let settings = "families=random ratios=3..5 runs=1";
    let summary = invented("phase-transition", settings, |place, _| (endings[place], 1)).summary();
    assert!(summary.findings[0].text.contains("from 3.50 to 4.50"), "{:?}", summary.findings);
}

#[test]
fn bad_settings_name_their_cause() {
    for (name, settings, cause) in [
        ("phase", "", "choose from phase-transition, run-lengths"),
        ("sweep", "preset=x", "no preset \"x\"; choose from noise"),
        ("sweep", "size=3", "no setting \"size\""),
        ("sweep", "runs=0", "runs must be a whole number from 1"),
        ("sweep", "runs=99999", "the limit is 100000"),
        ("sweep", "option=speed", "no option to vary called \"speed\"; choose from noise"),
        ("sweep", "values=1..1e9:0.000001", "at most 200 values"),
        ("sweep", "values=5..1", "FIRST..LAST:STEP"),
        ("sweep", "values=1..5:0", "FIRST..LAST:STEP"),
        ("sweep", "values=5,5", "rising order"),
        ("sweep", "values=", "one or more values"),
        ("sweep", "values=nan", "must be a number from 0 to 100"),
        ("sweep", "algorithms=walksat,dpll", "dpll has no option \"noise\""),
        ("growth", "algorithms=dpll:moms", "ID:KEY=VALUE"),
        ("growth", "algorithms=", "there is no algorithm \"\""),
        ("growth", "families=queens,rooks,affine", "9 series"),
        ("phase-transition", "families=queens", "called \"ratio\""),
        ("run-lengths", "algorithms=saps", "two algorithms"),
    ] {
        let message = Design::new(name, &pairs(settings)).unwrap_err().to_string();
        assert!(message.contains(cause), "{settings}: {message}");
    }
}
