//! Proof lines for a clause that unit propagation confirms once a few more variables have values.

use crate::kernel::Kernel;
use satscope_core::formula::{Lit, Var};
use satscope_core::sort;
use satscope_core::step::ProofStep;

/// Runs `conclude`, which adds `clause` to the proof, while there are lemmas that make propagation
/// try every value of the variables in `cases`.
pub fn by_cases<T>(
    kernel: &mut Kernel,
    clause: &[Lit],
    cases: &[Var],
    conclude: impl FnOnce(&mut Kernel) -> T,
) -> T {
    if !kernel.is_proving() {
        return conclude(kernel);
    }
    let mut cases = cases.to_vec();
    sort::ascending(&mut cases);
    cases.dedup();
    cases.retain(|&var| clause.iter().all(|lit| lit.var() != var));
    write_lemmas(kernel, ProofStep::Add, &mut clause.to_vec(), &cases);
    let concluded = conclude(kernel);
    write_lemmas(kernel, ProofStep::Delete, &mut clause.to_vec(), &cases);
    concluded
}

/// The second case of a variable needs no lemma of its own: the first case's lemma implies it.
fn write_lemmas(kernel: &mut Kernel, step: ProofStep, clause: &mut Vec<Lit>, cases: &[Var]) {
    let Some((var, rest)) = cases.split_first() else { return };
    clause.push(var.lit(true));
    write_lemmas(kernel, step, clause, rest);
    kernel.prove(step, clause);
    clause.pop();
    clause.push(var.lit(false));
    write_lemmas(kernel, step, clause, rest);
    clause.pop();
}
