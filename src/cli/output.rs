//! Standard output and standard error, without the panics of `println!`.

use serde::Serialize;
use std::fmt::Display;
use std::io::{self, BufWriter, StdoutLock, Write};

pub type Out = BufWriter<StdoutLock<'static>>;

/// It has to be flushed, or a failed write goes unnoticed.
pub fn stdout() -> Out {
    BufWriter::with_capacity(64 << 10, io::stdout().lock())
}

pub fn json_line(out: &mut Out, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

pub fn complain(severity: &str, message: impl Display) {
    _ = writeln!(io::stderr(), "satscope: {severity}: {message}");
}
