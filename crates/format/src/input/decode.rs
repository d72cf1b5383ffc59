//! Bytes to text: UTF-8, UTF-16 or UTF-32, with `\n` for every kind of line end.
//!
//! A byte that is not UTF-8 is taken as Windows-1252. In a comment that guess is harmless, and
//! elsewhere it recovers the `¬`, dashes and hard spaces of files saved as "ANSI".

use super::Source;
use std::io::{self, Read};

const CHUNK: u64 = 64 << 10;

/// What word processors and slides make of a minus.
pub const MINUS_SIGNS: [char; 9] = ['-', '−', '‐', '‑', '‒', '–', '—', '\u{fe63}', '\u{ff0d}'];

/// Bytes 0x80 to 0x9f; the others are their own code points.
const WINDOWS_1252: &str = "€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";

/// Spacing within a line, visible or not. DOS ends a file with Ctrl-Z, and joined files have
/// byte-order marks in the middle.
// Every reader calls this in many places, and copies of it would add to the widget's size.
#[cfg_attr(target_arch = "wasm32", inline(never))]
pub fn is_blank(c: char) -> bool {
    c != '\n' && c.is_whitespace()
        || matches!(c, '\x1a' | '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}')
}

pub fn words(mut line: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || take_word(&mut line))
}

#[cfg_attr(target_arch = "wasm32", inline(never))]
fn take_word<'a>(line: &mut &'a str) -> Option<&'a str> {
    let rest = line.trim_start_matches(is_blank);
    let word;
    (word, *line) = rest.split_at(rest.find(is_blank).unwrap_or(rest.len()));
    Some(word).filter(|word| !word.is_empty())
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    /// UTF-16 or UTF-32, by the bytes in a code unit.
    Wide {
        unit: usize,
        big_endian: bool,
    },
}

fn detect(head: &[u8]) -> Encoding {
    let wide = |unit, big_endian| Encoding::Wide { unit, big_endian };
    match head {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, _, _, _, 0, ..] => wide(4, false),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, 0, ..] => wide(4, true),
        [0xff, 0xfe, ..] => wide(2, false),
        [0xfe, 0xff, ..] => wide(2, true),
        _ => {
            // With no mark, UTF-16 shows in the zero half of each ASCII character.
            let zeros = |from| head.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
            let (even, odd) = (zeros(0), zeros(1));
            let lopsided = even.max(odd) > (head.len() / 8).max(4 * even.min(odd));
            if lopsided { wide(2, even > odd) } else { Encoding::Utf8 }
        }
    }
}

pub struct Decoder<'a> {
    pub source: Source<'a>,
    encoding: Encoding,
    /// Between chunks, the start of a character that is not complete yet.
    bytes: Vec<u8>,
    started: bool,
    after_cr: bool,
}

impl<'a> Decoder<'a> {
    pub fn new(mut source: Source<'a>) -> io::Result<Self> {
        let head = source.peek(512)?;
        let encoding = detect(&head[..head.len().min(512)]);
        Ok(Self { source, encoding, bytes: Vec::new(), started: false, after_cr: false })
    }

    /// Appends the next chunk to `text`, and says whether there may be more.
    pub fn decode(&mut self, text: &mut String) -> io::Result<bool> {
        self.bytes.reserve(CHUNK as usize);
        let more = self.source.by_ref().take(CHUNK).read_to_end(&mut self.bytes)? as u64 == CHUNK;
        let start = text.len();
        let used = match self.encoding {
            Encoding::Utf8 => decode_utf8(&self.bytes, more, text),
            Encoding::Wide { unit, big_endian } => {
                decode_wide(&self.bytes, unit, big_endian, more, text)
            }
        };
        self.bytes.drain(..used);
        if !std::mem::replace(&mut self.started, true) && text[start..].starts_with('\u{feff}') {
            text.remove(start);
        }
        self.unify_line_ends(text, start);
        Ok(more)
    }

    fn unify_line_ends(&mut self, text: &mut String, start: usize) {
        // No early exit, so that the compiler vectorises the test.
        let suspect = |byte: u8| (byte == b'\r') | (byte == 0x0b) | (byte >= 0x80);
        if !text[start..].bytes().fold(self.after_cr, |found, byte| found | suspect(byte)) {
            return;
        }
        let mut bytes = text.split_off(start).into_bytes();
        let (mut kept, mut after_cr) = (0, self.after_cr);
        for at in 0..bytes.len() {
            let byte = bytes[at];
            // A vertical tab is how PowerPoint and Word break a line.
            bytes[kept] = if (byte == b'\r') | (byte == 0x0b) { b'\n' } else { byte };
            kept += usize::from(!(after_cr & (byte == b'\n')));
            after_cr = byte == b'\r';
        }
        self.after_cr = after_cr;
        let chunk = str::from_utf8(&bytes[..kept]).expect("only ASCII was changed");
        if chunk.is_ascii() {
            text.push_str(chunk);
        } else {
            text.push_str(&chunk.replace(['\u{85}', '\u{2028}', '\u{2029}'], "\n"));
        }
    }
}

/// Returns the number of bytes used: all of them unless there are `more` to come.
fn decode_utf8(bytes: &[u8], more: bool, text: &mut String) -> usize {
    if let Ok(valid) = str::from_utf8(bytes) {
        text.push_str(valid);
        return bytes.len();
    }
    let mut used = 0;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        used += chunk.valid().len();
        if more && used + chunk.invalid().len() == bytes.len() {
            break;
        }
        used += chunk.invalid().len();
        text.extend(chunk.invalid().iter().map(|&byte| match byte {
            0x80..=0x9f => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or('�'),
            _ => char::from(byte),
        }));
    }
    used
}

fn decode_wide(bytes: &[u8], unit: usize, big: bool, more: bool, text: &mut String) -> usize {
    let value = |bytes: &[u8]| {
        let push = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
        if big { bytes.iter().fold(0, push) } else { bytes.iter().rev().fold(0, push) }
    };
    let mut used = bytes.len() - bytes.len() % unit;
    if more && used > 0 && (0xd800..0xdc00).contains(&value(&bytes[used - unit..used])) {
        used -= unit;
    }
    let units = bytes[..used].chunks_exact(unit).map(value);
    if unit == 2 {
        text.extend(char::decode_utf16(units.map(|unit| unit as u16)).map(|c| c.unwrap_or('�')));
    } else {
        text.extend(units.map(|unit| char::from_u32(unit).unwrap_or('�')));
    }
    // Half a character at the end means a cut file, unless it is a narrow tool's last line end.
    if !more && !matches!(bytes[used..], [] | [b'\n' | b'\x1a']) {
        text.push('�');
    }
    used
}
