//! The judge of the tree searches: a trail and a clause list, kept naively.

mod backtracking;
mod branching;
mod learning;
mod lookahead;
mod pictures;
mod portfolio;
mod restricted;
mod structure;
mod tabu;
mod tree;
mod tuned;

use super::json::{int, ints, size};
use super::{Entry, Judge};
use crate::case::{Case, Clause};
use satscope::catalogue::{self, Options};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

pub const ENTRIES: &[Entry] = &[
    Entry {
        algorithm: "backtrack",
        judge: |case| Search::judge(case, Rules::Backtrack),
        kinds: &["decide", "conflict", "backtrack", "sat", "unsat"],
    },
    Entry {
        algorithm: "dpll",
        judge: |case| Search::judge(case, Rules::Dpll(options("dpll", case))),
        kinds: &["decide", "propagate", "pure", "conflict", "backtrack", "sat", "unsat"],
    },
    Entry {
        algorithm: "cdcl",
        judge: |case| Search::judge(case, Rules::Cdcl(options("cdcl", case))),
        kinds: &[
            "decide",
            "propagate",
            "watch",
            "conflict",
            "resolve",
            "minimise",
            "learn",
            "backjump",
            "pick",
            "retreat",
            "restart",
            "forget",
            "sat",
            "unsat",
        ],
    },
    Entry {
        algorithm: "lookahead",
        judge: |case| Search::judge(case, Rules::Lookahead(options("lookahead", case))),
        kinds: &[
            "failed-literal",
            "pickback",
            "score",
            "decide",
            "propagate",
            "conflict",
            "backtrack",
            "sat",
            "unsat",
        ],
    },
    Entry {
        algorithm: "dp-tsat",
        judge: |case| Search::judge(case, Rules::DpTsat(options("dp-tsat", case))),
        kinds: &["tabu-search", "decide", "propagate", "conflict", "backtrack", "sat", "unsat"],
    },
    Entry {
        algorithm: "drunk",
        judge: |case| Search::judge(case, Rules::Drunk(options("drunk", case))),
        kinds: &["decide", "propagate", "pure", "conflict", "backtrack", "sat", "unsat"],
    },
    Entry {
        algorithm: "myopic",
        judge: |case| Search::judge(case, Rules::Myopic(options("myopic", case))),
        kinds: &["decide", "propagate", "pure", "conflict", "backtrack", "sat", "unsat"],
    },
    Entry {
        algorithm: "greedy",
        judge: |case| Search::judge(case, Rules::Greedy),
        kinds: &["decide", "propagate", "conflict", "sat"],
    },
    Entry {
        algorithm: "cdcl-tuned",
        judge: |case| Box::new(tuned::Tuned::new(case)),
        kinds: &[
            "decide",
            "propagate",
            "conflict",
            "resolve",
            "minimise",
            "learn",
            "backjump",
            "restart",
            "rewind",
            "forget",
            "mode",
            "rephase",
            "clean",
            "subsume",
            "strengthen",
            "eliminate",
            "block",
            "purge",
            "probe",
            "substitute",
            "vivify",
            "reload",
            "lucky",
            "congruence",
            "sweep",
            "parity",
            "count",
            "reconstruct",
            "sat",
            "unsat",
        ],
    },
    Entry {
        algorithm: "auto",
        judge: portfolio::Portfolio::judge,
        kinds: &[
            "decide",
            "propagate",
            "conflict",
            "resolve",
            "minimise",
            "learn",
            "backjump",
            "restart",
            "clean",
            "subsume",
            "strengthen",
            "eliminate",
            "probe",
            "substitute",
            "reconstruct",
            "reload",
            "lucky",
            "congruence",
            "sweep",
            "parity",
            "count",
            "symmetry",
            "turn",
            "escalate",
            "sat",
            "unsat",
        ],
    },
];

fn options(id: &'static str, case: &Case) -> Options {
    Options::parse(id, catalogue::algorithm(id).unwrap().options, &case.options).unwrap()
}

