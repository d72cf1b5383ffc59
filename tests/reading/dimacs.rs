use crate::{CLAUSES, PLAIN, outcome, reads};
use satscope::format::{Format, MAX_KEPT_TEXT, ReadOptions, read, read_str, write_dimacs};

#[test]
fn layout_is_free() {
    for text in [
        PLAIN,
        "\n \n\t p \t cnf  12\t3 \n\n  4\t-12   0\n\x0c-4 7 1 0\t\n12 0",
        "p cnf 12 3\n4\n-12\n0 -4\n7 1 0 12\n0\n",
        "p cnf 12 3 4 -12 0 -4 7 1 0 12 0",
        "P Cnf 12 3\n+4 -012 0\n-4 +7 0000000000001 00\n12 0\n",
        "p\ncnf\n12\nc how many clauses\n3\n4 -12 0\n-4 7 1 0\n12 0\n",
        "pcnf 12 3\n4 -12 0\n-4 7 1 0\n12 0\n",
    ] {
        reads(text, CLAUSES, &[]);
    }
}

#[test]
fn comments_may_stand_anywhere() {
    for text in [
        "c\ncomment\nC p cnf 1 1\np cnf 12 3 c counts\n4 -12 0 c5 0\n-4 c 9 0\nc9\n7 1 0\n12 0\nc",
        "# made by hand\n% really\n// yes\np cnf 12 3\n4 -12 0 # one\n% two\n-4 7 1 0\n12 0 // end",
        "c | d\nc -> e\np cnf 12 3\n4 -12 0\n-4 7 1 0\n12 0\n",
    ] {
        reads(text, CLAUSES, &[]);
    }
}

#[test]
fn a_header_is_found_under_any_amount_of_comments() {
    let comments = "c 17 is the carry of the adder\n".repeat(30_000);
    reads(format!("{comments}{PLAIN}"), CLAUSES, &[]);
    reads(format!("Adder\n{comments}{PLAIN}"), CLAUSES, &["line 1 was skipped"]);
    reads(format!("c {}\n{PLAIN}", "é".repeat(400_000)), CLAUSES, &[]);
    reads(format!("{}{PLAIN}", "c\n".repeat(400_000)), CLAUSES, &[]);
    reads(format!("{}{PLAIN}", "c-----\n".repeat(100_000)), CLAUSES, &[]);
    reads(format!("{}{PLAIN}", "\n".repeat(400_000)), CLAUSES, &[]);
}

#[test]
fn trailers_end_the_formula() {
    for trailer in ["%\n0\n\n", "%", "% 0\n", "%\n0\nc done\n", "\x1a", "%\r\n0\r\n\x1a\x1a"] {
        reads(format!("{PLAIN}{trailer}"), CLAUSES, &[]);
    }
    reads(format!("{PLAIN}%\n0\nsent by\n5 0\n"), CLAUSES, &["from line 7 on, was ignored"]);
}

#[test]
fn clauses_are_kept_as_written() {
    reads("p cnf 9 3\n5 5 5 0\n6 -6 0\n5 5 5 0\n", "5 5 5; 6 -6; 5 5 5", &[]);
    reads("p cnf 1 3\n0\n1 0 0\n", "(empty); 1; (empty)", &[]);
    reads("p cnf 7 0", "(none)", &[]);
    let formula = read_str("p cnf 20000000 1\n-3 0\n").unwrap().formula;
    assert_eq!((formula.variables(), formula.used_variables()), (20_000_000, 3));
    reads("p cnf 20000000 1\n-20000000 0\n", "-20000000", &[]);
}

#[test]
fn wrong_counts_are_reported() {
    let with = |header| PLAIN.replace("p cnf 12 3", header);
    reads(with("p cnf 11 3"), CLAUSES, &["11 declared, 12 found"]);
    reads(with("p cnf 12 1"), CLAUSES, &["1 declared, 3 found"]);
    reads(with("p cnf 12 5"), CLAUSES, &["5 declared, 3 found; the file may be cut short"]);
    reads(with("p cnf 0 99999999999999"), CLAUSES, &["0 declared", "99999999999999 declared"]);
    reads(with(""), CLAUSES, &["no header"]);
    assert_eq!(read_str(&with("p cnf 11 3")).unwrap().formula.variables(), 12);
}

