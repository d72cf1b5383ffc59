//! A small file as plain text.

use crate::error::ReadError;
use crate::input::{Scanner, open_bounded};
use std::io::Read;

/// The text of a file in any of the encodings that the readers take, with `\n` for each line end.
/// More than `limit` bytes are refused.
pub fn read_text(mut input: impl Read, limit: u64) -> Result<String, ReadError> {
    let mut scanner = Scanner::new(open_bounded(&mut input, limit)?)?;
    Ok(scanner.peek(usize::MAX)?.to_owned())
}
