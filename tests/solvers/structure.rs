//! The techniques that look for gates, parities, counts and symmetries, and the exchange of clauses
//! between lanes: their answers against brute force, and their proofs against two checkers.

use crate::case::{self, Case, Clause};
use crate::oracle;
use crate::speed::{assert_proves, family, pairs};
use crate::structured::{self, Builder};
use satscope::catalogue;
use satscope::check::{check_model, check_proof};
use satscope::format::drat::{self, Encoding};
use satscope::formula::Formula;
use satscope::job::{Job, Lane, Settings, Status};
use satscope::solvers::search::cdcl::tuned::{Tuned, TunedConfig};
use satscope::step::{Counter, Outcome, ProofLog, Solver};
use satscope_symmetry::{Breaker, Broken};
use serde_json::Value;
use std::cell::RefCell;
use std::collections::BTreeMap;

const SWITCHES: [(&str, &str); 5] = [
    ("lucky", "lucky"),
    ("congruence", "congruence"),
    ("sweep", "sweep"),
    ("parity", "parity"),
    ("counting", "count"),
];

struct Ran {
    status: Status,
    kinds: Vec<String>,
    conflicts: u64,
    winner: Option<String>,
    proof: Vec<u8>,
}

/// The lanes take turns of a few steps, and exchange clauses after each.
fn run(formula: &Formula, settings: Settings, count: usize) -> Ran {
    let settings = Settings { proof: true, ..settings };
    let start = |index| Job::in_lane(formula.clone().into(), &settings, Lane { index, count });
    let mut jobs: Vec<Job> = (0..count).map(|index| start(index).unwrap()).collect();
    let (mut inboxes, mut proof, mut kinds) = (vec![Formula::new(); count], Vec::new(), Vec::new());
    let winner = (0..count).rev().cycle().find(|&lane| {
        for event in jobs[lane].run_mut().take(60) {
            let event: Value = serde_json::from_str(event.get()).unwrap();
            kinds.push(event["kind"].as_str().unwrap().to_owned());
        }
        jobs[lane].drain_proof(Encoding::Text, &mut proof);
        let learned = jobs[lane].run_mut().exchange(&std::mem::take(&mut inboxes[lane]));
        for (_, inbox) in inboxes.iter_mut().enumerate().filter(|&(other, _)| other != lane) {
            learned.clauses().for_each(|clause| _ = inbox.add_clause(clause.to_vec()));
        }
        jobs[lane].is_decided()
    });
    let report = jobs[winner.unwrap()].report("stopped");
    let winner = report.findings.get("winner").map(|name| name.get().trim_matches('"').to_owned());
    let conflicts = report.stats.get("conflicts").unwrap_or(0);
    Ran { status: report.status, kinds, conflicts, winner, proof }
}

fn with(algorithm: &str, options: &[(&str, &str)]) -> Settings {
    Settings { algorithm: algorithm.into(), options: pairs(options), ..Settings::default() }
}

fn formula_of(clauses: &[Clause]) -> Formula {
    clauses.iter().map(|clause| case::literals(clause)).collect()
}

/// Solves the broken formula whether or not that is worthwhile. Gives the symmetries that it used.
fn assert_breaking_is_right(case: &Case) -> usize {
    let (given, mut proof) = (case.formula(), ProofLog::default());
    let mut breaker = Breaker::new(&given, Some(&mut proof));
    while !breaker.work(Some(&mut proof)) {}
    let (Broken { formula, names, links }, mut lines) = (breaker.finish(), ProofLog::default());
    let mut config = TunedConfig::DEFAULT;
    (config.shares_proof, config.structure_after) = (true, Some(0));
    let mut solver = Tuned::new(formula.into(), config);
    _ = solver.advance(&mut Counter::new(u64::MAX, Some(&mut lines)));
    if let Some(Outcome::Sat(mut model)) = solver.outcome().cloned() {
        links.extend(&mut model);
        assert_eq!(check_model(&given, &model.literals(given.variables())), Ok(()));
    } else {
        assert!(!oracle::is_satisfiable(&case.clauses));
        let mut text = Vec::new();
        lines.drain(|step, clause| names.write(&mut proof, step, clause));
        drat::write_log(&mut text, Encoding::Text, &mut proof);
        check_proof(&given, &text[..]).unwrap();
    }
    breaker.symmetries()
}

