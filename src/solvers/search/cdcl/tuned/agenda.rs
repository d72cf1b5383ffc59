//! When the search is interrupted, and for what. Each task is done in bounded pieces, and may take
//! a share of the ticks that the search has had since the last task of its kind.

use super::eliminate::Elimination;
use super::vivify::Vivification;
use super::{Technique, Tuned, TunedConfig, TunedEvent};
use crate::formula::Lit;
use crate::solvers::local::Walk;
use crate::step::bytes_of;
use std::ops::Range;

/// The ticks that a task may take however short the search has been.
const LEAST_TICKS: u64 = 20_000;
/// The ticks for each byte of clauses that elimination may take besides.
const ELIMINATION_TICKS: u64 = 4;
/// The gap before round n + 1 is n times so many intervals.
const PROBING_GAP: f64 = 0.5;
const ELIMINATION_GAP: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Reduce,
    Switch,
    Rephase,
    Clean,
    Substitute,
    Probe,
    Vivify,
    Eliminate,
}

#[derive(Clone, Debug)]
enum Task {
    Walk(Box<Walk>),
    Probe(Vec<Lit>),
    Vivify(Box<Vivification>),
    Eliminate(Box<Elimination>),
}

/// Something that comes round at growing intervals of conflicts.
#[derive(Clone, Copy, Debug, Default)]
struct Round {
    due_at: u64,
    done: u64,
}

#[derive(Clone, Debug)]
pub struct Agenda {
    /// The next one last.
    waiting: Vec<Kind>,
    task: Option<Task>,
    /// The simplifying tick at which the task in hand has to end.
    deadline: u64,
    /// By kind: the search's ticks when one last began.
    began_at: [u64; 8],
    probing: Round,
    elimination: Round,
    /// How much of the trail is gone from the clauses.
    cleaned: usize,
    /// How many clauses an elimination may add. It grows once none is left within it.
    pub slack: usize,
    /// Where the next round of probing starts.
    pub next_probe: usize,
}

impl Agenda {
    pub fn new(config: &TunedConfig) -> Self {
        let round = |wanted| Round { due_at: if wanted { 0 } else { u64::MAX }, done: 0 };
        Self {
            waiting: Vec::new(),
            task: None,
            deadline: 0,
            began_at: [0; 8],
            probing: round(config.probe || config.substitute || config.vivify),
            elimination: round(config.eliminate || config.subsume),
            cleaned: 0,
            slack: 0,
            next_probe: 0,
        }
    }

    /// The places on the trail that have not been cleaned yet, and now will be.
    pub fn clean_up_to(&mut self, end: usize) -> Range<usize> {
        std::mem::replace(&mut self.cleaned, end)..end
    }

    /// Whether the levels on the trail are a task's trials, and not the search's.
    pub fn is_trying(&self) -> bool {
        matches!(self.task, Some(Task::Vivify(_)))
    }

    pub fn is_unwatched(&self) -> bool {
        matches!(self.task, Some(Task::Eliminate(_)))
    }

    pub fn bytes(&self) -> usize {
        self.task.as_ref().map_or(0, |task| match task {
            Task::Walk(walk) => walk.bytes(),
            Task::Probe(probes) => bytes_of(probes),
            Task::Vivify(vivification) => vivification.bytes(),
            Task::Eliminate(elimination) => elimination.bytes(),
        })
    }
}

impl Tuned {
    /// Puts what has become due on the agenda.
    #[inline]
    pub(super) fn has_task(&mut self) -> bool {
        let (agenda, conflicts) = (&self.agenda, self.engine.counts.conflicts);
        if agenda.task.is_some() || !agenda.waiting.is_empty() {
            return true;
        }
        let next = agenda.probing.due_at.min(agenda.elimination.due_at).min(self.engine.reduce_at);
        let due = conflicts >= next || self.switch_is_due() || self.rephase_is_due();
        if due {
            self.plan();
        }
        due
    }

