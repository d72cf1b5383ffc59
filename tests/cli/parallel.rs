//! `--threads`, `cubes`, and the recipe that spreads cubes with GNU parallel.

use crate::harness::{Folder, Ran};
use std::path::Path;
use std::process::{Command, Stdio};

fn with_random(ratio: &str) -> Folder {
    let folder = Folder::new();
    let words = format!("generate random --set variables=150 --set ratio={ratio} --seed 3");
    folder.write("formula.cnf", &folder.run(&words).exits(0).out);
    folder
}

#[test]
fn a_race_gives_a_model_or_one_proof() {
    for threads in [2, 5] {
        let folder = with_random("3.9");
        let ran = folder.run(&format!("formula.cnf --threads {threads} --models 2")).exits(10);
        assert!(ran.out.contains("c models: 2"), "{ran:?}");
        let folder = with_random("5");
        folder.run(&format!("formula.cnf --threads {threads} --proof out.drat")).exits(20);
        folder.run("check formula.cnf --proof out.drat").exits(0);
    }
}

#[test]
fn a_race_ends_at_the_time_limit_and_leaves_no_proof() {
    let folder = Folder::new();
    let ran = folder.run("hard.cnf --threads 3 --timeout 0.2 --proof out.drat --json").exits(0);
    assert!(ran.json()["reason"] == "timeout" && folder.others().is_empty(), "{ran:?}");
}

#[test]
fn cubes_follow_the_clauses_as_icnf() {
    let folder = with_random("5");
    let icnf = folder.run("cubes formula.cnf --count 6").exits(0).out;
    let (cubes, rest): (Vec<&str>, Vec<&str>) =
        icnf.lines().partition(|line| line.starts_with('a'));
    assert!(
        rest[0] == "p inccnf" && folder.read("formula.cnf").lines().skip(1).eq(rest[1..].to_vec())
    );
    assert!(cubes.len() == 6 && cubes.iter().all(|cube| cube.ends_with(" 0")), "{cubes:?}");
    folder.run("cubes formula.cnf --count 0").fails("--count");
}

/// Runs the manual's own lines.
#[test]
fn the_recipe_stops_at_a_model_and_fails_without_one() {
    if Command::new("parallel").arg("--version").output().is_err() {
        assert!(std::env::var_os("SATSCOPE_REQUIRE_PEERS").is_none(), "parallel is not installed");
        return eprintln!("skipped: parallel is not installed");
    }
    let manual = include_str!("../../docs/cli.md");
    let mut blocks = manual.split("```sh\n").filter_map(|rest| rest.split("```").next());
    let recipe = blocks.find(|block| block.contains("parallel --halt")).expect("a recipe");
    let binaries = Path::new(env!("CARGO_BIN_EXE_satscope")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    for (ratio, satisfiable) in [("3.9", true), ("5", false)] {
        let folder = with_random(ratio);
        let mut shell = Command::new("sh");
        shell.args(["-c", recipe]).current_dir(folder.path("")).env("PATH", &path);
        let ran = Ran::of(shell.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap());
        assert_eq!(ran.code == Some(0), satisfiable, "{ran:?}");
        if satisfiable {
            folder.write("model.txt", &ran.out);
            folder.run("check formula.cnf --model model.txt").exits(0);
        } else {
            assert_eq!(ran.out, "");
        }
    }
}
