//! Tells the format from the opening of a text, and turns away what only looks like a formula.

use super::input::{is_blank, parse_number};
use super::{Cause, Format, ReadError, typed};

/// How much of the text is looked at, in bytes.
pub const WINDOW: usize = 256 << 10;

const SMT_COMMANDS: &[&str] = &["set-", "declare-", "define-", "check-sat", "assert"];

/// The format of the text that starts with `opening`: [`WINDOW`] bytes or more, or all of it.
pub fn format(opening: &str, chosen: Option<Format>) -> Result<Format, ReadError> {
    let whole = opening.len() < WINDOW;
    let start = opening.trim_start_matches(|c| c == '\n' || is_blank(c));
    if start.is_empty() && whole {
        return Err(Cause::Empty.into());
    }
    if let Some(cause) = impostor(start) {
        return Err(cause.into());
    }

    let (mut numbers, mut comments, mut others) = (false, 0, 0);
    let mut lines = start.lines().map(|line| line.trim_matches(is_blank)).peekable();
    while let Some(line) = lines.next() {
        if is_header(line, lines.peek().unwrap_or(&"")) {
            return Ok(chosen.unwrap_or(Format::Dimacs));
        }
        let maybe_comment = line.starts_with(['c', 'C']);
        if line.is_empty() || line.starts_with(['#', '%']) || line.starts_with("//") {
            continue;
        } else if !maybe_comment && !numbers && line.contains(is_binary) {
            return Err(Cause::NotText("binary data").into());
        } else if is_comment(line) {
            comments += 1;
        } else if !line.eq_ignore_ascii_case("c") || comments == 0 && lines.peek().is_none() {
            numbers |= is_clause(line);
            others += 1;
        }
    }
    if is_smtlib(start) {
        return Err(Cause::SmtLib.into());
    }
    // A window full of comments, perhaps under a title, has its header still to come.
    let dimacs = numbers || others == 0 && comments > 0 || !whole && comments > others;
    Ok(chosen.unwrap_or(if dimacs { Format::Dimacs } else { Format::Typed }))
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(is_blank).filter(|word| !word.is_empty())
}

fn is_binary(c: char) -> bool {
    c.is_ascii_control() && !is_blank(c) && c != '\x1b'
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

/// `p` and then a word that is no operator, as in `p cnf` and `p edge` but not `p or q`.
fn is_header(line: &str, next_line: &str) -> bool {
    let Some(rest) = line.strip_prefix(['p', 'P']) else { return false };
    let is_cnf = |word: &str| word.eq_ignore_ascii_case("cnf");
    let mut words = words(rest);
    match words.next() {
        None => self::words(next_line).next().is_some_and(is_cnf),
        Some(kind) if is_cnf(kind) && rest.starts_with(is_blank) => true,
        Some(kind) => {
            let counted = words.next().and_then(parse_number).is_some();
            let named = rest.starts_with(is_blank) && kind.starts_with(char::is_alphabetic);
            (named && !typed::starts_with_connective(kind) || is_cnf(kind)) && counted
                || named && kind.contains("cnf") && !kind.contains(['(', '|', '&'])
        }
    }
}

/// `c` and then text that cannot go on a formula that starts with the variable `c`.
fn is_comment(line: &str) -> bool {
    let Some(rest) = line.strip_prefix(['c', 'C']) else { return false };
    let text = rest.trim_start_matches(is_blank);
    let remark = text.starts_with('#') || text.starts_with("//");
    text.len() < rest.len() && !remark && !typed::starts_with_connective(text)
}

/// Starts with two numbers or is one, or is numbers and a 0 after a mark such as MaxSAT's `h`.
fn is_clause(line: &str) -> bool {
    let is_number = |word| parse_number(word).is_some();
    words(line).take(2).all(is_number)
        || words(line).next().is_some_and(is_number) && words(line).last() == Some("0")
        || line.starts_with(['h', 'x', 'a', 'e'])
            && words(&line[1..]).all(is_number)
            && words(&line[1..]).skip(1).last() == Some("0")
}

fn is_smtlib(start: &str) -> bool {
    let mut code = start.lines().map(str::trim).filter(|line| !line.starts_with(';'));
    let Some(first) = code.find(|line| !line.is_empty()) else { return false };
    let Some(command) = first.strip_prefix('(').map(str::trim_start) else { return false };
    SMT_COMMANDS.iter().any(|name| match command.strip_prefix(name) {
        // `assert` is also a fine name for a variable.
        Some(rest) if *name == "assert" => {
            (rest.is_empty() || rest.starts_with([' ', '\t', '(']))
                && !typed::starts_with_connective(rest.trim_start())
        }
        Some(rest) => !rest.starts_with('>'),
        None => false,
    })
}
