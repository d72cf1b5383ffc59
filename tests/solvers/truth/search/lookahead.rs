//! Failed literals, pickback and the scores, each worked out again from the open clauses.

use super::branching::{assert_close, candidates, total};
use super::{Literals, Rules, Search, is_tautology};
use crate::case::Clause;
use crate::truth::json::{int, ints, list, size};
use satscope::catalogue::Options;
use serde_json::{Value, json};
use std::collections::BTreeMap;

pub struct Shortened {
    pub id: usize,
    pub level: usize,
    replaces: usize,
}

type Scores = BTreeMap<i32, f64>;

fn fails(open: &[Literals], literal: i32) -> bool {
    let mut held = vec![literal];
    loop {
        let before = held.len();
        for clause in open {
            let mut left = clause.iter().filter(|&lit| !held.contains(&-lit));
            match (left.next(), left.next()) {
                (None, _) => return true,
                (Some(&lit), None) if !held.contains(&lit) => held.push(lit),
                _ => {}
            }
        }
        if held.len() == before {
            return false;
        }
    }
}

/// What is left of the clauses of `length` that hold `lit`, without it.
fn rests(open: &[Literals], lit: i32, length: usize) -> impl Iterator<Item = Clause> {
    let holding = open.iter().filter(move |clause| clause.len() == length && clause.contains(&lit));
    holding.map(move |clause| clause.iter().copied().filter(|&other| other != lit).collect())
}

/// Figure 1 of the paper.
fn h(open: &[Literals], literals: &[i32], depth: u64) -> Scores {
    let base = |t| (2 * rests(open, t, 2).count() + rests(open, t, 3).count()) as f64;
    let mut scores: Scores = literals.iter().map(|&t| (t, base(t))).collect();
    let i = |&t: &i32| {
        let mut set = Literals::from([t]);
        loop {
            let more: Literals =
                set.iter().flat_map(|&s| rests(open, s, 2)).map(|c| -c[0]).collect();
            if more.is_subset(&set) {
                return (t, set.iter().flat_map(|&s| rests(open, s, 3)).collect());
            }
            set.extend(more);
        }
    };
    let sets: Vec<(i32, Vec<Clause>)> = literals.iter().map(i).collect();
    for _ in 0..depth {
        let sum = |set: &[Clause]| set.iter().map(|c| scores[&-c[0]] * scores[&-c[1]]).sum::<f64>();
        scores = sets.iter().map(|(t, set)| (*t, sum(set).min(1e140))).collect();
    }
    scores
}

impl Search {
    fn lookahead(&self) -> &Options {
        let Rules::Lookahead(options) = &self.rules else { panic!("only look-ahead has this") };
        options
    }

    /// Each link is unit, given what was supposed and the links before, and the last clause false.
    fn judge_failure(&self, mut held: Clause, event: &Value) {
        self.assert_nothing_waits(event);
        assert!(held.iter().all(|&lit| self.value(lit).is_none()), "{event}");
        let failure = &event["failure"];
        if failure["omitted"] != 0 {
            let mut open = self.open();
            open.extend(held.iter().map(|&lit| Literals::from([lit])));
            return assert!(fails(&open, held[0]), "{event}");
        }
        let left = |id: &Value, held: &[i32]| -> Clause {
            let rest = self.rest(&self.clauses[&size(id)]).expect("an open clause");
            rest.into_iter().filter(|lit| !held.contains(&-lit)).collect()
        };
        for link in list(&failure["chain"]) {
            assert_eq!(left(&link["clause"], &held), [int(&link["literal"])], "{event}");
            held.push(int(&link["literal"]));
        }
        assert!(left(&failure["conflict"], &held).is_empty() && !is_tautology(&held), "{event}");
    }

    pub(super) fn failed_literal(&mut self, event: &Value) {
        assert!(self.lookahead().flag("failed-literals"));
        self.judge_failure(vec![-int(&event["literal"])], event);
        self.assign(event, "backbone", None);
    }

