//! Finding the clauses that define a variable as a gate. Only resolvents of such a clause with one
//! that is not are needed: those within the gate are tautologies, and the rest follow.

use super::Elimination;
use crate::kernel::{Arena, ClauseRef};
use satscope_core::formula::{Lit, Var};

/// The search for an if-then-else is cubic, so it is left out past so many ternary clauses.
const MAX_TERNARY: usize = 12;

pub struct Gate {
    pub name: &'static str,
    pub clauses: Vec<ClauseRef>,
}

impl Elimination {
    /// The variable's lists must be tidy.
    pub fn find_gate(&mut self, var: Var, arena: &Arena) -> Option<Gate> {
        let gate = |name, clauses: Option<_>| clauses.map(|clauses| Gate { name, clauses });
        gate("and", self.find_and(var.lit(true), arena))
            .or_else(|| gate("or", self.find_and(var.lit(false), arena)))
            .or_else(|| gate("if-then-else", self.find_if_then_else(var, arena)))
    }

    /// `output` implies each input by a binary clause, and together they imply it.
    fn find_and(&mut self, output: Lit, arena: &Arena) -> Option<Vec<ClauseRef>> {
        let input = |clause| match *arena.literals(clause) {
            [a, b] => Some(if a == !output { b } else { a }),
            _ => None,
        };
        let clauses = |lit| self.occurrences.of(lit).iter().map(|occurrence| occurrence.clause);
        let inputs: Vec<Lit> = clauses(!output).filter_map(input).collect();
        if inputs.is_empty() {
            return None;
        }
        self.mark(&inputs, true);
        let clauses = |lit| self.occurrences.of(lit).iter().map(|occurrence| occurrence.clause);
        let base = clauses(output).find(|&clause| {
            arena.literals(clause).iter().all(|&lit| lit == output || self.is_marked(!lit))
        });
        let gate = base.map(|base| {
            let is_input = |lit: Lit| arena.literals(base).contains(&!lit);
            let binaries = clauses(!output).filter(|&clause| input(clause).is_some_and(is_input));
            binaries.chain([base]).collect()
        });
        self.mark(&inputs, false);
        gate
    }

    /// Under a literal `var` equals one literal, and under its negation another. That takes in
    /// exclusive or.
    fn find_if_then_else(&self, var: Var, arena: &Arena) -> Option<Vec<ClauseRef>> {
        let ternary = |output: Lit| -> Vec<(ClauseRef, [Lit; 2])> {
            let others = |clause| match *arena.literals(clause) {
                [a, b, c] if a == output => Some((clause, [b, c])),
                [a, b, c] => Some((clause, [a, if b == output { c } else { b }])),
                _ => None,
            };
            let clauses = self.occurrences.of(output).iter();
            clauses.filter_map(|occurrence| others(occurrence.clause)).take(MAX_TERNARY).collect()
        };
        let (positive, negative) = (ternary(var.lit(true)), ternary(var.lit(false)));
        // The two clauses that make `var` equal to some literal where `guard` is false.
        let equation = |guard: Lit| {
            positive.iter().filter(|(_, rest)| rest.contains(&guard)).find_map(
                |&(first, [a, b])| {
                    let value = if a == guard { b } else { a };
                    let fits = |rest: &[Lit; 2]| rest.contains(&guard) && rest.contains(&!value);
                    negative.iter().find(|(_, rest)| fits(rest)).map(|&(second, _)| [first, second])
                },
            )
        };
        let mut guards = positive.iter().flat_map(|&(_, rest)| rest);
        guards.find_map(|guard| Some([equation(guard)?, equation(!guard)?].concat()))
    }
}
