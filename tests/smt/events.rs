//! The theory's events and pictures are true, as judged from their JSON and the atoms' names.

use crate::answers::random_setup;
use crate::random::{LOGICS, Writer};
use crate::{finish, job, list, peers, z3};
use satscope::job::Job;
use satscope::step::{Focus, Random};
use serde_json::Value;
use std::collections::BTreeSet;

const MAX_JUDGED: usize = 1_500;

fn snapshot(job: &Job) -> Value {
    serde_json::from_str(job.snapshot(Focus::default()).get()).unwrap()
}

fn literals(value: &Value) -> Vec<i64> {
    list(value).iter().map(|lit| lit.as_i64().unwrap()).collect()
}

/// From `g(f(a),b)` or `−2x+1/3` to SMT-LIB.
fn term(name: &str) -> String {
    if name.contains('(') {
        let word = |word: &str| word.strip_suffix('(').map_or(word.into(), |f| format!("({f} "));
        return name.split_inclusive(['(', ',']).map(word).collect::<String>().replace(',', " ");
    }
    let signed = name.replace(['−', '-'], "+-");
    let product = |part: &str| {
        let (sign, part) = part.strip_prefix('-').map_or(("+", part), |rest| ("-", rest));
        let (number, unknown) = part.split_at(part.find(char::is_alphabetic).unwrap_or(part.len()));
        match number.split_once('/') {
            Some((above, below)) => format!("({sign} 0 (/ {above}.0 {below}.0))"),
            None if number.is_empty() && sign == "+" => unknown.to_owned(),
            None if number.is_empty() => format!("(- {unknown})"),
            None => format!("({sign} 0 (* {number} 1 {unknown}))"),
        }
    };
    let parts: Vec<_> = signed.split('+').filter(|part| !part.is_empty()).map(product).collect();
    if let [only] = &parts[..] { only.clone() } else { format!("(+ {})", parts.join(" ")) }
}

fn atom(name: &str) -> String {
    let name = name.trim_matches(['[', ']']);
    let relations = [('≤', "<="), ('≥', ">="), ('<', "<"), ('>', ">"), ('=', "=")];
    let split = relations.iter().find_map(|(sign, word)| Some((word, name.split_once(*sign)?)));
    split.map_or_else(
        || term(name),
        |(word, (left, right))| format!("({word} {} {})", term(left), term(right)),
    )
}

/// The assertions of the negation of a clause, by the names that the page shows at this step.
fn denial(clause: &[i64], job: &Job) -> String {
    let theory = snapshot(job)["state"]["theory"].take();
    let name = |variable: u64| match list(&theory["names"]).iter().find(|pair| pair[0] == variable)
    {
        Some(pair) => pair[1].as_str().unwrap(),
        None if theory["batch"].is_null() => &job.formula().names()[variable as usize - 1],
        None => panic!("{variable} has no name in {theory}"),
    };
    let denied = clause.iter().map(|&lit| {
        let atom = atom(name(lit.unsigned_abs()));
        if lit > 0 { format!("(assert (not {atom}))") } else { format!("(assert {atom})") }
    });
    denied.collect()
}

/// A number and its multiple of δ, in thirds, which is all that the scripts' constants need.
fn thirds(value: &Value) -> [i64; 2] {
    [0, 1].map(|part| match value[part].as_str().unwrap().split_once('/') {
        Some((above, _)) => above.parse().unwrap(),
        None => 3 * value[part].as_str().unwrap().parse::<i64>().unwrap(),
    })
}

/// After a conflict the blamed edges form a negative cycle, and otherwise the values fit them all.
fn judge_graph(theory: &Value, event: &Value) {
    let (edges, nodes) = (list(&theory["graph"]["edges"]), list(&theory["graph"]["nodes"]));
    if event["kind"] == "consistent" {
        for edge in edges {
            let [x, y] = ["from", "to"]
                .map(|end| thirds(&nodes[edge[end].as_u64().unwrap() as usize]["value"]));
            assert!([x[0] - y[0], x[1] - y[1]] <= thirds(&edge["weight"]), "{theory}");
        }
        return;
    }
    let edge_of = |lit: &Value| edges.iter().find(|edge| edge["literal"] == *lit).unwrap();
    let cycle: Vec<&Value> = list(&theory["blamed"]).iter().map(edge_of).collect();
    assert!(cycle.iter().zip(cycle.iter().cycle().skip(1)).all(|(a, b)| a["to"] == b["from"]));
    let weight =
        [0, 1].map(|part| cycle.iter().map(|edge| thirds(&edge["weight"])[part]).sum::<i64>());
    assert!(weight < [0, 0] && weight == thirds(&theory["graph"]["cycle"]), "{theory}");
}