    pub(super) fn pickback(&mut self, event: &Value) {
        let (literals, replaces): (Clause, _) =
            (ints(&event["literals"]), size(&event["replaces"]));
        let whole = literals.iter().copied().chain([int(&event["dropped"])]).collect();
        assert_eq!(self.rest(&self.clauses[&replaces]), Some(whole), "{event}");
        self.judge_failure(literals.iter().map(|lit| -lit).collect(), event);
        let id = self.input.len() + self.count("pickback") + 1;
        assert!(self.lookahead().flag("pickback") && event["clause"] == id, "{event}");
        self.clauses.insert(id, literals);
        self.shortened.push(Shortened { id, level: self.level, replaces });
    }

    pub(super) fn score(&mut self, event: &Value, after: &Value) {
        self.assert_nothing_waits(event);
        let left = |keep: &dyn Fn(usize) -> bool| -> Vec<Literals> {
            let kept = self.clauses.iter().filter(|(id, c)| keep(**id) && !is_tautology(c));
            kept.filter_map(|(_, clause)| self.rest(clause)).collect()
        };
        let open = left(&|id| self.shortened.iter().all(|clause| clause.replaces != id));
        let literals = candidates(self.open().iter().flatten());
        if self.lookahead().flag("failed-literals") {
            assert_eq!(literals.iter().find(|&&lit| fails(&open, lit)), None, "it fails");
        }
        let mut scores = h(&open, &literals, self.lookahead().integer("depth"));
        let silent = literals.iter().all(|lit| scores[lit] * scores[&-lit] == 0.0);
        let by_moms = silent || self.lookahead().choice("heuristic") == "moms";
        if by_moms {
            let input = left(&|id| id <= self.input.len());
            let shortest = input.iter().map(Literals::len).min().unwrap();
            let count = |lit| total(&input, lit, |length| (length == shortest).into());
            scores = literals.iter().map(|&lit| (lit, count(lit))).collect();
        }
        let (rule, merit): (_, fn(f64, f64) -> f64) = match by_moms {
            true => ("moms", |a, b| (a + b) * 1024.0 + a * b),
            false => ("backbone", |a, b| a * b),
        };
        let contest = &after["state"]["contest"];
        assert!(event["rule"] == rule && event["entrants"] == contest["entrants"], "{event}");
        assert_eq!(event["best"], contest["best"][0]);
        let best = self.judge_contest(contest, rule, &scores, merit);
        let (a, b) = (scores[&best], scores[&-best]);
        self.announced = Some((best, rule.into(), if by_moms { a + b } else { a * b }));
    }

    /// Returns the literal to decide.
    pub(super) fn judge_contest(
        &self,
        contest: &Value,
        rule: &str,
        scores: &Scores,
        merit: fn(f64, f64) -> f64,
    ) -> i32 {
        let variables = scores.keys().filter(|&&lit| lit > 0);
        let mut merits: Vec<f64> = variables.map(|var| merit(scores[var], scores[&-var])).collect();
        merits.sort_by(|a, b| b.total_cmp(a));
        assert!(contest["rule"] == rule && contest["level"] == self.level, "{contest}");
        let best = list(&contest["best"]);
        assert!(contest["entrants"] == merits.len() && best.len() == merits.len().min(10));
        for (shown, expected) in best.iter().zip(merits) {
            let (var, read) = (int(&shown["variable"]), |key: &str| shown[key].as_f64().unwrap());
            assert_close(read("positive"), scores[&var], shown);
            assert_close(read("negative"), scores[&-var], shown);
            assert_close(read("merit"), merit(scores[&var], scores[&-var]), shown);
            assert_close(read("merit"), expected, shown);
        }
        let positive = best[0]["positive"].as_f64() >= best[0]["negative"].as_f64();
        int(&best[0]["variable"]) * if positive { 1 } else { -1 }
    }

    pub(super) fn judge_backbone(&self, state: &Value) {
        let proved = self.trail.iter().filter(|entry| entry.cause == "backbone");
        let proved: Vec<Value> =
            proved.map(|e| json!({"literal": e.literal, "level": e.level})).collect();
        assert_eq!(state["backbone_size"], proved.len());
        assert_eq!(list(&state["backbone"]), &proved[proved.len().saturating_sub(24)..]);
    }
}
