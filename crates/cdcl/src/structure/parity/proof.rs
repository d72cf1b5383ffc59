//! A DRAT proof that some parity equations add up to 0 = 1, after Philipp and Rebola-Pardo, "DRAT
//! Proofs for XOR Reasoning" (2016).
//!
//! A long equation has too many clauses, so it is kept as a chain of new variables, each the parity
//! of its variables so far, with a unit clause for the last. All chains have their variables in one
//! order, so two can be added in one walk along both. They are added in a balanced tree, which
//! makes the proof n log n long.

use super::equations::Equation;
use crate::kernel::Kernel;
use crate::structure::cases::by_cases;
use satscope_core::formula::Var;
use satscope_core::step::ProofStep;

/// The most new variables that the proof takes.
pub fn variables_needed(equations: &[Equation]) -> usize {
    let length: usize = equations.iter().map(|equation| equation.variables.len()).sum();
    length * (2 + equations.len().ilog2() as usize)
}

/// Leaves the proof with a conflict by unit propagation.
pub fn prove_contradiction(kernel: &mut Kernel, equations: &[Equation]) {
    let sum = prove_sum(kernel, equations);
    debug_assert!(sum.equation.variables.is_empty() && sum.equation.is_odd);
}

struct Chain {
    equation: Equation,
    /// By place: the variable for the parity of the equation's variables up to there.
    prefixes: Vec<Var>,
}

fn prove_sum(kernel: &mut Kernel, equations: &[Equation]) -> Chain {
    if let [equation] = equations {
        let chain = Chain::define(kernel, equation.clone());
        chain.prove_total(kernel, &equation.variables);
        return chain;
    }
    let (left, right) = equations.split_at(equations.len() / 2);
    let (left, right) = (prove_sum(kernel, left), prove_sum(kernel, right));
    let sum = Chain::define(kernel, left.equation.plus(&right.equation));
    let chains = [&left, &right, &sum];
    // At each point of the walk, the prefixes of the three chains add up to 0.
    let (mut passed, mut invariant) = ([0; 3], Equation::default());
    let next = |passed: [usize; 3], i: usize| chains[i].equation.variables.get(passed[i]).copied();
    while let Some(var) = (0..2).filter_map(|i| next(passed, i)).min() {
        passed = [0, 1, 2].map(|i| passed[i] + usize::from(next(passed, i) == Some(var)));
        let prefixes = (0..3).filter_map(|i| Some(chains[i].prefixes[passed[i].checked_sub(1)?]));
        let single = |prefix| Equation { variables: vec![prefix], is_odd: false };
        let new = prefixes.fold(Equation::default(), |sum, prefix| sum.plus(&single(prefix)));
        for clause in new.clauses() {
            by_cases(kernel, &clause, &[var], |kernel| kernel.prove(ProofStep::Add, &clause));
        }
        write(kernel, ProofStep::Delete, &std::mem::replace(&mut invariant, new));
    }
    sum.prove_total(kernel, &[]);
    if !sum.prefixes.is_empty() {
        write(kernel, ProofStep::Delete, &invariant);
        left.write_links(kernel, ProofStep::Delete);
        right.write_links(kernel, ProofStep::Delete);
    }
    sum
}

fn write(kernel: &mut Kernel, step: ProofStep, equation: &Equation) {
    let clauses = equation.clauses().filter(|clause| step == ProofStep::Add || clause.len() > 1);
    clauses.for_each(|clause| kernel.prove(step, &clause));
}

impl Chain {
    fn define(kernel: &mut Kernel, equation: Equation) -> Self {
        let first = equation.variables.first().copied();
        let later = equation.variables.iter().skip(1).map(|_| kernel.extension_variable());
        let chain = Self { prefixes: first.into_iter().chain(later).collect(), equation };
        chain.write_links(kernel, ProofStep::Add);
        chain
    }

    fn write_links(&self, kernel: &mut Kernel, step: ProofStep) {
        for (pair, &var) in self.prefixes.windows(2).zip(self.equation.variables.iter().skip(1)) {
            // The new variable comes first, since a checker takes that literal as the pivot.
            write(
                kernel,
                step,
                &Equation { variables: vec![pair[1], pair[0], var], is_odd: false },
            );
        }
    }

    fn prove_total(&self, kernel: &mut Kernel, cases: &[Var]) {
        if let Some(last) = self.prefixes.last() {
            let unit = [last.lit(self.equation.is_odd)];
            by_cases(kernel, &unit, cases, |kernel| kernel.prove(ProofStep::Add, &unit));
        }
    }
}
