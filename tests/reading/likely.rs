use crate::{reads, refuses};

#[test]
fn an_error_speaks_of_what_was_most_likely_meant() {
    for (text, message) in [
        ("c a path\ne 1 2\ne 2 3\n", "line 2: this looks like a graph, which needs the header"),
        ("graph G {\n  a -- b\n}\n", "a Graphviz graph"),
        ("1,-2,0\n2,3,0\n", "DIMACS with commas"),
        ("s SATISFIABLE\nv 1 -2 0\n", "a solver's answer"),
        ("1 2 0\nd 1 2 0\n", "line 2: this looks like a DRAT proof"),
        ("domain a b : x y\na=x\n", "\"p nbcnf\""),
        ("+1 x1 +1 x2 >= 1;\n", "pseudo-Boolean"),
        ("from z3 import *\n", "a program"),
        ("cnf(one, axiom, p | ~q).\n", "TPTP"),
        ("{\"clauses\": [[1, 2]]}", "JSON"),
        ("a | b\n!a & c\n2\n", "line 3: \"2\" is not a name"),
    ] {
        refuses(text, message);
    }
    reads("graph & tree\nfrom -> to", "1; 2; -3 4", &[]);
}
