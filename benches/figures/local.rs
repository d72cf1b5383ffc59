//! Local search against Thornton, "Clause Weighting Local Search for SAT", 2005.

use crate::corpus::{File, files, median, solve};
use satscope::format::write_dimacs;
use satscope::job::{Job, Report, Settings, Status};
use satscope::step::Focus;
use serde_json::Value;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub const FIGURES: &[super::Figure] = &[
    ("local-flips", median_flips),
    ("local-variants", variants),
    ("local-hard", hard_files),
    ("local-defaults", defaults),
    ("local-weights", long_runs),
];

/// The seconds after which a run of ours, or a complete solver's, is stopped.
const CAP: f64 = 10.0;

fn file(path: &str) -> File {
    let (folder, name) = path.split_once('/').unwrap();
    files(folder, &format!("{name}.cnf")).remove(0)
}

struct Runs(Vec<Report>);

impl Runs {
    /// `setting` is an algorithm's id, and then its options.
    fn of(file: &File, setting: &str, seeds: u64) -> Self {
        let (algorithm, options) = setting.split_once(' ').unwrap_or((setting, ""));
        Self((0..seeds).map(|seed| solve(&file.formula, algorithm, options, seed, CAP)).collect())
    }

    fn flips(&self) -> Vec<f64> {
        self.0.iter().map(|report| report.stats.get("flips").unwrap() as f64).collect()
    }

    fn seconds(&self) -> Vec<f64> {
        self.0.iter().map(|report| report.seconds).collect()
    }

    fn solved(&self) -> String {
        let solved = self.0.iter().filter(|report| report.status == Status::Sat).count();
        format!("{solved} of {}", self.0.len())
    }

    /// Setting up included.
    fn millions_a_second(&self) -> f64 {
        self.flips().iter().sum::<f64>() / self.seconds().iter().sum::<f64>() / 1e6
    }

    /// The paper's median, ours, and how far they are apart.
    fn beside(&self, paper: u32) -> String {
        let ours = median(self.flips());
        format!("{paper} | {ours:.0} | {:+.1} %", 100.0 * (ours / f64::from(paper) - 1.0))
    }
}

