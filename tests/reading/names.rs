//! Comments name variables, and prose does not.

use crate::outcome;
use satscope::format::{parse_literals, read_str, write_dimacs};

#[track_caller]
fn names(comments: &str) -> Vec<String> {
    let reading = outcome(format!("{comments}\np cnf 4 3\n1 -2 0\n2 3 0\n-4 0\n")).unwrap();
    assert_eq!(reading.formula.own_variables().count(), 4);
    reading.formula.names().to_vec()
}

#[test]
fn the_usual_comments_give_names() {
    let all = "c 1 rain\nc 2 = wet[0]\nC\t3 : key(1,\"a\")\r\nc 4=\"it is cold\" ";
    assert_eq!(names(all), ["rain", "wet[0]", "key(1,\"a\")", "it is cold"]);
    assert_eq!(names("c 3 rain"), ["x1", "x2", "rain", "x4"]);
    assert_eq!(
        names("c 4 variables\nc 3 clauses\nc 2 rain\nc 3 clouds"),
        ["x1", "rain", "clouds", "x4"]
    );
    assert_eq!(names("c 2 pigeons in 1 hole\nc 4 p_1_1\nc 9 beyond"), ["x1", "x2", "x3", "p_1_1"]);
    assert_eq!(names("c 1 cats\nc 2 dogs\nc 3 hens\nc 4 pigs"), ["cats", "dogs", "hens", "pigs"]);
    assert_eq!(read_str("p cnf 2 1\n1 2 0\nc 2 late\n").unwrap().formula.names(), ["x1", "late"]);
}

#[test]
fn no_two_variables_have_one_name() {
    assert_eq!(names("c 1 a\nc 2 a\nc 3 x4\nc 3 other"), ["a", "a@2", "x4", "x4@4"]);
}

#[test]
fn prose_gives_none() {
    for prose in [
        "c 4 variables\nc 3 clauses",
        "c    2 variables (range: 2 - 3)",
        "c 3 pigeons\nc 2 holes",
        "c 1 solution",
        "c 3 SAT",
        "c 3-SAT\nc 2nd try\nc 1. Introduction",
        "c 2 March 1994",
        "c 1 2\nc 2 3\nc 3 4\nc 4 1",
        "c 0 0 0 1  -->  0 0 1\nc 1 0 0 1  -->  0 1 1",
        "c 1 = true, 0 = false",
        "c 2 = the number of colours",
        "c 1 Introduction\nc 2 The encoding",
        "c 1 Read it.\nc 2 Encode it.\nc 3 Solve it.\nc 4 Check it.",
    ] {
        assert_eq!(names(prose), [""; 0], "{prose}");
    }
}

#[test]
fn a_header_does_not_make_millions_of_names() {
    assert!(read_str("c 1 a\np cnf 19999999 1\n1 0\n").unwrap().formula.names().is_empty());
}

#[test]
fn what_convert_writes_is_read_with_its_names() {
    let typed = r#"("it rains" & "2 = 3") | (clauses xor bits) | (größe & x1)"#;
    for text in [typed, "rain", "p edge 2 1\ne 1 2\n"] {
        let (formula, mut written) = (read_str(text).unwrap().formula, Vec::new());
        write_dimacs(&formula, &mut written).unwrap();
        assert_eq!(outcome(written).unwrap().formula.names(), formula.names());
    }
}

#[test]
fn a_name_with_commas_or_spaces_can_be_assumed() {
    let formula = read_str("c 1 x[2,3]\nc 2 \"it rains\"\nc 3 f(a,b)\n1 2 3 0\n").unwrap().formula;
    let literals = parse_literals("!x[2,3], -\"it rains\" f(a,b),2", &formula).unwrap();
    assert_eq!(literals.iter().map(|lit| lit.to_dimacs()).collect::<Vec<_>>(), [-1, -2, 3, 2]);
}
