//! When the search is interrupted, and for what. Each task is done in bounded pieces, and may take
//! a share of the ticks that the search has had since the last task of its kind.

use super::tiers::TIER_2;
use super::{Technique, TunedConfig, TunedEvent, TunedPolicy};
use crate::inprocess::{self, Elimination, Vivification};
use crate::kernel::Kernel;
use crate::structure::{Pass, PassKind, Piece};
use satscope_core::formula::Lit;
use satscope_core::step::{RunPhase, bytes_of};
use satscope_local::Walk;

/// The ticks that a task may take however short the search has been.
const LEAST_TICKS: u64 = 20_000;
/// The ticks for each byte of clauses that elimination may take besides.
const ELIMINATION_TICKS: u64 = 4;
/// The gap before round n + 1 is n times so many intervals.
const PROBING_GAP: f64 = 0.5;
const ELIMINATION_GAP: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Reduce,
    Switch,
    Rephase,
    Clean,
    Substitute,
    Probe,
    Vivify,
    Eliminate,
    Send,
    Receive,
    Reload,
    Pass(PassKind),
}

#[derive(Clone, Debug)]
enum Task {
    Walk(Box<Walk>),
    Probe(Vec<Lit>),
    Vivify(Box<Vivification>),
    Eliminate(Box<Elimination>),
    Pass(PassKind, Box<dyn Pass>),
}

/// Something that comes round at growing intervals of conflicts.
#[derive(Clone, Copy, Debug, Default)]
struct Round {
    due_at: u64,
    done: u64,
}

#[derive(Clone, Copy, Debug, Default)]
struct BeganAt {
    walk: u64,
    clean: u64,
    probe: u64,
    vivify: u64,
    eliminate: u64,
}

#[derive(Clone, Debug)]
pub struct InprocessScheduler {
    /// The next one last.
    waiting: Vec<Kind>,
    task: Option<Task>,
    /// The inprocessing tick at which the task in hand has to end.
    deadline: u64,
    /// The search's ticks when a walk, a cleaning, and a round of each technique last began.
    began_at: BeganAt,
    probing: Round,
    elimination: Round,
    wants_cleaning: bool,
}

impl InprocessScheduler {
    pub fn new(config: &TunedConfig) -> Self {
        let round = |wanted| Round {
            due_at: if wanted { config.simplify_after } else { u64::MAX },
            done: 0,
        };
        Self {
            waiting: Vec::new(),
            task: None,
            deadline: 0,
            began_at: BeganAt::default(),
            probing: round(config.probe || config.substitute || config.vivify),
            elimination: round(config.eliminate || config.subsume || config.block),
            wants_cleaning: false,
        }
    }

    /// Whether a task is in hand or waiting.
    #[inline]
    pub fn is_busy(&self) -> bool {
        self.task.is_some() || !self.waiting.is_empty()
    }

    /// The phase of the task in hand, or else of the next. A change of mode is none of its own.
    pub fn phase(&self) -> Option<RunPhase> {
        let kind = match &self.task {
            Some(Task::Walk(_)) => Kind::Rephase,
            Some(Task::Probe(_)) => Kind::Probe,
            Some(Task::Vivify(_)) => Kind::Vivify,
            Some(Task::Eliminate(_)) => Kind::Eliminate,
            Some(Task::Pass(kind, _)) => Kind::Pass(*kind),
            None => *self.waiting.last()?,
        };
        Some(match kind {
            Kind::Switch => return None,
            Kind::Reduce => RunPhase::Reduce,
            Kind::Rephase => RunPhase::Rephase,
            Kind::Clean => RunPhase::Clean,
            Kind::Substitute => RunPhase::Substitute,
            Kind::Probe => RunPhase::Probe,
            Kind::Vivify => RunPhase::Vivify,
            Kind::Eliminate => RunPhase::Eliminate,
            Kind::Send | Kind::Receive => RunPhase::Exchange,
            Kind::Reload => RunPhase::Setup,
            Kind::Pass(PassKind::Lucky) => RunPhase::Lucky,
            Kind::Pass(PassKind::Congruence) => RunPhase::Congruence,
            Kind::Pass(PassKind::Parity) => RunPhase::Parity,
            Kind::Pass(PassKind::Counting) => RunPhase::Counting,
            Kind::Pass(PassKind::Sweep) => RunPhase::Sweep,
        })
    }

