use crate::case::{Clause, for_cases, literals, mixed};
use crate::oracle::is_satisfiable;
use proptest::collection::vec;
use satscope::catalogue;
use satscope::formula::Lit;
use satscope::solvers::order::Heuristic;
use satscope::solvers::search::cdcl::{Backtracking, Cdcl, CdclConfig};
use satscope::step::{Counter, Outcome, Solver};

fn with_units(clauses: &[Clause], units: &[Lit]) -> Vec<Clause> {
    units.iter().map(|lit| vec![lit.to_dimacs()]).chain(clauses.iter().cloned()).collect()
}

#[test]
fn one_solver_answers_a_series_of_assumptions_as_brute_force_does() {
    let series = vec(vec(-30..30i32, 0..6), 1..8);
    for_cases(catalogue::algorithm("cdcl").unwrap(), 400, mixed(), series, |case, series| {
        let formula = case.formula();
        let used = formula.used_variables() as i32;
        let option = |key| &case.options.iter().find(|(name, _)| name == key).unwrap().1;
        let config = CdclConfig {
            backtracking: Backtracking::named(option("backtracking")).unwrap(),
            order: Heuristic::named(option("branching")),
            restart_interval: Some(1 + case.seed % 5),
            deletion_interval: Some(1 + case.seed % 7),
            ..CdclConfig::DEFAULT
        };
        let mut solver = Cdcl::new(formula.clone().into(), config);
        for draws in series {
            let draws = draws.iter().filter(|&&draw| draw != 0 && used > 0);
            let numbers: Vec<i32> = draws.map(|n| n.signum() * (n.abs() % used + 1)).collect();
            let assumed = literals(&numbers);
            solver.assume(&assumed);
            while solver.advance(&mut Counter::new(3, None)).is_err() {}
            match solver.outcome().unwrap() {
                Outcome::Sat(model) => {
                    assert_eq!(model.first_unsatisfied(&formula), None);
                    assert!(assumed.iter().all(|&lit| model.value(lit) == Some(true)));
                }
                Outcome::Unsat => {
                    let failed = solver.failed_assumptions();
                    assert!(failed.iter().all(|lit| assumed.contains(lit)));
                    assert!(!is_satisfiable(&with_units(&case.clauses, failed)));
                }
                Outcome::Unknown(limit) => panic!("gave up at {limit}"),
            }
        }
    });
}

#[test]
fn an_assumption_that_played_no_part_is_not_blamed() {
    let clauses = [[-1, 4], [-3, -4], [2, 5]];
    let formula = clauses.iter().map(|clause| literals(clause)).collect();
    let mut solver = Cdcl::new(std::sync::Arc::new(formula), CdclConfig::DEFAULT);
    solver.assume(&literals(&[1, 2, 3]));
    solver.advance(&mut Counter::new(100, None)).unwrap();
    assert_eq!(solver.failed_assumptions(), literals(&[3, 1]));
}
