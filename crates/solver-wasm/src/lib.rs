//! The wasm module of `satscope/solver`: conversion, and the check of each model. It is a crate of
//! its own so that nothing but CDCL, OLL, the model check and the DIMACS reader can get into it.

mod constraints;

use constraints::{Constraints, FAULTY};
use satscope_cdcl::{Answer, Assignment, Count, Incremental, Lit, Models, NextModel};
use satscope_format::{ReadError, read_dimacs_without_names};
use satscope_maxsat::Minimiser;
use wasm_bindgen::prelude::*;

/// Where a solve or an enumeration stands after a slice.
#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum Status {
    Searching,
    Sat,
    Unsat,
}

/// What a call throws. The place in a file counts from 1, and is 0 where there is none.
#[wasm_bindgen(getter_with_clone)]
#[derive(Default)]
pub struct RawFailure {
    #[wasm_bindgen(readonly)]
    pub message: String,
    #[wasm_bindgen(readonly)]
    pub line: f64,
    #[wasm_bindgen(readonly)]
    pub column: f64,
    #[wasm_bindgen(readonly)]
    pub width: f64,
}

type Result<T> = std::result::Result<T, RawFailure>;

fn refuse(error: impl ToString) -> RawFailure {
    RawFailure { message: error.to_string(), ..RawFailure::default() }
}

fn unreadable(error: ReadError) -> RawFailure {
    let [line, column, width] =
        [error.line(), error.column(), error.width()].map(|count| count.unwrap_or(0) as f64);
    RawFailure { line, column, width, ..refuse(error) }
}

fn literal(number: i32) -> Result<Lit> {
    Lit::from_dimacs(number.into()).ok_or_else(|| refuse(format_args!("{number} is no literal")))
}

fn literals(numbers: &[i32]) -> Result<Vec<Lit>> {
    numbers.iter().map(|&number| literal(number)).collect()
}

fn numbers(literals: &[Lit]) -> Vec<i32> {
    literals.iter().map(|lit| lit.to_dimacs()).collect()
}

/// An [`Incremental`], with literals as signed numbers.
#[wasm_bindgen]
pub struct RawSolver {
    solver: Incremental,
    constraints: Constraints,
    /// A minimisation under way, and what it minimises.
    minimising: Option<(Minimiser, Vec<(Lit, u64)>)>,
    /// The model that the last call gave, if that was a minimisation.
    cheapest: Option<Assignment>,
}

#[wasm_bindgen]
impl RawSolver {
    #[wasm_bindgen(constructor)]
    pub fn new(seed: f64) -> Self {
        let mut config = Incremental::DEFAULT;
        config.seed = seed as u64;
        let (solver, constraints) = (Incremental::with_config(config), Constraints::default());
        Self { solver, constraints, minimising: None, cheapest: None }
    }

    /// Each clause ends with a 0.
    #[wasm_bindgen(js_name = addClauses)]
    pub fn add_clauses(&mut self, clauses: &[i32]) -> Result<()> {
        let mut clause = Vec::new();
        for &number in clauses {
            if number != 0 {
                clause.push(literal(number)?);
                continue;
            }
            self.solver.add_clause(&clause).map_err(refuse)?;
            self.constraints.add_clause(&clause);
            self.cheapest = None;
            clause.clear();
        }
        Ok(())
    }

    /// Gives the reader's warnings. A file that it refuses adds nothing.
    #[wasm_bindgen(js_name = addDimacs)]
    pub fn add_dimacs(&mut self, bytes: &[u8]) -> Result<Vec<String>> {
        let (formula, warnings) = read_dimacs_without_names(bytes).map_err(unreadable)?;
        self.solver.add_formula(&formula).map_err(refuse)?;
        formula.clauses().for_each(|clause| self.constraints.add_clause(clause));
        self.cheapest = None;
        Ok(warnings.iter().map(ToString::to_string).collect())
    }

    #[wasm_bindgen(js_name = addCount)]
    pub fn add_count(
        &mut self,
        least: usize,
        most: usize,
        inputs: &[i32],
        encoding: Option<String>,
    ) -> Result<()> {
        let encoding = encoding.map(|name| name.parse()).transpose().map_err(refuse)?;
        let count = Count { inputs: &literals(inputs)?, least, most };
        self.solver.add_count(count, encoding).map_err(refuse)?;
        self.constraints.add_count(count);
        self.cheapest = None;
        Ok(())
    }

    /// Follows a solve that has answered "sat", whose assumptions still hold. The weights are whole
    /// numbers with a sum below 2⁵³.
    #[wasm_bindgen(js_name = startMinimising)]
    pub fn start_minimising(&mut self, terms: &[i32], weights: &[f64]) -> Result<()> {
        let weighted: Vec<_> =
            literals(terms)?.into_iter().zip(weights.iter().map(|&it| it as u64)).collect();
        let search =
            Minimiser::new(&self.solver, &weighted, &self.constraints.assumed).map_err(refuse)?;
        self.minimising = Some((search, weighted));
        Ok(())
    }

