//! Verdicts on formulas that are past brute force, each certified by its model or its proof.

use crate::case::{Case, Clause, finish, for_cases, pigeons, threshold};
use crate::run::case;
use proptest::collection::vec;
use proptest::prelude::*;
use satscope::catalogue;
use satscope::check::check_proof;
use satscope::format::drat::Encoding;
use satscope::job::{Report, Settings, Status};

/// A model has been checked by the job, and a proof is checked here.
fn certified(case: &Case) -> Report {
    let mut job = case.job_with(Settings { proof: true, ..case.settings() });
    finish(&mut job);
    let (report, mut proof) = (job.report("stopped"), Vec::new());
    assert_ne!(report.status, Status::Unknown, "{:?}", report.reason);
    if report.status == Status::Unsat {
        job.drain_proof(Encoding::Text, &mut proof);
        check_proof(job.formula(), &proof[..]).unwrap();
    }
    report
}

#[test]
fn look_ahead_is_right_on_clauses_of_any_length() {
    let literal = prop_oneof![-24..=-1, 1..=24i32];
    let clause = prop_oneof![1 => vec(literal.clone(), 2..=3), 8 => vec(literal, 4..=7)];
    let formulas = vec(clause, 150..500).prop_map(|clauses| (24, clauses)).boxed();
    let lookahead = catalogue::algorithm("lookahead").unwrap();
    for_cases(lookahead, 150, formulas, Just(()), |case, ()| _ = certified(case));
}

#[test]
fn every_option_is_right_after_hundreds_of_conflicts() {
    for id in ["cdcl", "lookahead"] {
        let algorithm = catalogue::algorithm(id).unwrap();
        for_cases(algorithm, 60, threshold(70..=90), Just(()), |case, ()| _ = certified(case));
    }
}

#[test]
fn a_heuristic_at_every_conflict_still_ends_while_clauses_are_deleted() {
    for rule in ["plain", "vsids", "berkmin"] {
        let options = format!("backtracking={rule} heuristic-growth=0 deletion-interval=1");
        assert_eq!(certified(&case("cdcl", &options, &pigeons(5))).status, Status::Unsat);
    }
}

#[test]
fn a_kernel_is_unsatisfiable_and_leaves_out_what_has_no_part_in_it() {
    let apart = (40..400).map(|var| vec![var, -var - 1, var + 2]);
    let clauses: Vec<Clause> = apart.clone().chain(pigeons(4)).collect();
    let report = certified(&case("dp-tsat", "", &clauses));
    let kernel: Vec<usize> = serde_json::from_str(report.findings["kernel"].get()).unwrap();
    assert!(kernel.iter().all(|&number| number > apart.len()));
    let kernel: Vec<Clause> = kernel.iter().map(|number| clauses[number - 1].clone()).collect();
    assert_eq!(certified(&case("cdcl", "", &kernel)).status, Status::Unsat);
}

#[test]
fn of_many_clauses_the_picture_keeps_the_hottest() {
    let apart = (40..1000).map(|var| vec![var, var + 1]);
    let mut job = case("dp-tsat", "", &apart.chain(pigeons(2)).collect::<Vec<_>>()).job();
    crate::run::next(&mut job, "tabu-search");
    let heat = crate::case::snapshot(&job)["state"]["heat"].take();
    let tiles = heat["tiles"].as_array().unwrap();
    assert_eq!(tiles.len(), 420);
    assert_eq!(tiles.iter().filter(|tile| tile["clause"].as_u64() > Some(960)).count(), 9);
}
