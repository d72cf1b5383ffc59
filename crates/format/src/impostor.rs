//! Turns away a text that is no formula at all, such as a web page, and says what it is.

use crate::Cause;
use crate::input::{is_blank, parse_number, words};

/// How much of a text is looked at to tell what it is, in bytes.
pub const WINDOW: usize = 256 << 10;

/// `opening` without its leading blanks. It must have [`WINDOW`] bytes or more, or the whole text.
pub fn screen(opening: &str) -> Result<&str, Cause> {
    let start = opening.trim_start_matches(|c| c == '\n' || is_blank(c));
    if start.is_empty() && opening.len() < WINDOW {
        return Err(Cause::Empty);
    }
    impostor(start).map_or(Ok(start), Err)
}

fn impostor(start: &str) -> Option<Cause> {
    let tag = start.strip_prefix('<').and_then(|rest| rest.chars().next());
    let mut first = words(start.lines().next()?);
    if tag.is_some_and(|c| c.is_ascii_alphabetic() || c == '!' || c == '?') {
        Some(Cause::WebPage)
    } else if start.starts_with("version https://git-lfs") {
        Some(Cause::LfsPointer)
    } else if start.starts_with("* #variable=") {
        Some(Cause::NotCnf("a pseudo-Boolean problem (OPB)"))
    } else if matches!(first.next()?, "aag" | "aig") && parse_number(first.next()?).is_some() {
        Some(Cause::NotCnf("a circuit (AIGER)"))
    } else {
        None
    }
}
