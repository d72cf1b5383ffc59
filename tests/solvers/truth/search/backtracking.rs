//! CDCL's ways of backtracking, with the heuristics' counters kept and halved the plain way.

use super::{Literals, Rules, Search};
use crate::case::Case;
use crate::truth::json::{int, ints, list, size};
use satscope::solvers::order::{Heuristic, Ranking, TieBreak};
use serde_json::Value;
use std::collections::BTreeMap;

const HEURISTICS: [&str; 3] = ["plain", "vsids", "berkmin"];

#[derive(Default)]
pub struct Backtracking {
    /// The fixed order of decisions, if there is one. The orders have their own tests.
    pub order: Option<Vec<i32>>,
    /// The clauses of the conflict under analysis.
    pub took_part: Vec<usize>,
    /// Clauses that were asserted above the level where they are unit, with that level.
    pub late: BTreeMap<usize, usize>,
    /// Clauses on which a heuristic acted.
    pub kept: Vec<usize>,
    vsids: BTreeMap<i32, usize>,
    berkmin: BTreeMap<i32, usize>,
    /// By literal, for `branching=chaff` and `berkmin`, without the random fraction that breaks ties.
    pub counters: BTreeMap<i32, f64>,
    pub halvings: usize,
    picked_at: usize,
    /// The level that was picked at this conflict.
    picked: Option<usize>,
    latest: Option<Learned>,
}

/// A clause as things stood when it was learned.
struct Learned {
    id: usize,
    jump: usize,
    taken: &'static str,
    /// By level, from 1.
    decisions: Vec<i32>,
    /// By literal: its level, and its score under each heuristic.
    literals: BTreeMap<i32, (usize, [usize; 3])>,
}

impl Backtracking {
    pub fn new(case: &Case, rules: &Rules) -> Self {
        let mut new = Self::default();
        case.clauses.iter().flatten().for_each(|&lit| *new.vsids.entry(lit).or_default() += 1);
        new.counters = new.vsids.iter().map(|(&lit, &count)| (lit, count as f64)).collect();
        if let Rules::Cdcl(options) = rules
            && let Some(heuristic) = Heuristic::named(options.choice("branching"))
        {
            let formula = case.formula();
            let order = Ranking::new(&formula, heuristic, TieBreak::MinDegree).finish(&formula);
            new.order = Some(order.variables.iter().map(|var| var.number() as i32).collect());
        }
        new
    }
}

impl Search {
    pub(super) fn note_learned(&mut self, id: usize, jump: usize) {
        let rule = self.cdcl().choice("backtracking");
        let applies = rule == "chronological" || self.heuristic_is_due();
        let taken = if applies { rule } else { "non-chronological" };
        let clause = &self.clauses[&id];
        let levels: Vec<usize> = clause.iter().map(|&lit| self.assigned(lit).level).collect();
        let counts_resolved = self.cdcl().choice("branching") == "berkmin";
        let (halvings, own) = (self.count("decide") / 255, &mut self.backtracking);
        for _ in std::mem::replace(&mut own.halvings, halvings)..halvings {
            own.vsids.values_mut().chain(own.berkmin.values_mut()).for_each(|count| *count /= 2);
            own.counters.values_mut().for_each(|count| *count /= 2.0);
        }
        for part in if counts_resolved { own.took_part.clone() } else { vec![id] } {
            for lit in Literals::from_iter(self.clauses[&part].clone()) {
                *own.counters.entry(lit).or_default() += 1.0;
            }
        }
        for part in own.took_part.drain(..) {
            for lit in Literals::from_iter(self.clauses[&part].clone()) {
                *own.berkmin.entry(lit.abs()).or_default() += 1;
            }
        }
        clause.iter().for_each(|&lit| *own.vsids.entry(lit).or_default() += 1);
        let literals = clause.iter().zip(&levels).map(|(lit, &level)| {
            let plain = levels.iter().filter(|&&other| other == level).count();
            (*lit, (level, [plain, own.vsids[lit], own.berkmin[&lit.abs()]]))
        });
        let decisions = self.trail.iter().filter(|e| e.cause == "decision").map(|e| e.literal);
        let (decisions, literals) = (decisions.collect(), literals.collect());
        own.latest = Some(Learned { id, jump, taken, decisions, literals });
    }

