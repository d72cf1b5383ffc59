//! The families against what is known of them.

use crate::{generate, model_count, pairs, solve};
use satscope::formula::Formula;
use satscope::generate::{GENERATORS, GenerateError};
use satscope::job::Status;
use std::collections::BTreeSet;

fn sized(family: &str, size: usize) -> Formula {
    generate(family, &format!("size={size}"), 0)
}

#[test]
fn queens_and_rooks_have_their_known_numbers_of_solutions() {
    let counts = |family| (1..=7).map(|n| model_count(&sized(family, n))).collect::<Vec<_>>();
    assert_eq!(counts("queens"), ["1", "0", "0", "2", "10", "4", "40"]);
    assert_eq!(counts("rooks"), ["1", "2", "6", "24", "120", "720", "5040"]);
}

#[test]
fn the_unsatisfiable_families_are_so_for_the_right_reason() {
    for (family, size) in
        [("pigeonhole", 1), ("pigeonhole", 5), ("biconditional", 1), ("biconditional", 9)]
    {
        let formula = sized(family, size);
        assert_eq!(solve(&formula, "cdcl", "").status, Status::Unsat);
        let but_one: Formula = formula.clauses().rev().skip(1).map(<[_]>::to_vec).collect();
        assert_eq!(solve(&but_one, "cdcl", "").status, Status::Sat);
    }
    for side in 2..=6 {
        let formula = sized("mutilated-board", side);
        assert_eq!(formula.variables(), 2 * side * (side - 1) - 4);
        assert_eq!(solve(&formula, "cdcl", "").status, Status::Unsat);
    }
}

#[test]
fn a_random_formula_has_the_shape_that_was_asked_for() {
    let formula = generate("random", "k=5 variables=50 ratio=21.1", 3);
    assert_eq!((formula.variables(), formula.len()), (50, 1055));
    assert!(
        formula.clauses().all(|c| c.iter().map(|l| l.var()).collect::<BTreeSet<_>>().len() == 5)
    );
    let mut uses = [0; 100];
    formula.literals().iter().for_each(|lit| uses[lit.index()] += 1);
    assert!(uses.iter().all(|count| (25..85).contains(count)), "{uses:?}");
}

#[test]
fn the_models_of_an_affine_formula_number_a_power_of_two() {
    for seed in 0..20 {
        let count: u32 =
            model_count(&generate("affine", "size=20 ratio=0.5", seed)).parse().unwrap();
        assert!(count == 0 || count.is_power_of_two() && count >= 1 << 10);
    }
}

#[test]
fn a_long_chain_is_narrow() {
    let report = solve(&generate("chains", "size=300 clauses=5", 1), "bdd-be", "order=min-fill");
    assert_eq!((report.variables, report.clauses), (1500, 1799));
    assert_eq!(crate::finding(&report, "width"), 4);
}

#[test]
fn the_seed_matters_just_where_a_family_says_so() {
    for generator in GENERATORS {
        let make = |seed| generate(generator.id, "", seed);
        assert!(make(1) == make(1) && (make(1) != make(2)) == generator.seeded);
    }
}

#[test]
fn a_formula_past_the_limit_is_refused() {
    let refusal = satscope::generate::generate("random", &pairs("variables=10000000"), 0);
    assert_eq!(refusal, Err(GenerateError::TooLarge(127_800_000)));
}
