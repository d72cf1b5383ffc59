//! Usage, help, and what errors say.

use crate::harness::{Folder, SAT};
use satscope::catalogue;

#[test]
fn solve_is_the_default_and_options_go_on_either_side() {
    let folder = Folder::new();
    for words in [
        "solve sat.cnf --seed 4 --json",
        "solve --json --seed 4 sat.cnf",
        "sat.cnf --json --seed=4 --threads 8",
        "--seed 4 --json sat.cnf --timeout 1e30",
        "- --json --seed 4 --format dimacs",
        "--json --seed 4 -",
    ] {
        assert_eq!(folder.pipe(SAT, words).exits(10).json()["seed"], 4, "{words}");
    }
}

#[test]
fn help_lists_the_catalogue_and_exits_with_0() {
    let folder = Folder::new();
    for words in ["--help", "help", "solve -h", "trace --help", "sat.cnf --help"] {
        let help = folder.run(words).exits(0).out;
        assert!(catalogue::algorithms().all(|algorithm| help.contains(algorithm.summary)));
    }
    folder.run("--version").exits(0).says(env!("CARGO_PKG_VERSION"));
}

#[test]
fn bad_settings_are_refused_before_the_file_is_opened() {
    let folder = Folder::new();
    for (words, cause) in [
        ("", "Usage"),
        ("solve", "<FILE>"),
        ("slove absent.cnf", "solve"),
        ("absent.cnf --frobnicate", "--frobnicate"),
        ("absent.cnf --algorithm magic", "the algorithms are"),
        ("absent.cnf --algorithm cdcl --set decay", "KEY=VALUE"),
        ("absent.cnf --algorithm cdcl --set decay=2", "from 0.5 to 1"),
        ("absent.cnf --algorithm dpll --set decay=1", "no option \"decay\""),
        ("absent.cnf --seed 9007199254740992", "seed"),
        ("absent.cnf --seed -1", "--seed"),
        ("absent.cnf --timeout -0.5", "0 or more"),
        ("absent.cnf --timeout NaN", "0 or more"),
        ("absent.cnf --threads 0", "--threads"),
        ("absent.cnf --format pdf", "pdf"),
        ("absent.cnf --binary-proof", "--proof"),
        ("absent.cnf --proof no/such.drat", "no/such.drat: cannot write"),
        ("absent.cnf --proof -", "needs a file"),
        ("trace absent.cnf", "--algorithm"),
        ("trace absent.cnf --algorithm magic", "the algorithms are"),
        ("check absent.cnf", "--model"),
        ("check absent.cnf --model a --proof b", "cannot be used with"),
        ("check - --model -", "only one"),
    ] {
        folder.run(words).fails(cause);
    }
}

#[test]
fn errors_name_the_file_and_the_place() {
    let folder = Folder::new();
    for command in ["solve --json", "convert", "trace --algorithm dpll", "check --model sat.cnf"] {
        folder.run(&format!("{command} bad.cnf")).fails("bad.cnf: line 3");
        folder.run(&format!("{command} absent.cnf")).fails("absent.cnf: ");
        folder.pipe("a & & b", &format!("{command} -")).fails("standard input: line 1, column 5");
    }
    folder.run("sat.cnf --assume 1,9").fails("--assume: column 3");
    folder.run("sat.cnf --format typed").fails("sat.cnf: ");
}
