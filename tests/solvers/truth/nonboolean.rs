//! NB-Walksat against a model that recounts every clause for every flip.

use super::json::{list, size};
use super::{Entry, Judge};
use crate::case::Case;
use satscope::job::{Job, Settings};
use satscope::nonboolean::Encoded;
use serde_json::Value;
use std::collections::BTreeMap;

pub const ENTRIES: &[Entry] = &[Entry {
    algorithm: "nb-walksat",
    judge: |case| Box::new(Walk::on_clauses(case)),
    kinds: &["start", "flip", "sat", "give-up"],
}];

type Values = BTreeMap<String, String>;
/// A variable, a value, and whether the literal is positive.
type Literal = (String, String, bool);

#[derive(Default)]
struct Walk {
    domains: BTreeMap<String, Vec<String>>,
    clauses: Vec<Vec<Literal>>,
    noise: f64,
    values: Values,
    /// What each flip of the last clause would have broken.
    choices: BTreeMap<(String, String), usize>,
    best: Option<usize>,
}

fn text(value: &Value) -> String {
    value.as_str().expect("text").to_owned()
}

fn atom(value: &Value) -> (String, String) {
    (text(&value["variable"]), text(&value["value"]))
}

fn holds(clause: &[Literal], values: &Values) -> bool {
    clause.iter().any(|(variable, value, positive)| (values[variable] == *value) == *positive)
}

impl Walk {
    fn on_clauses(case: &Case) -> Self {
        let literal = |lit: &i32| (format!("x{}", lit.abs()), "true".to_owned(), *lit > 0);
        let domain = |var| (format!("x{var}"), vec!["false".to_owned(), "true".to_owned()]);
        let noise = case.options.iter().find(|(key, _)| key == "noise");
        Self {
            domains: (1..=case.variables).map(domain).collect(),
            clauses: case.clauses.iter().map(|it| it.iter().map(literal).collect()).collect(),
            noise: noise.map_or(20.0, |(_, value)| value.parse().unwrap()),
            ..Self::default()
        }
    }

    fn cost(&self) -> usize {
        self.clauses.iter().filter(|clause| !holds(clause, &self.values)).count()
    }

    fn with(&self, variable: &str, value: &str) -> Values {
        let mut values = self.values.clone();
        values.insert(variable.to_owned(), value.to_owned());
        values
    }

    fn flip(&mut self, event: &Value) {
        let clause = &self.clauses[size(&event["clause"]) - 1];
        assert!(!holds(clause, &self.values));
        self.choices.clear();
        for (variable, ..) in clause {
            for value in &self.domains[variable] {
                let after = self.with(variable, value);
                let broken = |it: &&Vec<Literal>| !holds(it, &after) && holds(it, &self.values);
                if holds(clause, &after) {
                    let breaks = self.clauses.iter().filter(broken).count();
                    self.choices.insert((variable.clone(), value.clone()), breaks);
                }
            }
        }
        let (variable, to) = (text(&event["variable"]), text(&event["to"]));
        assert_eq!(event["from"], self.values[&variable]);
        let breaks = self.choices[&(variable.clone(), to.clone())];
        let least = *self.choices.values().min().unwrap();
        assert_eq!(event["breaks"], breaks);
        assert!(match event["why"].as_str().unwrap() {
            "free" => breaks == 0,
            "greedy" => breaks == least && least > 0 && self.noise < 100.0,
            "noise" => least > 0 && self.noise > 0.0,
            _ => false,
        });
        self.values.insert(variable, to);
    }
}

impl Judge for Walk {
    fn event(&mut self, event: &Value, after: &dyn Fn() -> Value) {
        match event["kind"].as_str().unwrap() {
            "start" => self.values = list(&after()["state"]["values"]).iter().map(atom).collect(),
            "flip" => self.flip(event),
            "sat" => return assert_eq!(self.cost(), 0),
            "give-up" => {
                return assert!(self.best == Some(size(&event["best"])) && self.cost() > 0);
            }
            kind => panic!("unknown kind {kind}"),
        }
        let cost = self.cost();
        assert_eq!(event["cost"], cost);
        self.best = Some(self.best.map_or(cost, |best| best.min(cost)));
    }

    fn snapshot(&self, snapshot: &Value) {
        let (Some(best), state) = (self.best, &snapshot["state"]) else { return };
        assert_eq!((size(&state["cost"]), size(&state["best"])), (self.cost(), best));
        assert_eq!(list(&state["values"]).iter().map(atom).collect::<Values>(), self.values);
        if snapshot["event"]["kind"] != "flip" {
            return assert!(list(&state["candidates"]).is_empty());
        }
        assert_eq!(state["choices"], self.choices.len());
        let made = (text(&snapshot["event"]["variable"]), text(&snapshot["event"]["to"]));
        for candidate in list(&state["candidates"]) {
            assert_eq!(candidate["breaks"], self.choices[&atom(&candidate["atom"])]);
            assert_eq!(candidate["chosen"], atom(&candidate["atom"]) == made);
        }
        assert!(list(&state["candidates"]).iter().any(|candidate| candidate["chosen"] == true));
    }
}

/// The registry's formulas have only domains of two values.
#[test]
fn every_flip_is_true_on_larger_domains() {
    let mixed = "p nbcnf\ndomain a : 1\ndomain b c : 1..3\ndomain d : 1..5\n\
        a!=1 b!=1 b=2\nb!=2 c=1 c=3 d!=5\nb!=3 b!=1\nb!=3 c=2\nc!=2 d=1 d=1 a!=1\nd!=1 b=1\n\
        b!=2\nb!=1 b!=1 c=2\nd=2 d!=2\nc!=2 d=4";
    let examples = ["outfit", "map", "pigeonhole", "latin-square", "queens"];
    let examples = satscope::catalogue::examples().filter(|it| examples.contains(&it.id));
    let others =
        [mixed, "p round-robin 4\nformulation lopsided", "p round-robin 4\nformulation pairwise"];
    for text in examples.map(|example| example.text).chain(others) {
        let formula = satscope::format::read_str(text).unwrap().formula;
        let encoded = formula.origin_as::<Encoded>().unwrap();
        let problem = encoded.problem();
        let name = |variable| problem.name(variable).to_owned();
        let literal = |lit: &satscope::nonboolean::NbLit| {
            let value = problem.domain(lit.variable())[lit.value()].clone();
            (name(lit.variable()), value, lit.is_positive())
        };
        for seed in 0..3 {
            let domains =
                (0..problem.variables()).map(|it| (name(it), problem.domain(it).to_vec()));
            let mut judge = Walk {
                domains: domains.collect(),
                clauses: problem.clauses().map(|it| it.iter().map(literal).collect()).collect(),
                noise: 20.0,
                ..Walk::default()
            };
            let settings = Settings { algorithm: "nb-walksat".into(), seed, ..Settings::default() };
            let mut job = Job::new(formula.clone().into(), &settings).unwrap();
            for _ in 0..60 {
                let Some(event) = job.run_mut().next_event() else { break };
                let snapshot = crate::case::snapshot(&job);
                judge.event(&serde_json::from_str(event.get()).unwrap(), &|| snapshot.clone());
                judge.snapshot(&snapshot);
            }
        }
    }
}
