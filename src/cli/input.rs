//! The arguments that say which formula is meant.

use crate::failure::{Failure, Result, file_name, is_dash};
use crate::output;
use satscope::format::{self, Cause, Content, Format, ReadOptions, Reading};
use satscope::formula::{Formula, Lit, NotOnlyClauses};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

#[derive(Clone, clap::Args)]
pub struct Input {
    /// DIMACS, a typed formula or an SMT-LIB script, perhaps compressed; - is standard input
    pub file: PathBuf,
    /// dimacs, typed, smtlib, nonboolean or algebra [default: told from the content]
    #[arg(long)]
    format: Option<Format>,
}

impl Input {
    pub fn options(&self) -> ReadOptions {
        ReadOptions { format: self.format, ..ReadOptions::default() }
    }

    /// Leaves the warnings to the caller.
    pub fn read(&self) -> Result<Reading> {
        format::read(open(&self.file)?, &self.options())
            .map_err(|error| Failure::unreadable(file_name(&self.file), &error))
    }

    /// Like `read`, but it takes iCNF too.
    pub fn read_or_icnf(&self) -> Result<Content> {
        format::read_or_icnf(open(&self.file)?, &self.options()).map_err(|error| {
            let is_archive = matches!(error.cause(), Cause::SeveralFiles(_));
            let hint = if is_archive { ", or solve them all with --table" } else { "" };
            Failure::in_file(&self.file, Failure::describe(&error) + hint)
        })
    }

    /// Like `read`, for a command that needs the clauses to be the whole problem.
    pub fn read_clauses(&self) -> Result<Reading> {
        let reading = self.read()?;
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

    fn warn(&self, reading: Reading) -> Formula {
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
