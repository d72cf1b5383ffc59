//! The arguments that say which formula is meant.

use crate::failure::{Failure, Result, file_name, is_dash};
use crate::output;
use satscope::constraints::{CountEncoding, GateEncoding};
use satscope::format::{self, Cause, Content, Format, ReadError, ReadHints, ReadOptions, Reading};
use satscope::formula::{Formula, Lit, NotOnlyClauses};
use satscope::nonboolean::{EncodeError, Encoded, Encoding};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::str::FromStr;

#[derive(Clone, clap::Args)]
pub struct Input {
    /// DIMACS, WCNF, a typed formula or an SMT-LIB script, perhaps compressed; - is standard input
    pub file: PathBuf,
    /// dimacs, typed, smtlib, nonboolean or algebra [default: told from the content]
    #[arg(long)]
    format: Option<Format>,
    /// For counts: pairwise, sequential, totalizer or sorting-network. For finite domains:
    /// unary-unary, binary, enhanced-binary or unary-binary [default: the file's own]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<EncodingName>,
    /// For a typed formula: tseitin or plaisted-greenbaum [default: the file's own]
    #[arg(long, value_name = "NAME")]
    pub gates: Option<GateEncoding>,
    /// Whether the command applies an encoding of finite domains itself.
    #[arg(skip)]
    pub encodes_later: bool,
    /// Whether the command answers a script up to its first error.
    #[arg(skip)]
    pub answers_until_error: bool,
}

#[derive(Clone, Copy)]
pub enum EncodingName {
    Counts(CountEncoding),
    Domains(Encoding),
}

impl FromStr for EncodingName {
    type Err = String;

    fn from_str(name: &str) -> std::result::Result<Self, String> {
        name.parse().map(Self::Counts).or_else(|_| name.parse().map(Self::Domains)).map_err(|_| {
            let [domains, counts] = [Encoding::NAMES, CountEncoding::NAMES].map(|it| it.join(", "));
            format!("the encoding must be one of {domains}, or for counts one of {counts}")
        })
    }
}

impl Input {
    /// For a file of this name.
    pub fn hints(&self, name: &str) -> ReadHints {
        let mut hints = ReadHints::default().for_name(name);
        if let Some(EncodingName::Counts(counts)) = self.encoding {
            hints.counts = Some(counts);
        }
        hints.gates = self.gates;
        hints.answers_until_error = self.answers_until_error;
        hints
    }

    fn own_hints(&self) -> ReadHints {
        self.hints(&self.file.to_string_lossy())
    }

    pub fn options(&self) -> ReadOptions {
        ReadOptions { format: self.format, ..ReadOptions::default() }
    }

    fn open(&self) -> Result<Box<dyn Read>> {
        let file = open(&self.file)?;
        within_limit(&self.file, file)
            .map_err(|error| Failure::unreadable(file_name(&self.file), &error))
    }

    /// Leaves the warnings to the caller.
    pub fn read(&self) -> Result<Reading> {
        format::read_with(self.open()?, &self.options(), self.own_hints())
            .map_err(|error| Failure::unreadable(file_name(&self.file), &error))
            .and_then(|reading| self.with_encoding(reading))
    }

    /// Applies an `--encoding` of finite domains, and refuses one of counts for such a problem.
    pub fn with_encoding(&self, mut reading: Reading) -> Result<Reading> {
        let refuse = |error| Failure::in_file(&self.file, error);
        match (self.encoding, reading.formula.origin_as::<Encoded>()) {
            (Some(EncodingName::Counts(_)), Some(_)) => {
                return Err(refuse(EncodeError::UnknownEncoding));
            }
            (Some(EncodingName::Domains(encoding)), Some(_)) if !self.encodes_later => {
                let encoded =
                    Encoded::again(&reading.formula, Some(encoding), None).map_err(refuse)?;
                reading.formula = encoded.into_formula();
                reading.warnings.retain(|warning| warning.stands(true, false));
            }
            (Some(EncodingName::Domains(_)), None) if !self.encodes_later => {
                return Err(Failure::in_file(
                    &self.file,
                    "that --encoding is for finite domains, and this has none",
                ));
            }
            _ => {}
        }
        Ok(reading)
    }

