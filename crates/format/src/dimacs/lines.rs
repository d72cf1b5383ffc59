//! Tells CNF from its relatives with weights or counts, and has what their readers share.

use super::names::NameComments;
use super::{counts, reader, weighted};
use crate::error::Place;
use crate::impostor::WINDOW;
use crate::input::{Scanner, Token, parse_number, words};
use crate::quantities::{Settings, parse_natural};
use crate::{Cause, ReadError, Warning};
use satscope_core::formula::{Formula, MAX_VARIABLES};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Cnf,
    Weighted,
    Counts,
    /// No header, and each line could be a clause, or a weight and a clause.
    Either {
        mentions_weights: bool,
        has_lone_weight: bool,
    },
}

fn is_comment(word: &str) -> bool {
    word.starts_with(['c', 'C', '#', '%']) || word.starts_with("//")
}

/// Only the lines of `text` that are whole may be given.
fn kind_of(text: &str) -> Kind {
    let (mut mentions_weights, mut has_lone_weight) = (false, false);
    let (mut is_either, mut has_clause) = (true, false);
    for line in text.lines() {
        let mut words = words(line);
        let Some(first) = words.next() else { continue };
        let second = words.next().unwrap_or_default();
        if is_comment(first) {
            let comment = line.to_ascii_lowercase();
            mentions_weights |= ["maxsat", "wcnf", "nsofts"].iter().any(|it| comment.contains(it));
        } else if first.eq_ignore_ascii_case("p") {
            match second.to_ascii_lowercase().as_str() {
                "wcnf" => return Kind::Weighted,
                "cnf+" | "knf" => return Kind::Counts,
                _ => return Kind::Cnf,
            }
        } else if first.eq_ignore_ascii_case("h") && parse_number(second).is_some() {
            return Kind::Weighted;
        } else {
            has_clause = true;
            has_lone_weight |= second == "0";
            is_either &= parse_natural(first).is_some() && words.last().unwrap_or(second) == "0";
        }
    }
    if is_either && has_clause {
        Kind::Either { mentions_weights, has_lone_weight }
    } else {
        Kind::Cnf
    }
}

/// Reads CNF or a relative. With `prefers_weights`, a text that could be either is WCNF.
pub fn read(
    scanner: &mut Scanner,
    prefers_weights: bool,
    settings: Settings,
) -> Result<(Formula, Vec<Warning>, Vec<String>), ReadError> {
    // What decides may come late: a header after long comments, or a hard clause after all soft ones.
    let mut wanted = WINDOW;
    let (kind, has_header) = loop {
        let text = scanner.peek(wanted)?;
        let is_whole = text.len() < wanted;
        let lines = if is_whole { text } else { &text[..text.rfind('\n').unwrap_or(0)] };
        let first = lines.lines().filter_map(|line| words(line).next()).find(|it| !is_comment(it));
        match kind_of(lines) {
            Kind::Either { .. } if !is_whole => wanted *= 2,
            Kind::Cnf if !is_whole && first.is_none() && wanted < MAX_COMMENTS => wanted *= 2,
            kind => break (kind, first.is_some_and(|word| word.eq_ignore_ascii_case("p"))),
        }
    };
    let (formula, warnings) = match kind {
        Kind::Counts => return counts::read(Lines::new(scanner), settings),
        Kind::Weighted => weighted::read(Lines::new(scanner))?,
        Kind::Either { mentions_weights, .. } if mentions_weights || prefers_weights => {
            let (formula, warnings) = weighted::read(Lines::new(scanner))?;
            (formula, [vec![Warning::ReadAsWeighted], warnings].concat())
        }
        Kind::Either { has_lone_weight: false, .. } => {
            let (formula, warnings) = reader::read(scanner)?;
            (formula, [warnings, vec![Warning::ReadAsCnf]].concat())
        }
        // A faulty weight must not turn a file that is called WCNF into CNF.
        Kind::Cnf if prefers_weights && !has_header => weighted::read(Lines::new(scanner))?,
        _ => reader::read(scanner)?,
    };
    Ok((formula, warnings, Vec::new()))
}

/// A header that comes after more bytes of comments than this is taken to be `p cnf`.
const MAX_COMMENTS: usize = 16 << 20;

/// The counts of a header. Those that it leaves out are `None`.
pub struct Header {
    pub line: u64,
    pub numbers: [Option<u128>; 3],
}

