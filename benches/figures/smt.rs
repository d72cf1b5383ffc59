//! TSAT++ and MathSAT against their papers' findings, and beside z3.

use crate::corpus::{median, solve};
use satscope::format::read_str;
use satscope::formula::Formula;
use satscope::generate::generate;
use satscope::job::{Report, Status};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{fs, path::PathBuf, sync::Arc};

pub const FIGURES: &[super::Figure] = &[
    ("smt-temporal", temporal),
    ("smt-diamonds", diamonds),
    ("smt-unique-rings", unique_rings),
    ("smt-switches", switches),
    ("smt-z3", beside_z3),
];

const PLAIN: &str = "is2=false early-pruning=false reason=first";
/// What is added to the plain procedure.
const OPTIMISATIONS: [(&str, &str); 9] = [
    ("plain", ""),
    ("IS₂", "is2=true"),
    ("early pruning", "early-pruning=true"),
    ("triggering", "reduction=triggering"),
    ("minimisation", "reduction=minimisation"),
    ("shortest reason", "reason=shortest"),
    ("shallowest reason", "reason=shallowest"),
    ("IS₂, early pruning, shortest", "is2=true early-pruning=true reason=shortest"),
    ("minimisation, shortest", "reduction=minimisation reason=shortest"),
];

fn samples(family: &str, options: &str, count: u64) -> Vec<Arc<Formula>> {
    let pairs = options.split(' ').map(|pair| pair.split_once('=').unwrap());
    let options: Vec<_> = pairs.map(|(key, value)| (key.into(), value.into())).collect();
    (0..count).map(|seed| generate(family, &options, seed).unwrap().into()).collect()
}

fn header(first: &str, columns: &[impl AsRef<str>]) {
    let names: Vec<&str> = columns.iter().map(AsRef::as_ref).collect();
    println!("| {first} | {} |\n|{}", names.join(" | "), " --- |".repeat(names.len() + 1));
}

/// Median conflicts and milliseconds, where an unfinished run counts as the largest.
fn cell(formulas: &[Arc<Formula>], options: &str, cap: f64) -> String {
    let run = |formula| solve(formula, "smt-dl", &format!("{PLAIN} {options}"), 0, cap);
    let reports: Vec<Report> = formulas.iter().map(run).collect();
    let middle = |measure: fn(&Report) -> f64| {
        let value = |report| if finished(report) { measure(report) } else { f64::INFINITY };
        median(reports.iter().map(value).collect())
    };
    match middle(|report| report.stats.get("conflicts").unwrap() as f64) {
        f64::INFINITY => "unfinished".into(),
        conflicts => format!("{conflicts}; {:.1} ms", 1000.0 * middle(|report| report.seconds)),
    }
}

fn finished(report: &Report) -> bool {
    report.status != Status::Unknown
}

fn optimisations(sets: &[Vec<Arc<Formula>>], cap: f64) {
    for (name, options) in OPTIMISATIONS {
        let cells: Vec<String> = sets.iter().map(|set| cell(set, options, cap)).collect();
        println!("| {name} | {} |", cells.join(" | "));
    }
}

fn temporal() {
    let ratios = [4, 5, 6, 7, 10];
    let sets = ratios.map(|ratio| samples("temporal", &format!("size=35 ratio={ratio}"), 9));
    header("clauses for each variable", &ratios.map(|ratio| ratio.to_string()));
    let is_sat = |formula: &&_| solve(formula, "smt-dl", "", 0, 10.0).status == Status::Sat;
    let shares = sets.each_ref().map(|set| set.iter().filter(is_sat).count().to_string());
    println!("| satisfiable, of 9 | {} |", shares.join(" | "));
    optimisations(&sets, 0.5);
}

fn diamonds() {
    let shapes = [(10, 4, false), (50, 4, false), (250, 5, false), (10, 4, true), (50, 4, true)];
    let name = |(k, t, unique)| format!("{k}, {t}{}", if unique { ", unique" } else { "" });
    header("K, T", &shapes.map(name));
    let options = |(k, t, unique)| format!("size={k} length={t} unique={unique}");
    optimisations(&shapes.map(|shape| samples("diamonds", &options(shape), 3)), 0.2);
}

/// The rings of the paper's Table I that have one solution.
fn unique_rings() {
    let shapes = [(50, 4), (100, 5), (250, 5)];
    header("K, T", &shapes.map(|(k, t)| format!("{k}, {t}")));
    for (heavier, options) in [
        ("second", "preset=paper reason=shortest"),
        ("first", "preset=paper reason=shortest"),
        ("random", "preset=paper reason=shortest"),
        ("random", "transitivity=true early-pruning=true search=tuned"),
    ] {
        let ring = |(k, t)| format!("size={k} length={t} unique=true heavier={heavier}");
        let cells = shapes.map(|shape| cell(&samples("diamonds", &ring(shape), 3), options, 2.0));
        println!("| heavier={heavier}, {options} | {} |", cells.join(" | "));
    }
}

