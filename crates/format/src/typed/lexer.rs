//! The names and symbols of a typed formula.

use super::calls;
use super::latex::{self, Command};
use crate::error::{Cause, Place, ReadError, quote};
use crate::input::{MINUS_SIGNS, Scanner, is_blank};
use satscope_problems::constraints::Connective::{self, *};
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Name,
    Constant(bool),
    Not,
    Binary(Connective),
    /// With the opening bracket of the pair.
    Open(char),
    Close(char),
    Comma,
    /// These two are only in lists of clauses.
    Number,
    EmptySet,
    LineEnd,
    End,
}

/// A spelling comes before those that it starts with. `-` stands for every kind of dash.
#[rustfmt::skip]
const SYMBOLS: &[(Token, &[&str])] = &[
    (Token::Open('('), &["("]), (Token::Close('('), &[")"]),
    (Token::Binary(Or), &["||", "|", "∨", "\\/", "⋁"]),
    (Token::Binary(And), &["&&", "&", "∧", "/\\", "⋀"]),
    (Token::Binary(Iff), &["<->", "<=>", "<-->", "<==>", "↔", "⇔", "⟷", "⟺", "≡"]),
    (Token::Binary(Implies), &["->", "=>", "-->", "==>", "→", "⇒", "⟶", "⟹", "⊃", ">>"]),
    (Token::Binary(Iff), &["=="]), (Token::Binary(Xor), &["!="]),
    (Token::Binary(ImpliedBy), &["<-", "←", "⇐", "⟵", "⟸", "<<"]),
    (Token::Not, &["!", "¬", "~", "-", "∼", "￢"]),
    (Token::Binary(Xor), &["^", "⊕", "⊻"]),
    (Token::Open('['), &["["]), (Token::Close('['), &["]"]),
    (Token::Open('{'), &["{", "\\{"]), (Token::Close('{'), &["}", "\\}"]),
    (Token::Comma, &[","]), (Token::EmptySet, &["∅"]),
    (Token::Constant(true), &["⊤"]), (Token::Constant(false), &["⊥", "□", "◻", "☐"]),
];

/// In either letter case; those with a backslash are LaTeX's.
#[rustfmt::skip]
const KEYWORDS: &[(Token, &[&str])] = &[
    (Token::Not, &["not", "\\neg", "\\lnot", "\\sim"]),
    (Token::Binary(And), &["and", "\\land", "\\wedge"]),
    (Token::Binary(Or), &["or", "\\lor", "\\vee"]),
    (Token::Binary(Xor), &["xor", "\\oplus", "\\veebar"]),
    (Token::Binary(Implies), &["implies", "\\implies", "\\to", "\\rightarrow", "\\longrightarrow", "\\supset"]),
    (Token::Binary(ImpliedBy), &["\\leftarrow", "\\longleftarrow", "\\gets", "\\impliedby"]),
    (Token::Binary(Iff), &["iff", "\\iff", "\\leftrightarrow", "\\longleftrightarrow", "\\equiv"]),
    (Token::Constant(true), &["true", "\\top"]),
    (Token::Constant(false), &["false", "\\bot", "\\perp", "\\box", "\\square"]),
    (Token::Open('{'), &["\\lbrace"]), (Token::Close('{'), &["\\rbrace"]),
    (Token::EmptySet, &["\\emptyset", "\\varnothing"]),
];

/// How far a line is looked into, in bytes, to tell a keyword from a name.
const LOOKAHEAD: usize = 200;
/// How far a bracket is looked into, in bytes, to tell `Or(a, b)` from `or (a)`.
const CALL_LOOKAHEAD: usize = 64 << 10;
const PRIMES: [char; 3] = ['\'', '′', '’'];
const OPENING_QUOTES: [char; 2] = ['"', '“'];
const CLOSING_QUOTES: [char; 2] = ['"', '”'];
/// These mean negation, so they must not pass for part of a name.
const OVERBARS: [char; 2] = ['\u{304}', '\u{305}'];

const EQUALS_SIGN: Cause = Cause::TwoReadings(
    "\"=\" could be an equivalence, or give the formula a name: write <->, or a label such as F:",
);

#[cfg_attr(target_arch = "wasm32", inline(never))]
fn in_name(c: char) -> bool {
    let accent = ('\u{300}'..='\u{36f}').contains(&c) && !OVERBARS.contains(&c);
    c.is_alphanumeric() || c == '_' || PRIMES.contains(&c) || c == '″' || accent
}

