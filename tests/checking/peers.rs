//! Proofs by CaDiCaL, and the verdicts of the checker `rate`.

use crate::lrat::{assert_strict_lrat, trim_drat, trim_lrat};
use crate::proofs::{encode, refute};
use crate::{pigeonhole, soundness::Random};
use satscope::check::{ProofWalk, Scrutiny, check_proof};
use satscope::format::drat::{Encoding, binary_to_text};
use satscope::format::{open_proof, write_dimacs};
use satscope::formula::Formula;
use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::process::Command;

fn is_present(peer: &str) -> bool {
    let present = Command::new(peer).arg("--version").output().is_ok();
    if !present {
        assert!(std::env::var_os("SATSCOPE_REQUIRE_PEERS").is_none(), "{peer} is not installed");
        // Unlike `eprintln!`, this is not captured.
        _ = writeln!(std::io::stderr(), "skipped: {peer} is not installed");
    }
    present
}

/// Runs `PEER OPTIONS FORMULA PROOF`, and returns its exit code and what the proof file holds then.
fn run(peer: &str, options: &[&str], formula: &Formula, proof: &[u8]) -> (Option<i32>, Vec<u8>) {
    let name = format!("peer-{}-{:?}", std::process::id(), std::thread::current().id());
    let stem = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let files = ["cnf", "drat"].map(|extension| stem.with_extension(extension));
    write_dimacs(formula, &mut File::create(&files[0]).unwrap()).unwrap();
    fs::write(&files[1], proof).unwrap();
    let status = Command::new(peer).args(options).args(&files).output().unwrap().status;
    let proof = fs::read(&files[1]).unwrap();
    files.iter().for_each(|file| fs::remove_file(file).unwrap());
    (status.code(), proof)
}

fn cadical(formula: &Formula, options: &[&str]) -> Vec<u8> {
    let (code, proof) = run("cadical", options, formula, b"");
    assert_eq!(code, Some(20));
    proof
}

#[test]
fn proofs_by_cadical_are_accepted_in_both_encodings() {
    if !is_present("cadical") {
        return;
    }
    let mut random = Random::new(0);
    let mut dense = || (0..900).map(|_| random.clause(170, 3)).collect();
    for formula in [pigeonhole(7), dense(), dense(), dense()] {
        for options in [&[][..], &["--no-binary"]] {
            let verified = check_proof(&formula, &cadical(&formula, options)[..]).unwrap();
            assert!(verified.core_lemmas > 100);
        }
    }
}

#[test]
fn a_real_proof_fails_when_cut_or_given_a_satisfiable_formula() {
    if !is_present("cadical") {
        return;
    }
    let formula = pigeonhole(5);
    let proof = cadical(&formula, &[]);
    for tenths in 0..9 {
        assert!(check_proof(&formula, &proof[..proof.len() * tenths / 10]).is_err());
    }
    for dropped in formula.ids() {
        let kept = formula.ids().filter(|&id| id != dropped);
        let weaker: Formula = kept.map(|id| formula.clause(id).to_vec()).collect();
        assert!(check_proof(&weaker, &proof[..]).is_err(), "without clause {dropped}");
    }
}

#[test]
fn rate_accepts_both_encodings_as_they_are_written() {
    if !is_present("rate") {
        return;
    }
    let (formula, mut steps) = (pigeonhole(4), Vec::new());
    refute(&formula, &mut Vec::new(), &mut steps);
    let binary = encode(&steps, Encoding::Binary);
    for proof in [binary_to_text(&binary).unwrap(), binary] {
        assert_eq!(run("rate", &[], &formula, &proof).0, Some(0));
        assert!(check_proof(&formula, &proof[..]).is_ok());
    }
}

#[test]
fn the_lrat_that_rate_writes_is_accepted() {
    if !is_present("rate") || !is_present("cadical") {
        return;
    }
    let (formula, name) = (pigeonhole(6), format!("rate-{}.lrat", std::process::id()));
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let options = ["--lrat", target.to_str().unwrap()];
    assert_eq!(run("rate", &options, &formula, &cadical(&formula, &[])).0, Some(0));
    assert!(trim_lrat(&formula, &fs::read(&target).unwrap()).unwrap().lines().count() > 100);
    fs::remove_file(target).unwrap();
}

/// It is long enough for the forward check to clear out deleted clauses on the way.
#[test]
fn a_real_proof_is_trimmed_and_checked_forwards() {
    if !is_present("cadical") {
        return;
    }
    let formula = pigeonhole(8);
    let proof = cadical(&formula, &[]);
    let mut walk =
        ProofWalk::new(&formula, open_proof(&proof[..], formula.len()).unwrap()).unwrap();
    while walk.next_lemma(Scrutiny::Check).unwrap().is_some() {}
    assert!(walk.is_refuted() && walk.steps() - walk.lemmas() > 20_000, "{}", walk.steps());
    let small = pigeonhole(6);
    assert_strict_lrat(&small, &trim_drat(&small, &cadical(&small, &[])));
}
