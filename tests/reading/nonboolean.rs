//! The texts of non-Boolean problems and of graphs.

use crate::{outcome, place, reads, refuses};

const DOMAINS: &str = "domain c d : x y\n";
/// `c=x d!=y` and `d=y`, in the binary encoding.
const CLAUSES: &str = "-1 -2; 2";

#[test]
fn a_problem_reads_however_it_is_spelled() {
    for clauses in [
        "c=x d!=y 0\nd=y 0\n",
        "c/x ¬d/y\nd/y",
        "c a comment\n  c=x ∨ d≠y  # another\r\n\r\n!d!=y\n",
        "c=x, −d=y 0\n% a comment\nd=y\n",
    ] {
        reads(format!("p nbcnf 2 2\nencoding binary\n{DOMAINS}{clauses}"), CLAUSES, &[]);
    }
    let body = "c=x d!=y\nd=y\n";
    reads(format!("Encoding: Binary\nP NBCNF\ndomain c, d: {{x, y}}\n{body}"), CLAUSES, &[]);
    let miscounted = format!("Sheet 4\np nbcnf 1 3\n{DOMAINS}{body}encoding binary");
    reads(miscounted, CLAUSES, &["line 1 was skipped", "3 declared, 2 found", "1 declared"]);
    reads("p nbcnf 1 1\nencoding binary\ndomain X : -1..0\n0", "(empty)", &[]);
    reads("P Latin squares\np cnf 1 1\n1 0", "1", &["title"]);
}

#[test]
fn a_slip_is_named_and_placed() {
    let text = |rest: &str| format!("p nbcnf\n{DOMAINS}{rest}");
    let error = refuses(text("c≠x d=zed"), "line 3: \"zed\" is not in the domain of \"d\"");
    assert_eq!(place(&error), [Some(3), Some(7), Some(3)]);
    for (rest, message) in [
        ("e=x", "\"e\" has no domain"),
        ("c = x", "\"c\" is not a literal"),
        ("c=x 0 d=x 0", "\"0\" is not a literal"),
        ("c=x\nd=x 0", "line 3: this clause has no final 0"),
        ("c=x 0\n0", "line 4: this empty clause"),
        ("domain d : z", "\"d\" is declared twice"),
        ("domain e : 1..3 2", "\"2\" is declared twice"),
        ("domain e :", "should read \"domain NAMES : VALUES\""),
        ("domain e x y", "should read \"domain NAMES : VALUES\""),
        ("domain e : 3..1", "is not a range"),
        ("domain e : 1..2000000000", "at most 65536 values"),
        ("domain e=1 : x", "cannot be a name"),
        ("domain -e : x", "look like a negation"),
        ("encoding ternary", "one of unary-unary, binary"),
        ("encoding", "one of unary-unary, binary"),
        ("encoding binary\nencoding binary", "line 4: \"encoding\" is set twice"),
        ("keep some", "\"keep all\" or \"keep needed\""),
        ("colours 3", "line 3: \"colours\" has no place"),
        ("p nbcnf", "a second header"),
    ] {
        refuses(text(rest), message);
    }
    refuses(format!("{DOMAINS}p nbcnf"), "line 1: the header comes after");
    refuses("p nbcnf 3\n", "line 1: this line should read \"p nbcnf");
}

#[test]
fn what_would_blow_up_is_refused_or_encoded_otherwise() {
    let long = (1..=40).map(|value| format!("X={value} ")).collect::<String>();
    let text = format!("p nbcnf\nencoding binary\ndomain X : 1..64\n{long}");
    refuses(text, "the binary encoding would have more than the limit of 30 million literals");
    let warnings = outcome("p nbcnf\ndomain X : 1..9000\nX=7").unwrap().warnings;
    assert!(warnings[0].to_string().contains("so enhanced-binary was taken"));
    refuses("p edge 100000 0\ncolours 60000", "past the limit of 2 million values");
    refuses("p edge 4000000000 0", "1 to 100,000 vertices");
}

#[test]
fn a_graph_is_read_as_published() {
    let path = "-1 -3; -2 -4; -3 -5; -4 -6; 1 2; 3 4; 5 6";
    reads("c a path\np edge 3 2\ncolours 2\ne 1 2\ne 2 3\n", path, &[]);
    reads("p col 3 4\ne 3 2\ne 1 2\ne 2 1\ne 2 3\n", path, &["K was taken to be 2"]);
    reads(
        "colors 2\np edge 3 9\ne 1 2\ne 2 2\ne 2 3\n",
        path,
        &["line 4 was ignored", "9 declared"],
    );
    refuses("p edge 3 1\ne 0 2\n", "line 2: \"0\" is not a vertex");
    refuses("p edge 3 1\ne 1\n", "line 2: this line should read \"e VERTEX VERTEX\"");
    refuses("p edge 3 0\ncolours 0\n", "line 2: this line should read \"colours K\"");
}
