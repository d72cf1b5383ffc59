//! Tells a solver's files apart by their content: a DRAT proof, an LRAT proof, or a model.

use crate::drat::{self, Input};
use crate::input::{parse_number, words};
use crate::{ReadError, lrat};
use std::io::{BufRead, Read};

/// How much of a file is looked at, in bytes.
const WINDOW: usize = 64 << 10;
/// So many lines in the shape of LRAT settle it, whatever their numbers.
const TELLING_LINES: usize = 3;

/// A proof that has been opened.
pub enum ProofReader<'a> {
    Drat(drat::Reader<'a>),
    Lrat(lrat::Reader<'a>),
}

/// Opens a proof in either format, text or binary, of a formula with so many `clauses`.
pub fn open_proof<'a>(proof: impl Read + 'a, clauses: usize) -> Result<ProofReader<'a>, ReadError> {
    let mut input = Input::open(Box::new(proof))?;
    let is_lrat = match &mut input {
        Input::Text(scanner) => is_text_lrat(&lines_of(scanner.peek(WINDOW)?), clauses),
        Input::Binary(bytes) => is_binary_lrat(bytes.fill_buf()?),
    };
    Ok(match is_lrat {
        true => ProofReader::Lrat(lrat::Reader::of(input)),
        false => ProofReader::Drat(drat::Reader::of(input)),
    })
}

/// What a file that comes after a formula holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    Proof,
    Model,
    /// Several lists of literals: a proof that deletes nothing, or a formula without a header.
    Clauses,
    /// One list of literals: a model, or a single clause.
    Literals,
}

/// `None` for a file that is neither a proof nor a model.
pub fn sniff_evidence(file: impl Read) -> Result<Option<Evidence>, ReadError> {
    let mut scanner = match Input::open(Box::new(file))? {
        Input::Binary(mut bytes) => {
            return Ok(bytes.fill_buf()?.contains(&0).then_some(Evidence::Proof));
        }
        Input::Text(scanner) => scanner,
    };
    let text = scanner.peek(WINDOW)?;
    if text.trim_start().starts_with('{') {
        return Ok(text.contains("\"status\"").then_some(Evidence::Model));
    }
    // One list of numbers is a model as Python prints it. A formula is a list of lists.
    if let Some(list) = text.trim_start().strip_prefix('[') {
        let fits = |byte: u8| byte.is_ascii_digit() || b"-, \n]".contains(&byte);
        return Ok(list.bytes().all(fits).then_some(Evidence::Model));
    }
    let lines = lines_of(text);
    let are_numbers = |words: &[&str]| words.iter().all(|word| parse_number(word).is_some());
    let is_verdict = |word: &str| ["sat", "satisfiable"].contains(&&*word.to_ascii_lowercase());
    for line in &lines {
        match line[..] {
            ["v", ref rest @ ..] if are_numbers(rest) => return Ok(Some(Evidence::Model)),
            [word] if is_verdict(word) => return Ok(Some(Evidence::Model)),
            ["d", ref rest @ .., "0"] if are_numbers(rest) => return Ok(Some(Evidence::Proof)),
            _ if is_text_lrat(&lines, usize::MAX) => return Ok(Some(Evidence::Proof)),
            _ if are_numbers(line) => {}
            _ => return Ok(None),
        }
    }
    let all: Vec<&str> = lines.concat();
    Ok(all.split_last().map(|(_, before)| match before.contains(&"0") || all == ["0"] {
        true => Evidence::Clauses,
        false => Evidence::Literals,
    }))
}

/// The words of each line, but for comments and a solver's verdict.
fn lines_of(text: &str) -> Vec<Vec<&str>> {
    let lines = text.lines().map(|line| words(line).collect::<Vec<_>>());
    let is_remark = |word: &str| word == "s" || word.starts_with(['c', 'C']);
    lines.filter(|line| line.first().is_some_and(|word| !is_remark(word))).collect()
}

/// A line of LRAT starts with a clause's number, and has a `d` after it or else two zeros. DRAT may
/// have two clauses on a line, but then that number would be a literal.
fn is_text_lrat(lines: &[Vec<&str>], clauses: usize) -> bool {
    let number = |line: &Vec<&str>| {
        let zeros = line[1..].iter().filter(|&&word| word == "0").count();
        let fits = line.get(1) == Some(&"d") || zeros == 2 && line.last() == Some(&"0");
        parse_number(line[0]).filter(|&id| fits && id >= 0)
    };
    let numbers: Vec<i64> = lines.iter().take(TELLING_LINES).map_while(number).collect();
    let follows_formula = numbers.first().is_some_and(|&id| id as u64 >= clauses as u64);
    let deletes = lines.first().is_some_and(|line| line.get(1) == Some(&"d"));
    deletes || follows_formula || numbers.len() == TELLING_LINES && numbers.is_sorted()
}

/// Zero bytes end the lists. In DRAT each list starts with `a` or `d`, and in LRAT an added clause
/// is followed by a list of hints, which starts with neither.
fn is_binary_lrat(head: &[u8]) -> bool {
    let lists = || head.split_inclusive(|&byte| byte == 0);
    let fits_lrat = lists().try_fold(false, |hints_follow, list| match list[0] {
        _ if hints_follow => Some(false),
        b'a' => Some(true),
        b'd' => Some(false),
        _ => None,
    });
    fits_lrat.is_some() && lists().take(3).any(|list| !matches!(list[0], b'a' | b'd'))
}
