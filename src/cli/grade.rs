//! `satscope grade`: a row of marks for each answer file.

use crate::clock::TimeLimit;
use crate::failure::{Failure, Result, file_name};
use crate::input::{list_folder, open_plainly};
use crate::output::{self, Out};
use satscope::exercise::{Marked, grade, grade_table};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::mpsc::{self, Sender};
use std::time::Instant;

#[derive(clap::Args)]
#[command(after_help = "A sound answer differs from the solver's, and counts as correct. \
The page contains the solver, so it cannot prevent cheating.")]
pub struct Args {
    /// Answer files, or folders of them
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Print CSV, which also has what was typed
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    limit: TimeLimit,
}

pub fn run(args: Args, started: Instant) -> Result<ExitCode> {
    let (clock, (sender, receiver)) = (args.limit.watch(started), mpsc::channel());
    let ended = clock.wait_for(move || args.files.iter().for_each(|path| mark(path, &sender)));
    let marked: Vec<_> = receiver.try_iter().collect();
    let (rows, mut out) = (grade_table(&marked), output::stdout());
    if args.csv {
        rows.iter().try_for_each(|row| output::csv_line(&mut out, row))?;
    } else {
        print(&rows, &mut out)?;
    }
    out.flush()?;
    ended.map_err(|reason| Failure::stopped("every file was marked", reason))?;
    Ok(ExitCode::SUCCESS)
}

fn mark(path: &Path, marked: &Sender<(String, Marked)>) {
    let result = match path.is_dir() {
        true => list_folder(path).map(|paths| paths.iter().for_each(|it| mark(it, marked))),
        false => open_plainly(path).map(|file| _ = marked.send((file_name(path), grade(file)))),
    };
    if let Err(error) = result {
        _ = marked
            .send((file_name(path), Marked::failed(format!("it could not be read: {error}"))));
    }
}

/// The note comes last, since it is long, and what was typed is left to the CSV.
fn print(rows: &[Vec<String>], out: &mut Out) -> io::Result<()> {
    let headings = &rows[0];
    let note = headings.iter().position(|heading| heading == "note").expect("a heading");
    let marks_end = headings.iter().position(|heading| heading == "a1").unwrap_or(headings.len());
    let columns: Vec<usize> = (0..note).chain(note + 1..marks_end).chain([note]).collect();
    let width = |&column: &usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<usize> = columns.iter().filter_map(width).collect();
    for row in rows {
        let cells = columns.iter().zip(&widths).map(|(&column, &width)| {
            format!("{:<width$}  ", row[column].replace(char::is_control, " "))
        });
        writeln!(out, "{}", cells.collect::<String>().trim_end())?;
    }
    Ok(())
}
