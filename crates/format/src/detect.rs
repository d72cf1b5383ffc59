//! Tells the format from the opening of a text.

use super::impostor::{self, WINDOW};
use super::input::{self, Scanner, is_blank, parse_number, words};
use super::{Cause, Format, ReadError, algebra, nonboolean, smtlib, typed};
use std::io::Read;

/// The format of the text that starts with `opening`: [`WINDOW`] bytes or more, or all of it.
pub fn format(opening: &str, chosen: Option<Format>) -> Result<Format, ReadError> {
    let whole = opening.len() < WINDOW;
    let start = impostor::screen(opening)?;

    if smtlib::opens(start) {
        return Ok(chosen.unwrap_or(Format::SmtLib));
    } else if algebra::opens(start) {
        return Ok(chosen.unwrap_or(Format::Algebra));
    } else if nonboolean::bare_sudoku(opening).is_some() {
        return Ok(chosen.unwrap_or(Format::NonBoolean));
    }

    // A lone `c` may be an empty comment or a variable, so it goes with the other lines.
    let (mut numbers, mut formulas, mut comments, mut lone, mut others) = (0, 0, 0, 0, 0);
    let mut lines = start.lines().map(|line| line.trim_matches(is_blank)).peekable();
    while let Some(line) = lines.next() {
        if nonboolean::header_kind(line).is_some() {
            return Ok(chosen.unwrap_or(Format::NonBoolean));
        } else if is_header(line, lines.peek().unwrap_or(&"")) {
            return Ok(chosen.unwrap_or(Format::Dimacs));
        } else if line.is_empty() || line.starts_with('#') || line.starts_with("//") {
            continue;
        } else if line.eq_ignore_ascii_case("c") {
            lone += 1;
        } else if is_comment(line) {
            comments += 1;
        } else if numbers == 0 && !line.starts_with(['c', 'C']) && line.contains(is_binary) {
            return Err(Cause::NotText("binary data").into());
        } else {
            if is_clause(line) {
                numbers += 1;
            } else if !line.starts_with(['c', 'C']) && line.contains(['&', '|', '∧', '∨', '→'])
            {
                formulas += 1;
            }
            others += 1;
        }
    }

    let only_comments = others == 0 && (comments > 0 || lone > 1);
    // A window full of comments, perhaps under a title, has its header still to come.
    let header_to_come = !whole && (others == 0 || comments > others);
    // A number alone on a line may be a slip in a typed formula, or an item of a list.
    let is_numbers = numbers > 0 && numbers >= formulas && !typed::opens_lists(start);
    let dimacs = is_numbers || only_comments || header_to_come;
    Ok(chosen.unwrap_or(if dimacs { Format::Dimacs } else { Format::Typed }))
}

/// Whether a file, packed or not, has a header such as `p cnf`. No proof has one.
pub fn has_dimacs_header(file: impl Read) -> bool {
    let search = || -> Result<bool, ReadError> {
        let mut scanner = Scanner::new(input::open(Box::new(file))?)?;
        // Comments may be many, but a header does not come long after anything else.
        let mut others = 0;
        while others < 100 {
            let mut lines = scanner.peek(200)?.lines().map(|line| line.trim_matches(is_blank));
            let Some(line) = lines.next() else { break };
            if is_header(line, lines.next().unwrap_or("")) {
                return Ok(true);
            }
            others += usize::from(!line.is_empty() && !line.starts_with(['c', 'C', '#', '%']));
            scanner.skip_line()?;
            scanner.token()?;
        }
        Ok(false)
    };
    search().unwrap_or(false)
}

fn is_binary(c: char) -> bool {
    c.is_ascii_control() && !is_blank(c) && c != '\x1b'
}

/// `p cnf`, or `p` with another kind and a count, as in `p edge 5` but not `p or q`.
fn is_header(line: &str, next_line: &str) -> bool {
    if !line.starts_with(['p', 'P']) {
        return false;
    }
    let mut words = words(line).chain(words(next_line)).map(str::to_ascii_lowercase);
    let (first, kind) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
    let counted = words.next().is_some_and(|count| parse_number(&count).is_some());
    let alone = line.len() == 1;
    match first.as_str() {
        "pcnf" => parse_number(&kind).is_some(),
        "p" if alone => kind == "cnf",
        "p" => {
            let is_word = kind.starts_with(char::is_alphabetic);
            is_word && !typed::starts_with_connective(&kind) && (counted || kind.contains("cnf"))
        }
        _ => false,
    }
}

/// `%`, or `c` and then text that cannot go on a formula that starts with the variable `c`.
fn is_comment(line: &str) -> bool {
    let Some(rest) = line.strip_prefix(['c', 'C']) else { return line.starts_with('%') };
    let text = rest.trim_start_matches(is_blank);
    let apart = text.len() < rest.len() || text.starts_with(['-', '=', '*', ':', '+']);
    let remark = text.starts_with('#') || text.starts_with("//");
    apart && !remark && !typed::starts_with_connective(text)
}

/// Starts with two numbers or is one, or is numbers and a 0 after a mark such as XOR's `x`.
/// After MaxSAT's `h`, one number is enough.
fn is_clause(line: &str) -> bool {
    let is_number = |word| parse_number(word).is_some();
    words(line).take(2).all(is_number)
        || words(line).next().is_some_and(is_number) && words(line).last() == Some("0")
        || matches!(words(line).next(), Some("h" | "H"))
            && words(line).nth(1).is_some_and(is_number)
        || line.starts_with(['h', 'x', 'a', 'e'])
            && words(&line[1..]).all(is_number)
            && words(&line[1..]).skip(1).last() == Some("0")
}
