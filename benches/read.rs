//! How fast, and in how much memory, large formulas are read: `cargo bench --bench read [-- MB]`.
//!
//! Speeds move with the machine and its load, so each is also given as a multiple of the time that
//! a plain byte-by-byte scan of the same file takes in the same run.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use satscope::format::{ReadOptions, read, write_dimacs};
use std::alloc::{GlobalAlloc, Layout, System};
use std::fs::File;
use std::hint::black_box;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

/// Counts what is reserved, touched or not, as WebAssembly would have to.
struct Counting;

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

fn resize(from: usize, to: usize) {
    HELD.fetch_sub(from, Relaxed);
    PEAK.fetch_max(HELD.fetch_add(to, Relaxed) + to, Relaxed);
}

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        resize(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        resize(layout.size(), 0);
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        resize(layout.size(), size);
        unsafe { System.realloc(pointer, layout, size) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// A name, a clause with `#` for each literal, and the number of variables.
const CASES: &[(&str, &str, u64)] = &[
    ("random 3-SAT", "# # # 0\n", 1_000_000),
    ("CRLF line ends", "# # # 0\r\n", 1_000_000),
    ("a single line", "# # # 0 ", 1_000_000),
    ("unit clauses", "1 0\n", 1),
    ("units without 0", "1\n", 1),
    ("typed CNF", "(# | # | #)\n", 10_000),
];

fn generate(path: &Path, pattern: &str, variables: u64, size: usize) -> io::Result<usize> {
    let typed = pattern.contains('|');
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    let (mut body, mut clauses) = (Vec::new(), 0);
    while body.len() < size {
        for byte in pattern.bytes() {
            if byte == b'#' {
                let draw = random.next_u64();
                let sign = if draw & 1 == 0 { "" } else { "-" };
                write!(body, "{sign}{}{}", if typed { "x" } else { "" }, draw / 2 % variables + 1)?;
            } else {
                body.push(byte);
            }
        }
        clauses += 1;
    }
    let mut file = File::create(path)?;
    if !typed {
        writeln!(file, "p cnf {variables} {clauses}")?;
    }
    file.write_all(&body)?;
    Ok(clauses)
}

/// A hash with one multiplication a byte, which the compiler cannot vectorise away.
fn scan(path: &Path) -> io::Result<u64> {
    let mut file = BufReader::with_capacity(64 << 10, File::open(path)?);
    let mut hash = 0u64;
    while let bytes @ [_, ..] = file.fill_buf()? {
        hash = bytes.iter().fold(hash, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(1021));
        let count = bytes.len();
        file.consume(count);
    }
    Ok(hash)
}

/// The best of three, in seconds.
fn time<T>(mut work: impl FnMut() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    };
    (0..3).map(once).fold(f64::INFINITY, f64::min)
}

fn main() -> io::Result<()> {
    let megabytes = std::env::args().find_map(|argument| argument.parse().ok()).unwrap_or(100);
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("read-benchmark.cnf");
    println!("{megabytes} MB of        read MB/s  time/scan  peak MB  peak/size  write MB/s");
    for &(name, pattern, variables) in CASES {
        let clauses = generate(&path, pattern, variables, megabytes * 1_000_000)?;
        let size = path.metadata()?.len() as f64;
        let open = || File::open(&path).expect("it was just written");
        let parse = || read(open(), &ReadOptions::default()).expect("it is well formed").formula;

        let scanning = time(|| scan(&path).expect("it was just written"));
        let before = HELD.load(Relaxed);
        PEAK.store(before, Relaxed);
        let reading = time(parse);
        let peak = (PEAK.load(Relaxed) - before) as f64;

        let formula = parse();
        assert_eq!(formula.len(), clauses);
        let mut written = Vec::new();
        let writing = time(|| {
            written.clear();
            write_dimacs(&formula, &mut written).expect("memory takes every write")
        });
        println!(
            "{name:16} {:9.0} {:10.1} {:8.0} {:10.1} {:11.0}",
            size / reading / 1e6,
            reading / scanning,
            peak / 1e6,
            peak / size,
            written.len() as f64 / writing / 1e6
        );
    }
    std::fs::remove_file(path)
}
