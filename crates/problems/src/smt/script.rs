//! A script as it was read: what is asserted at each `check-sat`, and what is asked about it.

use super::Rational;
use super::abstraction::Abstraction;
use super::term::{Term, Terms};
use satscope_core::formula::{Formula, Lit, Origin};
use std::{iter::successors, ops::Range, sync::Arc};

const CLASSROOM_CLAUSES: usize = 80;

#[derive(Debug)]
pub struct Assertion {
    pub term: Term,
    /// The checks at which it is in force.
    pub checks: Range<usize>,
    /// The latest that was in force when it was made.
    pub below: Option<usize>,
    /// What a core calls it: its `:named`, or an assumption's own text.
    pub name: Option<String>,
    /// Whether it is from `check-sat-assuming`.
    pub is_assumption: bool,
}

#[derive(Debug)]
pub struct Declaration {
    /// The checks at which the function is declared.
    pub checks: Range<usize>,
    /// The latest that still stood when it was made.
    pub below: Option<usize>,
}

/// Assertions that are not in force throughout hold where a selector is true. Each is with the
/// checks that assume it.
pub type Selectors = Vec<(Lit, Range<usize>)>;

/// A command that has a response, other than `check-sat`.
#[derive(Debug)]
pub enum Request {
    Model,
    /// Each term with its text.
    Values(Vec<(String, Term)>),
    /// An unsatisfiable core.
    Core {
        only_assumptions: bool,
    },
    /// One whose response needs no solving.
    Fixed(String),
}

#[derive(Debug, Default)]
pub struct Check {
    /// `None` for the one that ends a script without any.
    pub line: Option<u64>,
    /// Those that come before the next check.
    pub requests: Vec<Request>,
    /// The latest assertion and declaration in force. Each links to the earlier ones by `below`.
    pub assertion: Option<usize>,
    pub declaration: Option<usize>,
}

impl Check {
    pub fn asks_for_core(&self) -> bool {
        self.requests.iter().any(|request| matches!(request, Request::Core { .. }))
    }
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
    /// By function.
    pub declared: Vec<Declaration>,
    /// The responses that come before the first check.
    pub preamble: Vec<String>,
    pub tasks: Vec<Task>,
    /// What ended the script early, where the reader was asked to keep the commands before that.
    pub error: Option<String>,
}

impl Commands {
    /// The assertions of a check, in order. It takes no longer for those that have been popped.
    pub fn in_force(&self, check: usize) -> Vec<usize> {
        let below = |&index: &usize| self.assertions[index].below;
        let mut all: Vec<usize> = successors(self.checks[check].assertion, below).collect();
        all.reverse();
        all
    }

    /// Likewise, the functions that are declared at a check.
    pub fn declared_at(&self, check: usize) -> Vec<usize> {
        let below = |&index: &usize| self.declared[index].below;
        let mut all: Vec<usize> = successors(self.checks[check].declaration, below).collect();
        all.retain(|&function| self.declared[function].checks.contains(&check));
        all.reverse();
        all
    }
}

/// An SMT-LIB script: the [`Origin`] of a formula that is its Boolean abstraction.
#[derive(Debug)]
pub struct Script {
    text: String,
    pub terms: Arc<Terms>,
    pub commands: Commands,
    pub abstraction: Arc<Abstraction>,
    pub selectors: Selectors,
    /// How many clauses the abstraction has. A formula may have more, such as assumptions.
    pub clauses: usize,
    only_differences: bool,
}

impl Script {
    /// `None` where the abstraction would be too large.
    pub fn formula(text: String, mut terms: Terms, commands: Commands) -> Option<Formula> {
        terms.seal();
        let terms = Arc::new(terms);
        let mut abstraction =
            Abstraction::new(Arc::clone(&terms), commands.assertions.iter().map(|it| it.term));
        let mut selectors = Selectors::new();
        for Assertion { term, checks, .. } in &commands.assertions {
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

    /// Whether it is about as small as the teaching examples, and like them asks for no core.
    pub fn is_classroom_size(&self) -> bool {
        self.clauses <= CLASSROOM_CLAUSES && !self.commands.checks.iter().any(Check::asks_for_core)
    }

    /// Whether its `formula` has been given further clauses, such as assumptions.
    pub fn is_extended_in(&self, formula: &Formula) -> bool {
        formula.len() != self.clauses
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
