//! Direct search and the encodings against Frisch, Peugniez, Doggett and Nightingale, "Solving
//! Non-Boolean Satisfiability Problems with Stochastic Local Search", 2005.

use super::Figure;
use crate::corpus::{median, solve};
use satscope::formula::Formula;
use satscope::job::{Report, Status};
use satscope::nonboolean::{Encoded, Encoding};
use std::sync::Arc;

pub const FIGURES: &[Figure] = &[
    ("encodings-random", random_formulas),
    ("encodings-round-robin", round_robin),
    ("encodings-quasigroups", quasigroups),
    ("encodings-colouring", colouring),
];

/// Every run ends by its count of flips, so that the figures are the same on any machine.
const MAX_FLIPS: u64 = 3_000_000;
const SUITE: usize = 15;

/// Direct search, or an encoding under WalkSAT.
type Method = Option<Encoding>;
const NB: Method = None;
const UU: Method = Some(Encoding::UnaryUnary);
const UB: Method = Some(Encoding::UnaryBinary);
const EB: Method = Some(Encoding::EnhancedBinary);

/// A method with the paper's noise in per cent, size and flips.
type Row = (Method, f64, u32, u32);

fn generate(family: &str, options: &str, seed: u64) -> Arc<Formula> {
    let pairs = options.split(' ').map(|pair| pair.split_once('=').unwrap());
    let options: Vec<_> = pairs.map(|(key, value)| (key.into(), value.into())).collect();
    satscope::generate::generate(family, &options, seed).unwrap().into()
}

fn walk(formula: &Arc<Formula>, method: Method, noise: f64, cutoff: u64, seed: u64) -> Report {
    let algorithm = if method == NB { "nb-walksat" } else { "walksat" };
    let options = format!("noise={noise} cutoff={cutoff} tries=1");
    solve(formula, algorithm, &options, seed, 600.0)
}

fn mean(values: Vec<f64>) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// A run that was stopped counts with its limit.
fn flips(reports: &[Report]) -> Vec<f64> {
    reports.iter().map(|report| report.stats.get("flips").unwrap() as f64).collect()
}

fn stopped(reports: &[Report]) -> String {
    match reports.iter().filter(|report| report.status != Status::Sat).count() {
        0 => String::new(),
        count => format!(" ({count} of {} stopped)", reports.len()),
    }
}

/// The formula for a method, and how many literals that method works on.
fn prepared(formula: &Arc<Formula>, method: Method) -> (Arc<Formula>, f64) {
    let encoded = Encoded::again(formula, method, None).unwrap();
    let own = encoded.problem().literals().len() as u64;
    let literals = if method == NB { own } else { encoded.size().total.literals };
    (encoded.into_formula().into(), literals as f64)
}

fn print_head(subject: &str) {
    println!(
        "| {subject} | method | noise | literals, paper | ours | flips, paper | our median | our mean |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- | --- |");
}

fn print_rows(label: &str, suite: &[Arc<Formula>], runs: u64, rows: &[Row]) {
    for &(method, noise, size, paper) in rows {
        let (mut reports, mut sizes) = (Vec::new(), Vec::new());
        for (formula, literals) in suite.iter().map(|formula| prepared(formula, method)) {
            let first = reports.len() as u64 + 1;
            reports.extend(
                (first..first + runs).map(|seed| walk(&formula, method, noise, MAX_FLIPS, seed)),
            );
            sizes.push(literals);
        }
        let (name, literals) = (method.map_or("direct", Encoding::name), mean(sizes));
        let (median, mean, stopped) =
            (median(flips(&reports)), mean(flips(&reports)), stopped(&reports));
        println!(
            "| {label} | {name} | {noise} % | {size} | {literals:.0} | {paper} | {median:.0} | {mean:.0}{stopped} |"
        );
    }
}