enum Rules {
    Backtrack,
    Dpll(Options),
    Cdcl(Options),
    Lookahead(Options),
    DpTsat(Options),
    Drunk(Options),
    Myopic(Options),
    Greedy,
}

impl Rules {
    fn sets_pure_literals(&self) -> bool {
        matches!(self, Self::Dpll(o) | Self::Drunk(o) | Self::Myopic(o) if o.flag("pure-literals"))
    }
}

type Literals = BTreeSet<i32>;

struct Assigned {
    literal: i32,
    level: usize,
    cause: &'static str,
    reason: Option<usize>,
}

struct Search {
    rules: Rules,
    input: Vec<Clause>,
    /// By number: the input's, and the learned ones that are left.
    clauses: BTreeMap<usize, Clause>,
    trail: Vec<Assigned>,
    /// By variable: its true literal, or 0.
    values: Vec<i32>,
    level: usize,
    conflict: Option<usize>,
    /// Events so far, by kind.
    counts: BTreeMap<String, usize>,
    learning: learning::Learning,
    backtracking: backtracking::Backtracking,
    shortened: Vec<lookahead::Shortened>,
    tabu: tabu::Tabu,
    /// The decision that the last step announced: its literal, rule and score.
    announced: Option<(i32, String, f64)>,
    tree: tree::Tree,
}

impl Search {
    fn judge(case: &Case, rules: Rules) -> Box<dyn Judge> {
        Box::new(Self::new(case, rules))
    }

    fn new(case: &Case, rules: Rules) -> Self {
        Self {
            backtracking: backtracking::Backtracking::new(case, &rules),
            rules,
            input: case.clauses.clone(),
            clauses: (1..).zip(case.clauses.clone()).collect(),
            trail: Vec::new(),
            values: vec![0; case.variables + 1],
            level: 0,
            conflict: None,
            counts: BTreeMap::new(),
            learning: learning::Learning::new(case.variables),
            shortened: Vec::new(),
            tabu: tabu::Tabu::default(),
            announced: None,
            tree: tree::Tree::new(),
        }
    }

    fn value(&self, lit: i32) -> Option<bool> {
        let holding = self.values[lit.unsigned_abs() as usize];
        (holding != 0).then_some(holding == lit)
    }

    fn assigned(&self, lit: i32) -> &Assigned {
        self.trail.iter().find(|entry| entry.literal.abs() == lit.abs()).expect("on the trail")
    }

    fn count(&self, kind: &str) -> usize {
        self.counts.get(kind).copied().unwrap_or(0)
    }

    /// The free literals of a clause with no true one.
    fn rest(&self, clause: &[i32]) -> Option<Literals> {
        let free = clause.iter().copied().filter(|&lit| self.value(lit).is_none());
        clause.iter().all(|&lit| self.value(lit) != Some(true)).then(|| free.collect())
    }

    /// What is left of the clauses that can still become false.
    fn open(&self) -> Vec<Literals> {
        let clauses = self.clauses.values().filter(|clause| !is_tautology(clause));
        clauses.filter_map(|clause| self.rest(clause)).collect()
    }

    fn assign(&mut self, event: &Value, cause: &'static str, reason: Option<usize>) {
        let literal = int(&event["literal"]);
        assert_eq!((self.value(literal), self.conflict), (None, None), "{event}");
        assert_eq!(event["level"], self.level, "{event}");
        self.values[literal.unsigned_abs() as usize] = literal;
        self.trail.push(Assigned { literal, level: self.level, cause, reason });
    }

    fn undo_to(&mut self, level: usize) {
        while let Some(entry) = self.trail.pop_if(|entry| entry.level > level) {
            self.values[entry.literal.unsigned_abs() as usize] = 0;
            self.learning.phases[entry.literal.unsigned_abs() as usize] = entry.literal;
        }
        while let Some(clause) = self.shortened.pop_if(|clause| clause.level > level) {
            self.clauses.remove(&clause.id);
        }
        (self.level, self.conflict) = (level, None);
    }

