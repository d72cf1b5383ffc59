//! `satscope analyse`: the backbone, a smallest backdoor, or the rounds of pure literals.

use crate::clock::{self, Clock};
use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::output::{self, Out};
use satscope::analysis::structure::{
    AnalysisJob, AnalysisReport, Backbone, Backdoor, DEFAULT_BUDGET, Elimination, Finding,
    PureMethod, Question, SizeBounds, Strength, Subsolver,
};
use satscope::formula::Lit;
use satscope::job::Status;
use std::io::{self, Write};
use std::time::{Duration, Instant};
use std::{fmt::Display, process::ExitCode};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("question").required(true))]
pub struct Args {
    /// The literals that are true in every model
    #[arg(long, group = "question")]
    backbone: bool,
    /// The fewest variables whose values let the subsolver finish: for some values, or for all
    #[arg(long, group = "question", value_name = "weak|strong")]
    backdoor: Option<Strength>,
    /// Delete the clauses that hold a pure literal, round by round
    #[arg(long, group = "question")]
    pure: bool,
    /// For --backdoor: unit propagation, pure literals or both
    #[arg(long, value_name = "up|pl|up+pl", default_value = "up")]
    #[arg(conflicts_with_all = ["backbone", "pure"])]
    subsolver: Subsolver,
    /// For --backdoor: the effort after which the best so far is given
    #[arg(long, value_name = "N", default_value_t = DEFAULT_BUDGET)]
    #[arg(conflicts_with_all = ["backbone", "pure"], allow_negative_numbers = true)]
    budget: u64,
    /// For --pure: plain, implication-graph or tagged-graph [default: a graph, where one fits]
    #[arg(long, conflicts_with_all = ["backbone", "backdoor"])]
    method: Option<PureMethod>,
    /// Give what is known this long after the start, reading included
    #[arg(long, value_name = "SECONDS", value_parser = clock::parse_seconds)]
    #[arg(allow_hyphen_values = true)]
    timeout: Option<Duration>,
    #[command(flatten)]
    input: Input,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, started: Instant) -> Result<ExitCode> {
    let Args { backbone, backdoor, subsolver, budget, method, timeout, input, json, .. } = args;
    let question = match backdoor {
        Some(strength) => Question::Backdoor { strength, subsolver, budget },
        None if backbone => Question::Backbone,
        None => Question::Pure(method),
    };
    let clock = Clock::watch(started, timeout);
    let reading = clock.complete("the formula was read", move || input.read_clauses())?;
    let formula = reading.formula.into();
    let start = move || AnalysisJob::new(formula, question).map_err(Failure::new);
    let mut job = clock.complete("the analysis began", start)?;
    clock.run(&mut job, |job| match job.bounds() {
        Some(SizeBounds { at_least, at_most }) => format!("from {at_least} to {at_most} variables"),
        None => "looking for a model".to_owned(),
    })?;
    let mut report = job.report(clock.stopped().unwrap_or("stopped"));
    report.warnings = reading.warnings.iter().map(ToString::to_string).collect();
    report.seconds = clock.seconds();

    let mut out = output::stdout();
    match json {
        true => output::json_line(&mut out, &report)?,
        false => Printer { report: &report, out: &mut out }.print()?,
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

struct Printer<'a> {
    report: &'a AnalysisReport,
    out: &'a mut Out,
}

impl Printer<'_> {
    fn print(&mut self) -> io::Result<()> {
        for warning in &self.report.warnings {
            writeln!(self.out, "warning: {warning}")?;
        }
        if let Some(reason) = self.report.reason {
            writeln!(self.out, "stopped: {reason}")?;
        }
        match &self.report.finding {
            Finding::Backbone(finding) => self.backbone(finding),
            Finding::Backdoor(finding) => self.backdoor(finding),
            Finding::Pure(finding) => self.elimination(finding),
        }
    }

    fn backbone(&mut self, Backbone { backbone, undecided }: &Backbone) -> io::Result<()> {
        let Some(backbone) = backbone else { return self.none("backbone") };
        self.literals("backbone", backbone)?;
        if undecided.is_empty() { Ok(()) } else { self.literals("undecided", undecided) }
    }

    fn backdoor(&mut self, finding: &Backdoor) -> io::Result<()> {
        let Some(set) = &finding.backdoor else { return self.none("weak backdoor") };
        self.literals("backdoor", &set.iter().map(|var| var.lit(true)).collect::<Vec<_>>())?;
        if let Some(assignment) = &finding.assignment {
            self.literals("assignment", assignment)?;
        }
        match finding.smallest {
            true => writeln!(self.out, "smallest: proved"),
            false => writeln!(self.out, "smallest: not proved; at least {}", finding.at_least),
        }
    }

    fn elimination(&mut self, finding: &Elimination) -> io::Result<()> {
        if !finding.tautologies.is_empty() {
            self.list("tautologies", finding.tautologies.iter())?;
        }
        for (round, number) in finding.rounds.iter().zip(1..) {
            self.literals(&format!("round {number}, pure literals"), &round.literals)?;
            self.list(&format!("round {number}, deleted clauses"), round.clauses.iter())?;
        }
        self.list("remaining clauses", finding.remaining.iter())
    }

    fn none(&mut self, what: &str) -> io::Result<()> {
        match self.report.status {
            Status::Unsat => writeln!(self.out, "no {what}: the formula is unsatisfiable"),
            _ => writeln!(self.out, "no {what} found: it is not known whether there is a model"),
        }
    }

    /// By name, where the formula has names.
    fn literals(&mut self, label: &str, literals: &[Lit]) -> io::Result<()> {
        let spell = |lit: &Lit| match &self.report.names {
            Some(names) if lit.is_positive() => names[lit.var().index()].clone(),
            Some(names) => format!("!{}", names[lit.var().index()]),
            None => lit.to_string(),
        };
        self.list(label, literals.iter().map(spell))
    }

    fn list(
        &mut self,
        label: &str,
        mut items: impl ExactSizeIterator<Item = impl Display>,
    ) -> io::Result<()> {
        write!(self.out, "{label} ({}):", items.len())?;
        items.try_for_each(|item| write!(self.out, " {item}"))?;
        writeln!(self.out)
    }
}
