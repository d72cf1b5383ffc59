//! The worked examples of Dubois and Dequen, and that our own examples make their points.

use crate::case::{Clause, finish, snapshot};
use crate::run::{case, next};
use satscope::catalogue;
use satscope::job::Job;
use serde_json::{Value, json};

/// Clauses of letters, between spaces. A capital is a negation, and `letters` numbers them from 1.
fn spelled(letters: &str, clauses: &str) -> Vec<Clause> {
    let literal = |letter: char| {
        let number = letters.find(letter.to_ascii_lowercase()).unwrap() as i32 + 1;
        if letter.is_uppercase() { -number } else { number }
    };
    clauses.split(' ').map(|clause| clause.chars().map(literal).collect()).collect()
}

fn example(id: &str, algorithm: &str, options: &str) -> Job {
    let text = catalogue::examples().find(|example| example.id == id).unwrap().text;
    let formula = satscope::format::read_str(text).unwrap().formula;
    let numbers = formula.clauses().map(|clause| clause.iter().map(|l| l.to_dimacs()).collect());
    case(algorithm, options, &numbers.collect::<Vec<_>>()).job()
}

fn nodes(mut job: Job) -> u64 {
    finish(&mut job);
    job.stats().get("nodes").unwrap()
}

#[test]
fn h_of_x_is_9() {
    let clauses = spelled("xabcdefg", "xAb xc CdE afD ag Bfg De");
    let mut job = case("lookahead", "depth=1 failed-literals=false", &clauses).job();
    assert_eq!(next(&mut job, "score")["rule"], "backbone");
    let best = snapshot(&job)["state"]["contest"]["best"].take();
    let x = best.as_array().unwrap().iter().find(|candidate| candidate["variable"] == 1);
    assert_eq!(x.unwrap()["positive"], 9.0);
}

/// The paper's β is y here.
#[test]
fn in_example_2_x_fails_and_once_it_does_not_pickback_proves_beta() {
    let first = spelled("xyabce", "xy XAb Xc Xe xYa Ea EAB");
    let failed = next(&mut case("lookahead", "", &first).job(), "failed-literal");
    assert_eq!((&failed["literal"], &failed["level"]), (&json!(-1), &json!(0)));

    let second = spelled("xyabce", "xy XAb Xc Xe xYa Eay EAB");
    let mut job = case("lookahead", "failed-literals=false pickback=true", &second).job();
    let event = next(&mut job, "pickback");
    assert_eq!(job.run().step(), 1);
    assert!(event["dropped"] == 1 && event["replaces"] == 1 && event["literals"] == json!([2]));
    assert_eq!(next(&mut job, "propagate")["literal"], 2);
}

/// β and γ are y and z. Our copy of the paper has e for two of the c's, and no conflict with them.
#[test]
fn in_example_3_pickback_drops_x_though_no_literal_fails() {
    let clauses = spelled("xyzabcdef", "Xa xyz Bdz CE Xb Ayc Cef DzF");
    let mut job = case("lookahead", "pickback=true", &clauses).job();
    let event = next(&mut job, "pickback");
    assert_eq!(job.run().step(), 1);
    assert!(event["dropped"] == 1 && event["replaces"] == 2 && event["literals"] == json!([2, 3]));
}

#[test]
fn looking_ahead_makes_the_tree_of_its_example_smaller() {
    assert!(
        2 * nodes(example("backbone", "lookahead", "")) < nodes(example("backbone", "dpll", ""))
    );
}

#[test]
fn the_first_tabu_search_singles_out_the_hidden_kernel() {
    let mut job = example("kernel", "dp-tsat", "");
    finish(&mut job);
    let tiles = snapshot(&job)["state"]["heat"]["tiles"].take();
    let (inside, outside): (Vec<&Value>, _) =
        tiles.as_array().unwrap().iter().partition(|tile| tile["kernel"] == true);
    let count = |tile: &&Value| tile["count"].as_u64().unwrap();
    assert_eq!(inside.len(), 8);
    assert!(inside.iter().map(count).min() > outside.iter().map(|tile| 10 * count(tile)).max());
    assert!(5 * nodes(job) < nodes(example("kernel", "dpll", "")));
}

#[test]
fn at_the_crossroads_each_rule_goes_its_own_way() {
    let rules = [
        ("chronological", "backjump", 4),
        ("non-chronological", "backjump", 3),
        ("plain", "retreat", 2),
        ("vsids", "retreat", 0),
    ];
    for (rule, kind, level) in rules {
        let mut job = example("crossroads", "cdcl", &format!("backtracking={rule}"));
        assert_eq!(next(&mut job, kind)["level"], level, "{rule}");
        assert_eq!(job.stats().get("conflicts"), Some(1));
    }
}
