//! Every command stops when it is told to, and meets the limits of size and memory with a message.

use crate::harness::{Folder, Ran, SAT};
use crate::unix::interrupt;
use std::fs::File;
use std::io::Write;
use std::process::{Command, Stdio};

#[test]
fn a_command_that_waits_for_its_input_obeys_the_timeout_and_ctrl_c() {
    let folder = Folder::new();
    for command in [
        "convert -",
        "encode -",
        "stats -",
        "cubes - --count 2",
        "trace - --algorithm dpll",
        "analyse - --backbone",
        "check - --model sat.cnf",
        "check unsat.cnf --proof - --trim out.lrat",
    ] {
        for (flag, reason) in [("--timeout 0.1", "timeout"), ("", "interrupted")] {
            let mut child = folder.command(&format!("{command} {flag}")).spawn().unwrap();
            let mut input = child.stdin.take().unwrap();
            if flag.is_empty() {
                // More than a pipe holds, so that the reading has begun once this is written.
                input.write_all("c more to come\n".repeat(100_000).as_bytes()).unwrap();
                interrupt(&child);
            }
            Ran::of(child).fails(reason);
            assert_eq!(folder.others(), [""; 0]);
        }
    }
}

#[test]
fn a_stopped_command_gives_what_it_has() {
    let folder = Folder::new();
    let ran = folder.run("cubes hard.cnf --count 65536 --timeout 0.5");
    let cubes = ran.out.lines().filter(|line| line.starts_with('a'));
    // Cubes that cover every assignment once have shares that add up to the whole.
    let share: f64 = cubes.map(|cube| 0.5f64.powi(cube.split(' ').count() as i32 - 2)).sum();
    assert!(ran.code == Some(0) && ran.err.contains("of 65536 cubes: timeout") && share == 1.0);

    let ran = folder.run("trace hard.cnf --algorithm dpll --timeout 0.5");
    let message = format!("stopped after step {}: timeout", ran.out.lines().count());
    assert!(ran.code == Some(0) && ran.err.contains(&message), "{}", ran.err);

    let ran = folder.run("sat.cnf unsat.cnf --csv --timeout 0").exits(0);
    assert_eq!(ran.out.matches(",unknown,").count(), 2);
}

#[test]
fn a_plain_file_past_the_limit_is_refused_unread() {
    let folder = Folder::new();
    folder.write("huge.cnf", "p cnf 1 1\nnonsense 0\n");
    let file = File::options().write(true).open(folder.path("huge.cnf")).unwrap();
    file.set_len((1 << 30) + 1).unwrap();
    for command in ["huge.cnf", "stats huge.cnf"] {
        folder.run(command).fails("huge.cnf: the text is longer than the limit of 1 GiB");
    }
    folder.run("huge.cnf --table").says("longer than the limit of 1 GiB");
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_is_an_error_that_leaves_no_partial_file() {
    let folder = Folder::new();
    folder.write("wide.cnf", "p cnf 20000000 2\n1 20000000 0\n-1 0\n");
    let script = "ulimit -v 200000; exec \"$0\" wide.cnf --algorithm cdcl --proof p.drat";
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_satscope")]).current_dir(folder.path(""));
    let child = shell.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    Ran::of(child).fails("satscope: error: out of memory");
    assert_eq!(folder.others(), [""; 0]);
}

#[test]
fn a_proof_never_replaces_a_formula() {
    let folder = Folder::new();
    folder.run("unsat.cnf --proof p.drat").exits(20);
    for text in [SAT.to_owned(), "c why\n".repeat(100_000) + SAT, "Title\np wcnf 1 1\n2 1 0".into()]
    {
        folder.write("other.cnf", &text);
        folder.run("unsat.cnf --proof other.cnf").fails("it holds a formula");
        folder.run("check unsat.cnf --proof p.drat --trim other.cnf").fails("it holds a formula");
        assert_eq!(folder.read("other.cnf"), text);
    }
    folder.run("unsat.cnf --proof p.drat").exits(20);
}

#[test]
fn long_clauses_give_the_right_backbone_core_and_check() {
    let (folder, all) = (Folder::new(), 1..=3000);
    let clause =
        |sign: &str| all.clone().map(|v| format!("{sign}{v} ")).collect::<String>() + "0\n";
    let each = |make: fn(i32) -> String| all.clone().map(make).collect::<String>();
    folder.write("none.drat", "");
    folder.write("units.cnf", &(clause("") + &each(|v| format!("-{v} 0\n"))));
    assert!(folder.run("check units.cnf --proof none.drat").out.starts_with("s VERIFIED"));
    let core = folder.run("core units.cnf --minimal --json").json();
    assert_eq!(core["core"].as_array().unwrap().len(), 3001);

    // Each third variable is forced, though by no unit. The others are each other's negations.
    let forced = each(|v| match v % 3 {
        0 => format!("{v} 3001 0\n{v} -3001 0\n"),
        1 => format!("{v} {0} 0\n-{v} -{0} 0\n", v + 1),
        _ => String::new(),
    });
    folder.write("forced.cnf", &(clause("") + &clause("-") + &forced));
    let found = folder.run("analyse forced.cnf --backbone --json").json();
    assert_eq!(found["backbone"], serde_json::json!(Vec::from_iter((3..=3000).step_by(3))));
}
