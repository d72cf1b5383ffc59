//! What each state allows.

use crate::literals;
use satscope_cdcl::{Answer, Incremental, IncrementalError as Error, Lit, Var};

fn solver(clauses: &[&[i64]]) -> Incremental {
    let mut solver = Incremental::new();
    clauses.iter().for_each(|clause| solver.add_clause(&literals(clause)).unwrap());
    solver
}

#[test]
fn an_answer_can_be_read_only_until_a_clause_is_added() {
    let (mut solver, one) = (solver(&[&[1, 2]]), literals(&[1])[0]);
    assert_eq!((solver.value(one), solver.failed()), (Err(Error::NoModel), Err(Error::NoFailure)));
    assert_eq!(solver.solve(&[!one]), Ok(Answer::Sat));
    solver.freeze(one.var()).unwrap();
    assert_eq!((solver.value(one), solver.failed()), (Ok(false), Err(Error::NoFailure)));
    solver.add_clause(&[one]).unwrap();
    assert_eq!(solver.model(), Err(Error::NoModel));
    assert_eq!(solver.solve(&[!one]), Ok(Answer::Unsat));
    assert_eq!((solver.value(one), solver.failed()), (Err(Error::NoModel), Ok(&[!one][..])));
}

#[test]
fn a_solve_under_way_refuses_changes_and_goes_on() {
    let (mut solver, one) = (solver(&[&[1, 2]]), literals(&[1])[0]);
    assert_eq!(solver.work(1), Err(Error::NotSolving));
    solver.start(&[one]).unwrap();
    let refusals = [
        solver.add_clause(&[!one]),
        solver.start(&[]),
        solver.freeze(one.var()),
        solver.melt(one.var()),
        solver.set_phase(one),
        solver.fixed(one).map(drop),
        solver.models(&[], &[]).map(drop),
    ];
    assert_eq!(refusals, [Err(Error::Solving); 7]);
    assert_eq!(solver.work(1000), Ok(Some(Answer::Sat)));
    // The solve froze its assumption only for as long as it lasted.
    assert_eq!(solver.melt(one.var()), Err(Error::NotFrozen(one.var())));
}

#[test]
fn a_variable_past_the_limit_is_refused_and_a_high_one_is_not() {
    let mut solver = solver(&[&[-20_000_000]]);
    let too_high = Lit::from_index(usize::MAX);
    assert_eq!(solver.add_clause(&[too_high]), Err(Error::VariableTooHigh));
    assert_eq!(solver.solve(&[too_high]), Err(Error::VariableTooHigh));
    assert_eq!(solver.solve(&literals(&[3, 20_000_000])), Ok(Answer::Unsat));
    assert_eq!(solver.failed().unwrap(), literals(&[20_000_000]));
}

#[test]
fn a_frozen_variable_stays_and_an_eliminated_one_comes_back() {
    let eliminated = |frozen: usize| {
        let mut solver = solver(&[&[-1, 2], &[-2, 3], &[-3, 4]]);
        Var::all(frozen).for_each(|var| solver.freeze(var).unwrap());
        solver.simplify_soon();
        assert_eq!(solver.solve(&[]), Ok(Answer::Sat));
        let count = solver.stats().get("eliminated").unwrap();
        assert_eq!(solver.solve(&literals(&[1, -4])), Ok(Answer::Unsat));
        count
    };
    assert_eq!([0, 2, 4].map(eliminated), [4, 2, 0]);
}
