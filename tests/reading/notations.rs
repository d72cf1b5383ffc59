//! Formulas as LaTeX, SymPy, z3, PySAT and textbooks write them, and graphs and models likewise.

use crate::{outcome, reads, refuses};
use satscope::format::{Evidence, parse_literals, read_model, read_str, sniff_evidence};

#[track_caller]
fn same(text: &str, plain: &str) {
    let reading = outcome(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(reading.formula, read_str(plain).unwrap().formula, "{text}");
}

#[test]
fn latex_is_read_without_its_layout() {
    for (text, plain) in [
        (r"\left(a \vee \neg x_{1}\right) \wedge x_1", "(a | !x_1) & x_1"),
        (r"$\bigl[a \lor b\bigr] \,\land\; \lnot{c}$.", "(a | b) & !c"),
        ("$$\na \\Longrightarrow b\n$$\n% why\n\\[ \\sim a \\] \n\\(c\\)", "a -> b\n!a\nc"),
        (r"\overline{a \land b} \land \bar{x}_{12} \land \bar y", "!(a & b) & !x_12 & !y"),
        (r"\text{rain} \text{ or } \mathit{wet}_1 \lor \phi_1", "rain | wet_1 | ϕ_1"),
        (r"x_{i, j} \lor x_{i,j}^{t} \lor x^{a}", r#""x_{i,j}" | "x_{i,j}^{t}" | "x^{a}""#),
        (r"\begin{align*} & (a \lor b) \\ \land & c \\ & \neg a \end{align*}", "(a | b) & c\n!a"),
    ] {
        same(text, plain);
    }
    refuses(r"\bar{x}y", "missing before \"y\"");
    refuses("x_{1}x_{2}", "missing before \"x_2\"");
    refuses("$x^a$", "\"^\" is not a name or an operator");
    refuses(r"\forall x", "is not a name or an operator");
}

#[test]
fn connectives_may_be_functions() {
    for (text, plain) in [
        ("And(a, Or(b, Not(c)), Implies(a, d))", "a & (b | !c) & (a -> d)"),
        ("a\nOr(b,\n   c,\n)\nOr(d)\nXor(a, b)", "a\nb | c\nd\na ^ b"),
        ("a\nOr([b, c])\nAnd([a])", "a\nb | c\na"),
        ("[Or(a, b),\n Not(a)]", "a | b\n!a"),
        ("~Nand(a, b) & Nor(c, d) & And() & ~Or()", "a & b & !c & !d"),
        ("If(a, b, c) & Equivalent(a, b, c)", "(a -> b) & (!a -> c) & (a <-> b) & (b <-> c)"),
        (
            "(a >> ~b) & (c << a) & (a == c) & (a != b)",
            "(a -> !b) & (c <- a) & (a <-> c) & (a ^ b)",
        ),
        ("atmost(1, [a, b, c])", "atmost(1, a, b, c)"),
        // These meant the same before there were calls.
        ("a\nor (b)\nOr(x[1,2])", "a | b | x[1,2]"),
        ("nor | ite\n(equivalent)", "(nor | ite) & equivalent"),
    ] {
        same(text, plain);
    }
    refuses("Implies(a, b, c)", "Implies takes two operands");
    refuses("Or([a, b], c)", "only operand");
    refuses(format!("{}a{}", "If(".repeat(60), ", b, c)".repeat(60)), "more literals than fit");
}

#[test]
fn what_has_two_readings_is_refused() {
    for text in ["a & b >> c", "a >> b | c", "a >> b >> c", "a == b && c"] {
        refuses(text, "need brackets");
    }
    for text in ["{p, ¬p}", "[1, -1]", "[p, Not(q)]", "{p, q}\n{p | r}"] {
        refuses(text, "could be a clause, or literals that all hold");
    }
    refuses("[]", "no clause at all, or the empty clause");
    refuses("F = a | b", "could be an equivalence, or give the formula a name");
}

#[test]
fn lists_of_numbers_keep_their_numbers() {
    for text in [
        "[[7, -2], [2], []]",
        "[\n  [\n    7,\n    -2\n  ],\n  [\n    2\n  ],\n  []\n]",
        "# from PySAT\ncnf = CNF(from_clauses=[(7, -2), (2,), (),])",
        "[[ 7 -2]\n [ 2]\n []]",
        "{7, −2}, {2}, {}",
    ] {
        reads(text, "7 -2; 2; (empty)", &[]);
    }
    reads(format!("[{}]", "[12,-34],".repeat(9000)), &vec!["12 -34"; 9000].join("; "), &[]);
    for text in ["[[1, 0], [2]]", "[[1, a]]", "[[[1, 2]]]", "[[1], [2]] [[3]]", "[[1], 2]"] {
        refuses(text, "has no place in a list of clauses");
    }
    refuses("[[1, 2], [3]", "\"[\" is never closed");
}

#[test]
fn a_set_of_sets_is_clauses_and_a_set_of_formulas_is_their_conjunction() {
    for text in [
        "{{p, ¬q}, {q}, {¬p}}",
        "S = {{p, ~q},\n  {q}, {-p}}.",
        "{p, ¬q}\n{q}\n{¬p}",
        "[[p, not q], [q], [!p]]",
        r"$\Delta = \left\{\{p, \bar{q}\}, \{q\}, \{\neg p\}\right\}$",
        "{p ∨ ¬q, q, ¬p}",
    ] {
        reads(text, "1 -2; 2; -1", &[]);
        assert_eq!(read_str(text).unwrap().formula.names(), ["p", "q"]);
    }
    reads("{{p, q}}", "1 2", &[]);
    reads("{{p}, ∅, □}", "1; (empty); (empty)", &[]);
    reads("(a)\n1: b\n[x[1,2]]", "1; 2; 3", &[]);
}

#[test]
fn a_graph_may_have_node_lines_weights_and_rules() {
    let path = read_str("p edge 3 2\ncolours 2\ne 1 2\ne 2 3").unwrap().formula;
    for (lines, is_weighted) in [
        ("c-----\ncFILE: path\n=====\ne 1 2 c first\n2 3", false),
        ("d 2 L2\nv 1 0.5 0.5\ne 1 2\ne 2 3", false),
        ("n 1 4\nn 2 1\ne 1 2\ne 2 3", true),
        ("e 1 2 7\ne 2 3 0.5", true),
    ] {
        let reading = outcome(format!("c=====\np edge 3 2\ncolours 2\n{lines}")).unwrap();
        assert!(reading.formula == path, "{lines}");
        assert_eq!(reading.warnings.len(), usize::from(is_weighted), "{lines}");
    }
    refuses("p edge 3 0\nn 4 1", "\"4\" is not a vertex");
    refuses("p edge 3 0\ncolour 2", "line 2: this line should read");
    refuses("p edge 3 0\nf 1 2", "line 2: this line should read");
}

#[test]
fn a_model_may_be_a_list() {
    let read = |text: &str| read_model(text.as_bytes()).map(|model| format!("{model:?}"));
    for text in
        ["[-1, 2]", "True\n[-1,2]\n", "model = (-1, 2,)", "{-1, 2}", "-1,2", "[\n -1,\n 2\n]"]
    {
        assert_eq!(read(text), Ok("[-1, 2]".into()), "{text}");
    }
    let long = format!("{:?}", Vec::from_iter(1..5000));
    assert_eq!(read(&long.replace(' ', "")), Ok(long));
    for (text, message) in [
        ("[1]\n[2]", "a second list"),
        ("[1, 2", "never closed"),
        ("False\nNone", "unsatisfiable"),
        ("[True, False]", "\"True\" is not a literal"),
    ] {
        assert!(read(text).unwrap_err().to_string().contains(message), "{text}");
    }
    assert_eq!(sniff_evidence(&b"[-1, 2]\n"[..]), Ok(Some(Evidence::Model)));
    assert_eq!(sniff_evidence(&b"[[-1, 2]]\n"[..]), Ok(None));
    let formula = read_str("p cnf 2 0").unwrap().formula;
    assert_eq!(format!("{:?}", parse_literals("[-1, 2]", &formula).unwrap()), "[-1, 2]");
}
