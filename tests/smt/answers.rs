//! Answers and models against z3, and against the published answers of the corpus.

use crate::random::{LOGICS, Writer};
use crate::{answers_as, finish, job, list, peers, solve, statuses, z3};
use satscope::catalogue::{self, OptionKind};
use satscope::format::read_str;
use satscope::step::Random;
use std::{fs, path::PathBuf};

/// `SATSCOPE_SMT_SEEDS` makes a longer test of these.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("SATSCOPE_SMT_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

fn algorithms_for(text: &str) -> &'static [&'static str] {
    read_str(text).unwrap().formula.only_algorithms().unwrap()
}

/// For each option, its values other than the default.
fn switches(algorithm: &str) -> Vec<Vec<String>> {
    let options = catalogue::algorithm(algorithm).unwrap().options.iter().map(|option| {
        let values = match option.kind {
            OptionKind::Flag { default } => vec![(!default).to_string()],
            OptionKind::Choice { default, choices } => {
                choices.iter().filter(|&&choice| choice != default).map(|&c| c.into()).collect()
            }
            _ => vec!["0".into()],
        };
        values.iter().map(|value| format!("{}={value}", option.key)).collect()
    });
    options.collect()
}

pub fn random_setup(algorithm: &str, random: &mut Random) -> String {
    let mut setup = algorithm.to_owned();
    for values in switches(algorithm) {
        if random.below(3) == 0 {
            setup = setup + " " + &values[random.below(values.len())];
        }
    }
    setup
}

#[test]
fn random_scripts_of_each_logic_get_the_answers_of_z3_whatever_the_switches() {
    if !peers::is_installed("z3") {
        return;
    }
    let mut random = Random::new(0);
    for logic in LOGICS {
        let scripts: Vec<_> =
            seeds(60).map(|seed| Writer::new(logic, seed, seed % 3 == 0).script()).collect();
        let expected = z3(&scripts);
        for answer in ["sat", "unsat"] {
            let count = expected.iter().flatten().filter(|given| *given == answer).count();
            assert!(count >= 15, "{logic} has only {count} {answer}");
        }
        for (text, expected) in scripts.iter().zip(&expected) {
            for &algorithm in algorithms_for(text) {
                for setup in [algorithm.to_owned(), random_setup(algorithm, &mut random)] {
                    answers_as(text, &setup, expected);
                }
            }
        }
    }
}

#[test]
fn each_switch_changes_the_work_and_never_the_answer() {
    for (algorithm, logics) in [("smt-dl", ["QF_IDL", "QF_RDL"]), ("smt", ["QF_LIA", "QF_UFIDL"])] {
        let write = |seed: u64| {
            Writer::new(logics[seed as usize % 2], seed, algorithm == "smt-dl").script()
        };
        let mut scripts: Vec<String> = (0..30).map(write).collect();
        scripts.push(crate::generators::text("temporal", "size=12 ratio=6", 0));
        scripts.push(crate::generators::text("temporal", "size=5 ratio=12", 0));
        scripts.push(crate::generators::text("diamonds", "size=4 unique=true", 0));
        let usual: Vec<_> = scripts.iter().map(|text| solve(text, algorithm)).collect();
        for switch in switches(algorithm).concat() {
            let mut changed = false;
            for (text, usual) in scripts.iter().zip(&usual) {
                let setup = format!("{algorithm} {switch}");
                changed |= answers_as(text, &setup, &statuses(usual)) != usual["stats"];
            }
            assert!(changed, "{switch} changes nothing");
        }
    }
}

#[test]
fn z3_finds_the_assertions_true_in_each_printed_model() {
    if !peers::is_installed("z3") {
        return;
    }
    let mut checks = Vec::new();
    for (logic, seed) in LOGICS.iter().flat_map(|logic| seeds(20).map(move |seed| (logic, seed))) {
        let mut writer = Writer::new(logic, seed, false);
        let nand = "(define-fun nand ((a Bool) (b Bool)) Bool (not (and a b)))";
        let assertions = format!("{nand}\n{}", writer.assertions(9));
        let text = format!("{}{assertions}(check-sat)(get-model)", writer.declarations());
        let report = solve(&text, "smt");
        if report["status"] == "sat" {
            // Elements become integers, so that the model leaves nothing open.
            let model = list(&report["responses"])[1].as_str().unwrap();
            let definitions =
                model[1..model.len() - 1].replace("(as @U_", "(+ 0 ").replace(" U)", " Int)");
            let definitions = definitions.replace(") U ", ") Int ");
            let parts = definitions.split("(+ 0 ").enumerate();
            let numbered = parts
                .map(|(i, part)| if i == 0 { part.into() } else { part.replacen(" Int)", "", 1) });
            checks.push(format!("{}{assertions}(check-sat)", numbered.collect::<String>()));
        }
    }
    assert!(checks.len() > 80);
    for (answer, check) in z3(&checks).iter().zip(&checks) {
        assert_eq!(answer, &["sat"], "{check}");
    }
}

#[test]
fn published_scripts_get_their_listed_answers() {
    const EFFORT: u64 = 2_000_000;
    let Some(folder) = std::env::var_os("SATSCOPE_CORPUS").map(PathBuf::from) else {
        return peers::say_skipped("SATSCOPE_CORPUS is not set");
    };
    let table = fs::read_to_string(folder.join("ANSWERS.tsv")).unwrap();
    let (mut files, mut answered) = (0, 0);
    for row in table.lines().filter(|row| row.starts_with("smt/")) {
        let cells: Vec<&str> = row.split('\t').collect();
        let text = fs::read_to_string(folder.join(cells[0])).unwrap();
        for &algorithm in algorithms_for(&text).iter().chain(&["auto"]) {
            let mut job = job(&text, algorithm);
            job.work(EFFORT);
            let report = serde_json::to_value(job.report("max-steps")).unwrap();
            let (ours, listed): (_, Vec<_>) = (statuses(&report), cells[1].split(',').collect());
            assert!(report["reason"].is_null() || report["reason"] == "max-steps", "{row}");
            assert_eq!(ours.len(), listed.len(), "{row}");
            assert!(
                ours.iter().zip(listed).all(|(&a, b)| a == b || a == "unknown"),
                "{algorithm}: {row}"
            );
            (files, answered) = (files + 1, answered + usize::from(report["status"] != "unknown"));
        }
    }
    assert!(3 * answered > 2 * files, "only {answered} of {files} runs ended");
}

#[test]
fn an_assumed_atom_binds_the_theory_even_against_its_polarity() {
    let text = "(declare-const x Int)(declare-const p Bool)(assert (or p (= x 3)))(assert (< 2 x 4))(check-sat)";
    let formula = read_str(text).unwrap().formula;
    let atom = formula.names().iter().position(|name| name == "[x=3]").unwrap();
    let assume = vec![satscope::formula::Var::from_index(atom).lit(false)];
    let settings = satscope::job::Settings { assume, ..Default::default() };
    assert_eq!(solve(text, "auto")["status"], "sat");
    assert_eq!(
        finish(satscope::job::Job::new(formula.into(), &settings).unwrap())["status"],
        "unsat"
    );
}
