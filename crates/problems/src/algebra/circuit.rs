//! Ground statements about a Cayley table, and their clausal form (section 3.5).
//!
//! What is asserted becomes clauses directly, as far as it is a conjunction of disjunctions. Any
//! deeper part gets a variable, defined in both directions, so a table has exactly one model.

use super::table::cell;
use satscope_core::formula::{Formula, Lit, Var};
use std::ops::Not;

const MAX_LITERALS: usize = 8_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("this is too large for clauses: lower the order, or use fewer variables and products")]
pub struct TooLarge;

/// A gate or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wire(pub u32);

const TRUE: Wire = Wire(0);
const FALSE: Wire = Wire(1);

impl Wire {
    fn gate(self) -> usize {
        self.0 as usize / 2
    }

    fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }
}

impl Not for Wire {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, Copy)]
enum Gate {
    /// The constant, or a variable of the table.
    Input,
    /// Of a stretch of `operands`.
    And(u32, u32),
    /// The product of two terms is this element.
    Product { left: u32, right: u32, value: u8 },
}

pub struct Circuit<'a> {
    order: usize,
    formula: &'a mut Formula,
    /// Each with its variable, once it needs one.
    gates: Vec<(Gate, Option<Var>)>,
    operands: Vec<Wire>,
    /// For each term, the statement that it is each element. The first terms are the elements.
    terms: Vec<Wire>,
    /// Gates that have a variable, and no clauses for it yet.
    undefined: Vec<Wire>,
    /// By wire: the last conjunction that took it in.
    seen: Vec<u32>,
    conjunctions: u32,
}

impl<'a> Circuit<'a> {
    /// `formula` has the table's variables, and gets the clauses.
    pub fn new(order: usize, formula: &'a mut Formula) -> Self {
        let cells = Var::all(order.pow(3)).map(|var| (Gate::Input, Some(var)));
        let gates = [(Gate::Input, None)].into_iter().chain(cells).collect();
        let terms =
            (0..order * order).map(|at| if at / order == at % order { TRUE } else { FALSE });
        let (operands, undefined, seen) = (Vec::new(), Vec::new(), Vec::new());
        let terms = terms.collect();
        Self { order, formula, gates, operands, terms, undefined, seen, conjunctions: 0 }
    }

    pub fn order(&self) -> usize {
        self.order
    }

    pub fn is(&self, term: u32, value: usize) -> Wire {
        self.terms[term as usize * self.order + value]
    }

    /// A new term.
    pub fn product(&mut self, left: u32, right: u32) -> u32 {
        for value in 0..self.order {
            let wire = match left.max(right) < self.order as u32 {
                true => self.cell([left as usize, right as usize, value]),
                false => self.add(Gate::Product { left, right, value: value as u8 }),
            };
            self.terms.push(wire);
        }
        (self.terms.len() / self.order - 1) as u32
    }

    pub fn and(&mut self, mut wires: Vec<Wire>) -> Wire {
        wires.retain(|&wire| wire != TRUE);
        wires.dedup();
        match wires[..] {
            [] => TRUE,
            [only] => only,
            _ if wires.contains(&FALSE) => FALSE,
            _ => {
                let start = self.operands.len() as u32;
                self.operands.extend(wires);
                self.add(Gate::And(start, self.operands.len() as u32))
            }
        }
    }

    pub fn assert(mut self, statement: Wire) -> Result<(), TooLarge> {
        self.seen = vec![0; 2 * self.gates.len()];
        for wire in self.conjuncts(statement) {
            match self.gates[wire.gate()].0 {
                Gate::Input => self.clause(&[wire])?,
                _ => self.entail(TRUE, wire)?,
            }
        }
        while let Some(wire) = self.undefined.pop() {
            self.entail(wire, wire)?;
            self.entail(!wire, !wire)?;
        }
        Ok(())
    }

    fn cell(&self, triple: [usize; 3]) -> Wire {
        Wire(2 * cell(self.order, triple).number())
    }

    fn add(&mut self, gate: Gate) -> Wire {
        self.gates.push((gate, None));
        Wire(2 * (self.gates.len() as u32 - 1))
    }

    /// With conjunctions within conjunctions opened, and no repeats.
    fn conjuncts(&mut self, whole: Wire) -> Vec<Wire> {
        self.conjunctions += 1;
        let (mut found, mut waiting) = (Vec::new(), vec![whole]);
        while let Some(wire) = waiting.pop() {
            let last = std::mem::replace(&mut self.seen[wire.0 as usize], self.conjunctions);
            match self.gates[wire.gate()].0 {
                _ if last == self.conjunctions => {}
                Gate::And(start, end) if wire.is_positive() => {
                    waiting.extend(self.operands[start as usize..end as usize].iter().rev());
                }
                _ => found.push(wire),
            }
        }
        found
    }

    /// Clauses by which `premise` implies what `wire` says of its operands.
    fn entail(&mut self, premise: Wire, wire: Wire) -> Result<(), TooLarge> {
        let order = self.order;
        match self.gates[wire.gate()].0 {
            Gate::Product { left, right, value } => (0..order * order).try_for_each(|at| {
                let (row, column) = (at / order, at % order);
                let cell = self.cell([row, column, value.into()]);
                let cell = if wire.is_positive() { cell } else { !cell };
                self.clause(&[!premise, !self.is(left, row), !self.is(right, column), cell])
            }),
            _ if wire.is_positive() => {
                self.conjuncts(wire).into_iter().try_for_each(|part| self.clause(&[!premise, part]))
            }
            _ => {
                let mut clause = vec![!premise];
                clause.extend(self.conjuncts(!wire).into_iter().map(Wire::not));
                self.clause(&clause)
            }
        }
    }

    fn clause(&mut self, wires: &[Wire]) -> Result<(), TooLarge> {
        if !wires.contains(&TRUE) {
            let open = wires.iter().filter(|&&wire| wire != FALSE);
            let literals: Vec<Lit> = open.map(|&wire| self.literal(wire)).collect();
            self.formula.add_clause(literals);
        }
        check_size(self.formula)
    }

    fn literal(&mut self, wire: Wire) -> Lit {
        let var = self.gates[wire.gate()].1.get_or_insert_with(|| {
            self.undefined.push(Wire(wire.0 & !1));
            self.formula.declare_variables(self.formula.variables() + 1);
            Var::from_index(self.formula.variables() - 1)
        });
        var.lit(wire.is_positive())
    }
}

pub fn check_size(formula: &Formula) -> Result<(), TooLarge> {
    if formula.literals().len() <= MAX_LITERALS { Ok(()) } else { Err(TooLarge) }
}
