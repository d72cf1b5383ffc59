//! Propositional formulas with counting and with soft parts, and their encoding as clauses.
//!
//! A reader fills in [`Constraints`], which [`encode`](Constraints::encode) turns into a formula.
//! Its origin is a [`Circuit`], which checks each model against the constraints as they were given.

mod circuit;
mod picture;
mod term;
mod tseitin;

pub use circuit::Circuit;
pub use picture::{CircuitPicture, EncodingSize};
pub use satscope_cardinality::CountEncoding;
pub use term::{Connective, Term};

use satscope_cardinality::TooLarge;
use satscope_core::formula::{Assignment, Formula, HARD, MAX_VARIABLES};
use std::{ops::Range, str::FromStr};
use term::Terms;

/// How much of each gate's definition becomes clauses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum GateEncoding {
    /// Both directions, so that the user's variables fix every gate.
    #[default]
    Tseitin,
    /// Only the direction that the formula relies on.
    PlaistedGreenbaum,
}

impl GateEncoding {
    pub const ALL: [Self; 2] = [Self::Tseitin, Self::PlaistedGreenbaum];

    pub fn name(self) -> &'static str {
        ["tseitin", "plaisted-greenbaum"][self as usize]
    }
}

impl FromStr for GateEncoding {
    type Err = ConstraintError;

    fn from_str(name: &str) -> Result<Self, ConstraintError> {
        match name.to_ascii_lowercase().replace([' ', '_', '–'], "-").as_str() {
            "tseitin" => Ok(Self::Tseitin),
            "plaisted-greenbaum" | "pg" => Ok(Self::PlaistedGreenbaum),
            _ => Err(ConstraintError::UnknownGates),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct EncodingChoices {
    /// With `None`, each count gets the encoding that has the fewest literals for it.
    pub counts: Option<CountEncoding>,
    pub gates: GateEncoding,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConstraintError {
    #[error("the gates must be tseitin or plaisted-greenbaum")]
    UnknownGates,
    #[error(
        "the formula in CNF is past the limit of {} million variables",
        MAX_VARIABLES / 1_000_000
    )]
    TooManyVariables,
    /// With the line of the count at which the limit was passed, or else 0.
    #[error("{TooLarge}{}", if *.chosen { ": choose another" } else { "" })]
    TooLarge { line: u64, chosen: bool },
}

/// A disjunction of terms.
#[derive(Clone, Debug)]
struct Row {
    end: u32,
    weight: u64,
}

/// What has to hold, and what should, in the order in which it was given.
#[derive(Clone, Debug, Default)]
pub struct Constraints {
    terms: Terms,
    rows: Vec<Row>,
    disjuncts: Vec<Term>,
    /// How many of the terms' nodes the rows so far may refer to.
    kept: usize,
    /// Each with the rows that it names, in order.
    labels: Vec<(String, Range<usize>)>,
    /// The user's variables are the first so many.
    pub variables: usize,
    /// One a variable, or none.
    pub names: Vec<String>,
}

impl Constraints {
    /// The result is a constant or has none inside. It is good until the next `require` or `prefer`.
    pub fn join(&mut self, connective: Connective, left: Term, right: Term) -> Term {
        self.terms.join(connective, left, right)
    }

    /// Likewise, the term that from `least` to `most` of the operands are true.
    pub fn count(&mut self, least: usize, most: usize, operands: &[Term], line: u64) -> Term {
        self.terms.count([least, most], operands, line)
    }

    /// Each conjunct becomes a row of its disjuncts, so that CNF stays as it is.
    pub fn require(&mut self, term: Term) {
        let (first, mut conjuncts) = (self.disjuncts.len(), vec![term]);
        while let Some(conjunct) = conjuncts.pop() {
            match self.terms.conjuncts(conjunct) {
                Some([left, right]) => conjuncts.extend([right, left]),
                None => self.add_row(conjunct, HARD),
            }
        }
        self.drop_unused_terms(first);
    }

    /// A solution in which `term` is false costs `weight`.
    pub fn prefer(&mut self, term: Term, weight: u64) {
        let first = self.disjuncts.len();
        self.add_row(term, weight);
        self.drop_unused_terms(first);
    }

    /// Terms that are no constants, of which one has to hold.
    pub fn require_any(&mut self, terms: &[Term]) {
        self.disjuncts.extend(terms);
        self.rows.push(Row { end: self.disjuncts.len() as u32, weight: HARD });
        self.kept = self.terms.nodes.len();
    }

    /// How many rows there are so far, for [`label_from`](Self::label_from).
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// Gives a label to the clauses of the rows from `first` to the latest.
    pub fn label_from(&mut self, first: usize, label: String) {
        self.labels.push((label, first..self.rows.len()));
    }

    /// A label for each clause. Where one names several, they are `w.1`, `w.2` and so on.
    /// `starts` has the first clause of each row, and then the number of clauses.
    fn clause_labels(&self, starts: &[usize]) -> Vec<String> {
        let mut labels = Vec::new();
        for (label, rows) in &self.labels {
            labels.resize(starts[rows.start], String::new());
            match starts[rows.end] - starts[rows.start] {
                1 => labels.push(label.clone()),
                count => labels.extend((1..=count).map(|part| format!("{label}.{part}"))),
            }
        }
        labels
    }

    fn add_row(&mut self, term: Term, weight: u64) {
        let mut open = match term {
            // A soft one stays, so that the problem is one of optimisation even if it is the only one.
            Term::Constant(true) if weight != HARD => return self.add_row(!term, 0),
            Term::Constant(true) => return,
            Term::Constant(false) => vec![],
            _ => vec![term],
        };
        while let Some(disjunct) = open.pop() {
            match self.terms.disjuncts(disjunct) {
                Some([left, right]) => open.extend([right, left]),
                None => self.disjuncts.push(disjunct),
            }
        }
        self.rows.push(Row { end: self.disjuncts.len() as u32, weight });
    }

    /// So a long file of clauses takes no room for their connectives.
    fn drop_unused_terms(&mut self, first: usize) {
        if self.disjuncts[first..].iter().all(|term| matches!(term, Term::Literal(_))) {
            self.terms.nodes.truncate(self.kept);
        }
        self.kept = self.terms.nodes.len();
    }

    fn rows(&self) -> impl Iterator<Item = (&[Term], u64)> {
        let mut start = 0;
        self.rows.iter().map(move |row| {
            let end = row.end as usize;
            (&self.disjuncts[std::mem::replace(&mut start, end)..end], row.weight)
        })
    }

    /// The weight of the soft rows that are false, or `None` where a hard one is.
    fn cost(&self, model: &Assignment) -> Option<u64> {
        let holds = self.terms.evaluate(model);
        let mut failed = self.rows().filter(|(terms, _)| !terms.iter().any(|&term| holds(term)));
        failed.try_fold(0, |sum, (_, weight)| (weight != HARD).then(|| sum + weight))
    }

    /// The formula, and where there are names, what each helper variable stands for.
    pub fn encode(
        self,
        choices: EncodingChoices,
    ) -> Result<(Formula, Vec<String>), ConstraintError> {
        Circuit::build(self, choices)
    }
}
