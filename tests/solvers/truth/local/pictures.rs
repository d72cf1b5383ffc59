//! What a snapshot gives the pictures is what the judge has.

use super::super::json::{int, ints, list, size};
use super::{Walk, real, variable};
use serde_json::Value;

impl Walk {
    pub(super) fn assert_pictures(&self, snapshot: &Value) {
        let state = &snapshot["state"];
        assert_eq!(size(&snapshot["stats"]["flips"]), self.all_flips);
        assert_eq!(size(&state["cost"]), self.falsified.len());
        assert_eq!(Some(&size(&state["best"])), self.costs.iter().min());
        for (index, row) in list(&snapshot["clauses"]["rows"]).iter().enumerate() {
            assert_eq!(row["status"] == "false", self.falsified.contains(&index));
        }
        let flips = list(&state["flips"]);
        assert!(flips.iter().map(|it| variable(int(&it["literal"]))).eq(self.variables.clone()));
        flips.iter().for_each(|flip| self.assert_candidate(flip));
        let shown = list(&state["falsified"]);
        assert_eq!(shown.len(), self.falsified.len().min(24));
        for (clause, &index) in shown.iter().zip(&self.falsified) {
            assert_eq!(size(&clause["id"]), index + 1);
            assert_eq!(&ints::<Vec<i32>>(&clause["literals"]), self.clause(index));
        }
        self.assert_curves(&state["costs"], list(&snapshot["history"]));
        assert_eq!(state["weights"].is_object(), self.is_weighted());
        if self.is_weighted() {
            self.assert_weights(&state["weights"]);
        }
        assert_eq!(state["landscape"].is_object(), self.variables.len() <= 8);
        if self.variables.len() <= 8 {
            self.assert_landscape(&state["landscape"]);
            let last = list(&snapshot["history"]).last().unwrap();
            assert_eq!(last["place"], state["landscape"]["here"]);
        }
    }

    fn assert_curves(&self, curve: &Value, recent: &[Value]) {
        let mut from = 0;
        for point in list(curve) {
            let part = &self.costs[from..size(&point["x"])];
            let expected = [part.last(), part.iter().min(), part.iter().max()];
            let told = ["y", "low", "high"].map(|key| real(&point[key]) as usize);
            assert_eq!(told, expected.map(|cost| *cost.unwrap()));
            from += part.len();
        }
        assert_eq!(from, self.costs.len());
        assert_eq!(size(&recent.last().unwrap()["step"]), self.costs.len());
        for step in recent {
            assert_eq!(size(&step["cost"]), self.costs[size(&step["step"]) - 1]);
        }
    }

    fn assert_weights(&self, picture: &Value) {
        let width = size(&picture["group"]);
        let groups = self.weights.chunks(width);
        let heat = list(&list(&picture["samples"]).last().unwrap()["heat"]);
        assert_eq!((list(&picture["bars"]).len(), heat.len()), (groups.len(), groups.len()));
        for ((bar, group), heat) in list(&picture["bars"]).iter().zip(groups).zip(heat) {
            let (index, most) =
                (size(&bar["clause"]) - 1, group.iter().copied().fold(0.0, f64::max));
            self.assert_close(&bar["weight"], most);
            self.assert_close(&bar["weight"], self.weights[index]);
            assert_eq!(bar["falsified"], self.mendable().contains(&index));
            let in_group = |&&other: &&usize| other / width == index / width;
            assert_eq!(size(&bar["changed"]), self.changed.iter().filter(in_group).count());
            let expected = 100.0 * most / self.base;
            assert!(self.rounded || (real(heat) / expected - 1.0).abs() < 0.01);
        }
        self.assert_close(&picture["base"], self.base);
        self.assert_close(&list(&picture["costs"]).last().unwrap()["y"], self.weighted_cost());
    }

    fn assert_landscape(&self, landscape: &Value) {
        assert!(list(&landscape["variables"]).iter().map(size).eq(self.variables.clone()));
        let bit = |var: usize| 1 << self.variables.range(..var).count();
        let here: usize =
            self.variables.iter().filter(|&&it| self.values[it]).map(|&it| bit(it)).sum();
        assert_eq!(size(&landscape["here"]), here);
        let points = list(&landscape["points"]);
        assert_eq!(points.len(), 1 << self.variables.len());
        for (place, point) in points.iter().enumerate() {
            let fails = |&lit: &i32| (place & bit(variable(lit)) > 0) != (lit > 0);
            let is_false = |&index: &usize| {
                self.clauses[index].as_ref().is_some_and(|clause| clause.iter().all(fails))
            };
            let falsified: Vec<usize> = (0..self.clauses.len()).filter(is_false).collect();
            assert_eq!(size(&point["cost"]), falsified.len());
            self.assert_close(&point["height"], falsified.iter().map(|&it| self.weights[it]).sum());
            let lower = |&var: &usize| size(&points[place ^ bit(var)]["cost"]) < falsified.len();
            assert_eq!(point["minimum"], !self.variables.iter().any(lower));
        }
    }
}
