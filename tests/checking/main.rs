//! The checkers accept right answers and, above all, never a wrong one.

mod lrat;
mod models;
mod peers;
mod proofs;
mod soundness;

use satscope::formula::{Formula, Lit, Var};

fn literals(numbers: &[i64]) -> Vec<Lit> {
    numbers.iter().map(|&number| Lit::from_dimacs(number).unwrap()).collect()
}

fn formula(text: &str) -> Formula {
    satscope::format::read_str(text).unwrap().formula
}

/// One more pigeon than `holes`, and no two in a hole: unsatisfiable, but not without any clause.
fn pigeonhole(holes: usize) -> Formula {
    let sits = |pigeon, hole| Var::from_index(pigeon * holes + hole).lit(true);
    let mut formula = Formula::new();
    for pigeon in 0..=holes {
        formula.add_clause((0..holes).map(|hole| sits(pigeon, hole)));
        for (other, hole) in (0..pigeon).flat_map(|other| (0..holes).map(move |h| (other, h))) {
            formula.add_clause([!sits(pigeon, hole), !sits(other, hole)]);
        }
    }
    formula
}
