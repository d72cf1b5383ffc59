//! A window that slides over the text, and the numbers and words in it.

use super::{MINUS_SIGNS, Source, decode::Decoder, is_blank};
use crate::error::{Cause, Place, ReadError, quote};
use satscope_core::formula::Lit;
use std::io::Read;

/// A longer word is cut here, so that a file without spaces needs no more memory than another.
const MAX_WORD: usize = 1000;
/// The window always reaches this far, so no word straddles its end.
const LOOKAHEAD: usize = MAX_WORD + 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// Saturated, so that a number that is too large stays too large.
    Number(i64),
    /// Anything else between blanks: see [`Scanner::word`].
    Word,
    LineEnd,
    End,
}

pub struct Scanner<'a> {
    decoder: Decoder<'a>,
    window: String,
    more: bool,
    /// The last token is `window[start..position]`.
    start: usize,
    position: usize,
    line: u64,
    line_start: usize,
    /// The characters of this line that have left the window.
    columns_gone: u64,
}

impl<'a> Scanner<'a> {
    pub fn new(source: Source<'a>) -> Result<Self, ReadError> {
        Ok(Self {
            decoder: Decoder::new(source)?,
            window: String::new(),
            more: true,
            start: 0,
            position: 0,
            line: 1,
            line_start: 0,
            columns_gone: 0,
        })
    }

    /// At least the next `bytes` of the text, or all that is left.
    #[inline]
    pub fn peek(&mut self, bytes: usize) -> Result<&str, ReadError> {
        self.reach(bytes)?;
        Ok(&self.window[self.position..])
    }

    /// Moves over `bytes` that [`Self::peek`] showed and that hold no line end.
    #[cfg(feature = "all-formats")]
    pub fn advance(&mut self, bytes: usize) {
        self.position += bytes;
    }

    #[inline(always)]
    fn reach(&mut self, bytes: usize) -> Result<(), ReadError> {
        if self.window.len() - self.position < bytes && self.more {
            self.slide(bytes)?;
        }
        Ok(())
    }

    #[cold]
    fn slide(&mut self, bytes: usize) -> Result<(), ReadError> {
        self.columns_gone += self.window[self.line_start..self.position].chars().count() as u64;
        self.window.drain(..self.position);
        (self.start, self.position, self.line_start) = (0, 0, 0);
        while self.more && self.window.len() < bytes {
            // After an error there is nothing more to read.
            self.more = false;
            self.more = self.decoder.decode(&mut self.window)?;
        }
        Ok(())
    }

    /// The next token. Plain numbers of up to nine digits take the fast path.
    #[inline(always)]
    pub fn token(&mut self) -> Result<Token, ReadError> {
        loop {
            self.reach(LOOKAHEAD)?;
            let Some(ahead) = self.window.as_bytes()[self.position..].first_chunk::<16>() else {
                return self.any_token();
            };
            if ahead[0] == b'\n' {
                return Ok(self.line_end());
            }
            if ahead[0] == b' ' && ahead[1] <= b' ' {
                self.position += 1;
                continue;
            }
            let start = usize::from(ahead[0] == b' ');
            let negative = ahead[start] == b'-';
            let digits = start + usize::from(negative);
            let (mut end, mut value) = (digits, 0);
            while end < digits + 9 && ahead[end].is_ascii_digit() {
                value = 10 * value + i64::from(ahead[end] - b'0');
                end += 1;
            }
            if end == digits
                || !matches!(ahead[end], b' ' | b'\n' | b'\t')
                || negative & (value == 0)
            {
                return self.any_token();
            }
            self.start = self.position + start;
            self.position += end;
            return Ok(Token::Number(if negative { -value } else { value }));
        }
    }

    #[inline(always)]
    fn line_end(&mut self) -> Token {
        self.position += 1;
        self.line += 1;
        (self.start, self.line_start, self.columns_gone) = (self.position, self.position, 0);
        Token::LineEnd
    }