    /// Like `read`, but it takes iCNF too.
    pub fn read_or_icnf(&self) -> Result<Content> {
        let content = format::read_or_icnf_with(self.open()?, &self.options(), self.own_hints())
            .map_err(|error| {
                let is_archive = matches!(error.cause(), Cause::SeveralFiles(_));
                let hint = if is_archive { ", or solve them all with --table" } else { "" };
                Failure::in_file(&self.file, Failure::describe(&error) + hint)
            })?;
        match content {
            Content::Formula(reading) => self.with_encoding(reading).map(Content::Formula),
            Content::Icnf(_) => Ok(content),
        }
    }

    /// Like `read`, for a command that needs the clauses to be the whole problem.
    pub fn read_clauses(&self) -> Result<Reading> {
        self.only_clauses(self.read()?)
    }

    /// Like `formula`, but it takes soft clauses too.
    pub fn formula_or_weighted(&self) -> Result<Formula> {
        let reading = self.read()?;
        let is_weighted = reading.formula.weights().is_some();
        Ok(self.warn(if is_weighted { reading } else { self.only_clauses(reading)? }))
    }

    pub fn only_clauses(&self, reading: Reading) -> Result<Reading> {
        match reading.formula.only_algorithms() {
            Some(_) => Err(Failure::in_file(&self.file, NotOnlyClauses)),
            None => Ok(reading),
        }
    }

    /// Any problem. Puts the warnings on standard error.
    pub fn problem(&self) -> Result<Formula> {
        Ok(self.warn(self.read()?))
    }

    /// Puts the warnings on standard error.
    pub fn formula(&self) -> Result<Formula> {
        Ok(self.warn(self.read_clauses()?))
    }

    pub fn warn(&self, reading: Reading) -> Formula {
        for warning in &reading.warnings {
            output::complain("warning", format_args!("{}: {warning}", file_name(&self.file)));
        }
        reading.formula
    }
}

#[derive(Clone, clap::Args)]
pub struct Assumptions {
    /// Literals to take as true, by number or name, such as "1 -3" or "a,!b"
    #[arg(long, value_name = "LITERALS", allow_hyphen_values = true)]
    assume: Vec<String>,
}

impl Assumptions {
    pub fn literals(&self, formula: &Formula) -> Result<Vec<Lit>> {
        let mut literals = Vec::new();
        for text in &self.assume {
            let parsed = format::parse_literals(text, formula);
            literals.extend(parsed.map_err(|error| Failure::unreadable("--assume", &error))?);
        }
        Ok(literals)
    }
}

pub fn open(path: &Path) -> Result<Box<dyn Read>> {
    open_plainly(path).map_err(|error| Failure::in_file(path, error))
}

/// With an error that does not name the file.
pub fn open_plainly(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if is_dash(path) { Box::new(io::stdin().lock()) } else { Box::new(File::open(path)?) })
}

/// `file`, which was opened from `path`, unless its size alone shows that it is too long to read.
pub fn within_limit(
    path: &Path,
    mut file: Box<dyn Read>,
) -> std::result::Result<Box<dyn Read>, ReadError> {
    let facts = std::fs::metadata(if is_dash(path) { Path::new("/dev/stdin") } else { path });
    let size = facts.map_or(0, |facts| facts.len());
    if size <= format::MAX_BYTES {
        return Ok(file);
    }
    let mut head = Vec::new();
    file.by_ref().take(512).read_to_end(&mut head)?;
    format::check_size(&head, size, format::MAX_BYTES)?;
    Ok(Box::new(io::Cursor::new(head).chain(file)))
}

/// In order, without hidden files, and without links to folders, which could go round in a circle.
pub fn list_folder(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in std::fs::read_dir(folder)? {
        let entry = entry?;
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        let links_to_folder = entry.file_type()?.is_symlink() && entry.path().is_dir();
        if !is_hidden && !links_to_folder {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}
