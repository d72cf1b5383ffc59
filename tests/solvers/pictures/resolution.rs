//! Each resolution that is drawn is one, and what no resolution gives is a clause of the formula.

use super::snapshots;
use crate::case::{self, Case, Clause};
use crate::oracle;
use crate::truth::json::{int, ints, list, size};
use proptest::prelude::*;
use satscope::catalogue;
use serde_json::Value;
use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

type Literals = BTreeSet<i32>;

const REFUTERS: [&str; 11] = [
    "backtrack",
    "dpll",
    "drunk",
    "myopic",
    "lookahead",
    "dp-tsat",
    "cdcl",
    "auto",
    "clause-tree",
    "abr",
    "acs",
];

fn literals(shown: &Value) -> Literals {
    assert_eq!(shown["length"], list(&shown["literals"]).len(), "these clauses are short");
    ints(&shown["literals"])
}

/// Holds each line to the rule of resolution, and gives the last clause. `known` looks a premise up.
fn follow(derivation: &Value, known: &mut dyn FnMut(&Value) -> Literals) -> Literals {
    assert_eq!(derivation["omitted"], 0, "these chains are short");
    let mut premise = |shown: &Value| {
        assert_eq!(literals(shown), known(shown), "{shown}");
        literals(shown)
    };
    let mut clause = premise(&derivation["start"]);
    for line in list(&derivation["resolutions"]) {
        let mut other = premise(&line["with"]);
        let pivot = int(&line["pivot"]);
        let own = if clause.contains(&pivot) { pivot } else { -pivot };
        assert!(clause.remove(&own) && other.remove(&-own), "{line} has no clash");
        let shown = &literals(&line["resolvent"]) | &ints(&line["fixed"]);
        assert_eq!(&clause | &other, shown, "{line}");
        assert!(shown.iter().all(|lit| !shown.contains(&-lit)), "{line} is a tautology");
        clause = literals(&line["resolvent"]);
    }
    clause
}

/// Every lemma is shown when it is new, so this comes to know them all.
#[derive(Default)]
struct Proof {
    /// Each with the formula's clauses and the lemmas that it is resolved from.
    lemmas: Vec<(Literals, Vec<usize>, Vec<usize>)>,
}

impl Proof {
    fn judge(&mut self, picture: &Value, formula: &[Clause]) {
        let given =
            |shown: &Value| Literals::from_iter(formula[size(&shown["clause"]) - 1].clone());
        let inputs: Vec<&Value> = list(&picture["inputs"]).iter().collect();
        inputs.iter().for_each(|it| assert_eq!(literals(&it["clause"]), given(&it["clause"])));
        for lemma in list(&picture["lemmas"]) {
            let number = size(&lemma["clause"]["lemma"]);
            let (mut from_inputs, mut from_lemmas) = (Vec::new(), Vec::new());
            let result = follow(&lemma["derivation"], &mut |shown| {
                let Some(earlier) = shown["lemma"].as_u64().map(|it| it as usize) else {
                    from_inputs.push(size(&shown["clause"]));
                    return given(shown);
                };
                from_lemmas.push(earlier);
                self.lemmas[..number - 1][earlier - 1].0.clone()
            });
            assert_eq!(result, literals(&lemma["clause"]));
            for (key, all) in [("inputs", &from_inputs), ("lemmas", &from_lemmas)] {
                assert!(list(&lemma[key]).iter().all(|id| all.contains(&size(id))), "{lemma}");
                assert_eq!(
                    list(&lemma[key]).len() + size(&lemma[format!("folded_{key}")]),
                    all.len()
                );
            }
            if number > self.lemmas.len() {
                self.lemmas.push((result.clone(), from_inputs, from_lemmas));
            }
            assert_eq!(self.lemmas[number - 1].0, result);
        }
        assert_eq!(picture["lemma_count"], self.lemmas.len());
    }

    /// What has not faded is just what the empty clause rests on, and is unsatisfiable.
    fn judge_core(&self, picture: &Value, formula: &[Clause]) {
        let Some(last) = self.lemmas.iter().position(|(literals, ..)| literals.is_empty()) else {
            return assert!(formula.contains(&vec![]) && picture["needed_inputs"] == 1);
        };
        let (mut needed, mut core) = (BTreeSet::from([last + 1]), BTreeSet::<usize>::new());
        for number in (1..=last + 1).rev() {
            if needed.contains(&number) {
                core.extend(&self.lemmas[number - 1].1);
                needed.extend(&self.lemmas[number - 1].2);
            }
        }
        assert!(picture["needed_lemmas"] == needed.len() && picture["needed_inputs"] == core.len());
        for (key, number, all) in [("inputs", "clause", &core), ("lemmas", "lemma", &needed)] {
            let is_right = |it: &Value| it["needed"] == all.contains(&size(&it["clause"][number]));
            assert!(list(&picture[key]).iter().all(is_right), "{picture}");
        }
        assert!(!oracle::is_satisfiable(&Vec::from_iter(
            core.iter().map(|id| formula[id - 1].clone())
        )));
    }
}

