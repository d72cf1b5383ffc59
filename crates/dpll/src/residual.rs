//! What is left of a formula under a partial assignment, kept up to date by counters.
//!
//! Slower to propagate than watched literals, but it knows every clause's current length and
//! every literal's remaining occurrences, which branching rules and pure literals need.

use satscope_core::formula::{ClauseId, Formula, Lit, Normaliser, Var};
use satscope_core::step::bytes_of;
use satscope_search::Trail;
use std::collections::VecDeque;
use std::sync::Arc;

/// The part that never changes.
#[derive(Debug)]
struct Occurrences {
    /// The input without repeated literals. A tautology is empty here, and always satisfied.
    clauses: Formula,
    /// Where each literal's clauses start in `ids`.
    starts: Vec<u32>,
    ids: Vec<ClauseId>,
}

impl Occurrences {
    fn new(clauses: Formula, counts: &[u32]) -> Self {
        let mut starts = Vec::with_capacity(counts.len() + 1);
        let mut total = 0;
        for count in counts.iter().chain(&[0]) {
            total += count;
            starts.push(total);
        }
        let mut ids = vec![ClauseId::from_index(0); total as usize];
        for id in clauses.ids().rev() {
            for lit in clauses.clause(id) {
                starts[lit.index()] -= 1;
                ids[starts[lit.index()] as usize] = id;
            }
        }
        Self { clauses, starts, ids }
    }

    fn of(&self, lit: Lit) -> &[ClauseId] {
        &self.ids[self.starts[lit.index()] as usize..self.starts[lit.index() + 1] as usize]
    }
}

#[derive(Clone, Copy, Debug)]
struct Counts {
    true_literals: u32,
    not_false: u32,
}

#[derive(Clone, Debug)]
pub struct Residual {
    occurrences: Arc<Occurrences>,
    trail: Trail,
    counts: Vec<Counts>,
    /// By literal: the open clauses that hold it.
    open_with: Vec<u32>,
    open: usize,
    /// Clauses that became unit, oldest first. Some have been satisfied since.
    units: VecDeque<ClauseId>,
    conflict: Option<ClauseId>,
    /// By level: no variable below this index is a candidate. Without it, each decision of a deep
    /// search would pass again over all the variables that earlier decisions have settled.
    settled: Vec<u32>,
}

impl Residual {
    pub fn new(formula: &Formula) -> Self {
        let variables = formula.used_variables();
        let mut normaliser = Normaliser::new(variables);
        let (mut clauses, mut counts) = (Formula::new(), Vec::with_capacity(formula.len()));
        let mut open_with = vec![0; 2 * variables];
        for clause in formula.clauses() {
            let normal = normaliser.normalise(clause);
            let literals = normal.unwrap_or_default();
            let not_false = literals.len() as u32;
            counts.push(Counts { true_literals: normal.is_none().into(), not_false });
            clauses.add_clause(literals.iter().copied());
            for lit in literals {
                open_with[lit.index()] += 1;
            }
        }
        let mut residual = Self {
            occurrences: Arc::new(Occurrences::new(clauses, &open_with)),
            trail: Trail::new(variables),
            open: counts.iter().filter(|counts| counts.true_literals == 0).count(),
            counts,
            open_with,
            units: VecDeque::new(),
            conflict: None,
            settled: vec![0],
        };
        let of_length = |length| residual.open_clauses().filter(move |&(_, left)| left == length);
        let conflict = of_length(0).map(|(id, _)| id).next();
        residual.units = of_length(1).map(|(id, _)| id).collect();
        residual.conflict = conflict;
        residual
    }

    pub fn trail(&self) -> &Trail {
        &self.trail
    }

    /// The clauses without repeated literals, under the input's numbers.
    pub fn clauses(&self) -> &Formula {
        &self.occurrences.clauses
    }

    /// The clauses with no true literal, each with its number of free literals.
    pub fn open_clauses(&self) -> impl Iterator<Item = (ClauseId, u32)> {
        let open = self.clauses().ids().zip(&self.counts).filter(|(_, c)| c.true_literals == 0);
        open.map(|(id, counts)| (id, counts.not_false))
    }

    /// The number of free literals of a clause, unless it has a true one.
    pub fn open_length(&self, id: ClauseId) -> Option<u32> {
        let counts = self.counts[id.index()];
        (counts.true_literals == 0).then_some(counts.not_false)
    }

