//! The papers' results, at sizes that run quickly.

use crate::conduct;
use satscope::experiment::Evidence;

fn crossovers(settings: &str) -> Vec<f64> {
    let findings = conduct("phase-transition", settings).summary().findings;
    let at = |evidence| match evidence {
        Evidence::Crossover { at: Some(at), .. } => at,
        other => panic!("{other:?}"),
    };
    findings.into_iter().map(|finding| at(finding.evidence)).collect()
}

#[test]
fn uniform_and_regular_formulas_cross_over_near_their_thresholds() {
    let found = crossovers("variables=70 ratios=3.25..4.75:0.25 runs=60");
    assert!((found[0] - 4.26).abs() < 0.12 && (found[1] - 3.5).abs() < 0.12, "{found:?}");
}

#[test]
fn the_greedy_algorithm_solves_regular_formulas_up_to_near_its_bound() {
    let found = crossovers("preset=greedy families=regular ratios=2..2.8:0.2");
    assert!((2.2..2.46).contains(&found[0]), "{found:?}");
}

/// For each series, the growth in size that doubles its cost, unless a power law fits better.
fn doublings(settings: &str) -> Vec<Option<f64>> {
    let findings = conduct("growth", settings).summary().findings;
    let doubling = |evidence| match evidence {
        Evidence::Growth { exponential, power, .. } => {
            (exponential.r_squared > power.r_squared.max(0.95)).then(|| 1.0 / exponential.slope)
        }
        other => panic!("{other:?}"),
    };
    findings.into_iter().map(|finding| doubling(finding.evidence)).collect()
}

#[test]
fn drunk_and_myopic_grow_exponentially_on_their_families() {
    let myopic = doublings("preset=myopic sizes=10..70:10");
    assert!(myopic.len() == 3 && myopic.iter().all(|d| d.is_some_and(|d| d < 14.0)), "{myopic:?}");
    let drunk = doublings("preset=drunk sizes=6..16:2 runs=5");
    // Beside it runs DPLL, which tries true first and so never errs.
    assert!(matches!(drunk[..], [Some(..2.0), None]), "{drunk:?}");
}

/// The median cost at each point, series by series.
fn medians(name: &str, settings: &str) -> Vec<u64> {
    conduct(name, settings).summary().points.iter().map(|point| point.median.cost).collect()
}

#[test]
fn adaptive_branching_beats_the_static_rule_and_cores_beat_both() {
    let found = medians("run-lengths", "preset=cores runs=9");
    assert!(found[0] > found[1] && found[1] > found[2], "{found:?}");
}

#[test]
fn a_tabu_search_guides_dp_better_than_ffis_and_best_with_the_papers_preset() {
    let found = medians("growth", "preset=tabu sizes=14 runs=3");
    assert!(found[0] > 5 * found[1] && found[1] > 2 * found[2], "{found:?}");
}

#[test]
fn a_unique_ring_is_easy_only_with_luck_or_with_atoms_for_transitivity() {
    let exponential: Vec<_> = doublings("preset=diamonds runs=3")
        .iter()
        .map(|doubling| doubling.is_some_and(|size| size < 3.0))
        .collect();
    assert_eq!(exponential, [false, false, true, false]);
}
