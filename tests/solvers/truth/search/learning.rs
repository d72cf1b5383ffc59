//! The events of CDCL alone: analysis, learning, restarts, deletion and watches.

use super::{Literals, Rules, Search};
use crate::case::Clause;
use crate::oracle;
use crate::truth::json::{int, ints, list, size};
use satscope::catalogue::Options;
use serde_json::Value;
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Learning {
    /// The clause being learned, without the literals of level 0.
    pub resolvent: Option<Literals>,
    pub resolved: Vec<i32>,
    /// Literals of level 0 that were left out, and that no event has owned up to yet.
    fixed: Literals,
    /// The learned clause's number and the level to jump to.
    pub jump: Option<(usize, usize)>,
    /// By variable.
    pub activity: Vec<f64>,
    /// By variable: its last true literal, or 0.
    pub phases: Vec<i32>,
    restarted_at: usize,
}

impl Learning {
    pub fn new(variables: usize) -> Self {
        Self {
            activity: vec![0.0; variables + 1],
            phases: vec![0; variables + 1],
            ..Self::default()
        }
    }
}

fn luby(index: usize) -> usize {
    let mut terms = vec![1];
    while terms.len() <= index {
        terms = [&terms[..], &terms[..], &[2 * terms[terms.len() - 1]]].concat();
    }
    terms[index]
}

impl Search {
    pub(super) fn cdcl(&self) -> &Options {
        let Rules::Cdcl(options) = &self.rules else { panic!("only CDCL has this event") };
        options
    }

    fn resolvent(&self) -> &Literals {
        self.learning.resolvent.as_ref().expect("a conflict to analyse")
    }

    /// The resolvent's literals of the current level, in the order of the trail.
    pub(super) fn open_literals(&self) -> Vec<i32> {
        let current = self.trail.iter().filter(|entry| entry.level == self.level);
        current.map(|entry| -entry.literal).filter(|lit| self.resolvent().contains(lit)).collect()
    }

    pub(super) fn begin_analysis(&mut self, conflict: usize) {
        self.learning.resolvent = Some(Literals::new());
        self.learning.resolved.clear();
        self.learning.fixed.clear();
        self.absorb(conflict, 0);
    }

    fn absorb(&mut self, clause: usize, pivot: i32) {
        self.backtracking.took_part.push(clause);
        for &lit in self.clauses[&clause].iter().filter(|&&lit| lit != pivot) {
            if self.assigned(lit).level == 0 {
                self.learning.fixed.insert(lit);
            } else if self.learning.resolvent.as_mut().unwrap().insert(lit) {
                self.learning.activity[lit.unsigned_abs() as usize] += 1.0;
            }
        }
    }

    pub(super) fn resolve(&mut self, event: &Value) {
        let [_, .., latest] = self.open_literals()[..] else { panic!("past the UIP: {event}") };
        let reason = self.assigned(latest).reason.expect("an implied literal");
        assert!(event["variable"] == latest.abs() && event["clause"] == reason, "{event}");
        self.absorb(reason, -latest);
        self.learning.resolvent.as_mut().unwrap().remove(&latest);
        self.learning.resolved.push(latest.abs());
        assert_eq!(&ints::<Literals>(&event["resolvent"]), self.resolvent(), "{event}");
        assert_eq!(event["open"], self.open_literals().len(), "{event}");
        assert_eq!(ints::<Literals>(&event["fixed"]), std::mem::take(&mut self.learning.fixed));
    }

    /// Whether every path back from a false literal ends in the resolvent or at level 0.
    fn is_redundant(&self, lit: i32) -> bool {
        self.assigned(lit).reason.is_some_and(|reason| {
            self.clauses[&reason].iter().filter(|&&other| other != -lit).all(|&other| {
                self.resolvent().contains(&other)
                    || self.assigned(other).level == 0
                    || self.is_redundant(other)
            })
        })
    }

    fn redundant(&self) -> Literals {
        let lower = self.resolvent().iter().filter(|&&lit| self.assigned(lit).level < self.level);
        lower.copied().filter(|&lit| self.is_redundant(lit)).collect()
    }

