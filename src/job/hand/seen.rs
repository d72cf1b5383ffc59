//! What any algorithm's event says under the usual keys.

use crate::formula::{ClauseId, Lit, Var};
use crate::step::AnyRun;

/// A key that an event lacks, or uses for something else, reads as nothing.
#[derive(Debug, Default, PartialEq)]
pub struct Seen {
    pub kind: String,
    pub literal: Option<Lit>,
    /// The event's own `variable`, or else that of its `literal`.
    pub variable: Option<Var>,
    pub clause: Option<ClauseId>,
    pub literals: Vec<Lit>,
    pub level: Option<u32>,
    pub from: Option<u32>,
    pub jump: Option<u32>,
}

impl Seen {
    /// The event that led to the run's present step.
    pub fn of(run: &dyn AnyRun) -> Option<Self> {
        Some(Self { clause: run.event_clause(), ..Self::read(run.event()?.get()) })
    }

    fn read(json: &str) -> Self {
        let mut seen = Self::default();
        for field in parts(json) {
            let colon = field.bytes().position(|c| c == b':').unwrap_or(0);
            let value = &field[colon + 1..];
            match inside(&field[..colon]) {
                "kind" => inside(value).clone_into(&mut seen.kind),
                "literal" => seen.literal = literal(value),
                "variable" => seen.variable = literal(value).map(Lit::var),
                "literals" => parts(value).iter().for_each(|it| seen.literals.extend(literal(it))),
                "level" => seen.level = value.parse().ok(),
                "from" => seen.from = value.parse().ok(),
                "jump" => seen.jump = value.parse().ok(),
                _ => {}
            }
        }
        Self { variable: seen.variable.or(seen.literal.map(Lit::var)), ..seen }
    }
}

#[inline(never)]
fn literal(text: &str) -> Option<Lit> {
    Lit::from_dimacs(text.parse().ok()?)
}

/// Without its quotes or brackets.
fn inside(json: &str) -> &str {
    json.get(1..json.len().saturating_sub(1)).unwrap_or("")
}

/// The fields of an object or the items of a list, in JSON without spaces, as events are written.
/// A derived reader would add several times this to the wasm module.
fn parts(json: &str) -> Vec<&str> {
    let (text, mut parts, mut start) = (inside(json), Vec::new(), 0);
    let (mut depth, mut quoted, mut escaped) = (0, false, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = true,
            b'"' => quoted = !quoted,
            _ if quoted => {}
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth -= 1,
            b',' if depth == 0 => parts.push(&text[std::mem::replace(&mut start, at + 1)..at]),
            _ => {}
        }
    }
    parts.push(&text[start..]);
    parts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_events_own_keys_are_read() {
        let event = serde_json::json!({
            "best": { "literal": 9, "level": [1, 2] },
            "from": "é\\\",\"jump\":4,[",
            "kind": "learn",
            "level": 2,
            "literal": -3,
            "literals": [1, -2],
            "variable": "7",
        });
        let lit = |number| Lit::from_dimacs(number).unwrap();
        let expected = Seen {
            kind: "learn".into(),
            literal: Some(lit(-3)),
            variable: Some(lit(3).var()),
            literals: vec![lit(1), lit(-2)],
            level: Some(2),
            ..Seen::default()
        };
        assert_eq!(Seen::read(&event.to_string()), expected);
    }
}
