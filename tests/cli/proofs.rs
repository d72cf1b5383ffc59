//! What stands at the path of `--proof` afterwards.

use crate::harness::{Folder, SAT};

#[test]
fn text_and_binary_proofs_are_accepted() {
    let folder = Folder::new();
    for (flag, binary) in [("", false), ("--binary-proof", true)] {
        folder.run(&format!("unsat.cnf --proof p.drat {flag}")).exits(20);
        assert_eq!(std::fs::read(folder.path("p.drat")).unwrap().contains(&0), binary);
        folder.run("check unsat.cnf --proof p.drat").exits(0).says("s VERIFIED");
        assert_eq!(folder.others(), ["p.drat"]);
    }
}

#[test]
fn a_proof_under_assumptions_needs_them_to_be_checked() {
    let folder = Folder::new();
    folder.run("sat.cnf --assume -1,-2 --proof p.drat").exits(20);
    folder.run("check sat.cnf --assume -1,-2 --proof p.drat").exits(0);
    folder.run("check sat.cnf --proof p.drat").fails("p.drat: ");
}

#[test]
fn any_other_verdict_leaves_no_proof_not_even_an_old_one() {
    let folder = Folder::new();
    for (words, code) in [("sat.cnf", 10), ("sat.cnf --models 0", 10), ("hard.cnf", 0)] {
        folder.write("p.drat", "0\n");
        folder.run(&format!("{words} --max-steps 300000 --proof p.drat")).exits(code);
        assert_eq!(folder.others(), [""; 0], "{words}");
    }
}

#[test]
fn bad_input_leaves_an_existing_file_alone() {
    let folder = Folder::new();
    folder.write("p.drat", "precious");
    for words in ["bad.cnf", "absent.cnf", "sat.cnf --assume 9"] {
        folder.run(&format!("{words} --proof p.drat")).fails("error");
        assert_eq!((folder.read("p.drat"), folder.others().len()), ("precious".into(), 1));
    }
}

#[test]
fn the_input_is_never_overwritten() {
    let folder = Folder::new();
    folder.run("sat.cnf --proof ./sat.cnf").fails("it is the input");
    assert_eq!(folder.read("sat.cnf"), SAT);
}

#[test]
fn a_proof_is_trimmed_to_lrat_which_is_checked_in_turn() {
    let folder = Folder::new();
    folder.run("unsat.cnf --proof p.drat").exits(20);
    folder.run("check unsat.cnf --proof p.drat --trim p.lrat").exits(0).says("trimmed to lemmas");
    folder.run("check unsat.cnf --proof p.lrat --trim q.lrat").exits(0).says("LRAT lemmas checked");
    assert_eq!(folder.read("q.lrat"), folder.read("p.lrat"));
    folder.run("check unsat.cnf --proof p.drat --trim p.drat").fails("it is the input");
    folder.run("check sat.cnf --proof p.drat --trim p.lrat").fails("p.drat: ");
    assert_eq!(folder.read("q.lrat"), folder.read("p.lrat"));
}