    #[cold]
    fn plan(&mut self) {
        use Kind::*;
        let (conflicts, interval) = (self.engine.counts.conflicts, self.config.interval);
        let (switch, rephase) = (self.switch_is_due(), self.rephase_is_due());
        let come = |round: &mut Round, gap: f64| {
            let due = conflicts >= round.due_at;
            if due {
                round.done += 1;
                round.due_at = conflicts + (gap * (interval * round.done) as f64).ceil() as u64;
            }
            due
        };
        let kinds: &[Kind] = if conflicts >= self.engine.reduce_at {
            &[Reduce]
        } else if switch {
            &[Switch]
        } else if rephase {
            &[Rephase]
        } else if come(&mut self.agenda.probing, PROBING_GAP) {
            &[Clean, Substitute, Probe, Vivify, Clean, Substitute]
        } else {
            come(&mut self.agenda.elimination, ELIMINATION_GAP);
            &[Clean, Eliminate, Clean]
        };
        let config = &self.config;
        self.agenda.waiting.extend(kinds.iter().rev().filter(|kind| match kind {
            Substitute => config.substitute,
            Probe => config.probe,
            Vivify => config.vivify,
            _ => true,
        }));
    }

    pub(super) fn work_on_task(&mut self) -> Option<TunedEvent> {
        let Some(mut task) = self.agenda.task.take() else { return self.begin_task() };
        let in_time = self.simplifying_ticks < self.agenda.deadline;
        let (event, goes_on) = match &mut task {
            Task::Walk(walk) => {
                let event = self.walk_on(walk, in_time);
                let goes_on = event.is_none();
                (event, goes_on)
            }
            Task::Probe(probes) => match probes.pop().filter(|_| in_time) {
                Some(literal) => (self.probe(literal), true),
                None => (None, false),
            },
            Task::Vivify(vivification) if in_time && !vivification.is_done() => {
                (self.vivify_next(vivification), true)
            }
            Task::Vivify(_) => {
                self.undo_trials(0);
                (None, false)
            }
            Task::Eliminate(elimination) if !elimination.is_done(in_time) => {
                (self.eliminate_on(elimination), true)
            }
            Task::Eliminate(_) => {
                drop(task);
                return self.end_elimination(in_time).map(TunedEvent::Technique);
            }
        };
        self.agenda.task = goes_on.then_some(task);
        event.map(TunedEvent::Technique)
    }

    fn begin_task(&mut self) -> Option<TunedEvent> {
        let kind = *self.agenda.waiting.last().expect("a task is waiting");
        if kind != Kind::Reduce && self.engine.trail.level() > 0 {
            return Some(self.restart_at(0));
        }
        self.agenda.waiting.pop();
        let (task, share) = match kind {
            Kind::Reduce => return self.reduce(),
            Kind::Switch => return self.step(|solver| Some(solver.switch_mode())),
            Kind::Clean => return self.step(Self::clean),
            Kind::Substitute => return self.step(Self::substitute),
            Kind::Rephase => match self.rephase() {
                Ok(event) => return Some(TunedEvent::Technique(event)),
                Err(walk) => (Task::Walk(walk), 0.05),
            },
            Kind::Probe => (Task::Probe(self.probes()), 0.02),
            Kind::Vivify => (Task::Vivify(Box::new(self.start_vivifying())), 0.2),
            Kind::Eliminate => (Task::Eliminate(Box::new(self.start_elimination())), 0.1),
        };
        let now = self.engine.counts.ticks;
        let searched = now - std::mem::replace(&mut self.agenda.began_at[kind as usize], now);
        let besides = match kind {
            Kind::Eliminate => ELIMINATION_TICKS * self.engine.arena.bytes() as u64,
            _ => 0,
        };
        let ticks = LEAST_TICKS + besides + (share * searched as f64) as u64;
        (self.agenda.task, self.agenda.deadline) = (Some(task), self.simplifying_ticks + ticks);
        None
    }

    fn step(&mut self, work: fn(&mut Self) -> Option<Technique>) -> Option<TunedEvent> {
        work(self).map(TunedEvent::Technique)
    }
}
