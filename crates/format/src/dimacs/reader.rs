//! One pass over a DIMACS file: the header, comments, titles and SATLIB's trailer.

use super::clauses::{Clauses, Header};
use super::dialect;
use super::names::NameComments;
use crate::input::{self, Scanner, Token, words};
use crate::{Cause, MAX_BYTES, ReadError, Warning, impostor};
use satscope_core::formula::{Formula, MAX_VARIABLES};
use std::io::Read;

/// Reads DIMACS CNF in any encoding, and says what had to be assumed. It tries no other format.
pub fn read_dimacs(input: impl Read) -> Result<(Formula, Vec<Warning>), ReadError> {
    open(input, read)
}

/// As [`read_dimacs`], but no comment names a variable. It spares a small program the code for that.
pub fn read_dimacs_without_names(input: impl Read) -> Result<(Formula, Vec<Warning>), ReadError> {
    open(input, |scanner| read_clauses(scanner, &mut |_| {}))
}

fn open<T>(
    mut input: impl Read,
    read: impl Fn(&mut Scanner) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let mut scanner = Scanner::new(input::open_bounded(&mut input, MAX_BYTES)?)?;
    let mut screen_and_read = || {
        impostor::screen(scanner.peek(impostor::WINDOW)?)?;
        read(&mut scanner)
    };
    screen_and_read().map_err(|error| scanner.root_cause(error))
}

pub fn read(scanner: &mut Scanner) -> Result<(Formula, Vec<Warning>), ReadError> {
    let mut names = NameComments::default();
    let (mut formula, warnings) = read_clauses(scanner, &mut |comment| names.add(comment))?;
    names.apply(&mut formula);
    Ok((formula, warnings))
}

fn read_clauses(
    scanner: &mut Scanner,
    on_comment: &mut dyn FnMut(&str),
) -> Result<(Formula, Vec<Warning>), ReadError> {
    let mut reader = Reader {
        scanner,
        clauses: Clauses::default(),
        header: None,
        spread: false,
        title: None,
        number_line: 0,
        on_comment,
        warnings: Vec::new(),
    };
    reader.read_body()?;
    reader.finish()
}

struct Reader<'s, 'a> {
    scanner: &'s mut Scanner<'a>,
    clauses: Clauses,
    header: Option<Header>,
    /// The header's counts came from later lines, so they may really be literals.
    spread: bool,
    /// The lines that are a title if a header follows: the error if none does, and how many.
    title: Option<(ReadError, u64)>,
    /// The line of the latest number.
    number_line: u64,
    /// Gets the rest of each line that begins with the word `c`.
    on_comment: &'s mut dyn FnMut(&str),
    warnings: Vec<Warning>,
}

impl Reader<'_, '_> {
    fn read_body(&mut self) -> Result<(), ReadError> {
        loop {
            match self.scanner.token()? {
                Token::Number(number) => self.number(number)?,
                Token::LineEnd => {}
                Token::Word if self.is_trailer() => return self.read_trailer(),
                Token::Word => self.word()?,
                Token::End => return Ok(()),
            }
        }
    }

    #[inline(always)]
    fn number(&mut self, number: i64) -> Result<(), ReadError> {
        self.number_line = self.scanner.line();
        if number != 0 {
            self.clauses.push(self.scanner.literal(number)?, self.number_line);
        } else if let Some((error, _)) = &self.title {
            return Err(error.clone());
        } else {
            self.clauses.close(self.number_line, || self.scanner.place());
        }
        Ok(())
    }

    /// Inside a clause only a lone `c` opens a comment, since `c3` may be a mistyped literal.
    fn is_comment(&self) -> bool {
        let word = self.scanner.word();
        let in_clause = self.clauses.is_open() && self.number_line == self.scanner.line();
        word.starts_with(['#', '%'])
            || word.starts_with("//")
            || word.starts_with(['c', 'C']) && (word.len() == 1 || !in_clause)
    }

    fn is_trailer(&self) -> bool {
        let started = self.header.is_some() || !self.clauses.is_empty();
        started
            && self.scanner.word() == "%"
            && matches!(self.scanner.rest_of_line().trim(), "" | "0")
    }

    #[inline(never)]
    fn word(&mut self) -> Result<(), ReadError> {
        if self.is_comment() {
            if self.scanner.word().eq_ignore_ascii_case("c") {
                (self.on_comment)(self.scanner.rest_of_line());
            }
            return self.scanner.skip_line();
        }
        if self.is_header()? {
            return self.read_header();
        }
        let starts_clause = !self.clauses.is_open() || self.number_line != self.scanner.line();
        let (word, rest) = (self.scanner.word(), self.scanner.rest_of_line());
        let may_be_title = self.header.is_none() && self.clauses.may_be_prose(self.scanner.line());
        let error = match (&mut self.title, dialect::of_word(word, rest, starts_clause)) {
            (Some((_, count)), _) => {
                *count += 1;
                self.clauses = Clauses::default();
                return self.scanner.skip_line();
            }
            (None, Some(cause)) => cause.at(self.scanner.place()),
            (None, None) => self.scanner.refuse(Cause::NotALiteral),
        };
        if !may_be_title {
            return Err(error);
        }
        // A title may start with a number.
        self.clauses = Clauses::default();
        self.title = Some((error, 1));
        self.scanner.skip_line()
    }

