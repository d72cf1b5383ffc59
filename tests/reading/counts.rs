//! Counts, soft lines and settings in typed formulas, and the cardinality lines of DIMACS.

use crate::{outcome, place, reads, refuses};
use satscope::constraints::{CountEncoding, GateEncoding};
use satscope::format::read_str;
use satscope::job::{Job, Report, Settings};
use satscope::step::Random;
use std::collections::BTreeSet;

const NAMES: [&str; 5] = ["a", "b", "c", "d", "e"];

/// A random formula over `NAMES`, and its truth table: bit `i` of an assignment is variable `i`.
fn formula(random: &mut Random, depth: usize) -> (String, u32) {
    let table =
        |holds: &dyn Fn(usize) -> bool| (0..32).filter(|&it| holds(it)).map(|it| 1 << it).sum();
    match if depth == 0 { random.below(12) / 11 } else { 2 + random.below(5) } {
        0 => {
            let variable = random.below(NAMES.len());
            (NAMES[variable].into(), table(&|values| values >> variable & 1 == 1))
        }
        1 if random.coin() => ("true".into(), !0),
        1 => ("false".into(), 0),
        2 => {
            let (text, table) = formula(random, depth - 1);
            (format!("!{text}"), !table)
        }
        3 | 4 => {
            let [(left, a), (right, b)] = [(); 2].map(|()| formula(random, depth - 1));
            let all = [
                ("&", a & b),
                ("|", a | b),
                ("^", a ^ b),
                ("->", !a | b),
                ("<-", a | !b),
                ("<->", !(a ^ b)),
            ];
            let (symbol, table) = random.pick(&all);
            (format!("({left} {symbol} {right})"), table)
        }
        _ => {
            let mut operand = |_| {
                let depth = random.below(depth);
                formula(random, depth)
            };
            let operands: Vec<_> = (0..5).map(&mut operand).collect();
            let operands = &operands[..random.below(6)];
            let (bound, kind) = (random.below(operands.len() + 2), random.below(3));
            let holds = |values: usize| {
                let count = operands.iter().filter(|(_, table)| table >> values & 1 == 1).count();
                [count <= bound, count >= bound, count == bound][kind]
            };
            let listed: String = operands.iter().map(|(text, _)| format!(", {text}")).collect();
            (format!("{}({bound}{listed})", ["atmost", "atleast", "exactly"][kind]), table(&holds))
        }
    }
}

/// Numbers the variables in order, and requires nothing.
const DECLARATION: &str = "a | b | c | d | e | true\n";

fn settings() -> impl Iterator<Item = String> {
    let with_gates =
        |counts| GateEncoding::ALL.map(|gates| format!("{counts}gates {}\n", gates.name()));
    CountEncoding::NAMES
        .map(|name| format!("encoding {name}\n"))
        .into_iter()
        .chain(["".into()])
        .flat_map(with_gates)
}

fn solve(job: &mut Job) -> Report {
    while !job.work(100_000) {}
    job.report("stopped")
}

fn job(text: &str, algorithm: &str) -> Job {
    let formula = read_str(text).unwrap_or_else(|error| panic!("{text}: {error}")).formula;
    Job::new(formula.into(), &Settings { algorithm: algorithm.into(), ..Settings::default() })
        .unwrap()
}

fn bits(report: &Report) -> Option<usize> {
    let own = report.model.as_ref()?.iter().take(NAMES.len());
    Some(own.filter(|lit| lit.is_positive()).map(|lit| 1 << lit.var().index()).sum())
}

/// The truth table that enumeration gives, which must not repeat an assignment.
fn enumerate(text: &str, algorithm: &str) -> u32 {
    let (mut job, mut table) = (job(text, algorithm), 0);
    while let Some(values) = bits(&solve(&mut job)) {
        assert_eq!(table >> values & 1, 0, "{text} repeats a solution");
        table |= 1 << values;
        assert!(job.next_model());
    }
    assert_eq!(solve(&mut job).reason, None, "{text}");
    table
}

#[test]
fn nested_and_negated_counts_have_the_same_models_in_every_encoding() {
    let mut random = Random::new(20);
    for round in 0..150 {
        let (text, table) = formula(&mut random, 1 + round % 3);
        for setting in settings() {
            let algorithm = random.pick(&["cdcl", "dpll", "auto"]);
            assert_eq!(
                enumerate(&format!("{DECLARATION}{text}\n{setting}"), algorithm),
                table,
                "{setting}{text}"
            );
        }
    }
}