struct Published {
    logic: String,
    path: PathBuf,
    answers: String,
    /// Whether the corpus lists z3 at half a second or less.
    easy: bool,
}

fn published() -> Vec<Published> {
    let corpus = std::env::var_os("SATSCOPE_CORPUS").expect("SATSCOPE_CORPUS names the corpus");
    let folder = PathBuf::from(corpus);
    let table = fs::read_to_string(folder.join("ANSWERS.tsv")).unwrap();
    let rows = table.lines().filter(|row| row.starts_with("smt/")).map(|row| {
        let cells: Vec<&str> = row.split('\t').collect();
        Published {
            logic: cells[0].split('/').nth(1).unwrap().into(),
            path: folder.join(cells[0]),
            answers: cells[1].into(),
            easy: cells[2].parse().is_ok_and(|seconds: f64| seconds <= 0.5),
        }
    });
    rows.collect()
}

impl Published {
    /// With the time of reading. A wrong answer ends the benchmark.
    fn ours(&self, algorithm: &str, options: &str, cap: f64) -> Report {
        let start = Instant::now();
        let formula = read_str(&fs::read_to_string(&self.path).unwrap()).unwrap().formula;
        let report =
            solve(&formula.into(), algorithm, options, 0, cap - start.elapsed().as_secs_f64());
        let checks: Vec<serde_json::Value> =
            serde_json::from_str(report.findings["checks"].get()).unwrap();
        for (check, listed) in checks.iter().zip(self.answers.split(',')) {
            assert!(check["status"] == listed || check["status"] == "unknown", "{:?}", self.path);
        }
        Report { seconds: start.elapsed().as_secs_f64(), ..report }
    }

    /// The seconds that z3 takes, if it finishes.
    fn z3(&self, cap: f64) -> Option<f64> {
        let start = Instant::now();
        let mut z3 = Command::new("z3");
        let output = z3.arg(format!("-T:{cap}")).arg(&self.path).stdin(Stdio::null()).output();
        let text = String::from_utf8(output.expect("z3 is installed").stdout).unwrap();
        let answers: Vec<&str> = text.lines().filter(|line| line.ends_with("sat")).collect();
        (answers.join(",") == self.answers).then(|| start.elapsed().as_secs_f64())
    }
}

fn switches() {
    const CAP: f64 = 0.5;
    let mut files = published();
    files.retain(|file| file.easy && finished(&file.ours("smt", "", CAP / 5.0)));
    header(
        &format!("on {} files", files.len()),
        &["answered", "seconds", "steps, against the default"],
    );
    let run = |options| files.iter().map(|file| file.ours("smt", options, CAP)).collect::<Vec<_>>();
    let usual = run("");
    let flags = "learning backjumping deduction pure-filtering deduced-filtering static-learning \
        clustering equality-layer difference-layer cuts";
    let mut changes = ["", "early-pruning=off", "early-pruning=full"].map(String::from).to_vec();
    changes.extend(flags.split(' ').map(|flag| format!("{flag}=false")));
    for change in &changes {
        let reports = run(change);
        let steps = |report: &Report| (report.stats.get("steps").unwrap() as f64).ln();
        let growth: f64 = reports.iter().zip(&usual).map(|(a, b)| steps(a) - steps(b)).sum();
        let answered = reports.iter().filter(|report| finished(report)).count();
        let seconds: f64 = reports.iter().map(|report| report.seconds).sum();
        let name = if change.is_empty() { "default".into() } else { format!("`{change}`") };
        println!(
            "| {name} | {answered} | {seconds:.1} | {:.2} |",
            (growth / files.len() as f64).exp()
        );
    }
}

fn beside_z3() {
    const CAP: f64 = 3.0;
    let files = published();
    let time = |file: &Published| {
        [
            Some(file.ours("auto", "", CAP)).filter(finished).map(|report| report.seconds),
            file.z3(CAP),
        ]
    };
    let times: Vec<_> = files.iter().map(|file| (file, time(file))).collect();
    let row = |name: &str, belongs: &dyn Fn(&Published) -> bool| {
        let own: Vec<_> = times.iter().filter(|(file, _)| belongs(file)).collect();
        let cells = [0, 1].map(|solver| {
            let seconds = || own.iter().map(|(_, times)| times[solver]);
            let total: f64 = seconds().map(|seconds| seconds.unwrap_or(CAP)).sum();
            format!("{} | {total:.2}", seconds().flatten().count())
        });
        println!("| {name} | {} | {} |", own.len(), cells.join(" | "));
    };
    header("logic", &["files", "our answers", "seconds", "z3 answers", "seconds"]);
    let mut logics: Vec<&str> = files.iter().map(|file| file.logic.as_str()).collect();
    logics.sort_unstable();
    logics.dedup();
    logics.iter().for_each(|logic| row(logic, &|file| file.logic == *logic));
    row("all", &|_| true);
    row("listed at 0.5 s or less for z3", &|file| file.easy);
    for (file, _) in times.iter().filter(|(_, times)| times[0].is_none()) {
        println!("unanswered: {}", file.path.file_name().unwrap().display());
    }
}
