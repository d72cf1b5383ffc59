//! Reads a formula in whichever format it has, and writes it back.

use crate::icnf::{self, Icnf};
use crate::input::{self, Scanner};
use crate::quantities::Settings;
use crate::{Cause, MAX_BYTES, ReadError, Warning, detect, dimacs, error, write_dimacs};
use crate::{algebra, impostor, likely, nonboolean, smtlib, typed};
use satscope_core::formula::Formula;
use satscope_problems::constraints::{CountEncoding, GateEncoding};
use serde::{Deserialize, Serialize};
use std::io::{self, Read, Write};
use std::{fmt, str::FromStr};

/// The longest source that a [`Reading`] keeps, in bytes.
pub const MAX_KEPT_TEXT: usize = 64 << 10;

/// A way to write a formula down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Format {
    /// Clauses of numbers, each ended by 0.
    Dimacs,
    /// Names and connectives, such as `(a ∨ ¬b) ∧ c`.
    Typed,
    /// An SMT-LIB 2 script.
    SmtLib,
    /// A question about quasigroups or loops.
    Algebra,
    /// Clauses over finite domains, a graph to colour, a sudoku or another puzzle.
    NonBoolean,
}

impl FromStr for Format {
    type Err = ReadError;

    fn from_str(name: &str) -> Result<Self, ReadError> {
        match name.to_ascii_lowercase().as_str() {
            "dimacs" | "cnf" => Ok(Self::Dimacs),
            "typed" => Ok(Self::Typed),
            "smtlib" | "smt2" => Ok(Self::SmtLib),
            "algebra" => Ok(Self::Algebra),
            "nonboolean" | "nbcnf" => Ok(Self::NonBoolean),
            _ => Err(Cause::UnknownFormat(error::quote(name)).into()),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Dimacs => "dimacs",
            Self::Typed => "typed",
            Self::SmtLib => "smtlib",
            Self::Algebra => "algebra",
            Self::NonBoolean => "nonboolean",
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ReadOptions {
    /// `None` tells the format from the content.
    pub format: Option<Format>,
    /// The most text to accept, in bytes after decompression.
    pub max_bytes: u64,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self { format: None, max_bytes: MAX_BYTES }
    }
}

/// What the user has said about a file, apart from its text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadHints {
    /// Whether to read a file that could be either as WCNF, and not as CNF.
    pub weighted: bool,
    /// These take the place of the text's own lines `encoding` and `gates`.
    pub counts: Option<CountEncoding>,
    pub gates: Option<GateEncoding>,
    /// Whether a script with an error is read up to it, and not refused.
    pub answers_until_error: bool,
}

impl ReadHints {
    /// With what a file's name suggests, such as `plan.wcnf.gz`.
    pub fn for_name(self, name: &str) -> Self {
        let name = name.rsplit(['/', '\\']).next().unwrap_or(name);
        let is_named = name.split('.').skip(1).any(|part| part.eq_ignore_ascii_case("wcnf"));
        Self { weighted: self.weighted || is_named, ..self }
    }
}

/// A formula, and what its reader has to say about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub formula: Formula,
    pub format: Format,
    /// What had to be assumed. There are never more than a few.
    pub warnings: Vec<Warning>,
    /// One line for each Tseitin variable, such as `t1 ↔ (a ∧ ¬b)`.
    pub definitions: Vec<String>,
    /// The decoded source with `\n` line ends, if it is no longer than [`MAX_KEPT_TEXT`].
    pub text: Option<String>,
}

/// Reads a formula in any supported format, encoding and compression.
pub fn read(mut input: impl Read, options: &ReadOptions) -> Result<Reading, ReadError> {
    read_dyn(&mut input, options, ReadHints::default())
}

/// [`read`] with hints.
pub fn read_with(
    mut input: impl Read,
    options: &ReadOptions,
    hints: ReadHints,
) -> Result<Reading, ReadError> {
    read_dyn(&mut input, options, hints)
}

/// What a file to solve may hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    Formula(Reading),
    Icnf(Icnf),
}

/// Like [`read`], but it also reads iCNF, which is a series of problems and no one formula.
pub fn read_or_icnf(input: impl Read, options: &ReadOptions) -> Result<Content, ReadError> {
    read_or_icnf_with(input, options, ReadHints::default())
}

/// [`read_or_icnf`] with hints.
pub fn read_or_icnf_with(
    mut input: impl Read,
    options: &ReadOptions,
    hints: ReadHints,
) -> Result<Content, ReadError> {
    let mut scanner = Scanner::new(input::open_bounded(&mut input, options.max_bytes)?)?;
    let mut read = || {
        let may_be_icnf = matches!(options.format, None | Some(Format::Dimacs));
        match may_be_icnf && icnf::opens(scanner.peek(impostor::WINDOW)?) {
            true => icnf::read(&mut scanner).map(Content::Icnf),
            false => parse(&mut scanner, options.format, hints).map(Content::Formula),
        }
    };
    read().map_err(|error| scanner.root_cause(error))
}

/// [`read`] with the default options.
pub fn read_str(text: &str) -> Result<Reading, ReadError> {
    read(text.as_bytes(), &ReadOptions::default())
}

/// Writes a text that reads as this formula: its problem's own, or else WCNF or DIMACS.
pub fn write(formula: &Formula, out: &mut impl Write) -> io::Result<()> {
    if let Some(text) = formula.origin().and_then(|origin| origin.text()) {
        return out.write_all(text.as_bytes());
    }
    if formula.weights().is_some() {
        return dimacs::write_wcnf(formula, out);
    }
    if let Some(comment) = formula.origin().and_then(|origin| origin.comment()) {
        writeln!(out, "c {comment}")?;
    }
    write_dimacs(formula, out)
}

fn read_dyn(
    input: &mut dyn Read,
    options: &ReadOptions,
    hints: ReadHints,
) -> Result<Reading, ReadError> {
    let mut scanner = Scanner::new(input::open_bounded(input, options.max_bytes)?)?;
    parse(&mut scanner, options.format, hints).map_err(|error| scanner.root_cause(error))
}

fn parse(
    scanner: &mut Scanner,
    format: Option<Format>,
    hints: ReadHints,
) -> Result<Reading, ReadError> {
    let opening = scanner.peek(impostor::WINDOW)?;
    let text = (opening.len() <= MAX_KEPT_TEXT).then(|| opening.to_owned());
    let is_chosen = format.is_some();
    let format = detect::format(opening, format)?;
    let meant = likely::meant(opening, format).filter(|_| !is_chosen);
    let board = nonboolean::named_board(opening).filter(|_| format == Format::Dimacs);
    let settings = Settings { counts: hints.counts, gates: hints.gates };
    let explain = |error| likely::explain(error, meant);
    let (mut formula, mut warnings, definitions) = match format {
        Format::Dimacs => dimacs::read(scanner, hints.weighted, settings).map_err(explain)?,
        Format::Typed => {
            let (cnf, gates) = typed::read(scanner, settings).map_err(explain)?;
            (cnf, vec![], gates)
        }
        Format::SmtLib => (smtlib::read(scanner, hints.answers_until_error)?, vec![], vec![]),
        Format::Algebra => (algebra::read(scanner)?, vec![], vec![]),
        Format::NonBoolean => {
            nonboolean::read(scanner).map(|(cnf, warnings)| (cnf, warnings, vec![]))?
        }
    };
    if let Some((board, line)) = board
        && !board.claim(&mut formula)
    {
        warnings.push(Warning::NotThePuzzle { line });
    }
    Ok(Reading { formula, format, warnings, definitions, text })
}