    fn heuristic_is_due(&self) -> bool {
        let option = |key| self.cdcl().integer(key) as usize;
        let interval =
            option("heuristic-interval") + option("heuristic-growth") * self.count("pick");
        HEURISTICS.contains(&self.cdcl().choice("backtracking"))
            && self.count("conflict") - self.backtracking.picked_at >= interval
    }

    pub(super) fn pick(&mut self, event: &Value, after: &Value) {
        let (id, _) = self.learning.jump.expect("a learned clause");
        assert!(self.heuristic_is_due() && event["clause"] == id, "{event}");
        assert_eq!(event["rule"], self.cdcl().choice("backtracking"));
        let jumps = &after["state"]["jumps"];
        self.judge_jumps(jumps);
        let same = |pick: &Value| {
            ["rule", "literal", "level", "score"].iter().all(|k| pick[k] == event[k])
        };
        assert!(list(&jumps["picks"]).iter().any(same), "{event} is not in {jumps}");
        self.backtracking.picked_at = self.count("conflict");
        self.backtracking.picked = Some(size(&event["level"]));
        self.backtracking.kept.push(id);
    }

    pub(super) fn backjump_level(&mut self, id: usize, jump: usize) -> usize {
        assert!(!self.heuristic_is_due(), "the heuristic was passed over");
        assert!(self.backtracking.picked.take().is_none_or(|level| level == self.level));
        let chronological = self.cdcl().choice("backtracking") == "chronological";
        let level = if chronological { self.level - 1 } else { jump };
        self.backtracking.late.retain(|_, unit_at| *unit_at <= level);
        if jump < level {
            self.backtracking.late.insert(id, jump);
        }
        level
    }

    pub(super) fn retreat(&mut self, event: &Value) {
        let (id, _) = self.learning.jump.take().expect("a learned clause");
        let picked = self.backtracking.picked.take().expect("a pick");
        assert!(picked < self.level && event["level"] == picked - 1, "{event}");
        assert!(event["clause"] == id && event["from"] == self.level, "{event}");
        let decision = self.trail.iter().find(|entry| entry.level == picked).unwrap().literal;
        self.announced = Some((-decision, "toggle".into(), 0.0));
        self.undo_to(picked - 1);
        self.learning.resolvent = None;
    }

    pub(super) fn judge_jumps(&self, jumps: &Value) {
        let counted = self.cdcl().choice("backtracking") != "restarts" || self.input.len() <= 100;
        let Some(learned) = self.backtracking.latest.as_ref().filter(|_| counted) else {
            return assert!(jumps.is_null());
        };
        assert!(jumps["clause"] == learned.id && jumps["jump"] == learned.jump, "{jumps}");
        assert_eq!(jumps["from"], learned.decisions.len());
        assert_eq!(jumps["taken"], learned.taken);
        let levels = list(&jumps["levels"]);
        for shown in levels {
            let level = size(&shown["level"]);
            let all = learned.literals.iter().filter(|(_, (other, _))| *other == level);
            let (all, first): (Literals, Literals) =
                (all.map(|(&lit, _)| lit).collect(), ints(&shown["literals"]));
            assert!(
                shown["decision"] == learned.decisions[level - 1] && shown["count"] == all.len()
            );
            assert!(first.is_subset(&all) && first.len() == all.len().min(3), "{shown}");
        }
        for (index, pick) in list(&jumps["picks"]).iter().enumerate() {
            let (level, scores) = learned.literals[&int(&pick["literal"])];
            let top = learned.literals.values().map(|(_, scores)| scores[index]).max().unwrap();
            assert!(pick["rule"] == HEURISTICS[index] && pick["level"] == level, "{pick}");
            assert!(pick["score"] == top && scores[index] == top, "{top}, not {pick}");
            assert!(levels.iter().any(|shown| list(&shown["literals"]).contains(&pick["literal"])));
        }
    }
}
