//! Look-ahead, DP with tabu search, and CDCL's ways of backtracking and of ordering variables.

use crate::Figure;
use crate::corpus::{File, files, solve};
use satscope::format::write_dimacs;
use satscope::job::{Report, Status};
use std::process::{Command, Stdio};
use std::time::Instant;

pub const FIGURES: &[Figure] = &[
    ("lookahead", lookahead),
    ("lookahead-time", lookahead_time),
    ("dp-tsat", dp_tsat),
    ("backtracking", backtracking),
    ("fixed-order", fixed_order),
];

/// For runs that are expected to end.
const LONG: f64 = 60.0;

fn stat(report: &Report, name: &str) -> f64 {
    report.stats.get(name).unwrap() as f64
}

/// A count, or where time ran out, how far it had got.
fn cell(report: &Report, name: &str) -> String {
    let open = if report.status == Status::Unknown { "over " } else { "" };
    format!("{open}{}", stat(report, name))
}

/// Mean nodes and seconds.
fn refute(files: &[File], options: &str) -> (f64, f64) {
    let reports = files.iter().map(|file| solve(&file.formula, "lookahead", options, 0, LONG));
    let share = 1.0 / files.len() as f64;
    reports.fold((0.0, 0.0), |(nodes, seconds), report| {
        assert_eq!(report.status, Status::Unsat);
        (nodes + share * stat(&report, "nodes"), seconds + share * report.seconds)
    })
}

fn lookahead() {
    let sets = [files("uuf", "uuf200"), files("uuf", "uuf250")];
    println!("| options | uuf200 nodes | seconds | uuf250 nodes | seconds |");
    println!("| --- | --- | --- | --- | --- |");
    for options in ["", "pickback=true", "depth=1", "heuristic=moms", "failed-literals=false"] {
        let cells = sets.each_ref().map(|files| refute(files, options));
        let cells = cells.map(|(nodes, seconds)| format!("{nodes:.0} | {seconds:.2}"));
        println!(
            "| {} | {} |",
            if options.is_empty() { "defaults" } else { options },
            cells.join(" | ")
        );
    }
}

fn minisat_seconds(file: &File) -> Option<f64> {
    let start = Instant::now();
    let mut minisat = Command::new("minisat");
    let mut child = minisat.stdin(Stdio::piped()).stdout(Stdio::null()).spawn().ok()?;
    write_dimacs(&file.formula, &mut child.stdin.take()?).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(20));
    Some(start.elapsed().as_secs_f64())
}

fn lookahead_time() {
    let files = files("uuf", "uuf250");
    let Some(total) = files.iter().map(minisat_seconds).sum::<Option<f64>>() else {
        return println!("Skipped: minisat is not installed.");
    };
    let (theirs, (_, ours)) = (total / files.len() as f64, refute(&files, ""));
    println!("| mean seconds on uuf250 | lookahead | minisat | ratio |\n| --- | --- | --- | --- |");
    println!("| {} files | {ours:.2} | {theirs:.2} | {:.2} |", files.len(), ours / theirs);
}

fn dp_tsat() {
    const TABLED: [(&str, &str); 8] = [
        ("aim", "aim-50-1_6-no-1"),
        ("aim", "aim-50-2_0-no-1"),
        ("aim", "aim-100-1_6-no-3"),
        ("aim", "aim-100-2_0-no-1"),
        ("aim", "aim-200-1_6-no-1"),
        ("aim", "aim-200-2_0-no-3"),
        ("ssa", "ssa0432-003"),
        ("bf", "bf1355-638"),
    ];
    println!("| file | preset=paper | kernel | defaults | dpll with ffis |");
    println!("| --- | --- | --- | --- | --- |");
    for file in TABLED.iter().flat_map(|(folder, name)| files(folder, name)) {
        let paper = solve(&file.formula, "dp-tsat", "preset=paper", 0, 10.0);
        let kernel = paper.findings.get("kernel").map(|json| json.get().split(',').count());
        let kernel = kernel.map_or("".into(), |size| size.to_string());
        let usual = solve(&file.formula, "dp-tsat", "", 0, 10.0);
        let ffis = solve(&file.formula, "dpll", "branching=ffis", 0, 1.0);
        let [paper, usual, ffis] = [paper, usual, ffis].map(|report| cell(&report, "nodes"));
        println!("| {} | {paper} | {kernel} | {usual} | {ffis} |", file.name);
    }
}

/// A table of decisions, with a column for each set of options.
fn compare(sets: &[(&str, &str)], columns: &[(&str, String)]) {
    let names: Vec<&str> = columns.iter().map(|&(name, _)| name).collect();
    println!("| decisions | {} |\n|{}", names.join(" | "), " --- |".repeat(columns.len() + 1));
    for &(folder, prefix) in sets {
        let files = files(folder, prefix);
        let total = |(_, options): &(&str, String)| {
            let runs: Vec<Report> =
                files.iter().map(|file| solve(&file.formula, "cdcl", options, 0, 5.0)).collect();
            let open = runs.iter().any(|run| run.status == Status::Unknown);
            let sum: f64 = runs.iter().map(|run| stat(run, "decisions")).sum();
            format!("{}{sum}", if open { "over " } else { "" })
        };
        let cells: Vec<String> = columns.iter().map(total).collect();
        println!("| {prefix} ({}) | {} |", files.len(), cells.join(" | "));
    }
}

/// On files that take well over the 10,000 conflicts after which the paper's heuristics first act.
fn backtracking() {
    const SEEDS: u64 = 3;
    const CAP: f64 = 30.0;
    const HARD: [(&str, &str); 6] = [
        ("barrel", "barrel8"),
        ("longmult", "longmult8"),
        ("quasigroup", "qg5-13"),
        ("quasigroup", "qg6-12"),
        ("beijing", "2bitadd_10"),
        ("hanoi", "hanoi4"),
    ];
    let mut rules = ["non-chronological", "restarts", "plain", "vsids", "berkmin"]
        .map(|rule| format!("backtracking={rule}"))
        .to_vec();
    rules.extend(["berkmin", "restarts"].map(|it| format!("backtracking={it} branching=berkmin")));
    println!("| median conflicts | {} |\n|{}", rules.join(" | "), " --- |".repeat(rules.len() + 1));
    let (mut logarithms, mut count) = (vec![0.0; rules.len()], 0.0);
    for file in HARD.iter().flat_map(|(folder, name)| files(folder, name)) {
        print!("| {} |", file.name);
        for (rule, sum) in rules.iter().zip(&mut logarithms) {
            let run =
                |seed| solve(&file.formula, "cdcl", &format!("preset=paper {rule}"), seed, CAP);
            let mut runs: Vec<Report> = (0..SEEDS).map(run).collect();
            runs.sort_by_key(|run| (run.status == Status::Unknown, run.stats.get("conflicts")));
            let middle = &runs[runs.len() / 2];
            *sum += stat(middle, "conflicts").ln();
            print!(" {} |", cell(middle, "conflicts"));
        }
        count += 1.0;
        println!();
    }
    let means: Vec<_> =
        logarithms.iter().map(|sum| format!("{:.0}", (sum / count).exp())).collect();
    println!("| geometric mean | {} |", means.join(" | "));
}

fn fixed_order() {
    let rules = ["vsids", "mcs", "input"];
    let sets = [("uuf", "uuf200-03"), ("hole", "hole8"), ("dubois", "dubois"), ("pret", "pret")];
    compare(&sets, &rules.map(|rule| (rule, format!("branching={rule}"))));
}