/// The tokens of a file, without its comments and its header.
pub struct Lines<'s, 'a> {
    pub scanner: &'s mut Scanner<'a>,
    pub header: Option<Header>,
    pub settings: Settings,
    names: NameComments,
    has_begun: bool,
}

impl<'s, 'a> Lines<'s, 'a> {
    fn new(scanner: &'s mut Scanner<'a>) -> Self {
        let (settings, names) = Default::default();
        Self { scanner, header: None, settings, names, has_begun: false }
    }

    /// The first token of the next line that has any. `form` is that of a right header.
    pub fn start(&mut self, form: &'static str) -> Result<Token, ReadError> {
        loop {
            match self.token()? {
                Token::LineEnd => {}
                Token::Word if self.scanner.word().eq_ignore_ascii_case("p") => {
                    self.read_header(form)?
                }
                token => {
                    self.has_begun = true;
                    return Ok(token);
                }
            }
        }
    }

    #[inline]
    pub fn token(&mut self) -> Result<Token, ReadError> {
        match self.scanner.token()? {
            Token::Word if is_comment(self.scanner.word()) => self.comment(),
            token => Ok(token),
        }
    }

    /// Gives the end of the comment's line.
    fn comment(&mut self) -> Result<Token, ReadError> {
        let (word, text) = (self.scanner.word(), self.scanner.rest_of_line());
        // Inside a line only a lone `c` opens a comment, since `c3` may be a mistyped literal.
        if word.starts_with(['c', 'C']) && parse_number(&word[1..]).is_some() {
            return Ok(Token::Word);
        }
        if word.eq_ignore_ascii_case("c") {
            self.names.add(text);
            // Other tools write such comments with names of their own, so one that is unknown is no error.
            if let Some((key, value)) = text.trim().split_once([' ', '\t', ':'])
                && Settings::is_key(key)
            {
                _ = self.settings.set(key, value);
            }
        }
        self.scanner.skip_line()?;
        self.scanner.token()
    }

    fn read_header(&mut self, form: &'static str) -> Result<(), ReadError> {
        let place = self.scanner.place();
        if let Some(first) = &self.header {
            return Err(Cause::SecondHeader { first: first.line }.at(place));
        } else if self.has_begun {
            return Err(Cause::LateHeader.at(place));
        }
        self.scanner.token()?;
        let mut numbers = [None; 3];
        let mut places = 0..words(form).count() - 2;
        while !matches!(self.token()?, Token::LineEnd | Token::End) {
            let (Some(at), Some(number)) = (places.next(), parse_natural(self.scanner.word()))
            else {
                return Err(Cause::BadHeaderOf(form).at(self.scanner.place()));
            };
            if at == 0 && number > MAX_VARIABLES.into() {
                return Err(self.scanner.refuse(Cause::TooManyVariables));
            }
            numbers[at] = Some(number);
        }
        self.header = Some(Header { line: place.line, numbers });
        Ok(())
    }

    /// The count of clauses in the header.
    pub fn declared(&self) -> Option<u64> {
        Some(self.header.as_ref()?.numbers[1]?.min(u64::MAX.into()) as u64)
    }

    /// Takes the end of the file for the last clause's 0, where the header's count confirms that.
    pub fn allow_open_end(&self, count: usize, line: u64) -> Result<Warning, ReadError> {
        match self.declared() == Some(count as u64) {
            true => Ok(Warning::NoFinalZero { line }),
            false => Err(Cause::LineCutShort.at(Place { line, ..Place::default() })),
        }
    }

    /// Compares the header with what was read, and gives `formula` its variables and their names.
    pub fn finish(self, formula: &mut Formula, count: usize, warnings: &mut Vec<Warning>) {
        if let Some(&Header { line, numbers: [Some(declared), ..] }) = self.header.as_ref() {
            let (declared, found) = (declared as u64, formula.variables() as u64);
            warnings.extend((found > declared).then_some(Warning::VariableCount {
                line,
                declared,
                found,
            }));
            formula.declare_variables(declared as usize);
            if let Some(declared) = self.declared().filter(|&declared| declared != count as u64) {
                warnings.push(Warning::ClauseCount { line, declared, found: count as u64 });
            }
        }
        self.names.apply(formula);
    }
}
