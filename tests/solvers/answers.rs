//! Verdicts, models and proofs against brute force.

use crate::case::{self, Case, Clause, finish, for_all};
use crate::oracle;
use proptest::test_runner::{RngAlgorithm, TestRng};
use proptest::{collection::vec, prelude::*};
use satscope::check::check_proof;
use satscope::format::drat::Encoding;
use satscope::job::{FAULTY_MODEL, Job, Report, Settings, SettingsError, Status};

fn model_of(report: &Report) -> Vec<i32> {
    report.model.as_ref().unwrap().iter().map(|lit| lit.to_dimacs()).collect()
}

/// Finishes `job`, which has to decide `clauses`, and checks its proof where it can give one.
fn assert_decides(case: &Case, assume: &[i32], clauses: &[Clause]) {
    let (assume, proof) = (case::literals(assume), case.entry().proofs);
    let mut job = case.job_with(Settings { assume, proof, ..case.settings() });
    finish(&mut job);
    let report = job.report("stopped");
    match report.status {
        Status::Sat => {
            assert_eq!(model_of(&report).len(), case.variables);
            assert!(oracle::satisfies(&model_of(&report), clauses));
        }
        Status::Unsat => assert!(case.entry().complete && !oracle::is_satisfiable(clauses)),
        Status::Unknown => assert_may_give_up(case, &report),
    }
    if proof && report.status == Status::Unsat {
        let mut text = Vec::new();
        job.drain_proof(Encoding::Text, &mut text);
        check_proof(job.formula(), &text[..]).unwrap();
    }
}

fn assert_may_give_up(case: &Case, report: &Report) {
    assert_ne!(report.reason, Some(FAULTY_MODEL));
    assert!(!case.entry().complete, "a complete algorithm gave up: {:?}", report.reason);
}

#[test]
fn answers_agree_with_brute_force() {
    for_all(600, case::mixed(), Just(()), |case, ()| assert_decides(case, &[], &case.clauses));
}

#[test]
fn answers_are_right_after_many_conflicts() {
    let formulas = case::threshold(28..=36);
    for_all(30, formulas, Just(()), |case, ()| assert_decides(case, &[], &case.clauses));
}

#[test]
fn answers_on_circuits_are_right() {
    for_all(60, case::circuits(), Just(()), |case, ()| assert_decides(case, &[], &case.clauses));
}

/// Each algorithm gets formulas of its own.
#[test]
#[ignore = "takes minutes"]
fn a_long_differential_run() {
    const FORMULAS: usize = 100_000;
    let formulas =
        prop_oneof![5 => case::mixed(), 4 => case::circuits(), 1 => case::threshold(23..=36)]
            .boxed();
    let each = FORMULAS.div_ceil(satscope::catalogue::algorithms().count()) as u32;
    for (place, algorithm) in satscope::catalogue::algorithms().enumerate() {
        let random = TestRng::from_seed(RngAlgorithm::ChaCha, &[place as u8; 32]);
        case::for_cases_from(random, algorithm, each, formulas.clone(), Just(()), |case, ()| {
            assert_decides(case, &[], &case.clauses);
        });
        println!("{}: {each} formulas", algorithm.id);
    }
}

#[test]
fn assumptions_act_as_unit_clauses() {
    let assumptions = vec(prop_oneof![-8..=-1, 1..=8i32], 1..=3).boxed();
    for_all(300, case::mixed(), assumptions, |case, mut assume: Vec<i32>| {
        assume.retain(|lit| lit.unsigned_abs() as usize <= case.variables);
        let mut clauses = case.clauses.clone();
        clauses.extend(assume.iter().map(|&lit| vec![lit]));
        assert_decides(case, &assume, &clauses);
    });
}

#[test]
fn enumeration_finds_exactly_the_models_each_once() {
    let formulas = prop_oneof![case::quirky(), case::threshold(8..=12)].boxed();
    for_all(150, formulas, vec(-4..=4i32, 0..=1), |case, mut assume| {
        assume.retain(|lit| (1..=case.variables).contains(&(lit.unsigned_abs() as usize)));
        let mut expected = oracle::models(case.variables, &case.clauses);
        expected.retain(|model| assume.iter().all(|lit| model.contains(lit)));
        let settings = Settings { assume: case::literals(&assume), ..case.settings() };
        let mut job = case.job_with(settings);
        // Starting again for each model is quadratic, so the sparsest formulas are cut short.
        for _ in 0..150 {
            finish(&mut job);
            let report = job.report("stopped");
            match report.status {
                Status::Sat => {
                    let place = expected.binary_search(&model_of(&report));
                    expected.remove(place.expect("a model that has not come before"));
                    assert!(job.next_model());
                }
                Status::Unsat => return assert!(expected.is_empty() && !job.next_model()),
                Status::Unknown => return assert_may_give_up(case, &report),
            }
        }
    });
}

#[test]
fn tseitin_variables_do_not_multiply_models() {
    let formula = satscope::format::read_str("(a & b) | (c xor d)").unwrap().formula;
    // Tseitin's clauses have three literals.
    for algorithm in
        satscope::catalogue::algorithms().filter(|it| it.complete && it.id != "two-sat")
    {
        let settings = Settings { algorithm: algorithm.id.into(), ..Settings::default() };
        let mut job = Job::new(formula.clone().into(), &settings).unwrap();
        let found = (0..100).take_while(|_| {
            finish(&mut job);
            job.next_model()
        });
        assert_eq!(found.count(), 10, "{}", algorithm.id);
    }
}

#[test]
fn a_step_limit_is_met_exactly_and_named() {
    for_all(100, case::mixed(), 0..40u64, |case, limit| {
        let mut job = case.job_with(Settings { max_steps: Some(limit), ..case.settings() });
        finish(&mut job);
        let report = job.report("stopped");
        match job.run().outcome() {
            Some(_) => assert!(job.run().step() <= limit),
            None => assert_eq!((report.reason, job.run().step()), (Some("max-steps"), limit)),
        }
    });
}

#[test]
fn a_proof_is_refused_just_where_the_catalogue_promises_none() {
    for algorithm in satscope::catalogue::algorithms() {
        let settings = Settings { proof: true, ..Case::plain(algorithm, vec![]).settings() };
        let refusal = (!algorithm.proofs).then_some(SettingsError::NoProofs(algorithm.id));
        assert_eq!(settings.check().err(), refusal);
    }
}
