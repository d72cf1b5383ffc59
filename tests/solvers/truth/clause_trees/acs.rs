//! When the core has to change, and into what.

use super::super::json::{ints, size};
use super::{Tree, left, option};
use crate::case::Case;
use serde_json::Value;
use std::cmp::Reverse;

pub struct Acs {
    pub has_core: bool,
    pub always_core: bool,
    pub branches: u64,
    first_branches: u64,
    budget: f64,
    percent: f64,
    /// `None` where the search intensifies instead.
    growth: Option<f64>,
    bruni: bool,
    keep_hardest: bool,
    rebuilds_left: u64,
    intensified: bool,
    due: Option<&'static str>,
}

impl Acs {
    pub fn new(case: &Case) -> Self {
        let m = case.clauses.len() as f64;
        let (solving, [d, b, c, growth]) = match option(case, "preset").unwrap_or("auto") {
            "core" => (false, [m, 10.0, 3.0, 1.0]),
            "paper" => (true, [300.0, 10_000.0, 30.0, 1.0]),
            preset if preset == "lesson" || preset == "auto" && m <= 40.0 => {
                (false, [2.0, 2.0, 30.0, 100.0])
            }
            _ => (true, [m, 5000.0, 30.0, 1.0]),
        };
        let number = |key, preset| {
            let given = option(case, key).map(|text| text.parse().unwrap());
            given.filter(|&value: &f64| value > 0.0).unwrap_or(preset)
        };
        let as_papers = |key, theirs| match option(case, key) {
            None | Some("preset") => solving,
            Some(choice) => choice == theirs,
        };
        Self {
            has_core: false,
            always_core: !as_papers("early-refutation", "end"),
            branches: 0,
            first_branches: number("d", d) as u64,
            budget: number("b", b),
            percent: number("c", c),
            growth: (!as_papers("ending", "intensify")).then(|| number("growth", growth)),
            bruni: match (option(case, "preset"), option(case, "expansion")) {
                (Some("paper"), None | Some("preset")) => false,
                _ => as_papers("expansion", "bruni"),
            },
            keep_hardest: as_papers("contraction", "keep-hardest"),
            rebuilds_left: option(case, "r").map_or(500, |r| r.parse().unwrap()),
            intensified: false,
            due: None,
        }
    }

    pub fn budget(&self) -> Option<u64> {
        let budget = if self.has_core { self.budget as u64 } else { self.first_branches };
        (!self.intensified).then_some(budget)
    }

    pub fn spend_branch(&mut self) {
        self.branches += 1;
        assert!(self.budget().is_none_or(|budget| self.branches <= budget));
    }

    pub fn assert_in_turn(&mut self, kind: &str) {
        let spent = self.has_core && self.growth.is_none() && self.rebuilds_left == 0;
        assert_eq!(kind == "intensify", spent && !self.intensified);
        let change = ["expand", "contract"].into_iter().find(|&change| change == kind);
        assert_eq!(self.due.take(), change);
    }

    fn share(&self, clauses: usize) -> usize {
        ((clauses as f64 * self.percent / 100.0).ceil() as usize).max(1).min(clauses)
    }
}

fn assert_names(named: &Value, clauses: &[usize]) {
    assert_eq!(size(&named["count"]), clauses.len());
    let first: Vec<i32> = clauses.iter().take(32).map(|&id| id as i32).collect();
    assert_eq!(ints::<Vec<_>>(&named["first"]), first);
}

impl Tree {
    fn hardest(&self, mut clauses: Vec<usize>, count: usize) -> Vec<usize> {
        clauses.sort_by_key(|&id| (Reverse(self.hardness(id).to_bits()), self.length(id), id));
        clauses.truncate(count);
        clauses
    }

    /// The false, the open and the satisfied clauses outside the core.
    fn outside(&self) -> [Vec<usize>; 3] {
        let mut kinds = [vec![], vec![], vec![]];
        for id in (1..self.clauses.len()).filter(|id| !self.seen.contains(id)) {
            kinds[left(&self.clauses[id], &self.trail).map_or(2, |free| free.len().min(1))]
                .push(id);
        }
        kinds
    }

    fn rebuild(&mut self) {
        (self.trail, self.path, self.failed) = (vec![], vec![], false);
    }

    pub fn change_core(&mut self, kind: &str, event: &Value) {
        let mut acs = self.acs.take().expect("only ACS has a core");
        let stuck = acs.budget() == Some(acs.branches) && !self.open().is_empty();
        match kind {
            "base" => {
                assert!(!acs.has_core && event["branches"] == acs.branches);
                if event["refuted"] == true {
                    self.assert_refuted();
                }
                assert!(if event["refuted"] == true { acs.always_core } else { stuck });
                self.seen = self.hardest(self.seen.clone(), acs.share(self.seen.len()));
                assert_names(&event["added"], &self.seen);
                self.rebuild();
                acs.has_core = true;
            }
            "core-sat" => {
                let [falsified, open, _] = self.outside();
                assert!(self.open().is_empty() && falsified.len() + open.len() > 0);
                assert_names(&event["falsified"], &falsified);
                assert_eq!(size(&event["open"]), open.len());
                acs.due = Some("expand");
            }
            "core-stuck" => {
                assert!(acs.has_core && stuck && event["branches"] == acs.branches);
                acs.due = Some("contract");
            }
            "expand" => self.expand(&mut acs, event),
            "contract" => self.contract(&mut acs, event),
            "intensify" => acs.intensified = true,
            _ => panic!("no judgement of {event}"),
        }
        if let Some(after) = event.get("size") {
            assert_eq!(size(after), self.seen.len());
            (acs.branches, self.aim) = (0, None);
        }
        self.acs = Some(acs);
    }

    fn expand(&mut self, acs: &mut Acs, event: &Value) {
        let [falsified, open, satisfied] = self.outside();
        let (others, wanted) = match (acs.bruni, falsified.len()) {
            (true, _) => {
                ([open, satisfied].concat(), acs.share(self.clauses.len() - 1 - self.seen.len()))
            }
            (false, 0) => (open.clone(), acs.share(open.len())),
            (false, all) => (vec![], all),
        };
        let mut added = self.hardest(falsified, wanted);
        assert_eq!(size(&event["falsified"]), added.len());
        assert_eq!(event["rebuilt"], !added.is_empty() && !acs.intensified);
        added.extend(self.hardest(others, wanted - added.len()));
        assert_names(&event["added"], &added);
        self.seen.extend(added);
        if event["rebuilt"] == true {
            self.rebuild();
            acs.rebuilds_left = acs.rebuilds_left.saturating_sub(1);
        }
    }

    fn contract(&mut self, acs: &mut Acs, event: &Value) {
        let (before, share) = (self.seen.len(), acs.share(self.seen.len()));
        let size = if acs.keep_hardest { share } else { before - share };
        let kept = self.hardest(self.seen.clone(), size.clamp(1, before - 1));
        let (seen, removed): (Vec<_>, Vec<_>) = self.seen.iter().partition(|id| kept.contains(id));
        assert_names(&event["removed"], &removed);
        self.seen = seen;
        self.rebuild();
        acs.rebuilds_left = acs.rebuilds_left.saturating_sub(1);
        acs.budget += acs.budget * acs.growth.unwrap_or(0.0) / 100.0;
        assert_eq!(event["budget"], acs.budget as u64);
    }
}
