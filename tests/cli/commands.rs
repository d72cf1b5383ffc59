//! `trace`, `convert`, `check` and `algorithms`.

use crate::harness::Folder;
use satscope::catalogue;

#[test]
fn trace_prints_the_golden_files() {
    let folder = Folder::new();
    for family in catalogue::families() {
        for algorithm in family.algorithms.iter().filter(|algorithm| algorithm.id != "auto") {
            for example in family.examples {
                let (root, id) = (env!("CARGO_MANIFEST_DIR"), algorithm.id);
                let formula = satscope::format::read_str(example.text).unwrap().formula;
                if formula.only_algorithms().is_some_and(|only| !only.contains(&id)) {
                    continue;
                }
                let golden = format!("{root}/tests/golden/{id}.{}.jsonl", example.id);
                let ran = folder.pipe(example.text, &format!("trace - --algorithm {id}")).exits(0);
                assert!(ran.out == std::fs::read_to_string(&golden).unwrap(), "{golden}");
            }
        }
    }
}

#[test]
fn trace_follows_its_settings() {
    let folder = Folder::new();
    let words = "trace hard.cnf --algorithm dpll --set branching=random --max-steps 12 --seed";
    let [a, b] = [1, 2].map(|seed| folder.run(&format!("{words} {seed}")).exits(0).out);
    assert!(a.lines().count() == 12 && a != b);
}

#[test]
fn convert_keeps_every_clause_and_warns_on_standard_error() {
    let ran = Folder::new().pipe("1 1 -2 0 2\n-2 0\n", "convert -");
    assert_eq!((ran.code, &*ran.out), (Some(0), "p cnf 2 2\n1 1 -2 0\n2 -2 0\n"));
    assert!(ran.err.starts_with("satscope: warning: standard input: "));
}

#[test]
fn check_takes_what_solve_prints_and_rejects_a_wrong_model() {
    let folder = Folder::new();
    for words in ["sat.cnf", "sat.cnf --json"] {
        folder.pipe(&folder.run(words).out, "check sat.cnf --model -").exits(0).says("s VERIFIED");
    }
    folder.pipe("v 1 2 -3 0\n", "check sat.cnf --model -").fails("clause 2");
    folder.pipe("v 1 2 3 0\n", "check sat.cnf --model - --assume -1").fails("no true literal");
}

#[test]
fn check_rejects_a_corrupted_proof() {
    let folder = Folder::new();
    folder.run("unsat.cnf --proof p.drat").exits(20);
    let proof = folder.read("p.drat");
    let start: String = proof.split_inclusive('\n').take(3).collect();
    folder.pipe(&start, "check unsat.cnf --proof -").fails("cut short");
    folder.pipe(&format!("{start}0\n"), "check unsat.cnf --proof -").fails("line 4");
}

#[test]
fn algorithms_shows_each_option_with_its_default_and_range() {
    let folder = Folder::new();
    let text = folder.run("algorithms").exits(0).out;
    for spec in catalogue::algorithms().flat_map(|algorithm| algorithm.options) {
        let (default, range) = (spec.kind.default_value(), spec.kind.expected());
        assert!(text.contains(&format!("{}={default}  ({range})", spec.key)), "{}", spec.key);
    }
    let json = folder.run("algorithms --json").exits(0).json();
    let ids = json.as_array().unwrap().iter().map(|algorithm| algorithm["id"].as_str().unwrap());
    assert!(ids.eq(catalogue::algorithms().map(|algorithm| algorithm.id)));
}