#[test]
fn soft_formulas_cost_what_their_truth_tables_say() {
    let mut random = Random::new(21);
    for _ in 0..60 {
        let (hard, allowed) = formula(&mut random, 2);
        let soft: Vec<_> = (0..4).map(|_| (formula(&mut random, 2), random.below(9))).collect();
        let cost = |values: usize| -> usize {
            soft.iter()
                .filter(|((_, table), _)| table >> values & 1 == 0)
                .map(|(_, weight)| weight)
                .sum()
        };
        let least = (0..32).filter(|values| allowed >> values & 1 == 1).map(cost).min();
        let lines: String =
            soft.iter().map(|((text, _), weight)| format!("soft {weight}: {text}\n")).collect();
        for setting in settings() {
            let report = solve(&mut job(&format!("{setting}{DECLARATION}{hard}\n{lines}"), "auto"));
            assert_eq!(
                (bits(&report).map(cost), report.reason),
                (least, None),
                "{setting}{hard}\n{lines}"
            );
            assert_eq!(
                report.findings.get("cost").map(|it| it.to_string()),
                least.map(|it| it.to_string())
            );
        }
    }
}

#[test]
fn a_model_of_the_users_variables_gets_the_helpers_that_satisfy_the_clauses() {
    let mut random = Random::new(22);
    for _ in 0..40 {
        let (text, table) = formula(&mut random, 3);
        for setting in settings() {
            let formula = read_str(&format!("{setting}{DECLARATION}{text}")).unwrap().formula;
            for values in 0..32 {
                let mut model = formula
                    .own_variables()
                    .map(|var| var.lit(values >> var.index() & 1 == 1))
                    .collect();
                formula.origin().inspect(|origin| origin.add_helpers(&mut model));
                assert_eq!(
                    satscope::check::check_model(&formula, &model).is_ok(),
                    table >> values & 1 == 1
                );
            }
        }
    }
}

#[test]
fn the_new_words_stay_usable_as_names() {
    reads(
        "atmost | atleast\nexactly\n(soft)\nsoft\nsoft | encoding\nsoft and gates",
        "1 2; 3; 4; 4; 4 5; 4; 6",
        &[],
    );
    reads("encoding or gates\ngates\n-> soft # x\nsoft // y", "1 2; -2 3; 3", &[]);
    reads("atmost\n(a | b)", "1; 2 3", &[]);
}

#[test]
fn counts_and_soft_lines_are_read_in_their_usual_spellings() {
    for text in [
        "atmost(1, a, b, c)",
        "AtMost (1,a,b,c)",
        "at_most(\n 1,\n a, b,\n c\n)",
        "!atleast(2, a, b, c)",
    ] {
        reads(text, "-1 -2; -1 -3; -2 -3", &[]);
    }
    for (line, weight) in [
        ("soft 3: a | b", 3),
        ("soft 3 a | b", 3),
        ("SOFT 3:(a|b)", 3),
        ("soft a | b", 1),
        ("soft: a | b", 1),
        ("soft !(!a & !b)", 1),
    ] {
        reads(line, "1 2", &[]);
        let formula = outcome(line).unwrap().formula;
        assert_eq!(
            formula.weights().unwrap().soft().map(|(_, it)| it).collect::<Vec<_>>(),
            [weight],
            "{line}"
        );
    }
    let formula = outcome("x[1, 2] | x[1,2] | x[1][2] | y[a] | not[z]").unwrap().formula;
    assert_eq!(formula.names(), ["x[1,2]", "x[1][2]", "y[a]", "z"]);
}