#[test]
fn titles_above_the_header_are_skipped() {
    for title in
        ["Sheet 2", "3-SAT, by hand", "2 easy pieces", "P versus NP", "a 3 colouring", "```"]
    {
        reads(format!("c\n{title}\n{PLAIN}"), CLAUSES, &["line 2 was skipped"]);
    }
    let reading = outcome(format!("{}{PLAIN}", "Title\n".repeat(5000))).unwrap();
    let [warning] = &reading.warnings[..] else { panic!("{:?}", reading.warnings) };
    assert_eq!(warning.line(), Some(1));
    assert!(warning.to_string().contains("4999 more"));
}

#[test]
fn the_clause_count_picks_between_two_readings() {
    let body = "5 6\n7 0\n0\n8\n9\n-5 0\n";
    reads(format!("p cnf 9 3\n{body}"), "5 6 7; (empty); 8 9 -5", &[]);
    reads(format!("p cnf 9 2\n{body}"), "5 6 7; 8 9 -5", &["the 0 on line 4 was ignored"]);
    reads(format!("p cnf 9 6\n{body}"), "5 6; 7; (empty); 8; 9; -5", &["each line"]);
    reads(format!("p cnf 9 5\n{body}"), "5 6; 7; 8; 9; -5", &["line 4 was ignored", "each line"]);
    reads("p cnf 9 2\n5 0 0\n6 0 0\n", "5; 6", &["second 0 on line 2 was ignored, and 1 more"]);
    reads("p cnf 9 2\n0\n5 0\n6 0\n", "5; 6", &["the 0 on line 2"]);
    reads("p cnf 9 3\n5 6\n0\n7\n8 0\n", "5 6; 7; 8", &["line 4 does not end in 0"]);
}

#[test]
fn missing_zeros_are_reported() {
    reads("p cnf 9 2\n5 0\n6 7\n", "5; 6 7", &["the last clause has no 0 (line 3)"]);
    reads("5 0\n6 7", "5; 6 7", &["no header", "the last clause has no 0"]);
    reads("p cnf 9 1\n5 6\n7\n", "5 6 7", &["the last clause has no 0"]);
    reads("p cnf 9 2\n5 6\n7\n", "5 6; 7", &["each line"]);
    reads("p cnf 9 8\n5 6\n7\n", "5 6; 7", &["each line", "8 declared, 2 found"]);
    reads("5 6\n-7\n", "5 6; -7", &["no header", "each line"]);
    reads("5 6\n7 0\n", "5 6 7", &["no header", "line 1 does not end in 0, so its clause"]);
}

#[test]
fn the_format_can_be_chosen() {
    let with = |format| ReadOptions { format: Some(format), ..ReadOptions::default() };
    assert_eq!(read_str(PLAIN).unwrap().format, Format::Dimacs);
    assert_eq!(read(PLAIN.as_bytes(), &with(Format::Typed)).unwrap_err().line(), Some(1));
    let error = read(&b"a | b"[..], &with(Format::Dimacs)).unwrap_err();
    assert_eq!(error.to_string(), "line 1: \"a\" is not a literal");

    assert_eq!("DIMACS".parse(), Ok(Format::Dimacs));
    assert_eq!(Format::Typed.to_string().parse(), Ok(Format::Typed));
    assert!("xml".parse::<Format>().unwrap_err().to_string().contains("choose dimacs or typed"));
    assert_eq!(serde_json::to_string(&Format::Typed).unwrap(), "\"typed\"");
}

#[test]
fn only_a_short_text_is_kept() {
    let padded = |length: usize| format!("{PLAIN}{}", " ".repeat(length - PLAIN.len()));
    let longest = padded(MAX_KEPT_TEXT);
    assert_eq!(read_str(&longest).unwrap().text, Some(longest));
    assert_eq!(read_str(&padded(MAX_KEPT_TEXT + 1)).unwrap().text, None);
}

#[test]
fn what_is_written_is_strict() {
    let written = |text| {
        let mut out = Vec::new();
        write_dimacs(&read_str(text).unwrap().formula, &mut out).unwrap();
        String::from_utf8(out).unwrap()
    };
    assert_eq!(written("4 −12\n-4 7 1\n12"), PLAIN);
    assert_eq!(written("p cnf 3 2\n0 -20000000 10 0"), "p cnf 20000000 2\n0\n-20000000 10 0\n");
    assert_eq!(written("rain -> wet"), "c 1 rain\nc 2 wet\np cnf 2 1\n-1 2 0\n");
}
