//! The question whether a table with some properties exists, and its clauses (section 3.1).

use super::circuit::{Circuit, TooLarge, check_size};
use super::ground::ground;
use super::table::cell;
use super::{Claim, Property, Table, Theorem};
use satscope_core::formula::{Formula, Lit, NoSolution, Origin};
use serde::Serialize;
use serde_json::{Value, json};
use std::{fmt, sync::Arc};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Structure {
    /// Its table is a Latin square.
    Quasigroup,
    /// A quasigroup with a unit, which is called 0.
    Loop,
}

impl Structure {
    pub fn name(self) -> &'static str {
        match self {
            Self::Quasigroup => "quasigroup",
            Self::Loop => "loop",
        }
    }

    /// How many of the first elements every isomorphism leaves in place.
    pub(super) fn fixed_elements(self) -> usize {
        usize::from(self == Self::Loop)
    }
}

#[derive(Clone, Debug)]
pub struct Problem {
    pub structure: Structure,
    pub order: usize,
    pub properties: Vec<Arc<Property>>,
    pub claims: Vec<Claim>,
    /// Whether it asks for every table up to isomorphism, and not for one.
    pub classifies: bool,
}

impl Problem {
    /// With no properties yet.
    pub fn new(structure: Structure, order: usize) -> Self {
        Self { structure, order, properties: Vec::new(), claims: Vec::new(), classifies: false }
    }

    /// Whether it tells isomorphic tables apart, by asking for certain cells.
    pub fn fixes_cells(&self) -> bool {
        self.claims.iter().any(|claim| claim.theorem == Theorem::Isomorphism)
    }

    /// The clauses, with their variables' names and this as their origin.
    pub fn formula(self) -> Result<Formula, TooLarge> {
        let (mut formula, n) = (self.clauses()?, self.order);
        let cells = (0..n * n * n).map(|at| format!("{}∘{}={}", at / n / n, at / n % n, at % n));
        let auxiliary = formula.variables() - cells.len();
        let names = cells.chain((1..=auxiliary).map(|number| format!("t{number}")));
        formula.set_names(names.collect(), auxiliary);
        formula.set_origin(Arc::new(self));
        Ok(formula)
    }

    pub fn clauses(&self) -> Result<Formula, TooLarge> {
        let mut formula = self.axioms();
        for property in &self.properties {
            let mut circuit = Circuit::new(self.order, &mut formula);
            let statement = ground(property, &mut circuit)?;
            circuit.assert(statement)?;
        }
        for claim in &self.claims {
            claim.encode(self.structure, &mut formula);
            check_size(&formula)?;
        }
        Ok(formula)
    }

    /// Any two of a row, a column and a value go with exactly one of the third.
    fn axioms(&self) -> Formula {
        let (mut formula, order) = (Formula::new(), self.order);
        for x in (0..order).filter(|_| self.structure == Structure::Loop) {
            formula.add_clause([cell(order, [0, x, x]).lit(true)]);
            if x > 0 {
                formula.add_clause([cell(order, [x, 0, x]).lit(true)]);
            }
        }
        for at in 0..3 * order * order {
            let (x, y) = (at / order % order, at % order);
            let triple = |z| [[x, y, z], [x, z, y], [z, x, y]][at / order / order];
            let line: Vec<Lit> = (0..order).map(|z| cell(order, triple(z)).lit(true)).collect();
            formula.add_clause(line.iter().copied());
            for (place, &first) in line.iter().enumerate() {
                for &second in &line[place + 1..] {
                    formula.add_clause([!first, !second]);
                }
            }
        }
        formula
    }

    /// The table of a model, if it is all that is asked, by a check that uses no clause.
    pub fn solution(&self, is_true: &dyn Fn(Lit) -> bool) -> Option<Table> {
        Table::decode(self.order, is_true).filter(|table| {
            (self.structure == Structure::Quasigroup || table.has_unit_zero())
                && self.properties.iter().all(|property| property.holds(table))
                && self.claims.iter().all(|claim| claim.holds(self.structure, table))
        })
    }
}

/// A text that reads as this problem.
impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (verb, plural) = if self.classifies { ("classify ", "s") } else { ("", "") };
        writeln!(f, "{verb}{}{plural} of order {}", self.structure.name(), self.order)?;
        self.properties.iter().try_for_each(|property| writeln!(f, "{}", property.text()))?;
        self.claims.iter().try_for_each(|claim| writeln!(f, "{claim}"))
    }
}

/// A Cayley table as a solver has filled it in. Bit `z` of a cell's mask is for the value `z`.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct CayleyPicture {
    order: usize,
    /// The problem's text, line by line.
    question: Vec<String>,
    /// By cell, row by row: the values that it has, of which a solution has one.
    held: Vec<u32>,
    /// By cell: the values that are not ruled out.
    possible: Vec<u32>,
}

impl Origin for Problem {
    fn kind(&self) -> &'static str {
        if self.classifies { "classification" } else { "algebra" }
    }

    fn algorithms(&self) -> Option<&'static [&'static str]> {
        self.classifies.then_some(&[super::CLASSIFIER])
    }

    fn text(&self) -> Option<String> {
        Some(self.to_string())
    }

    fn picture(&self, value: &dyn Fn(Lit) -> Option<bool>) -> Option<Value> {
        let order = self.order;
        let masks = |wanted: &dyn Fn(Option<bool>) -> bool| -> Vec<u32> {
            let has = |at, z| wanted(value(cell(order, [at / order, at % order, z]).lit(true)));
            let mask = |at| (0..order).map(|z| u32::from(has(at, z)) << z).sum();
            (0..order * order).map(mask).collect()
        };
        (!self.classifies).then(|| {
            json!(CayleyPicture {
                order,
                question: self.to_string().lines().map(str::to_owned).collect(),
                held: masks(&|value| value == Some(true)),
                possible: masks(&|value| value != Some(false)),
            })
        })
    }

    fn decode(&self, model: &[Lit]) -> Result<Option<Value>, NoSolution> {
        let table = self.solution(&|lit| model[lit.var().index()] == lit).ok_or(NoSolution)?;
        Ok(Some(json!({ "table": table })))
    }
}
