//! All models, or all the values that models give to some of the variables. Each is ruled out by a
//! blocking clause once it is found (McMillan, "Applying SAT Methods in Unbounded Symbolic Model
//! Checking", 2002).

use super::{Incremental, Result};
use satscope_core::formula::{Assignment, Lit, Var};
use satscope_core::step::{Counter, Outcome, Solver};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NextModel {
    /// The slice ended first.
    Searching,
    /// A literal for each of the variables that were asked for, in their order.
    Found(Vec<Lit>),
    /// There are no more.
    Done,
}

/// An enumeration. It has a copy of the solver, so the solver stays as it was and may be used
/// meanwhile.
#[derive(Clone)]
pub struct Models {
    solver: Incremental,
    /// The variables that tell models apart: the caller's, and by the search's whether it is one.
    on: Vec<Var>,
    is_on: Vec<bool>,
    /// By the search's variable: whether the values of `on` imply its value in the last model.
    implied: Vec<bool>,
}

impl Incremental {
    /// Enumerates the values of the variables `on` in the models where the assumptions are true.
    /// Each combination comes once.
    pub fn models(&self, on: &[Var], assumptions: &[Lit]) -> Result<Models> {
        self.allow(assumptions)?;
        let mut solver = Self { proof: None, ..self.clone() };
        assumptions.iter().try_for_each(|&lit| solver.add_clause(&[lit]))?;
        on.iter().try_for_each(|&var| solver.freeze(var))?;
        solver.go_to_level_0();
        let variables = solver.search.trail().variables();
        let mut is_on = vec![false; variables];
        on.iter().for_each(|var| is_on[solver.import(var.lit(true)).var().index()] = true);
        Ok(Models { solver, on: on.to_vec(), is_on, implied: vec![false; variables] })
    }
}

impl Models {
    /// Works for one slice, of an `effort` as in [`Incremental::work`].
    pub fn work(&mut self, effort: u64) -> NextModel {
        if matches!(self.solver.search.outcome(), Some(Outcome::Sat(_))) {
            self.block_model();
        }
        _ = self.solver.search.advance(&mut Counter::new(effort, None));
        match self.solver.search.outcome() {
            None => NextModel::Searching,
            Some(Outcome::Sat(model)) => {
                let literal = |var: &Var| var.lit(self.solver.holds(model, var.lit(true)));
                NextModel::Found(self.on.iter().map(literal).collect())
            }
            Some(Outcome::Unsat) => NextModel::Done,
            Some(Outcome::Unknown(limit)) => unreachable!("CDCL has no limit such as {limit}"),
        }
    }

    /// The whole model behind the values that [`work`](Self::work) has just found.
    pub fn whole_model(&self) -> Option<Assignment> {
        let Some(Outcome::Sat(model)) = self.solver.search.outcome() else { return None };
        Some(self.solver.export(model))
    }

    /// The clause leaves out each literal that propagation derived from earlier ones of `on`. So
    /// where all variables are asked for, it has only the decisions.
    fn block_model(&mut self) {
        let (search, mut clause) = (&mut self.solver.search, Vec::new());
        let kernel = &search.kernel;
        for &lit in kernel.trail().literals() {
            let var = lit.var();
            let follows = kernel.is_fixed(lit)
                || kernel.reason_of(var).is_some_and(|reason| {
                    let mut others =
                        kernel.arena().literals(reason).iter().filter(|&&it| it != lit);
                    others.all(|other| self.implied[other.var().index()])
                });
            self.implied[var.index()] = follows || self.is_on[var.index()];
            clause.extend((self.is_on[var.index()] && !follows).then_some(!lit));
        }
        let blocking = search.kernel.watch_irredundant(&mut clause);
        search.go_on_past(blocking);
    }
}

impl Iterator for Models {
    type Item = Vec<Lit>;

    fn next(&mut self) -> Option<Vec<Lit>> {
        loop {
            match self.work(u64::MAX) {
                NextModel::Searching => {}
                NextModel::Found(model) => return Some(model),
                NextModel::Done => return None,
            }
        }
    }
}
