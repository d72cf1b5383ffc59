use crate::harness::{Folder, SAT};
use serde_json::Value;
use std::{fs, process::Command};

fn rows(out: &str) -> Vec<[String; 3]> {
    let row = |line| {
        let row: Value = serde_json::from_str(line).unwrap();
        ["file", "algorithm", "status"].map(|key| row[key].as_str().unwrap().to_owned())
    };
    out.lines().map(row).collect()
}

#[test]
fn each_file_is_a_row_and_a_bad_one_has_its_error() {
    let ran =
        Folder::new().run("sat.cnf bad.cnf missing.cnf hard.cnf unsat.cnf --timeout 0.5").exits(1);
    let statuses: Vec<_> = ran.out.lines().map(|line| line.split(' ').next().unwrap()).collect();
    assert_eq!(statuses, ["status", "sat", "error", "error", "unknown", "unsat"]);
    ran.says("bad.cnf  (line 3, column 3: ").says("hard.cnf  (timeout)");
}

#[test]
fn several_algorithms_each_get_a_row_of_json() {
    let ran = Folder::new().run("sat.cnf unsat.cnf --algorithm dpll,cdcl --json").exits(0);
    let expected = [
        ["sat.cnf", "dpll", "sat"],
        ["sat.cnf", "cdcl", "sat"],
        ["unsat.cnf", "dpll", "unsat"],
        ["unsat.cnf", "cdcl", "unsat"],
    ];
    assert_eq!(rows(&ran.out), expected);
}

#[test]
fn a_folder_and_an_archive_stand_for_their_files() {
    let folder = Folder::new();
    fs::create_dir_all(folder.path("set/deep")).unwrap();
    for (name, text) in [("set/b.cnf", SAT), ("set/deep/a.txt", "a & !a"), ("set/.hidden", "?")] {
        folder.write(name, text);
    }
    let expected = [["set/b.cnf", "auto", "sat"], ["set/deep/a.txt", "auto", "unsat"]];
    assert_eq!(rows(&folder.run("set --json").exits(0).out.replace("\\\\", "/")), expected);
    let tar = Command::new("tar")
        .args(["czf", "set.tgz", "sat.cnf", "unsat.cnf"])
        .current_dir(folder.path(""))
        .status();
    assert!(tar.unwrap().success());
    folder.run("set.tgz").fails("several files: unpack it");
    let expected = [["set.tgz/sat.cnf", "auto", "sat"], ["set.tgz/unsat.cnf", "auto", "unsat"]];
    assert_eq!(rows(&folder.run("set.tgz --table --json").exits(0).out), expected);
}

#[test]
fn a_name_stays_text_in_the_csv() {
    let folder = Folder::new();
    folder.write("=1,2.cnf", SAT);
    let ran = folder.run("=1,2.cnf --csv").exits(0);
    ran.says(
        "file,algorithm,status,seconds,variables,clauses,conflicts,note\n\"'=1,2.cnf\",auto,sat,",
    );
}

#[test]
fn what_needs_one_file_is_refused() {
    let folder = Folder::new();
    folder.run("sat.cnf unsat.cnf --proof out.drat").fails("for one file");
    folder.run("sat.cnf unsat.cnf --algorithm cdcl,nope").fails("nope");
}

#[test]
fn stats_gives_the_facts_and_uses_the_names() {
    let folder = Folder::new();
    let made = folder.run("generate counter --set steps=5").exits(0);
    let facts = folder.pipe(&made.out, "stats - --json").exits(0).json();
    assert_eq!(facts["gates"], serde_json::json!({ "and": 10, "xor": 15, "ite": 0 }));
    assert_eq!([&facts["variables"], &facts["clauses"], &facts["components"]], [33, 96, 1]);
    assert!(facts["communities"].as_u64() > Some(1) && facts["modularity"].as_f64() > Some(0.3));
    folder.pipe(&made.out, "stats -").exits(0).says("10 AND, 15 XOR").says("(count1[0])");
    folder.run("stats bad.cnf").fails("line 3");
}
