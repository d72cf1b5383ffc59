//! The lines that say something, with the comments dropped and the settings set aside.

use super::layout::has_digit;
use super::{ProblemError, header_kind};
use crate::error::{Place, quote};
use crate::input::{Scanner, Token, is_blank, words};
use crate::{Cause, ReadError, Warning};
use satscope_problems::nonboolean::Scheme;
use satscope_problems::nonboolean::puzzles::Formulation;

const MAX_LINE: usize = 64 << 20;

#[derive(Default)]
pub struct Line {
    pub text: String,
    pub number: u64,
}

impl Line {
    pub fn first(&self) -> &str {
        words(&self.text).next().unwrap_or(&self.text)
    }

    /// The numbers of a header, if that is all that follows its kind.
    pub fn counts(&self) -> Option<Vec<usize>> {
        // Saturated, so that a claim is the same on every platform.
        let count = |word: &str| Some(word.parse::<u64>().ok()?.min(u32::MAX.into()) as usize);
        words(&self.text).skip(2).map(count).collect()
    }

    /// Where `word` is, which has to be a slice of the text.
    pub fn place(&self, word: &str) -> Place {
        let before = &self.text[..word.as_ptr().addr() - self.text.as_ptr().addr()];
        let (column, width) = (before.chars().count() as u64 + 1, word.chars().count() as u64);
        Place { line: self.number, column, width }
    }

    /// An error about `word`, which `cause` gets in quotes.
    pub fn refuse(&self, word: &str, cause: impl FnOnce(String) -> ProblemError) -> ReadError {
        Cause::NonBoolean(cause(quote(word))).at(self.place(word))
    }

    /// An error about the whole line.
    pub fn fault(&self, error: ProblemError) -> ReadError {
        Cause::NonBoolean(error).on_line(self.number)
    }
}

/// The line without its comment. `c = 1` is a mistyped literal, and must not pass for a comment.
pub fn content(line: &str) -> &str {
    let mut words = words(line);
    let (first, second) = (words.next().unwrap_or(""), words.next().unwrap_or(""));
    let is_sign = second.starts_with('≠') || second.starts_with("!=") || second == "=";
    let is_ruled = |rest: &str| rest.bytes().take_while(|byte| b"-=*+~".contains(byte)).count() > 1;
    if first.eq_ignore_ascii_case("c") && !is_sign
        || first.strip_prefix(['c', 'C']).is_some_and(is_ruled)
        || first.starts_with('%')
        || first.starts_with("//")
    {
        return "";
    }
    // In a sudoku's row, or in all its rows on one line, `#` is an empty cell.
    let is_cell = |byte: u8| byte == b'#' || byte.is_ascii_digit();
    if matches!(first.len(), 9 | 81)
        && second.is_empty()
        && first.bytes().all(is_cell)
        && has_digit(first)
    {
        return line;
    }
    line.split('#').next().unwrap_or("")
}

pub struct Lines<'s, 'a> {
    scanner: &'s mut Scanner<'a>,
    ended: bool,
    header_line: Option<u64>,
    pub scheme: Scheme,
    /// The reader of a problem that has a use for one of these two takes it.
    pub colours: Option<(usize, Line)>,
    pub formulation: Option<(Formulation, Line)>,
    pub warnings: Vec<Warning>,
}

impl<'s, 'a> Lines<'s, 'a> {
    pub fn new(scanner: &'s mut Scanner<'a>) -> Self {
        let (scheme, colours, formulation, warnings) = (Scheme::default(), None, None, Vec::new());
        Self { scanner, ended: false, header_line: None, scheme, colours, formulation, warnings }
    }

    /// The header and its kind. What stands above it is a title, unless it is part of a problem.
    pub fn header(&mut self) -> Result<(&'static str, Line), ReadError> {
        let (mut title, mut count) = (None, 0);
        while let Some(line) = self.next()? {
            if let Some(kind) = header_kind(&line.text) {
                self.header_line = Some(line.number);
                self.warnings.extend(title.map(|line| Warning::TitleSkipped { line, count }));
                return Ok((kind, line));
            }
            let first = line.first();
            let is_literal = first.contains(['=', '≠']) && first.contains(char::is_alphanumeric);
            if matches!(first, "e" | "domain") || is_literal {
                return Err(Cause::LateHeader.on_line(line.number));
            }
            (title, count) = (title.or(Some(line.number)), count + 1);
        }
        Err(ProblemError::NoHeader.into())
    }

