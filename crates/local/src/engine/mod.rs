//! A complete assignment, its false clauses and the score of each flip, all kept up to date, so
//! that a flip costs only the clauses of its variable.
//!
//! Each clause counts its true literals and keeps the XOR of their variables. When the count is
//! one, that XOR is the variable whose flip would break the clause.

mod flip;
mod graph;
mod ranking;
mod set;
mod weights;

pub use graph::Graph;

use ranking::Ranking;
use satscope_core::formula::{Assignment, ClauseId, Formula, Lit, Var};
use satscope_core::step::{Random, bytes_of};
use set::Set;
use std::sync::Arc;

/// What a strategy needs kept up to date, besides the false clauses and what each flip breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    Breaks,
    /// All variables in order of gain.
    Ranking,
    /// The variables of false clauses, and gains in weight.
    Candidates,
}

#[derive(Clone, Copy, Debug, Default)]
struct Support {
    count: u32,
    xor: u32,
}

#[derive(Clone, Copy, Debug, Default)]
struct Score {
    makes: u32,
    breaks: u32,
    /// The extra weight of the clauses that a flip makes, less that of those which it breaks.
    extra: i64,
}

impl Score {
    #[inline]
    fn gain(self) -> i32 {
        self.makes as i32 - self.breaks as i32
    }
}

#[derive(Clone, Debug)]
pub struct Engine {
    graph: Arc<Graph>,
    keep: Keep,
    values: Vec<bool>,
    supports: Vec<Support>,
    scores: Vec<Score>,
    falsified: Set<ClauseId>,
    candidates: Set<Var>,
    ranking: Ranking,
    /// A clause weighs `floor` and its own extra.
    floor: i64,
    extras: Vec<i64>,
    total_extra: i64,
    false_extra: i64,
}

impl Engine {
    /// Starts at a random assignment, with every weight 1. It draws one coin a variable whatever
    /// `keep` is, so a seed gives every strategy the same start.
    pub fn new(formula: &Formula, keep: Keep, random: &mut Random) -> Self {
        let (variables, clauses) = (formula.used_variables(), formula.len());
        let if_kept = |count| if keep == Keep::Candidates { count } else { 0 };
        let mut engine = Self {
            graph: Arc::new(Graph::new(formula)),
            keep,
            values: vec![false; variables],
            supports: vec![Support::default(); clauses],
            scores: vec![Score::default(); variables],
            falsified: Set::new(clauses),
            candidates: Set::new(if_kept(variables)),
            ranking: Ranking::default(),
            floor: 1,
            extras: vec![0; if_kept(clauses)],
            total_extra: 0,
            false_extra: 0,
        };
        engine.restart(random);
        engine
    }

    /// Draws a new assignment, and sets every weight to 1.
    pub fn restart(&mut self, random: &mut Random) {
        self.values.fill_with(|| random.coin());
        self.scores.fill(Score::default());
        self.extras.fill(0);
        (self.floor, self.total_extra, self.false_extra) = (1, 0, 0);
        self.falsified.clear();
        for id in self.graph.ids() {
            let (clause, mut support) = (self.graph.clause(id), Support::default());
            for lit in clause.iter().filter(|&&lit| self.holds(lit)) {
                support.count += 1;
                support.xor ^= lit.var().index() as u32;
            }
            self.supports[id.index()] = support;
            if support.count == 1 {
                self.scores[support.xor as usize].breaks += 1;
            } else if support.count == 0 && !clause.is_empty() {
                self.falsified.insert(id);
                clause.iter().for_each(|lit| self.scores[lit.var().index()].makes += 1);
            }
        }
        let (variables, scores) = (self.graph.variables(), &self.scores);
        match self.keep {
            Keep::Breaks => {}
            Keep::Ranking => {
                // Halfway through its flip, a variable breaks clauses of both of its literals.
                let span = 2 * self.graph.most_occurrences();
                self.ranking = Ranking::new(variables, span, |var| scores[var.index()].gain());
            }
            Keep::Candidates => {
                self.candidates.clear();
                let helpful = variables.iter().filter(|var| scores[var.index()].makes > 0);
                helpful.for_each(|&var| self.candidates.insert(var));
            }
        }
    }

