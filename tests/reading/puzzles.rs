//! Puzzles against their rules, and their pictures against the solver's assignment.

use crate::transforms::{finish, job, solution};
use crate::{listed, outcome, place, refuses};
use satscope::format::{self, read_str};
use satscope::formula::{Formula, Var};
use satscope::job::Status;
use satscope::nonboolean::Encoding;
use satscope::step::Focus;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

fn text(family: &str, options: &str, seed: u64) -> String {
    let pairs = options.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    let options: Vec<_> = pairs.map(|(key, value)| (key.into(), value.into())).collect();
    let (formula, mut out) =
        (satscope::generate::generate(family, &options, seed).unwrap(), vec![]);
    format::write(&formula, &mut out).unwrap();
    let reading = outcome(&out).unwrap();
    let shown = |it: &Formula| (listed(it), it.origin().map(|origin| origin.kind()));
    assert!(shown(&reading.formula) == shown(&formula) && reading.warnings.is_empty());
    String::from_utf8(out).unwrap()
}

fn read(text: &str) -> Formula {
    read_str(text).unwrap().formula
}

fn solutions(text: &str) -> Vec<Value> {
    let (mut job, mut found) = (job(&read(text), "cdcl", &[]), BTreeMap::new());
    while let report = finish(&mut job)
        && report.status == Status::Sat
    {
        found.insert(solution(&report).to_string(), solution(&report));
        job.next_model();
    }
    found.into_values().collect()
}

fn assert_completes(text: &str, solution: &Value, block: usize) {
    let rows: Vec<Vec<&str>> =
        text.lines().skip(2).map(|it| it.split_whitespace().collect()).collect();
    let mut seen = BTreeSet::new();
    for (row, column) in (0..rows.len()).flat_map(|r| (0..rows.len()).map(move |c| (r, c))) {
        let digit = solution[format!("r{}c{}", row + 1, column + 1)].as_u64().unwrap();
        assert!((1..=rows.len() as u64).contains(&digit));
        assert!([".", &digit.to_string()].contains(&rows[row][column]));
        for unit in [(0, row, 0), (1, column, 0), (2, row / block, column / block)] {
            assert!(seen.insert((unit, digit)), "{digit} twice in {unit:?}");
        }
    }
}

#[test]
fn small_puzzles_have_their_known_numbers_of_solutions_in_each_encoding() {
    let pentagon = "p edge 5 5\ncolours 3\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1";
    for (text, count) in [
        ("p queens 1", 1),
        ("p queens 3", 0),
        ("p queens 6", 4),
        ("p pigeonhole 3", 0),
        ("p latin 3\n...\n...\n...", 12),
        ("p latin 2\n1.\n.2", 0),
        ("p sudoku 4\n1234\n....\n....\n....", 12),
        ("p sudoku 4\n12..\n..3.\n..4.\n....", 0),
        ("p round-robin 2", 1),
        ("p round-robin 4", 0),
        ("p round-robin 4\nformulation lopsided", 0),
        (pentagon, 30),
    ] {
        for encoding in Encoding::ALL {
            assert_eq!(solutions(&format!("{text}\nencoding {encoding}")).len(), count, "{text}");
        }
    }
}

#[test]
fn a_generated_sudoku_has_one_solution_and_a_quasigroup_has_some() {
    for (seed, encoding) in (0..).zip(Encoding::ALL) {
        let sudoku = text("sudoku", &format!("encoding={encoding}"), seed);
        let [only] = &solutions(&sudoku)[..] else { panic!("{sudoku}") };
        assert_completes(&sudoku, only, 3);
        let square = text("quasigroup", "order=8", seed);
        assert_eq!(square.matches('.').count(), 40);
        assert_completes(
            &square,
            &solution(&finish(&mut job(&read(&square), "nb-walksat", &[]))),
            1,
        );
    }
}

#[test]
fn a_schedule_keeps_the_rules_of_the_tournament() {
    for formulation in ["negated", "lopsided", "pairwise"] {
        let formula = read(&text("round-robin", &format!("formulation={formulation}"), 0));
        let schedule = solution(&finish(&mut job(&formula, "nb-walksat", &[])));
        let (mut matches, mut weekly, mut periodic) =
            (BTreeSet::new(), BTreeSet::new(), [[0; 7]; 4]);
        for (week, period) in (1..=5).flat_map(|week| (1..=3).map(move |period| (week, period))) {
            let value = |side: &str| &schedule[format!("w{week}p{period}{side}")];
            let pair =
                value("").as_str().map_or(format!("{}v{}", value("a"), value("b")), String::from);
            let teams: BTreeSet<usize> = pair.split('v').map(|it| it.parse().unwrap()).collect();
            for &team in &teams {
                periodic[period][team] += 1;
                assert!(weekly.insert((week, team)) && periodic[period][team] <= 2);
            }
            assert!(teams.len() == 2 && matches.insert(teams));
        }
    }
}