/// Each formula goes to `cdcl-tuned`, to `auto` on up to three lanes, and to symmetry breaking.
fn differential_run(count: u32) {
    let met = RefCell::new(BTreeMap::<String, u32>::new());
    let meet = |name: &str, is_met: bool| {
        *met.borrow_mut().entry(name.into()).or_default() += u32::from(is_met)
    };
    let tuned = catalogue::algorithm("cdcl-tuned").unwrap();
    case::for_cases(tuned, count, structured::formulas(), 1..=3usize, |case, lanes| {
        let (formula, is_satisfiable) = (case.formula(), oracle::is_satisfiable(&case.clauses));
        let mut options = case.options.clone();
        options.retain(|(key, _)| key != "structure-after" && key != "substitute");
        options.extend(pairs(&[("structure-after", "0")]));
        let auto = with(
            "auto",
            &[("structure-after", "0"), ("plain-conflicts", "0"), ("first-turn", "20")],
        );
        for ran in
            [run(&formula, Settings { options, ..case.settings() }, 1), run(&formula, auto, lanes)]
        {
            assert_eq!(ran.status, if is_satisfiable { Status::Sat } else { Status::Unsat });
            if !is_satisfiable {
                check_proof(&formula, &ran.proof[..]).unwrap();
            }
            SWITCHES.iter().for_each(|(_, kind)| meet(kind, ran.kinds.iter().any(|k| k == kind)));
        }
        meet("symmetry", assert_breaking_is_right(case) > 0);
        meet("satisfiable", is_satisfiable);
        meet("unsatisfiable", !is_satisfiable);
    });
    let met = met.into_inner();
    println!("of {count} formulas: {met:?}");
    assert!(met.values().all(|&times| 50 * times > count), "too seldom met: {met:?}");
}

#[test]
fn answers_agree_with_brute_force_and_proofs_hold() {
    differential_run(1500);
}

#[test]
#[ignore = "takes minutes"]
fn a_long_differential_run_with_structure() {
    differential_run(100_000);
}

#[test]
fn each_technique_decides_its_kind_of_formula_without_search_and_only_where_it_is_on() {
    let new = || Builder::new(1);
    let cases = [
        ("lucky", new().colouring(30, 12, 0.2)),
        ("congruence", new().miter(20, 500, 0.0, 0.0)),
        ("sweep", new().miter(8, 30, 1.0, 0.0)),
        ("parity", new().parities(150, 170, 4)),
        // These fill up, so that the last rows are bit sets.
        ("parity", new().parities(400, 420, 6)),
        ("parity", new().parities(400, 390, 6)),
        ("counting", new().pigeons(13, 12, 1.0, false)),
        ("counting", new().pigeons(13, 12, 1.0, true)),
        ("counting", new().pigeons(31, 30, 0.25, false)),
    ];
    for (switch, builder) in cases {
        let formula = formula_of(&builder.shuffled());
        let settings = |on: &str| {
            let switches = SWITCHES.map(|(key, _)| (key, if key == on { "true" } else { "false" }));
            with("cdcl-tuned", &[&switches[..], &[("structure-after", "0")]].concat())
        };
        let ran = run(&formula, settings(switch), 1);
        for (key, kind) in SWITCHES {
            assert_eq!(ran.kinds.iter().any(|k| k == kind), key == switch, "{kind} under {switch}");
        }
        assert_eq!(ran.conflicts, u64::from(ran.status == Status::Unsat), "{switch}");
        if ran.status == Status::Unsat {
            assert_proves(&formula, &ran.proof, "structure");
        }
    }
}

#[test]
fn a_small_formula_starts_afresh_once_it_has_proved_hard() {
    let formula = family("mutilated-board", &[("size", "16")]);
    let ran = run(&formula, with("cdcl-tuned", &[]), 1);
    let place = |kind| ran.kinds.iter().position(|k| k == kind).unwrap();
    assert!(place("eliminate") < place("reload") && place("reload") < place("count"));
    assert!((2000..2100).contains(&ran.conflicts), "{}", ran.conflicts);
    assert_proves(&formula, &ran.proof, "reload");
}

#[test]
fn symmetry_breaking_wins_where_counting_sees_nothing_also_through_split_clauses() {
    let new = || Builder::new(1).clique_colouring(9, 7, 6);
    for (builder, lanes) in [(new(), 1), (new().split(), 2)] {
        let formula = formula_of(&builder.shuffled());
        let ran = run(&formula, with("auto", &[("structure-after", "0")]), lanes);
        assert_eq!((ran.status, ran.winner.as_deref()), (Status::Unsat, Some("symmetry")));
        assert_proves(&formula, &ran.proof, "symmetry");
    }
    let formula = formula_of(&Builder::new(1).clique_colouring(6, 5, 4).shuffled());
    let kinds = |on| {
        let options = [
            ("structure-after", "0"),
            ("plain-conflicts", "0"),
            ("first-turn", "100"),
            ("symmetry", on),
        ];
        run(&formula, with("auto", &options), 1).kinds
    };
    assert!(
        kinds("true").contains(&"symmetry".into()) && !kinds("false").contains(&"symmetry".into())
    );
}

#[test]
fn four_lanes_import_each_others_clauses_and_their_one_proof_holds() {
    for formula in [
        family("mutilated-board", &[("size", "8")]),
        formula_of(&Builder::new(2).pigeons(10, 9, 1.0, true).shuffled()),
    ] {
        let ran = run(&formula, with("auto", &[("plain-conflicts", "0")]), 4);
        assert!(ran.kinds.contains(&"import".into()), "{} conflicts", ran.conflicts);
        assert_proves(&formula, &ran.proof, "lanes");
        let apart =
            run(&formula, with("auto", &[("plain-conflicts", "0"), ("exchange", "false")]), 4);
        assert!(!apart.kinds.contains(&"import".into()));
    }
}
