//! Backbones, backdoors and pure literals, against their definitions.

#[allow(dead_code)]
#[path = "../solvers/case.rs"]
mod case;
mod definitions;
mod map;
#[allow(dead_code)]
#[path = "../solvers/oracle.rs"]
mod oracle;

use case::{Case, Clause};
use proptest::collection::vec;
use proptest::prelude::*;
use satscope::analysis::structure::{
    AnalysisError, AnalysisJob, DEFAULT_BUDGET, PureMethod, Question, Strength, Subsolver,
};
use satscope::catalogue;
use satscope::formula::Formula;
use serde_json::{Value, from_value, json, to_value};

const SUBSOLVERS: [Subsolver; 3] = [Subsolver::Up, Subsolver::Pl, Subsolver::UpPl];

type Formulas = BoxedStrategy<(usize, Vec<Clause>)>;

fn formula(clauses: &[Clause]) -> Formula {
    clauses.iter().map(|clause| case::literals(clause)).collect()
}

/// The report, and the picture.
fn ask(formula: Formula, question: Question) -> (Value, Value) {
    let mut job = AnalysisJob::new(formula.into(), question).unwrap();
    while !job.work().unwrap() {}
    (to_value(job.report("stopped")).unwrap(), to_value(job.picture()).unwrap())
}

fn numbers(list: &Value) -> Vec<i32> {
    from_value(list.clone()).unwrap()
}

fn for_formulas(count: u32, formulas: Formulas, test: impl Fn(&Case)) {
    let any = catalogue::algorithm("backtrack").unwrap();
    case::for_cases(any, count, formulas, Just(()), |case, ()| test(case));
}

#[test]
fn the_backbone_is_what_every_model_agrees_on() {
    for_formulas(400, case::mixed(), |case| {
        let (report, picture) = ask(case.formula(), Question::Backbone);
        assert!(report.get("reason").is_none() && report["undecided"] == json!([]));
        if !oracle::is_satisfiable(&case.clauses) {
            return assert!(report["status"] == "unsat" && report.get("backbone").is_none());
        }
        let literals = (1..=case.variables as i32).flat_map(|var| [var, -var]);
        let implied: Vec<_> = literals.filter(|&l| oracle::implies(&case.clauses, &[l])).collect();
        assert_eq!(numbers(&report["backbone"]), implied);
        for model in picture["models"].as_array().unwrap() {
            assert!(oracle::satisfies(&numbers(model), &case.clauses));
        }
    });
}

#[test]
fn a_backbone_that_is_cut_short_lies_between_what_is_proved_and_what_is_undecided() {
    for_formulas(30, case::threshold(18..=22), |case| {
        let whole = ask(case.formula(), Question::Backbone).0;
        let mut job = AnalysisJob::new(case.formula().into(), Question::Backbone).unwrap();
        while !job.work().unwrap() {
            let report = to_value(job.report("timeout")).unwrap();
            assert_eq!(report["reason"], "timeout");
            let Some(proved) = report.get("backbone").map(numbers) else { continue };
            let mut backbone = numbers(&whole["backbone"]);
            assert!(proved.iter().all(|lit| backbone.contains(lit)));
            backbone.retain(|lit| !proved.contains(lit));
            assert!(backbone.iter().all(|lit| numbers(&report["undecided"]).contains(lit)));
        }
    });
}

/// The backdoor of a report, once it has been held to the definition.
fn checked_backdoor(case: &Case, report: &Value, strength: Strength, by: Subsolver) -> Vec<i32> {
    let set = numbers(&report["backdoor"]);
    assert!(set.is_sorted_by(|a, b| a < b));
    assert!(definitions::is_backdoor(&case.clauses, &set, strength, by), "{by:?}: {report}");
    if strength == Strength::Weak {
        let assignment = numbers(&report["assignment"]);
        assert!(assignment.iter().map(|lit| lit.abs()).eq(set.iter().copied()));
        assert_eq!(definitions::decide(&case.clauses, &assignment, by), Some(true));
    }
    set
}

fn backdoors_are_smallest(strength: Strength) {
    let formulas = prop_oneof![3 => case::quirky(), 1 => case::threshold(5..=8)];
    for_formulas(120, formulas.boxed(), |case| {
        for subsolver in SUBSOLVERS {
            let question = Question::Backdoor { strength, subsolver, budget: DEFAULT_BUDGET };
            let (report, picture) = ask(case.formula(), question);
            assert!(report.get("reason").is_none());
            assert_eq!(report["status"] == "sat", oracle::is_satisfiable(&case.clauses));
            let Some(size) = definitions::smallest(&case.clauses, strength, subsolver) else {
                assert!(report["status"] == "unsat" && report.get("backdoor").is_none());
                continue;
            };
            assert_eq!(checked_backdoor(case, &report, strength, subsolver).len(), size);
            assert!(report["smallest"] == true && report["at_least"] == size);
            for drawn in picture["cases"].as_array().unwrap() {
                let given =
                    if size == 0 { vec![] } else { numbers(&drawn["waves"][0]["literals"]) };
                let verdict = definitions::decide(&case.clauses, &given, subsolver).unwrap();
                assert_eq!((drawn["open"] == 0, drawn["conflict"].is_null()), (verdict, verdict));
            }
        }
    });
}