    /// Whether the last word opens a header. One of a known other kind is an error.
    fn is_header(&self) -> Result<bool, ReadError> {
        let word = self.scanner.word();
        if !word.eq_ignore_ascii_case("p") {
            return Ok(word.eq_ignore_ascii_case("pcnf"));
        }
        let mut rest = words(self.scanner.rest_of_line());
        let Some(kind) = rest.next() else { return Ok(true) };
        if let Some(dialect) = dialect::of_header(kind) {
            return Err(Cause::NotCnf(dialect).at(self.scanner.place()));
        }
        // "P versus NP" is a title, and "p cfn 3 4" a mistake.
        let counted = rest.next().is_some_and(|count| count.parse::<u64>().is_ok());
        Ok(counted || kind.to_ascii_lowercase().starts_with("cnf"))
    }

    fn header_token(&mut self) -> Result<Token, ReadError> {
        loop {
            match self.scanner.token()? {
                Token::LineEnd => {}
                Token::Word if self.scanner.word().eq_ignore_ascii_case("c") => {
                    self.scanner.skip_line()?;
                }
                token => return Ok(token),
            }
        }
    }

    fn read_header(&mut self) -> Result<(), ReadError> {
        let place = self.scanner.place();
        if let Some(first) = self.header {
            return Err(Cause::SecondHeader { first: first.line }.at(place));
        }
        if !self.clauses.is_empty() {
            return Err(Cause::LateHeader.at(place));
        }
        if let Some((error, count)) = self.title.take() {
            self.warnings.push(Warning::TitleSkipped { line: error.line().unwrap_or(1), count });
        }

        let bad = || Cause::BadHeader.on_line(place.line);
        if self.scanner.word().len() == 1 {
            self.header_token()?;
            if !self.scanner.word().eq_ignore_ascii_case("cnf") {
                return Err(bad());
            }
        }
        let Token::Number(variables @ 0..) = self.header_token()? else { return Err(bad()) };
        if variables > i64::from(MAX_VARIABLES) {
            return Err(self.scanner.refuse(Cause::TooManyVariables));
        }
        let Token::Number(clauses @ 0..) = self.header_token()? else { return Err(bad()) };
        self.spread = self.scanner.line() != place.line;
        let (variables, clauses) = (variables as u64, clauses as u64);
        self.header = Some(Header { line: place.line, variables, clauses });

        // Clauses may share the header's line, but a lone third number is MaxSAT's top weight.
        loop {
            match self.scanner.token()? {
                Token::Number(_) if self.spread => return Err(bad()),
                Token::Number(number) => self.number(number)?,
                Token::Word if self.is_trailer() => return self.read_trailer(),
                Token::Word => self.word()?,
                _ if self.clauses.is_open() && !self.clauses.has_zero() => return Err(bad()),
                Token::LineEnd | Token::End => return Ok(()),
            }
        }
    }

    /// SATLIB's files end in `%` and `0`. Anything more is dropped only if the header agrees.
    fn read_trailer(&mut self) -> Result<(), ReadError> {
        let complete = self.header.is_some_and(|header| self.clauses.fits(&header));
        let mut warned = false;
        loop {
            match self.scanner.token()? {
                Token::End => return Ok(()),
                Token::LineEnd | Token::Number(0) => continue,
                Token::Word if self.is_comment() => {}
                Token::Word if self.is_header()? => return self.read_header(),
                _ if !complete => return Err(Cause::AfterTrailer.at(self.scanner.place())),
                _ if std::mem::replace(&mut warned, true) => {}
                _ => self.warnings.push(Warning::AfterTrailer { line: self.scanner.line() }),
            }
            self.scanner.skip_line()?;
        }
    }

    fn finish(mut self) -> Result<(Formula, Vec<Warning>), ReadError> {
        if let Some((error, _)) = self.title {
            return Err(error);
        }
        match self.header {
            None if self.clauses.is_empty() => return Err(Cause::NoFormula.into()),
            None => self.warnings.push(Warning::NoHeader),
            Some(header) if self.spread && !self.clauses.fits(&header) => {
                return Err(Cause::BadHeader.on_line(header.line));
            }
            Some(_) => {}
        }
        let formula = self.clauses.finish(self.header, self.scanner.line(), &mut self.warnings)?;
        Ok((formula, self.warnings))
    }
}