    /// Every clause that holds `lit`, open or not, in order.
    pub fn clauses_with(&self, lit: Lit) -> &[ClauseId] {
        self.occurrences.of(lit)
    }

    pub fn free_literals(&self, id: ClauseId) -> impl Iterator<Item = Lit> {
        self.clauses().clause(id).iter().copied().filter(|&lit| self.trail.is_free(lit))
    }

    /// The number of open clauses that hold `lit`.
    pub fn open_with(&self, lit: Lit) -> u32 {
        self.open_with[lit.index()]
    }

    /// The free variables that occur in an open clause.
    pub fn candidates(&self) -> impl Iterator<Item = Var> {
        (self.settled()..self.trail.variables()).map(Var::from_index).filter(|var| {
            let lit = var.lit(true);
            self.trail.is_free(lit) && self.open_with(lit) + self.open_with(!lit) > 0
        })
    }

    /// The index at which the search for candidates starts.
    pub fn settled(&self) -> usize {
        self.settled[self.trail.level() as usize] as usize
    }

    /// The first literal of an open clause whose negation is in none.
    pub fn pure_literal(&self) -> Option<Lit> {
        let mut literals = self.candidates().flat_map(|var| [var.lit(true), var.lit(false)]);
        literals.find(|&lit| self.open_with(!lit) == 0)
    }

    pub fn is_satisfied(&self) -> bool {
        self.open == 0
    }

    /// The first clause that became false.
    pub fn conflict(&self) -> Option<ClauseId> {
        self.conflict
    }

    /// Takes the oldest unit clause, with its free literal. There must be no conflict.
    pub fn next_unit(&mut self) -> Option<(ClauseId, Lit)> {
        loop {
            let id = self.units.pop_front()?;
            if self.counts[id.index()].true_literals == 0 {
                return Some((id, self.free_literals(id).next().expect("unit and not false")));
            }
        }
    }

    /// Opens a level with `lit`, and returns the effort. Units not taken by now are forgotten.
    pub fn decide(&mut self, lit: Lit, reason: u32) -> usize {
        self.units.clear();
        let first = self.candidates().next().map_or(self.trail.variables(), Var::index) as u32;
        self.settled[self.trail.level() as usize] = first;
        self.settled.push(first);
        self.trail.open_level();
        self.assign(lit, reason)
    }

    /// Makes `lit` true, and returns the effort.
    pub fn assign(&mut self, lit: Lit, reason: u32) -> usize {
        self.trail.assign(lit, reason);
        let (satisfied, shortened) = (self.occurrences.of(lit), self.occurrences.of(!lit));
        for &id in satisfied {
            let counts = &mut self.counts[id.index()];
            counts.true_literals += 1;
            if counts.true_literals == 1 {
                self.open -= 1;
                for other in self.occurrences.clauses.clause(id) {
                    self.open_with[other.index()] -= 1;
                }
            }
        }
        for &id in shortened {
            let counts = &mut self.counts[id.index()];
            counts.not_false -= 1;
            match (counts.true_literals, counts.not_false) {
                (0, 0) => self.conflict = self.conflict.or(Some(id)),
                (0, 1) => self.units.push_back(id),
                _ => {}
            }
        }
        (satisfied.len() + shortened.len()) / 4
    }

    /// Undoes the levels above `level`, which had no conflict and no units waiting.
    pub fn backtrack(&mut self, level: u32) {
        self.units.clear();
        self.conflict = None;
        self.settled.truncate(level as usize + 1);
        self.trail.backtrack(level, |lit| {
            for &id in self.occurrences.of(!lit) {
                self.counts[id.index()].not_false += 1;
            }
            for &id in self.occurrences.of(lit) {
                let counts = &mut self.counts[id.index()];
                counts.true_literals -= 1;
                if counts.true_literals == 0 {
                    self.open += 1;
                    for other in self.occurrences.clauses.clause(id) {
                        self.open_with[other.index()] += 1;
                    }
                }
            }
        });
    }

    pub fn bytes(&self) -> usize {
        self.trail.bytes()
            + bytes_of(&self.counts)
            + bytes_of(&self.open_with)
            + bytes_of(&self.settled)
    }
}