    /// Drops the waiting tasks, and has the one in hand end as soon as it can.
    pub fn cut_short(&mut self) {
        self.waiting.clear();
        self.deadline = 0;
    }

    /// Has each round that is switched on come at the next decision.
    pub fn make_rounds_due(&mut self) {
        for round in [&mut self.probing, &mut self.elimination] {
            if round.due_at != u64::MAX {
                round.due_at = 0;
            }
        }
    }

    /// Drops the waiting tasks, and has no round come before this conflict.
    fn put_off_rounds(&mut self, conflict: u64) {
        self.waiting.clear();
        for round in [&mut self.probing, &mut self.elimination] {
            round.due_at = round.due_at.max(conflict);
        }
    }

    /// Many easy searches may bring no round of simplification, since those come by conflicts. This
    /// still has satisfied clauses removed, once the searches have cost more than that would.
    pub fn clean_if_worthwhile(&mut self, kernel: &Kernel) {
        let searched = kernel.counts().search_ticks - self.began_at.clean;
        self.wants_cleaning = searched > kernel.arena().bytes() as u64 && kernel.needs_cleaning();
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
            Task::Pass(_, pass) => pass.bytes(),
        })
    }
}

impl TunedPolicy {
    /// Whether there is a task to work on, after those that have become due are planned.
    #[inline]
    pub(super) fn has_task(&mut self, kernel: &Kernel) -> bool {
        let scheduler = &self.scheduler;
        if scheduler.is_busy() {
            return true;
        }
        let next =
            scheduler.probing.due_at.min(scheduler.elimination.due_at).min(self.tiers.reduce_at);
        let due = kernel.counts().conflicts >= next.min(self.structure.due_at())
            || scheduler.wants_cleaning
            || self.switch_is_due(kernel)
            || self.rephase_is_due(kernel)
            || self.inprocessor.exchange.must_send
            || self.may_receive();
        if due {
            self.plan(kernel);
        }
        due
    }

    /// Clauses from other lanes are added at level 0, so they wait for a restart.
    #[inline]
    fn may_receive(&self) -> bool {
        !self.inprocessor.exchange.inbox.is_empty() && self.mode.restart_is_due()
    }

    #[cold]
    fn plan(&mut self, kernel: &Kernel) {
        use Kind::*;
        let (conflicts, interval) = (kernel.counts().conflicts, self.config.interval);
        let (switch, rephase) = (self.switch_is_due(kernel), self.rephase_is_due(kernel));
        let take_if_due = |round: &mut Round, gap: f64| {
            let due = conflicts >= round.due_at;
            if due {
                round.done += 1;
                round.due_at = conflicts + (gap * (interval * round.done) as f64).ceil() as u64;
            }
            due
        };
        let kinds: &[Kind] = if conflicts >= self.structure.due_at() {
            &self.structure.plan(conflicts, &self.config)
        } else if conflicts >= self.tiers.reduce_at {
            &[Reduce]
        } else if switch {
            &[Switch]
        } else if rephase {
            &[Rephase]
        } else if take_if_due(&mut self.scheduler.probing, PROBING_GAP) {
            &[Clean, Substitute, Probe, Vivify, Clean, Substitute]
        } else if take_if_due(&mut self.scheduler.elimination, ELIMINATION_GAP) {
            &[Clean, Eliminate, Clean]
        } else if self.inprocessor.exchange.must_send {
            &[Send]
        } else if self.may_receive() {
            &[Receive]
        } else {
            self.scheduler.wants_cleaning = false;
            &[Clean]
        };
        let config = &self.config;
        self.scheduler.waiting.extend(kinds.iter().rev().filter(|kind| match kind {
            Substitute => config.substitute,
            Probe => config.probe,
            Vivify => config.vivify,
            Reduce | Switch | Rephase | Clean | Eliminate | Send | Receive | Reload | Pass(_) => {
                true
            }
        }));
    }

