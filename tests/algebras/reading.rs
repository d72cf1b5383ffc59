//! The text of a question.

use satscope::format::{Format, read_str};

#[test]
fn a_question_is_told_from_its_heading_and_writes_back_as_itself() {
    let plain = read_str("loop of order 3\nx*y = y*x\n").unwrap().formula;
    for text in [
        "# a comment\n\n  Loop 3  // another\r\nx*y = y*x",
        "\u{feff}loops order 3:\n\u{a0}x ∘ y\t=\ty·x",
        "LOOP OF ORDER 3, version 1\nCommutative",
    ] {
        let reading = read_str(text).unwrap();
        assert_eq!((reading.format, &reading.formula), (Format::Algebra, &plain), "{text}");
        let written = reading.formula.origin().unwrap().text().unwrap();
        assert_eq!(read_str(&written).unwrap().formula, plain);
    }
}

#[test]
fn formulas_that_begin_with_the_same_words_keep_their_formats() {
    for (text, format) in [
        ("loop", Format::Typed),
        ("loop or order", Format::Typed),
        ("classify\nloop", Format::Typed),
        ("quasigroup -> loop", Format::Typed),
        ("quasigroup of order 5\np cnf 1 1\n1 0\n", Format::Dimacs),
        ("loop 5\nP CNF 0 0\n", Format::Dimacs),
        ("classify loops of order 5\n-1 2 0\n", Format::Dimacs),
    ] {
        assert_eq!(read_str(text).unwrap().format, format, "{text}");
    }
}

#[test]
fn a_refusal_names_its_cause_and_its_place() {
    for (text, line, column, cause) in [
        ("loop of order 0", 1, None, "from 1 to 32, not \"0\""),
        ("loop of order six", 1, None, "not \"six\""),
        ("loop of order 5 x*x = e", 1, None, "the first line should read"),
        ("loop of order 5 version 2", 1, None, "only version 1"),
        ("classify loops of order 9", 1, None, "up to order 8"),
        ("loop 3\n\nxy = yx", 3, Some(1), "\"xy\" is not a variable"),
        ("loop 3\nx∘y∘z = x", 2, Some(4), "add brackets"),
        ("loop 3\nx*y = 1", 2, Some(7), "\"1\" is not a symbol"),
        ("quasigroup 3\nx*e = x", 2, Some(3), "only a loop has"),
        ("loop 3\nforall x x*x = x", 2, Some(1), "then a colon"),
        ("loop 3\n(x*x = x", 2, Some(1), "no matching bracket"),
        ("loop 3\nx*x = x)", 2, Some(8), "no matching bracket"),
        ("loop 3\nx y = x", 2, Some(3), "needs an operator"),
        ("loop 3\nx = = x", 2, Some(5), "needs a variable"),
        ("loop 3\nx*x =", 2, Some(5), "needs something after"),
        ("loop 3\nx = y = z", 2, Some(7), "is for elements"),
        ("loop 3\nx & x = y", 2, Some(3), "is for statements"),
        ("loop 3\nx*y", 2, Some(1), "is an element"),
        ("loop 2\nforall a b c d f g h i j k l m n: a = a", 2, Some(32), "one variable too many"),
        ("loop 2\nnot isomorphic to 0 1 / 0 1", 2, None, "once in each row and column"),
        ("loop 2\nnot isomorphic to 1 0 / 0 1", 2, None, "0 as its unit"),
        ("classify loops 2\ngenerated like but not isomorphic to 0 1 1 0", 2, None, "fixes cells"),
    ] {
        let error = read_str(text).unwrap_err();
        assert_eq!((error.line(), error.column()), (Some(line), column), "{text}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn what_is_too_large_is_refused_and_what_is_only_deep_is_read() {
    let refusal = |text: &str| read_str(text).unwrap_err().to_string();
    assert!(refusal("quasigroup 32\n(a*b)*(c*d) = (a*c)*(b*d)").contains("too large"));
    assert!(refusal(&format!("loop 2\n{}", "x = x\n".repeat(201))).contains("200 properties"));
    let deep = format!("loop 2\n{}x{} = x", "x*(".repeat(10_000), ")".repeat(10_000));
    assert_eq!(crate::solutions(&deep).len(), 1);
}
