use crate::{outcome, place, reads, refuses};
use satscope::format::{Format, MAX_NESTING, read_str};

#[track_caller]
fn same(text: &str, bracketed: &str) {
    assert_eq!(outcome(text).unwrap().formula, outcome(bracketed).unwrap().formula, "{text}");
}

#[test]
fn cnf_keeps_its_clauses_order_and_repeats() {
    reads("(b ∨ ¬a ∨ b) ∧ a ∧ ((c | !c) & a)", "1 -2 1; 2; 3 -3; 2", &[]);
    let reading = read_str("(b | (a | c)) & !a").unwrap();
    assert_eq!(reading.formula.names(), ["b", "a", "c"]);
    assert_eq!((reading.format, reading.definitions.len()), (Format::Typed, 0));
}

#[test]
fn a_clause_in_disguise_stays_one_clause() {
    reads("p -> q", "-1 2", &[]);
    reads("p <- q & r", "1 -2 -3", &[]);
    reads("!(a & b & !c)", "-1 -2 3", &[]);
    reads("a & b -> c -> d | !!e", "-1 -2 -3 4 5", &[]);
    reads("!(a | (b -> c))", "-1; 2; -3", &[]);
}

#[test]
fn every_spelling_of_an_operator_is_read() {
    for spellings in [
        "∧ & && /\\ and AND \\land",
        "∨ | || \\/ or Or \\vee",
        "⊕ ^ xor ⊻",
        "→ -> => implies ⇒ –> --> \\to",
        "← <- ⇐",
        "↔ <-> <=> iff ⇔ ≡ <−> \\Leftrightarrow",
    ] {
        let first = spellings.chars().next().unwrap();
        for spelling in spellings.split(' ') {
            for name in ["a", "c", "p"] {
                same(&format!("{name} {spelling} q"), &format!("({name}{first}q)"));
            }
        }
    }
    for not in ["¬", "!", "~", "-", "−", "not ", "NOT ", "\\neg "] {
        reads(format!("{not}a|[{not}b]"), "-1 -2", &[]);
    }
}

#[test]
fn precedence_is_the_usual_one() {
    same("!a & b ^ c | d -> e <-> f", "(((((!a) & b) ^ c) | d) -> e) <-> f");
    same("a <-> b -> c | d ^ e & !f", "a <-> (b -> (c | (d ^ (e & (!f)))))");
    same("a -> b -> c", "a -> (b -> c)");
    same("a <- b <- c", "(a <- b) <- c");
    refuses("a -> b <- c", "add brackets");
}

#[test]
fn names_are_free() {
    let names = ["x1", "p_1", "x₁", "α", "Été", "q'", "q''", "雨", "_t", "notable", "order", "X1"];
    assert_eq!(outcome(names.join(" | ")).unwrap().formula.names(), names);
    reads("q' | q′ | q’", "1 1 1", &[]);
    reads("(assert | b) & (set->b)", "1 2; -3 2", &[]);
    reads(format!("{0} | !{0}", "n".repeat(300_000)), "1 -1", &[]);
}

#[test]
fn constants_are_folded_and_their_variables_stay() {
    reads("true", "(none)", &[]);
    reads("⊥", "(empty)", &[]);
    reads("(a | ⊤) & (b | False) & (c -> false) & (true ^ d)", "2; -3; -4", &[]);
    assert_eq!(read_str("a | true").unwrap().formula.variables(), 1);
}

#[test]
fn lines_are_conjoined_unless_they_go_on() {
    reads("a | b # first\n\n// second\n!a\n-b\n(c)", "1 2; -1; -2; 3", &[]);
    reads("a &\n b\n # more\n & c\n-> d", "-1 -2 -3 4", &[]);
    reads("(a\n|\nb\n)\n!\nc", "1 2; -3", &[]);
}

