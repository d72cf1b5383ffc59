//! Each flip is one that its strategy allows, for the reason that it gives.

use super::super::json::{int, list, size};
use super::{Walk, real, variable};
use serde_json::Value;

impl Walk {
    fn tenure(&self) -> usize {
        match self.option("tenure") as usize {
            0 if self.algorithm == "tsat" => {
                (0.01875 * self.variables.len() as f64 + 2.8125 + 1e-9).round() as usize
            }
            tenure => tenure,
        }
    }

    /// For how many more flips `var` is tabu.
    pub(super) fn wait(&self, var: usize) -> usize {
        let mut list = self.flipped.iter().rev().take(self.tenure());
        list.position(|&flipped| flipped == var).map_or(0, |age| self.tenure() - age)
    }

    pub(super) fn best_gain(&self, among: impl Fn(usize) -> bool) -> f64 {
        let allowed = self.variables.iter().filter(|&&var| among(var));
        allowed.map(|&var| self.scores[var].gain).fold(f64::NEG_INFINITY, f64::max)
    }

    pub(super) fn mends(&self, var: usize) -> bool {
        self.scores[var].makes > 0
    }

    pub(super) fn assert_chosen_by_the_rule(&self, var: usize, event: &Value) {
        let why = event["why"].as_str().unwrap();
        let clause = event["clause"].is_number().then(|| size(&event["clause"]) - 1);
        if let Some(index) = clause {
            assert!(self.falsified.contains(&index));
            let inside = |it: &Value| self.clause(index).contains(&int(&it["literal"]));
            assert!(list(&event["candidates"]).iter().all(inside));
        }
        assert!(why != "noise" || self.option("noise") > 0.0);
        match (self.algorithm, why) {
            (_, "user") => assert!(clause.is_none()),
            ("gsat" | "gsat-walk", "greedy") => {
                assert!(self.option("noise") < 100.0);
                assert_eq!(self.scores[var].gain, self.best_gain(|_| true));
            }
            ("gsat-walk", "noise") => assert!(clause.is_some()),
            ("walksat", _) => self.assert_walksat(var, why, clause.unwrap()),
            ("probsat", "sampled") => self.assert_chances(event, clause.unwrap()),
            ("tsat", _) => self.assert_tsat(var, why),
            ("saps" | "paws" | "dlm", _) => self.assert_weighted_flip(var, why),
            other => panic!("no such reason: {other:?}"),
        }
    }

    fn assert_walksat(&self, var: usize, why: &str, clause: usize) {
        let breaks = self.clause(clause).iter().map(|&lit| self.scores[variable(lit)].breaks);
        let least = breaks.min().unwrap();
        assert_eq!(why == "free", least == 0);
        match why {
            "free" | "greedy" => assert_eq!(self.scores[var].breaks, least),
            _ => assert_eq!(why, "noise"),
        }
    }

    fn assert_chances(&self, event: &Value, clause: usize) {
        let odds = |lit: i32| {
            let breaks = self.scores[variable(lit)].breaks as f64;
            match self.options["function"].as_str().unwrap() {
                "polynomial" => (self.option("eps") + breaks).powf(-self.option("cb")),
                _ => self.option("cb").powf(-breaks),
            }
        };
        let total: f64 = self.clause(clause).iter().map(|&lit| odds(lit)).sum();
        for candidate in list(&event["candidates"]) {
            let expected = odds(int(&candidate["literal"])) / total;
            assert!((real(&candidate["chance"]) - expected).abs() < 1e-6);
        }
    }

    fn assert_tsat(&self, var: usize, why: &str) {
        let candidate = |var| self.options["focused"] == false || self.mends(var);
        let allowed = self.best_gain(|var| candidate(var) && self.wait(var) == 0);
        assert!(candidate(var));
        if allowed == f64::NEG_INFINITY {
            return assert!(why == "all-tabu" && self.mends(var));
        }
        assert_eq!((self.wait(var), self.scores[var].gain), (0, allowed));
        assert_eq!(why, if self.best_gain(candidate) > allowed { "tabu" } else { "greedy" });
    }

    fn assert_weighted_flip(&self, var: usize, why: &str) {
        let (gain, best) = (self.scores[var].gain, self.best_gain(|var| self.mends(var)));
        assert!(why == "noise" || self.mends(var));
        match why {
            "greedy" | "near-best" => {
                self.assert_at_most(0.1, best);
                let threshold = if why == "greedy" { 0.0 } else { self.option("threshold") };
                assert!(why == "greedy" || threshold > 0.0);
                self.assert_at_most(best - threshold * self.mean(), gain);
            }
            "flat" => {
                self.assert_at_most(best, 0.1);
                self.assert_at_most(gain.abs(), 0.1);
                assert!(self.option("flat") > 0.0 || self.is_plateau_move(var));
            }
            "noise" => self.assert_at_most(best, 0.1),
            _ => panic!("no such reason: {why}"),
        }
    }

    /// DLM's rule, which no other strategy has the option for.
    pub(super) fn is_plateau_move(&self, var: usize) -> bool {
        (self.flat_in_a_row as f64) < self.option("flat-moves")
            && self.mends(var)
            && self.scores[var].gain == 0.0
            && self.wait(var) == 0
    }
}