fn header(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

fn median_flips() {
    header(&["file", "setting", "solved", "paper", "ours", "difference", "million flips a second"]);
    for (path, setting, paper) in [
        ("planning/bw_large.a", "saps smooth=6", 2_184),
        ("planning/bw_large.a", "paws period=34", 2_518),
        ("planning/bw_large.b", "saps", 34_488),
        ("planning/bw_large.b", "paws period=50", 33_480),
        ("planning/logistics.c", "saps rho=0.9", 6_954),
        ("planning/logistics.c", "paws period=0", 5_229),
        ("ais/ais10", "saps rho=0.9 smooth=4", 11_708),
        ("ais/ais10", "paws period=52", 13_661),
    ] {
        let file = file(path);
        let runs = Runs::of(&file, setting, 1000);
        let (solved, medians, rate) = (runs.solved(), runs.beside(paper), runs.millions_a_second());
        println!("| {} | `{setting}` | {solved} | {medians} | {rate:.1} |", file.name);
    }
}

/// Table II, on bw_large.a.
fn variants() {
    let file = file("planning/bw_large.a");
    header(&["variant", "setting", "paper", "ours", "difference"]);
    for (name, setting, paper) in [
        ("SAPS+m", "saps smooth=6 multiple=true", 2_236),
        ("SAPS+r", "saps smooth=6 noise=0 flat=1", 2_168),
        ("SAPS+d", "saps smooth=0 period=16", 2_155),
        ("SAPS+a", "saps multiple=true noise=0 flat=1 smooth=0 period=16", 2_089),
        ("SAPS+t", "saps multiple=true noise=0 flat=15 smooth=0 period=16 threshold=0.1", 2_251),
        ("PAWS−m", "paws period=34 multiple=false", 2_273),
        ("PAWS−r", "paws period=34 flat=0 noise=15", 2_403),
        ("PAWS−d", "paws period=0 smooth=3", 2_369),
        ("PAWS−a", "paws multiple=false flat=0 noise=1 period=0 smooth=3", 2_453),
    ] {
        println!("| {name} | `{setting}` | {} |", Runs::of(&file, setting, 1000).beside(paper));
    }
}

fn hard_files() {
    const PEERS: [&str; 3] = ["minisat", "cadical", "kissat"];
    let ours = ["file", "setting", "solved", "median flips", "median s", "million flips a second"];
    header(&[&ours[..], &PEERS].concat());
    for (path, setting) in
        [("random-large/f2000", "probsat"), ("colouring/g125.17", "paws period=4")]
    {
        let file = file(path);
        let runs = Runs::of(&file, setting, 11);
        let (flips, seconds) = (median(runs.flips()), median(runs.seconds()));
        let (name, solved, rate) = (&file.name, runs.solved(), runs.millions_a_second());
        let peers = PEERS.map(|peer| race(peer, &file)).join(" | ");
        println!(
            "| {name} | `{setting}` | {solved} | {flips} | {seconds:.2} | {rate:.1} | {peers} |"
        );
    }
}

/// How a complete solver fares within the cap.
fn race(peer: &str, file: &File) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("local-hard.cnf");
    let mut text = Vec::new();
    write_dimacs(&file.formula, &mut text).unwrap();
    std::fs::write(&path, text).unwrap();
    let Ok(mut child) = Command::new(peer).arg(&path).stdout(Stdio::null()).spawn() else {
        return "not installed".into();
    };
    let start = Instant::now();
    while start.elapsed().as_secs_f64() < CAP {
        if let Some(status) = child.try_wait().unwrap() {
            return format!("{:.1} s, {status}", start.elapsed().as_secs_f64());
        }
        std::thread::sleep(Duration::from_millis(20));
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    format!("over {CAP} s")
}

fn defaults() {
    let rows = |files: Vec<File>, setting: &str, seeds| {
        for file in files {
            let runs = Runs::of(&file, setting, seeds);
            let (solved, flips, seconds) =
                (runs.solved(), median(runs.flips()), median(runs.seconds()));
            println!("| {} | `{setting}` | {solved} | {flips} | {seconds:.3} |", file.name);
        }
    };
    header(&["file", "setting", "solved", "median flips", "median s"]);
    rows(files("colouring", "flat"), "paws", 5);
    rows(files("colouring", "g250.15"), "paws", 5);
    for setting in [
        "gsat",
        "gsat-walk",
        "walksat",
        "tsat",
        "tsat focused=false",
        "probsat",
        "saps",
        "paws",
        "dlm",
    ] {
        rows(vec![file("uf/uf250-013")], setting, 5);
    }
    rows(vec![file("uuf/uuf250-01")], "paws", 1);
}

/// The weights during 10⁸ flips on an unsatisfiable formula, read after every slice.
fn long_runs() {
    header(&["algorithm", "flips", "lightest weight seen", "heaviest weight seen"]);
    let row = |algorithm: &str| {
        let options = vec![("cutoff".into(), "1000000000000".into())];
        let settings = Settings { algorithm: algorithm.into(), options, ..Settings::default() };
        let mut job = Job::new(file("uuf/uuf50-01").formula, &settings).unwrap();
        let (mut flips, mut lightest, mut heaviest) = (0, f64::INFINITY, 0f64);
        while flips < 100_000_000 {
            assert!(!job.work(200_000));
            flips = job.stats().get("flips").unwrap();
            let snapshot = job.run().snapshot(Focus { rows: 0, ..Focus::default() });
            let snapshot: Value = serde_json::from_str(snapshot.get()).unwrap();
            let weights = &snapshot["state"]["weights"];
            let finite = |weight: &Value| weight.as_f64().expect("a finite weight");
            lightest = lightest.min(finite(&weights["base"]));
            let bars = weights["bars"].as_array().unwrap();
            heaviest = bars.iter().map(|bar| finite(&bar["weight"])).fold(heaviest, f64::max);
        }
        format!("| `{algorithm}` | {flips} | {lightest:.2} | {heaviest:.0} |")
    };
    std::thread::scope(|scope| {
        let paws = scope.spawn(|| row("paws"));
        println!("{}\n{}", row("saps"), paws.join().unwrap());
    });
}
