use crate::{PLAIN, place, refuses};
use satscope::format::{ReadOptions, read};
use std::io::{self, Read};

#[test]
fn a_word_that_is_no_literal_is_named_and_placed() {
    let error = refuses("p cnf 9 2\n1 0\n−2\u{a0}7é 0\n", "line 3: \"7é\" is not a literal");
    assert_eq!(place(&error), [Some(3), Some(4), Some(2)]);
    for word in ["-", "--2", "-0", "2.0", "2,", "1-2", "c3", "0x1", "1e3", "+-1", "٣"] {
        refuses(format!("p cnf 9 1\n1 {word} 0\n"), &format!("line 2: \"{word}\" is not"));
    }
    refuses("Sheet 2\n1 2 0\n", "line 1: \"Sheet\" is not a literal");
    refuses(format!("1 2\nSheet 2\n{PLAIN}"), "line 2: \"Sheet\" is not a literal");
    refuses("1 2\n3 four\n5 6\n", "line 2: \"four\" is not a literal");
}

#[test]
fn a_column_is_right_far_into_a_line() {
    let error = refuses(format!("p cnf 1 1\n{}oops", "−1 ".repeat(200_000)), "\"oops\"");
    assert_eq!(place(&error), [Some(2), Some(600_001), Some(4)]);
}

#[test]
fn quoted_text_is_short_and_harmless() {
    let word = format!("\x1b[2J\u{202e}\0{}", "z".repeat(1 << 20));
    let message = refuses(format!("p cnf 1 1\n{word} 0\n"), "z…\" is not a literal").to_string();
    assert!(message.len() < 100 && !message.contains(['\x1b', '\0', '\u{202e}']), "{message}");
    refuses(format!("p cnf 1 1\n{}1 0\n", "0".repeat(5000)), "is not a literal");
}

#[test]
fn nothing_is_not_a_formula() {
    for text in ["", " \n\t\r\n", "\u{feff}", "\x1a"] {
        assert_eq!(place(&refuses(text, "the file is empty")), [None; 3]);
    }
    for text in ["c to do\n", "c\nc two lines\nc\n", "c\nc\n", "# to do", "% to do", "c ----\n"] {
        refuses(text, "there is no formula");
    }
}

#[test]
fn variables_are_limited() {
    for number in ["20000001", "-20000001", "4294967297", "18446744073709551617"] {
        refuses(
            format!("p cnf 1 1\n{number} 0"),
            &format!("line 2: \"{number}\" is past the limit"),
        );
    }
    refuses("p cnf 20000001 0\n", "limit of 20 million variables");
}

#[test]
fn a_broken_header_never_eats_a_clause() {
    for header in ["p cnf", "p cnf 2", "p cnf 2 two", "p cnf -2 2", "p cfn 2 2", "p cnf 2 2 9"] {
        for body in ["", "1 2 0\n-1 0\n", "1 0\n-1 0\n", "1\n2 0\n-1 0\n"] {
            refuses(format!("c\n{header}\n{body}"), "line 2: the header should read");
        }
    }
}

#[test]
fn a_file_holds_one_formula() {
    refuses(format!("{PLAIN}{PLAIN}"), "line 5: a second header, after the one on line 1");
    refuses(format!("{PLAIN}%\n0\n{PLAIN}"), "line 7: a second header");
    refuses(format!("5 0\n{PLAIN}"), "line 2: the header comes after the first clause");
    refuses("p cnf 2 2\n1 0\n%\n2 0\n", "line 4: the text goes on after the %");
}

#[test]
fn a_cut_file_is_refused() {
    refuses("p cnf 9 5\n1 0\n2 3", "line 3: the file is cut short in clause 2 of 5");
    refuses("p cnf 9 5\n1 0\n2 3\n", "cut short in clause 2 of 5");
    refuses("p cnf 9 5\n1 2", "cut short in clause 1 of 5");
}

#[test]
fn an_empty_clause_needs_the_header_to_count_it() {
    let error = refuses("5 0\n6 0 0\n", "there is no header to confirm it");
    assert_eq!(place(&error), [Some(2), Some(5), Some(1)]);
    refuses("p cnf 9 7\n5 0\n0\n", "line 3: this 0 makes an empty clause");
    refuses("p cnf 9 2\n5 0\n0\n0\n", "count does not confirm it");
}

#[test]
fn relatives_of_cnf_are_named() {
    for (text, message) in [
        ("p wcnf+ 3 1 9\n9 1 3 <= 1\n", "line 1: this is weighted MaxSAT with cardinality"),
        ("p cnf 3 1\ne 1 3 0\n1 3 0\n", "line 2: this is a quantified formula (QDIMACS)"),
        ("p cnf 3 2\n1 0\nx-1 3 0\n", "line 3: this is an XOR clause"),
        ("p cnf 3 1\nx 1 3 0\n", "an XOR clause"),
        ("p cnf 3 1\n1 2 3 <= 2\n", "line 2: this is a cardinality constraint"),
        ("p cnf 3 1\nk 2 1 2 3 0\n", "a cardinality constraint"),
        ("p inccnf\n1 2 0\na 1 0\n", "incremental"),
        ("p dnf 2 1\n1 2 0\n", "disjunctive normal form"),
        ("p sat 2\n(*(1 2))\n", "general formulas"),
        ("* #variable= 2 #constraint= 1\n+1 x1 +1 x2 >= 1;\n", "pseudo-Boolean"),
        ("aag 1 1 0 1 0\n2\n2\n", "AIGER"),
        ("; a query\n\n( set-logic QF_BV)\n(check-sat)\n", "line 3: the logic \"QF_BV\" is not"),
        ("(set-info :source |\n1 2 0\n)\n", "line 1: this symbol is never closed"),
        ("(assert (or p q))", "\"p\" is not declared"),
    ] {
        refuses(text, message);
    }
}

#[test]
fn other_kinds_of_file_are_named() {
    refuses(format!("\n <HTML>\n<pre>\n{PLAIN}"), "a web page");
    refuses(format!("<!-- saved -->\n{PLAIN}"), "a web page");
    refuses("version https://git-lfs.github.com/spec/v1\nsize 7\n", "Git LFS pointer");
    for (start, name) in [
        (&b"%PDF-1.7\n"[..], "a PDF document"),
        (b"{\\rtf1\\ansi\n", "rich text"),
        (b"\x89PNG\r\n\x1a\n", "a PNG picture"),
        (b"\xff\xd8\xff\xe0", "a JPEG picture"),
        (b"\x28\xb5\x2f\xfd", "a zstd file"),
        (b"7z\xbc\xaf\x27\x1c", "a 7-Zip archive"),
        (b"\x03\x91\x00\x07\n", "binary data"),
        (&[0; 4096], "binary data"),
    ] {
        refuses([start, PLAIN.as_bytes()].concat(), name);
    }
}

#[test]
fn a_failing_reader_is_not_an_end_of_file() {
    struct Failing;
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("the disk is gone"))
        }
    }
    let long = "1 0\n".repeat(200_000);
    let error = read(long.as_bytes().chain(Failing), &ReadOptions::default()).unwrap_err();
    assert_eq!(error.to_string(), "the file could not be read: the disk is gone");
}
