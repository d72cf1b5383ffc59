//! Congruence closure on gates (Biere, Fazekas, Fleury and Froleyks, "Clausal Congruence Closure",
//! 2024): two gates with the same function of equal inputs have equal outputs, which may make more
//! gates alike. So two copies of a circuit collapse into one without any search.
//!
//! Each equation is added as two binary clauses, and substitution then does the rest.

mod circuit;
mod form;
mod gates;

pub use circuit::{GateKind, RecoveredGate, recover_gates};

use super::classes::{Classes, TRUE};
use super::{Pass, Piece};
use crate::inprocess::Inprocessor;
use crate::kernel::Kernel;
use crate::technique::Technique;
use form::Form;
use gates::{Function, Gate, find_gates};
use rustc_hash::FxHashMap;
use satscope_core::formula::{Lit, Var};
use satscope_core::step::bytes_of;
use std::collections::VecDeque;

const GATES_A_PIECE: usize = 2000;

#[derive(Clone, Debug)]
pub struct Congruence {
    gates: Vec<Gate>,
    classes: Classes,
    /// The gates to look at, since they are new or an input has been replaced.
    waiting: VecDeque<u32>,
    is_waiting: Vec<bool>,
    /// For each form: a gate that has it, and the literal that equals it.
    known: FxHashMap<Form, (u32, Lit)>,
}

impl Congruence {
    pub fn new(kernel: &mut Kernel) -> Self {
        let gates = find_gates(kernel);
        let variables = if gates.is_empty() { 0 } else { kernel.trail().variables() };
        Self {
            classes: Classes::new(variables, (0..).zip(gates.iter().map(Gate::inputs))),
            waiting: (0..gates.len() as u32).collect(),
            is_waiting: vec![true; gates.len()],
            gates,
            known: FxHashMap::default(),
        }
    }

    fn examine(&mut self, kernel: &mut Kernel, place: u32) {
        let gate = &self.gates[place as usize];
        let (form, is_negated) = Form::of(&gate.function, |input| self.classes.root(input));
        let output = if is_negated { !gate.output } else { gate.output };
        kernel.charge(6 + gate.inputs().len());
        let (twin, equal) = match form {
            Form::Literal(lit) => (place, lit),
            form => *self.known.entry(form).or_insert((place, output)),
        };
        let (output, equal) = (self.classes.root(output), self.classes.root(equal));
        if output != equal {
            let cases = self.cases([place, twin]);
            let users = self.classes.join(kernel, output, equal, &cases).into_iter();
            let is_new =
                |&user: &u32| !std::mem::replace(&mut self.is_waiting[user as usize], true);
            self.waiting.extend(users.filter(is_new));
        }
    }

    /// The variables on which the proof has to split. An AND gate propagates well enough without.
    fn cases(&self, gates: [u32; 2]) -> Vec<Var> {
        let gates = gates.iter().map(|&place| &self.gates[place as usize]);
        let tables = gates.filter(|gate| matches!(gate.function, Function::Table(..)));
        let inputs = tables.flat_map(Gate::inputs).map(|&input| self.classes.root(input).var());
        inputs.filter(|&var| var != TRUE.var()).collect()
    }
}

impl Pass for Congruence {
    fn work(&mut self, kernel: &mut Kernel, _: &mut Inprocessor, in_time: bool) -> Piece {
        for _ in 0..GATES_A_PIECE {
            let goes_on = in_time && !self.classes.is_contradictory();
            let Some(place) = self.waiting.pop_front().filter(|_| goes_on) else {
                let (found, gates) = (self.classes.finish(kernel), self.gates.len());
                return Piece::Last(found.map(|found| Technique::Congruence { gates, found }));
            };
            self.is_waiting[place as usize] = false;
            self.examine(kernel, place);
        }
        Piece::GoesOn(None)
    }

    fn bytes(&self) -> usize {
        3 * bytes_of(&self.gates) + self.classes.bytes()
    }
}
