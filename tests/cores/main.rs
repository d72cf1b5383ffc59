//! Cores, minimal cores and repairs, against brute force and against MiniSat.

#[allow(dead_code)]
#[path = "../solvers/case.rs"]
mod case;
#[allow(dead_code)]
#[path = "../solvers/oracle.rs"]
mod oracle;
#[path = "../solvers/peers.rs"]
mod peers;

use case::{Case, Clause};
use proptest::prelude::*;
use satscope::analysis::cores::{ALGORITHMS, CoreJob, CoreReport, CoreRequest};
use satscope::catalogue;
use satscope::formula::{ClauseId, Formula, Lit};
use satscope::job::Status;
use std::io::Write;
use std::process::{Command, Stdio};

fn search(formula: Formula, request: &CoreRequest) -> CoreReport {
    let mut job = CoreJob::new(formula.into(), request).unwrap();
    while !job.work().unwrap() {}
    job.report("stopped")
}

fn numbers(literals: &[Lit]) -> Vec<i32> {
    literals.iter().map(|lit| lit.to_dimacs()).collect()
}

fn pick(formula: &Formula, ids: impl IntoIterator<Item = ClauseId>) -> Vec<Clause> {
    ids.into_iter().map(|id| numbers(formula.clause(id))).collect()
}

fn assert_core(formula: &Formula, core: &[ClauseId], minimal: bool, sat: fn(&[Clause]) -> bool) {
    assert!(core.is_sorted_by(|a, b| a < b));
    assert!(!sat(&pick(formula, core.iter().copied())), "{core:?} is no core");
    for dropped in core.iter().filter(|_| minimal) {
        let rest = pick(formula, core.iter().copied().filter(|id| id != dropped));
        assert!(sat(&rest), "{core:?} does not need {dropped}");
    }
}

/// Each algorithm on random formulas, and ACS with random options.
fn for_requests(count: u32, minimal: bool, repair: bool, test: impl Fn(&Case, CoreReport)) {
    let algorithms = proptest::sample::select(&ALGORITHMS[..]);
    let acs = catalogue::algorithm("acs").unwrap();
    case::for_cases(acs, count, case::mixed(), algorithms, |case, algorithm| {
        let options = if algorithm == "acs" { case.options.clone() } else { Vec::new() };
        let request = CoreRequest { algorithm: algorithm.into(), options, minimal, repair };
        let result = search(case.formula(), &request);
        assert_eq!(result.report.reason, None);
        assert_eq!(result.report.status == Status::Sat, result.core.is_none());
        match &result.core {
            Some(core) => {
                assert_core(&case.formula(), core, result.minimal, oracle::is_satisfiable)
            }
            None => assert!(oracle::satisfies(
                &numbers(result.report.model.as_ref().unwrap()),
                &case.clauses
            )),
        }
        test(case, result);
    });
}

#[test]
fn a_core_is_unsatisfiable_and_only_a_model_stands_in_for_one() {
    for_requests(500, false, false, |_, result| {
        assert!(!result.minimal && result.repair.is_none())
    });
}

#[test]
fn a_minimal_core_needs_each_of_its_clauses() {
    for_requests(400, true, false, |_, result| assert_eq!(result.minimal, result.core.is_some()));
}

#[test]
fn a_repair_leaves_a_satisfiable_rest_to_which_no_clause_can_return() {
    for_requests(300, false, true, |case, result| {
        let (formula, repair) = (case.formula(), result.repair.unwrap());
        let stays = |id: &ClauseId| repair.removed.iter().all(|removal| removal.clause != *id);
        let rest = pick(&formula, formula.ids().filter(stays));
        assert!(oracle::satisfies(&numbers(&repair.model), &rest));
        for removal in &repair.removed {
            assert_core(&formula, &removal.core, true, oracle::is_satisfiable);
            assert!(removal.core.iter().filter(|id| !stays(id)).eq([&removal.clause]));
        }
    });
}

#[test]
fn the_core_in_a_trees_own_result_is_unsatisfiable() {
    for id in ["clause-tree", "abr", "acs"] {
        case::for_cases(
            catalogue::algorithm(id).unwrap(),
            150,
            case::mixed(),
            Just(()),
            |case, ()| {
                let mut job = case.job();
                case::finish(&mut job);
                let report = job.report("stopped");
                let Some(core) = report.findings.get("core") else {
                    return assert_eq!(report.status, Status::Sat);
                };
                let core: Vec<usize> = serde_json::from_str(core.get()).unwrap();
                let core: Vec<_> =
                    core.iter().map(|number| ClauseId::from_index(number - 1)).collect();
                assert_core(&case.formula(), &core, false, oracle::is_satisfiable);
            },
        );
    }
}

