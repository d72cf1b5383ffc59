use crate::{CLAUSES, PLAIN, outcome, place, reads, refuses};

fn wide_forms(text: &str) -> [Vec<u8>; 4] {
    [
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
        text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
    ]
}

#[test]
fn every_line_end_counts_as_one() {
    for end in ["\r\n", "\r", "\x0b", "\u{85}", "\u{2028}"] {
        let text = format!("c note\n{PLAIN}").replace('\n', end);
        reads(&text, CLAUSES, &[]);
        refuses(format!("{text}?"), "line 6:");
    }
}

#[test]
fn unicode_is_read_with_or_without_a_mark() {
    for mark in ["", "\u{feff}"] {
        let text = format!("{mark}c ∀ 𝑥\r\n{PLAIN}");
        reads(&text, CLAUSES, &[]);
        for bytes in wide_forms(&text) {
            assert_eq!(outcome(&bytes).unwrap().text, Some(format!("c ∀ 𝑥\n{PLAIN}")));
            reads(bytes, CLAUSES, &[]);
        }
        for bytes in wide_forms(&format!("{mark}¬𝑥 ∨ y")) {
            assert_eq!(outcome(bytes).unwrap().formula.names(), ["𝑥", "y"]);
        }
    }
}

#[test]
fn half_a_character_is_not_dropped() {
    let [bytes, ..] = wide_forms("p cnf 12 1\n4 12");
    refuses(&bytes[..bytes.len() - 1], "is not a literal");
}

#[test]
fn legacy_bytes_are_read() {
    reads([&b"c \xc5ngstr\xf6m \x85 \x82\xa0 \xe2\n"[..], PLAIN.as_bytes()].concat(), CLAUSES, &[]);
    reads(b"p cnf 2 1\n1\xa0\x962 0\n", "1 -2", &[]);
    assert_eq!(outcome(b"\xac\xe9t\xe9 | hiver").unwrap().formula.names(), ["été", "hiver"]);
}

#[test]
fn typography_is_undone() {
    for minus in ["−", "–", "—", "‐", "‑", "－"] {
        reads(PLAIN.replace('-', minus), CLAUSES, &[]);
    }
    for space in ["\u{a0}", "\u{2009}", "\u{202f}", "\u{3000}", " \u{200b}", " \u{feff}"] {
        reads(PLAIN.replace(' ', space), CLAUSES, &[]);
    }
}

/// Shifts a long file byte by byte, so that each part of its lines meets the end of a buffer.
#[test]
fn nothing_is_split_at_the_end_of_a_buffer() {
    let (line, count) = ("−123 45 0 c 𝑥\r\n", 20_000);
    let clauses = vec!["-123 45"; count].join("; ");
    for shift in 0..line.len() {
        let text = format!("p cnf 123 {count}{}\n{}", " ".repeat(shift), line.repeat(count));
        reads(&text, &clauses, &[]);
        let [utf16, ..] = wide_forms(&format!("{text} 𝑥"));
        let error = refuses(utf16, "\"𝑥\" is not a literal");
        assert_eq!(place(&error), [Some(count as u64 + 2), Some(2), Some(1)]);

        let typed = format!("{}{}", " ".repeat(shift), "𝑥long <-> false\r\n".repeat(count));
        reads(typed, &vec!["-1"; count].join("; "), &[]);
    }
}
