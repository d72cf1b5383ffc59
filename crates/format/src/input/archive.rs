//! The one file in a tar or zip archive, read front to back with no seeking.
//!
//! Folders and the side files that macOS adds do not count. A second file is an error, which
//! shows only once the first has been read.

use super::Source;
use crate::Cause;
use flate2::{Crc, bufread::DeflateDecoder};
use std::io::{self, BufRead, BufReader, ErrorKind, Read};

type Input<'a> = BufReader<Source<'a>>;

fn is_clutter(path: &[u8]) -> bool {
    let name = path.rsplit(|&byte| byte == b'/' || byte == b'\\').next().unwrap_or_default();
    name.is_empty() || name.starts_with(b"._") || name == b".DS_Store"
}

fn bytes(input: &mut Input, count: usize) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; count];
    input.read_exact(&mut bytes)?;
    Ok(bytes)
}

/// Reads from the next `left` bytes, all of which must be there.
fn read_part(input: &mut Input, left: &mut u64, buffer: &mut [u8]) -> io::Result<usize> {
    let count = input.take(*left).read(buffer)?;
    if count == 0 && *left > 0 {
        return Err(ErrorKind::UnexpectedEof.into());
    }
    *left -= count as u64;
    Ok(count)
}

fn skip(input: &mut Input, mut count: u64) -> io::Result<()> {
    while read_part(input, &mut count, &mut [0; 4096])? > 0 {}
    Ok(())
}

/// Reads to the end, so that a compressor around the archive checks its sum.
fn finish(input: &mut Input, found: bool, kind: &'static str) -> io::Result<usize> {
    while let count @ 1.. = input.fill_buf()?.len() {
        input.consume(count);
    }
    if found { Ok(0) } else { Err(Cause::EmptyArchive(kind).into()) }
}

pub struct Tar<'a> {
    input: Input<'a>,
    found: bool,
    left: u64,
    padding: u64,
}

impl<'a> Tar<'a> {
    pub fn new(input: Input<'a>) -> Self {
        Self { input, found: false, left: 0, padding: 0 }
    }
}

impl Read for Tar<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.left == 0 {
            skip(&mut self.input, std::mem::take(&mut self.padding))?;
            let header = bytes(&mut self.input, 512)?;
            if header.iter().all(|&byte| byte == 0) {
                return finish(&mut self.input, self.found, "tar");
            }
            let size = str::from_utf8(&header[124..136])
                .ok()
                .and_then(|field| u64::from_str_radix(field.trim_matches([' ', '\0']), 8).ok())
                .ok_or(ErrorKind::InvalidData)?;
            let path = header[..100].split(|&byte| byte == 0).next().unwrap_or_default();
            // A path that fills its field was cut, perhaps just after a slash.
            if matches!(header[156], 0 | b'0' | b'7') && (path.len() == 100 || !is_clutter(path)) {
                if std::mem::replace(&mut self.found, true) {
                    return Err(Cause::SeveralFiles("tar").into());
                }
                self.left = size;
            }
            self.padding = size.next_multiple_of(512) - self.left;
        }
        read_part(&mut self.input, &mut self.left, buffer)
    }
}

pub struct Zip<'a> {
    /// Also the way to the bytes between entries, and to entries that are only stored.
    decoder: DeflateDecoder<Input<'a>>,
    entry: Option<Entry>,
    found: bool,
}

struct Entry {
    wanted: bool,
    /// The bytes left of an entry that is not compressed.
    stored: Option<u64>,
    /// `None` where the sum follows the data.
    expected: Option<u32>,
    zip64: bool,
    crc: Crc,
}

fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte))
}

impl<'a> Zip<'a> {
    pub fn new(input: Input<'a>) -> Self {
        Self { decoder: DeflateDecoder::new(input), entry: None, found: false }
    }

    /// Reads a local file header; `None` at the central directory.
    fn next_entry(&mut self) -> io::Result<Option<Entry>> {
        self.decoder.reset_data();
        let input = self.decoder.get_mut();
        match bytes(input, 4)?[..] {
            [b'P', b'K', 3, 4] => {}
            [b'P', b'K', ..] => return Ok(None),
            _ => return Err(ErrorKind::InvalidData.into()),
        }
        let header = bytes(input, 26)?;
        let field = |at: usize, width: usize| little_endian(&header[at..at + width]);
        let (flags, method, mut size) = (field(2, 2), field(4, 2), field(14, 4));
        let path = bytes(input, field(22, 2) as usize)?;
        let extra = bytes(input, field(24, 2) as usize)?;
        let zip64 = extra_field(&extra, 1);
        if let Some(wide) = zip64.and_then(|sizes| sizes.get(..8)) {
            size = little_endian(wide);
        }

        if path == b"[Content_Types].xml" || path == b"mimetype" {
            return Err(Cause::NotText("an Office document").into());
        }
        let wanted = !is_clutter(&path);
        if wanted && std::mem::replace(&mut self.found, true) {
            return Err(Cause::SeveralFiles("zip").into());
        }
        let (encrypted, sum_follows) = (flags & 1 != 0, flags & 8 != 0);
        if encrypted {
            return Err(Cause::Packed("a zip archive with a password").into());
        }
        let stored = match method {
            0 if !(wanted && sum_follows && size == 0) => Some(size),
            8 => None,
            _ => return Err(Cause::Packed("a zip archive of an unusual kind").into()),
        };
        let expected = (!sum_follows).then_some(field(10, 4) as u32);
        Ok(Some(Entry { wanted, stored, expected, zip64: zip64.is_some(), crc: Crc::new() }))
    }
}

fn extra_field(mut extra: &[u8], id: u64) -> Option<&[u8]> {
    loop {
        let (head, rest) = extra.split_at_checked(4)?;
        let (body, rest) = rest.split_at_checked(little_endian(&head[2..]) as usize)?;
        if little_endian(&head[..2]) == id {
            return Some(body);
        }
        extra = rest;
    }
}

impl Entry {
    fn verify(&self, input: &mut Input) -> io::Result<()> {
        let expected = match self.expected {
            Some(sum) => sum,
            None => {
                let mut sum = bytes(input, 4)?;
                if sum == b"PK\x07\x08" {
                    sum = bytes(input, 4)?;
                }
                skip(input, if self.zip64 { 16 } else { 8 })?;
                little_endian(&sum) as u32
            }
        };
        if expected == self.crc.sum() { Ok(()) } else { Err(ErrorKind::InvalidData.into()) }
    }
}

impl Read for Zip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const MAX_CLUTTER: usize = 16 << 20;
        let mut clutter = 0;
        while !buffer.is_empty() {
            if self.entry.is_none() {
                self.entry = self.next_entry()?;
            }
            let Some(entry) = &mut self.entry else {
                return finish(self.decoder.get_mut(), self.found, "zip");
            };
            let count = match &mut entry.stored {
                Some(left) => read_part(self.decoder.get_mut(), left, buffer)?,
                None => self.decoder.read(buffer)?,
            };
            entry.crc.update(&buffer[..count]);
            if count == 0 {
                entry.verify(self.decoder.get_mut())?;
                self.entry = None;
            } else if entry.wanted {
                return Ok(count);
            }
            clutter += count;
            if clutter > MAX_CLUTTER {
                return Err(Cause::SeveralFiles("zip").into());
            }
        }
        Ok(0)
    }
}