    /// Works for one slice, and says whether the cheapest model has been found.
    pub fn minimise(&mut self, effort: u32) -> bool {
        self.minimising.as_mut().is_none_or(|(search, _)| search.work(effort.into()))
    }

    /// Makes the best model so far the solver's, and gives its cost and the lower bound.
    #[wasm_bindgen(js_name = endMinimising)]
    pub fn end_minimising(&mut self) -> Result<Vec<f64>> {
        let (search, weighted) = self.minimising.take().ok_or_else(|| refuse(FAULTY))?;
        let first = self.solver.model().map_err(refuse)?;
        let best = search.best();
        let mut model = best.map_or(first, |best| best.model.clone());
        // A variable that is only in the objective has come into being too.
        for &(lit, _) in &weighted {
            self.solver
                .freeze(lit.var())
                .and_then(|()| self.solver.melt(lit.var()))
                .map_err(refuse)?;
            model.set(model.literal(lit.var()));
        }
        self.constraints.check(&model)?;
        let paid = weighted.iter().filter(|&&(lit, _)| model.value(lit) == Some(true));
        let cost: u64 = paid.map(|&(_, weight)| weight).sum();
        if best.is_some_and(|best| best.cost != cost) {
            return Err(refuse(FAULTY));
        }
        self.cheapest = Some(model);
        Ok(vec![cost as f64, best.map_or(0, |best| best.lower_bound) as f64])
    }

    pub fn variables(&self) -> usize {
        self.solver.variables()
    }

    /// Takes the number after the highest so far into use.
    #[wasm_bindgen(js_name = newVariable)]
    pub fn new_variable(&mut self) -> Result<u32> {
        self.solver.new_variable().map(|var| var.number()).map_err(refuse)
    }

    pub fn start(&mut self, assumptions: &[i32]) -> Result<()> {
        let assumed = literals(assumptions)?;
        self.solver.start(&assumed).map_err(refuse)?;
        (self.constraints.assumed, self.cheapest) = (assumed, None);
        Ok(())
    }

    pub fn work(&mut self, effort: u32) -> Result<Status> {
        Ok(match self.solver.work(effort.into()).map_err(refuse)? {
            None => Status::Searching,
            Some(Answer::Unsat) => Status::Unsat,
            Some(Answer::Sat) => {
                self.constraints.check(&self.solver.model().map_err(refuse)?)?;
                Status::Sat
            }
        })
    }

    pub fn stop(&mut self) {
        self.solver.stop();
        self.minimising = None;
    }

    pub fn value(&self, number: i32) -> Result<bool> {
        let lit = literal(number)?;
        match &self.cheapest {
            Some(model) => Ok(model.literal(lit.var()) == lit),
            None => self.solver.value(lit).map_err(refuse),
        }
    }

    pub fn model(&self) -> Result<Vec<i32>> {
        let model =
            self.cheapest.clone().map_or_else(|| self.solver.model(), Ok).map_err(refuse)?;
        Ok(numbers(&model.literals(self.variables())))
    }

    pub fn failed(&self) -> Result<Vec<i32>> {
        self.solver.failed().map(numbers).map_err(refuse)
    }

    pub fn freeze(&mut self, variable: i32) -> Result<()> {
        self.solver.freeze(literal(variable)?.var()).map_err(refuse)
    }

    pub fn melt(&mut self, variable: i32) -> Result<()> {
        self.solver.melt(literal(variable)?.var()).map_err(refuse)
    }

    #[wasm_bindgen(js_name = setPhase)]
    pub fn set_phase(&mut self, number: i32) -> Result<()> {
        self.solver.set_phase(literal(number)?).map_err(refuse)
    }

    /// The count of this name in [`Incremental::stats`].
    pub fn count(&self, name: &str) -> f64 {
        self.solver.stats().get(name).unwrap_or(0) as f64
    }

    pub fn models(&self, on: &[i32], assumptions: &[i32]) -> Result<RawModels> {
        let on: Vec<_> = literals(on)?.into_iter().map(Lit::var).collect();
        let assumed = literals(assumptions)?;
        let models = self.solver.models(&on, &assumed).map_err(refuse)?;
        let mut constraints = self.constraints.clone();
        constraints.assumed = assumed;
        Ok(RawModels { models, constraints, found: Vec::new() })
    }
}

/// A [`Models`].
#[wasm_bindgen]
pub struct RawModels {
    models: Models,
    constraints: Constraints,
    found: Vec<Lit>,
}

#[wasm_bindgen]
impl RawModels {
    /// `Unsat` means that there are no more.
    pub fn work(&mut self, effort: u32) -> Result<Status> {
        Ok(match self.models.work(effort.into()) {
            NextModel::Searching => Status::Searching,
            NextModel::Done => Status::Unsat,
            NextModel::Found(found) => {
                self.constraints.check(&self.models.whole_model().unwrap_or_default())?;
                self.found = found;
                Status::Sat
            }
        })
    }

    pub fn found(&self) -> Vec<i32> {
        numbers(&self.found)
    }
}
