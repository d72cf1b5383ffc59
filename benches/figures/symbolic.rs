//! BM, BE and ZRes, against the findings of Pan and Vardi (2005).

use crate::corpus::{files, median, solve};
use satscope::formula::Formula;
use satscope::generate::generate;
use satscope::job::{Report, Status};
use std::sync::Arc;

pub const FIGURES: &[super::Figure] = &[
    ("symbolic-files", published_files),
    ("symbolic-families", families),
    ("symbolic-options", options),
    ("symbolic-limits", limits),
];

const ALGORITHMS: [&str; 3] = ["bdd-bm", "bdd-be", "zres"];
const SEEDS: u64 = 9;
/// A run that passes this many nodes is counted as unfinished.
const BUDGET: &str = "max-nodes=1000000";

/// One formula, or several of a random family.
fn samples(family: &str, options: &str) -> Vec<Arc<Formula>> {
    let pairs = options.split(' ').map(|pair| pair.split_once('=').unwrap());
    let options: Vec<_> = pairs.map(|(key, value)| (key.into(), value.into())).collect();
    let mut formulas: Vec<_> =
        (0..SEEDS).map(|seed| Arc::new(generate(family, &options, seed).unwrap())).collect();
    formulas.dedup();
    formulas
}

/// The median of a counter, in which an unfinished run counts as the largest.
fn middle(reports: &[Report], stat: &str) -> String {
    let value = |report: &Report| match report.status {
        Status::Unknown => f64::INFINITY,
        _ => report.stats.get(stat).unwrap() as f64,
    };
    let median = median(reports.iter().map(value).collect());
    if median.is_finite() { median.to_string() } else { "unfinished".into() }
}

fn solve_all(formulas: &[Arc<Formula>], algorithm: &str, options: &str) -> Vec<Report> {
    let options = format!("{BUDGET} {options}");
    formulas.iter().map(|formula| solve(formula, algorithm, &options, 0, 20.0)).collect()
}

fn published_files() {
    println!("| files | BM, slowest | BE | ZRes | BM, largest diagram | BE | ZRes |");
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    let sets = [
        ("hole", "hole"),
        ("dubois", "dubois"),
        ("pret", "pret60"),
        ("uf", "uf20-"),
        ("parity", "par8"),
    ];
    for (folder, prefix) in sets {
        let mut files = files(folder, prefix);
        files.retain(|file| folder != "parity" || file.name.ends_with("-c"));
        let [mut times, mut peaks] = [Vec::new(), Vec::new()];
        for algorithm in ALGORITHMS {
            let reports: Vec<_> =
                files.iter().map(|file| solve(&file.formula, algorithm, "", 0, 30.0)).collect();
            let left = reports.iter().filter(|report| report.status == Status::Unknown).count();
            let slowest = reports.iter().map(|report| report.seconds).fold(0.0, f64::max);
            times.push(if left > 0 {
                format!("{left} unfinished")
            } else {
                format!("{slowest:.2} s")
            });
            let peak = reports.iter().filter_map(|report| report.stats.get("peak_nodes")).max();
            peaks.push(peak.unwrap().to_string());
        }
        println!("| {prefix} ({}) | {} | {} |", files.len(), times.join(" | "), peaks.join(" | "));
    }
}

fn families() {
    println!(
        "| family | BM, nodes made | BE | BM, largest BDD | BE |\n| --- | --- | --- | --- | --- |"
    );
    for (family, options) in [
        ("random", "variables=40 ratio=1.5"),
        ("random", "variables=60 ratio=1.5"),
        ("random", "variables=30 ratio=6"),
        ("random", "variables=40 ratio=6"),
        ("affine", "size=80 ratio=0.5"),
        ("affine", "size=30 ratio=1.5"),
        ("biconditional", "size=30"),
        ("chains", "size=1000 clauses=5"),
        ("rooks", "size=10"),
        ("queens", "size=8"),
        ("pigeonhole", "size=10"),
        ("mutilated-board", "size=12"),
    ] {
        let formulas = samples(family, options);
        let both = ["bdd-bm", "bdd-be"].map(|algorithm| solve_all(&formulas, algorithm, ""));
        let cells =
            ["nodes_made", "peak_nodes"].map(|stat| both.each_ref().map(|r| middle(r, stat)));
        println!("| {family} {options} | {} |", cells.concat().join(" | "));
    }
}

fn options() {
    let columns = [
        ("random", "variables=40 ratio=1.5"),
        ("random", "variables=30 ratio=6"),
        ("pigeonhole", "size=8"),
        ("mutilated-board", "size=8"),
    ];
    let names = columns.map(|(family, options)| format!("{family} {options}"));
    println!("| nodes made | {} |\n| --- | --- | --- | --- | --- |", names.join(" | "));
    let columns = columns.map(|(family, options)| samples(family, options));
    for (algorithm, options) in [
        ("bdd-bm", "order=mcs"),
        ("bdd-bm", "order=lexp"),
        ("bdd-bm", "order=lexm"),
        ("bdd-bm", "order=min-induced-width"),
        ("bdd-bm", "order=min-fill"),
        ("bdd-bm", "tie-break=max-degree"),
        ("bdd-bm", "quantify=false"),
        ("bdd-bm", "root=lowest"),
        ("bdd-be", "order=mcs"),
        ("bdd-be", "root=lowest"),
    ] {
        let cell =
            |formulas: &Vec<_>| middle(&solve_all(formulas, algorithm, options), "nodes_made");
        println!("| {algorithm} {options} | {} |", columns.each_ref().map(cell).join(" | "));
    }
}

fn limits() {
    println!("| run | status | seconds | largest diagram |\n| --- | --- | --- | --- |");
    let row = |name: &str, formula: &Arc<Formula>, algorithm: &str, cap: f64| {
        let Report { status, seconds, stats, .. } = solve(formula, algorithm, "", 0, cap);
        let peak = stats.get("peak_nodes").unwrap();
        println!("| {algorithm} on {name} | {status:?} | {seconds:.2} | {peak} |");
    };
    row("hole10", &files("hole", "hole10")[0].formula, "bdd-bm", 30.0);
    row("pigeonhole 12", &samples("pigeonhole", "size=12")[0], "bdd-bm", 60.0);
    let hard = &files("uuf", "uuf250")[0];
    for algorithm in ALGORITHMS {
        row(&format!("{}, for 1 s", hard.name), &hard.formula, algorithm, 1.0);
    }
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        println!("\nPeak memory of this process: {}", peak.trim());
    }
}
