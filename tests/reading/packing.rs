use crate::{CLAUSES, PLAIN, outcome, reads, refuses};
use flate2::write::{DeflateEncoder, GzEncoder};
use satscope::format::{ReadOptions, read};
use std::io::{self, Read, Write};

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn xz(bytes: &[u8]) -> Vec<u8> {
    let options = lzma_rust2::XzOptions::with_preset(0);
    let mut encoder = lzma_rust2::XzWriter::new(Vec::new(), options).unwrap();
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn bzip2(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

type Compress = fn(&[u8]) -> Vec<u8>;
const COMPRESSORS: [(&str, Compress); 3] = [("gzip", gzip), ("xz", xz), ("bzip2", bzip2)];

fn tar(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = Vec::new();
    for (path, text) in files {
        let mut header = [0; 512];
        header[..path.len()].copy_from_slice(path.as_bytes());
        header[124..135].copy_from_slice(format!("{:011o}", text.len()).as_bytes());
        header[156] = if path.ends_with('/') { b'5' } else { b'0' };
        header[257..262].copy_from_slice(b"ustar");
        archive.extend(header.iter().chain(text.as_bytes()));
        archive.resize(archive.len().next_multiple_of(512), 0);
    }
    [archive, vec![0; 1024]].concat()
}

/// A `streamed` archive is deflated, and has each sum and size after the data.
fn zip(files: &[(&str, &str)], streamed: bool) -> Vec<u8> {
    let mut archive = Vec::new();
    for (path, text) in files {
        let mut encoder = DeflateEncoder::new(Vec::new(), flate2::Compression::default());
        encoder.write_all(text.as_bytes()).unwrap();
        let data = if streamed { encoder.finish().unwrap() } else { text.as_bytes().to_vec() };
        let mut crc = flate2::Crc::new();
        crc.update(text.as_bytes());
        let facts =
            [crc.sum(), data.len() as u32, text.len() as u32].map(u32::to_le_bytes).concat();
        let eight = if streamed { 8 } else { 0 };
        archive.extend([b'P', b'K', 3, 4, 20, 0, eight, 0, eight, 0, 0, 0, 0, 0]);
        archive.extend(if streamed { &[0; 12][..] } else { &facts });
        archive.extend([&[path.len() as u8, 0, 0, 0], path.as_bytes(), &data].concat());
        if streamed {
            archive.extend([b"PK\x07\x08", &facts[..]].concat());
        }
    }
    [&archive, &b"PK\x05\x06"[..], &[0; 18]].concat()
}

#[test]
fn compression_is_recognised_by_content() {
    let (start, end) = PLAIN.as_bytes().split_at(15);
    for (_, compress) in COMPRESSORS {
        reads(compress(PLAIN.as_bytes()), CLAUSES, &[]);
        reads([compress(start), compress(b""), compress(end)].concat(), CLAUSES, &[]);
        reads(gzip(&compress(PLAIN.as_bytes())), CLAUSES, &[]);
        assert_eq!(outcome(compress(b"a | b")).unwrap().text.unwrap(), "a | b");
        refuses(compress(b""), "the file is empty");
    }
    reads("BZh9 | PK", "1 2", &[]);
    reads(format!("c{}mustard\n{PLAIN}", " ".repeat(255)), CLAUSES, &[]);
}

#[test]
fn data_cut_anywhere_is_refused() {
    for (name, compress) in COMPRESSORS {
        // The trailer must not let the reader stop before the checksum.
        let whole = compress(format!("{PLAIN}%\n0\n").as_bytes());
        for length in 6..whole.len() {
            refuses(&whole[..length], &format!("the {name} data is cut short"));
        }
    }
    refuses(&tar(&[("f", PLAIN)])[..530], "the tar data is cut short");
    for streamed in [false, true] {
        refuses(&zip(&[("f", PLAIN)], streamed)[..50], "the zip data is cut short");
    }
}

#[test]
fn a_flipped_bit_never_gives_another_formula() {
    let zipped = [false, true].map(|streamed| zip(&[("f", PLAIN)], streamed));
    let compressed = COMPRESSORS.map(|(_, compress)| compress(PLAIN.as_bytes()));
    for whole in compressed.into_iter().chain(zipped) {
        for at in 0..whole.len() {
            let mut damaged = whole.clone();
            damaged[at] ^= 1 << (at % 8);
            if let Ok(reading) = outcome(damaged) {
                assert_eq!(crate::listed(&reading.formula), CLAUSES);
            }
        }
    }
}

#[test]
fn an_archive_of_one_file_is_opened() {
    let files = [("d/", ""), ("d/._f.cnf", "\0\x05"), ("d/f.cnf", PLAIN), ("d/.DS_Store", "\0")];
    for archive in [tar(&files), xz(&tar(&files)), zip(&files, false), zip(&files, true)] {
        reads(archive, CLAUSES, &[]);
    }
    refuses(tar(&files[..2]), "this tar archive holds no file");
    refuses(zip(&[], false), "this zip archive holds no file");
}

#[test]
fn an_archive_of_several_files_is_refused_whatever_comes_first() {
    let long_prose = "Read me, please.\n".repeat(40_000);
    for first in [PLAIN, "", &long_prose] {
        let files = [("one", first), ("two", PLAIN)];
        refuses(gzip(&tar(&files)), "a tar archive of several files: unpack it");
        refuses(zip(&files, true), "a zip archive of several files: unpack it");
    }
    refuses(zip(&[("[Content_Types].xml", "<Types/>")], true), "an Office document");
}

#[test]
fn packing_has_a_limit() {
    let packed = (0..9).fold(PLAIN.as_bytes().to_vec(), |bytes, _| gzip(&bytes));
    refuses(packed, "packed many times over");
}

#[test]
fn the_limit_on_size_is_exact_and_counts_the_text() {
    let within = |limit| ReadOptions { max_bytes: limit as u64, ..ReadOptions::default() };
    for bytes in [PLAIN.into(), xz(PLAIN.as_bytes()), tar(&[("f", PLAIN)])] {
        assert!(read(&bytes[..], &within(PLAIN.len())).is_ok());
        let error = read(&bytes[..], &within(PLAIN.len() - 1)).unwrap_err();
        assert_eq!(error.to_string(), "the text is longer than the limit of 32 bytes");
    }
    let endless = PLAIN.as_bytes().chain(io::repeat(b' '));
    assert!(read(endless, &within(1 << 20)).unwrap_err().to_string().ends_with("limit of 1 MiB"));
}

/// The bad word at the start would be the error if any of the text were parsed.
#[test]
fn a_bomb_is_refused_before_it_is_parsed() {
    let options = ReadOptions { max_bytes: 2 << 20, ..ReadOptions::default() };
    for (_, compress) in COMPRESSORS {
        let filler = compress("1 0\n".repeat(1 << 14).as_bytes());
        let bomb = [compress(b"p cnf 1 1\nbad\n"), filler.repeat(40)].concat();
        let error = read(&bomb[..], &options).unwrap_err();
        assert!(error.to_string().ends_with("limit of 2 MiB"), "{error}");
    }
}

/// Each file's path, and its first `count` bytes or its error.
fn visited(archive: &[u8], count: u64) -> Result<Vec<(String, String)>, String> {
    let mut files = Vec::new();
    let is_archive = satscope::format::visit_archive(archive, 1 << 20, |path, file| {
        let mut text = String::new();
        let text =
            file.take(count).read_to_string(&mut text).map_or_else(|e| e.to_string(), |_| text);
        files.push((path.to_owned(), text));
        true
    });
    assert_eq!(is_archive.map_err(|error| error.to_string())?, !files.is_empty());
    Ok(files)
}

#[test]
fn every_file_of_an_archive_can_be_visited_however_much_of_it_is_read() {
    let files =
        [("d/", ""), ("d/a.cnf", PLAIN), ("d/._a.cnf", "\0"), ("d/empty", ""), ("b", "a | b")];
    for archive in [tar(&files), gzip(&tar(&files)), zip(&files, false), zip(&files, true)] {
        for count in [0, 3, 1000] {
            let expected = [files[1], files[3], files[4]];
            let expected =
                expected.map(|(path, text)| (path.into(), text.chars().take(count).collect()));
            assert_eq!(visited(&archive, count as u64).unwrap(), expected);
        }
    }
    assert_eq!(visited(&gzip(PLAIN.as_bytes()), 9).unwrap(), []);
    assert!(visited(&tar(&files[..1]), 9).unwrap_err().contains("holds no file"));
    assert!(visited(&tar(&files)[..1300], 9).unwrap_err().contains("cut short"));
}

#[test]
fn a_long_path_in_a_tar_archive_is_whole() {
    let path = format!("{}/a.cnf", "long".repeat(40));
    for (kind, body) in
        [(b'L', format!("{path}\0")), (b'x', format!("9 uid=77\n176 path={path}\n"))]
    {
        let mut archive = tar(&[("extension", &body), ("cut", PLAIN), ("next", "")]);
        archive[156] = kind;
        let paths: Vec<_> = visited(&archive, 0).unwrap().into_iter().map(|file| file.0).collect();
        assert_eq!(paths, [&path, "next"]);
    }
}

#[test]
fn a_damaged_file_of_a_zip_archive_spares_the_next() {
    let mut archive = zip(&[("a", PLAIN), ("b", PLAIN)], false);
    archive[40] ^= 1;
    let files = visited(&archive, 1000).unwrap();
    assert!(files[0].1.contains("damaged") && files[1].1 == PLAIN, "{files:?}");
}
