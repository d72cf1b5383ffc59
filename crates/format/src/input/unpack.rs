//! Takes off compression and archives, recognised by content, and bounds what comes out.

#[cfg(feature = "compression")]
use super::archive::{Archive, OnlyFile, Tar, Zip};
use crate::Cause;
use std::cell::Cell;
use std::io::{self, Cursor, ErrorKind, Read};

/// Enough for a `.tar.gz` that a web server compressed once more; an archive can contain itself.
const MAX_LAYERS: usize = 4;
/// Real formulas shrink by a factor of 3 to 30.
const SUSPECT_RATIO: u64 = 64;

const OTHER_PACKERS: &[(&[u8], &str)] = &[
    (b"\x28\xb5\x2f\xfd", "a zstd file"),
    (b"\x04\x22\x4d\x18", "an LZ4 file"),
    (b"\x5d\0\0", "an LZMA file"),
    (b"LZIP\x01", "an lzip file"),
    (b"\x1f\x9d", "a Unix compress (.Z) file"),
    (b"7z\xbc\xaf\x27\x1c", "a 7-Zip archive"),
    (b"Rar!\x1a\x07", "a RAR archive"),
];

const NOT_TEXT: &[(&[u8], &str)] = &[
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "a rich text (RTF) document"),
    (b"\xd0\xcf\x11\xe0", "an Office document"),
    (b"\x89PNG", "a PNG picture"),
    (b"\xff\xd8\xff", "a JPEG picture"),
    (b"GIF87a", "a GIF picture"),
    (b"GIF89a", "a GIF picture"),
    (b"II*\0", "a TIFF picture"),
    (b"MM\0*", "a TIFF picture"),
    (b"\x7fELF", "a program"),
];

/// A stream of bytes that can be looked into before it is read.
pub struct Source<'a> {
    head: Cursor<Vec<u8>>,
    rest: Box<dyn Read + 'a>,
    /// Whether a checksum or a second file may yet turn up further on.
    pub packed: bool,
}

impl<'a> Source<'a> {
    fn new(name: Option<&'static str>, inner: Box<dyn Read + 'a>, limit: u64) -> Self {
        // An archive's own headers and padding do not count against the text in it.
        let left = limit.saturating_add(1 << 20);
        let rest = Box::new(Layer { inner, name, left, limit });
        Self { head: Cursor::default(), rest, packed: name.is_some() }
    }

    /// At least the first `count` bytes, or all there are. Nothing may have been read yet.
    pub fn peek(&mut self, count: usize) -> io::Result<&[u8]> {
        let head = self.head.get_mut();
        let missing = count.saturating_sub(head.len());
        self.rest.by_ref().take(missing as u64).read_to_end(head)?;
        Ok(head)
    }
}

impl Read for Source<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.head.read(buffer)? {
            0 => self.rest.read(buffer),
            count => Ok(count),
        }
    }
}

/// Bounds a reader's output, and turns its errors into causes that name the layer at fault.
struct Layer<'a> {
    inner: Box<dyn Read + 'a>,
    name: Option<&'static str>,
    left: u64,
    limit: u64,
}

/// `name` is that of the layer in which the error came up.
fn cause_of(error: io::Error, name: Option<&'static str>) -> Cause {
    error.downcast::<Cause>().unwrap_or_else(|error| match (name, error.kind()) {
        (None, _) => Cause::Io(error.to_string()),
        (Some(name), ErrorKind::UnexpectedEof) => Cause::DataCutShort(name),
        (Some(_), ErrorKind::OutOfMemory) => Cause::Packed("data with a huge dictionary"),
        (Some(name), _) => Cause::DataDamaged(name),
    })
}

impl Read for Layer<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = loop {
            match self.inner.read(buffer) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result.map_err(|error| cause_of(error, self.name))?,
            }
        };
        if count == 0 && !buffer.is_empty() {
            // A terminal would wait for a second end of file.
            self.inner = Box::new(io::empty());
        }
        self.left = self.left.checked_sub(count as u64).ok_or(Cause::TooLarge(self.limit))?;
        Ok(count)
    }
}

/// The plain bytes inside `input`, however many there are.
pub fn open<'a>(input: Box<dyn Read + 'a>) -> io::Result<Source<'a>> {
    unpack(Source::new(None, input, u64::MAX), u64::MAX)
}

/// The plain bytes inside `input`; reading more than `limit` of them is an error.
pub fn open_bounded(input: &mut dyn Read, limit: u64) -> io::Result<Source<'_>> {
    let mut source = Source::new(None, Box::new(input), limit);
    if packer(source.peek(512)?).is_some() {
        let enough = (limit / SUSPECT_RATIO).clamp(1 << 16, 16 << 20);
        refuse_bomb(source.peek(enough as usize)?, limit)?;
    }
    let inner = unpack(source, limit)?;
    let packed = inner.packed;
    let rest = Box::new(Layer { inner: Box::new(inner), name: None, left: limit, limit });
    Ok(Source { head: Cursor::default(), rest, packed })
}

/// Refuses a plain file of `size` bytes that reading would find to be past `limit`. `head` is its
/// first 512 bytes, which tell whether it is packed, and so has to be read to know.
pub fn check_size(head: &[u8], size: u64, limit: u64) -> Result<(), crate::ReadError> {
    if size > limit && packer(head).is_none() { Err(Cause::TooLarge(limit).into()) } else { Ok(()) }
}

