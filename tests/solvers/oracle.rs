//! Answers by means too plain to be wrong.

use crate::case::Clause;

pub fn satisfies(model: &[i32], clauses: &[Clause]) -> bool {
    clauses.iter().all(|clause| clause.iter().any(|lit| model.contains(lit)))
}

/// Every model, in sorted order.
pub fn models(variables: usize, clauses: &[Clause]) -> Vec<Vec<i32>> {
    let valuation = |bits: u32| {
        (1..=variables as i32)
            .map(|var| if bits >> (var - 1) & 1 == 1 { var } else { -var })
            .collect()
    };
    let mut models: Vec<Vec<i32>> = (0..1 << variables).map(valuation).collect();
    models.retain(|model| satisfies(model, clauses));
    models.sort();
    models
}

/// Some literal of a shortest clause is true, so each is tried.
pub fn is_satisfiable(clauses: &[Clause]) -> bool {
    let Some(shortest) = clauses.iter().min_by_key(|clause| clause.len()) else { return true };
    let Some(&lit) = shortest.first() else { return false };
    is_satisfiable(&given(clauses, lit)) || is_satisfiable(&given(clauses, -lit))
}

fn given(clauses: &[Clause], lit: i32) -> Vec<Clause> {
    let open = clauses.iter().filter(|clause| !clause.contains(&lit));
    open.map(|clause| clause.iter().copied().filter(|&other| other != -lit).collect()).collect()
}

pub fn implies(clauses: &[Clause], clause: &[i32]) -> bool {
    !is_satisfiable(&clause.iter().fold(clauses.to_vec(), |rest, &lit| given(&rest, -lit)))
}
