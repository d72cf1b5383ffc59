//! A sudoku is read however it is laid out, and a formula that resembles one stays a formula.

use crate::{outcome, refuses};
use satscope::format::{Format, read_str};

/// Its fourth row is empty, and so are its first and last cells.
const GRID: &str =
    ".2.4..7.9..6.8.1..7..1..45...........678.1.3.89.......3...7..1..78..2.459..3.5.7.";

fn rows(blank: &str, between: &str) -> Vec<String> {
    let cell = |c: char| if c == '.' { blank.to_owned() } else { c.to_string() };
    let row = |at| GRID[at..at + 9].chars().map(cell).collect::<Vec<_>>().join(between);
    (0..81).step_by(9).map(row).collect()
}

fn lines(blank: &str, between: &str, before: &str, after: &str) -> String {
    rows(blank, between).iter().map(|row| format!("{before}{row}{after}\n")).collect()
}

fn framed(blank: &str, bar: &str, [top, middle, bottom]: [&str; 3]) -> String {
    let barred =
        |row: &String| format!("{bar}{}{bar}{}{bar}{}{bar}", &row[..3], &row[3..6], &row[6..]);
    let rows: Vec<_> = rows(blank, "").iter().map(barred).collect();
    let [a, b, c] = [0, 3, 6].map(|at| rows[at..at + 3].join("\n"));
    [top, &a, middle, &b, middle, &c, bottom].join("\n")
}

