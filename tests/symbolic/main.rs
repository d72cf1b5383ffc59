//! What BM, BE, ZRes and the generators do beyond what every algorithm has to.

mod generators;

use satscope::formula::Formula;
use satscope::job::{Job, Report, Settings, Status};
use satscope::step::Focus;
use serde_json::{Value, json};

const ALGORITHMS: [&str; 3] = ["bdd-bm", "bdd-be", "zres"];

fn pairs(options: &str) -> Vec<(String, String)> {
    let pairs = options.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    pairs.map(|(key, value)| (key.into(), value.into())).collect()
}

fn generate(family: &str, options: &str, seed: u64) -> Formula {
    satscope::generate::generate(family, &pairs(options), seed).unwrap()
}

fn read(text: &str) -> Formula {
    satscope::format::read_str(text).unwrap().formula
}

fn settings(algorithm: &str, options: &str) -> Settings {
    Settings { algorithm: algorithm.into(), options: pairs(options), ..Settings::default() }
}

fn start(formula: &Formula, algorithm: &str, options: &str) -> Job {
    Job::new(formula.clone().into(), &settings(algorithm, options)).unwrap()
}

fn finish(job: &mut Job) -> Report {
    while !job.work(100_000) {}
    job.report("stopped")
}

fn solve(formula: &Formula, algorithm: &str, options: &str) -> Report {
    finish(&mut start(formula, algorithm, options))
}

fn events(job: &mut Job) -> Vec<Value> {
    job.run_mut().map(|event| serde_json::from_str(event.get()).unwrap()).collect()
}

fn finding(report: &Report, key: &str) -> Value {
    serde_json::from_str(report.findings[key].get()).unwrap()
}

fn model_count(formula: &Formula) -> String {
    let [bm, be] = ["bdd-bm", "bdd-be"]
        .map(|id| finding(&solve(formula, id, "quantify=false"), "model_count"));
    assert_eq!(bm, be);
    bm.as_str().unwrap().to_owned()
}

