use crate::{Trickle, packing::gzip};
use satscope::format::drat::{Encoding, Position, Reader, binary_to_text, write_step};
use satscope::format::{ReadError, parse_literals, read_model, read_str};
use satscope::formula::Lit;

fn told(result: Result<Vec<Lit>, ReadError>) -> String {
    result.map_or_else(|error| error.to_string(), |literals| format!("{literals:?}"))
}

#[test]
fn models_are_read_as_solvers_write_them() {
    for text in [
        "c solved\ns SATISFIABLE\nv 3 -1\nv 2 0\nc bye\n",
        "SAT\r\n3 -1 2 0\r\n",
        "\u{feff}3 −1 3 2",
        " {\"status\": \"sat\", \"stats\": {\"model\": 1}, \"model\": [3, -1, 2]}",
    ] {
        assert_eq!(told(read_model(Trickle(text.as_bytes(), false))), "[3, -1, 2]");
        let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(told(read_model(&gzip(&utf16)[..])), "[3, -1, 2]");
    }
    assert_eq!(told(read_model(&b"s SATISFIABLE\nv 0\n"[..])), "[]");
}

#[test]
fn what_is_no_model_is_refused() {
    for (text, message) in [
        (
            "c\ns UNSATISFIABLE\n",
            "line 2: there is no model: the file says that the formula is uns",
        ),
        ("UNSAT\n", "unsatisfiable"),
        ("{\"status\": \"unsat\"}", "unsatisfiable"),
        ("INDET\n", "found no answer"),
        ("s SATISFIABLE\n", "lists no literals"),
        ("", "lists no literals"),
        ("v 1 2\nv -1 0", "line 2: the model gives both 1 and -1"),
        ("{\"model\": [2, -2]}", "both 2 and -2"),
        ("{\"model\": [0]}", "\"0\" is not a literal"),
        ("{\n\"model\": [1,", "line 2: this is not a JSON object"),
        ("{\"model\": [1,]}", "whole numbers: trailing comma"),
        ("v 1 0\nv 2 0", "line 2: more literals follow the final 0"),
        ("v 1 two 0", "\"two\" is not a literal"),
        ("v 99999999999 0", "past the limit"),
    ] {
        let told = told(read_model(text.as_bytes()));
        assert!(told.contains(message), "{text}: {told}");
    }
}

#[test]
fn assumptions_are_numbers_or_names() {
    for (formula, text, expected) in [
        ("p cnf 5 0", "a 5 -1 0", "[5, -1]"),
        ("p cnf 5 0", " 2,−3, +4 ", "[2, -3, 4]"),
        ("p cnf 5 0", "", "[]"),
        ("p cnf 5 0", "-6", "the formula has no variable 6: it has only 5"),
        ("p cnf 5 0", "1 0 2", "more literals follow the final 0: give one list only"),
        ("p cnf 5 0", "1 x", "\"x\" is not a literal"),
        ("p | q'", "a ¬q′, !p 2", "[-2, -1, 2]"),
        ("p | q", "~r", "the formula has no variable called \"r\""),
        ("b | a", "a -b", "[2, -1]"),
        ("b | a", "a", "[2]"),
        ("b | a", "a 0", "[2]"),
        ("b | a", "a -1 0", "[-1]"),
    ] {
        let formula = read_str(formula).unwrap().formula;
        assert_eq!(told(parse_literals(text, &formula)), expected, "{text}");
    }
}

fn proof(encoding: Encoding, steps: &[(bool, &[i64])]) -> Vec<u8> {
    let mut out = Vec::new();
    for &(delete, clause) in steps {
        let clause: Vec<_> = clause.iter().map(|&n| Lit::from_dimacs(n).unwrap()).collect();
        write_step(&mut out, encoding, delete, &clause);
    }
    out
}

#[test]
fn proofs_are_written_in_both_encodings() {
    let steps: &[(bool, &[i64])] = &[(true, &[-63, 64]), (false, &[-20_000_000]), (false, &[])];
    let (text, binary) = (proof(Encoding::Text, steps), proof(Encoding::Binary, steps));
    assert_eq!(text, b"d -63 64 0\n-20000000 0\n0\n");
    assert_eq!(binary, b"d\x7f\x80\x01\0a\x81\xb4\x89\x13\0a\0");
    for bytes in [gzip(&binary), gzip(&text), binary, text.clone()] {
        assert_eq!(binary_to_text(&bytes).unwrap(), text);
    }
}

#[test]
fn a_binary_proof_that_looks_like_text_is_still_binary() {
    // These literals are the bytes of " 1 0\n".
    let steps: &[(bool, &[i64])] = &[(true, &[16, -24, 16, 24, 5])];
    let binary = proof(Encoding::Binary, steps);
    assert_eq!(binary, b"d 1 0\n\0");
    assert_eq!(binary_to_text(&binary).unwrap(), proof(Encoding::Text, steps));
}

#[test]
fn text_proofs_have_comments_and_lines() {
    let text = "d 1 0\r\nc note\r\n2\r\n3 0\r\ns UNSATISFIABLE\r\n";
    let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &utf16] {
        let mut reader = Reader::new(Trickle(bytes, false)).unwrap();
        assert!(reader.next_step().unwrap().unwrap().delete);
        let step = reader.next_step().unwrap().unwrap();
        assert_eq!((step.clause.len(), step.position), (2, Position::Line(3)));
        assert_eq!(reader.next_step(), Ok(None));
    }
}

#[test]
fn malformed_proofs_are_refused() {
    for (bytes, message) in [
        (&b"1 0\n2 3"[..], "line 2: the proof is cut short in step 2"),
        (b"1 0\n2 d 3 0\n", "line 2: \"d\" is not a literal"),
        (b"a\x02\0a\x04", "the proof is cut short in step 2"),
        (b"a\x02\0x\x04\0", "step 2 of the proof is not binary DRAT"),
        (b"a\x01\0", "step 1 of the proof is not binary DRAT"),
        (
            b"a\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01\0",
            "step 1 of the proof is not binary DRAT",
        ),
    ] {
        assert_eq!(binary_to_text(bytes).unwrap_err().to_string(), message);
    }
}