/// Figure 3. A formula counts as satisfiable if a long direct search, which is not counted, solves it.
fn random_formulas() {
    print_head("domain");
    let table: [(u32, u64, &[Row]); 5] = [
        (
            2,
            20,
            &[
                (NB, 53.0, 783, 506),
                (UU, 44.0, 903, 3450),
                (UB, 39.0, 1023, 9560),
                (EB, 53.0, 783, 502),
            ],
        ),
        (4, 10, &[(NB, 42.0, 1680, 803), (UU, 17.0, 2040, 8770), (UB, 16.0, 2160, 44600)]),
        (8, 2, &[(NB, 31.0, 3528, 1130), (UU, 5.0, 4648, 20400), (UB, 5.0, 4488, 519_000)]),
        (16, 2, &[(NB, 24.0, 7248, 2250), (UU, 1.8, 10848, 86000)]),
        (32, 1, &[(NB, 18.0, 14736, 4770), (UU, 1.0, 26640, 515_000)]),
    ];
    for (domain, runs, rows) in table {
        let formulas = (0..).map(|seed| generate("random-nb", &format!("domain={domain}"), seed));
        let solvable =
            |formula: &Arc<Formula>| walk(formula, NB, rows[0].1, 50_000, 0).status == Status::Sat;
        let suite: Vec<_> = formulas.filter(solvable).take(SUITE).collect();
        print_rows(&domain.to_string(), &suite, runs, rows);
    }
}

/// Figures 4, 5 and 6.
fn round_robin() {
    print_head("teams");
    let table: [(u32, &str, &[Row]); 7] = [
        (6, "negated", &[(NB, 31.0, 9300, 333), (UU, 25.0, 9450, 1485)]),
        (8, "negated", &[(NB, 13.0, 61992, 1718), (UU, 9.0, 62384, 7386)]),
        (6, "lopsided", &[(NB, 27.0, 9165, 304), (UU, 18.0, 9915, 1683)]),
        (8, "lopsided", &[(NB, 10.0, 61432, 1957), (UU, 9.0, 64176, 12997)]),
        (6, "pairwise", &[(NB, 12.0, 3465, 294), (UU, 1.0, 7245, 7787)]),
        (8, "pairwise", &[(NB, 2.0, 15120, 973)]),
        (10, "pairwise", &[(NB, 1.2, 47025, 6026)]),
    ];
    for (teams, formulation, rows) in table {
        let formula =
            generate("round-robin", &format!("teams={teams} formulation={formulation}"), 0);
        let runs = if teams == 6 { 201 } else { 41 };
        print_rows(&format!("{teams}, {formulation}"), &[formula], runs, rows);
    }
}

/// Figure 7.
fn quasigroups() {
    print_head("order");
    let table: [(u32, u64, &[Row]); 4] = [
        (
            4,
            20,
            &[(NB, 22.0, 88, 28), (UU, 16.0, 238, 161), (UB, 41.0, 290, 590), (EB, 50.0, 1074, 58)],
        ),
        (8, 4, &[(NB, 20.0, 424, 721), (UU, 2.9, 2136, 5383), (UB, 16.0, 2024, 60377)]),
        (12, 2, &[(NB, 15.0, 998, 8122), (UU, 3.5, 7129, 58966)]),
        (16, 1, &[(NB, 12.0, 1826, 61673), (UU, 2.0, 16473, 374_878)]),
    ];
    for (order, runs, rows) in table {
        let suite =
            (0..SUITE as u64).map(|seed| generate("quasigroup", &format!("order={order}"), seed));
        print_rows(&order.to_string(), &suite.collect::<Vec<_>>(), runs, rows);
    }
}

/// The paper has no table for this, but it is where all four encodings stay small.
fn colouring() {
    println!(
        "| colours | direct | {} |\n| --- | --- | --- | --- | --- | --- |",
        Encoding::NAMES.join(" | ")
    );
    for colours in [3, 5, 7, 9] {
        let cell = |method: Method| {
            let run = |seed| {
                let graph = generate("colouring", &format!("vertices=50 colours={colours}"), seed);
                walk(&prepared(&graph, method).0, method, 20.0, 100_000, seed)
            };
            let reports: Vec<Report> = (0..SUITE as u64).map(run).collect();
            format!("{:.0}{}", median(flips(&reports)), stopped(&reports))
        };
        let methods = [NB].into_iter().chain(Encoding::ALL.map(Some));
        println!("| {colours} | {} |", methods.map(cell).collect::<Vec<_>>().join(" | "));
    }
}
