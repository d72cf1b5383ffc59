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

/// A cell that starts like a formula gets an apostrophe, or a spreadsheet would run it.
pub fn csv_line(out: &mut Out, cells: &[String]) -> io::Result<()> {
    let as_text = |cell: &String| match cell.starts_with(['=', '+', '-', '@', '\t', '\r']) {
        true => format!("'{cell}"),
        false => cell.clone(),
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells.iter().map(as_text))?;
    out.write_all(&writer.into_inner().map_err(|error| error.into_error())?)
}

pub fn complain(severity: &str, message: impl Display) {
    _ = writeln!(io::stderr(), "satscope: {severity}: {message}");
}