#[test]
fn clauses_of_the_theory_are_valid_and_fit_the_trail() {
    let (mut random, mut met) = (Random::new(1), BTreeSet::new());
    let (mut queries, mut expected) = (Vec::new(), Vec::new());
    for (logic, seed) in
        LOGICS[..5].iter().flat_map(|logic| (0..16).map(move |seed| (*logic, seed)))
    {
        let mut writer = Writer::new(logic, seed, true);
        let differences = logic.ends_with("DL");
        let setup =
            random_setup(if differences && seed % 2 == 0 { "smt-dl" } else { "smt" }, &mut random);
        let text = writer.script();
        let mut job = job(&text, &setup);
        let (mut query, mut answers) = (writer.declarations(), Vec::new());
        // Each literal with its level.
        let (mut trail, mut level): (Vec<(i64, i64)>, i64) = (Vec::new(), 0);
        for _ in 0..MAX_JUDGED {
            let Some(event) = job.run_mut().next_event() else { break };
            let event: Value = serde_json::from_str(event.get()).unwrap();
            let kind = event["kind"].as_str().unwrap();
            assert_ne!(kind, "unknown", "{setup}\n{text}");
            let false_at =
                |lit: i64| trail.iter().find(|entry| entry.0 == -lit).map(|entry| entry.1);
            if matches!(kind, "lemma" | "inconsistent" | "deduce") {
                query += &format!(
                    "(push 1){}(check-sat)(pop 1)\n",
                    denial(&literals(&event["literals"]), &job)
                );
                answers.push("unsat");
            }
            if matches!(kind, "inconsistent" | "conflict" | "deduce" | "propagate") {
                let mut open = literals(&event["literals"]);
                open.retain(|&lit| false_at(lit).is_none());
                open.dedup();
                assert_eq!(open, Vec::from_iter(event["literal"].as_i64()), "{setup}: {event}");
            }
            if kind == "conflict" && level > 0 {
                assert!(
                    literals(&event["literals"])
                        .into_iter()
                        .any(|lit| false_at(lit) == Some(level))
                );
            }
            level = if matches!(kind, "check" | "restart") {
                0
            } else {
                event["level"].as_i64().unwrap_or(level)
            };
            trail.retain(|entry| entry.1 <= level);
            trail.extend(event["literal"].as_i64().map(|lit| (lit, level)));
            if matches!(kind, "consistent" | "inconsistent") {
                let state = &snapshot(&job)["state"];
                assert_eq!(
                    (&state["assigned"], &state["theory"]["layer"]),
                    (&trail.len().into(), &event["layer"])
                );
                if event["layer"] == "difference"
                    && (differences || kind == "inconsistent")
                    && logic != "QF_LRA"
                {
                    judge_graph(&state["theory"], &event);
                }
                met.insert(format!("{kind} {}", event["layer"].as_str().unwrap()));
            } else {
                met.insert(kind.to_owned());
            }
        }
        queries.push(query);
        expected.push(answers);
    }
    let layers = ["equality", "difference", "simplex"].map(|layer| format!("inconsistent {layer}"));
    let kinds =
        ["lemma", "reduce", "rewind", "deduce", "pivot", "branch", "eliminate", "answer", "check"];
    for kind in layers.iter().map(String::as_str).chain(kinds) {
        assert!(met.contains(kind), "no {kind} among {met:?}");
    }
    if peers::is_installed("z3") {
        for ((answers, expected), query) in z3(&queries).iter().zip(&expected).zip(&queries) {
            assert_eq!(answers, expected, "{query}");
        }
    }
}

