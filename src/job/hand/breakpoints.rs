//! Stepping until something happens that the user is waiting for.

use super::{Job, Topic};
use crate::formula::{ClauseId, Var};
use crate::step::{Action, EventSummary};
use serde::Serialize;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Breakpoint {
    /// A step changes its value, or has it as its `variable` or `literal`.
    Variable(Var),
    /// A step is about it, or makes it false.
    Clause(ClauseId),
    /// A step is of this kind.
    Event(String),
}

/// By number, as [`Job::read_breakpoints`] takes it.
impl fmt::Display for Breakpoint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Variable(var) => write!(f, "variable:{var}"),
            Self::Clause(clause) => write!(f, "clause:{clause}"),
            Self::Event(kind) => write!(f, "event:{kind}"),
        }
    }
}

/// What to stop for.
#[derive(Clone, Debug, Default)]
pub struct Stops {
    pub breakpoints: Vec<Breakpoint>,
    /// Stops where there is a question on one of these.
    pub topics: Vec<Topic>,
    /// Stops just before a decision.
    pub decisions: bool,
}

/// Where a run stopped, and why.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Halt {
    pub step: u64,
    /// The first that was met. `None` before a decision or at a question.
    pub breakpoint: Option<String>,
    pub reason: String,
}

/// Steps a job, which nothing else may move meanwhile. It never stops where it started.
pub struct Watcher {
    stops: Stops,
    start: u64,
    /// For each breakpoint, the value of its variable or clause at the last whole step.
    values: Vec<Option<bool>>,
}

impl Watcher {
    pub fn new(job: &Job, stops: Stops) -> Self {
        let values = stops.breakpoints.iter().map(|point| job.watched_value(point)).collect();
        Self { stops, start: job.run.step(), values }
    }

    /// Works towards the next step, and takes it if `effort` is enough.
    pub fn advance(&mut self, job: &mut Job, effort: u64) -> Option<Halt> {
        let step = job.run.step() + 1;
        job.run.seek_within(step, effort);
        let event = (job.run.step() == step).then(|| job.run.event_summary())??;
        if step - 1 > self.start
            && let Some(halt) = self.halt_before(job, &event)
        {
            return Some(halt);
        }
        let mut halt = None;
        for (point, value) in self.stops.breakpoints.iter().zip(&mut self.values) {
            // At the end, a model gives values to variables that the search never touched.
            let now = if job.run.outcome().is_some() { *value } else { job.watched_value(point) };
            let change = (std::mem::replace(value, now) != now).then_some(now);
            halt = halt.or_else(|| {
                let reason = job.meets(point, &event, change)?;
                Some(Halt { step, breakpoint: Some(point.to_string()), reason })
            });
        }
        if halt.is_none() && matches!(event.action, Action::Conflict { .. }) {
            return self.halt_to_ask(job);
        }
        halt
    }

    /// That a step was one to stop before shows only once it is taken. Going back then is cheaper
    /// than copying the solver to look ahead of every step.
    fn halt_before(&self, job: &mut Job, event: &EventSummary) -> Option<Halt> {
        let step = job.run.step();
        let decision = self.stops.decisions && job.run.was_decision();
        if !decision
            && !Topic::before(&event.action).is_some_and(|t| self.stops.topics.contains(&t))
        {
            return None;
        }
        job.run.seek(step - 1);
        if decision {
            let reason = "the next step is a decision".to_owned();
            return Some(Halt { step: step - 1, breakpoint: None, reason });
        }
        self.halt_to_ask(job).or_else(|| {
            job.run.seek(step);
            None
        })
    }

    fn halt_to_ask(&self, job: &Job) -> Option<Halt> {
        let reason = job.question(&self.stops.topics)?.text;
        Some(Halt { step: job.run.step(), breakpoint: None, reason })
    }
}

impl Job {
    /// A clause has only the value false, and only one of the formula's has that.
    fn watched_value(&self, point: &Breakpoint) -> Option<bool> {
        match *point {
            Breakpoint::Variable(var) => self.run.value(var.lit(true)),
            Breakpoint::Clause(id) if id.index() < self.formula.len() => {
                let mut values = self.formula.clause(id).iter().map(|&lit| self.run.value(lit));
                values.all(|value| value == Some(false)).then_some(false)
            }
            _ => None,
        }
    }

    /// Why a step meets a breakpoint. `change` is the new value, if the step changed it.
    fn meets(
        &self,
        point: &Breakpoint,
        event: &EventSummary,
        change: Option<Option<bool>>,
    ) -> Option<String> {
        Some(match (point, change) {
            (&Breakpoint::Variable(var), Some(Some(value))) => {
                format!("{} became {value}", self.name(var))
            }
            (&Breakpoint::Variable(var), Some(None)) => {
                format!("{} lost its value", self.name(var))
            }
            (&Breakpoint::Variable(var), None) if event.variable == Some(var) => {
                format!("this step is about {}", self.name(var))
            }
            (&Breakpoint::Clause(id), Some(Some(false))) => {
                format!("{} became false", self.clause_name(id))
            }
            (&Breakpoint::Clause(id), _) if self.run.event_clause() == Some(id) => {
                format!("this step is about {}", self.clause_name(id))
            }
            (Breakpoint::Event(kind), _) if kind == event.kind => {
                format!("this step is of the kind \"{kind}\"")
            }
            _ => return None,
        })
    }
}
