//! `satscope core`.

use crate::harness::Folder;
use serde_json::json;

/// Clauses 2, 4 and 5 contradict each other, and so do 6 and 7.
const TWO_FAULTS: &str = "p cnf 6 7\n3 4 0\n1 2 0\n-3 5 0\n-1 0\n-2 1 0\n6 0\n-6 0\n";
const ONE_FAULT: &str = "p cnf 5 5\n3 4 0\n1 2 0\n-3 5 0\n-1 0\n-2 1 0\n";

#[test]
fn a_core_is_dimacs_that_names_its_clauses() {
    let folder = Folder::new();
    let ran = folder.pipe(ONE_FAULT, "core - --minimal").exits(20);
    let ran =
        ran.says("c minimal: yes\n").says("c clauses: 2 4 5\np cnf 5 3\n1 2 0\n-1 0\n-2 1 0\n");
    folder.pipe(&ran.out, "-").exits(20);
}

#[test]
fn each_algorithm_gives_the_inputs_clause_numbers_as_json() {
    for algorithm in ["acs", "abr", "clause-tree", "cdcl", "cdcl-tuned"] {
        let words = format!("core - --minimal --json --algorithm {algorithm}");
        let result = Folder::new().pipe(ONE_FAULT, &words).exits(20).json();
        let told = ["status", "algorithm", "clauses", "core", "minimal"].map(|key| &result[key]);
        assert_eq!(json!(told), json!(["unsat", algorithm, 5, [2, 4, 5], true]));
    }
}

#[test]
fn a_typed_formulas_core_keeps_its_names() {
    Folder::new().pipe("rain & (sun | wind) & !rain", "core -").exits(20).says("c 1 rain\n");
}

#[test]
fn a_satisfiable_formula_has_a_model_and_no_core() {
    let folder = Folder::new();
    folder.run("core sat.cnf").exits(10).says("s SATISFIABLE");
    let result = folder.run("core sat.cnf --json").exits(10).json();
    assert!(result["model"][2] == 3 && result.get("core").is_none());
}

#[test]
fn a_repair_prints_a_satisfiable_rest_and_what_had_to_go() {
    let folder = Folder::new();
    let ran = folder.pipe(TWO_FAULTS, "core - --repair").exits(20).says("p cnf 6 5\n");
    let ran = ran.says("c removed 4, of the core: 2 4 5\n").says("c removed 7, of the core: 6 7\n");
    folder.pipe(&ran.out, "-").exits(10);
    folder.run("core sat.cnf --repair").exits(10).says("p cnf 3 2\n");
}

#[test]
fn a_timeout_gives_unknown() {
    let folder = Folder::new();
    folder.run("core hard.cnf --timeout 0.1").exits(0).says("c stopped: timeout").says("s UNKNOWN");
    let result = folder.run("core hard.cnf --timeout 0 --json").exits(0).json();
    assert!(result["status"] == "unknown" && result["reason"] == "timeout");
}

#[test]
fn bad_requests_name_their_cause() {
    let folder = Folder::new();
    folder.run("core unsat.cnf --algorithm dpll").fails("the algorithms that do are auto, acs");
    folder.run("core unsat.cnf --set b=3").fails("auto takes no options");
    folder.run("core unsat.cnf --algorithm acs --set c=101").fails("a number from 0 to 100");
    folder.run("core bad.cnf").fails("bad.cnf: line 3");
}
