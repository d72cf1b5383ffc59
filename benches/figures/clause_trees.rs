//! Bruni and Sassano's solving times, and the sizes of Bruni's cores.

use crate::corpus::{self, File};
use satscope::analysis::cores::{CoreJob, CoreReport, CoreRequest};
use satscope::format::write_dimacs;
use satscope::formula::{ClauseId, Formula};
use satscope::job::Status;
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::time::Instant;

pub const FIGURES: &[super::Figure] = &[
    ("acs-paper", as_in_the_paper),
    ("acs-solving", solving),
    ("acs-cores", cores),
    ("acs-parameters", parameters),
];

const CAP: f64 = 5.0;

/// From Bruni's Tables 1 and 3: the file, the size of its core, and the d, b and c that gave it.
const BRUNI: &[(&str, usize, [u32; 3])] = &[
    ("aim-50-1_6-no-1", 22, [80, 10, 10]),
    ("aim-50-1_6-no-3", 31, [80, 10, 15]),
    ("aim-50-2_0-no-1", 22, [100, 10, 15]),
    ("aim-50-2_0-no-3", 28, [100, 15, 20]),
    ("aim-100-1_6-no-1", 47, [160, 20, 20]),
    ("aim-100-1_6-no-3", 57, [160, 60, 15]),
    ("aim-100-2_0-no-1", 19, [200, 12, 8]),
    ("aim-100-2_0-no-3", 27, [200, 30, 10]),
    ("aim-200-1_6-no-1", 55, [320, 30, 15]),
    ("aim-200-1_6-no-3", 86, [640, 65, 25]),
    ("aim-200-2_0-no-1", 54, [400, 40, 12]),
    ("aim-200-2_0-no-3", 37, [400, 35, 7]),
    ("jnh3", 173, [8387, 110, 16]),
    ("jnh5", 125, [1700, 85, 14]),
    ("jnh9", 118, [1750, 65, 9]),
    ("jnh11", 129, [1700, 160, 11]),
    ("jnh13", 106, [2550, 145, 10]),
    ("jnh15", 140, [850, 140, 12]),
    ("jnh19", 122, [2550, 101, 10]),
];

/// The paper's "backtracks" are the values that a search undoes, which are nearly all that it sets.
fn as_in_the_paper() {
    let files = corpus::files("ii", "ii32");
    println!("| ii32 | solved in {CAP} s | seconds | slowest, s | values set |");
    println!("| --- | --- | --- | --- | --- |");
    let rules = ["clause-tree", "abr", "acs"].map(|algorithm| (algorithm, ""));
    let others =
        ["d=100 b=100", "d=1000 b=1000", "d=1000 b=10000", "d=1000 b=1000 expansion=bruni"];
    for (algorithm, more) in rules.into_iter().chain(others.map(|more| ("acs", more))) {
        let options = format!("preset=paper {more}");
        let run = |file: &File| corpus::solve(&file.formula, algorithm, &options, 0, CAP);
        let reports: Vec<_> = files.iter().map(run).collect();
        let solved = reports.iter().filter(|report| report.status != Status::Unknown).count();
        let seconds = || reports.iter().map(|report| report.seconds);
        let (total, slowest) = (seconds().sum::<f64>(), seconds().fold(0.0, f64::max));
        let count = |name| reports.iter().filter_map(|it| it.stats.get(name)).sum::<u64>();
        let (values, all) = (count("decisions") + count("propagations"), files.len());
        println!(
            "| {algorithm} {more} | {solved} of {all} | {total:.2} | {slowest:.2} | {values} |"
        );
    }
}

