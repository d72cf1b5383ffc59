//! From a file's bytes to words: unpack, decode, scan. Each stage streams.

#[cfg(feature = "compression")]
mod archive;
mod decode;
mod scanner;
mod unpack;

pub(super) use decode::{MINUS_SIGNS, is_blank, words};
pub(super) use scanner::{Scanner, Token, parse_number};
pub use unpack::check_size;
#[cfg(feature = "compression")]
pub use unpack::visit_archive;
pub(super) use unpack::{Source, open, open_bounded};