#[test]
fn no_weak_backdoor_is_smaller_than_the_one_found() {
    backdoors_are_smallest(Strength::Weak);
}

#[test]
fn no_strong_backdoor_is_smaller_than_the_one_found() {
    backdoors_are_smallest(Strength::Strong);
}

#[test]
fn a_budget_that_runs_out_leaves_a_backdoor_that_is_not_called_smallest() {
    let unproved = std::cell::Cell::new(0);
    for_formulas(8, case::threshold(14..=14), |case| {
        for strength in [Strength::Weak, Strength::Strong] {
            for subsolver in SUBSOLVERS {
                let question = Question::Backdoor { strength, subsolver, budget: 150_000 };
                let report = ask(case.formula(), question).0;
                if report.get("reason").is_some() {
                    let size = checked_backdoor(case, &report, strength, subsolver).len();
                    assert!(report["reason"] == "budget" && report["smallest"] == false);
                    assert!(report["at_least"].as_u64().unwrap() < size as u64);
                    // Only pure literals can need every variable; the last would be a unit.
                    assert!(subsolver == Subsolver::Pl || size < 14);
                    unproved.set(unproved.get() + 1);
                }
            }
        }
    });
    assert!(unproved.get() >= 8);
}

#[test]
fn a_superset_of_a_strong_backdoor_for_pure_literals_need_not_be_one() {
    let clauses = [vec![1, 2, 3], vec![1, -2, -3]];
    let holds = |set| definitions::is_backdoor(&clauses, set, Strength::Strong, Subsolver::Pl);
    assert!(holds(&[]) && !holds(&[1]));
    let (strength, subsolver) = (Strength::Strong, Subsolver::Pl);
    let question = Question::Backdoor { strength, subsolver, budget: DEFAULT_BUDGET };
    assert_eq!(ask(formula(&clauses), question).0["backdoor"], json!([]));
}

fn eliminates_as_defined(formulas: Formulas, method: PureMethod) {
    for_formulas(400, formulas, |case| {
        let (rounds, remaining) = definitions::eliminate(&case.clauses);
        for method in [None, Some(PureMethod::Plain), Some(method)] {
            let report = ask(case.formula(), Question::Pure(method)).0;
            assert_eq!((&report["rounds"], &report["remaining"]), (&rounds, &remaining));
            if report["status"] != "unknown" {
                assert_eq!(report["status"] == "sat", oracle::is_satisfiable(&case.clauses));
            }
        }
    });
}

#[test]
fn the_plain_method_deletes_what_the_definition_does() {
    eliminates_as_defined(case::quirky(), PureMethod::Plain);
}

#[test]
fn the_implication_graph_gives_the_rounds_of_the_plain_method() {
    let literal = prop_oneof![1..=12, -12..=-1];
    let clause = prop_oneof![1 => vec(literal.clone(), 0..=1), 9 => vec(literal, 2)];
    let formulas = vec(clause, 0..22).prop_map(|clauses| (12, clauses));
    eliminates_as_defined(formulas.boxed(), PureMethod::ImplicationGraph);
}

#[test]
fn the_tagged_graph_gives_the_rounds_of_the_plain_method() {
    // Each variable goes into two of the clauses, mostly with both signs.
    let placed = vec((0..14usize, 0..14usize, proptest::bool::weighted(0.9)), 1..18);
    let formulas = placed.prop_map(|placed| {
        let mut clauses = vec![Vec::new(); 14];
        for (var, &(first, second, both)) in (1..).zip(&placed) {
            clauses[first].push(var);
            clauses[second].push(if both { -var } else { var });
        }
        (placed.len(), clauses)
    });
    eliminates_as_defined(formulas.boxed(), PureMethod::TaggedGraph);
}

#[test]
fn a_long_chain_takes_a_round_for_each_link_by_every_method() {
    const LINKS: i32 = 100_000;
    let mut chain: Vec<Clause> = (1..LINKS).map(|var| vec![-var, var + 1]).collect();
    chain.push(vec![1]);
    for method in [PureMethod::Plain, PureMethod::ImplicationGraph, PureMethod::TaggedGraph] {
        let report = ask(formula(&chain), Question::Pure(Some(method))).0;
        assert_eq!(report["rounds"].as_array().unwrap().len(), LINKS as usize);
    }
}

#[test]
fn a_graph_method_refuses_a_formula_outside_its_class() {
    let refusal = |method| {
        let clauses = formula(&[vec![1, 2], vec![-2, 3, 4], vec![2]]);
        AnalysisJob::new(clauses.into(), Question::Pure(Some(method))).err()
    };
    assert_eq!(refusal(PureMethod::ImplicationGraph), Some(AnalysisError::LongClause(2)));
    assert_eq!(refusal(PureMethod::TaggedGraph), Some(AnalysisError::FrequentVariable(2)));
}
