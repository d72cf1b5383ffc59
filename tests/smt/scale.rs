//! What makes large scripts feasible, against z3: lifted `ite`s, chains, batches and cores.

use crate::answers::seeds;
use crate::random::{LOGICS, Writer, numeral};
use crate::{answers_as, generators, list, peers, solve, z3};
use satscope::step::Random;

const FAST: &str = "smt search=tuned transitivity=true rewriting=true path-deduction=true";

/// Holds each setup to z3's answers, of which both kinds have to be common.
#[track_caller]
fn compare(scripts: &[String], setups: &[&str]) {
    if !peers::is_installed("z3") {
        return;
    }
    let expected = z3(scripts);
    for answer in ["sat", "unsat"] {
        let count = expected.iter().flatten().filter(|given| *given == answer).count();
        assert!(8 * count >= expected.iter().flatten().count(), "only {count} {answer}");
    }
    for (text, expected) in scripts.iter().zip(&expected) {
        for setup in setups {
            answers_as(text, setup, expected);
        }
    }
}

/// A chain of `ite`s on `key`. A few of its values are not numerals.
fn table(key: &str, entries: usize, random: &mut Random) -> String {
    let mut value = || match random.below(12) {
        0 => "z".to_owned(),
        _ => numeral(random.below(2 * entries) as i64 - 5),
    };
    let links: String =
        (0..entries).map(|at| format!("(ite (= {key} {at}) {} ", value())).collect();
    format!("{links}{}{}", value(), ")".repeat(entries))
}

#[test]
fn lookups_in_tables_get_the_answers_of_z3() {
    let script = |seed| {
        let mut random = Random::new(seed);
        let entries = 2 + random.below(25);
        let mut text: String =
            "xyz".chars().map(|it| format!("(declare-const {it} Int)")).collect();
        text += &format!("(define-fun f ((k Int)) Int {})", table("k", entries, &mut random));
        text += &format!("(define-fun g ((k Int)) Int {})", table("k", entries, &mut random));
        text += "(assert (<= 0 z 2))";
        for _ in 0..5 {
            let term = random.pick(&["(f x)", "(g (f x))", "(+ (f x) (g y))", "(- (* 2 (g x)) y)"]);
            let (relation, bound) = (random.pick(&["=", "=", "<", ">"]), random.below(3 * entries));
            text += &format!("(assert ({relation} {term} {bound}))(check-sat)");
        }
        text
    };
    compare(&seeds(40).map(script).collect::<Vec<_>>(), &[FAST, "smt rewriting=true"]);
}

/// Choices between paths of equations or differences, and a constraint between the two ends.
fn chain(seed: u64) -> String {
    let mut random = Random::new(seed);
    let (sort, count) = (["U", "Int", "Real"][seed as usize % 3], 2 + random.below(7));
    let mut text = format!("(declare-sort U 0)(declare-const v0 {sort})");
    let link = |from: &str, to: &str, random: &mut Random| match (sort, random.below(20)) {
        (_, 0) => format!("(distinct {from} {to})"),
        ("U", _) | (_, 1..4) => format!("(= {from} {to})"),
        _ => format!("({} (- {from} {to}) {})", random.pick(&["<=", "<"]), random.below(3)),
    };
    for place in 0..count {
        let (from, to) = (format!("v{place}"), format!("v{}", place + 1));
        text += &format!("(declare-const {to} {sort})");
        let sides = ["a", "b"].map(|side| {
            let via = format!("{side}{place}");
            text += &format!("(declare-const {via} {sort})");
            format!("(and {} {})", link(&from, &via, &mut random), link(&via, &to, &mut random))
        });
        text += &format!("(assert (or {}))", sides.join(" "));
    }
    let closing = match sort {
        "U" => format!("(distinct v0 v{count})"),
        _ => format!("(>= (- v0 v{count}) {})", random.below(4 * count)),
    };
    format!("{text}(assert {closing})(check-sat)")
}