#[test]
fn c_and_p_are_variables_too() {
    reads("c | d\np -> q", "1 2; -3 4", &[]);
    reads("c\np\nc # again", "1; 2; 1", &[]);
    reads("c", "1", &[]);
    reads("cold or cloudy", "1 2", &[]);
    reads("p and cnf", "1; 2", &[]);
    reads("c | d\n".repeat(60_000), &vec!["1 2"; 60_000].join("; "), &[]);
    refuses("c my example\na | b", "line 1: an operator is missing before \"my\"; a comment");
}

#[test]
fn the_rest_gets_defined_variables() {
    let reading = read_str("(a & !b & c) | !(a ^ (b -> d))\ne").unwrap();
    assert_eq!(reading.definitions, ["t1 ↔ (a ∧ ¬b ∧ c)", "t2 ↔ (b → d)", "t3 ↔ (a ⊕ t2)"]);
    assert_eq!(reading.formula.names(), ["a", "b", "c", "d", "e", "t1", "t2", "t3"]);
    assert_eq!(reading.formula.own_variables().count(), 5);
}

#[test]
fn fresh_names_never_clash() {
    assert_eq!(read_str("t1 ^ t2").unwrap().definitions, ["g1 ↔ (t1 ⊕ t2)"]);
    assert_eq!(read_str("t₁ ^ g1\naux_1").unwrap().definitions, ["t.1 ↔ (t₁ ⊕ g1)"]);
}

#[test]
fn mistakes_are_named_and_placed() {
    for (text, message, at) in [
        ("α ∧ β γδ", "an operator such as ∧ or ∨ is missing before \"γδ\"", [1, 7, 2]),
        ("a\nb & || c", "missing before \"||\"", [2, 5, 2]),
        ("a ->\n", "the formula ends after \"->\"", [1, 3, 2]),
        ("a & (b | c\nd", "the bracket \"(\" is never closed", [1, 5, 1]),
        ("(a | b]", "\"]\" has no matching", [1, 7, 1]),
        ("a | b)", "\")\" has no matching", [1, 6, 1]),
        ("()", "missing before \")\"", [1, 2, 1]),
        ("a + b", "\"+\" is not a name or an operator", [1, 3, 1]),
        ("a | 2b", "\"2b\" is not a name", [1, 5, 2]),
        ("a-b", "missing before \"-\"", [1, 2, 1]),
        ("x\u{304} | y", "a bar over a name", [1, 2, 1]),
    ] {
        assert_eq!(place(&refuses(text, message)), at.map(Some), "{text}");
    }
}

#[test]
fn nesting_is_limited_but_not_by_the_stack() {
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    let work = || {
        for (open, close) in [("(", ")"), ("!", ""), ("a->", ""), ("!(a&", ")"), ("(a^", ")")] {
            let nested = |depth| format!("{}b{}", open.repeat(depth), close.repeat(depth));
            assert!(!read_str(&nested(MAX_NESTING)).unwrap().formula.is_empty());
            refuses(nested(MAX_NESTING + 1), "deeper than the limit of 100,000");
        }
        let flat = read_str(&format!("{}a", "a & ".repeat(3 * MAX_NESTING))).unwrap();
        assert_eq!(flat.formula.len(), 3 * MAX_NESTING + 1);
    };
    small_stack.spawn(work).unwrap().join().unwrap();
}

#[test]
fn any_text_in_quotes_is_a_name() {
    let reading = read_str("\"<b>it rains</b>\" -> “a | b” & \"and\"\n!\" a \" | a").unwrap();
    assert_eq!(reading.formula.names()[..4], ["<b>it rains</b>", "a | b", "and", "a"]);
    for (text, cause) in
        [("a | \"b\nc\"", "closing"), ("\"\" | a", "empty"), ("\"¬a\"", "negation")]
    {
        let message = read_str(text).unwrap_err().to_string();
        assert!(message.starts_with("line 1") && message.contains(cause), "{message}");
    }
}