fn solving() {
    println!("| series | algorithm | solved in {CAP} s | slowest solved, s | branches on those |");
    println!("| --- | --- | --- | --- | --- |");
    for (folder, series) in [("aim", "aim"), ("jnh", "jnh"), ("ii", "ii32"), ("parity", "par16")] {
        let files = corpus::files(folder, series);
        for algorithm in ["clause-tree", "abr", "acs"] {
            let reports =
                files.iter().map(|file| corpus::solve(&file.formula, algorithm, "", 0, CAP));
            let solved: Vec<_> =
                reports.filter(|report| report.status != Status::Unknown).collect();
            let slowest = solved.iter().map(|report| report.seconds).fold(0.0, f64::max);
            let branches: u64 =
                solved.iter().filter_map(|report| report.stats.get("decisions")).sum();
            let (solved, all) = (solved.len(), files.len());
            println!("| {series} | {algorithm} | {solved} of {all} | {slowest:.2} | {branches} |");
        }
    }
}

/// The files of one series that are in the paper's tables, with their rows.
fn tabled(series: &str) -> Vec<(File, usize, [u32; 3])> {
    let mut files = corpus::files(series, series);
    let rows = BRUNI.iter().filter_map(|&(name, size, parameters)| {
        let place = files.iter().position(|file| file.name == name)?;
        Some((files.swap_remove(place), size, parameters))
    });
    rows.collect()
}

fn search(formula: &Arc<Formula>, request: &CoreRequest) -> (CoreReport, Vec<ClauseId>) {
    let mut job = CoreJob::new(Arc::clone(formula), request).unwrap();
    while !job.work().unwrap() {}
    let result = job.report("stopped");
    let core = result.core.clone().unwrap();
    assert_eq!(minisat(formula, &core), Some(20), "MiniSat does not refute the core");
    (result, core)
}

fn minisat(formula: &Formula, clauses: &[ClauseId]) -> Option<i32> {
    let part: Formula = clauses.iter().map(|&id| formula.clause(id).iter().copied()).collect();
    let mut command = Command::new("minisat");
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
    let mut child = command.spawn().expect("minisat is installed");
    write_dimacs(&part, &mut child.stdin.take().unwrap()).unwrap();
    child.wait().unwrap().code()
}

fn cores() {
    println!("| file | paper | core | found by | seconds | `--minimal` |");
    println!("| --- | --- | --- | --- | --- | --- |");
    for series in ["aim", "jnh"] {
        let (mut theirs, mut ours, mut least) = (0, 0, 0);
        for (File { name, formula }, paper, _) in tabled(series) {
            let start = Instant::now();
            let (result, core) = search(&formula, &CoreRequest::default());
            let (by, seconds) = (result.report.algorithm, start.elapsed().as_secs_f64());
            let (_, minimal) =
                search(&formula, &CoreRequest { minimal: true, ..CoreRequest::default() });
            for dropped in 0..minimal.len() {
                let rest = [&minimal[..dropped], &minimal[dropped + 1..]].concat();
                assert_eq!(minisat(&formula, &rest), Some(10), "the core of {name} is not minimal");
            }
            println!(
                "| {name} | {paper} | {} | {by} | {seconds:.2} | {} |",
                core.len(),
                minimal.len()
            );
            (theirs, ours, least) = (theirs + paper, ours + core.len(), least + minimal.len());
        }
        let excess = 100.0 * (ours as f64 / theirs as f64 - 1.0);
        println!("| **{series}** | {theirs} | {ours} ({excess:+.1} %) | | | {least} |");
    }
    println!("\nMiniSat refuted each core, and satisfied each minimal one without any one clause.");
}

fn parameters() {
    println!("| series | paper | Bruni's rules with his d, b and c for each file |");
    println!("| --- | --- | --- |");
    for series in ["aim", "jnh"] {
        let (mut theirs, mut ours) = (0, 0);
        for (file, paper, [d, b, c]) in tabled(series) {
            let words = [("preset", "solve"), ("early-refutation", "go-on")]
                .map(|(key, word)| (key, word.into()));
            let numbers =
                [("d", d), ("b", b), ("c", c)].map(|(key, number)| (key, number.to_string()));
            let options =
                words.into_iter().chain(numbers).map(|(key, value)| (key.into(), value)).collect();
            let request =
                CoreRequest { algorithm: "acs".into(), options, ..CoreRequest::default() };
            (theirs, ours) = (theirs + paper, ours + search(&file.formula, &request).1.len());
        }
        println!("| {series} | {theirs} | {ours} |");
    }
}
