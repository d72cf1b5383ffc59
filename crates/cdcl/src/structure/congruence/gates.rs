//! Finding the gates that the clauses define, whatever the order of the clauses.

use crate::kernel::{ClauseRef, Kernel, Pool};
use crate::structure::parity::{Equation, find_equations};
use satscope_core::formula::{Lit, Var};

/// A gate is brought up to date each time an input is replaced, which is quadratic in its inputs.
const MAX_INPUTS: usize = 100;
/// Past so many partial definitions of one variable, pairs of them are not tried.
const MAX_PARTS: usize = 64;

// Truth tables. Bit n is the value where input i has the value of bit i of n.
pub const IF_THEN_ELSE: u8 = 0b1101_1000;
pub const MAJORITY: u8 = 0b1110_1000;
const ODD: u8 = 0b1001_0110;

#[derive(Clone, Debug)]
pub enum Function {
    And(Box<[Lit]>),
    Table([Lit; 3], u8),
}

/// Once the inputs have values, propagation gives the output the function's value, or a conflict.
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
    let mut occurrences =
        Pool::with_room(variables, long().flat_map(|c| arena.literals(c)).copied());
    for clause in long() {
        arena.literals(clause).iter().for_each(|&lit| occurrences.push(lit, clause));
    }
    let mut finder = Finder { kernel, occurrences, implied: vec![[false; 2]; 2 * variables] };
    Var::all(variables).for_each(|var| finder.find(var, &mut gates));
    let ticks = finder.occurrences.bytes() / 2;
    kernel.charge(ticks);
    gates
}

/// Any variable of an equation is the parity of the others.
fn three_input_parities(equation: &Equation) -> impl Iterator<Item = Gate> {
    let variables = &equation.variables;
    (0..4).filter(|_| variables.len() == 4).map(|place| {
        let inputs = [1, 2, 3].map(|offset| variables[(place + offset) % 4].lit(true));
        Gate {
            output: variables[place].lit(!equation.is_odd),
            function: Function::Table(inputs, ODD),
        }
    })
}

struct Finder<'a> {
    kernel: &'a Kernel,
    occurrences: Pool<ClauseRef>,
    /// By literal: whether the variable at hand implies it by a binary clause, where that variable
    /// is false and where it is true. All false between uses.
    implied: Vec<[bool; 2]>,
}

fn has(pairs: &[[Lit; 2]], pair: [Lit; 2]) -> bool {
    pairs.binary_search(&pair).is_ok()
}

impl Finder<'_> {
    fn find(&mut self, var: Var, gates: &mut Vec<Gate>) {
        let output = var.lit(true);
        self.mark_implied(var, true);
        let pairs = [!output, output].map(|lit| self.pairs_implying(lit));
        self.find_ands(output, gates);
        self.find_ands(!output, gates);
        self.find_two_input_gates(output, &pairs, gates);
        Self::find_three_input_gates(output, &pairs, gates);
        self.mark_implied(var, false);
    }

    fn mark_implied(&mut self, var: Var, on: bool) {
        for value in [false, true] {
            let implied = self.kernel.watches().implied_by(var.lit(value));
            implied.for_each(|lit| self.implied[lit.index()][usize::from(value)] = on);
        }
    }

    /// `output` must be of the variable at hand.
    fn implies(&self, output: Lit, lit: Lit) -> bool {
        self.implied[lit.index()][usize::from(output.is_positive())]
    }

    /// `output` implies each input by a binary clause, and together they imply it. A gate whose
    /// two inputs were the same variable has left only binary clauses.
    fn find_ands(&self, output: Lit, gates: &mut Vec<Gate>) {
        let mut add = |inputs| gates.push(Gate { output, function: Function::And(inputs) });
        for input in self.kernel.watches().implied_by(output) {
            if self.implies(output, !input) {
                return add([input, !input].into());
            } else if output.is_positive() && self.implies(!output, !input) {
                add([input].into());
            }
        }
        for &clause in self.occurrences.of(output) {
            let literals = self.kernel.arena().literals(clause);
            let inputs = literals.iter().filter(|&&lit| lit != output).map(|&lit| !lit);
            if literals.len() > 3 && inputs.clone().all(|input| self.implies(output, input)) {
                add(inputs.collect());
            }
        }
    }

    /// Any two variables whose values always give the output one, by binary or ternary clauses.
    fn find_two_input_gates(&self, output: Lit, pairs: &[Vec<[Lit; 2]>; 2], gates: &mut Vec<Gate>) {
        let ordered = pairs.iter().flatten().filter(|[a, b]| a < b);
        let mut inputs: Vec<[Var; 2]> = ordered.map(|pair| pair.map(Lit::var)).collect();
        inputs.sort_unstable();
        inputs.dedup();
        for [a, b] in inputs {
            let value_in = |row: u8| {
                let pair = [a.lit(row & 1 == 1), b.lit(row & 2 == 2)];
                [false, true].into_iter().find(|&value| {
                    let opposite = output.var().lit(!value);
                    pair.iter().any(|&lit| self.implies(opposite, !lit))
                        || has(&pairs[usize::from(value)], pair)
                })
            };
            let add_row = |table, row| Some(table | (0x11 * u8::from(value_in(row)?)) << row);
            if let Some(table) = (0..4).try_fold(0, add_row) {
                let inputs = [a, b, b].map(|var| var.lit(true));
                gates.push(Gate { output, function: Function::Table(inputs, table) });
            }
        }
    }

    /// If-then-else and majority.
    fn find_three_input_gates(output: Lit, pairs: &[Vec<[Lit; 2]>; 2], gates: &mut Vec<Gate>) {
        let [to_false, to_true] = pairs;
        // Under the first literal of a branch, the output equals the second.
        let branches = to_true.iter().filter(|&&[guard, value]| has(to_false, [guard, !value]));
        let branches: Vec<[Lit; 2]> = branches.copied().collect();
        for alike in branches.chunk_by(|a, b| a[0].var() == b[0].var()) {
            // A gate that has the output as an input, under the same guard, adds a branch too.
            let (ifs, elses) =
                alike.split_at(alike.partition_point(|[guard, _]| guard.is_positive()));
            let both = ifs.iter().flat_map(|branch| elses.iter().map(move |other| (branch, other)));
            for (&[guard, then], &[_, otherwise]) in both.take(MAX_PARTS) {
                let function = Function::Table([guard, then, otherwise], IF_THEN_ELSE);
                gates.extend((then.var() != otherwise.var()).then_some(Gate { output, function }));
            }
        }
        // Where the two literals of such a pair agree, the output agrees with them.
        let deciding = to_true.iter().filter(|&&[a, b]| a < b && has(to_false, [!a, !b]));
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
                let [a, b] =
                    if a == output { [b, c] } else { [a, if b == output { c } else { b }] };
                pairs.extend([[!a, !b], [!b, !a]]);
            }
        }
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }
}
