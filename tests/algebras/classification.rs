//! The results of whole classifications.

use crate::squares::{self, Square};
use crate::{finish, job, table};
use satscope::catalogue;
use satscope::formula::Lit;
use satscope::job::{Job, Settings, SettingsError};
use serde_json::Value;
use std::collections::BTreeSet;

/// Every copy of every representative, once they are seen to be pairwise non-isomorphic.
fn distinct_copies(report: &Value) -> BTreeSet<Square> {
    let mut seen = BTreeSet::new();
    for class in report["classes"].as_array().unwrap() {
        let representative = table(&class["table"]);
        assert!(!seen.contains(&representative), "{representative:?} is there twice");
        seen.extend(squares::copies(&representative));
    }
    seen
}

fn assert_classifies(structure: &str, order: usize, options: &str, count: usize) {
    let text = format!("classify {structure}s of order {order}");
    let report = finish(&mut job(&text, "classify", options));
    let classes = report["classes"].as_array().unwrap();
    assert_eq!((classes.len(), &report["status"]), (count, &"sat".into()), "{text}, {options}");
    assert!(report["complete"] == true && classes.iter().all(|class| class["proved"] == true));
    let (copies, all) = (distinct_copies(&report), squares::all(structure, order));
    assert!(classes.iter().all(|class| all.contains(&table(&class["table"]))));
    assert!(all.iter().all(|square| copies.contains(square)));
}

#[test]
fn every_way_of_classifying_finds_each_small_class_once() {
    for isomorphism in ["generators", "naive", "generators search=tuned"] {
        for discriminants in ["shortest", "pairs", "generators"] {
            let options = format!("isomorphism={isomorphism} discriminants={discriminants}");
            for (structure, counts) in
                [("quasigroup", &[1, 1, 5, 35][..]), ("loop", &[1, 1, 1, 2, 6])]
            {
                for (order, &count) in (1..).zip(counts) {
                    assert_classifies(structure, order, &options, count);
                }
            }
        }
    }
}

#[test]
fn there_are_109_loops_of_order_six() {
    assert_classifies("loop", 6, "", 109);
}

#[test]
fn there_are_two_groups_of_order_six_and_one_commutes() {
    let report = finish(&mut job("classify loops of order 6\nassociative", "auto", ""));
    let commutes = |class: &Value| {
        let q = table(&class["table"]);
        (0..36).all(|at| q[at / 6][at % 6] == q[at % 6][at / 6])
    };
    let kinds: Vec<bool> = report["classes"].as_array().unwrap().iter().map(commutes).collect();
    assert!(kinds == [true, false] || kinds == [false, true]);
}

#[test]
fn a_budget_leaves_classes_that_are_distinct_and_says_that_there_may_be_more() {
    let report = finish(&mut job("classify loops of order 7", "classify", "budget=500000"));
    assert!(report["status"] == "unknown" && report["reason"] == "budget");
    assert!(report["complete"] == false && report["classes"].as_array().unwrap().len() > 2);
    distinct_copies(&report);
}

#[test]
fn a_classification_is_only_for_its_own_kind_of_problem() {
    assert!(catalogue::algorithms().all(|algorithm| algorithm.id != "classify"));
    let read = |text| satscope::format::read_str(text).unwrap().formula.into();
    let settings = |id: &str| Settings { algorithm: id.into(), ..Settings::default() };
    let refusal = Job::new(read("classify loops of order 4"), &settings("cdcl")).err();
    assert!(matches!(refusal, Some(SettingsError::Unfitting { .. })));
    assert_eq!(finish(&mut job("a | b", "classify", ""))["reason"], "not-an-algebra");
    assert_eq!(finish(&mut job("loop of order 9", "classify", ""))["reason"], "order");
    let assuming = Settings { assume: vec![Lit::from_dimacs(1).unwrap()], ..settings("classify") };
    let mut job = Job::new(read("classify quasigroups of order 3"), &assuming).unwrap();
    assert_eq!(finish(&mut job)["reason"], "assumptions");
}
