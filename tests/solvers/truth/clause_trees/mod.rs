//! The judge of the clause-based trees. It counts visits and failures itself, and so knows which
//! clause each rule has to pick.

mod acs;
mod pictures;

use super::json::{int, ints, size};
use super::{Entry, Judge};
use crate::case::{Case, Clause};
use crate::oracle;
use acs::Acs;
use serde_json::Value;
use std::cmp::Reverse;

const TREE: &[&str] = &["branch", "propagate", "conflict", "backtrack", "sat", "unsat"];
const ACS: &[&str] = &[
    "branch",
    "propagate",
    "conflict",
    "backtrack",
    "sat",
    "unsat",
    "base",
    "core-sat",
    "expand",
    "core-stuck",
    "contract",
    "intensify",
];

pub const ENTRIES: &[Entry] = &[
    Entry { algorithm: "clause-tree", judge, kinds: TREE },
    Entry { algorithm: "abr", judge, kinds: TREE },
    Entry { algorithm: "acs", judge, kinds: ACS },
];

struct Node {
    clause: usize,
    free: Vec<i32>,
    tried: usize,
    /// The length of the trail above it.
    start: usize,
}

/// Clauses go by their numbers, from 1.
struct Tree {
    /// Without repeated literals, after a dummy.
    clauses: Vec<Clause>,
    adaptive: bool,
    binary_order: bool,
    penalty: u64,
    visits: Vec<u64>,
    failures: Vec<u64>,
    /// The clauses that the tree sees.
    seen: Vec<usize>,
    trail: Vec<i32>,
    path: Vec<Node>,
    aim: Option<usize>,
    failed: bool,
    acs: Option<Acs>,
}

fn option<'a>(case: &'a Case, key: &str) -> Option<&'a str> {
    case.options.iter().find(|(name, _)| name == key).map(|(_, value)| value.as_str())
}

fn judge(case: &Case) -> Box<dyn Judge> {
    let distinct = |clause: &Clause| {
        let first = |&(at, lit): &(usize, &i32)| !clause[..at].contains(lit);
        clause.iter().enumerate().filter(first).map(|(_, &lit)| lit).collect()
    };
    let count = case.clauses.len();
    Box::new(Tree {
        clauses: [vec![]].into_iter().chain(case.clauses.iter().map(distinct)).collect(),
        adaptive: case.algorithm != "clause-tree",
        binary_order: option(case, "order") != Some("file"),
        penalty: option(case, "p").map_or(10, |p| p.parse().unwrap()),
        visits: vec![0; count + 1],
        failures: vec![0; count + 1],
        seen: (1..=count).collect(),
        trail: Vec::new(),
        path: Vec::new(),
        aim: None,
        failed: false,
        acs: (case.algorithm == "acs").then(|| Acs::new(case)),
    })
}

/// The free literals of a clause, unless it has a true one.
fn left(clause: &[i32], trail: &[i32]) -> Option<Vec<i32>> {
    let free = clause.iter().copied().filter(|lit| !trail.contains(&-lit));
    (!clause.iter().any(|lit| trail.contains(lit))).then(|| free.collect())
}

impl Tree {
    fn is_tautology(&self, id: usize) -> bool {
        self.clauses[id].iter().any(|lit| self.clauses[id].contains(&-lit))
    }

    fn length(&self, id: usize) -> usize {
        if self.is_tautology(id) { 1 } else { self.clauses[id].len().max(1) }
    }

    fn hardness(&self, id: usize) -> f64 {
        (self.visits[id] + self.penalty * self.failures[id]) as f64 / self.length(id) as f64
    }

    fn free(&self, id: usize) -> Option<Vec<i32>> {
        left(&self.clauses[id], &self.trail).filter(|_| !self.is_tautology(id))
    }

    fn open(&self) -> Vec<(usize, Vec<i32>)> {
        self.seen.iter().filter_map(|&id| Some((id, self.free(id)?))).collect()
    }

    /// Whether a clause that the tree sees is false under the first `length` values.
    fn is_dead(&self, length: usize) -> bool {
        let is_false = |lit: &i32| self.trail[..length].contains(&-lit);
        self.seen.iter().any(|&id| self.clauses[id].iter().all(is_false))
    }

    /// The deepest level with a branch that is neither tried nor hopeless.
    fn resumable(&self) -> Option<usize> {
        let live = |node: &Node| node.tried + 1 < node.free.len() && !self.is_dead(node.start);
        self.path.iter().rposition(live).map(|index| index + 1)
    }

