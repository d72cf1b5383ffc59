//! What `solve` prints.

use crate::harness::Folder;
use serde_json::json;

#[test]
fn verdicts_have_the_competitions_lines_and_exit_codes() {
    let folder = Folder::new();
    for (words, code, verdict) in [
        ("sat.cnf", 10, "s SATISFIABLE"),
        ("sat.cnf --models 0", 10, "s SATISFIABLE"),
        ("unsat.cnf", 20, "s UNSATISFIABLE"),
        ("hard.cnf --max-steps 9", 0, "s UNKNOWN"),
    ] {
        let out = folder.run(words).exits(code).out;
        let others = out.lines().filter(|line| !line.starts_with("c ") && !line.starts_with("v "));
        assert_eq!(others.collect::<Vec<_>>(), [verdict]);
    }
}

#[test]
fn a_long_model_is_wrapped_and_whole() {
    let out = Folder::new().pipe("p cnf 500 1\n500 0\n", "-").exits(10).out;
    assert!(out.lines().all(|line| line.len() <= 80));
    let words = out.lines().filter_map(|line| line.strip_prefix("v ")).flat_map(|l| l.split(' '));
    assert!(words.map(|word| word.parse::<i32>().unwrap().abs()).eq((1..=500).chain([0])));
}

#[test]
fn a_limit_gives_unknown_and_is_named() {
    let folder = Folder::new();
    folder.run("hard.cnf --timeout 0.05").exits(0).says("s UNKNOWN\nc stopped: timeout");
    let report = folder.run("hard.cnf --max-steps 77 --json").exits(0).json();
    assert!(report["reason"] == "max-steps" && report["stats"]["steps"] == 77);
}

#[test]
fn warnings_are_comments_or_part_of_the_json() {
    let folder = Folder::new();
    folder.pipe("1 0\n", "-").exits(10).says("c warning: ");
    let report = folder.pipe("1 0\n", "- --json").exits(10).json();
    assert!(report["warnings"][0].is_string() && report["seconds"].as_f64() > Some(0.0));
    assert!(report["model"] == json!([1]) && report.get("models").is_none());
}

#[test]
fn a_typed_formulas_model_is_shown_by_name() {
    let ran = Folder::new().pipe("(a & b) | (c & d)", "- --assume !a,b").exits(10);
    assert_eq!(ran.out.matches(" = ").count(), 4, "Tseitin's variables are not the user's");
    ran.says("c a = false\nc b = true\nc c = true\nc d = true\n");
}

#[test]
fn assumptions_may_start_with_a_minus_and_add_up() {
    let folder = Folder::new();
    folder.run("--assume -1 sat.cnf").exits(10).says("v -1 2 3 0\n");
    folder.run("sat.cnf --assume -1 --assume -2").exits(20);
}

#[test]
fn models_come_each_in_its_own_block() {
    let out = Folder::new().run("sat.cnf --models 0").exits(10).says("no more").out;
    let mut blocks: Vec<_> = out.lines().filter(|line| line.starts_with('v')).collect();
    blocks.sort_unstable();
    assert_eq!(blocks, ["v -1 2 3 0", "v 1 -2 3 0", "v 1 2 3 0"]);
}

#[test]
fn json_says_whether_the_models_are_all() {
    let folder = Folder::new();
    for (wanted, found, exhausted) in [(0, 3, true), (2, 2, false), (9, 3, true)] {
        let report = folder.run(&format!("sat.cnf --json --models {wanted}")).exits(10).json();
        assert_eq!(report["models"].as_array().unwrap().len(), found);
        assert!(report["status"] == "sat" && report["exhausted"] == exhausted);
        assert_eq!(report["model"], report["models"][0]);
    }
    let none = folder.run("unsat.cnf --json --models 0").exits(20).json();
    assert!(none["models"] == json!([]) && none["exhausted"] == true);
    let cut = folder.pipe("p cnf 40 0\n", "- --json --models 0 --max-steps 50").exits(10).json();
    assert!(cut["reason"] == "max-steps" && cut["exhausted"] == false);
}
