//! The proofs of the tuned CDCL, technique by technique, and the portfolio's ways of sharing out.

use crate::case::{self, finish};
use crate::{corpus::rate_accepts, oracle, peers};
use proptest::prelude::*;
use satscope::analysis::cubes;
use satscope::catalogue;
use satscope::check::check_proof;
use satscope::format::drat::Encoding;
use satscope::formula::{Formula, Lit, Var};
use satscope::generate::generate;
use satscope::job::{Job, Lane, Report, Settings, Status};
use satscope::step::Random;
use serde_json::Value;
use std::collections::BTreeSet;

/// Whether the events of a run show a technique at work.
type Shows = fn(&[Value]) -> bool;

fn has(events: &[Value], kind: &str) -> bool {
    events.iter().any(|event| event["kind"] == kind)
}

/// Without tiers, a deletion leaves a quarter of the clauses, and those that are binary or reasons.
/// So keeping more than that many long clauses, and one for each variable, takes tiers.
fn keeps_a_tier(events: &[Value]) -> bool {
    let mut short = 0;
    events.iter().any(|event| {
        let literals = event["literals"].as_array().map_or(usize::MAX, Vec::len);
        short += u64::from(event["kind"] == "learn" && literals <= 2);
        let count = |key: &str| event[key].as_u64().unwrap();
        event["kind"] == "forget" && count("kept") > count("deleted") / 3 + short + MAX_VARIABLES
    })
}

/// No formula of the test of techniques has more.
const MAX_VARIABLES: u64 = 101;

const TECHNIQUES: [(&str, Shows); 10] = [
    ("minimise", |events| has(events, "minimise")),
    ("tiers", keeps_a_tier),
    ("target-phases", |events| events.iter().any(|event| event["rule"] == "target")),
    ("rephase", |events| has(events, "rephase")),
    ("walk", |events| events.iter().any(|event| event["source"] == "walk")),
    ("subsume", |events| has(events, "strengthen")),
    ("eliminate", |events| has(events, "eliminate")),
    ("probe", |events| has(events, "probe")),
    ("substitute", |events| has(events, "substitute")),
    ("vivify", |events| has(events, "vivify")),
];

pub fn pairs(options: &[(&str, &str)]) -> Vec<(String, String)> {
    options.iter().map(|&(key, value)| (key.into(), value.into())).collect()
}

pub fn family(id: &str, options: &[(&str, &str)]) -> Formula {
    generate(id, &pairs(options), 1).unwrap()
}

/// Two copies of a random circuit, which are asked to differ, and a literal that fails.
fn miter(seed: u64) -> Formula {
    const INPUTS: usize = 10;
    const GATES: usize = 45;
    let mut formula = Formula::new();
    let outputs = [0, 1].map(|copy| {
        let mut random = Random::new(seed);
        let mut wires: Vec<Lit> = Var::all(INPUTS).map(|var| var.lit(true)).collect();
        for gate in 0..GATES {
            let out = Var::from_index(INPUTS + copy * GATES + gate).lit(true);
            let (a, b) = (wires[wires.len() - 1], !random.pick(&wires[..wires.len() - 1]));
            let clauses = match gate % 6 {
                0 => vec![vec![!out, a], vec![out, !a]],
                1 if gate < GATES / 2 => vec![vec![!out, a], vec![!out, b], vec![out, !a, !b]],
                _ => vec![vec![!out, a, b], vec![!out, !a, !b], vec![out, !a, b], vec![out, a, !b]],
            };
            clauses.into_iter().for_each(|clause| _ = formula.add_clause(clause));
            wires.push(out);
        }
        wires[wires.len() - 1]
    });
    let ([a, b], spare) = (outputs, Var::from_index(formula.variables()).lit(true));
    for clause in [[a, b], [!a, !b], [!spare, a], [!spare, b]] {
        formula.add_clause(clause);
    }
    formula
}

pub fn assert_proves(formula: &Formula, proof: &[u8], name: &str) {
    check_proof(formula, proof).unwrap_or_else(|error| panic!("{name}: {error}"));
    assert!(!peers::is_installed("rate") || rate_accepts(name, formula, proof), "rate on {name}");
}

/// The events of each formula with just these techniques on. Each proof is checked.
fn runs_with(on: impl Fn(&str) -> bool) -> Vec<Vec<Value>> {
    let mut with_subsumed = family("random", &[("variables", "70"), ("ratio", "5.5")]);
    with_subsumed.add_clause([!with_subsumed.literals()[0], with_subsumed.literals()[1]]);
    let formulas = [miter(1), miter(2), with_subsumed, family("mutilated-board", &[("size", "6")])];
    let mut options = pairs(&[("interval", "5")]);
    options.extend(TECHNIQUES.map(|(key, _)| (key.to_owned(), on(key).to_string())));
    let algorithm = "cdcl-tuned".to_owned();
    let settings = Settings { algorithm, options, proof: true, ..Settings::default() };
    let run = |formula: Formula| {
        assert!(formula.variables() as u64 <= MAX_VARIABLES);
        let (mut job, mut proof) = (Job::new(formula.clone().into(), &settings).unwrap(), vec![]);
        let events = job.run_mut().map(|event| serde_json::from_str(event.get()).unwrap());
        let events = events.collect();
        job.drain_proof(Encoding::Text, &mut proof);
        assert_proves(&formula, &proof, "techniques");
        events
    };
    formulas.map(run).into()
}