/// One spelling for names that differ only in the prime that a word processor chose.
pub fn same_name(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        name.into()
    } else {
        name.replace(PRIMES, "'").replace('″', "''").into()
    }
}

/// The symbol that `text` starts with, and its length in bytes.
fn symbol(text: &str) -> Option<(Token, usize)> {
    let first = if text.starts_with(MINUS_SIGNS) { b'-' } else { *text.as_bytes().first()? };
    let length = |spelling: &str| {
        if spelling.as_bytes()[0] != first {
            return None;
        }
        let mut rest = text;
        for c in spelling.chars() {
            rest = if c == '-' { rest.strip_prefix(MINUS_SIGNS) } else { rest.strip_prefix(c) }?;
        }
        Some(text.len() - rest.len())
    };
    SYMBOLS.iter().find_map(|(token, spellings)| {
        Some((*token, spellings.iter().find_map(|spelling| length(spelling))?))
    })
}

fn keyword(word: &str) -> Option<Token> {
    let spells = |spellings: &[&str]| spellings.iter().any(|it| it.eq_ignore_ascii_case(word));
    KEYWORDS.iter().find(|(_, spellings)| spells(spellings)).map(|&(token, _)| token)
}

pub fn starts_with_connective(text: &str) -> bool {
    let end = text.char_indices().find(|&(at, c)| !(in_name(c) || at == 0 && c == '\\'));
    let word = &text[..end.map_or(text.len(), |(at, _)| at)];
    let token = symbol(text).map(|(token, _)| token).or_else(|| keyword(word));
    let is_rule = ["===", ">>>", "<<<"].iter().any(|rule| text.starts_with(rule));
    matches!(token, Some(Token::Binary(_))) && !is_rule
}

pub fn is_negation(c: char) -> bool {
    matches!(symbol(c.encode_utf8(&mut [0; 4])), Some((Token::Not, _)))
}

pub struct Lexer<'s, 'a> {
    scanner: &'s mut Scanner<'a>,
    /// The last token as it was written.
    pub word: String,
    pub(crate) place: Place,
    /// How many lines have ended, where LaTeX's `\\` ends one too.
    pub line_ends: u64,
    takes_numbers: bool,
    /// Whether there has been a `$`. In LaTeX, `^` raises and is no connective.
    is_latex: bool,
    /// Within an environment such as `align`, where `&` marks a column and is no connective.
    is_aligned: bool,
    /// Whether the next name stands in braces that are dropped, as that of `\bar{x}_1` does.
    is_name_braced: bool,
}

impl<'s, 'a> Lexer<'s, 'a> {
    pub fn new(scanner: &'s mut Scanner<'a>) -> Self {
        Self {
            scanner,
            word: String::new(),
            place: Place { line: 1, column: 1, width: 0 },
            line_ends: 0,
            takes_numbers: false,
            is_latex: false,
            is_aligned: false,
            is_name_braced: false,
        }
    }

    /// One that gives [`Token::Number`] where the other refuses a number.
    pub fn for_lists(scanner: &'s mut Scanner<'a>) -> Self {
        Self { takes_numbers: true, ..Self::new(scanner) }
    }

    pub fn significant_token(&mut self) -> Result<Token, ReadError> {
        loop {
            match self.token()? {
                Token::LineEnd => {}
                token => return Ok(token),
            }
        }
    }

    /// An error about the last token, which `cause` gets in quotes.
    pub fn refuse(&self, cause: fn(String) -> Cause) -> ReadError {
        cause(quote(&self.word)).at(self.place)
    }

    pub fn token(&mut self) -> Result<Token, ReadError> {
        self.forget_word();
        loop {
            let rest = self.scanner.peek(32)?;
            let Some(first) = rest.chars().next() else { return Ok(Token::End) };
            if is_blank(first) || first == '$' || first == '&' && self.is_aligned {
                self.is_latex |= first == '$';
                self.scanner.advance(first.len_utf8());
                self.place.column += 1;
            } else if first == '\n' {
                self.scanner.token()?;
                self.place = Place { line: self.scanner.line(), column: 1, width: 0 };
                self.line_ends += 1;
                return Ok(Token::LineEnd);
            } else if first == '#'
                || rest.starts_with("//")
                || first == '%' && self.place.column == 1
            {
                self.scanner.skip_line()?;
            } else if first.is_alphanumeric() || first == '_' {
                return self.name(first);
            } else if let Some((command, length)) = latex::command(rest) {
                if let Some(token) = self.command(command, length)? {
                    return Ok(token);
                }
            } else if let Some((token, length)) =
                symbol(rest).filter(|_| first != '^' || !self.is_latex)
            {
                self.take(length)?;
                return Ok(token);
            } else if OPENING_QUOTES.contains(&first) {
                return self.quoted_name(first);
            } else if first == '\\' {
                return self.name(first);
            } else {
                self.take(first.len_utf8())?;
                // A sentence or a statement may end after a formula.
                if !matches!(first, '.' | ';') || !self.is_at_line_end()? {
                    return Err(self.refuse(match first {
                        '=' => |_| EQUALS_SIGN,
                        _ if OVERBARS.contains(&first) => |_| Cause::Overbar,
                        _ => Cause::UnknownSymbol,
                    }));
                }
                self.forget_word();
            }
        }
    }