/// Unpacks `start` to nowhere for as long as it swells suspiciously. Without this dry run, a few
/// kilobytes could fill the memory with clauses before the limit is reached.
fn refuse_bomb(start: &[u8], limit: u64) -> io::Result<()> {
    struct Shared<'a, 'b>(&'a Cell<&'b [u8]>);
    impl Read for Shared<'_, '_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let mut rest = self.0.get();
            let count = rest.read(buffer)?;
            self.0.set(rest);
            Ok(count)
        }
    }

    // Every other fault is left for the real run to find.
    let rest = Cell::new(start);
    let Ok(mut source) = unpack(Source::new(None, Box::new(Shared(&rest)), limit), limit) else {
        return Ok(());
    };
    let mut buffer = vec![0; 1 << 16];
    let mut produced = 0;
    while let Ok(count @ 1..) = source.read(&mut buffer) {
        produced += count as u64;
        if produced > limit {
            return Err(Cause::TooLarge(limit).into());
        }
        // The decompressors read ahead, which must not pass for a modest ratio.
        let consumed = (start.len() - rest.get().len()).saturating_sub(32 << 10) as u64;
        if produced < consumed * SUSPECT_RATIO {
            break;
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
enum Packer {
    Gzip,
    Xz,
    Bzip2,
    Tar,
    Zip,
}

fn packer(head: &[u8]) -> Option<Packer> {
    let tar_magic = head.get(257..).unwrap_or_default();
    match head {
        [0x1f, 0x8b, ..] => Some(Packer::Gzip),
        [0xfd, b'7', b'z', b'X', b'Z', ..] => Some(Packer::Xz),
        [b'B', b'Z', b'h', b'1'..=b'9', b'1' | 0x17, ..] => Some(Packer::Bzip2),
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Packer::Zip),
        _ if tar_magic.starts_with(b"ustar\0") || tar_magic.starts_with(b"ustar  \0") => {
            Some(Packer::Tar)
        }
        _ => None,
    }
}

fn unpack(mut source: Source<'_>, limit: u64) -> io::Result<Source<'_>> {
    for _ in 0..=MAX_LAYERS {
        let head = source.peek(512)?;
        let Some(packer) = packer(head) else {
            let find = |table: &[(&[u8], &'static str)]| {
                table.iter().find(|(magic, _)| head.starts_with(magic)).map(|&(_, name)| name)
            };
            let refusal = find(OTHER_PACKERS).map(Cause::Packed);
            return match refusal.or(find(NOT_TEXT).map(Cause::NotText)) {
                Some(cause) => Err(cause.into()),
                None => Ok(source),
            };
        };
        let (name, inner) = decompress(packer, source)?;
        source = Source::new(Some(name), inner, limit);
    }
    Err(Cause::Packed("a file packed many times over").into())
}

/// Gives `visit` the path and the bytes of each file in a tar or zip archive, for as long as it
/// returns `true`. The archive may be compressed, and may hold `limit` bytes in all. `false` where the
/// input is no archive.
#[cfg(feature = "compression")]
pub fn visit_archive(
    input: impl Read,
    limit: u64,
    mut visit: impl FnMut(&str, &mut dyn Read) -> bool,
) -> Result<bool, crate::ReadError> {
    let mut source = Source::new(None, Box::new(input), limit);
    for _ in 0..MAX_LAYERS {
        let (name, mut archive): (_, Box<dyn Archive>) = match packer(source.peek(512)?) {
            None => break,
            Some(Packer::Tar) => ("tar", Box::new(Tar::new(io::BufReader::new(source)))),
            Some(Packer::Zip) => ("zip", Box::new(Zip::new(io::BufReader::new(source)))),
            Some(packer) => {
                let (name, inner) = decompress(packer, source)?;
                source = Source::new(Some(name), inner, limit);
                continue;
            }
        };
        let (mut left, mut is_empty) = (limit, true);
        while let Some(path) = archive.next_file().map_err(|error| cause_of(error, Some(name)))? {
            let mut file = Layer { inner: Box::new(&mut archive), name: Some(name), left, limit };
            if !visit(&path, &mut file) {
                return Ok(true);
            }
            (left, is_empty) = (file.left, false);
        }
        return if is_empty { Err(Cause::EmptyArchive(name).into()) } else { Ok(true) };
    }
    Ok(false)
}

/// The name of the layer, and what is inside it.
type Unpacked<'a> = (&'static str, Box<dyn Read + 'a>);

#[cfg(feature = "compression")]
fn decompress(packer: Packer, source: Source<'_>) -> Result<Unpacked<'_>, Cause> {
    /// Four times the dictionary of `xz -9`.
    const MAX_XZ_KIB: u32 = 260 << 10;

    let input = io::BufReader::with_capacity(32 << 10, source);
    Ok(match packer {
        Packer::Gzip => ("gzip", Box::new(flate2::bufread::MultiGzDecoder::new(input))),
        Packer::Xz => {
            ("xz", Box::new(lzma_rust2::XzReader::new_mem_limit(input, true, MAX_XZ_KIB)))
        }
        Packer::Bzip2 => ("bzip2", Box::new(bzip2::bufread::MultiBzDecoder::new(input))),
        Packer::Tar => ("tar", Box::new(OnlyFile::new(Box::new(Tar::new(input)), "tar"))),
        Packer::Zip => ("zip", Box::new(OnlyFile::new(Box::new(Zip::new(input)), "zip"))),
    })
}

#[cfg(not(feature = "compression"))]
fn decompress(packer: Packer, _: Source<'_>) -> Result<Unpacked<'_>, Cause> {
    Err(Cause::Packed(match packer {
        Packer::Gzip => "a gzip file",
        Packer::Xz => "an xz file",
        Packer::Bzip2 => "a bzip2 file",
        Packer::Tar => "a tar archive",
        Packer::Zip => "a zip archive",
    }))
}
