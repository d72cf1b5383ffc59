//! The models of a question's clauses are the tables that answer it, one each.

use crate::squares::{self, Square};
use crate::{finish, job, solutions, table};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use satscope::algebra::{GeneratingSystem, Structure, Table};
use satscope::catalogue;
use satscope::step::Focus;
use serde_json::Value;
use std::rc::Rc;

const NAMES: [&str; 3] = ["x", "y", "z"];

/// A text, and what it means of a table for values of [`NAMES`]. Truth is 1.
#[derive(Clone)]
struct Phrase(String, Rc<Meaning>);
type Meaning = dyn Fn(&Square, [usize; 3]) -> usize;

impl std::fmt::Debug for Phrase {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

fn join(a: Phrase, sign: &str, b: Phrase, meaning: fn(&Square, usize, usize) -> usize) -> Phrase {
    let text = format!("({} {sign} {})", a.0, b.0);
    Phrase(text, Rc::new(move |q, at| meaning(q, a.1(q, at), b.1(q, at))))
}

fn quantify(universal: bool, name: usize, body: Phrase) -> Phrase {
    let text = format!("({} {}: {})", if universal { "forall" } else { "∃" }, NAMES[name], body.0);
    let meaning = move |q: &Square, at: [usize; 3]| {
        let with = |value| std::array::from_fn(|i| if i == name { value } else { at[i] });
        let truths = (0..q.len()).map(|value| body.1(q, with(value)));
        if universal { truths.min() } else { truths.max() }.unwrap()
    };
    Phrase(text, Rc::new(meaning))
}

fn statements(with_unit: bool) -> impl Strategy<Value = Phrase> {
    let element = (0..3 + usize::from(with_unit)).prop_map(|name| match NAMES.get(name) {
        Some(text) => Phrase(text.to_string(), Rc::new(move |_, at| at[name])),
        None => Phrase("e".into(), Rc::new(|_, _| 0)),
    });
    let term = element.prop_recursive(3, 5, 2, |term| {
        (term.clone(), term).prop_map(|(a, b)| join(a, "*", b, |q, a, b| q[a][b]))
    });
    let equation = (term.clone(), term, any::<bool>()).prop_map(|(a, b, equal)| match equal {
        true => join(a, "=", b, |_, a, b| (a == b).into()),
        false => join(a, "!=", b, |_, a, b| (a != b).into()),
    });
    let open = equation.prop_recursive(3, 6, 2, |part| {
        (part.clone(), part, 0..8usize).prop_map(|(a, b, kind)| match kind {
            0 => join(a, "&", b, |_, a, b| a & b),
            1 => join(a, "or", b, |_, a, b| a | b),
            2 => join(a, "->", b, |_, a, b| (1 - a) | b),
            3 => join(a, "↔", b, |_, a, b| (a == b).into()),
            4 => Phrase(format!("(not {})", a.0), Rc::new(move |q, at| 1 - a.1(q, at))),
            _ => quantify(b.0.len() % 2 == 0, kind - 5, a),
        })
    });
    (open, any::<[bool; 3]>()).prop_map(|(open, universal)| {
        (0..3).fold(open, |body, name| quantify(universal[name], name, body))
    })
}

#[test]
fn a_random_property_has_a_model_for_each_table_that_satisfies_it() {
    let telling = std::cell::Cell::new(0);
    let sizes =
        [("quasigroup", 1, 20), ("quasigroup", 3, 400), ("quasigroup", 4, 20), ("loop", 5, 60)];
    for (structure, order, cases) in sizes {
        let all = squares::all(structure, order);
        let config = Config { cases, failure_persistence: None, ..Config::default() };
        let random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
        let test = |Phrase(text, meaning)| {
            let expected: Vec<_> =
                all.iter().filter(|q| meaning(q, [0; 3]) == 1).cloned().collect();
            telling.set(telling.get() + u32::from((1..all.len()).contains(&expected.len())));
            prop_assert_eq!(solutions(&format!("{structure} of order {order}\n{text}")), expected);
            Ok(())
        };
        TestRunner::new_with_rng(config, random)
            .run(&statements(structure == "loop"), test)
            .unwrap();
    }
    assert!(telling.get() >= 50, "only {} properties told tables apart", telling.get());
}

#[test]
fn a_statement_means_what_its_bracketed_and_quantified_form_does() {
    for (short, long) in [
        ("x*y = y*x", "forall x: (forall y: ((x*y) = (y*x)))"),
        ("∃x ∀y. x∘y = y", "exists x: (forall y: x*y = y)"),
        ("exists x, y: x*x = x & y*y != y", "exists x: (exists y: ((x*x = x) & (not (y*y = y))))"),
        ("x*x = x | x*y = y & y*x = y", "(x*x = x) | ((x*y = y) & (y*x = y))"),
        ("x*x = x -> y*y = y -> x = y", "(x*x = x) -> ((y*y = y) -> (x = y))"),
        ("not x*x = x and x*y = y*x", "(not (x*x = x)) and (x*y = y*x)"),
        ("commutative & !idempotent", "(forall x y: x*y = y*x) & (exists x: x*x != x)"),
        ("exists e: e*x = x", "forall x: exists y: y*x = x"),
    ] {
        let tables = |property| solutions(&format!("quasigroup of order 4\n{property}"));
        assert_eq!(tables(short), tables(long), "{short}");
    }
}

#[test]
fn each_claim_leaves_the_counterexamples_to_its_theorem() {
    for (structure, name, order, stride) in
        [(Structure::Quasigroup, "quasigroup", 4, 97), (Structure::Loop, "loop", 5, 5)]
    {
        let all = squares::all(name, order);
        for square in all.iter().step_by(stride) {
            let cells: Vec<u8> = square.iter().flatten().map(|&value| value as u8).collect();
            let system = GeneratingSystem::of(&Table::new(order, &cells).unwrap(), structure);
            let has_system = |q: &Square| system.products.iter().all(|&[x, y, z]| q[x][y] == z);
            let has_like = |q: &Square| {
                let keeps_unit = |copy: &&Square| name != "loop" || copy[0].is_sorted();
                squares::copies(q).iter().filter(keeps_unit).any(has_system)
            };
            let copies = squares::copies(square);
            let check = |claim: &str, is_left: &dyn Fn(&Square) -> bool| {
                let text = format!("{name} {order}\n{claim} {}", squares::text(square));
                assert!(solutions(&text).iter().eq(all.iter().filter(|q| is_left(q))), "{text}");
            };
            check("not isomorphic to", &|q| !copies.contains(q));
            check("not generated like", &|q| !has_like(q));
            check("generated like but not isomorphic to", &|q| {
                has_system(q) && !copies.contains(q)
            });
        }
    }
}

#[test]
fn the_smallest_loop_that_is_no_group_has_order_five() {
    for (order, status) in [(4, "unsat"), (5, "sat")] {
        let text = format!("loop of order {order}\nnot associative");
        assert_eq!(finish(&mut job(&text, "auto", ""))["status"], status);
    }
}

#[test]
fn the_picture_of_any_solver_ends_as_its_solution() {
    // The encoding has clauses of three literals.
    for algorithm in catalogue::algorithms().filter(|it| it.id != "two-sat") {
        let mut job = job("quasigroup of order 3\nx*x = x", algorithm.id, "");
        let solution = table(&finish(&mut job)["solution"]["table"]);
        assert_eq!(solution, [[0, 2, 1], [2, 1, 0], [1, 0, 2]], "{}", algorithm.id);
        let snapshot: Value = serde_json::from_str(job.snapshot(Focus::default()).get()).unwrap();
        let masks: Vec<u32> = solution.iter().flatten().map(|value| 1 << value).collect();
        assert_eq!(snapshot["origin"]["held"], Value::from(masks));
    }
}