#[test]
fn bad_counts_weights_and_settings_are_refused_with_their_place() {
    for (text, message, at) in [
        ("a\natmost(k, a, b)", "\"k\" is not a bound", [2, 8, 1]),
        ("atmost(-1, a, b)", "\"-1\" is not a bound", [1, 8, 2]),
        ("exactly(1.5, a, b)", "\"1.5\" is not a bound", [1, 9, 3]),
        ("atmost(2 a, b)", "a comma has to follow the bound", [1, 8, 1]),
        ("atmost(1, a, b", "the bracket \"(\" is never closed", [1, 7, 1]),
        ("atmost(1, a,, b)", "missing before \",\"", [1, 13, 1]),
        ("(a, b)", "\",\" is not a name or an operator", [1, 3, 1]),
        ("a\nsoft -3: b", "the weight \"-3\" is negative", [2, 6, 2]),
        ("soft −3 b", "is negative", [1, 6, 2]),
        ("soft 2.5: b", "\"2.5\" is not a weight", [1, 6, 3]),
        ("soft high: b", "\"high\" is not a weight", [1, 6, 4]),
        ("soft 9223372036854775809: a", "past the limit of 2⁶³", [1, 6, 19]),
        (
            "soft 9223372036854775808: a\nsoft 9223372036854775807: b",
            "the weights overflow",
            [2, 6, 19],
        ),
        (
            "a\nencoding ladder",
            "must be pairwise, sequential, totalizer or sorting-network, not \"ladder\"",
            [2, 10, 6],
        ),
        ("gates all\na", "must be tseitin or plaisted-greenbaum", [1, 7, 3]),
        ("p knf 2 1\nk two 1 2 0", "\"two\" is not a bound", [2, 3, 3]),
        ("p cnf+ 2 1\n1 2 <= -1", "\"-1\" is not a bound", [2, 8, 2]),
        ("p cnf+ 2 1\n1 2 <= 1 2", "\"2\" follows the bound", [2, 10, 1]),
        ("p cnf+ 2 1\nw 3*1 2*2 <= 4", "a pseudo-Boolean constraint", [2, 1, 1]),
    ] {
        assert_eq!(place(&refuses(text, message)), at.map(Some), "{text}");
    }
    refuses("p cnf+ 2 1\n1 2 <=\n", "line 2: the bound is missing");
    refuses("p knf 2 2\n1 2\nk 1 1 2 0\n", "line 2: this clause or cube has no 0");
    refuses("p knf 2 1\n1 2 0\n0\n", "line 3: this 0 makes an empty clause");
    refuses("encoding totalizer\n", "there is no formula");
    let many: String = (0..60).map(|index| format!(", v{index}")).collect();
    refuses(
        format!("encoding pairwise\na\natmost(30{many})"),
        "line 3: the encoding would have more than the limit",
    );
}

#[test]
fn cardinality_lines_count_and_their_models_list_only_the_files_variables() {
    let holds = |values: u32| {
        (values & 0b1111).count_ones() <= 2
            && (values ^ 0b100).count_ones() >= 3
            && values & 0b11 != 0
    };
    let table: u32 = (0..32).filter(|&values| holds(values)).map(|values| 1u32 << values).sum();
    for text in [
        "p cnf+ 5 3\n1 2 3 4 <= 2\n1 2 -3 4 5 >= 3\n1 2 0\n",
        "c x\nP CNF+ 5 3\r\n1 2 3 4 <3 0\r\n1 2 -3 4 5 > 2 c y\r\n1\r\n2 0",
        "p knf 5 3\nk 2 -1 -2 -3 -4 0\nk 3 1 2 -3 4 5 0 1 2 0\n",
    ] {
        for name in CountEncoding::NAMES {
            let text = format!("c encoding {name}\n{text}");
            assert_eq!(outcome(&text).unwrap().warnings, []);
            assert_eq!(enumerate(&text, "auto"), table, "{text}");
            let report = solve(&mut job(&text, "cdcl"));
            assert_eq!((report.variables, report.model.unwrap().len()), (5, 5));
        }
    }
    let sizes = CountEncoding::NAMES.map(|name| {
        outcome(format!("p knf 7 1\nc encoding {name}\nk 3 1 2 3 4 5 6 7 0\n"))
            .unwrap()
            .formula
            .len()
    });
    assert_eq!(BTreeSet::from(sizes).len(), 4, "{sizes:?}");
}

#[test]
fn an_encoded_problem_gives_each_solution_once() {
    // The triangle's colours are only ever negated, `x` is only positive, and `y` is in no clause.
    let graph = ("p edge 4 4\ncolours 3\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n", 12);
    let mixed = ("p nbcnf\ndomain x y z : 1..3\nx=2 z!=1 0\nx=3 z=1 z=2 0\n", 15);
    for (text, expected) in [graph, mixed] {
        for encoding in satscope::nonboolean::Encoding::NAMES {
            for keep in ["needed", "all"] {
                let mut job = job(&format!("{text}encoding {encoding}\nkeep {keep}\n"), "cdcl");
                let mut solutions = BTreeSet::new();
                while let Some(solution) = solve(&mut job).findings.get("solution") {
                    assert!(solutions.insert(solution.to_string()), "{encoding}, keep {keep}");
                    assert!(job.next_model());
                }
                assert_eq!(solutions.len(), expected, "{encoding}, keep {keep}");
            }
        }
    }
}
