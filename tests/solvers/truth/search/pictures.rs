//! The trail, clause rows, watch lists and implication graph of a snapshot, against the events.

use super::{Assigned, Literals, Rules, Search, is_tautology};
use crate::case::Clause;
use crate::truth::json::{int, ints, list, size};
use serde_json::{Value, json};

/// A trail up to this long is drawn whole.
const WHOLE_GRAPH: usize = 36;

impl Search {
    /// All but the clause list.
    pub(super) fn judge_search(&self, snapshot: &Value) {
        let (state, stats) = (&snapshot["state"], &snapshot["stats"]);
        let counted = [("decisions", "decide"), ("nodes", "decide"), ("conflicts", "conflict")];
        for (name, kind) in counted.into_iter().chain([("propagations", "propagate")]) {
            assert_eq!(stats[name], self.count(kind), "{name}");
        }
        assert_eq!(state["conflict"], json!(self.conflict));
        self.judge_trail(state);

        self.judge_graph(&state["graph"]);
        self.judge_analysis(&state["analysis"]);
    }

    pub(super) fn judge_pictures(&self, snapshot: &Value) {
        let stats = &snapshot["stats"];
        self.judge_search(snapshot);
        if self.tabu.completion.is_none() || self.count("sat") == 0 {
            self.judge_rows(snapshot);
        }
        if matches!(self.rules, Rules::Cdcl(_)) {
            assert_eq!(stats["restarts"], self.count("restart"));
            assert_eq!(stats["learned"], self.clauses.len() - self.input.len());
            self.judge_watches(snapshot);
        }
    }

    fn judge_trail(&self, state: &Value) {
        assert!(state["level"] == self.level && state["assigned"] == self.trail.len());
        let shown =
            |e: &Assigned| json!({"literal": e.literal, "cause": e.cause, "reason": e.reason});
        let levels = (0..=self.level).map(|level| {
            let entries: Value =
                self.trail.iter().filter(|e| e.level == level).map(shown).collect();
            json!({"level": level, "entries": entries, "omitted": 0})
        });
        assert_eq!(state["trail"], levels.collect::<Value>());
    }

    pub(super) fn judge_rows(&self, snapshot: &Value) {
        let (page, rows) = (&snapshot["clauses"], list(&snapshot["clauses"]["rows"]));
        assert!(page["total"] == self.clauses.len() && rows.len() == self.clauses.len());
        let current = rows.iter().position(|row| row["id"] == snapshot["event"]["clause"]);
        assert_eq!(page["current"], json!(current));
        for (row, (&id, clause)) in rows.iter().zip(&self.clauses) {
            let status = match self.rest(clause).map(|rest| rest.len()) {
                None => "satisfied",
                Some(0) => "false",
                Some(1) => "unit",
                Some(_) => "open",
            };
            assert!(row["id"] == id && row["status"] == status, "{row} is {status}");
            assert!(row["length"] == clause.len() && row["learned"] == (id > self.input.len()));
            assert_eq!(&ints::<Clause>(&row["literals"]), clause);
            let values = list(&row["values"]).iter().map(Value::as_bool);
            assert!(values.eq(clause.iter().map(|&lit| self.value(lit))), "{row}");
        }
    }

    fn judge_graph(&self, graph: &Value) {
        let drawn: Vec<i32> = list(&graph["nodes"]).iter().map(|n| int(&n["literal"])).collect();
        let entries: Vec<_> = self.trail.iter().filter(|e| drawn.contains(&e.literal)).collect();
        assert!(entries.iter().map(|entry| &entry.literal).eq(&drawn));
        assert!(drawn.len() == self.trail.len() || self.trail.len() > WHOLE_GRAPH);
        let judge_edges = |node: &Value, clause: Option<usize>, into: i32| {
            let clause = clause.iter().flat_map(|id| &self.clauses[id]);
            let (from, hidden): (Literals, Literals) =
                clause.filter(|&&lit| lit != into).map(|lit| -lit).partition(|l| drawn.contains(l));
            assert_eq!(ints::<Literals>(&node["from"]), from, "{node}");
            assert!(
                list(&node["from"]).len() == from.len() && node["partial"] != hidden.is_empty()
            );
        };
        for (node, entry) in list(&graph["nodes"]).iter().zip(entries) {
            assert!(node["level"] == entry.level && node["cause"] == entry.cause, "{node}");
            assert_eq!(node["reason"], json!(entry.reason));
            judge_edges(node, entry.reason, entry.literal);
        }
        assert_eq!(graph["conflict"]["clause"], json!(self.conflict));
        if self.conflict.is_some() {
            judge_edges(&graph["conflict"], self.conflict, 0);
        }
    }

    fn judge_analysis(&self, analysis: &Value) {
        let Some(resolvent) = &self.learning.resolvent else { return assert!(analysis.is_null()) };
        assert_eq!(&ints::<Literals>(&analysis["literals"]), resolvent);
        assert_eq!(ints::<Vec<_>>(&analysis["resolved"]), self.learning.resolved);
        let open = self.open_literals();
        assert_eq!(analysis["uip"], json!((open.len() == 1).then(|| -open[0])));
    }

    pub(super) fn judge_watches(&self, snapshot: &Value) {
        let event = &snapshot["event"];
        let rows = list(&snapshot["clauses"]["rows"]).iter();
        let rows: Vec<(usize, Literals)> =
            rows.map(|r| (size(&r["id"]), ints(&r["watched"]))).collect();
        for (id, watched) in &rows {
            let clause = &self.clauses[id];
            let literals: Literals = clause.iter().copied().collect();
            let count = if literals.len() < 2 || is_tautology(clause) { 0 } else { 2 };
            assert!(watched.len() == count && watched.is_subset(&literals), "clause {id}");
            // Below the current level propagation is complete, so a watch that was false by then
            // needs a literal that was true by then. A clause just learned gets one after the jump.
            let jump = self.learning.jump.filter(|(learned, _)| learned == id).map(|(_, to)| to);
            for &watch in watched.iter().filter(|&&lit| self.value(lit) == Some(false)) {
                let level = self.assigned(watch).level;
                let excuses =
                    |&l: &i32| self.value(l) == Some(true) && self.assigned(l).level <= level;
                // Chronological backtracking asserts it late, and then no watch is relied on.
                if self.backtracking.late.get(id).is_some_and(|&unit_at| unit_at <= self.level) {
                    continue;
                }
                assert!(
                    level == self.level || Some(level) == jump || clause.iter().any(excuses),
                    "clause {id}: {watch}"
                );
            }
            if event["kind"] == "watch" && event["clause"] == *id {
                assert!(watched.contains(&int(&event["to"])));
                assert!(!watched.contains(&int(&event["from"])));
            }
        }
        for shown in list(&snapshot["state"]["watches"]) {
            let literal = int(&shown["literal"]);
            let watching = rows.iter().filter(|(_, watched)| watched.contains(&literal));
            let watching: Literals = watching.map(|&(id, _)| id as i32).collect();
            let listed: Literals = ints(&shown["clauses"]);
            assert!(shown["length"] == watching.len() && listed.is_subset(&watching), "{shown}");
            assert_eq!(listed.len(), watching.len().min(24), "{shown}");
            assert_eq!(shown["value"].as_bool(), self.value(literal));
        }
    }
}