#[test]
fn cdcl_takes_over_where_a_tree_would_take_for_ever() {
    // Two chains of exclusive ors over the same inputs disagree. No tree on that is small.
    const INPUTS: i32 = 40;
    let mut clauses = Vec::new();
    for chain in 1..=2 {
        let sum = |upto: i32| if upto == 1 { 1 } else { chain * INPUTS + upto };
        for input in 2..=INPUTS {
            let (a, b, c) = (sum(input - 1), input, sum(input));
            clauses.extend([[-a, -b, -c], [a, b, -c], [a, -b, c], [-a, b, c]].map(Vec::from));
        }
        clauses.push(vec![if chain == 1 { sum(INPUTS) } else { -sum(INPUTS) }]);
    }
    // Each unit clause satisfies two clauses of its chain's last gate.
    let needed = clauses.len() - 4;
    clauses.push(vec![200, 201]);
    let formula: Formula = clauses.iter().map(|clause| case::literals(clause)).collect();
    let result = search(formula, &CoreRequest::default());
    assert_eq!((result.report.algorithm, result.core.unwrap().len()), ("cdcl", needed));
}

#[test]
fn a_search_that_is_cut_short_reports_only_what_it_has_confirmed() {
    let formula: Formula = case::pigeons(4).iter().map(|clause| case::literals(clause)).collect();
    let request = CoreRequest { minimal: true, ..CoreRequest::default() };
    let mut job = CoreJob::new(formula.into(), &request).unwrap();
    let mut seen = vec![];
    while !job.work().unwrap() {
        let CoreReport { report, core, minimal, .. } = job.report("timeout");
        assert!(report.reason == Some("timeout") && !minimal);
        seen.push((report.status, core.is_some()));
    }
    seen.dedup();
    assert_eq!(seen, [(Status::Unknown, false), (Status::Unsat, true)]);
}

#[test]
fn the_example_of_acs_grows_for_both_causes_and_shrinks() {
    let example = catalogue::examples().find(|example| example.id == "breathing-core").unwrap();
    let formula = satscope::format::read_str(example.text).unwrap().formula;
    let mut job =
        Case::plain(catalogue::algorithm("acs").unwrap(), pick(&formula, formula.ids())).job();
    case::finish(&mut job);
    let changes = &case::snapshot(&job)["state"]["core"]["changes"];
    let causes: Vec<_> =
        changes.as_array().unwrap().iter().map(|change| &change["cause"]).collect();
    assert_eq!(causes, ["base", "open", "falsified", "stuck", "falsified"]);
    assert!(job.run().step() <= 40);
}

fn minisat_satisfies(clauses: &[Clause]) -> bool {
    let mut command = Command::new("minisat");
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    let lines = clauses
        .iter()
        .map(|clause| clause.iter().map(|lit| format!("{lit} ")).collect::<String>() + "0\n");
    child.stdin.take().unwrap().write_all(lines.collect::<String>().as_bytes()).unwrap();
    let code = child.wait().unwrap().code();
    assert!(matches!(code, Some(10 | 20)), "minisat ended with {code:?}");
    code == Some(10)
}

#[test]
fn minisat_agrees_with_the_cores_of_published_files() {
    let Some(corpus) = std::env::var_os("SATSCOPE_CORPUS") else {
        return peers::say_skipped("SATSCOPE_CORPUS is not set");
    };
    if !peers::is_installed("minisat") {
        return;
    }
    for name in ["aim/aim-50-2_0-no-3", "aim/aim-100-1_6-no-1", "aim/aim-200-2_0-no-1", "jnh/jnh9"]
    {
        let path = std::path::Path::new(&corpus).join(format!("cnf/{name}.cnf"));
        let formula =
            satscope::format::read_str(&std::fs::read_to_string(path).unwrap()).unwrap().formula;
        for minimal in [false, true] {
            let result =
                search(formula.clone(), &CoreRequest { minimal, ..CoreRequest::default() });
            assert_eq!(result.report.algorithm, "acs", "{name}");
            assert_core(&formula, &result.core.unwrap(), minimal, minisat_satisfies);
        }
    }
}
