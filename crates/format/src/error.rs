//! Why a file was refused, and where.

use super::MAX_NESTING;
use satscope_core::formula::MAX_VARIABLES;
use std::io;
use thiserror::Error;

/// A refusal: its cause and, where it has one, its place.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[error("{}{}", self.line().map(|line| format!("line {line}: ")).unwrap_or_default(), self.cause())]
pub struct ReadError(Box<(Cause, Place)>);

/// A word in the text. Everything counts from 1, in characters; 0 stands for "unknown".
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Place {
    pub line: u64,
    pub column: u64,
    pub width: u64,
}

impl ReadError {
    pub fn cause(&self) -> &Cause {
        &self.0.0
    }

    /// From 1.
    pub fn line(&self) -> Option<u64> {
        Some(self.0.1.line).filter(|&line| line > 0)
    }

    /// From 1, in characters.
    pub fn column(&self) -> Option<u64> {
        Some(self.0.1.column).filter(|&column| column > 0)
    }

    /// The length of the offending word, in characters.
    pub fn width(&self) -> Option<u64> {
        Some(self.0.1.width).filter(|&width| width > 0)
    }
}

/// What was wrong. A `String` is the user's text, shortened and in quotes, unless it says otherwise.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum Cause {
    /// With the system's message.
    #[error("the file could not be read: {0}")]
    Io(String),
    #[error("the {0} data is cut short: download or copy the file again")]
    DataCutShort(&'static str),
    #[error("the {0} data is damaged: download or copy the file again")]
    DataDamaged(&'static str),
    #[error("this is a {0} archive of several files: unpack it and choose one")]
    SeveralFiles(&'static str),
    #[error("this {0} archive holds no file")]
    EmptyArchive(&'static str),
    #[error("this is {0}, which cannot be opened here: unpack it first")]
    Packed(&'static str),
    #[error("this is {0}, not a plain text file")]
    NotText(&'static str),
    #[error("the text is longer than the limit of {}", size(*.0))]
    TooLarge(u64),
    #[error("there are more literals than fit in memory")]
    TooManyLiterals,

    #[error("the file is empty")]
    Empty,
    #[error("there is no formula, only comments")]
    NoFormula,
    #[error("this is a web page, not the raw file: download it with the site's \"Raw\" link")]
    WebPage,
    #[error("this is a Git LFS pointer, not the file itself: fetch that with \"git lfs pull\"")]
    LfsPointer,
    /// No reader gives this. It stays for programs that match on it.
    #[error("this is SMT-LIB")]
    SmtLib,
    #[error("this is {0}; only plain CNF is supported")]
    NotCnf(&'static str),
    /// With what the line is, and the kind of header that allows it.
    #[error("this is {0}, which needs the header \"p {1}\"")]
    NeedsHeader(&'static str, &'static str),
    /// With what the text seems to be, and what to do about it.
    #[error("this looks like {0}")]
    LooksLike(&'static str),
    #[error("{0} is not a format: choose dimacs or typed, or else nonboolean, smtlib or algebra")]
    UnknownFormat(String),

    #[error("{0} is not a literal")]
    NotALiteral(String),
    #[error("{0} is past the limit of {max} million variables", max = MAX_VARIABLES / 1_000_000)]
    TooManyVariables(String),
    #[error("the header should read \"p cnf VARIABLES CLAUSES\", with two whole numbers")]
    BadHeader,
    #[error("a second header, after the one on line {first}: a file holds one formula")]
    SecondHeader { first: u64 },
    #[error("the header comes after the first clause: move it to the top")]
    LateHeader,
    #[error("the file is cut short in clause {clause} of {declared}")]
    CutShort { clause: u64, declared: u64 },
    #[error(
        "this 0 makes an empty clause, which alone would make the formula unsatisfiable, and {}: \
         remove the 0, or count the clause in a \"p cnf\" header",
        if *.header { "the header's count does not confirm it" } else { "there is no header to confirm it" }
    )]
    UnconfirmedEmptyClause { header: bool },
    #[error("this clause or cube has no 0 to end it")]
    NoFinalZero,
    #[error("the text goes on after the % that ends the formula")]
    AfterTrailer,

    #[error("{0} is already the label of an earlier line")]
    RepeatedLabel(String),
    #[error("{0} is a label, which has to start a formula: is the one before it unfinished?")]
    MisplacedLabel(String),

    #[error("{0} is not a weight: that is a whole number, 0 or more")]
    NotAWeight(String),
    #[error("the weight {0} is negative: a weight is a whole number, 0 or more")]
    NegativeWeight(String),
    #[error("the weight {0} is past the limit of 2⁶³")]
    WeightTooLarge(String),
    #[error("the weights overflow here: their sum is past the limit of 2⁶⁴ − 2")]
    WeightsOverflow,
    #[error("{0} is not a bound: that is a whole number, 0 or more")]
    NotABound(String),
    #[error("the bound is missing: a whole number, 0 or more")]
    NoBound,
    #[error("a comma has to follow the bound, as in atmost(2, a, b, c)")]
    CountWithoutComma,
    /// With the form that it should have.
    #[error("the header should read \"{0}\", with whole numbers")]
    BadHeaderOf(&'static str),
    #[error("the file is cut short: this line has no 0 to end it")]
    LineCutShort,
    #[error("{0} follows the bound, which has to end its line")]
    AfterBound(String),
    /// With the reason.
    #[error("{0}")]
    Encoding(String),

    #[error("{0} is not a name or an operator")]
    UnknownSymbol(String),
    #[error("{0} is not a name: a name starts with a letter, and the constants are true and false")]
    NumberAsName(String),
    #[error("the name {0} has no closing quote on its line")]
    UnclosedName(String),
    #[error("{0} cannot be a name: it is empty, or would look like a negation")]
    MisleadingName(String),
    #[error("a bar over a name cannot be read: write ¬ or ! before the name")]
    Overbar,
    #[error("a name or an opening bracket is missing before {0}")]
    MissingOperand(String),
    #[error("the formula ends after {0}")]
    Unfinished(String),
    #[error("an operator such as ∧ or ∨ is missing before {0}")]
    MissingOperator(String),
    #[error("an operator is missing before {0}; a comment in a typed formula starts with #, not c")]
    DimacsComment(String),
    #[error("the bracket {0} is never closed")]
    Unclosed(String),
    #[error("the bracket {0} has no matching opening bracket")]
    Unopened(String),
    #[error("→ and ← side by side can be read in two ways: add brackets")]
    MixedArrows,
    /// With the readings, and how to write each.
    #[error("{0}")]
    TwoReadings(&'static str),
    /// With the operands that the function takes.
    #[error("{0}")]
    Operands(&'static str),
    #[error(
        "{0} has no place in a list of clauses, whose literals are either all names or all numbers \
         other than 0, as in [[1, -2], [2]] or {{{{p, ¬q}}, {{q}}}}"
    )]
    NotInClauseList(String),
    #[error("the formula is nested deeper than the limit of {},000", MAX_NESTING / 1000)]
    TooDeep,

    #[cfg(feature = "all-formats")]
    #[error(transparent)]
    Script(super::smtlib::ScriptError),
    #[cfg(feature = "all-formats")]
    #[error(transparent)]
    Algebra(super::algebra::AlgebraError),
    #[cfg(feature = "all-formats")]
    #[error(transparent)]
    NonBoolean(super::ProblemError),

    #[error("there is no model: {0}")]
    NoModel(&'static str),
    #[error("the model gives both {0} and -{0}")]
    Contradiction(u32),
    #[error("more literals follow the final 0: give one list only")]
    AfterFinalZero,
    #[error("a second list starts here: give one model only")]
    SecondList,
    /// With the JSON parser's message.
    #[error("this is not a JSON object with a \"model\" list of whole numbers: {0}")]
    BadJson(String),
    #[error("the formula has no variable called {0}")]
    UnknownName(String),
    #[error("the formula has no variable {variable}: it has only {variables}")]
    UnknownVariable { variable: u32, variables: usize },

    #[error("the proof is cut short in step {0}")]
    ProofCutShort(u64),
    #[error("step {0} of the proof is not binary DRAT")]
    BadBinaryStep(u64),
    #[error("step {0} of the proof is not binary LRAT")]
    BadBinaryLratStep(u64),
    #[error("{0} is not the number of a clause")]
    NotAClauseNumber(String),
}

impl Cause {
    pub(super) fn at(self, place: Place) -> ReadError {
        ReadError(Box::new((self, place)))
    }

    pub(super) fn on_line(self, line: u64) -> ReadError {
        self.at(Place { line, ..Place::default() })
    }
}

impl From<Cause> for ReadError {
    fn from(cause: Cause) -> Self {
        cause.at(Place::default())
    }
}

/// A refusal passes through the decompressors above it inside an `io::Error`.
impl From<Cause> for io::Error {
    fn from(cause: Cause) -> Self {
        Self::other(cause)
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        error.downcast::<Cause>().unwrap_or_else(|other| Cause::Io(other.to_string())).into()
    }
}

/// The user's text as a message shows it.
pub(super) fn quote(text: &str) -> String {
    format!("\"{}\"", shorten(text, 24))
}

/// At most `length` characters of `text`, and none that steers a terminal.
pub(super) fn shorten(text: &str, length: usize) -> String {
    let invisible = |c: char| {
        c.is_control()
            || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}')
    };
    let mut chars = text.chars().map(|c| if invisible(c) { '\u{fffd}' } else { c });
    let shown: String = chars.by_ref().take(length).collect();
    shown + if chars.next().is_some() { "…" } else { "" }
}

fn size(bytes: u64) -> String {
    let units = [(30, "GiB"), (20, "MiB"), (10, "KiB")];
    let whole = units.into_iter().find(|&(bits, _)| bytes > 0 && bytes.trailing_zeros() >= bits);
    let (bits, unit) = whole.unwrap_or((0, "bytes"));
    format!("{} {unit}", bytes >> bits)
}
