//! Trimmed proofs against LRAT's definition written out naively, and the reading and checking of LRAT.

use crate::{formula, pigeonhole};
use satscope::check::{LemmaFault, Progress, ProofChecker, ProofWalk, Scrutiny, TrimmedProof};
use satscope::format::{Evidence, ProofReader, open_proof, sniff_evidence};
use satscope::formula::Formula;
use std::collections::{BTreeMap, BTreeSet};

const SQUARE: &str = "1 2 0 1 -2 0 -1 2 0 -1 -2 0";

fn text_of(trimmed: Option<TrimmedProof>) -> String {
    let mut text = Vec::new();
    trimmed.expect("the proof holds").write(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}

pub fn trim_drat(formula: &Formula, proof: &[u8]) -> String {
    let Ok(ProofReader::Drat(reader)) = open_proof(proof, formula.len()) else { panic!("no DRAT") };
    let mut checker = ProofChecker::with_reader(formula, reader, true);
    while let Progress::Working(_) = checker.advance(u64::MAX).unwrap() {}
    text_of(checker.trimmed())
}

/// The trimmed proof where all of an LRAT proof holds, and otherwise its first fault.
pub fn trim_lrat(formula: &Formula, proof: &[u8]) -> Result<String, String> {
    let mut walk = ProofWalk::new(formula, open_proof(proof, formula.len()).unwrap()).unwrap();
    assert!(walk.is_lrat());
    walk.keep_for_trimming(formula);
    while let Some(lemma) = walk.next_lemma(Scrutiny::Check).map_err(|error| error.to_string())? {
        lemma.fault.map_or(Ok(()), |fault| Err(format!("{}: {fault}", lemma.position)))?;
    }
    if walk.is_refuted() { Ok(text_of(walk.trimmed())) } else { Err("no empty clause".into()) }
}

/// Each hint has to be unit and the last false, each RAT case listed, and each lemma used.
pub fn assert_strict_lrat(formula: &Formula, proof: &str) {
    type Clauses = BTreeMap<i32, Vec<i32>>;
    fn refutes(clauses: &Clauses, mut falsified: BTreeSet<i32>, hints: &[i32]) -> bool {
        let is_tautology = falsified.iter().any(|lit| falsified.contains(&-lit));
        let is_false = |hint: &i32| {
            let rest: Vec<i32> =
                (&BTreeSet::from_iter(clauses[hint].clone()) - &falsified).into_iter().collect();
            assert!(rest.len() < 2 && rest.iter().all(|lit| falsified.insert(-lit)), "hint {hint}");
            rest.is_empty()
        };
        is_tautology
            || hints.iter().position(is_false).is_some_and(|place| place + 1 == hints.len())
    }
    let numbers =
        |clause: &[satscope::formula::Lit]| clause.iter().map(|it| it.to_dimacs()).collect();
    let mut clauses: Clauses = (1..).zip(formula.clauses().map(numbers)).collect();
    let mut unused = BTreeSet::new();
    for line in proof.lines() {
        let words: Vec<i32> = line.split(' ').filter_map(|word| word.parse().ok()).collect();
        let lists: Vec<&[i32]> = words[1..].split(|&word| word == 0).collect();
        if line.contains('d') {
            lists[0].iter().for_each(|id| assert!(clauses.remove(id).is_some()));
            continue;
        }
        let (lemma, hints) = (lists[0], lists[1]);
        if hints.is_empty()
            || hints[0] < 0
            || !refutes(&clauses, lemma.iter().copied().collect(), hints)
        {
            for (&id, partner) in clauses.iter().filter(|(_, clause)| clause.contains(&-lemma[0])) {
                let start =
                    hints.iter().position(|&hint| hint == -id).expect("each case is listed");
                let case: Vec<i32> =
                    hints[start + 1..].iter().copied().take_while(|&it| it > 0).collect();
                let resolvent = partner.iter().filter(|&&lit| lit != -lemma[0]).chain(lemma);
                assert!(refutes(&clauses, resolvent.copied().collect(), &case), "{line}");
            }
        }
        hints.iter().for_each(|hint| _ = unused.remove(hint));
        assert!(clauses.insert(words[0], lemma.to_vec()).is_none() && unused.insert(words[0]));
    }
    assert!(unused.len() == 1 && unused.iter().all(|id| clauses[id].is_empty()), "{proof}");
}

#[test]
fn text_and_binary_are_read_and_unneeded_lemmas_trimmed() {
    let trimmed = "5 1 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n";
    let text = "c a remark\r\n4 d 0\r\n7 2 0 1 3 0\r\n9 1 0 1 2 0\r\n9 d 7 0\r\n12 0 9 3 4 0\r\n";
    assert_eq!(trim_lrat(&formula(SQUARE), text.as_bytes()).unwrap(), trimmed);
    let binary = b"a\x0a\x02\0\x02\x04\0d\x02\0a\x0c\0\x0a\x06\x08\0";
    assert_eq!(trim_lrat(&formula(SQUARE), binary).unwrap(), trimmed);
    assert_eq!(trim_drat(&formula(SQUARE), b"1 0\n0\n").lines().last(), Some("7 0 5 6 4 0"));
}

#[test]
fn each_kind_of_fault_is_named_with_its_line() {
    for (proof, message) in [
        ("5 1 0 1 0\n", "line 1: this lemma does not follow"),
        ("5 1 0 1 2 0\n6 0 5 3 0\n", "line 2: this lemma does not follow"),
        ("5 1 0 1 9 0\n", "line 1: this lemma's hint 9 is no clause"),
        ("4 d 2 0\n5 1 0 1 2 0\n", "line 2: this lemma's hint 2 is no clause"),
        ("5 0 1 2 0\n", "line 1: this lemma's hint 1 is not unit: both 1 and 2 are free"),
        ("5 1 0 1 2 0\n5 2 0 5 3 0\n", "line 2: this lemma's number is that of an earlier clause"),
        ("5 3 0 0\n6 -3 0 0\n", "line 2: this lemma does not follow"),
        ("5 1 0 1 2 0\n", "no empty clause"),
        ("5 1 0 1 2 0\n6 0 5 x 0\n", "line 2: \"x\" is not the number of a clause"),
        ("5 1 0 1 2 0\n6 0 5", "line 2: the proof is cut short"),
    ] {
        let error = trim_lrat(&formula(SQUARE), proof.as_bytes()).unwrap_err();
        assert!(error.starts_with(message), "{proof:?}: {error}");
    }
}

#[test]
fn no_lrat_proof_refutes_a_satisfiable_formula() {
    let (whole, mut steps) = (pigeonhole(3), Vec::new());
    crate::proofs::refute(&whole, &mut Vec::new(), &mut steps);
    let proof =
        trim_drat(&whole, &crate::proofs::encode(&steps, satscope::format::drat::Encoding::Text));
    assert_eq!(trim_lrat(&whole, proof.as_bytes()).as_ref(), Ok(&proof));
    let spare = satscope::formula::Var::from_index(99).lit(true);
    for weakened in whole.ids() {
        let with_spare =
            |id| whole.clause(id).iter().copied().chain((id == weakened).then_some(spare));
        let satisfiable: Formula = whole.ids().map(with_spare).collect();
        assert!(trim_lrat(&satisfiable, proof.as_bytes()).is_err(), "clause {weakened}");
    }
}

#[test]
fn a_faulty_lemma_shows_what_propagation_gave_and_which_case_fails() {
    let formula = formula("1 2 0 -2 3 0 -1 4 0");
    let mut walk = ProofWalk::new(&formula, open_proof(&b"1 3 0\n1 0\n"[..], 3).unwrap()).unwrap();
    let mut next = || walk.next_lemma(Scrutiny::Justify).unwrap();
    let (good, bad) = (next().unwrap(), next().unwrap());
    assert!(good.fault.is_none() && good.clause == 4 && good.justification.hints.len() == 2);
    assert_eq!((bad.fault, next()), (Some(LemmaFault::NoConflict), None));
    let implied = bad.justification.hints.iter().map(|hint| hint.implies.unwrap().to_dimacs());
    assert!(implied.eq([2, 3]) && bad.justification.cases.last().unwrap().clause == 3);
}

#[test]
fn proofs_and_models_are_told_from_formulas() {
    for (text, kind) in [
        (&b"1 2 0\nd 1 2 0\n0\n"[..], Some(Evidence::Proof)),
        (b"a\x02\0", Some(Evidence::Proof)),
        (b"5 1 0 1 2 0\n6 2 0 5 3 0\n7 0 5 6 4 0\n", Some(Evidence::Proof)),
        (b"c mine\ns SATISFIABLE\nv 1 -2\nv 0\n", Some(Evidence::Model)),
        (b"SAT\n1 -2 0\n", Some(Evidence::Model)),
        (b"1 2 0\n1 0\n0\n", Some(Evidence::Clauses)),
        (b"1 -2 3 0\n", Some(Evidence::Literals)),
        (b"p cnf 1 1\n1 0\n", None),
        (b"a & (b |\n", None),
        (b"d & v\n", None),
    ] {
        assert_eq!(sniff_evidence(text).unwrap(), kind, "{}", String::from_utf8_lossy(text));
    }
}