    /// The number of the clause that an event quotes.
    fn quoted(&self, event: &Value) -> usize {
        let id = size(&event["clause"]);
        assert_eq!(ints::<Clause>(&event["literals"]), self.clauses[&id], "{event}");
        id
    }

    fn assert_nothing_waits(&self, event: &Value) {
        let shortest = if matches!(self.rules, Rules::Backtrack) { 1 } else { 2 };
        assert!(self.open().iter().all(|rest| rest.len() >= shortest), "a clause waits at {event}");
    }

    fn untried_decision(&self) -> Option<&Assigned> {
        self.trail.iter().rfind(|entry| entry.cause == "decision")
    }

    fn backtrack(&mut self, event: &Value) {
        assert!(self.conflict.is_some() && event["from"] == self.level, "{event}");
        let &Assigned { literal, level, .. } = self.untried_decision().expect("a value to try");
        assert_eq!(event["literal"], -literal, "{event}");
        self.undo_to(level - 1);
        self.level = level;
        self.assign(event, "flipped", None);
    }
}

fn is_tautology(clause: &[i32]) -> bool {
    clause.iter().any(|lit| clause.contains(&-lit))
}

impl Judge for Search {
    fn event(&mut self, event: &Value, after: &dyn Fn() -> Value) {
        let kind = event["kind"].as_str().unwrap();
        assert_eq!(self.count("sat") + self.count("unsat"), 0, "{event} follows the end");
        match kind {
            "decide" => {
                self.assert_nothing_waits(event);
                self.judge_decision(event);
                self.level += 1;
                self.assign(event, "decision", None);
            }
            "propagate" => {
                let id = self.quoted(event);
                let unit = Literals::from([int(&event["literal"])]);
                assert_eq!(self.rest(&self.clauses[&id]), Some(unit), "not unit: {event}");
                self.assign(event, "implied", Some(id));
            }
            "pure" => {
                assert!(self.rules.sets_pure_literals());
                self.assert_nothing_waits(event);
                assert_eq!(self.pure_literal(), Some(int(&event["literal"])), "{event}");
                self.assign(event, "pure", None);
            }
            "conflict" => {
                let id = self.quoted(event);
                assert_eq!(self.rest(&self.clauses[&id]), Some([].into()), "not false: {event}");
                assert!(self.conflict.replace(id).is_none() && event["level"] == self.level);
                if matches!(self.rules, Rules::Cdcl(_)) && self.level > 0 {
                    self.begin_analysis(id);
                }
                self.add_to_kernel(id);
            }
            "backtrack" => self.backtrack(event),
            "watch" => self.watch(event),
            "resolve" => self.resolve(event),
            "minimise" => self.minimise(event),
            "learn" => self.learn(event),
            "backjump" => self.backjump(event),
            "pick" => self.pick(event, &after()),
            "retreat" => self.retreat(event),
            "failed-literal" => self.failed_literal(event),
            "pickback" => self.pickback(event),
            "score" => self.score(event, &after()),
            "tabu-search" => self.tabu_search(event, &after()),
            "restart" => self.restart(event),
            "forget" => self.forget(event, &after()),
            "sat" if matches!(self.rules, Rules::Lookahead(_)) => {
                assert!(self.input.iter().all(|c| is_tautology(c) || self.rest(c).is_none()));
            }
            "sat" => assert!(self.open().is_empty() || self.tabu.completion.is_some()),
            "unsat" => assert!(self.conflict.is_some() && self.untried_decision().is_none()),
            _ => panic!("an unknown kind of event: {event}"),
        }
        self.tree.follow(event);
        *self.counts.entry(kind.to_owned()).or_default() += 1;
    }

    fn snapshot(&self, snapshot: &Value) {
        self.judge_pictures(snapshot);
        match self.rules {
            Rules::Cdcl(_) => self.judge_jumps(&snapshot["state"]["jumps"]),
            Rules::Lookahead(_) => self.judge_backbone(&snapshot["state"]),
            Rules::DpTsat(_) => self.judge_heat(snapshot),
            _ => {}
        }
        self.tree.judge(&snapshot["history"]);
    }
}
