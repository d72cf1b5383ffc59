//! The wasm module of `satscope/solver`: conversion, and the check of each model. It is a crate of
//! its own so that nothing but CDCL, the model check and the DIMACS reader can get into it.

use satscope_cdcl::{Answer, Assignment, Formula, Incremental, Lit, Models, NextModel};
use satscope_check::check_model;
use satscope_format::{ReadError, read_dimacs_without_names};
use std::rc::Rc;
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

/// What a model has to satisfy: the clauses as they were given, and the assumptions.
#[derive(Clone, Default)]
struct Constraints {
    clauses: Rc<Formula>,
    assumed: Vec<Lit>,
    /// The last model that satisfied the clauses. Saved phases often lead to it again.
    checked: Option<Vec<Lit>>,
}

impl Constraints {
    fn add_clause(&mut self, clause: &[Lit]) {
        Rc::make_mut(&mut self.clauses).add_clause(clause.iter().copied());
        self.checked = None;
    }

    fn check(&mut self, model: &Assignment) -> Result<()> {
        let literals = model.literals(self.clauses.used_variables());
        let satisfies_clauses = self.checked.as_ref() == Some(&literals)
            || check_model(&self.clauses, &literals).is_ok();
        if !satisfies_clauses || self.assumed.iter().any(|&lit| model.value(lit) != Some(true)) {
            return Err(refuse("a model failed its check: this is a bug in satscope"));
        }
        self.checked = Some(literals);
        Ok(())
    }
}

/// An [`Incremental`], with literals as signed numbers.
#[wasm_bindgen]
pub struct RawSolver {
    solver: Incremental,
    constraints: Constraints,
}

#[wasm_bindgen]
impl RawSolver {
    #[wasm_bindgen(constructor)]
    pub fn new(seed: f64) -> Self {
        let mut config = Incremental::DEFAULT;
        config.seed = seed as u64;
        Self { solver: Incremental::with_config(config), constraints: Constraints::default() }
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
        Ok(warnings.iter().map(ToString::to_string).collect())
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
        self.constraints.assumed = assumed;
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
    }

    pub fn value(&self, number: i32) -> Result<bool> {
        self.solver.value(literal(number)?).map_err(refuse)
    }

    pub fn model(&self) -> Result<Vec<i32>> {
        Ok(numbers(&self.solver.model().map_err(refuse)?.literals(self.variables())))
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
        let constraints = Constraints { assumed, ..self.constraints.clone() };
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