#[test]
fn chains_of_choices_get_the_answers_of_z3() {
    compare(&seeds(90).map(chain).collect::<Vec<_>>(), &[FAST, "smt transitivity=true"]);
}

#[test]
fn dense_temporal_problems_get_the_answers_of_z3_with_deduction_from_paths() {
    let script = |seed: u64| {
        let options = format!("size=12 ratio={} integer={}", 4 + seed % 3, seed.is_multiple_of(2));
        generators::text("temporal", &options, seed).replace("(get-model)", "")
    };
    let scripts: Vec<_> = seeds(40).map(script).collect();
    let deduces = |text: &&String| solve(text, FAST)["stats"]["deductions"] != 0;
    assert!(scripts.iter().filter(deduces).count() > scripts.len() / 2);
    compare(&scripts, &[FAST, "smt path-deduction=true"]);
}

#[test]
fn long_incremental_scripts_get_the_answers_of_z3() {
    let of_logic = |logic| seeds(2).map(move |seed| Writer::new(logic, seed, false).rounds(60));
    compare(&LOGICS.into_iter().flat_map(of_logic).collect::<Vec<_>>(), &["auto"]);
}

#[test]
fn z3_refutes_each_core() {
    let (mut queries, mut left_out) = (Vec::new(), 0);
    for (logic, seed) in LOGICS.iter().flat_map(|logic| seeds(12).map(move |seed| (logic, seed))) {
        let (head, parts) = Writer::new(logic, seed, seed % 2 == 0).parts(36);
        let (plain, rest) = parts.split_at(4);
        let (named, assumed) = rest.split_at(rest.len() - 4);
        let head = head + &plain.iter().map(|it| format!("(assert {it})")).collect::<String>();
        let mut text = head.clone();
        text.extend((0..).zip(named).map(|(i, it)| format!("(assert (! {it} :named part{i}))")));
        text += &format!("(check-sat-assuming ({}))(get-unsat-core)", assumed.join(" "));
        for setup in ["auto", "smt"] {
            let report = solve(&text, setup);
            if report["status"] == "unsat" {
                let core = list(&report["checks"][0]["core"]);
                let asserted = core.iter().map(|name| {
                    let name = name.as_str().unwrap();
                    let index = name.strip_prefix("part").map(|i| i.parse::<usize>().unwrap());
                    format!("(assert {})", index.map_or(name, |index| &named[index]))
                });
                queries.push(format!("{head}{}(check-sat)", asserted.collect::<String>()));
                left_out += rest.len() - core.len();
            }
        }
    }
    assert!(queries.len() > 60 && left_out > 16 * queries.len(), "{left_out}, {}", queries.len());
    if peers::is_installed("z3") {
        for (answer, query) in z3(&queries).iter().zip(&queries) {
            assert_eq!(answer, &["unsat"], "{query}");
        }
    }
}

#[test]
fn steps_grow_in_step_with_rounds_and_tables_and_slower_than_the_cube_of_a_ring() {
    let rounds = |count: usize| {
        let round = |i| format!("(push 1)(assert (< {i} x (+ y {i})))(check-sat)(pop 1)");
        "(declare-const x Int)(declare-const y Int)".to_owned()
            + &(0..count).map(round).collect::<String>()
    };
    let lookup = |entries| {
        let table = table("x", entries, &mut Random::new(0));
        format!("(declare-const x Int)(declare-const z Int)(assert (< (- 9) z {table} (- 7)))")
    };
    let ring =
        |size: usize| generators::text("diamonds", &format!("size={} unique=true", size / 10), 0);
    let scripts: [(&dyn Fn(usize) -> String, u64); 3] = [(&rounds, 5), (&lookup, 5), (&ring, 64)];
    for (script, most) in scripts {
        let steps = |size| solve(&script(size), "auto")["stats"]["steps"].as_u64().unwrap();
        let (small, large) = (steps(200), steps(800));
        assert!(large <= most * small, "{small} and {large} on {}", script(20));
    }
}
