//! The gates of a formula as its author would count them. The finder gives every way in which some
//! clauses define a variable, such as three for one exclusive or. Here each gate is listed once.

use super::gates::{Function, Gate, IF_THEN_ELSE, MAJORITY, find_gates};
use crate::kernel::{Kernel, ProofRules};
use crate::structure::parity::{MAX_LENGTH, find_equations};
use rustc_hash::{FxHashMap, FxHashSet};
use satscope_core::formula::{Formula, Lit, Var};
use satscope_core::sort;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum GateKind {
    /// With any inputs or the output negated, so also OR, NAND and NOR.
    And,
    /// Of two to seven inputs.
    Xor,
    IfThenElse,
    Majority,
    /// Just one of three or more literals is true. Each is then the AND of the others' negations.
    ExactlyOne,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RecoveredGate {
    pub kind: GateKind,
    /// `None` where the clauses do not tell it from the inputs.
    pub output: Option<Var>,
    /// The inputs and the output, in order.
    pub variables: Vec<Var>,
}

/// The gates that have all their clauses in the formula, in whatever order.
pub fn recover_gates(formula: Arc<Formula>) -> Vec<RecoveredGate> {
    let mut kernel = Kernel::new(formula, ProofRules::default());
    let equations = find_equations(&mut kernel, MAX_LENGTH).into_iter();
    let mut found: Vec<RecoveredGate> = equations
        .map(|it| RecoveredGate { kind: GateKind::Xor, output: None, variables: it.variables })
        .collect();
    let gates = find_gates(&mut kernel);
    found.extend(gates.iter().filter_map(|gate| {
        let kind = match gate.function {
            Function::And(ref inputs) if inputs.len() > 2 => GateKind::And,
            Function::Table([a, b, c], table) if b == c => {
                is_written_as_and(&kernel, gate.output, [a, b], table).then_some(GateKind::And)?
            }
            Function::Table(_, MAJORITY) => GateKind::Majority,
            _ => return None,
        };
        Some(recovered(gate, kind))
    }));
    drop(kernel);
    let others = found.iter().map(|gate| &gate.variables[..]).collect();
    let choices: Vec<_> = separate_choices(&gates, &others).collect();
    found.extend(choices.into_iter().map(|gate| recovered(gate, GateKind::IfThenElse)));

    // Of the gates on the same variables, one stands for all. An exclusive or comes first.
    let mut by_variables: FxHashMap<&[Var], (usize, usize)> = FxHashMap::default();
    for (place, gate) in found.iter().enumerate() {
        let (first, ands) = by_variables.entry(&gate.variables).or_insert((place, 0));
        *ands += usize::from(
            gate.kind == GateKind::And && (place == *first || gate.output != found[*first].output),
        );
    }
    let firsts = found.iter().enumerate().filter_map(|(place, gate)| {
        let (first, ands) = by_variables[&gate.variables[..]];
        (first == place).then(|| match ands >= gate.variables.len() {
            true => RecoveredGate { kind: GateKind::ExactlyOne, output: None, ..gate.clone() },
            false => gate.clone(),
        })
    });
    firsts.collect()
}

/// Whether a table of two inputs has one odd row out, and the output there implies both inputs by
/// binary clauses. Without those, the gate is only a by-product of other gates' clauses.
fn is_written_as_and(kernel: &Kernel, output: Lit, inputs: [Lit; 2], table: u8) -> bool {
    let (output, rows) =
        if (table & 0xf).count_ones() == 1 { (output, table) } else { (!output, !table) };
    let row = rows.trailing_zeros();
    let is_implied = |place: usize| {
        let input = if row >> place & 1 == 1 { inputs[place] } else { !inputs[place] };
        kernel.watches().implied_by(output).any(|lit| lit == input)
    };
    (rows & 0xf).count_ones() == 1 && is_implied(0) && is_implied(1)
}

fn recovered(gate: &Gate, kind: GateKind) -> RecoveredGate {
    let mut variables: Vec<Var> = gate.inputs().iter().map(|lit| lit.var()).collect();
    variables.push(gate.output.var());
    variables.sort_unstable();
    variables.dedup();
    RecoveredGate { kind, output: Some(gate.output.var()), variables }
}

/// An if-then-else is two branches, each of which makes two variables equal under a guard. Branches of
/// different gates can make up a further one. So each branch goes to one gate only, first to those
/// gates whose branches are least contested. An exclusive or and an AND have such branches too, and
/// keep them: `others` has the variables of each.
fn separate_choices<'a>(
    gates: &'a [Gate],
    others: &FxHashSet<&[Var]>,
) -> impl Iterator<Item = &'a Gate> + use<'a> {
    let branches = |gate: &Gate| {
        let Function::Table([guard, then, otherwise], IF_THEN_ELSE) = gate.function else {
            return None;
        };
        let branch = |guard: Lit, input: Lit| {
            let ends = (input.var(), gate.output.var());
            (guard, ends.0.min(ends.1), ends.0.max(ends.1))
        };
        Some([branch(guard, then), branch(!guard, otherwise)])
    };
    let mut choices: Vec<_> =
        gates.iter().filter_map(|gate| Some((gate, branches(gate)?))).collect();
    choices.retain(|(_, branches)| {
        !branches.iter().any(|&(guard, one, other)| {
            let mut variables = [guard.var(), one, other];
            variables.sort_unstable();
            others.contains(&variables[..])
        })
    });
    let mut claims = FxHashMap::default();
    for branch in choices.iter().flat_map(|&(_, branches)| branches) {
        *claims.entry(branch).or_insert(0u32) += 1;
    }
    sort::by_key(&mut choices, |(_, [a, b])| (claims[a].min(claims[b]), claims[a].max(claims[b])));
    let mut taken = FxHashSet::default();
    choices.into_iter().filter_map(move |(gate, branches)| {
        let is_free = !branches.iter().any(|branch| taken.contains(branch));
        is_free.then(|| {
            taken.extend(branches);
            gate
        })
    })
}