#[test]
fn a_refutation_is_resolutions_from_the_formula_to_the_empty_clause() {
    for id in REFUTERS {
        let (algorithm, refuted) = (catalogue::algorithm(id).unwrap(), Cell::new(0));
        let test = |case: &Case, ()| {
            let (mut proof, mut pivots) = (Proof::default(), Vec::new());
            for snapshot in snapshots(case, 400) {
                let (event, picture) = (&snapshot["event"], &snapshot["history"]["proof"]);
                if snapshot["state"]["simplification"].is_object() || event["kind"] == "escalate" {
                    return assert!(picture.is_null());
                }
                proof.judge(picture, &case.clauses);
                assert_eq!(picture["complete"], event["kind"] == "unsat");
                match event["kind"].as_str() {
                    Some("unsat") => {
                        proof.judge_core(picture, &case.clauses);
                        refuted.set(refuted.get() + 1);
                    }
                    Some("conflict") => pivots.clear(),
                    Some("resolve") => pivots.push(event["variable"].clone()),
                    // The lemma is the learned clause, and starts with the solver's own resolutions.
                    Some("learn") if !pivots.is_empty() => {
                        let lemma = list(&picture["lemmas"]).last().unwrap();
                        assert_eq!(lemma["clause"]["clause"], event["clause"]);
                        assert_eq!(literals(&lemma["clause"]), ints(&event["literals"]));
                        let lines = list(&lemma["derivation"]["resolutions"]);
                        assert!(lines.iter().map(|it| &it["pivot"]).take(pivots.len()).eq(&pivots));
                    }
                    _ => {}
                }
            }
        };
        case::for_cases(algorithm, 60, case::mixed(), Just(()), test);
        test(&Case::plain(algorithm, case::pigeons(4)), ());
        assert!(refuted.get() >= 3, "{id} refuted {}", refuted.get());
    }
}

#[test]
fn a_derivation_has_the_resolutions_of_its_conflict_and_each_cut_is_one() {
    let later_cuts = Cell::new(0);
    let test = |case: &Case, ()| {
        let mut steps: Vec<Value> = Vec::new();
        for snapshot in snapshots(case, 300) {
            let (event, state) = (&snapshot["event"], &snapshot["state"]);
            match event["kind"].as_str() {
                Some("conflict") => steps.clear(),
                Some("resolve") => steps.push(event.clone()),
                _ => {}
            }
            assert_eq!(state["derivation"].is_null(), state["analysis"].is_null());
            if state["derivation"].is_null() {
                continue;
            }
            let rows = list(&snapshot["clauses"]["rows"]).iter();
            let rows: BTreeMap<usize, Clause> =
                rows.map(|it| (size(&it["id"]), ints(&it["literals"]))).collect();
            follow(&state["derivation"], &mut |shown| {
                rows[&size(&shown["clause"])].iter().copied().collect()
            });
            assert_eq!(state["derivation"]["start"]["clause"], state["conflict"]);
            let lines = list(&state["derivation"]["resolutions"]);
            assert_eq!(lines.len(), steps.len());
            for (line, step) in lines.iter().zip(&steps) {
                assert!(
                    line["pivot"] == step["variable"] && line["with"]["clause"] == step["clause"]
                );
                assert!(
                    line["resolvent"]["literals"] == step["resolvent"]
                        && line["fixed"] == step["fixed"]
                );
            }
            let mut levels = BTreeMap::new();
            for level in list(&state["trail"]) {
                let entries = list(&level["entries"]).iter();
                levels
                    .extend(entries.map(|entry| (-int(&entry["literal"]), size(&level["level"]))));
            }
            let cuts = list(&state["cuts"]);
            assert_eq!(
                cuts.first().map_or(&Value::Null, |cut| &cut["uip"]),
                &state["analysis"]["uip"]
            );
            for cut in cuts {
                let clause = Vec::from_iter(literals(&cut["clause"]));
                let current = clause.iter().filter(|lit| state["level"] == levels[lit]);
                assert!(current.eq([&-int(&cut["uip"])]), "{cut}");
                let fixed =
                    levels.iter().filter(|&(_, &level)| level == 0).map(|(lit, _)| vec![-lit]);
                assert!(oracle::implies(
                    &Vec::from_iter(rows.values().cloned().chain(fixed)),
                    &clause
                ));
                let spanned: BTreeSet<usize> = clause.iter().map(|lit| levels[lit]).collect();
                assert_eq!(cut["lbd"], spanned.len());
                assert_eq!(cut["jump"], spanned.iter().rev().nth(1).copied().unwrap_or(0));
            }
            later_cuts.set(later_cuts.get() + cuts.len().saturating_sub(1));
        }
    };
    for id in ["cdcl", "cdcl-tuned"] {
        case::for_cases(
            catalogue::algorithm(id).unwrap(),
            25,
            case::threshold(12..=20),
            Just(()),
            test,
        );
    }
    assert!(later_cuts.get() > 20, "{}", later_cuts.get());
}
