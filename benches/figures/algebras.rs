//! Meier and Sorge's classification trees, and their two treatments of isomorphism.

use super::Figure;
use crate::corpus::solve;
use satscope::format::read_str;
use satscope::formula::Formula;
use satscope::job::{Report, Status};
use serde_json::Value;
use std::sync::Arc;

pub const FIGURES: &[Figure] = &[("classification", classification), ("isomorphism", isomorphism)];

fn read(text: &str) -> Arc<Formula> {
    read_str(text).unwrap().formula.into()
}

fn stat(report: &Report, name: &str) -> u64 {
    report.stats.get(name).unwrap()
}

/// The run, and the classes that it proved.
fn classify(question: &str, options: &str) -> (Report, Vec<Value>) {
    let report = solve(&read(&format!("classify {question}")), "classify", options, 0, f64::MAX);
    let mut classes: Vec<Value> = serde_json::from_str(report.findings["classes"].get()).unwrap();
    classes.retain(|class| class["proved"] == true);
    (report, classes)
}

fn classification() {
    println!(
        "| question | options | classes | branching nodes | dead ends | conflicts | seconds |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    for (question, options) in [
        ("quasigroups of order 3", ""),
        ("quasigroups of order 4", ""),
        ("loops of order 5", ""),
        ("loops of order 6", ""),
        ("loops of order 6", "isomorphism=naive"),
        ("loops of order 6", "discriminants=pairs"),
        ("loops of order 6", "discriminants=generators"),
    ] {
        let (report, classes) = classify(question, options);
        assert_eq!(report.status, Status::Sat);
        let (classes, nodes) = (classes.len() as u64, stat(&report, "nodes"));
        let (dead, conflicts, seconds) =
            (nodes + 1 - classes, stat(&report, "conflicts"), report.seconds);
        println!(
            "| {question} | {options} | {classes} | {nodes} | {dead} | {conflicts} | {seconds:.2} |"
        );
    }
}

/// Each leaf of one tree is proved in both ways.
fn isomorphism() {
    println!(
        "| domain | leaves | naive: literals | conflicts | generating system: literals | conflicts \
         | isomorphism: literals | conflicts |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- | --- |");
    let q7 = |law: &str| format!("quasigroups of order 7\n((y*x)*x)*x = y\n{law}");
    for (domain, question, options) in [
        ("Q4", "quasigroups of order 4", ""),
        ("Q5", "quasigroups of order 5", "budget=30000000"),
        ("Loops6", "loops of order 6", ""),
        ("Q6+", "quasigroups of order 6\nexists x forall y: (y*x)*(x*y) = x", "budget=100000000"),
        ("Q7-qg9, commutative", &q7("commutative"), ""),
        ("Q7-qg9, a left unit", &q7("exists x forall y: x*y = y"), ""),
        ("Q7-qg9, few squares", &q7("exists x forall y: y*y = x or y*y = y"), "budget=4000000000"),
    ] {
        let classes = classify(question, options).1;
        print!("| {domain} | {} |", classes.len());
        for phrase in
            ["not isomorphic to", "not generated like", "generated like but not isomorphic to"]
        {
            let (mut literals, mut conflicts) = (0, 0);
            for class in &classes {
                let properties = class["properties"].as_array().unwrap().iter();
                let lines: Vec<&str> = properties.map(|line| line.as_str().unwrap()).collect();
                let node = format!("{question}\n{}", lines.join("\n"));
                let formula = read(&format!("{node}\n{phrase} {}", class["table"]));
                let report = solve(&formula, "cdcl", "", 0, f64::MAX);
                assert_eq!(report.status, Status::Unsat);
                literals += formula.literals().len() - read(&node).literals().len();
                conflicts += stat(&report, "conflicts");
            }
            let mean = |total: u64| total.checked_div(classes.len() as u64).unwrap_or(0);
            print!(" {} | {} |", mean(literals as u64), mean(conflicts));
        }
        println!();
    }
}
