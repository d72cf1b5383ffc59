//! What it costs to count steps, against a sink that does nothing at all.

use super::Figure;
use satscope::formula::Lit;
use satscope::generate::generate;
use satscope::solvers::search::cdcl::tuned::{Tuned, TunedConfig};
use satscope::solvers::search::cdcl::{Cdcl, CdclConfig};
use satscope::step::{Counter, Flow, ProofStep, Sink, Solver};
use std::{sync::Arc, time::Instant};

pub const FIGURES: &[Figure] = &[("sink", sink)];

const REPEATS: usize = 9;
const SLICE: u64 = 20_000;

struct Nothing;

impl<E> Sink<E> for Nothing {
    fn emit(&mut self, _: impl FnOnce() -> E) -> Flow {
        Ok(())
    }

    fn spend(&mut self, _: usize) {}

    fn work(&mut self, _: usize) -> Flow {
        Ok(())
    }

    fn wants_proof(&self) -> bool {
        false
    }

    fn prove(&mut self, _: ProofStep, _: &[Lit]) {}
}

fn compare(name: &str, fresh: impl Solver) {
    let mut least = [f64::MAX; 2];
    for counts in [false, true].repeat(REPEATS) {
        let (mut solver, start) = (fresh.clone(), Instant::now());
        while solver.outcome().is_none() {
            _ = match counts {
                true => solver.advance(&mut Counter::new(SLICE, None)),
                false => solver.advance(&mut Nothing),
            };
        }
        let least = &mut least[usize::from(counts)];
        *least = least.min(start.elapsed().as_secs_f64());
    }
    let [without, with] = least;
    println!(
        "| {name} | {without:.3} s | {with:.3} s | {:+.1} % |",
        100.0 * (with / without - 1.0)
    );
}

fn sink() {
    println!("| run | no sink | counting | cost |\n| --- | --- | --- | --- |");
    for (family, key, value) in [("random", "variables", "220"), ("mutilated-board", "size", "10")]
    {
        let formula = Arc::new(generate(family, &[(key.into(), value.into())], 1).unwrap());
        compare(&format!("`cdcl`, {family}"), Cdcl::new(formula.clone(), CdclConfig::DEFAULT));
        compare(&format!("`cdcl-tuned`, {family}"), Tuned::new(formula, TunedConfig::DEFAULT));
    }
}