    fn is_at_line_end(&mut self) -> Result<bool, ReadError> {
        let ahead = self.ahead()?.trim_start_matches(['$', ' ']);
        Ok(ahead.is_empty()
            || ["#", "//", "\\\\", "\\]", "\\end"].iter().any(|end| ahead.starts_with(end)))
    }

    fn forget_word(&mut self) {
        self.place.column += std::mem::take(&mut self.place.width);
        self.word.clear();
    }

    /// Takes a command of `length` bytes. One that is only layout gives no token.
    fn command(&mut self, command: Command, length: usize) -> Result<Option<Token>, ReadError> {
        self.take(length)?;
        let is_begin = self.word == "\\begin";
        let argument =
            latex::argument(self.scanner.peek(LOOKAHEAD)?).filter(|it| !it.contains('\n'));
        let is_name = |it: &str| it.starts_with(char::is_alphabetic) && it.chars().all(in_name);
        match (command, argument) {
            (Command::Letter(letter), _) => {
                self.word = letter.to_string();
                return self.rest_of_name(letter).map(Some);
            }
            (Command::LineEnd, _) => {
                self.line_ends += 1;
                return Ok(Some(Token::LineEnd));
            }
            (Command::Environment, Some(name)) => {
                let length = name.len() + 2;
                self.is_aligned =
                    is_begin && !name.starts_with("equation") && !name.ends_with("math");
                self.is_latex = true;
                self.take(length)?;
            }
            (Command::Bar | Command::Font, Some(name)) if is_name(name) => {
                self.is_name_braced = true;
                self.take(1)?;
            }
            // Between words, the spaces in braces are what sets them apart: `\text{ and }`.
            (Command::Font, Some(text)) if keyword(text.trim()).is_some() => {
                let (token, length) = (keyword(text.trim()), text.len() + 2);
                self.take(length)?;
                return Ok(token);
            }
            _ => {}
        }
        if command == Command::Bar {
            return Ok(Some(Token::Not));
        }
        self.forget_word();
        Ok(None)
    }

    /// Whether the last token is one of the connectives whose precedence differs among languages.
    pub fn needs_brackets(&self) -> bool {
        matches!(&*self.word, ">>" | "<<" | "==" | "!=")
    }

    /// Whether the last word is directly followed by a bracket.
    pub fn touches_bracket(&mut self) -> Result<bool, ReadError> {
        Ok(self.scanner.peek(1)?.starts_with('('))
    }

    /// Whether the last word is followed by a bracket that holds several operands.
    pub fn has_operands(&mut self) -> Result<bool, ReadError> {
        let rest = self.scanner.peek(CALL_LOOKAHEAD)?;
        Ok(calls::has_operands(rest.trim_start_matches(is_blank)))
    }

    /// What follows the last token on its line, after any blanks. It may be cut short.
    pub fn ahead(&mut self) -> Result<&str, ReadError> {
        let rest = self.scanner.peek(LOOKAHEAD)?;
        let end = rest.char_indices().find(|&(at, c)| at >= LOOKAHEAD || c == '\n');
        Ok(rest[..end.map_or(rest.len(), |(at, _)| at)].trim_start_matches(is_blank))
    }

    /// Takes the text up to a character that `ends` it, or to the line's end, as the next word.
    pub fn raw_word(&mut self, ends: fn(char) -> bool) -> Result<(), ReadError> {
        self.forget_word();
        while let Some(c) = self.scanner.peek(4)?.chars().next().filter(|&c| c != '\n') {
            if self.word.is_empty() && is_blank(c) {
                self.scanner.advance(c.len_utf8());
                self.place.column += 1;
            } else if ends(c) || self.word.len() > LOOKAHEAD {
                break;
            } else {
                self.take(c.len_utf8())?;
            }
        }
        Ok(())
    }

