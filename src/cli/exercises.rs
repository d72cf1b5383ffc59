//! `satscope exercises`: a set of exercises, as files in a folder.

use crate::clock::TimeLimit;
use crate::failure::{Failure, Result};
use crate::output;
use satscope::exercise::{self, ExerciseKind, ExerciseRequest, ExerciseSet};
use std::io::Write;
use std::time::Instant;
use std::{fs, path::PathBuf, process::ExitCode};

/// Where `npm start` serves the page.
const LOCAL_SITE: &str = "http://localhost:4173/";

#[derive(clap::Args)]
#[command(after_help = "The page contains the solver, so it cannot prevent cheating.")]
pub struct Args {
    /// propagation, dpll, cdcl, resolution or flips
    kind: ExerciseKind,
    /// How many different exercises to make
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    count: usize,
    /// The same seed gives the same set
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    seed: u64,
    /// For dpll and cdcl, the conflicts in each run, from 1 to 4 [default: 2]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    conflicts: Option<usize>,
    /// The address of the page that the links open [default: that of `npm start`]
    #[arg(long, value_name = "URL")]
    site: Option<String>,
    /// The folder for the .cnf files, links.csv, sheet.html and key.html
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,
    #[command(flatten)]
    limit: TimeLimit,
}

pub fn run(args: Args, started: Instant) -> Result<ExitCode> {
    let mut request = ExerciseRequest::new(args.kind, args.count);
    (request.seed, request.conflicts) = (args.seed, args.conflicts);
    let site = args.site.as_deref().unwrap_or(LOCAL_SITE);
    if !site.starts_with("http://") && !site.starts_with("https://")
        || site.contains(char::is_control)
    {
        return Err(Failure::new("--site must be an address that starts with https:// or http://"));
    }
    let make = move || Ok(ExerciseSet::new(request).map_err(Failure::new)?.collect::<Vec<_>>());
    let exercises = args.limit.watch(started).complete("any file was written", make)?;
    let files = exercise::files(&exercises, site);
    // The key of a set that has been handed out must not be lost.
    for (name, text) in &files {
        let path = args.out.join(name);
        if fs::read(&path).is_ok_and(|old| old != text.as_bytes()) {
            return Err(Failure::in_file(
                &path,
                "it is there already, and differs: choose another folder",
            ));
        }
    }
    fs::create_dir_all(&args.out).map_err(|error| Failure::in_file(&args.out, error))?;
    for (name, text) in &files {
        let path = args.out.join(name);
        fs::write(&path, text).map_err(|error| Failure::in_file(&path, error))?;
    }
    let mut out = output::stdout();
    let (count, folder) = (exercises.len(), args.out.display());
    writeln!(out, "{folder} has {count} .cnf files, links.csv, sheet.html and key.html.")?;
    if args.site.is_none() {
        writeln!(
            out,
            "The links open {LOCAL_SITE}. For your students, give --site your page's address."
        )?;
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
