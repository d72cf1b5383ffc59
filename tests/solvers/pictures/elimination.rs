//! The table of an elimination's resolvents, and the reconstruction of the model.

use super::snapshots;
use crate::case::{self, Case};
use crate::truth::json::{int, ints, list, size};
use proptest::prelude::*;
use satscope::catalogue;
use serde_json::Value;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

type Literals = BTreeSet<i32>;

/// Says what it saw in `met`.
fn judge_table(snapshot: &Value, met: &mut BTreeSet<&str>) {
    let (event, table) = (&snapshot["event"], &snapshot["state"]["simplification"]["elimination"]);
    let (var, rows) = (int(&event["variable"]), list(&snapshot["clauses"]["rows"]).iter());
    let now: BTreeMap<usize, Literals> =
        rows.map(|it| (size(&it["id"]), ints(&it["literals"]))).collect();
    let (positive, negative) = (list(&table["positive"]), list(&table["negative"]));
    let mut added = 0;
    for (first, row) in positive.iter().zip(list(&table["resolvents"])) {
        assert_eq!(list(row).len(), negative.len());
        for (second, cell) in negative.iter().zip(list(row)) {
            let [mut a, mut b] =
                [first, second].map(|parent| ints::<Literals>(&parent["literals"]));
            assert!(a.remove(&var) && b.remove(&-var));
            let resolvent = &a | &b;
            assert_eq!(ints::<Literals>(&cell["literals"]), resolvent);
            let clash = resolvent.iter().find(|&&lit| lit > 0 && resolvent.contains(&-lit));
            assert_eq!(cell["clash"].as_i64(), clash.map(|&var| var.into()));
            met.insert(match cell["clause"].as_u64() {
                Some(id) => {
                    assert_eq!(now[&(id as usize)], resolvent);
                    added += 1;
                    "added"
                }
                None if clash.is_some() => "tautology",
                None => {
                    assert!(event["gate"].is_string());
                    "implied"
                }
            });
        }
    }
    if size(&event["removed"]) <= 12 {
        let parents = positive.iter().chain(negative).zip(list(&event["parents"]));
        parents.for_each(|(a, b)| {
            assert!(
                a["clause"] == b["clause"]
                    && ints::<Literals>(&a["literals"]) == ints(&b["literals"])
            )
        });
        assert!(event["added"] == added && table["pairs"] == positive.len() * negative.len());
    }
}

/// Replays the repairs on the trail's values. Each flip has to be needed, and they end in the model.
fn judge_repairs(snapshot: &Value, case: &Case, met: &mut BTreeSet<&str>) {
    let levels = list(&snapshot["state"]["trail"]).iter().flat_map(|level| list(&level["entries"]));
    let mut model: Literals = levels.map(|entry| int(&entry["literal"])).collect();
    let repairs = list(&snapshot["state"]["simplification"]["repairs"]);
    for repair in repairs {
        let literal = int(&repair["literal"]);
        if repair["needed_by"].is_array() {
            let clause: Literals = ints(&repair["needed_by"]);
            assert!(clause.contains(&literal) && clause.is_disjoint(&model), "{repair}");
            met.insert(if repair["blocked"].is_array() { "mended" } else { "needed" });
        }
        assert!(repair["needed_by"].is_array() || !model.contains(&-literal), "{repair}");
        model.remove(&-literal);
        model.insert(literal);
    }
    let holds =
        |clause: &Vec<i32>| clause.iter().any(|lit| model.contains(lit) || clause.contains(&-lit));
    assert!(repairs.len() == 24 || case.clauses.iter().all(holds));
}

#[test]
fn every_resolvent_is_shown_with_its_fate_and_the_repairs_give_a_model() {
    let met = RefCell::new(BTreeSet::new());
    let formulas = prop_oneof![case::circuits(), case::threshold(8..=12)].boxed();
    case::for_cases(
        catalogue::algorithm("cdcl-tuned").unwrap(),
        200,
        formulas,
        Just(()),
        |case, ()| {
            for snapshot in snapshots(case, 200) {
                match snapshot["event"]["kind"].as_str() {
                    Some("eliminate") => judge_table(&snapshot, &mut met.borrow_mut()),
                    Some("reconstruct") => judge_repairs(&snapshot, case, &mut met.borrow_mut()),
                    _ => {}
                }
            }
        },
    );
    assert_eq!(met.into_inner(), ["added", "implied", "mended", "needed", "tautology"].into());
}
