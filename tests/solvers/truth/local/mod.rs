//! Follows a local search with an assignment and weights of its own, recounting at every step.

mod pictures;
mod rules;
mod weights;

use super::json::{int, ints, list, size};
use super::{Entry, Judge};
use crate::case::{Case, Clause};
use serde_json::Value;
use std::collections::BTreeSet;

const PLAIN: &[&str] = &["start", "flip", "sat", "give-up"];
const ADDING: &[&str] = &["start", "flip", "raise", "decrease", "sat", "give-up"];
const SCALING: &[&str] = &["start", "flip", "raise", "smooth", "rescale", "sat", "give-up"];

pub const ENTRIES: &[Entry] = &[
    entry("gsat", PLAIN),
    entry("gsat-walk", PLAIN),
    entry("walksat", PLAIN),
    entry("tsat", PLAIN),
    entry("probsat", PLAIN),
    entry("saps", SCALING),
    entry("paws", ADDING),
    entry("dlm", ADDING),
];

const fn entry(algorithm: &'static str, kinds: &'static [&'static str]) -> Entry {
    Entry { algorithm, judge: |case| Box::new(Walk::new(case)), kinds }
}

#[derive(Clone, Copy, Debug, Default)]
struct Score {
    makes: usize,
    breaks: usize,
    gain: f64,
}

#[derive(Default)]
struct Walk {
    algorithm: &'static str,
    options: Value,
    /// Without repeats, and `None` for a tautology.
    clauses: Vec<Option<Clause>>,
    /// Those of `clauses`.
    variables: BTreeSet<usize>,
    /// By variable number, as are the scores. Empty before the first start.
    values: Vec<bool>,
    scores: Vec<Score>,
    falsified: Vec<usize>,
    weights: Vec<f64>,
    /// The weight of a clause that was never raised.
    base: f64,
    /// Whether weights have drifted so far apart that the solver rounds the light ones.
    rounded: bool,
    /// The clauses that the last step raised or took 1 off.
    changed: Vec<usize>,
    attempt: usize,
    /// The steps, flipped variables and raises of this try.
    taken: usize,
    flipped: Vec<usize>,
    raises: usize,
    flat_in_a_row: usize,
    last_kind: String,
    /// The cost after each step.
    costs: Vec<usize>,
    all_flips: usize,
}

#[track_caller]
fn real(value: &Value) -> f64 {
    value.as_f64().expect("a finite number")
}

fn variable(literal: i32) -> usize {
    literal.unsigned_abs() as usize
}

impl Walk {
    fn new(case: &Case) -> Self {
        let tidy = |clause: &Clause| {
            let mut seen = BTreeSet::new();
            let clause: Clause = clause.iter().copied().filter(|&lit| seen.insert(lit)).collect();
            clause.iter().all(|lit| !seen.contains(&-lit)).then_some(clause)
        };
        let clauses: Vec<_> = case.clauses.iter().map(tidy).collect();
        Self {
            algorithm: case.algorithm,
            options: serde_json::to_value(case.job().options()).unwrap(),
            variables: clauses.iter().flatten().flatten().map(|&lit| variable(lit)).collect(),
            clauses,
            ..Self::default()
        }
    }

    /// 0 for an option that the algorithm lacks.
    fn option(&self, key: &str) -> f64 {
        self.options[key].as_f64().unwrap_or(0.0)
    }

    fn holds(&self, literal: i32) -> bool {
        self.values[variable(literal)] == (literal > 0)
    }

    fn clause(&self, index: usize) -> &Clause {
        self.clauses[index].as_ref().expect("no tautology")
    }

    fn mendable(&self) -> Vec<usize> {
        self.falsified.iter().copied().filter(|&index| !self.clause(index).is_empty()).collect()
    }

    fn recount(&mut self) {
        let (mut scores, mut falsified) = (vec![Score::default(); self.values.len()], Vec::new());
        for (index, clause) in self.clauses.iter().enumerate() {
            let Some(clause) = clause else { continue };
            let mut supports = clause.iter().filter(|&&lit| self.holds(lit));
            match (supports.next(), supports.next()) {
                (None, _) => {
                    falsified.push(index);
                    for &lit in clause {
                        scores[variable(lit)].makes += 1;
                        scores[variable(lit)].gain += self.weights[index];
                    }
                }
                (Some(&only), None) => {
                    scores[variable(only)].breaks += 1;
                    scores[variable(only)].gain -= self.weights[index];
                }
                _ => {}
            }
        }
        (self.scores, self.falsified) = (scores, falsified);
    }

    fn start(&mut self, event: &Value) {
        let cutoff = self.option("cutoff") as usize;
        assert!(self.attempt == 0 || cutoff == 0 || self.taken == cutoff, "a try was cut short");
        self.attempt += 1;
        assert_eq!(size(&event["attempt"]), self.attempt);
        assert!(self.option("tries") == 0.0 || self.attempt as f64 <= self.option("tries"));
        let literals: Vec<i32> = ints(&event["literals"]);
        assert!(literals.iter().map(|&lit| variable(lit)).eq(1..=literals.len()));
        self.values = [false].into_iter().chain(literals.iter().map(|&lit| lit > 0)).collect();
        (self.weights, self.base, self.rounded) = (vec![1.0; self.clauses.len()], 1.0, false);
        (self.taken, self.raises, self.flat_in_a_row) = (0, 0, 0);
        self.flipped.clear();
    }

    fn flip(&mut self, event: &Value) {
        let literal = int(&event["literal"]);
        let (var, score) = (variable(literal), self.scores[variable(literal)]);
        assert!(!self.holds(literal) && self.variables.contains(&var));
        assert_eq!((size(&event["makes"]), size(&event["breaks"])), (score.makes, score.breaks));
        let candidates = list(&event["candidates"]);
        assert!(candidates.iter().any(|candidate| candidate["literal"] == literal));
        candidates.iter().for_each(|candidate| self.assert_candidate(candidate));
        let best = self.best_gain(|_| true);
        match event["stuck"].as_bool().unwrap() {
            true => self.assert_at_most(best, 0.0),
            false => self.assert_at_most(f64::MIN_POSITIVE, best),
        }
        self.assert_chosen_by_the_rule(var, event);
        self.values[var] ^= true;
        self.flipped.push(var);
        self.all_flips += 1;
        self.flat_in_a_row = if event["why"] == "flat" { self.flat_in_a_row + 1 } else { 0 };
    }

    fn assert_candidate(&self, candidate: &Value) {
        let literal = int(&candidate["literal"]);
        let score = self.scores[variable(literal)];
        assert!(!self.holds(literal));
        assert_eq!(size(&candidate["breaks"]), score.breaks);
        self.assert_close(&candidate["gain"], score.gain);
        assert_eq!(candidate.get("tabu").map_or(0, size), self.wait(variable(literal)));
    }

    fn give_up(&self, event: &Value) {
        assert_eq!(Some(&size(&event["best"])), self.costs.iter().min());
        assert!(!self.falsified.is_empty());
        if self.mendable().is_empty() {
            return assert_eq!(event["limit"], "empty-clause");
        }
        assert_eq!(event["limit"], "tries");
        assert!([0, self.attempt].contains(&(self.option("tries") as usize)));
        assert!([0, self.taken].contains(&(self.option("cutoff") as usize)));
    }
}

impl Judge for Walk {
    fn event(&mut self, event: &Value, _: &dyn Fn() -> Value) {
        let kind = event["kind"].as_str().unwrap();
        self.changed.clear();
        match kind {
            "sat" => return assert!(self.attempt > 0 && self.falsified.is_empty()),
            "give-up" => return self.give_up(event),
            _ => assert!(self.attempt == 0 || !self.mendable().is_empty(), "nothing is left to do"),
        }
        if kind != "start" {
            self.taken += 1;
            self.assert_on_schedule(kind);
        }
        match kind {
            "start" => self.start(event),
            "flip" => self.flip(event),
            "raise" => self.raise(event),
            "smooth" => self.smooth(event),
            "decrease" => self.decrease(event),
            "rescale" => self.rescale(event),
            _ => panic!("unknown kind {kind}"),
        }
        self.recount();
        self.costs.push(self.falsified.len());
        assert!(event.get("cost").is_none_or(|cost| size(cost) == self.falsified.len()));
        if self.is_weighted() && kind != "start" {
            self.assert_close(&event["weighted"], self.weighted_cost());
        }
        kind.clone_into(&mut self.last_kind);
    }

    fn snapshot(&self, snapshot: &Value) {
        // The judge learns the assignment from the first event.
        if self.attempt > 0 {
            self.assert_pictures(snapshot);
        }
    }
}
