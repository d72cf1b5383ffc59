//! Signals, pipes, links and devices.

use crate::harness::{Folder, Ran, SAT, hopeless, pigeons};
use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::unix::fs::symlink;
use std::process::{Child, Command};

pub fn interrupt(child: &Child) {
    let kill = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

#[test]
fn ctrl_c_gives_unknown_with_the_counts_and_no_proof() {
    let folder = Folder::new();
    folder.write("bare.cnf", hopeless().split_once('\n').unwrap().1);
    let mut child = folder.command("bare.cnf --proof p.drat").spawn().unwrap();
    // The warning about the missing header shows that the search is starting.
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    interrupt(&child);
    Ran::of(child).exits(0).says("s UNKNOWN\nc stopped: interrupted").says("c conflicts: ");
    assert_eq!(folder.others(), [""; 0]);
}

#[test]
fn ctrl_c_and_the_timeout_end_a_run_that_is_stuck_reading() {
    let folder = Folder::new();
    folder.write("p.drat", "precious");
    for (flag, reason) in [("", "interrupted"), ("--timeout 0.1", "timeout")] {
        let mut child = folder.command(&format!("- --json --proof p.drat {flag}")).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        if flag.is_empty() {
            // More than a pipe holds, so that the reading has begun once this is written.
            input.write_all("c more to come\n".repeat(100_000).as_bytes()).unwrap();
            interrupt(&child);
        }
        assert_eq!(Ran::of(child).exits(0).json()["reason"], reason);
        assert_eq!((folder.read("p.drat"), folder.others().len()), ("precious".into(), 1));
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    folder.write("free.cnf", "p cnf 60 0\n");
    for (words, code) in [
        ("trace hard.cnf --algorithm cdcl", 0),
        ("convert hard.cnf", 0),
        ("algorithms --json", 0),
        ("--help", 0),
        ("free.cnf --models 0", 10),
        ("unsat.cnf --json", 20),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        Ran::of(folder.command(words).stdout(writer).spawn().unwrap()).exits(code);
    }
}

#[test]
fn the_input_is_recognised_under_any_name() {
    let folder = Folder::new();
    symlink("sat.cnf", folder.path("soft")).unwrap();
    fs::hard_link(folder.path("sat.cnf"), folder.path("hard")).unwrap();
    folder.run("sat.cnf --proof soft").fails("it is the input");
    folder.run("sat.cnf --proof hard").fails("it is the input");
    let redirected = File::open(folder.path("sat.cnf")).unwrap();
    let child = folder.command("- --proof sat.cnf").stdin(redirected).spawn().unwrap();
    Ran::of(child).fails("it is the input");
    assert_eq!(folder.read("sat.cnf"), SAT);
}

#[test]
fn a_proof_goes_through_a_link_a_pipe_or_a_device() {
    let folder = Folder::new();
    symlink("p.drat", folder.path("link")).unwrap();
    folder.run("unsat.cnf --proof link").exits(20);
    assert!(folder.path("link").is_symlink());
    assert!(Command::new("mkfifo").arg(folder.path("pipe")).status().unwrap().success());
    let child = folder.command("unsat.cnf --proof pipe").spawn().unwrap();
    assert_eq!(folder.read("pipe"), folder.read("p.drat"));
    Ran::of(child).exits(20);
    folder.run("unsat.cnf --proof /dev/null").exits(20);
}

#[test]
fn a_proof_that_cannot_be_written_whole_is_an_error_and_leaves_nothing() {
    let folder = Folder::new();
    folder.write("larger.cnf", &pigeons(6));
    // A limit on the size of files stands in for a full disk.
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" larger.cnf --proof p.drat";
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_satscope")]).current_dir(folder.path(""));
    let output = shell.output().unwrap();
    assert!(output.status.code() == Some(1) && output.stdout.is_empty(), "{output:?}");
    assert!(String::from_utf8_lossy(&output.stderr).contains("p.drat: cannot write the proof"));
    assert_eq!(folder.others(), [""; 0]);
}
