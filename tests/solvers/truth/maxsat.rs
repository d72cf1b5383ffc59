//! The judge of MaxSAT, which lists every model of the hard clauses and prices it itself.

use super::json::{int, ints, list, size};
use super::{Entry, Judge};
use crate::case::{Case, Clause};
use crate::oracle;
use serde_json::{Value, json};
use std::collections::BTreeMap;

pub const ENTRIES: &[Entry] = &[
    Entry {
        algorithm: "oll",
        judge,
        kinds: &["assume", "model", "core", "shrink", "relax", "harden", "optimal", "unsat"],
    },
    Entry {
        algorithm: "maxsat-weighting",
        judge,
        kinds: &["start", "flip", "raise", "optimal", "give-up"],
    },
    Entry {
        algorithm: "maxsat",
        judge,
        kinds: &[
            "assume", "model", "core", "shrink", "relax", "harden", "start", "flip", "raise",
            "optimal", "unsat",
        ],
    },
];

fn judge(case: &Case) -> Box<dyn Judge> {
    let cost_of = |index: usize| case.weights.get(index).copied().flatten();
    let costs: Vec<Option<u64>> = (0..case.clauses.len()).map(cost_of).collect();
    let hard = case.clauses.iter().zip(&costs).filter(|(_, cost)| cost.is_none());
    let hard: Vec<Clause> = hard.map(|(clause, _)| clause.clone()).collect();
    let soft =
        costs.iter().enumerate().filter_map(|(index, &cost)| Some((Term::Clause(index), cost?)));
    // Without weights a formula may be too large for this, and then nothing needs it.
    let models =
        if case.weights.is_empty() { vec![] } else { oracle::models(case.variables, &hard) };
    let (clauses, left) = (case.clauses.clone(), soft.collect());
    Box::new(Optimiser { clauses, costs, hard, models, left, ..Optimiser::default() })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Term {
    Clause(usize),
    /// More than so many of this counter's terms.
    Counter(usize, usize),
}

fn term(json: &Value) -> Term {
    match json.get("clause") {
        Some(clause) => Term::Clause(size(clause) - 1),
        None => Term::Counter(size(&json["counter"]) - 1, size(&json["allowed"])),
    }
}

fn terms(json: &Value) -> Vec<Term> {
    list(json).iter().map(term).collect()
}

fn cost(json: &Value) -> u64 {
    json.as_u64().unwrap_or_else(|| json.as_str().unwrap().parse().unwrap())
}

/// The assignment that the clause list shows.
fn shown_values(snapshot: &Value) -> Vec<i32> {
    let rows = list(&snapshot["clauses"]["rows"]).iter();
    let pairs =
        rows.flat_map(|row| ints::<Vec<_>>(&row["literals"]).into_iter().zip(list(&row["values"])));
    pairs.map(|(lit, value)| if value.as_bool().unwrap() { lit } else { -lit }).collect()
}

#[derive(Default)]
struct Optimiser {
    clauses: Vec<Clause>,
    costs: Vec<Option<u64>>,
    hard: Vec<Clause>,
    models: Vec<Vec<i32>>,
    lower: u64,
    upper: Option<u64>,
    /// The weight that is left of each term that has come into being.
    left: BTreeMap<Term, u64>,
    counters: Vec<(Vec<Term>, u64)>,
    assumed: Vec<Term>,
    hardened: Vec<Term>,
    core: Vec<Term>,
    /// The local search's assignment and search weights.
    values: Vec<i32>,
    weights: Vec<i64>,
    /// The literal of the last flip, if that was made to get away from a minimum.
    barred: i32,
}

impl Optimiser {
    fn is_false(&self, index: usize, model: &[i32]) -> bool {
        !self.clauses[index].iter().any(|lit| model.contains(lit))
    }

    /// The hard clauses that are false, and the cost of the soft ones.
    fn standing(&self, model: &[i32]) -> (usize, u64) {
        let costs =
            (0..self.clauses.len()).filter(|&it| self.is_false(it, model)).map(|it| self.costs[it]);
        costs.fold((0, 0), |(hard, sum), cost| {
            (hard + usize::from(cost.is_none()), sum + cost.unwrap_or(0))
        })
    }

    fn count(&self, counter: usize, model: &[i32]) -> usize {
        self.counters[counter].0.iter().filter(|&&input| self.pays(input, model)).count()
    }

    fn pays(&self, term: Term, model: &[i32]) -> bool {
        match term {
            Term::Clause(index) => self.is_false(index, model),
            Term::Counter(counter, allowed) => self.count(counter, model) > allowed,
        }
    }

    fn can_hold(&self, terms: &[Term]) -> bool {
        let mut models = self.models.iter();
        models.any(|model| !terms.iter().chain(&self.hardened).any(|&term| self.pays(term, model)))
    }

    fn allow(&mut self, counter: usize, allowed: usize) {
        let (inputs, weight) = &self.counters[counter];
        if allowed < inputs.len() {
            self.left.entry(Term::Counter(counter, allowed)).or_insert(*weight);
        }
    }

    fn relax(&mut self, event: &Value) {
        let (core, weight) = (std::mem::take(&mut self.core), cost(&event["weight"]));
        assert_eq!(terms(&event["terms"]), core);
        assert_eq!(core.iter().map(|term| self.left[term]).min(), Some(weight));
        self.lower += weight;
        for &member in &core {
            *self.left.get_mut(&member).unwrap() -= weight;
            if let Term::Counter(counter, allowed) = member {
                self.allow(counter, allowed + 1);
            }
        }
        assert_eq!(event["counter"], json!((core.len() > 1).then_some(self.counters.len() + 1)));
        if core.len() > 1 {
            self.counters.push((core, weight));
            self.allow(self.counters.len() - 1, 1);
        }
        assert_eq!(cost(&event["lower"]), self.lower);
        // The bound and what is left still price every solution that is in play as the input does.
        for model in
            self.models.iter().filter(|it| !self.hardened.iter().any(|&term| self.pays(term, it)))
        {
            let paid = self.left.iter().filter(|&(&term, _)| self.pays(term, model));
            let beyond = self.counters.iter().enumerate().map(|(counter, (_, weight))| {
                let unnamed = (1..self.count(counter, model)).map(|it| Term::Counter(counter, it));
                weight * unnamed.filter(|term| !self.left.contains_key(term)).count() as u64
            });
            let total = self.lower + paid.map(|(_, left)| left).sum::<u64>() + beyond.sum::<u64>();
            assert_eq!(total, self.standing(model).1);
        }
    }

    fn gain(&self, lit: i32) -> i64 {
        let flipped: Vec<i32> =
            self.values.iter().map(|&it| if it == -lit { lit } else { it }).collect();
        let weight = |values: &[i32]| -> i64 {
            (0..self.weights.len())
                .filter(|&it| self.is_false(it, values))
                .map(|it| self.weights[it])
                .sum()
        };
        weight(&self.values) - weight(&flipped)
    }

    /// Whether the snapshot has the search weight of every clause.
    fn knows_weights(&self) -> bool {
        self.weights.len() == self.clauses.len()
    }

    fn follow_local_search(&mut self, event: &Value, after: &Value) {
        let weights = list(&after["state"]["weights"]).iter();
        let weights: Vec<i64> = weights.map(|it| it["weight"].as_i64().unwrap()).collect();
        if event["kind"] == "raise" {
            let raised = |index: &usize| weights[*index] > self.weights[*index];
            let raised: Vec<usize> = (0..weights.len()).filter(raised).collect();
            assert!(raised.iter().all(|&index| self.is_false(index, &self.values)));
            if self.knows_weights() && event["halved"] == false {
                assert!(
                    self.values.iter().all(|&lit| self.gain(-lit) <= 0 || lit == self.barred),
                    "{event}"
                );
                assert_eq!(raised.len(), size(&event["hard"]) + size(&event["soft"]));
            }
            self.weights = weights;
            return;
        }
        if event["kind"] == "flip" {
            let lit = int(&event["literal"]);
            assert!(!self.knows_weights() || event["gain"] == self.gain(lit), "{event}");
            match event["clause"].as_u64().map(|id| id as usize - 1) {
                Some(index) => assert!(
                    self.is_false(index, &self.values) && self.clauses[index].contains(&lit)
                ),
                None => assert!(event["gain"].as_i64() > Some(0)),
            }
            self.barred = if event["clause"].is_null() { 0 } else { lit };
            self.values.iter_mut().filter(|it| **it == -lit).for_each(|it| *it = lit);
            assert_eq!((&shown_values(after), &weights), (&self.values, &self.weights));
        }
        (self.values, self.weights) = (shown_values(after), weights);
        let (broken, paid) = self.standing(&self.values);
        assert_eq!((size(&event["broken"]), cost(&event["cost"])), (broken, paid));
        let improves = broken == 0 && self.upper.is_none_or(|upper| paid < upper);
        assert!(event.get("improves").is_none_or(|said| said == improves));
        self.upper = if improves { Some(paid) } else { self.upper };
    }
}

impl Judge for Optimiser {
    fn event(&mut self, event: &Value, after: &dyn Fn() -> Value) {
        match event["kind"].as_str().unwrap() {
            "assume" => {
                let is_assumed = |(term, &left): (&Term, &u64)| {
                    (left >= cost(&event["weight"]) && !self.hardened.contains(term))
                        .then_some(*term)
                };
                self.assumed = self.left.iter().filter_map(is_assumed).collect();
                assert_eq!(self.assumed.len(), size(&event["terms"]));
            }
            "model" => {
                let paid = cost(&event["cost"]);
                assert_eq!(event["improves"], self.upper.is_none_or(|upper| paid < upper));
                self.upper = self.upper.min(Some(paid)).or(Some(paid));
                assert_eq!(self.standing(&shown_values(&after())), (0, self.upper.unwrap()));
                assert!(
                    self.left.is_empty()
                        || self.models.iter().any(|it| self.standing(it).1 == paid)
                );
            }
            kind @ ("core" | "shrink") => {
                let (mut core, among) = (
                    terms(&event["terms"]),
                    if kind == "core" { &self.assumed } else { &self.core },
                );
                assert!(
                    core.iter().all(|term| among.contains(term)) && !self.can_hold(&core),
                    "{event}"
                );
                assert!(kind == "core" || size(&event["dropped"]) == among.len() - core.len());
                std::mem::swap(&mut self.core, &mut core);
            }
            "relax" => self.relax(event),
            "harden" => {
                for member in terms(&event["terms"]) {
                    let mut paying = self.models.iter().filter(|model| self.pays(member, model));
                    assert!(
                        paying.all(|model| Some(self.standing(model).1) > self.upper),
                        "{event}"
                    );
                    self.hardened.push(member);
                }
            }
            "start" | "flip" | "raise" => self.follow_local_search(event, &after()),
            "optimal" => {
                let least = self.models.iter().map(|model| self.standing(model).1).min();
                assert_eq!([least.or(Some(0)), self.upper], [Some(cost(&event["cost"])); 2]);
                self.lower = cost(&event["cost"]);
            }
            "unsat" => assert!(!oracle::is_satisfiable(&self.hard)),
            "give-up" => {
                assert_eq!(event.get("cost").filter(|it| !it.is_null()).map(cost), self.upper)
            }
            kind => panic!("unknown kind {kind}"),
        }
    }

    fn snapshot(&self, snapshot: &Value) {
        let state = &snapshot["state"];
        assert_eq!(cost(&state["lower"]), self.lower);
        assert_eq!(Some(&state["upper"]).filter(|it| !it.is_null()).map(cost), self.upper);
        for picture in list(&state["terms"]) {
            let own = term(&picture["term"]);
            assert_eq!(cost(&picture["left"]), self.left[&own]);
            assert_eq!(picture["in_core"], self.core.contains(&own));
            assert_eq!(picture["hardened"], self.hardened.contains(&own));
            assert!(picture["assumed"] == false || self.assumed.contains(&own), "{picture}");
            if let Term::Counter(counter, _) = own {
                assert_eq!(terms(&picture["inputs"]), self.counters[counter].0);
            }
        }
        for (row, weight) in list(&snapshot["clauses"]["rows"]).iter().zip(&self.costs) {
            assert_eq!(row.get("weight").map(cost), *weight);
        }
    }
}
