//! Inductive inference (Kamath, Karmarkar, Ramakrishnan and Resende, "A continuous approach to
//! inductive inference", 1992): find a DNF of a few terms that agrees with samples of a hidden one.
//! The ii32 files of the DIMACS challenge have this form.

use super::{Generator, count, size, whole};
use crate::catalogue::Options;
use crate::formula::{Formula, Var};
use crate::step::Random;

/// In each hidden term.
const LITERALS: usize = 4;

pub const GENERATORS: &[Generator] = &[Generator {
    id: "inference",
    name: "Inductive inference",
    summary: "Find a DNF that agrees with samples of a hidden one. It is always satisfiable.",
    options: &[
        size("The number of samples.", 50, 1, 2_000),
        count(["inputs", "Inputs", "The inputs of the hidden function."], 32, 4, 64),
        count(["terms", "Terms", "The terms of the hidden DNF, and of the one to find."], 3, 1, 30),
    ],
    seeded: true,
    make: |options, random| Ok(inference(options, random)),
}];

fn inference(options: &Options, random: &mut Random) -> Formula {
    let (inputs, terms) = (whole(options, "inputs"), whole(options, "terms"));
    let mut hidden: Vec<Vec<(usize, bool)>> = vec![Vec::new(); terms];
    for term in &mut hidden {
        while term.len() < LITERALS {
            let input = random.below(inputs);
            if term.iter().all(|&(other, _)| other != input) {
                term.push((input, random.coin()));
            }
        }
    }
    let samples: Vec<Vec<bool>> =
        (0..whole(options, "size")).map(|_| (0..inputs).map(|_| random.coin()).collect()).collect();
    let (accepted, rejected): (Vec<_>, Vec<_>) = samples.iter().partition(|sample| {
        hidden.iter().any(|term| term.iter().all(|&(input, value)| sample[input] == value))
    });
    // True where the term lets the input have this value.
    let allows = |term: usize, input: usize, value: bool| {
        Var::from_index(2 * (term * inputs + input) + usize::from(value)).lit(true)
    };
    let mut formula = Formula::default();
    for term in 0..terms {
        for input in 0..inputs {
            formula.add_clause([false, true].map(|value| allows(term, input, value)));
        }
    }
    for (sample, term) in rejected.iter().flat_map(|it| (0..terms).map(move |term| (it, term))) {
        formula.add_clause((0..inputs).map(|input| !allows(term, input, sample[input])));
    }
    for (place, sample) in accepted.iter().enumerate() {
        let accepts = |term| Var::from_index((2 * inputs + place) * terms + term).lit(true);
        for term in 0..terms {
            for (input, &value) in sample.iter().enumerate() {
                formula.add_clause([allows(term, input, value), !accepts(term)]);
            }
        }
        formula.add_clause((0..terms).map(accepts));
    }
    formula
}