    fn branch(&mut self, event: &Value) {
        let (clause, open) = (size(&event["clause"]), self.open());
        assert!(!self.failed && open.iter().all(|(_, free)| free.len() > 1));
        let hardest = self.adaptive && self.acs.as_ref().is_none_or(|acs| acs.has_core);
        let by_hand = event["rule"] == "user";
        assert!(by_hand || event["rule"] == if hardest { "hardest" } else { "shortest" });
        let score = |id| if hardest { self.hardness(id).to_bits() } else { 0 };
        let allowed = open.iter().filter(|(id, _)| !by_hand || *id == clause);
        let best = allowed.min_by_key(|(id, free)| (Reverse(score(*id)), free.len(), *id));
        let (best, mut free) = best.unwrap().clone();
        assert_eq!(clause, best);
        assert_close(&event["hardness"], self.hardness(clause));
        if self.binary_order {
            let binary =
                |lit| open.iter().filter(|(_, c)| c.len() == 2 && c.contains(&lit)).count();
            free.sort_by_key(|&lit| Reverse((1 + binary(lit)) * (1 + binary(-lit))));
        }
        self.path.push(Node { clause, free, tried: 0, start: self.trail.len() });
        self.take_branch(event);
    }

    fn backtrack(&mut self, event: &Value) {
        assert!(std::mem::take(&mut self.failed));
        assert_eq!(size(&event["from"]), self.path.len());
        self.path.truncate(self.resumable().unwrap());
        let node = self.path.last_mut().unwrap();
        node.tried += 1;
        assert_eq!(size(&event["tried"]), node.tried);
        self.take_branch(event);
    }

    fn take_branch(&mut self, event: &Value) {
        let Node { clause, ref free, tried, start } = *self.path.last().unwrap();
        assert_eq!((size(&event["clause"]), &ints::<Vec<_>>(&event["free"])), (clause, free));
        assert_eq!((int(&event["literal"]), size(&event["level"])), (free[tried], self.path.len()));
        self.trail.truncate(start);
        self.trail.push(free[tried]);
        self.trail.extend(free[..tried].iter().map(|lit| -lit));
        self.visit(clause);
        if let Some(acs) = &mut self.acs {
            acs.spend_branch();
        }
    }

    fn visit(&mut self, clause: usize) {
        self.visits[clause] += 1;
        self.aim = Some(clause);
    }

    /// The clause of an event, which the tree must see and which must have just `free` left.
    fn clause_with(&self, event: &Value, free: &[i32]) -> usize {
        let (clause, literals) = (size(&event["clause"]), ints::<Vec<_>>(&event["literals"]));
        assert!(!self.failed && self.seen.contains(&clause));
        assert_eq!(self.free(clause).as_deref(), Some(free));
        assert!(self.clauses[clause].iter().all(|lit| literals.contains(lit)));
        assert_eq!(size(&event["level"]), self.path.len());
        clause
    }

    fn assert_refuted(&self) {
        assert!(self.failed && self.resumable().is_none());
        let seen: Vec<Clause> = self.seen.iter().map(|&id| self.clauses[id].clone()).collect();
        assert!(!oracle::is_satisfiable(&seen));
    }
}

/// JSON's reader may be a bit out.
fn assert_close(value: &Value, expected: f64) {
    assert!((value.as_f64().unwrap() - expected).abs() <= 1e-12 * expected, "{value}, {expected}");
}

impl Judge for Tree {
    fn event(&mut self, event: &Value, _: &dyn Fn() -> Value) {
        let kind = event["kind"].as_str().unwrap();
        if let Some(acs) = &mut self.acs {
            acs.assert_in_turn(kind);
        }
        match kind {
            "branch" => self.branch(event),
            "backtrack" => self.backtrack(event),
            "propagate" => {
                assert!(!self.is_dead(self.trail.len()));
                let literal = int(&event["literal"]);
                self.visit(self.clause_with(event, &[literal]));
                self.trail.push(literal);
            }
            "conflict" => {
                let clause = self.clause_with(event, &[]);
                assert_eq!(event["blamed"].as_u64().map(|id| id as usize), self.aim);
                [clause].into_iter().chain(self.aim).for_each(|id| self.failures[id] += 1);
                self.failed = true;
            }
            "sat" => assert!((1..self.clauses.len()).all(|id| self.free(id).is_none())),
            "unsat" => {
                self.assert_refuted();
                assert_eq!(size(&event["size"]), self.seen.len());
                assert!(self.acs.as_ref().is_none_or(|acs| acs.has_core || !acs.always_core));
            }
            _ => self.change_core(kind, event),
        }
    }

    fn snapshot(&self, snapshot: &Value) {
        self.judge_pictures(snapshot);
    }
}