    #[inline(never)]
    fn any_token(&mut self) -> Result<Token, ReadError> {
        self.token_between("")
    }

    /// The next token, where each of the `marks` is a word of its own even without blanks around it.
    pub fn token_between(&mut self, marks: &str) -> Result<Token, ReadError> {
        loop {
            let next = self.peek(LOOKAHEAD)?.chars().next();
            self.start = self.position;
            match next {
                None => return Ok(Token::End),
                Some('\n') => return Ok(self.line_end()),
                Some(c) if is_blank(c) => self.position += c.len_utf8(),
                Some(_) => break,
            }
        }
        let rest = &self.window[self.position..];
        let is_mark = |c: char| !c.is_ascii_digit() && marks.contains(c);
        let ends = |c: char| c == '\n' || is_blank(c) || is_mark(c);
        let end = rest.char_indices().find(|&(at, c)| at >= MAX_WORD || ends(c));
        let length = end.map_or(rest.len(), |(at, c)| if at == 0 { c.len_utf8() } else { at });
        self.position += length;
        let number = parse_number(&rest[..length]).filter(|_| length < MAX_WORD);
        Ok(number.map_or(Token::Word, Token::Number))
    }

    /// Moves to just before the end of the line.
    pub fn skip_line(&mut self) -> Result<(), ReadError> {
        loop {
            let rest = self.peek(1)?;
            let end = rest.find('\n');
            let done = end.is_some() || rest.is_empty();
            self.position += end.unwrap_or(rest.len());
            if done {
                return Ok(());
            }
        }
    }

    /// The text of the last token.
    pub fn word(&self) -> &str {
        &self.window[self.start..self.position]
    }

    /// What follows the last token on its line, as far as it is sure to be in the window.
    pub fn rest_of_line(&self) -> &str {
        let rest = &self.window[self.position..];
        let room = MAX_WORD.saturating_sub(self.position - self.start);
        let end = rest.char_indices().find(|&(at, c)| at >= room || c == '\n');
        &rest[..end.map_or(rest.len(), |(at, _)| at)]
    }

    pub fn line(&self) -> u64 {
        self.line
    }

    /// Where the last token is. This counts the line's characters, so it is not for hot loops.
    pub(crate) fn place(&self) -> Place {
        let before = self.window[self.line_start..self.start].chars().count() as u64;
        let width = self.word().chars().count() as u64;
        Place { line: self.line, column: self.columns_gone + before + 1, width }
    }

    /// An error about the last token, which `cause` gets in quotes.
    #[cold]
    pub fn refuse(&self, cause: fn(String) -> Cause) -> ReadError {
        cause(quote(self.word())).at(self.place())
    }

    /// The last token, a `number` other than 0, as a literal.
    #[inline]
    pub fn literal(&self, number: i64) -> Result<Lit, ReadError> {
        Lit::from_dimacs(number).ok_or_else(|| self.refuse(Cause::TooManyVariables))
    }

    /// Nonsense in a packed file may come of damage, or be the README of an archive. Reading on a
    /// little finds that out, and then that is the error to report.
    pub fn root_cause(&mut self, error: ReadError) -> ReadError {
        if !self.decoder.source.packed || !self.more {
            return error;
        }
        let mut ahead = self.decoder.source.by_ref().take(16 << 20);
        match std::io::copy(&mut ahead, &mut std::io::sink()).map_err(ReadError::from) {
            Err(deeper) if !matches!(deeper.cause(), Cause::TooLarge(_)) => deeper,
            _ => error,
        }
    }
}

/// A whole number with any kind of sign. `-0` is none: it comes of counting variables from 0.
pub fn parse_number(word: &str) -> Option<i64> {
    let negated = word.strip_prefix(MINUS_SIGNS);
    let digits = negated.or(word.strip_prefix('+')).unwrap_or(word);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let value = digits.parse().unwrap_or(i64::MAX);
    if negated.is_some() { (value != 0).then_some(-value) } else { Some(value) }
}