    /// Passes over `mark` if it comes next, and says whether it did.
    pub fn skip(&mut self, mark: char) -> Result<bool, ReadError> {
        let is_next = self.ahead()?.starts_with(mark);
        if is_next {
            self.raw_word(|_| true)?;
            self.take(mark.len_utf8())?;
        }
        Ok(is_next)
    }

    /// Adds indices such as `[2, 3]` to a name, without their blanks.
    fn take_indices(&mut self) -> Result<(), ReadError> {
        while self.scanner.peek(1)?.starts_with('[') {
            let Some((inside, _)) = self.ahead()?[1..].split_once(']') else { break };
            let is_index = |text: &str| !text.is_empty() && text.chars().all(in_name);
            if !inside.split(',').all(|index| is_index(index.trim_matches(is_blank))) {
                break;
            }
            let length = inside.len() + 2;
            self.take(length)?;
            self.word.retain(|c| !is_blank(c));
        }
        Ok(())
    }

    fn take(&mut self, bytes: usize) -> Result<(), ReadError> {
        let taken = &self.scanner.peek(bytes)?[..bytes];
        self.word.push_str(taken);
        self.place.width += taken.chars().count() as u64;
        self.scanner.advance(bytes);
        Ok(())
    }

    /// Any text on one line. The quotes are not part of the name.
    fn quoted_name(&mut self, opening: char) -> Result<Token, ReadError> {
        self.take(opening.len_utf8())?;
        let ends = |c: char| CLOSING_QUOTES.contains(&c) || c.is_control();
        let closing = loop {
            let rest = self.scanner.peek(1)?;
            match rest.find(ends).unwrap_or(rest.len()) {
                0 => break rest.chars().next().filter(|c| CLOSING_QUOTES.contains(c)),
                length => self.take(length)?,
            }
        };
        let closing = closing.ok_or_else(|| self.refuse(Cause::UnclosedName))?;
        self.take(closing.len_utf8())?;
        let name = self.word[opening.len_utf8()..self.word.len() - closing.len_utf8()].trim();
        if name.chars().next().is_none_or(is_negation) {
            return Err(self.refuse(Cause::MisleadingName));
        }
        self.word = name.to_owned();
        Ok(Token::Name)
    }

    fn name(&mut self, first: char) -> Result<Token, ReadError> {
        self.take(first.len_utf8())?;
        self.rest_of_name(first)
    }

    /// Adds a subscript or a superscript in braces, if one comes next. As in LaTeX, `x_{1}` is `x_1`.
    fn take_script(&mut self) -> Result<bool, ReadError> {
        let rest = self.scanner.peek(LOOKAHEAD)?;
        let is_raised = rest.starts_with('^');
        let script = latex::argument(&rest[usize::from(is_raised)..]);
        let fits = |c: char| in_name(c) || " ,+-()".contains(c);
        let script =
            script.filter(|it| (is_raised || self.word.ends_with('_')) && it.chars().all(fits));
        let Some(script) = script else { return Ok(false) };
        let is_plain = !is_raised && script.trim().chars().all(in_name);
        let (start, length) = (self.word.len(), script.len() + 2 + usize::from(is_raised));
        self.take(length)?;
        let mut script = self.word.split_off(start);
        script.retain(|c| c != ' ' && !(is_plain && matches!(c, '{' | '}')));
        self.word.push_str(&script);
        Ok(true)
    }

    /// The word so far is the `first` character.
    fn rest_of_name(&mut self, first: char) -> Result<Token, ReadError> {
        loop {
            let rest = self.scanner.peek(1)?;
            let length = rest.find(|c| !in_name(c)).unwrap_or(rest.len());
            let may_have_script = rest.starts_with(['{', '^']);
            if length > 0 {
                self.take(length)?;
            } else if std::mem::take(&mut self.is_name_braced) {
                self.take(1)?;
                self.word.pop();
            } else if !may_have_script || !self.take_script()? {
                break;
            }
            // `\bar{x}y` and `x_{1}x_{2}` are two names each, whose operator is missing.
            if length == 0 && self.scanner.peek(1)?.starts_with(char::is_alphanumeric) {
                break;
            }
        }
        match keyword(&self.word) {
            Some(token) => Ok(token),
            None if first == '\\' => Err(self.refuse(Cause::UnknownSymbol)),
            None if first.is_numeric() && self.takes_numbers => Ok(Token::Number),
            // A number may be a label.
            None if first.is_numeric() && self.ahead()?.starts_with(':') => Ok(Token::Name),
            None if first.is_numeric() => Err(self.refuse(Cause::NumberAsName)),
            None => self.take_indices().map(|()| Token::Name),
        }
    }
}