#[test]
fn each_choice_of_reason_gives_its_own_cycle() {
    // The last edge closes cycles of four edges, of three, and of two with the latest before it.
    let edges = ["b c) 0", "c d) 0", "d a) 0", "b e) 0", "e a) 0", "b a) 0", "a b) (- 1)"];
    let mut text: String =
        "abcde".chars().map(|name| format!("(declare-const {name} Int)")).collect();
    text.extend(edges.map(|edge| format!("(assert (<= (- {edge}))")));
    // Without preprocessing, the last two atoms are still one variable's two literals.
    let text = text.replace("(- b a) 0", "(- b a) (- 1)");
    for (reason, length) in [("shortest", 2), ("shallowest", 4)] {
        let mut job = job(&text, &format!("smt-dl is2=false reason={reason}"));
        let mut events =
            job.run_mut().map(|event| serde_json::from_str::<Value>(event.get()).unwrap());
        let conflict = events.find(|event| event["kind"] == "inconsistent").unwrap();
        assert_eq!(list(&conflict["literals"]).len(), length, "{reason}");
    }
}

#[test]
fn slices_steps_and_going_back_all_give_the_same_run() {
    let mut random = Random::new(2);
    for (logic, seed) in LOGICS.iter().flat_map(|logic| (0..4).map(move |seed| (*logic, seed))) {
        let (text, setup) =
            (Writer::new(logic, seed, false).script(), random_setup("smt", &mut random));
        // Without backjumping a run may be too long to take step by step.
        let setup = setup.replace("backjumping=false", "");
        let expected = finish(job(&text, &setup));
        let mut sliced = job(&text, &setup);
        while !sliced.work(1) {}
        assert_eq!(finish(sliced), expected, "{setup}\n{text}");

        let (mut wandering, mut straight) = (job(&text, &setup), job(&text, &setup));
        let steps = wandering.run_mut().count();
        let target = random.below(steps) as u64;
        while !wandering.run_mut().seek_within(target, 7) {}
        straight.run_mut().seek(target);
        assert_eq!(snapshot(&wandering), snapshot(&straight), "{setup}\n{text}");
        wandering.run_mut().seek(u64::MAX);
        assert_eq!(finish(wandering), expected, "{setup}\n{text}");
    }
}

#[test]
fn a_large_script_has_small_snapshots() {
    let mut text = "(declare-fun f (Int) Int)(declare-const x0 Int)".to_owned();
    for i in 1..1_500 {
        let (x, before) = (format!("x{i}"), format!("x{}", i - 1));
        text += &format!(
            "(declare-const {x} Int)(set-info :task ({x} 1 m j))(assert (< {before} {x}))"
        );
        text += &format!("(assert (or (= (f {x}) {x}) (< (+ {x} {before}) (f {before}))))");
    }
    let mut job = job(&(text + "(assert (< x1499 x0))"), "smt");
    while !job.is_done() {
        let target = job.run().step() + 700;
        job.run_mut().seek(target);
        assert!(job.snapshot(Focus::default()).get().len() < 150 << 10);
    }
    assert_eq!(list(&snapshot(&job)["state"]["theory"]["graph"]["nodes"]).len(), 20);
}

#[test]
fn the_schedule_that_is_drawn_at_the_end_is_the_model() {
    // The tasks are named in another order than that in which the assertions meet them.
    let mut text = "(declare-const idle Int)(set-info :task (idle 1 m j))".to_owned();
    text.extend((0..6).map(|i| format!("(declare-const t{i} Int)(set-info :task (t{i} 2 m j))")));
    text.extend((1..6).rev().map(|i| format!("(assert (<= 3 (+ t{i} 2) t{}))", i - 1)));
    for setup in ["smt", "smt rewriting=true"] {
        let mut job = job(&text, setup);
        job.run_mut().seek(u64::MAX);
        let (tasks, report) = (snapshot(&job)["state"]["theory"]["tasks"].take(), finish(job));
        assert_eq!(list(&tasks).len(), 7);
        for task in list(&tasks) {
            let name = task["name"].as_str().unwrap();
            assert_eq!(task["start"][0], report["solution"][name], "{setup}: {task}");
        }
    }
}