#[test]
fn each_technique_works_only_where_it_is_on_and_its_proofs_hold() {
    // A local search is one of the ways to rephase.
    let needed = |technique, key: &str| (technique, key) == ("walk", "rephase");
    for (technique, shows) in TECHNIQUES {
        let alone = runs_with(|key| key == technique || needed(technique, key));
        assert!(alone.iter().any(|events| shows(events)), "{technique} had nothing to do");
        let without = runs_with(|key| needed(technique, key));
        assert!(!without.iter().any(|events| shows(events)), "{technique} worked while off");
    }
    assert!(runs_with(|_| true).iter().any(|events| has(events, "vivify")));
}

fn auto(formula: &Formula, proof: bool) -> Report {
    let settings = Settings { proof, ..Settings::default() };
    let (mut job, mut lines) = (Job::new(formula.clone().into(), &settings).unwrap(), Vec::new());
    finish(&mut job);
    job.drain_proof(Encoding::Text, &mut lines);
    if proof {
        assert_proves(formula, &lines, "portfolio");
    }
    job.report("stopped")
}

fn finding(report: &Report, key: &str) -> Value {
    serde_json::from_str(report.findings[key].get()).unwrap()
}

#[test]
fn each_family_wins_on_formulas_of_its_own_kind() {
    let winner = |formula, proof| finding(&auto(&formula, proof), "winner");
    assert_eq!(winner(family("random", &[("variables", "900"), ("ratio", "4")]), false), "probsat");
    assert_eq!(
        winner(family("random", &[("variables", "170"), ("ratio", "4.8")]), true),
        "lookahead"
    );
    assert_eq!(winner(family("pigeonhole", &[("size", "9")]), true), "cdcl-tuned");
    assert_eq!(winner(family("affine", &[("size", "200"), ("ratio", "0.7")]), false), "cdcl-tuned");
}

#[test]
fn diagrams_win_on_pigeonhole_while_counting_has_to_wait() {
    let options = pairs(&[("structure-after", "1000000000")]);
    let formula = family("pigeonhole", &[("size", "9")]).into();
    let mut job = Job::new(formula, &Settings { options, ..Settings::default() }).unwrap();
    finish(&mut job);
    assert_eq!(finding(&job.report("stopped"), "winner"), "bdd-bm");
}

#[test]
fn diagrams_prove_what_they_refute_alone_and_in_the_portfolio() {
    let waiting = [("structure-after", "1000000000"), ("plain-conflicts", "10")];
    let has_rate = peers::is_installed("rate");
    for (name, size) in [("pigeonhole", "6"), ("mutilated-board", "10"), ("biconditional", "40")] {
        for (algorithm, options) in [("bdd-bm", &[][..]), ("bdd-be", &[]), ("auto", &waiting)] {
            if (name, algorithm) == ("pigeonhole", "auto") {
                // CDCL wins on any that is small enough to be checked here.
                continue;
            }
            let (algorithm, options) = (algorithm.to_owned(), pairs(options));
            let settings = Settings { algorithm, options, proof: true, ..Settings::default() };
            let mut job = Job::new(family(name, &[("size", size)]).into(), &settings).unwrap();
            finish(&mut job);
            let is_race = settings.algorithm == "auto";
            assert!(!is_race || finding(&job.report("stopped"), "winner") == "bdd-bm", "{name}");
            let mut proof = Vec::new();
            job.drain_proof(Encoding::Binary, &mut proof);
            assert!(check_proof(job.formula(), &proof[..]).unwrap().rat_lemmas > 1000);
            assert!(!has_rate || rate_accepts("diagrams", job.formula(), &proof), "{name}");
        }
    }
}

#[test]
fn further_models_follow_one_that_another_member_found() {
    let formula = family("random", &[("variables", "400"), ("ratio", "4")]);
    let mut job = Job::new(formula.into(), &Settings::default()).unwrap();
    finish(&mut job);
    assert_eq!(finding(&job.report("stopped"), "winner"), "probsat");
    let mut models = BTreeSet::new();
    for _ in 0..4 {
        assert!(models.insert(job.report("stopped").model.expect("a model")) && job.next_model());
        finish(&mut job);
    }
}

#[test]
fn lanes_that_mix_their_proofs_give_the_right_answer() {
    let auto = catalogue::algorithm("auto").unwrap();
    case::for_cases(auto, 150, case::mixed(), (2..=5usize, 1..30u64), |case, (count, slice)| {
        let settings = Settings { proof: true, ..case.settings() };
        let start = |index| Job::in_lane(case.formula().into(), &settings, Lane { index, count });
        let mut jobs: Vec<Job> = (0..count).rev().map(|index| start(index).unwrap()).collect();
        let mut proof = Vec::new();
        let winner = (0..count).cycle().find(|&lane| {
            jobs[lane].work(slice);
            jobs[lane].drain_proof(Encoding::Text, &mut proof);
            jobs[lane].is_decided()
        });
        let status = jobs[winner.unwrap()].report("stopped").status;
        assert_eq!(status == Status::Sat, oracle::is_satisfiable(&case.clauses));
        assert!(status == Status::Sat || check_proof(&case.formula(), &proof[..]).is_ok());
    });
}

#[test]
fn every_assignment_is_in_just_one_cube() {
    let any = catalogue::algorithm("backtrack").unwrap();
    let formulas = prop_oneof![case::quirky(), case::threshold(9..=11)].boxed();
    case::for_cases(any, 100, formulas, 1..12usize, |case, count| {
        let cubes = cubes::split(&case.formula(), count);
        assert!((1..=count).contains(&cubes.len()));
        for valuation in oracle::models(case.variables, &[]) {
            let holds =
                |cube: &&Vec<Lit>| cube.iter().all(|lit| valuation.contains(&lit.to_dimacs()));
            assert_eq!(cubes.iter().filter(holds).count(), 1);
        }
    });
}