#[track_caller]
fn is_the_grid(text: &str, warnings: usize) {
    let reading = outcome(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert!(reading.formula == read_str(&format!("p sudoku\n{GRID}")).unwrap().formula, "{text}");
    assert_eq!(reading.warnings.len(), warnings, "{text}");
}

#[test]
fn any_usual_mark_is_an_empty_cell() {
    for blank in [".", "0", "_", "*", "?", "x", "X", "o", "-", "–", "·"] {
        for between in ["", " ", "\t", ",", ", ", ";", " | "] {
            let text = lines(blank, between, "", "");
            is_the_grid(&text, 0);
            is_the_grid(&format!("p sudoku\n{text}"), 0);
            is_the_grid(&format!("Grid 01\n\n{text}Rating: 2.3, 2024-01-02\n"), 1);
        }
        is_the_grid(&rows(blank, "").concat(), 0);
    }
    is_the_grid(&lines(" ", "", "", ""), 0);
    is_the_grid(&rows("#", "").concat(), 0);
    is_the_grid(&rows("", "\t").join("\t"), 0);
}

#[test]
fn a_spreadsheets_empty_cells_keep_their_places() {
    for between in ["\t", ",", ";"] {
        let (plain, padding) = (lines("", between, "", ""), between.repeat(8));
        is_the_grid(&plain, 0);
        is_the_grid(&plain.replace('\n', "\r\n"), 0);
        is_the_grid(&lines("", between, "", between), 0);
        is_the_grid(&lines("0", between, "", between), 0);
        is_the_grid(&lines("", between, between, ""), 0);
        is_the_grid(&format!("Monday{padding}\n{padding}\n{plain}{padding}\n"), 1);
    }
    let tabs = lines("", "\t", "", "");
    is_the_grid(tabs.trim_end(), 0);
    is_the_grid(&tabs.replace('7', "7.0"), 0);
    is_the_grid(&format!("0{tabs}"), 0);
    is_the_grid(&tabs.lines().map(str::trim_end).collect::<Vec<_>>().join("\n"), 0);
    is_the_grid(
        &lines(" ", " | ", "| ", " |").replacen('\n', &format!("\n{}|\n", "|---".repeat(9)), 1),
        0,
    );
    let small = outcome("1\t\t\t2\n\t\t1\t\n\t3\t\t\n\t\t\t4\n").unwrap().formula;
    assert!(small == read_str("p sudoku 4\n1..2\n..1.\n.3..\n...4").unwrap().formula);
}

#[test]
fn frames_and_programs_punctuation_are_passed_over() {
    for blank in [".", "0", "-", "*", " "] {
        for frame in [
            ["*-----------*", "|---+---+---|", "*-----------*"],
            [".---.---.---.", ":---+---+---:", "'---'---'---'"],
            ["┌───┬───┬───┐", "├───┼───┼───┤", "└───┴───┴───┘"],
            ["", "-------------", ""],
        ] {
            is_the_grid(&framed(blank, "|", frame), 0);
        }
    }
    is_the_grid(&framed(".", "|", ["_________", "", ""]), 0);
    is_the_grid(&framed(".", "!", ["", "---!---!---", ""]), 0);
    is_the_grid(&framed(".", "", ["", "---------", ""]), 0);
    is_the_grid(&framed("0", " ", ["", "", ""]), 0);
    is_the_grid(&format!("board = [{}]", lines("0", ", ", "[", "],")), 0);
    is_the_grid(&format!("[\n{}]", lines(".", "\",\"", "[\"", "\"],")), 0);
}

#[test]
fn a_puzzle_on_one_line_may_have_a_name_and_a_rating() {
    for grid in [GRID.to_owned(), GRID.replace('.', "0"), GRID.replace('.', "-")] {
        is_the_grid(&format!("{grid} # hard"), 0);
        for (before, after) in [("", " 7.2"), ("0000183b305c ", "  1.2"), ("easy: ", ";ED=1.2/1.2")]
        {
            is_the_grid(&format!("{before}{grid}{after}"), 1);
        }
        is_the_grid(&format!("puzzle,solution\n{grid},{}", "123456789".repeat(9)), 1);
    }
}

#[test]
fn several_puzzles_and_slips_are_refused_as_sudokus() {
    let (line, block) = (GRID.replace('.', "0") + "\n", lines("0", "", "", ""));
    refuses(line.repeat(2), "line 2: the file holds two puzzles");
    refuses(line.repeat(5000), "or more puzzles");
    refuses(format!("Grid 01\n{block}").repeat(50), "line 12: the file holds 50 puzzles");
    refuses(&line[1..], "this row has 80 cells");
    refuses(&block[10..], "the grid has 72 cells");
    refuses(block.replacen("7", "", 1), "line 1: this row has 8 cells");
    refuses(block.replacen("45", "4S", 1), "line 3: \"S\" is not a number from 1 to 9");
    let tabs = lines("", "\t", "", "");
    refuses(tabs.replacen('7', "N/A", 1), "line 1: \"N/A\" is not a number");
    refuses(tabs.trim_start(), "line 1: this row has 8 cells");
    refuses(tabs.split_once('\n').unwrap().1, "should have 81");
}

#[test]
fn formulas_that_resemble_a_grid_stay_formulas() {
    for (line, format) in [
        ("-1 -2 -3 4 5 0", Format::Dimacs),
        ("1\t2\t3\t4\t5\t6\t7\t8\t0", Format::Dimacs),
        ("1\t2\t\t\t\t\t\t\t0", Format::Dimacs),
        ("1\t2\t3\t\t\t\t\t\t", Format::Dimacs),
        ("1 2 3 4 5", Format::Dimacs),
        ("101 102 103", Format::Dimacs),
        ("x1 | x2 | x10 | x3", Format::Typed),
        ("x1 | -x2 | x3 | x4", Format::Typed),
        ("x[1,2] | x[1,3] | x[1,4]", Format::Typed),
        ("x_1_2_3_4", Format::Typed),
        ("[10, 11, 12, 13, 14, 15, 16, 17, 18],", Format::Typed),
        ("[1, -2, 3, 4, 5, 6, 7, 8, 9],", Format::Typed),
    ] {
        for count in [4, 9, 10, 18] {
            let reading = outcome(format!("{line}\n").repeat(count));
            assert_eq!(reading.map(|it| it.format), Ok(format), "{count} of {line}");
        }
    }
}
