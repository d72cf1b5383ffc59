//! Finding the gates that the clauses define, whatever the order of the clauses.

use crate::kernel::{ClauseRef, Kernel, Pool};
use crate::structure::parity::{Equation, find_equations};
use satscope_core::formula::{Lit, Var};

/// A gate is brought up to date each time an input is replaced, which is quadratic in its inputs.
const MAX_INPUTS: usize = 100;
/// Past so many partial definitions of one variable, pairs of them are not tried.
const MAX_PARTS: usize = 64;

// Truth tables. Bit n is the value where input i has the value of bit i of n.
const IF_THEN_ELSE: u8 = 0b1101_1000;
const MAJORITY: u8 = 0b1110_1000;
const ODD: u8 = 0b1001_0110;

#[derive(Clone, Debug)]
pub enum Function {
    And(Box<[Lit]>),
    Table([Lit; 3], u8),
}

/// Once the inputs have values, propagation gives the output the function's.
#[derive(Clone, Debug)]
pub struct Gate {
    pub output: Lit,
    pub function: Function,
}

impl Gate {
    pub fn inputs(&self) -> &[Lit] {
        match &self.function {
            Function::And(inputs) => inputs,
            Function::Table(inputs, _) => inputs,
        }
    }
}

pub fn find_gates(kernel: &mut Kernel) -> Vec<Gate> {
    let equations = find_equations(kernel, 4);
    let mut gates: Vec<Gate> = equations.iter().flat_map(three_input_parities).collect();
    let (arena, variables) = (kernel.arena(), kernel.trail().variables());
    let is_long = |&clause: &ClauseRef| {
        !arena.is_learned(clause) && (3..=MAX_INPUTS + 1).contains(&arena.literals(clause).len())
    };
    let long = || arena.live().filter(is_long);
    let mut occurrences = Pool::with_room(variables, long().flat_map(|c| arena.literals(c)).copied());
    for clause in long() {
        arena.literals(clause).iter().for_each(|&lit| occurrences.push(lit, clause));
    }
    let mut finder = Finder { kernel, occurrences, implied: vec![false; 2 * variables] };
    for var in Var::all(variables) {
        finder.find_ands(var.lit(true), &mut gates);
        finder.find_ands(var.lit(false), &mut gates);
        finder.find_three_input_gates(var, &mut gates);
    }
    let ticks = finder.occurrences.bytes() / 2;
    kernel.charge(ticks);
    gates
}

/// Any variable of an equation is the parity of the others.
fn three_input_parities(equation: &Equation) -> impl Iterator<Item = Gate> {
    let variables = &equation.variables;
    (0..4).filter(|_| variables.len() == 4).map(|place| {
        let inputs = [1, 2, 3].map(|offset| variables[(place + offset) % 4].lit(true));
        Gate { output: variables[place].lit(!equation.is_odd), function: Function::Table(inputs, ODD) }
    })
}

struct Finder<'a> {
    kernel: &'a Kernel,
    occurrences: Pool<ClauseRef>,
    /// By literal. All false between uses.
    implied: Vec<bool>,
}

impl Finder<'_> {
    /// `output` implies each input by a binary clause, and together they imply it.
    fn find_ands(&mut self, output: Lit, gates: &mut Vec<Gate>) {
        let implied = || self.kernel.watches().implied_by(output);
        if self.occurrences.of(output).is_empty() || implied().nth(1).is_none() {
            return;
        }
        implied().for_each(|lit| self.implied[lit.index()] = true);
        for &clause in self.occurrences.of(output) {
            let literals = self.kernel.arena().literals(clause).iter();
            let inputs = literals.filter(|&&lit| lit != output).map(|&lit| !lit);
            if inputs.clone().all(|input| self.implied[input.index()]) {
                gates.push(Gate { output, function: Function::And(inputs.collect()) });
            }
        }
        implied().for_each(|lit| self.implied[lit.index()] = false);
    }

    /// If-then-else, which takes in exclusive or, and majority.
    fn find_three_input_gates(&self, var: Var, gates: &mut Vec<Gate>) {
        let output = var.lit(true);
        let (to_true, to_false) = (self.pairs_implying(output), self.pairs_implying(!output));
        let has = |pairs: &[[Lit; 2]], pair| pairs.binary_search(&pair).is_ok();
        // Under the first literal of a branch, the output equals the second.
        let branches = to_true.iter().filter(|&&[guard, value]| has(&to_false, [guard, !value]));
        let branches: Vec<[Lit; 2]> = branches.copied().collect();
        for alike in branches.chunk_by(|a, b| a[0].var() == b[0].var()) {
            let ([guard, then], [other_guard, otherwise]) = (alike[0], alike[alike.len() - 1]);
            // Either input of an exclusive or is a guard, and one of them is enough.
            let is_repeat = then == !otherwise && then.var() < guard.var();
            if guard != other_guard && !is_repeat {
                let function = Function::Table([guard, then, otherwise], IF_THEN_ELSE);
                gates.push(Gate { output, function });
            }
        }
        // Where the two literals of such a pair agree, the output agrees with them.
        let deciding = to_true.iter().filter(|&&[a, b]| a < b && has(&to_false, [!a, !b]));
        let deciding: Vec<[Lit; 2]> = deciding.copied().take(MAX_PARTS).collect();
        for (place, &[a, b]) in deciding.iter().enumerate() {
            for &[_, c] in deciding[place + 1..].iter().take_while(|pair| pair[0] == a) {
                if has(&deciding, [b, c]) {
                    gates.push(Gate { output, function: Function::Table([a, b, c], MAJORITY) });
                }
            }
        }
    }

    /// The pairs of literals that imply `output` by a ternary clause, both ways round and in order.
    fn pairs_implying(&self, output: Lit) -> Vec<[Lit; 2]> {
        let mut pairs = Vec::new();
        for &clause in self.occurrences.of(output) {
            if let [a, b, c] = *self.kernel.arena().literals(clause) {
                let [a, b] = if a == output { [b, c] } else { [a, if b == output { c } else { b }] };
                pairs.extend([[!a, !b], [!b, !a]]);
            }
        }
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }
}
