//! Each step of a classification is true of the tables that brute force puts at its node.

use crate::squares::{self, Square};
use crate::{finish, job, solutions, table};
use satscope::check::check_proof;
use satscope::format::drat::Encoding;
use satscope::job::{Job, Settings};
use satscope::step::Focus;
use serde_json::{Value, from_value};
use std::collections::BTreeSet;

fn snapshot(job: &Job) -> Value {
    serde_json::from_str(job.snapshot(Focus::default()).get()).unwrap()
}

fn number(json: &Value) -> usize {
    json.as_u64().unwrap() as usize
}

fn assert_generates(system: &Value, square: &Square, has_unit: bool) {
    let mut known: Vec<usize> = from_value(system["generators"].clone()).unwrap();
    known.extend(has_unit.then_some(0));
    for [x, y, z] in from_value::<Vec<[usize; 3]>>(system["products"].clone()).unwrap() {
        assert!(known.contains(&x) && known.contains(&y) && !known.contains(&z));
        assert_eq!(square[x][y], z);
        known.push(z);
    }
    assert_eq!(known.len(), square.len());
}

/// Gives the kinds of event that it met. The encoding of properties has its own tests.
fn judge(question: &str, options: &str) -> BTreeSet<String> {
    let mut job = job(&format!("classify {question}"), "classify", options);
    // By node: its problem, and the tables that solve that.
    let mut nodes = vec![(question.to_owned(), solutions(question))];
    let (mut met, mut settled, mut classes) = (BTreeSet::new(), 0, 0);
    while let Some(event) = job.run_mut().next_event() {
        let (event, state) =
            (event.get().parse::<Value>().unwrap(), snapshot(&job)["state"].take());
        let id = event.get("node").map_or(0, number);
        let ((text, tables), node) = (nodes[id].clone(), &state["nodes"][id]);
        let own = || table(&node["table"]);
        assert!(node["table"].is_null() || tables.contains(&own()));
        assert!(event.get("node").is_none_or(|node| *node == state["current"]));
        match event["kind"].as_str().unwrap() {
            "model" => assert_eq!(table(&event["table"]), own()),
            "empty" => assert!(tables.is_empty() && node["status"] == "empty"),
            "generate" => assert_generates(&event["system"], &own(), question.starts_with("loop")),
            "prove" => {
                let claim = node["attempts"].as_array().unwrap().last().unwrap()["claim"].as_str();
                assert_eq!(solutions(&format!("{text}\n{}", claim.unwrap())).len(), 0);
            }
            "counterexample" => {
                let other = table(&event["table"]);
                assert!(tables.contains(&other) && !squares::copies(&own()).contains(&other));
            }
            "split" => {
                let property = event["property"].as_str().unwrap();
                assert_eq!(
                    [nodes.len(), nodes.len() + 1],
                    [&event["yes"], &event["no"]].map(number)
                );
                let sides = [format!("{text}\n{property}"), format!("{text}\nnot ({property})")];
                let [yes, no] = sides.map(|side| (side.clone(), solutions(&side)));
                if !state["rival"].is_null() {
                    assert_ne!(yes.1.contains(&own()), yes.1.contains(&table(&state["rival"])));
                }
                nodes.extend([yes, no]);
            }
            "class" => {
                let copies = squares::copies(&own());
                assert!(tables.iter().all(|square| copies.contains(square)));
                (settled, classes) = (settled + tables.len(), classes + 1);
                assert!(event["classes"] == classes && state["nodes"][0]["classes"] == classes);
            }
            "done" => assert!(settled == tables.len() && event["classes"] == classes),
            "stop" => assert_eq!(event["reason"], "budget"),
            other => panic!("{other} is no kind of event"),
        }
        met.insert(event["kind"].as_str().unwrap().to_owned());
    }
    met
}

#[test]
fn every_event_is_true_and_every_kind_is_met() {
    let runs = [
        ("quasigroups of order 4", ""),
        ("quasigroups of order 3", "discriminants=pairs isomorphism=naive"),
        ("loops of order 5", "discriminants=generators"),
        ("loops of order 4\nnot associative", ""),
        ("loops of order 5", "budget=5000"),
    ];
    let met: BTreeSet<_> = runs.iter().flat_map(|(text, options)| judge(text, options)).collect();
    let kinds = "class counterexample done empty generate model prove split stop";
    assert!(met.iter().eq(kinds.split(' ')), "{met:?}");
}

#[test]
fn each_proof_reads_as_the_problem_that_was_settled_and_has_a_drat_refutation() {
    let mut run = job("classify quasigroups of order 4", "classify", "");
    let report = finish(&mut run);
    let nodes = snapshot(&run)["state"]["nodes"].take();
    let leaves = nodes.as_array().unwrap().iter().filter(|node| node["status"] == "class");
    for (class, leaf) in report["classes"].as_array().unwrap().iter().zip(leaves) {
        let proofs: [String; 2] = from_value(class["proofs"].clone()).unwrap();
        for (text, attempt) in
            proofs.iter().rev().zip(leaf["attempts"].as_array().unwrap().iter().rev())
        {
            let formula = satscope::format::read_str(text).unwrap().formula;
            let settings =
                Settings { algorithm: "cdcl".into(), proof: true, ..Settings::default() };
            let (mut job, mut proof) = (Job::new(formula.into(), &settings).unwrap(), Vec::new());
            let again = finish(&mut job);
            assert_eq!(again["clauses"], attempt["clauses"]);
            assert_eq!(again["stats"]["conflicts"], attempt["conflicts"]);
            job.drain_proof(Encoding::Binary, &mut proof);
            check_proof(job.formula(), &proof[..]).unwrap();
        }
    }
}

#[test]
fn pausing_and_going_back_change_nothing() {
    for options in ["discriminants=pairs", "budget=20000"] {
        let start = || job("classify loops of order 5", "classify", options);
        let (mut stepped, mut sliced) = (start(), start());
        let mut snapshots = vec![snapshot(&stepped)];
        while stepped.run_mut().next_event().is_some() {
            snapshots.push(snapshot(&stepped));
        }
        while !sliced.work(7) {}
        assert_eq!(finish(&mut sliced), finish(&mut stepped));
        for (step, expected) in snapshots.iter().enumerate().rev() {
            stepped.run_mut().seek(step as u64);
            assert_eq!(snapshot(&stepped), *expected);
        }
    }
}

#[test]
fn the_picture_of_a_large_tree_is_folded_and_keeps_the_current_node() {
    let mut job = job("classify loops of order 6", "classify", "discriminants=pairs");
    while job.stats().get("nodes") < Some(150) {
        job.work(10_000);
    }
    let state = snapshot(&job)["state"].take();
    let nodes = state["nodes"].as_array().unwrap();
    let shown = |id: &Value| nodes.iter().any(|node| node["id"] == *id);
    assert!(nodes.len() < 290 && shown(&state["current"]));
    assert!(nodes[1..].iter().all(|node| shown(&node["parent"])));
}
