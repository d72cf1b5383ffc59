//! The check of each model, against what the caller gave and not against what the solver made of it.

use crate::{Result, refuse};
use satscope_cdcl::{Assignment, Count, Formula, Lit};
use satscope_check::check_model;
use std::rc::Rc;

pub const FAULTY: &str = "a model failed its check: this is a bug in satscope";

/// What a model has to satisfy: the clauses and counts as they were given, and the assumptions.
#[derive(Clone, Default)]
pub struct Constraints {
    clauses: Rc<Formula>,
    /// The least and the most true literals of each list.
    counts: Rc<Vec<(usize, usize, Vec<Lit>)>>,
    pub assumed: Vec<Lit>,
    /// The last model that satisfied the clauses. Saved phases often lead to it again.
    checked: Option<Vec<Lit>>,
}

impl Constraints {
    pub fn add_clause(&mut self, clause: &[Lit]) {
        Rc::make_mut(&mut self.clauses).add_clause(clause.iter().copied());
        self.checked = None;
    }

    pub fn add_count(&mut self, Count { inputs, least, most }: Count) {
        Rc::make_mut(&mut self.counts).push((least, most, inputs.to_vec()));
    }

    pub fn check(&mut self, model: &Assignment) -> Result<()> {
        let literals = model.literals(self.clauses.used_variables());
        let satisfies_clauses = self.checked.as_ref() == Some(&literals)
            || check_model(&self.clauses, &literals).is_ok();
        let holds = |lit: &Lit| model.value(*lit) == Some(true);
        let satisfies_counts = self.counts.iter().all(|(least, most, inputs)| {
            (least..=most).contains(&&inputs.iter().filter(|lit| holds(lit)).count())
        });
        if !satisfies_clauses || !satisfies_counts || !self.assumed.iter().all(holds) {
            return Err(refuse(FAULTY));
        }
        self.checked = Some(literals);
        Ok(())
    }
}