    pub fn next(&mut self) -> Result<Option<Line>, ReadError> {
        while let Some(mut line) = self.next_with_blanks()? {
            line.text.truncate(line.text.trim_end_matches(is_blank).len());
            if !line.text.is_empty() {
                return Ok(Some(line));
            }
        }
        Ok(None)
    }

    /// Like [`next`](Self::next), but blanks stay, and so do lines that have nothing else. In a
    /// grid they may be empty cells.
    pub fn next_with_blanks(&mut self) -> Result<Option<Line>, ReadError> {
        while !self.ended {
            let mut line = self.raw()?;
            let was_empty = line.text.is_empty();
            line.text.truncate(content(&line.text).len());
            let is_kept = if was_empty { !self.ended } else { !line.text.is_empty() };
            if let (Some(first), Some(_)) = (self.header_line, header_kind(&line.text)) {
                return Err(Cause::SecondHeader { first }.on_line(line.number));
            }
            if let Some(line) = self.unless_setting(line)?.filter(|_| is_kept) {
                return Ok(Some(line));
            }
        }
        Ok(None)
    }

    /// The warnings, provided that no setting is left over.
    pub fn finish(&mut self) -> Result<Vec<Warning>, ReadError> {
        let unused = self.colours.take().map(|it| it.1).or(self.formulation.take().map(|it| it.1));
        match unused {
            Some(line) => Err(line.refuse(line.first(), ProblemError::Unexpected)),
            None => Ok(std::mem::take(&mut self.warnings)),
        }
    }

    fn raw(&mut self) -> Result<Line, ReadError> {
        let mut line = Line { text: String::new(), number: self.scanner.line() };
        loop {
            let ahead = self.scanner.peek(1)?;
            let length = ahead.find('\n').unwrap_or(ahead.len());
            if length == 0 {
                self.ended = self.scanner.token()? == Token::End;
                return Ok(line);
            } else if line.text.len() + length > MAX_LINE {
                return Err(Cause::TooLarge(MAX_LINE as u64).on_line(line.number));
            }
            line.text.push_str(&ahead[..length]);
            self.scanner.advance(length);
        }
    }

    fn unless_setting(&mut self, line: Line) -> Result<Option<Line>, ReadError> {
        let Some((key, value)) = setting(&line.text) else { return Ok(Some(line)) };
        let twice = line.refuse(line.first(), ProblemError::SetTwice);
        let malformed = |form| line.fault(ProblemError::Form(form));
        let was_set = match key {
            "encoding" => {
                let unknown = |error| line.refuse(value, |_| ProblemError::Encode(error));
                self.scheme.encoding.replace(value.parse().map_err(unknown)?).is_some()
            }
            "keep" => {
                let all = value.eq_ignore_ascii_case("all");
                if !all && !value.eq_ignore_ascii_case("needed") {
                    return Err(malformed("\"keep all\" or \"keep needed\""));
                }
                self.scheme.keep_all.replace(all).is_some()
            }
            "formulation" => {
                let form = "\"formulation negated\", or with lopsided or pairwise";
                let formulation = Formulation::named(value).ok_or_else(|| malformed(form))?;
                self.formulation.replace((formulation, line)).is_some()
            }
            _ => {
                let colours = value.parse::<u16>().ok().filter(|&colours| colours > 0);
                let form = "\"colours K\", with a number from 1 to 65535";
                let colours = colours.ok_or_else(|| malformed(form))?;
                self.colours.replace((colours.into(), line)).is_some()
            }
        };
        if was_set { Err(twice) } else { Ok(None) }
    }
}

/// The key and the value of a line such as `encoding binary`.
pub fn setting(line: &str) -> Option<(&'static str, &str)> {
    let line = line.trim_start_matches(is_blank);
    let (first, value) = line.split_at(line.find(is_blank).unwrap_or(line.len()));
    let is_key = |key: &&str| key.eq_ignore_ascii_case(first.trim_end_matches(':'));
    let key = ["encoding", "keep", "formulation", "colours", "colors"].into_iter().find(is_key)?;
    Some((key, value.trim_matches(is_blank)))
}
