//! A script as it was read: what is asserted at each `check-sat`, and what is asked about it.

use super::Rational;
use super::abstraction::Abstraction;
use super::term::{Term, Terms};
use satscope_core::formula::{Formula, Lit, Origin};
use std::{ops::Range, sync::Arc};

#[derive(Debug)]
pub struct Assertion {
    pub term: Term,
    /// The checks at which it is in force.
    pub checks: Range<usize>,
}

/// A command that has a response, other than `check-sat`.
#[derive(Debug)]
pub enum Request {
    Model,
    /// Each term with its text.
    Values(Vec<(String, Term)>),
    /// One whose response needs no solving.
    Fixed(String),
}

#[derive(Debug)]
pub struct Check {
    /// `None` for the one that ends a script without any.
    pub line: Option<u64>,
    /// Those that come before the next check.
    pub requests: Vec<Request>,
}

/// A bar of a Gantt chart, from `(set-info :task (START DURATION MACHINE JOB))`.
#[derive(Debug)]
pub struct Task {
    pub start: Term,
    pub duration: Rational,
    pub machine: String,
    pub job: String,
}

/// What the commands come to.
#[derive(Debug, Default)]
pub struct Commands {
    pub assertions: Vec<Assertion>,
    pub checks: Vec<Check>,
    /// By function, the checks at which it is declared.
    pub declared: Vec<Range<usize>>,
    /// The responses that come before the first check.
    pub preamble: Vec<String>,
    pub tasks: Vec<Task>,
}

/// An SMT-LIB script: the [`Origin`] of a formula that is its Boolean abstraction.
#[derive(Debug)]
pub struct Script {
    text: String,
    pub terms: Arc<Terms>,
    pub commands: Commands,
    pub abstraction: Arc<Abstraction>,
    /// Assertions that are not in force throughout hold where a selector is true. Each is with
    /// the checks that assume it.
    pub selectors: Vec<(Lit, Range<usize>)>,
    /// How many clauses the abstraction has. A formula may have more, such as assumptions.
    pub clauses: usize,
    only_differences: bool,
}

impl Script {
    /// `None` where the abstraction would be too large.
    pub fn formula(text: String, mut terms: Terms, commands: Commands) -> Option<Formula> {
        terms.seal();
        let terms = Arc::new(terms);
        let mut abstraction = Abstraction::new(Arc::clone(&terms), &commands.assertions);
        let mut selectors: Vec<(Lit, Range<usize>)> = Vec::new();
        for Assertion { term, checks } in &commands.assertions {
            if checks.is_empty() {
                continue;
            }
            let passing = checks.len() < commands.checks.len();
            if passing && selectors.last().is_none_or(|last| last.1 != *checks) {
                selectors.push((abstraction.selector(selectors.len() + 1), checks.clone()));
            }
            abstraction.assert(selectors.last().filter(|_| passing).map(|last| last.0), *term)?;
        }
        abstraction.expand_if_small();
        let mut formula: Formula = abstraction.take_clauses().into_iter().collect();
        formula.set_names(abstraction.names(), 0);
        let only_differences = abstraction.has_only_differences();
        let abstraction = Arc::new(abstraction);
        let clauses = formula.len();
        let script =
            Self { text, terms, commands, abstraction, selectors, clauses, only_differences };
        formula.set_origin(Arc::new(script));
        Some(formula)
    }

    /// Whether it has a `check-sat`. One that has none is solved as if it ended in one.
    pub fn has_check(&self) -> bool {
        self.commands.checks[0].line.is_some()
    }

    /// How many of a result's `responses` are final once `answered` checks are.
    pub fn responses_after(&self, answered: usize) -> usize {
        let checks = self.commands.checks.iter().take(answered);
        let each = checks.map(|check| usize::from(check.line.is_some()) + check.requests.len());
        self.commands.preamble.len() + each.sum::<usize>()
    }
}

impl Origin for Script {
    fn kind(&self) -> &'static str {
        if self.commands.tasks.is_empty() { "script" } else { "schedule" }
    }

    fn algorithms(&self) -> Option<&'static [&'static str]> {
        Some(if self.only_differences { &["smt", "smt-dl"] } else { &["smt"] })
    }

    fn text(&self) -> Option<String> {
        Some(self.text.clone())
    }
}