#[test]
fn what_is_planted_can_be_found() {
    for seed in 0..5 {
        for text in [
            text("colouring", "colours=4 vertices=12 edges=54", seed),
            text("random-nb", "domain=5 variables=4 clauses=400 planted=true", seed),
        ] {
            assert_eq!(finish(&mut job(&read(&text), "cdcl", &[])).status, Status::Sat);
        }
    }
}

#[test]
fn a_sudoku_reads_however_it_is_pasted() {
    let plain = text("sudoku", "", 1);
    let grid = plain.splitn(3, '\n').last().unwrap();
    let ruled =
        |row: &str| format!("| {} | {} | {} |\n+---+---+\n", &row[..5], &row[6..11], &row[12..]);
    for pasted in [
        grid.to_owned(),
        grid.replace('.', "0"),
        grid.replace('.', "0").replace(' ', ""),
        grid.replace('.', "0").replace(' ', ","),
        grid.replace([' ', '\n'], ""),
        grid.replace('.', "_").replace(' ', "\t"),
        grid.replace('.', "").replace(' ', ";"),
        grid.lines().map(ruled).collect(),
    ] {
        assert!(outcome(&pasted).unwrap().formula == read(&plain), "{pasted}");
    }
    assert!(read(&"1 2 3 4 5 6 7 8 0\n".repeat(9)).origin().is_none());
    refuses(&grid[2..], "line 1: this row has 8 cells, and the grid is 9 wide");
    refuses(&grid[18..], "the grid has 72 cells, and should have 81");
    refuses("p sudoku 4\n1..5\n", "line 2: \"5\" is not a number from 1 to 4");
    let error = refuses("p sudoku 4\n1...\n.1..\n....\n....", "1 is given in both r1c1 and r2c2");
    assert_eq!(place(&error), [Some(3), Some(2), Some(1)]);
    refuses("p round-robin 5", "an even number");
}

#[test]
fn clauses_are_drawn_as_a_board_only_if_they_say_all_of_it() {
    for (family, kind) in [("queens", "boolean-queens"), ("pigeonhole", "boolean-pigeonhole")] {
        let whole = text(family, "size=4", 0);
        let drawn = |text: &str| read(text).origin().map(|origin| origin.kind());
        assert_eq!(drawn(&format!("{whole}2 0\n")), Some(kind));
        assert_eq!(drawn(&whole.replace("puzzle", "about")), None);
        let lines: Vec<&str> = whole.lines().collect();
        for left_out in 2..lines.len() {
            let reading =
                read_str(&[&lines[..left_out], &lines[left_out + 1..]].concat().join("\n"));
            let reading = reading.unwrap();
            assert!(reading.formula.origin().is_none(), "without {}", lines[left_out]);
            assert!(reading.warnings.last().unwrap().to_string().contains("not drawn"));
        }
    }
}

#[test]
fn a_picture_shows_the_solvers_values_and_its_false_clauses() {
    for (algorithm, encoding) in ["dpll", "walksat", "nb-walksat"]
        .into_iter()
        .flat_map(|it| [(it, "unary-unary"), (it, "binary")])
    {
        let formula = read(&format!("p queens 4\nencoding {encoding}"));
        let (mut job, mut conflicts) = (job(&formula, algorithm, &[]), 0);
        while job.run_mut().next_event().is_some() {
            let value = |index: usize| job.run().value(Var::from_index(index).lit(true));
            let mark = |row: usize, column: usize| {
                let bits = [0, 1]
                    .map(|it| value(2 * row + it).map(|set| set == (column >> (1 - it) & 1 == 1)));
                let parts = if encoding == "binary" { bits } else { [value(4 * row + column); 2] };
                if parts.contains(&Some(false)) {
                    '0'
                } else if parts.contains(&None) {
                    '?'
                } else {
                    '1'
                }
            };
            let snapshot: Value =
                serde_json::from_str(job.snapshot(Focus::default()).get()).unwrap();
            let filling = &snapshot["origin"]["filling"];
            let queens: Vec<_> =
                (0..16).map(|it| (it / 4, it % 4)).filter(|&(r, c)| mark(r, c) == '1').collect();
            let attacks = |&(r, c): &(usize, usize)| {
                queens
                    .iter()
                    .filter(|&&(s, d)| r != s && (c == d || r.abs_diff(s) == c.abs_diff(d)))
                    .count()
            };
            for row in 0..4 {
                let cell = &filling["cells"][row];
                assert_eq!(
                    cell["marks"],
                    (0..4).map(|column| mark(row, column)).collect::<String>()
                );
                assert_eq!(cell["clash"], queens.iter().any(|it| it.0 == row && attacks(it) > 0));
            }
            let pairs = queens.iter().map(attacks).sum::<usize>() / 2;
            assert_eq!(filling["false_clauses"], pairs);
            conflicts += pairs;
            let ties = snapshot["origin"]["ties"]["clauses"].as_array().unwrap();
            for row in ties.iter().flat_map(|tie| tie["booleans"]["rows"].as_array().unwrap()) {
                assert_eq!(
                    *row,
                    snapshot["clauses"]["rows"][row["id"].as_u64().unwrap() as usize - 1]
                );
            }
        }
        assert!(conflicts > 0 || algorithm == "dpll");
    }
}
