//! Where a proof goes.
//!
//! A file is written under another name and renamed once it is whole, so that whatever stands at
//! the path is a finished proof. A pipe or a device is written to directly.

use crate::failure::{Failure, Result, is_dash};
use satscope::format::drat::{self, Encoding};
use satscope::format::has_dimacs_header;
use satscope::step::ProofLog;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

const FULL: usize = 256 << 10;
const MAX_LINKS: usize = 40;

/// The unfinished file. It is global because the signal handler has to remove it too.
static PARTIAL: OnceLock<PathBuf> = OnceLock::new();

pub fn remove_partial() {
    if let Some(partial) = PARTIAL.get() {
        _ = fs::remove_file(partial);
    }
}

pub struct ProofFile {
    /// As the user gave it.
    path: PathBuf,
    /// What the finished file is renamed to. A pipe or a device has none.
    destination: Option<PathBuf>,
    file: File,
    encoding: Encoding,
    buffer: Vec<u8>,
}

impl ProofFile {
    /// Makes sure that the proof can be written, and leaves an existing file as it is.
    pub fn create(path: &Path, inputs: &[&Path], encoding: Encoding) -> Result<Self> {
        if is_dash(path) {
            return Err(Failure::new("a proof needs a file: standard output holds the answer"));
        }
        let (file, destination) = open(path, inputs).map_err(|error| unwritable(path, error))?;
        Ok(Self { path: path.to_owned(), destination, file, encoding, buffer: Vec::new() })
    }

    /// Removes an earlier run's proof, which could be taken for this one's.
    pub fn begin(&self) -> Result<()> {
        match self.destination.as_ref().map(fs::remove_file) {
            Some(Err(error)) if error.kind() != io::ErrorKind::NotFound => {
                Err(unwritable(&self.path, error))
            }
            _ => Ok(()),
        }
    }

    pub fn append(&mut self, log: Option<&mut ProofLog>) -> Result<()> {
        log.into_iter().for_each(|log| drat::write_log(&mut self.buffer, self.encoding, log));
        if self.buffer.len() >= FULL { self.flush() } else { Ok(()) }
    }

    /// For a proof that `write` gives all at once.
    pub fn finish_with(mut self, write: impl FnOnce(&mut File) -> io::Result<()>) -> Result<()> {
        write(&mut self.file).map_err(|error| unwritable(&self.path, error))?;
        self.finish()
    }

    pub fn finish(mut self) -> Result<()> {
        self.flush()?;
        let (Some(partial), Some(destination)) = (PARTIAL.get(), &self.destination) else {
            return Ok(());
        };
        // Some file systems own up to a full disk only when they are made to write.
        let renamed = self.file.sync_data().and_then(|()| fs::rename(partial, destination));
        renamed.map_err(|error| unwritable(&self.path, error))
    }

    fn flush(&mut self) -> Result<()> {
        self.file.write_all(&self.buffer).map_err(|error| unwritable(&self.path, error))?;
        self.buffer.clear();
        Ok(())
    }
}

impl Drop for ProofFile {
    fn drop(&mut self) {
        remove_partial();
    }
}

fn unwritable(path: &Path, error: io::Error) -> Failure {
    Failure::in_file(path, format_args!("cannot write the proof: {error}"))
}

fn open(path: &Path, inputs: &[&Path]) -> io::Result<(File, Option<PathBuf>)> {
    let stdin = Path::new("/dev/stdin");
    if inputs.iter().any(|input| same_file(path, if is_dash(input) { stdin } else { input })) {
        return Err(io::Error::other("it is the input"));
    }
    if let Ok(existing) = fs::metadata(path) {
        // Opened even where it will be replaced, so that a read-only file is respected.
        let file = File::options().write(true).open(path)?;
        if !existing.is_file() {
            return Ok((file, None));
        }
        if ["/dev/stdout", "/dev/stderr"].iter().any(|stream| same_file(path, Path::new(stream))) {
            return Err(io::Error::other("other output goes there"));
        }
        // `--proof a.cnf b.cnf` is a likely slip, and the formula may be the only copy.
        if File::open(path).is_ok_and(has_dimacs_header) {
            return Err(io::Error::other("it holds a formula, which would be lost"));
        }
    }
    let destination = behind_links(path)?;
    let partial = destination.with_file_name(format!("satscope-{}.partial", std::process::id()));
    let file = File::create_new(&partial)?;
    PARTIAL.set(partial).expect("a process writes one proof");
    Ok((file, Some(destination)))
}

/// Unlike `fs::canonicalize`, this allows the last link to lead to no file yet.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("too many symbolic links"))
}

/// A terminal or `/dev/null` may well serve twice, so those never count.
#[cfg(unix)]
fn same_file(a: &Path, b: &Path) -> bool {
    use std::os::unix::fs::{FileTypeExt, MetadataExt};
    let (Ok(a), Ok(b)) = (fs::metadata(a), fs::metadata(b)) else { return false };
    (a.dev(), a.ino()) == (b.dev(), b.ino()) && !a.file_type().is_char_device()
}

#[cfg(not(unix))]
fn same_file(a: &Path, b: &Path) -> bool {
    matches!((fs::canonicalize(a), fs::canonicalize(b)), (Ok(a), Ok(b)) if a == b)
}
