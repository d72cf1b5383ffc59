//! The weights as the paper's figures change them: one floating-point number a clause.

use super::super::json::{list, size};
use super::{Walk, real};
use serde_json::Value;

impl Walk {
    pub(super) fn is_weighted(&self) -> bool {
        self.options.get("period").is_some()
    }

    pub(super) fn mean(&self) -> f64 {
        self.weights.iter().sum::<f64>() / self.weights.len().max(1) as f64
    }

    pub(super) fn weighted_cost(&self) -> f64 {
        self.falsified.iter().map(|&index| self.weights[index]).sum()
    }

    /// Only SAPS has any: all other weights are whole numbers.
    fn slack(&self) -> f64 {
        match self.algorithm {
            "saps" if self.rounded => f64::INFINITY,
            "saps" => 1e-5 * self.weights.iter().sum::<f64>(),
            _ => 0.0,
        }
    }

    #[track_caller]
    pub(super) fn assert_at_most(&self, less: f64, more: f64) {
        assert!(less <= more + self.slack(), "{less} is above {more}");
    }

    #[track_caller]
    pub(super) fn assert_close(&self, told: &Value, expected: f64) {
        assert!((real(told) - expected).abs() <= self.slack(), "{told} is not {expected}");
    }

    /// Weights sink only after a raise, always when the period is up, and else only by chance.
    pub(super) fn assert_on_schedule(&self, kind: &str) {
        assert!(self.option("cutoff") == 0.0 || self.taken as f64 <= self.option("cutoff"));
        let (period, raised) = (self.option("period") as usize, self.last_kind == "raise");
        let due = period > 0 && self.raises.is_multiple_of(period + 1);
        if ["smooth", "decrease"].contains(&kind) {
            assert!(raised && (due || self.option("smooth") > 0.0));
        } else {
            assert!(!raised || !due && self.option("smooth") < 100.0);
        }
        if self.algorithm == "saps" && ["flip", "raise"].contains(&kind) {
            self.assert_at_most(self.mean(), 1000.0);
        }
    }

    pub(super) fn raise(&mut self, event: &Value) {
        let best = self.best_gain(|var| self.mends(var));
        self.assert_at_most(best, 0.1);
        self.assert_close(&event["gain"], best);
        assert!(!self.variables.iter().any(|&var| self.is_plateau_move(var)));
        assert!(self.option("noise") < 100.0 && (best != 0.0 || self.option("flat") < 100.0));
        let raised = self.mendable();
        assert_eq!(size(&event["count"]), raised.len());
        let listed = list(&event["clauses"]).iter().map(|id| size(id) - 1);
        assert!(listed.eq(raised.iter().copied().take(8)));
        self.changed.clone_from(&raised);
        for index in raised {
            match self.algorithm {
                "saps" => self.weights[index] *= self.option("alpha"),
                _ => self.weights[index] += 1.0,
            }
        }
        self.rounded |= self.mean() > 1e4 * self.base;
        (self.raises, self.flat_in_a_row) = (self.raises + 1, 0);
    }

    pub(super) fn smooth(&mut self, event: &Value) {
        let (mean, rho) = (self.mean(), self.option("rho"));
        self.assert_close(&event["mean"], mean);
        self.change_all(|weight| rho * weight + (1.0 - rho) * mean);
    }

    pub(super) fn decrease(&mut self, event: &Value) {
        self.changed = (0..self.weights.len()).filter(|&index| self.weights[index] > 1.0).collect();
        assert_eq!(size(&event["count"]), self.changed.len());
        self.change_all(|weight| (weight - 1.0).max(1.0));
    }

    pub(super) fn rescale(&mut self, event: &Value) {
        let mean = self.mean();
        self.assert_at_most(1000.0, mean);
        self.assert_close(&event["divisor"], mean);
        self.change_all(|weight| weight / mean);
    }

    fn change_all(&mut self, change: impl Fn(f64) -> f64) {
        self.weights.iter_mut().chain([&mut self.base]).for_each(|it| *it = change(*it));
    }
}
