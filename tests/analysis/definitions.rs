//! The papers' definitions, word for word and with no thought for speed.

use crate::case::Clause;
use satscope::analysis::structure::{Strength, Subsolver};
use serde_json::{Value, json};

fn is_tautology(clause: &Clause) -> bool {
    clause.iter().any(|lit| clause.contains(&-lit))
}

fn pure_literals<'a>(clauses: impl Iterator<Item = &'a Clause>) -> Vec<i32> {
    let all: Vec<i32> = clauses.flatten().copied().collect();
    let mut pure: Vec<i32> = all.iter().copied().filter(|lit| !all.contains(&-lit)).collect();
    pure.sort_by_key(|lit| lit.abs());
    pure.dedup();
    pure
}

/// Szeider's Figure 1 without its branching.
pub fn decide(clauses: &[Clause], given: &[i32], subsolver: Subsolver) -> Option<bool> {
    let mut clauses: Vec<Clause> = clauses.iter().filter(|c| !is_tautology(c)).cloned().collect();
    let mut given = given.to_vec();
    loop {
        clauses.retain(|clause| !clause.iter().any(|lit| given.contains(lit)));
        clauses.iter_mut().for_each(|clause| clause.retain(|lit| !given.contains(&-lit)));
        if clauses.is_empty() || clauses.iter().any(Vec::is_empty) {
            return Some(clauses.is_empty());
        }
        let unit = clauses.iter().find(|clause| clause.iter().all(|&lit| lit == clause[0]));
        given = vec![match unit.filter(|_| subsolver != Subsolver::Pl) {
            Some(unit) => unit[0],
            None if subsolver == Subsolver::Up => return None,
            None => *pure_literals(clauses.iter()).first()?,
        }];
    }
}

pub fn is_backdoor(clauses: &[Clause], set: &[i32], strength: Strength, by: Subsolver) -> bool {
    let mut verdicts = (0..1 << set.len()).map(|bits| {
        let sign = |(place, &var): (usize, &i32)| if bits >> place & 1 == 1 { var } else { -var };
        decide(clauses, &set.iter().enumerate().map(sign).collect::<Vec<_>>(), by)
    });
    match strength {
        Strength::Weak => verdicts.any(|verdict| verdict == Some(true)),
        Strength::Strong => verdicts.all(|verdict| verdict.is_some()),
    }
}

/// The size of the smallest backdoor.
pub fn smallest(clauses: &[Clause], strength: Strength, by: Subsolver) -> Option<usize> {
    let variables = clauses.iter().flatten().map(|lit| lit.abs()).max().unwrap_or(0);
    let members = |bits: u32| (1..=variables).filter(|var| bits >> (var - 1) & 1 == 1).collect();
    let mut sets: Vec<Vec<i32>> = (0..1 << variables).map(members).collect();
    sets.sort_by_key(Vec::len);
    sets.iter().find(|set| is_backdoor(clauses, set, strength, by)).map(Vec::len)
}

/// Johannsen's iteration: its rounds and the clauses that remain, as a report has them.
pub fn eliminate(clauses: &[Clause]) -> (Value, Value) {
    let mut left: Vec<_> = (1..).zip(clauses).filter(|(_, c)| !is_tautology(c)).collect();
    let ids = |clauses: &[(i32, &Clause)]| clauses.iter().map(|(id, _)| *id).collect::<Vec<_>>();
    let mut rounds = Vec::new();
    loop {
        let pure = pure_literals(left.iter().map(|(_, clause)| *clause));
        if pure.is_empty() {
            return (json!(rounds), json!(ids(&left)));
        }
        let gone: Vec<_>;
        (gone, left) = left.iter().partition(|(_, c)| c.iter().any(|lit| pure.contains(lit)));
        rounds.push(json!({ "literals": pure, "clauses": ids(&gone) }));
    }
}
