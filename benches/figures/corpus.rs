//! Reading the public formulas, and timing a run on one.

use satscope::format::{ReadOptions, read};
use satscope::formula::Formula;
use satscope::job::{Job, Report, Settings};
use std::fs;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

pub struct File {
    /// Without its folder and suffixes.
    pub name: String,
    pub formula: Arc<Formula>,
}

/// The files of one folder of the corpus's `cnf/` whose names start with `prefix`, by name.
pub fn files(folder: &str, prefix: &str) -> Vec<File> {
    let corpus = std::env::var_os("SATSCOPE_CORPUS").expect("SATSCOPE_CORPUS names the corpus");
    let folder = PathBuf::from(corpus).join("cnf").join(folder);
    let entries = fs::read_dir(&folder).unwrap_or_else(|e| panic!("{}: {e}", folder.display()));
    let mut names: Vec<String> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.retain(|name| name.starts_with(prefix));
    names.sort();
    let load = |name: &String| {
        let reading = read(fs::File::open(folder.join(name)).unwrap(), &ReadOptions::default());
        let name = name.trim_end_matches(".gz").trim_end_matches(".cnf").to_owned();
        File { name, formula: reading.unwrap().formula.into() }
    };
    names.iter().map(load).collect()
}

/// `options` are `key=value` pairs between spaces. The report's `seconds` include setting up.
pub fn solve(
    formula: &Arc<Formula>,
    algorithm: &str,
    options: &str,
    seed: u64,
    cap: f64,
) -> Report {
    let pairs = options.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    let options = pairs.map(|(key, value)| (key.into(), value.into())).collect();
    let settings = Settings { algorithm: algorithm.into(), options, seed, ..Settings::default() };
    let start = Instant::now();
    let mut job = Job::new(Arc::clone(formula), &settings).unwrap();
    while !job.work(20_000) && start.elapsed().as_secs_f64() < cap {}
    Report { seconds: start.elapsed().as_secs_f64(), ..job.report("timeout") }
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}
