//! Formulas, models and proofs as files hold them.
//!
//! Every reader takes its bytes through `input`, which unpacks and decodes them as a stream.
//! Where a file has two readings, a reader either says which it took or refuses the file.
//!
//! With no feature, the crate is small, and has [`read_dimacs`], [`write_dimacs`] and proofs.
//! `all-formats` adds the other readers, and `compression` the decompressors.

mod dimacs;
pub mod drat;
mod error;
mod evidence;
mod impostor;
mod input;
pub mod lrat;
mod text;
mod warning;

#[cfg(feature = "all-formats")]
pub mod algebra;
#[cfg(feature = "all-formats")]
mod any;
#[cfg(feature = "all-formats")]
mod detect;
#[cfg(feature = "all-formats")]
mod icnf;
#[cfg(feature = "all-formats")]
mod likely;
#[cfg(feature = "all-formats")]
mod model;
#[cfg(feature = "all-formats")]
mod nonboolean;
#[cfg(feature = "all-formats")]
mod quantities;
#[cfg(feature = "all-formats")]
pub mod smtlib;
#[cfg(feature = "all-formats")]
mod typed;

pub use dimacs::{read_dimacs, read_dimacs_without_names, write_dimacs};
pub use error::{Cause, ReadError};
pub use evidence::{Evidence, ProofReader, open_proof, sniff_evidence};
pub use input::check_size;
#[cfg(feature = "compression")]
pub use input::visit_archive;
pub use text::read_text;
pub use warning::Warning;
#[cfg(feature = "all-formats")]
pub use {
    any::{
        Content, Format, MAX_KEPT_TEXT, ReadHints, ReadOptions, Reading, read, read_or_icnf,
        read_or_icnf_with, read_str, read_with, write,
    },
    detect::has_dimacs_header,
    dimacs::write_wcnf,
    icnf::{Cube, Icnf},
    model::{parse_literals, read_model},
    nonboolean::ProblemError,
};

/// The most text that is read by default, in bytes after decompression.
pub const MAX_BYTES: u64 = if cfg!(target_arch = "wasm32") { 512 << 20 } else { 1 << 30 };

/// How deep brackets, negations or implications may be nested.
pub const MAX_NESTING: usize = 100_000;
