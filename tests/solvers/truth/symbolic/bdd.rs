//! BM and BE, followed on truth tables.

use super::table::{Table, holds};
use super::{Plan, int, list, size};
use serde_json::Value;
use std::collections::BTreeMap;

pub struct Bdds {
    bouquet: bool,
    root_first: Vec<i32>,
    one: Table,
    /// By the variable of a cluster or bucket. The product is at 0.
    held: BTreeMap<i32, Table>,
    /// By the bucket that passed it: where it waits, and what it is.
    parcels: BTreeMap<i32, (i32, Table)>,
    unused: Vec<usize>,
    /// What the last step left, for the picture.
    latest: Table,
}

impl Bdds {
    pub fn new(plan: &Plan, bouquet: bool, lowest_at_root: bool) -> Self {
        let mut root_first = plan.order.clone();
        if !lowest_at_root {
            root_first.reverse();
        }
        let one = Table::of(plan.variables, |_| true);
        let (held, parcels, unused) =
            (BTreeMap::new(), BTreeMap::new(), (0..plan.clauses.len()).collect());
        Self { bouquet, root_first, latest: one.clone(), one, held, parcels, unused }
    }

    fn take(&mut self, place: i32) -> Table {
        self.held.remove(&place).unwrap_or_else(|| self.one.clone())
    }

    fn change(&mut self, place: i32, event: &Value, change: impl FnOnce(&mut Table)) {
        let mut table = self.take(place);
        assert_eq!(table.nodes(&self.root_first), size(&event["before"]), "{event}");
        change(&mut table);
        assert_eq!(table.nodes(&self.root_first), size(&event["nodes"]), "{event}");
        self.latest = table.clone();
        self.held.insert(place, table);
    }

    pub fn event(&mut self, plan: &Plan, event: &Value) {
        let variable = |key: &str| event[key].as_i64().unwrap_or(0) as i32;
        let (own, from, to) = (variable("variable"), variable("from"), variable("to"));
        match event["kind"].as_str().unwrap() {
            "conjoin" => {
                let index = size(&event["clause"]) - 1;
                let turn = |&other: &usize| {
                    let rank = plan.clause_rank(other) as i64;
                    if self.bouquet { rank } else { -rank }
                };
                assert_eq!(self.unused.iter().copied().min_by_key(turn), Some(index));
                assert_eq!(plan.clause_rank(index), plan.rank(own));
                self.unused.retain(|&other| other != index);
                self.change(own, event, |table| table.and_clause(&plan.clauses[index]));
            }
            "join" => {
                let (place, operand) = match self.bouquet {
                    true => (0, self.take(from)),
                    false => self.parcels.remove(&from).unwrap(),
                };
                assert_eq!((place, operand.nodes(&self.root_first)), (to, size(&event["operand"])));
                self.change(to, event, |table| table.and(|valuation| operand.0[valuation]));
            }
            "quantify" => {
                let place = if self.bouquet { 0 } else { own };
                let mut literals = self.unused.iter().flat_map(|&index| &plan.clauses[index]);
                assert!(literals.all(|literal| literal.abs() != own));
                assert!(
                    self.held.iter().all(|(&other, table)| other == place || !table.tests(own))
                );
                assert!(self.parcels.values().all(|(_, table)| !table.tests(own)));
                self.change(place, event, |table| *table = table.exists(own));
            }
            "pass" => {
                let table = self.take(from);
                let lower = plan.order[..plan.rank(from) - 1].iter();
                assert_eq!(lower.copied().rfind(|&other| table.tests(other)).unwrap_or(0), to);
                assert_eq!(table.nodes(&self.root_first), size(&event["nodes"]));
                self.parcels.insert(from, (to, table));
            }
            "unsat" => assert!(!event["clause"].is_null() || !self.latest.0.contains(&true)),
            kind => panic!("{kind} is no step of BM or BE"),
        }
    }

    /// The last diagram of the picture is the function that the step left.
    pub fn snapshot(&self, state: &Value) {
        let Some(diagram) = list(&state["diagrams"]).last() else { return };
        let nodes: BTreeMap<i32, [i32; 3]> = list(&diagram["nodes"])
            .iter()
            .map(|node| (int(&node["id"]), ["literal", "low", "high"].map(|key| int(&node[key]))))
            .collect();
        for (valuation, &expected) in self.latest.0.iter().enumerate() {
            let mut id = int(&diagram["root"]);
            while let Some(&[literal, low, high]) = nodes.get(&id) {
                id = if holds(literal, valuation) { high } else { low };
            }
            assert_eq!(id, i32::from(expected));
        }
        let rows = list(&state["schedule"]).iter();
        for row in rows.filter(|row| row["omitted"] == serde_json::json!([0, 0])) {
            for item in list(&row["items"]).iter().filter(|item| item["task"]["kind"] == "clause") {
                let waiting = self.unused.contains(&(size(&item["task"]["clause"]) - 1));
                assert_eq!(item["done"], !waiting);
            }
        }
    }
}