    pub(super) fn minimise(&mut self, event: &Value) {
        let removed: Literals = ints(&event["removed"]);
        assert!(self.cdcl().flag("minimise") && !removed.is_empty(), "{event}");
        assert_eq!(removed, self.redundant(), "{event}");
        self.learning.resolvent = Some(self.resolvent() - &removed);
        assert_eq!(&ints::<Literals>(&event["literals"]), self.resolvent(), "{event}");
    }

    pub(super) fn learn(&mut self, event: &Value) {
        let clause: Clause = ints(&event["literals"]);
        assert_eq!(&ints::<Literals>(&event["literals"]), self.resolvent(), "{event}");
        assert_eq!(self.open_literals(), [int(&event["asserts"])], "not asserting: {event}");
        assert!(!self.cdcl().flag("minimise") || self.redundant().is_empty(), "{event}");
        // On larger formulas the resolution steps, each of them checked, are the evidence.
        assert!(self.values.len() > 24 || oracle::implies(&self.input, &clause), "{event}");
        let levels: BTreeSet<usize> = clause.iter().map(|&lit| self.assigned(lit).level).collect();
        let jump = levels.iter().rev().nth(1).copied().unwrap_or(0);
        assert!(event["jump"] == jump && event["lbd"] == levels.len(), "{event}");
        let id = self.input.len() + self.count("learn") + 1;
        assert_eq!(event["clause"], id);
        self.clauses.insert(id, clause);
        self.learning.jump = Some((id, jump));
        self.note_learned(id, jump);
        let decay = self.cdcl().number("decay");
        self.learning.activity.iter_mut().for_each(|activity| *activity *= decay);
    }

    pub(super) fn backjump(&mut self, event: &Value) {
        let (id, jump) = self.learning.jump.take().expect("a learned clause");
        let level = self.backjump_level(id, jump);
        assert!(event["clause"] == id && event["level"] == level && event["from"] == self.level);
        self.undo_to(level);
        self.learning.resolvent = None;
    }

    pub(super) fn restart_is_due(&self) -> bool {
        let option = |key| self.cdcl().integer(key) as usize;
        let (unit, restarts) = (option("restart-interval"), self.count("restart"));
        let due = match option("restart-growth") {
            0 => unit * luby(restarts),
            growth => unit + growth * restarts,
        };
        self.cdcl().choice("backtracking") == "restarts"
            && unit > 0
            && self.level > 0
            && self.count("conflict") - self.learning.restarted_at >= due
    }

    pub(super) fn restart(&mut self, event: &Value) {
        assert!(self.restart_is_due() && self.conflict.is_none(), "{event}");
        assert_eq!(event["from"], self.level);
        assert_eq!(event["conflicts"], self.count("conflict") - self.learning.restarted_at);
        self.learning.restarted_at = self.count("conflict");
        self.undo_to(0);
    }

    pub(super) fn forget(&mut self, event: &Value, after: &Value) {
        let left: Vec<usize> =
            list(&after["clauses"]["rows"]).iter().map(|r| size(&r["id"])).collect();
        let (before, inputs) = (self.clauses.len(), self.input.len());
        self.clauses.retain(|id, _| *id <= inputs || left.contains(id));
        assert!(self.cdcl().integer("deletion-interval") > 0 && self.clauses.len() < before);
        assert_eq!(event["deleted"], before - self.clauses.len());
        assert_eq!(event["kept"], self.clauses.len() - inputs);
        assert!(self.trail.iter().filter_map(|entry| entry.reason).all(|id| left.contains(&id)));
        assert!(self.backtracking.kept.iter().all(|id| left.contains(id)), "a kept clause went");
        self.judge_rows(after);
    }

    pub(super) fn watch(&self, event: &Value) {
        let (from, to) = (int(&event["from"]), int(&event["to"]));
        let clause = &self.clauses[&size(&event["clause"])];
        assert!(self.cdcl().flag("watch-steps") && clause.contains(&from) && clause.contains(&to));
        assert!(self.value(from) == Some(false) && self.value(to) != Some(false), "{event}");
    }
}