/// Each clause as `c1@2`, for clause 1 in the cluster of x2, and each quantifier as `E1`.
fn schedule(algorithm: &str) -> String {
    let formula = read("p cnf 4 4\n1 -2 0\n1 3 0\n-2 3 0\n3 4 0");
    let word = |event: &Value| match event["kind"].as_str() {
        Some("conjoin") => Some(format!("c{}@{}", event["clause"], event["variable"])),
        Some("quantify") => Some(format!("E{}", event["variable"])),
        _ => None,
    };
    let events = events(&mut start(&formula, algorithm, "order=input"));
    events.iter().filter_map(word).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_papers_example_has_its_clusters_and_schedules() {
    assert_eq!(schedule("bdd-bm"), "c1@2 c2@3 c3@3 E1 E2 c4@4 E3 E4");
    // The first cluster is empty and nothing is passed to it, so ∃x1 takes no step.
    assert_eq!(schedule("bdd-be"), "c4@4 E4 c2@3 c3@3 E3 c1@2 E2");
}

#[test]
fn twins_far_apart_take_exponentially_many_nodes() {
    let twins: Vec<String> = (1..=8).map(|i| format!("{i} -{0} 0 -{i} {0} 0", i + 8)).collect();
    let formula = read(&format!("p cnf 16 16\n{}", twins.join("\n")));
    let peak = |order: &str| {
        solve(&formula, "bdd-bm", &format!("quantify=false order={order}")).stats.get("peak_nodes")
    };
    assert_eq!(peak("1,9,2,10,3,11,4,12,5,13,6,14,7,15,8,16"), Some(3 * 8));
    assert_eq!(peak("input"), Some(3 * 256 - 3));
}

#[test]
fn an_own_order_comes_first_and_skips_what_does_not_occur() {
    let mut job = start(&read("p cnf 5 2\n1 2 0\n4 5 0"), "zres", "order=5,3,99,2");
    job.run_mut().seek(1);
    let snapshot: Value = serde_json::from_str(job.run().snapshot(Focus::default()).get()).unwrap();
    assert_eq!(snapshot["state"]["order"]["variables"], json!([5, 2, 1, 4]));
    for bad in ["1,1", "0", "-1", "1,x", "", "best"] {
        let error = settings("zres", &format!("order={bad}")).check().unwrap_err().to_string();
        assert!(error.contains("different variables as in 3,1,2"), "{error}");
    }
}

#[test]
fn counts_are_exact_past_any_machine_word() {
    let pairs: Vec<String> = (1..=100).map(|i| format!("{} {} 0", 2 * i - 1, 2 * i)).collect();
    let three_to_the_100 = "515377520732011331036461129765621272702107522001";
    assert_eq!(
        model_count(&read(&format!("p cnf 200 100\n{}", pairs.join("\n")))),
        three_to_the_100
    );
    assert_eq!(model_count(&read("p cnf 20000000 1\n1 2 0")), "3*2^19999998");
    assert_eq!(model_count(&read("(a & b) | (c xor d)")), "10");
}

#[test]
fn enumerating_models_keeps_the_count_and_the_peak_of_the_formula() {
    let mut job = start(&read("a | b"), "bdd-bm", "quantify=false");
    while finish(&mut job).status == Status::Sat {
        job.next_model();
    }
    let report = job.report("stopped");
    assert_eq!(finding(&report, "model_count"), "3");
    assert!(report.stats.get("peak_nodes") <= Some(3));
}

#[test]
fn a_full_budget_gives_unknown_with_the_growth_so_far() {
    let formula = generate("pigeonhole", "size=8", 0);
    for algorithm in ALGORITHMS {
        let mut job = start(&formula, algorithm, "max-nodes=2000");
        assert_eq!(events(&mut job).last(), Some(&json!({ "kind": "give-up", "budget": 2000 })));
        let report = job.report("stopped");
        assert_eq!((report.status, report.reason), (Status::Unknown, Some("max-nodes")));
        let growth = finding(&report, "growth");
        let peak =
            growth.as_array().unwrap().iter().map(|p| p["high"].as_f64().unwrap() as u64).max();
        assert!(peak == report.stats.get("peak_nodes") && (100..2000).contains(&peak.unwrap()));
    }
}

#[test]
fn dead_nodes_are_freed() {
    for algorithm in ALGORITHMS {
        let report = solve(&generate("pigeonhole", "size=7", 0), algorithm, "max-nodes=10000");
        assert_eq!(report.status, Status::Unsat);
        assert!(report.stats.get("nodes_made") > Some(10_000), "{algorithm}");
    }
}

#[test]
fn a_tight_budget_gives_the_same_answer_or_none() {
    for algorithm in ALGORITHMS {
        let (mut recomputed, mut unknown) = (0, 0);
        for seed in 0..60 {
            let formula = generate("random", "variables=14 ratio=3.5", seed);
            let roomy = solve(&formula, algorithm, "");
            for budget in [16, 60, 200, 700] {
                let tight = solve(&formula, algorithm, &format!("max-nodes={budget}"));
                if tight.reason == Some("max-nodes") {
                    unknown += 1;
                } else {
                    assert_eq!(tight.status, roomy.status);
                    recomputed += tight.stats.get("recomputations").unwrap();
                }
            }
        }
        assert!(recomputed > 20 && unknown > 20, "{algorithm}: {recomputed} {unknown}");
    }
}

#[test]
fn a_slice_ends_inside_an_operation() {
    let formula = generate("random", "variables=250", 0);
    for algorithm in ALGORITHMS {
        let mut job = start(&formula, algorithm, "");
        for _ in 0..200 {
            let made = |job: &Job| job.stats().get("nodes_made").unwrap();
            let before = made(&job);
            assert!(!job.work(4_000) && made(&job) - before < 20_000);
        }
    }
}
