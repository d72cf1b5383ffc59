//! `satscope FILE.icnf`.

use crate::harness::Folder;
use serde_json::json;
use std::process::Command;

#[test]
fn the_first_cube_with_a_model_ends_the_run() {
    let icnf = "c a title\r\np inccnf\r\n1 2 0\r\n-1 0\r\na -2 0\r\na 2 3 0\r\na -3 0\r\n";
    let result = Folder::new().pipe(icnf, "- --json").exits(10).json();
    assert_eq!((&result["model"], &result["cube"]), (&json!([-1, 2, 3]), &json!(2)));
    assert_eq!(result["stats"]["refuted_cubes"], 1);
    Folder::new().pipe(icnf, "- --assume -3").exits(10).says("c cube: 3");
}

#[test]
fn unsatisfiable_means_that_no_cube_has_a_model() {
    let folder = Folder::new();
    let ran = folder.pipe("p inccnf\n1 0\na -1 0\n", "- --proof out.drat").exits(20);
    ran.says("the clauses have a model outside the cubes");
    assert!(folder.others().is_empty());
    folder.pipe("p inccnf\n1 0\n", "-").exits(10);
    folder.pipe("p inccnf\n1 0\n-1 0\n", "-").exits(20);
}

#[test]
fn a_cube_has_only_the_clauses_before_it() {
    let icnf = "p inccnf\n1 0\na -1 0\n2 0\na 1 0\n-2 0\na 1 0\n";
    Folder::new().pipe(icnf, "-").exits(10).says("for cube 2, and ignores the clauses after it");
}

#[test]
fn what_cubes_writes_is_solved_as_cadical_solves_it() {
    for (ratio, code) in [("3.9", 10), ("5", 20)] {
        let folder = Folder::new();
        let words = format!("generate random --set variables=150 --set ratio={ratio} --seed 3");
        folder.write("formula.cnf", &folder.run(&words).exits(0).out);
        folder.write("cubes.icnf", &folder.run("cubes formula.cnf --count 9").exits(0).out);
        folder.write("answer.txt", &folder.run("cubes.icnf --proof out.drat").exits(code).out);
        let evidence = if code == 10 { "--model answer.txt" } else { "--proof out.drat" };
        folder.run(&format!("check formula.cnf {evidence}")).exits(0);
        match Command::new("cadical").arg(folder.path("cubes.icnf")).output() {
            Ok(output) => assert_eq!(output.status.code(), Some(code)),
            Err(_) if std::env::var_os("SATSCOPE_REQUIRE_PEERS").is_some() => panic!("no cadical"),
            Err(_) => eprintln!("skipped: cadical is not installed"),
        }
    }
}

#[test]
fn a_faulty_file_or_an_unfitting_flag_is_refused() {
    let folder = Folder::new();
    folder.pipe("p inccnf\n1 2\na 1 0\n", "-").fails("line 2: this clause or cube has no 0");
    folder.pipe("p inccnf\n1 2 0\na 1\n", "-").fails("line 3: this clause or cube has no 0");
    folder.pipe("p inccnf\na 1 x 0\n", "-").fails("line 2, column 5: \"x\" is not a literal");
    folder.pipe("p inccnf\n", "- --models 2").fails("--models is not for iCNF");
    folder.pipe("p inccnf\n", "core -").fails("only `satscope solve` takes");
}
