//! Labels on the lines of a typed formula, and in the comments of DIMACS.

use satscope::format::{read_str, write_dimacs};
use satscope::formula::{ClauseId, Formula};

fn names(formula: &Formula) -> Vec<String> {
    (0..=formula.len()).map(|index| formula.clause_name(ClauseId::from_index(index))).collect()
}

#[test]
fn a_label_names_the_clauses_of_its_line() {
    for (text, expected) in [
        ("w1: a | b\nω₂ : !a\nc\n\"rule 4\": b | c", "w1,ω₂,c3,rule 4,c5"),
        ("both: (a | b) & c\nnone: true\nlast:\n  d", "both.1,both.2,last,c4"),
        ("a\ngate: b | c & d", "c1,gate.1,gate.2,gate.3,gate.4,c6"),
        ("1: a | b\n2: !a", "(1),(2),c3"),
        ("a: a | b\nb: !a\nc: b", "a,b,c,c4"),
        ("wish: soft 3: a\nsoft: b", "wish,c2,c3"),
        // The usual name of a clause may be another's label.
        ("c2: a\nb\nc4: c", "c2,#2,c4,#4"),
    ] {
        let formula = read_str(text).unwrap().formula;
        assert_eq!(names(&formula).join(","), expected, "{text}");
    }
}

#[test]
fn labels_change_no_clause_and_outlast_dimacs() {
    let formula = read_str("w1: a | b\n!a | c\n\"the last\": !c").unwrap().formula;
    assert!(formula.clauses().eq(read_str("a | b\n!a | c\n!c").unwrap().formula.clauses()));
    let mut text = Vec::new();
    write_dimacs(&formula, &mut text).unwrap();
    assert_eq!(read_str(&String::from_utf8(text).unwrap()).unwrap().formula, formula);
}

#[test]
fn a_faulty_label_is_refused_at_its_place() {
    for (text, line, cause) in [
        ("w: a\nw: b", 2, "already the label"),
        ("w1: a |\nw2: b", 2, "has to start a formula"),
        ("a\nw1:", 2, "\":\""),
    ] {
        let error = read_str(text).unwrap_err();
        assert_eq!(error.line(), Some(line), "{text}");
        assert!(error.to_string().contains(cause), "{error}");
    }
}
