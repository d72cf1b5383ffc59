//! The scores, the course of the conflicts, and what a deletion says of itself.

use super::snapshots;
use crate::case::{self, Case};
use crate::speed::pairs;
use crate::truth::json::{int, ints, list, size};
use satscope::catalogue;
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

fn pigeons(options: &[(&str, &str)]) -> Case {
    Case {
        options: pairs(options),
        ..Case::plain(catalogue::algorithm("cdcl").unwrap(), case::pigeons(5))
    }
}

#[test]
fn each_conflict_adds_one_to_the_variables_that_it_met_and_then_all_scores_decay() {
    let (mut scores, mut met) = (BTreeMap::<i32, f64>::new(), BTreeSet::new());
    let (mut before, mut phases) = (None, BTreeMap::new());
    let close = |shown: &Value, own: Option<&f64>| {
        (shown.as_f64().unwrap() - own.unwrap_or(&0.0)).abs() < 1e-9
    };
    for snapshot in snapshots(&pigeons(&[("decay", "0.8")]), 700) {
        let (event, state) = (&snapshot["event"], &snapshot["state"]);
        match event["kind"].as_str() {
            Some("conflict" | "resolve") => {
                met.extend(
                    ints::<Vec<_>>(&state["analysis"]["literals"]).iter().map(|lit| lit.abs()),
                );
            }
            Some("minimise" | "learn") if before.is_none() => {
                before = Some(scores.clone());
                met.iter().for_each(|&var| *scores.entry(var).or_default() += 1.0);
                scores.values_mut().for_each(|score| *score *= 0.8);
            }
            Some("backjump") => (before, met) = (None, BTreeSet::new()),
            _ => {}
        }
        assert_eq!(list(&state["activity"]["bars"]).len(), 30);
        for bar in list(&state["activity"]["bars"]) {
            let var = int(&bar["variable"]);
            assert!(
                close(&bar["score"], scores.get(&var)) && bar["met"] == met.contains(&var),
                "{bar}"
            );
            assert!(
                before
                    .as_ref()
                    .map_or(bar["before"].is_null(), |old| close(&bar["before"], old.get(&var)))
            );
            match bar["value"].as_bool() {
                Some(value) => _ = phases.insert(var, value),
                None => assert_eq!(bar["phase"].as_bool(), phases.get(&var).copied(), "{bar}"),
            }
        }
    }
    assert!(scores.len() > 20);
}

#[test]
fn the_course_has_each_conflict_and_a_deletion_names_the_clauses_that_went() {
    let (mut levels, mut lbds, mut restarts, mut deletions) = (vec![], vec![], vec![], vec![]);
    let mut learned = BTreeMap::new();
    for snapshot in
        snapshots(&pigeons(&[("restart-interval", "4"), ("deletion-interval", "10")]), 1200)
    {
        let (event, rows) = (&snapshot["event"], list(&snapshot["clauses"]["rows"]));
        let listed = rows.iter().filter(|row| !row["lbd"].is_null());
        let now: BTreeMap<usize, Value> =
            listed.map(|row| (size(&row["id"]), row["lbd"].clone())).collect();
        match event["kind"].as_str() {
            Some("conflict") => levels.push(event["level"].clone()),
            Some("learn") => {
                lbds.push(event["lbd"].clone());
                learned.insert(size(&event["clause"]), event["lbd"].clone());
            }
            Some("restart") => restarts.push(levels.len()),
            Some("forget") => {
                deletions.push(levels.len());
                let deletion = &snapshot["state"]["deletion"];
                assert_eq!(
                    list(&deletion["counts"]).iter().map(size).sum::<usize>(),
                    learned.len()
                );
                assert!(
                    deletion["counts"][3] == event["deleted"]
                        && deletion["conflicts"] == levels.len()
                );
                for row in list(&deletion["rows"]) {
                    let id = size(&row["clause"]);
                    assert!(
                        row["lbd"] == learned[&id]
                            && (row["fate"] == "deleted") != now.contains_key(&id)
                    );
                    assert_eq!(row["fate"] == "glue", size(&row["lbd"]) <= 2);
                }
                learned.retain(|id, _| now.contains_key(id));
            }
            _ => {}
        }
        assert_eq!(now, learned);
        let course =
            json!({ "levels": levels, "lbds": lbds, "restarts": restarts, "deletions": deletions });
        assert_eq!(snapshot["history"]["conflicts"], course);
    }
    assert!(restarts.len() > 3 && deletions.len() > 2);
}