    pub fn keep(&self) -> Keep {
        self.keep
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    pub fn values(&self) -> &[bool] {
        &self.values
    }

    /// The literal of `var` that is true.
    #[inline]
    pub fn literal(&self, var: Var) -> Lit {
        var.lit(self.values[var.index()])
    }

    #[inline]
    pub fn holds(&self, lit: Lit) -> bool {
        self.values[lit.var().index()] == lit.is_positive()
    }

    pub fn assignment(&self) -> Assignment {
        Var::all(self.values.len()).map(|var| self.literal(var)).collect()
    }

    /// The false clauses that a flip can mend: all but the empty ones.
    #[inline]
    pub fn falsified(&self) -> &[ClauseId] {
        self.falsified.items()
    }

    /// How many clauses are false.
    #[inline]
    pub fn cost(&self) -> usize {
        self.falsified().len() + self.graph.empty().len()
    }

    /// Whether a clause is one of [`falsified`](Self::falsified).
    pub fn is_falsified(&self, id: ClauseId) -> bool {
        self.supports[id.index()].count == 0 && !self.graph.clause(id).is_empty()
    }

    /// How many clauses a flip of `var` would make false.
    #[inline]
    pub fn breaks(&self, var: Var) -> u32 {
        self.scores[var.index()].breaks
    }

    /// How many clauses a flip of `var` would make true. Under [`Keep::Breaks`] they are counted
    /// afresh.
    #[inline]
    pub fn makes(&self, var: Var) -> u32 {
        if self.keep == Keep::Breaks {
            let clauses = self.graph.with(!self.literal(var)).iter();
            return clauses.filter(|id| self.supports[id.index()].count == 0).count() as u32;
        }
        self.scores[var.index()].makes
    }

    /// By how much a flip of `var` would lower the weight of the false clauses, under any [`Keep`].
    pub fn counted_gain(&self, var: Var) -> i64 {
        match self.keep {
            Keep::Breaks => i64::from(self.makes(var)) - i64::from(self.breaks(var)),
            _ => self.gain(var),
        }
    }

    /// Whether no flip lowers the weight of the false clauses.
    pub fn is_at_minimum(&self) -> bool {
        match self.keep {
            Keep::Ranking => self.ranked().first().is_none_or(|&var| self.gain(var) <= 0),
            Keep::Candidates => self.candidates().iter().all(|&var| self.gain(var) <= 0),
            Keep::Breaks => {
                let mut literals = self.falsified().iter().flat_map(|&id| self.graph.clause(id));
                // A flip makes no more clauses than are false, which spares most of the counting.
                let may_gain = |var| (self.breaks(var) as usize) < self.falsified().len();
                !literals.any(|lit| may_gain(lit.var()) && self.counted_gain(lit.var()) > 0)
            }
        }
    }

    /// [`counted_gain`](Self::counted_gain) in constant time, but not for [`Keep::Breaks`].
    #[inline]
    pub fn gain(&self, var: Var) -> i64 {
        debug_assert!(self.keep != Keep::Breaks);
        let score = self.scores[var.index()];
        self.floor * i64::from(score.gain()) + score.extra
    }

    /// The variables of false clauses, under [`Keep::Candidates`].
    #[inline]
    pub fn candidates(&self) -> &[Var] {
        self.candidates.items()
    }

    /// The variables from the greatest gain to the least, under [`Keep::Ranking`].
    #[inline]
    pub fn ranked(&self) -> &[Var] {
        self.ranking.order()
    }

    /// The part of [`ranked`](Self::ranked) that ties with `var`.
    #[inline]
    pub fn tied_with(&self, var: Var) -> &[Var] {
        self.ranking.with_gain(self.scores[var.index()].gain())
    }

    pub fn bytes(&self) -> usize {
        let tables = bytes_of(&self.values) + bytes_of(&self.supports) + bytes_of(&self.scores);
        let lists = self.falsified.bytes() + self.candidates.bytes() + self.ranking.bytes();
        tables + lists + bytes_of(&self.extras)
    }
}
