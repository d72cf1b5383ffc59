//! Look-ahead, DP with tabu search, and CDCL's ways of backtracking and of ordering variables.

use crate::Figure;
use crate::corpus::{File, files, median, solve};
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
    let mut aim = files("aim", "aim");
    aim.retain(|file| file.name.contains("-no-"));
    println!(
        "| file | dp-tsat choices | kernel | dpll with ffis choices |\n| --- | --- | --- | --- |"
    );
    let mut choices = Vec::new();
    for file in aim.iter().chain(&files("ssa", "ssa0432")).chain(&files("bf", "bf1355")) {
        let ours = solve(&file.formula, "dp-tsat", "", 0, 10.0);
        let kernel = ours.findings.get("kernel").map(|json| json.get().split(',').count());
        let kernel = kernel.map_or("".into(), |size| size.to_string());
        let ffis = solve(&file.formula, "dpll", "branching=ffis", 0, 1.0);
        println!(
            "| {} | {} | {kernel} | {} |",
            file.name,
            cell(&ours, "nodes"),
            cell(&ffis, "nodes")
        );
        choices.push(stat(&ours, "nodes"));
    }
    choices.truncate(aim.len());
    println!("\nMedian choices on the {} unsatisfiable aim files: {}", aim.len(), median(choices));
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

fn backtracking() {
    let sets = [
        ("parity", "par16"),
        ("barrel", "barrel6"),
        ("queueinvar", "queueinvar"),
        ("hole", "hole8"),
    ];
    let rules = ["plain", "vsids", "berkmin", "restarts", "non-chronological", "chronological"];
    compare(&sets, &rules.map(|rule| (rule, format!("backtracking={rule}"))));
    println!("\nAt the paper's intervals:\n");
    let rare = |rule| format!("backtracking={rule} heuristic-interval=10000 heuristic-growth=1000");
    compare(&sets, &["plain", "vsids", "berkmin"].map(|rule| (rule, rare(rule))));
}

fn fixed_order() {
    let rules = ["vsids", "mcs", "input"];
    let sets = [("uuf", "uuf200-03"), ("hole", "hole8"), ("dubois", "dubois"), ("pret", "pret")];
    compare(&sets, &rules.map(|rule| (rule, format!("branching={rule}"))));
}
