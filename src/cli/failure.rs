//! Why a command ended early.

use satscope::format::ReadError;
use satscope::job::SettingsError;
use std::{fmt::Display, io, path::Path};

#[derive(Debug)]
pub enum Failure {
    /// Whoever read standard output has gone, as `head` does. That is no error.
    ClosedPipe,
    Message(String),
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self::Message(message.to_string())
    }

    pub fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::new(format_args!("{}: {cause}", file_name(path)))
    }

    /// `goal` is what did not come about, such as "the formula was read".
    pub fn stopped(goal: &str, reason: &str) -> Self {
        Self::new(format_args!("stopped before {goal}: {reason}"))
    }

    /// A reader's refusal of `source`, with as much of the place as is known.
    pub fn unreadable(source: impl Display, error: &ReadError) -> Self {
        Self::new(format_args!("{source}: {}", Self::describe(error)))
    }

    pub fn describe(error: &ReadError) -> String {
        let place = match (error.line(), error.column()) {
            (Some(line), Some(column)) => format!("line {line}, column {column}: "),
            (Some(line), None) => format!("line {line}: "),
            (None, Some(column)) => format!("column {column}: "),
            (None, None) => String::new(),
        };
        format!("{place}{}", error.cause())
    }
}

/// For `?` on writes to standard output. Any other file's errors have to name that file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::new(format_args!("standard output: {error}")),
        }
    }
}

impl From<SettingsError> for Failure {
    fn from(error: SettingsError) -> Self {
        Self::new(error)
    }
}

pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn file_name(path: &Path) -> String {
    if is_dash(path) { "standard input".to_owned() } else { path.display().to_string() }
}
