//! S-expressions, one command at a time, as a flat list in which each knows where it ends.

use super::ScriptError;
use crate::error::{Place, quote};
use crate::input::is_blank;
use crate::{Cause, MAX_NESTING, ReadError};
use std::ops::Range;

pub const MAX_DIGITS: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    List,
    /// A symbol, keyword or number.
    Word,
    /// A symbol in bars.
    Quoted,
    Text,
}

/// An expression's place in the list. The command itself is 0.
pub type Item = usize;

struct Expression {
    kind: Kind,
    bytes: Range<usize>,
    /// The first item after all that it holds.
    next: Item,
}

pub struct Lexer<'a> {
    text: &'a str,
    position: usize,
    items: Vec<Expression>,
    /// A place in the text, and its line.
    counted: (usize, u64),
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0, items: Vec::new(), counted: (0, 1) }
    }

    /// Reads the next command. `false` at the end.
    pub fn command(&mut self) -> Result<bool, ReadError> {
        self.items.clear();
        let mut open: Vec<Item> = Vec::new();
        loop {
            let (start, rest) = (self.position, &self.text[self.position..]);
            let Some(first) = rest.chars().next() else {
                return match open.first() {
                    Some(&item) => Err(self.refuse(item, Cause::Unclosed(quote("(")))),
                    None => Ok(false),
                };
            };
            let unclosed =
                |what| self.refuse_at(start..start + 1, ScriptError::Unclosed(what).into());
            let (kind, length) = match first {
                ';' => (None, rest.find('\n').unwrap_or(rest.len())),
                ')' => {
                    let unopened = || self.refuse_at(start..start + 1, Cause::Unopened(quote(")")));
                    let (item, next) = (open.pop().ok_or_else(unopened)?, self.items.len());
                    (self.items[item].next, self.items[item].bytes.end) = (next, start + 1);
                    (None, 1)
                }
                '(' if open.len() > MAX_NESTING => {
                    return Err(self.refuse_at(start..start + 1, Cause::TooDeep));
                }
                '(' => {
                    open.push(self.items.len());
                    (Some(Kind::List), 1)
                }
                '|' => {
                    (Some(Kind::Quoted), rest[1..].find('|').ok_or_else(|| unclosed("symbol"))? + 2)
                }
                '"' => (Some(Kind::Text), string_length(rest).ok_or_else(|| unclosed("string"))?),
                _ if is_space(first) => (None, first.len_utf8()),
                _ => {
                    let ends = |c| is_space(c) || matches!(c, '(' | ')' | ';' | '|' | '"');
                    (Some(Kind::Word), rest.find(ends).unwrap_or(rest.len()))
                }
            };
            self.position += length;
            if let Some(kind) = kind {
                let (bytes, next) = (start..self.position, self.items.len() + 1);
                self.items.push(Expression { kind, bytes, next });
            }
            if open.is_empty() && !self.items.is_empty() {
                return Ok(true);
            }
        }
    }

    pub fn bytes_read(&self) -> u64 {
        self.position as u64
    }

    pub fn kind(&self, item: Item) -> Kind {
        self.items[item].kind
    }

    /// As it was written.
    pub fn source(&self, item: Item) -> &'a str {
        &self.text[self.items[item].bytes.clone()]
    }

    /// What a list holds.
    pub fn list(&self, item: Item, expected: &'static str) -> Result<Vec<Item>, ReadError> {
        if self.kind(item) != Kind::List {
            return Err(self.expected(item, expected));
        }
        let inside = |part: Item| Some(part).filter(|&part| part < self.items[item].next);
        Ok(std::iter::successors(inside(item + 1), |&part| inside(self.items[part].next)).collect())
    }

    /// A symbol, without its bars.
    pub fn symbol(&self, item: Item) -> Result<&'a str, ReadError> {
        let source = self.source(item);
        match self.kind(item) {
            Kind::Quoted => Ok(&source[1..source.len() - 1]),
            Kind::Word if !source.starts_with(|c: char| c.is_ascii_digit() || c == ':') => {
                Ok(source)
            }
            _ => Err(self.expected(item, "a name")),
        }
    }

    /// The line on which the present command starts.
    pub fn line(&mut self) -> u64 {
        let (from, line) = self.counted;
        let start = self.items[0].bytes.start;
        self.counted = (start, line + line_ends(&self.text[from..start]));
        self.counted.1
    }

    /// As a message shows it.
    pub fn quoted(&self, item: Item) -> String {
        quote(&self.source(item).chars().take(30).collect::<String>().replace(['\n', '\t'], " "))
    }

    pub fn expected(&self, item: Item, expected: &'static str) -> ReadError {
        self.refuse(item, ScriptError::Expected { expected, found: self.quoted(item) }.into())
    }

    /// An error about `item`, which `error` gets in quotes.
    pub fn blame(&self, item: Item, error: fn(String) -> ScriptError) -> ReadError {
        self.refuse(item, error(self.quoted(item)).into())
    }

    pub fn refuse(&self, item: Item, cause: Cause) -> ReadError {
        self.refuse_at(self.items[item].bytes.clone(), cause)
    }

    fn refuse_at(&self, bytes: Range<usize>, cause: Cause) -> ReadError {
        let before = &self.text[..bytes.start];
        let column = before.chars().rev().take_while(|&c| c != '\n').count() as u64 + 1;
        let width = self.text[bytes].chars().take_while(|&c| c != '\n').count() as u64;
        cause.at(Place { line: line_ends(before) + 1, column, width })
    }
}

fn is_space(c: char) -> bool {
    c == '\n' || is_blank(c)
}

fn line_ends(text: &str) -> u64 {
    text.bytes().filter(|&byte| byte == b'\n').count() as u64
}

/// Within a string, a quotation mark is written twice.
fn string_length(text: &str) -> Option<usize> {
    let mut end = 0;
    while text[end..].starts_with('"') {
        end += text[end + 1..].find('"')? + 2;
    }
    Some(end)
}
