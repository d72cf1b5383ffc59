//! `decide`: the literals that a run decides first.

use satscope::catalogue::algorithms;
use satscope::format::read_str;
use satscope::generate::generate;
use satscope::job::{Job, Settings, Status, read_decisions};
use satscope::{formula::Formula, step::PickKind};
use serde_json::{Value, json};

const LABELLED: &str = include_str!("../../../src/catalogue/examples/labelled.txt");

fn start(mut formula: Formula, algorithm: &str, options: &[(&str, &str)], decide: &str) -> Job {
    let literals = read_decisions(decide, &mut formula).unwrap();
    let options = options.iter().map(|&(key, value)| (key.into(), value.into())).collect();
    let settings = Settings { algorithm: algorithm.into(), options, ..Settings::default() };
    let mut job = Job::new(formula.into(), &settings).unwrap();
    job.decide_first(&literals).unwrap();
    job
}

fn events(job: &mut Job) -> Vec<Value> {
    job.run_mut().map(|event| serde_json::from_str(event.get()).unwrap()).collect()
}

#[test]
fn the_textbooks_conflict_is_the_same_with_and_without_steps_for_watches() {
    for watches in ["false", "true"] {
        let formula = read_str(LABELLED).unwrap().formula;
        let mut job = start(formula, "cdcl", &[("watch-steps", watches)], "!a, b=0, not c");
        let events = events(&mut job);
        let of = |kind: &'static str| events.iter().filter(move |event| event["kind"] == kind);
        // The variables are a, c, p, q, r, s, t, and then b.
        let decided: Vec<_> =
            of("decide").take(3).map(|it| json!([it["literal"], it["level"]])).collect();
        assert_eq!(decided, [json!([-1, 1]), json!([-8, 2]), json!([-2, 3])]);
        let learned = of("learn").next().unwrap();
        assert_eq!((&learned["literals"], &learned["jump"]), (&json!([1, -3]), &json!(1)));
        assert_eq!(of("watch").next().is_some(), watches == "true");
    }
}

#[test]
fn every_search_decides_the_free_literals_of_the_list_first_however_it_is_run() {
    let options = [("variables".into(), "14".into()), ("ratio".into(), "4".into())];
    let list = [-3, 15, 7, -7, 1, 17, -9];
    for (algorithm, seed) in algorithms().flat_map(|it| (0..6).map(move |seed| (it.id, seed))) {
        let formula = generate("random", &options, seed).unwrap();
        let plain = Settings { algorithm: algorithm.into(), ..Settings::default() };
        let mut plain = Job::new(formula.clone().into(), &plain).unwrap();
        if plain.run().picks() != Some(PickKind::Literal) {
            assert!(plain.decide_first(&[formula.literals()[0]]).is_err(), "{algorithm}");
            continue;
        }
        let begin =
            || start(formula.clone(), algorithm, &[], &list.map(|it| it.to_string()).join(" "));
        let (mut stepped, mut flat_out) = (begin(), begin());
        let all = events(&mut stepped);
        let decisions = all.iter().filter(|event| event["kind"] == "decide");
        let own: Vec<_> = decisions.clone().take_while(|event| event["rule"] == "user").collect();
        assert_eq!(
            own.len(),
            decisions.filter(|event| event["rule"] == "user").count(),
            "{algorithm}"
        );
        let mut rest = list.iter();
        assert!(
            own.iter().all(|event| rest.any(|&literal| event["literal"] == literal)),
            "{algorithm}"
        );
        if ["backtrack", "dpll", "cdcl"].contains(&algorithm) {
            assert_eq!((&own[0]["literal"], own.len() > 1), (&json!(-3), true), "{algorithm}");
        }
        stepped.run_mut().seek(0);
        assert_eq!(events(&mut stepped), all, "{algorithm} replays");

        while !flat_out.work(7) {}
        while !plain.work(1_000) {}
        let (report, expected) = (flat_out.report(""), stepped.report(""));
        assert_eq!(
            (&report.model, &report.stats),
            (&expected.model, &expected.stats),
            "{algorithm}"
        );
        assert!(
            report.model.is_none_or(|model| model.len() == 14),
            "spare variables are no part of it"
        );
        assert!(report.status == plain.report("").status || !flat_out.algorithm().complete);
    }
}

#[test]
fn a_spare_variable_adds_no_solutions() {
    let mut job = start(read_str("a | b & c").unwrap().formula, "dpll", &[], "z, !a");
    let mut models = 0;
    while (0..100).any(|_| job.work(10_000)) && job.report("").status == Status::Sat {
        models += 1;
        job.next_model();
    }
    assert_eq!(models, 5);
}

#[test]
fn a_list_is_read_by_name_or_refused_with_its_word() {
    let read = |text, list| {
        let literals = read_decisions(list, &mut read_str(text).unwrap().formula);
        literals.map(|all| all.iter().map(|it| it.to_dimacs()).collect::<Vec<_>>())
    };
    // Among names, `x1` is a new name, and not the first variable.
    assert_eq!(
        read("x21 | x[2,3] | \"it rains\"", "x1 ¬x21, x[2,3]=0, \"it rains\", !x1"),
        Ok(vec![4, -1, -2, 3, -4])
    );
    assert_eq!(read("p cnf 2 1\n1 2 0", "x2=0, -x5 4 0"), Ok(vec![-2, -5, 4]));
    for (text, list, cause) in [
        ("p cnf 2 1\n1 2 0", "rain", "variables are numbers"),
        ("p cnf 2 1\n1 2 0", "19999999", "near enough"),
        ("a | b", "7", "give a new one a name"),
        ("a | b", "a & b", "is no literal"),
        ("p queens 4", "z", "in decide"),
    ] {
        let error = read(text, list).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