    /// One piece of the task in hand, or else the start of the next.
    pub(super) fn work_on_task(&mut self, kernel: &mut Kernel) -> Option<TunedEvent> {
        let Some(mut task) = self.scheduler.task.take() else { return self.begin_task(kernel) };
        let in_time = kernel.counts().inprocessing_ticks < self.scheduler.deadline;
        let (event, goes_on) = match &mut task {
            Task::Walk(walk) => {
                let event = self.walk_on(kernel, walk, in_time);
                let goes_on = event.is_none();
                (event, goes_on)
            }
            Task::Probe(probes) => match probes.pop().filter(|_| in_time) {
                Some(literal) => (self.inprocessor.probe(kernel, literal), true),
                None => (None, false),
            },
            Task::Vivify(vivification) if in_time && !vivification.is_done() => {
                (self.inprocessor.vivify_next(kernel, vivification), true)
            }
            Task::Vivify(_) => {
                kernel.undo_trials(0);
                (None, false)
            }
            Task::Eliminate(elimination) if !elimination.is_done(in_time) => {
                (self.inprocessor.eliminate_on(kernel, elimination), true)
            }
            Task::Eliminate(_) => {
                // The occurrence lists go first, so that they and the watches never take room at once.
                drop(task);
                return self.inprocessor.end_elimination(kernel, in_time).map(Into::into);
            }
            Task::Pass(kind, pass) => match pass.work(kernel, &mut self.inprocessor, in_time) {
                Piece::GoesOn(event) => (event, true),
                Piece::Earned(ticks) => {
                    self.scheduler.deadline += ticks;
                    (None, true)
                }
                Piece::Last(event) => {
                    self.structure.ended(*kind, event.as_ref());
                    if matches!(event, Some(Technique::Lucky { .. })) {
                        self.scheduler.put_off_rounds(kernel.counts().conflicts + 1);
                    }
                    (event, false)
                }
            },
        };
        self.scheduler.task = goes_on.then_some(task);
        event.map(Into::into)
    }

    fn begin_task(&mut self, kernel: &mut Kernel) -> Option<TunedEvent> {
        let kind = *self.scheduler.waiting.last().expect("a task is waiting");
        if !matches!(kind, Kind::Reduce | Kind::Send) && kernel.trail().level() > 0 {
            return Some(self.restart_at(kernel, 0));
        }
        self.scheduler.waiting.pop();
        let (now, TunedConfig { subsume, eliminate, block, .. }) =
            (kernel.counts().search_ticks, self.config);
        let share_since = |began_at: &mut u64, share: f64| {
            LEAST_TICKS + (share * (now - std::mem::replace(began_at, now)) as f64) as u64
        };
        let (task, ticks) = match kind {
            Kind::Reduce => return self.tiers.reduce(kernel, &self.config).map(Into::into),
            Kind::Switch => return Some(self.switch_mode(kernel).into()),
            Kind::Clean => {
                self.scheduler.began_at.clean = now;
                return inprocess::clean(kernel).map(Into::into);
            }
            Kind::Substitute => return self.inprocessor.substitute(kernel).map(Into::into),
            Kind::Rephase => match self.rephase(kernel) {
                Ok(event) => return Some(event.into()),
                Err(walk) => {
                    (Task::Walk(walk), share_since(&mut self.scheduler.began_at.walk, 0.05))
                }
            },
            Kind::Probe => {
                let ticks = share_since(&mut self.scheduler.began_at.probe, 0.02);
                (Task::Probe(self.inprocessor.probes(kernel)), ticks)
            }
            Kind::Vivify => {
                let ticks = share_since(&mut self.scheduler.began_at.vivify, 0.2);
                (Task::Vivify(Vivification::new(kernel, TIER_2).into()), ticks)
            }
            Kind::Eliminate => {
                let round = self.inprocessor.start_elimination(kernel, subsume, eliminate, block);
                let ticks = share_since(&mut self.scheduler.began_at.eliminate, 0.1);
                let besides = ELIMINATION_TICKS * kernel.arena().bytes() as u64;
                (Task::Eliminate(round.into()), ticks + besides)
            }
            Kind::Send => {
                self.inprocessor.send_news(kernel, TIER_2);
                return None;
            }
            Kind::Receive => return self.inprocessor.receive(kernel, TIER_2).map(Into::into),
            Kind::Reload => return Some(self.reload(kernel).into()),
            Kind::Pass(kind) => {
                let (pass, ticks) = self.structure.start(kind, kernel, &self.inprocessor)?;
                (Task::Pass(kind, pass), ticks)
            }
        };
        self.scheduler.deadline = kernel.counts().inprocessing_ticks + ticks;
        self.scheduler.task = Some(task);
        None
    }
}
