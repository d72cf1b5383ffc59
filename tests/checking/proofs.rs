use crate::{formula, pigeonhole};
use satscope::check::{Progress, ProofChecker, Verified, check_proof};
use satscope::format::drat::{Encoding, write_step};
use satscope::formula::{Assignment, Formula, Lit, Var};
use std::io::Cursor;

/// Every clause over three variables.
const CUBE: &str = "1 2 3 0 1 2 -3 0 1 -2 3 0 1 -2 -3 0 -1 2 3 0 -1 2 -3 0 -1 -2 3 0 -1 -2 -3 0";
/// The same without its first clause, so that all three variables may be false.
const SEVEN: &str = CUBE.split_at(8).1;
const REFUTATION: &str = "1 2 0\n1 0\n2 0\n0\n";

fn verdict(text: &str, proof: impl AsRef<[u8]>) -> Result<Verified, String> {
    check_proof(&formula(text), proof.as_ref()).map_err(|error| error.to_string())
}

#[track_caller]
fn rejects(text: &str, proof: impl AsRef<[u8]>, message: &str) {
    let error = verdict(text, proof).unwrap_err();
    assert!(error.starts_with(message), "{error}");
}

#[test]
fn a_refutation_is_accepted_with_or_without_its_empty_clause() {
    let verified = Verified { steps: 4, core_lemmas: 3, rat_lemmas: 0 };
    assert_eq!(verdict(CUBE, REFUTATION), Ok(verified));
    assert_eq!(verdict(CUBE, b"a\x02\x04\0a\x02\0a\x04\0a\0"), Ok(verified));
    assert_eq!(verdict(CUBE, "1 2 0 1 0 2 0"), Ok(Verified { steps: 3, ..verified }));
}

#[test]
fn a_formula_that_propagation_refutes_needs_no_lemma() {
    for text in ["p cnf 0 1 0", "1 1 0 -1 2 -1 0 -2 0"] {
        assert_eq!(verdict(text, ""), Ok(Verified::default()));
        rejects(text, "nonsense", "line 1: \"nonsense\" is not a literal");
    }
}

#[test]
fn the_step_at_fault_is_named() {
    rejects(SEVEN, "c\n1 0\n2 0\n0\n", "line 2: this lemma does not follow");
    rejects(SEVEN, b"a\x0a\x0b\0a\x02\0a\x04\0", "step 2: this lemma does not follow");
    rejects(CUBE, "1 2 0\n0\n", "line 2: the empty clause does not follow");
    rejects(CUBE, "1 2 0\n1 0\n", "the proof ends after 2 steps without a contradiction");
    rejects(CUBE, "1 2 0\n1 0\n2 0\n-", "line 4: \"-\" is not a literal");
    rejects("p cnf 0 0", "", "the proof ends after 0 steps");
}

#[test]
fn a_deletion_takes_one_copy_in_any_order() {
    let twice = format!("{CUBE} 2 1 3 3 0");
    rejects(CUBE, format!("d 3 1 2 0\n{REFUTATION}"), "line 2: this lemma");
    assert!(verdict(&twice, format!("d 3 1 2 0\n{REFUTATION}")).is_ok());
    rejects(&twice, format!("d 3 1 2 0\nd 1 1 2 3 0\n{REFUTATION}"), "line 3: this lemma");
    assert!(verdict(CUBE, format!("d 1 2 0\nd 7 0\nd 0\n{REFUTATION}")).is_ok());
}

#[test]
fn a_deleted_reason_stays_for_every_purpose() {
    assert!(verdict(CUBE, "1 2 0\n1 0\nd 1 0\n2 0\n0\n").is_ok());
    // A checker that dropped the clause but kept its unit would find a RAT and then a conflict.
    rejects("1 0", "d 1 0\n-1 0\n0\n", "line 2: this lemma");
    rejects("1 0 -1 2 0", "d -1 2 0\n-2 0\n0\n", "line 2: this lemma");
}

#[test]
fn extension_variables_hold_by_rat_on_the_first_literal() {
    // The new variable is defined to be 1 ∨ 2.
    let proof = "-20000000 1 2 0\n20000000 -1 0\n20000000 -2 0\n20000000 0\n1 0\n2 0\n0\n";
    assert!(verdict(CUBE, proof).unwrap().rat_lemmas > 0);
    // In each, the first lemma is fine, and takes the RAT away from the second.
    rejects(SEVEN, "9 0\n-9 1 0\n2 0\n", "line 2: this lemma");
    rejects(SEVEN, "9 1 0\n-9 0\n2 0\n", "line 2: this lemma");
    rejects(SEVEN, "-9 0\n1 9 0\n2 0\n", "line 2: this lemma");
}

/// Refutes `formula` under `path` by plain backtracking, as a proof with deletions.
pub fn refute(formula: &Formula, path: &mut Vec<Lit>, steps: &mut Vec<(bool, Vec<Lit>)>) {
    let values: Assignment = path.iter().copied().collect();
    let lemma: Vec<_> = path.iter().rev().map(|&lit| !lit).collect();
    let is_false = |clause: &[Lit]| clause.iter().all(|&lit| values.value(lit) == Some(false));
    if path.len() == formula.variables() || formula.clauses().any(is_false) {
        return steps.push((false, lemma));
    }
    let branches = [true, false].map(|value| Var::from_index(path.len()).lit(value));
    for lit in branches {
        path.push(lit);
        refute(formula, path, steps);
        path.pop();
    }
    steps.push((false, lemma.clone()));
    steps.extend(branches.map(|lit| (true, [&lemma[..], &[!lit]].concat())));
}

pub fn encode(steps: &[(bool, Vec<Lit>)], encoding: Encoding) -> Vec<u8> {
    let mut proof = Vec::new();
    steps.iter().for_each(|(delete, clause)| write_step(&mut proof, encoding, *delete, clause));
    proof
}

#[test]
fn slices_of_any_size_give_the_same_verdict() {
    let (formula, mut steps) = (pigeonhole(4), Vec::new());
    refute(&formula, &mut Vec::new(), &mut steps);
    let proof = encode(&steps, Encoding::Binary);
    let verified = check_proof(&formula, &proof[..]).unwrap();
    for effort in [0, 100, 10_000] {
        let mut checker: ProofChecker<'static> =
            ProofChecker::new(&formula, Cursor::new(proof.clone()));
        let mut shares = Vec::new();
        while let Progress::Working(share) = checker.advance(effort).unwrap() {
            shares.push(share);
        }
        assert!(shares.is_sorted() && shares.iter().all(|share| (0.0..=1.0).contains(share)));
        assert!(shares.len() as u64 >= verified.steps / effort.max(1), "reading is sliced too");
        assert_eq!(checker.advance(effort), Ok(Progress::Done(verified)));
    }
}

#[test]
fn a_rejection_is_final() {
    let mut checker = ProofChecker::new(&formula(SEVEN), &b"1 0 2 0"[..]);
    let error = checker.advance(u64::MAX).unwrap_err();
    assert_eq!(checker.advance(u64::MAX), Err(error));
}
