//! What `solve` prints: the SAT Competition's lines as they come, or one JSON object at the end.

use crate::failure::Result;
use crate::output::{self, Out};
use satscope::formula::{Formula, Lit};
use satscope::job::{Report, Status};
use satscope::solvers::local::{BEST, FALSE_CLAUSES, NOTE};
use satscope::step::Json;
use serde::Serialize;
use serde_json::Value;
use std::io::{self, Write};
use std::process::ExitCode;

const LINE_WIDTH: usize = 78;
/// The findings that fit a comment line. Lists, such as a core, are only in the JSON.
const SHORT: [&str; 5] = ["cube", "model_count", "order", "width", "winner"];

pub struct Answer {
    out: Out,
    json: bool,
    /// Whether `--models` was given.
    enumerating: bool,
    status: Status,
    /// Of the user's own variables, which come first.
    names: Vec<String>,
    warnings: Vec<String>,
    found: u64,
    /// Kept only for JSON.
    models: Vec<Vec<Lit>>,
}

#[derive(Serialize)]
struct Enumeration<'a> {
    #[serde(flatten)]
    report: &'a Report,
    models: &'a [Vec<Lit>],
    /// Whether there is known to be no other model.
    exhausted: bool,
}

impl Answer {
    pub fn new(json: bool, enumerating: bool) -> Self {
        Self {
            out: output::stdout(),
            json,
            enumerating,
            status: Status::Unknown,
            names: Vec::new(),
            warnings: Vec::new(),
            found: 0,
            models: Vec::new(),
        }
    }

    pub fn models(&self) -> u64 {
        self.found
    }

    pub fn exit_code(&self) -> ExitCode {
        ExitCode::from(match self.status {
            Status::Sat => 10,
            Status::Unsat => 20,
            Status::Unknown => 0,
        })
    }

    /// Warnings come before the search, which may be long.
    pub fn begin(&mut self, formula: &Formula, warnings: Vec<String>) -> Result<()> {
        self.names =
            formula.names().iter().take(formula.own_variables().count()).cloned().collect();
        self.warnings = warnings;
        if !self.json {
            for warning in &self.warnings {
                writeln!(self.out, "c warning: {warning}")?;
            }
        }
        Ok(self.out.flush()?)
    }

    pub fn add_model(&mut self, model: &[Lit], solution: Option<&Json>) -> Result<()> {
        (self.status, self.found) = (Status::Sat, self.found + 1);
        if self.json {
            self.models.push(model.to_vec());
            return Ok(());
        }
        if self.found == 1 {
            writeln!(self.out, "s SATISFIABLE")?;
        }
        if self.enumerating {
            writeln!(self.out, "c model {}", self.found)?;
        }
        let truths = self.names.iter().zip(model);
        let truths = truths.map(|(name, lit)| (name.clone(), lit.is_positive().to_string()));
        for (name, value) in solution.and_then(named_values).unwrap_or_else(|| truths.collect()) {
            writeln!(self.out, "c {name} = {value}")?;
        }
        write_values(&mut self.out, "v", model.iter().map(|lit| lit.to_dimacs()))?;
        Ok(self.out.flush()?)
    }

    /// `last` is the report of the last search, which after a model looked for another.
    pub fn finish(&mut self, last: Report) -> Result<()> {
        let exhausted = last.status == Status::Unsat;
        if self.found == 0 {
            self.status = last.status;
        }
        let (model, warnings) = (self.models.first().cloned(), self.warnings.clone());
        let report = &Report { status: self.status, model, warnings, ..last };
        match (self.json, self.enumerating) {
            (true, true) => {
                let enumeration = Enumeration { report, models: &self.models, exhausted };
                output::json_line(&mut self.out, &enumeration)?;
            }
            (true, false) => output::json_line(&mut self.out, report)?,
            (false, _) => self.write_summary(report, exhausted)?,
        }
        Ok(self.out.flush()?)
    }

    fn write_summary(&mut self, report: &Report, exhausted: bool) -> io::Result<()> {
        let out = &mut self.out;
        match report.status {
            Status::Sat => {}
            Status::Unsat => writeln!(out, "s UNSATISFIABLE")?,
            Status::Unknown => writeln!(out, "s UNKNOWN")?,
        }
        if let Some(reason) = report.reason {
            writeln!(out, "c stopped: {reason}")?;
        }
        write_best(out, report, &self.names)?;
        for (name, json) in report.findings.iter().filter(|(name, _)| SHORT.contains(name)) {
            writeln!(out, "c {name}: {}", json.get().trim_matches('"'))?;
        }
        if self.enumerating {
            let rest = if exhausted { "there are no more" } else { "there may be more" };
            writeln!(out, "c models: {} ({rest})", self.found)?;
        }
        write_counts(out, report)
    }
}

pub fn write_counts(out: &mut Out, report: &Report) -> io::Result<()> {
    let Report { algorithm, seed, variables, clauses, seconds, .. } = report;
    writeln!(out, "c algorithm: {algorithm}\nc seed: {seed}")?;
    writeln!(out, "c variables: {variables}\nc clauses: {clauses}")?;
    for (name, count) in &report.stats.0 {
        writeln!(out, "c {name}: {count}")?;
    }
    writeln!(out, "c seconds: {seconds:.3}")
}

/// A solution that is an object of names and plain values, which say more than its variables do.
fn named_values(solution: &Json) -> Option<Vec<(String, String)>> {
    let Ok(Value::Object(fields)) = serde_json::from_str(solution.get()) else { return None };
    let line = |text: &str| text.replace(char::is_control, " ");
    let pair = |(name, value): (&String, &Value)| match value {
        Value::Array(_) | Value::Object(_) => None,
        Value::String(text) => Some((line(name), line(text))),
        _ => Some((line(name), value.to_string())),
    };
    fields.iter().map(pair).collect()
}

/// What a local search has to show without a model. Comments, so that no tool takes it for one.
fn write_best(out: &mut Out, report: &Report, names: &[String]) -> io::Result<()> {
    let found = |key| report.findings.get(key).map(|json| json.get());
    let (Some(best), Some(cost), Some(note)) = (found(BEST), found(FALSE_CLAUSES), found(NOTE))
    else {
        return Ok(());
    };
    writeln!(out, "c {}", serde_json::from_str::<String>(note)?)?;
    writeln!(out, "c false clauses under the best assignment: {cost}")?;
    let best: Vec<i32> = serde_json::from_str(best)?;
    for (name, &number) in names.iter().zip(&best) {
        writeln!(out, "c best {name} = {}", number > 0)?;
    }
    write_values(out, "c best", best.into_iter())
}

fn write_values(out: &mut Out, tag: &str, numbers: impl Iterator<Item = i32>) -> io::Result<()> {
    let mut line = tag.as_bytes().to_vec();
    for number in numbers.chain([0]) {
        let before = line.len();
        write!(line, " {number}")?;
        if line.len() > LINE_WIDTH {
            out.write_all(&line[..before])?;
            writeln!(out)?;
            line.drain(tag.len()..before);
        }
    }
    out.write_all(&line)?;
    writeln!(out)
}
