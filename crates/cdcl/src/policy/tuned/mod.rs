//! The choices of today's solvers, as Biere and others describe them in "CaDiCaL, Kissat,
//! Paracooba, Plingeling and Treengeling Entering the SAT Competition 2020".
//!
//! It differs from the textbook in how it decides, restarts and deletes clauses, and in that it
//! stops now and then to simplify the formula.

mod config;
mod event;
mod inspect;
mod modes;
mod order;
mod phases;
mod queue;
mod scheduler;
mod solver;
mod state;
mod structure;
mod tiers;

pub use crate::inprocess::{EliminationTable, PairResolvent, Repair};
pub use crate::technique::{Equalities, MAX_LISTED, Quoted, Technique};
pub use config::{Modes, TunedConfig};
pub use event::{Lift, TunedEvent, TunedTree};
pub use satscope_core::step::{VarStatus, VarStatus as Fate};
pub use solver::Tuned;
pub use state::{Simplification, TunedState};

use super::vsids::Vsids;
use super::{Decision, Policy};
use crate::inprocess::Inprocessor;
use crate::kernel::{Flag, Kernel, Learned};
use crate::search::Phase;
use modes::Mode;
use phases::Phases;
use queue::Queue;
use satscope_core::formula::{Assignment, Var};
use satscope_core::step::{Flow, Random, RunPhase, Sink};
use satscope_search::SearchEvent;
use scheduler::InprocessScheduler;
use structure::StructureSchedule;
use tiers::Tiers;

/// So many ticks take about as long as a unit of any solver's effort.
pub const TICKS_PER_EFFORT: u64 = 8;

#[derive(Clone)]
pub struct TunedPolicy {
    config: TunedConfig,
    random: Random,
    mode: Mode,
    /// The order of the focused mode, and that of the stable one.
    queue: Queue,
    vsids: Vsids,
    phases: Phases,
    tiers: Tiers,
    scheduler: InprocessScheduler,
    structure: StructureSchedule,
    pub(crate) inprocessor: Inprocessor,
    /// The model with the removed variables too, once it has been put together.
    extended_model: Option<Assignment>,
    /// Room for the variables of one conflict.
    bumped: Vec<Var>,
    keys: Vec<u64>,
}

impl TunedPolicy {
    pub(crate) fn new(kernel: &Kernel, config: TunedConfig) -> Self {
        let variables = kernel.trail().variables();
        let mut policy = Self {
            config,
            random: Random::new(config.seed),
            mode: Mode::new(&config),
            queue: Queue::new(variables),
            vsids: Vsids::new(variables),
            phases: Phases::new(variables, &config),
            tiers: Tiers::new(&config),
            scheduler: InprocessScheduler::new(&config),
            structure: StructureSchedule::default(),
            inprocessor: Inprocessor::new(kernel),
            extended_model: None,
            bumped: Vec::new(),
            keys: Vec::new(),
        };
        policy.order_variables();
        policy
    }

    /// Takes a variable into the search, whether it is new or was removed. For a removed one the
    /// search has to be at level 0.
    pub(crate) fn activate(&mut self, kernel: &mut Kernel, var: Var) {
        let variables = var.index() + 1;
        if variables > self.inprocessor.variables() {
            kernel.grow(variables);
            self.inprocessor.grow(variables);
            self.queue.grow(variables);
            self.vsids.grow(variables);
            self.phases.grow(variables);
        }
        self.inprocessor.activate(kernel, var, |var| {
            self.queue.push_front(var);
            self.queue.release(var);
            self.vsids.insert(var);
        });
    }

    /// One bounded piece of the task in hand.
    #[inline(never)]
    fn work<E>(&mut self, kernel: &mut Kernel, sink: &mut impl Sink<E>) -> Flow
    where
        E: From<SearchEvent> + From<Technique>,
    {
        sink.enter(self.phase())?;
        let before = kernel.counts().inprocessing_ticks;
        let event = kernel.proving(sink, |kernel| self.work_on_task(kernel));
        self.inprocessor.just_removed.drain(..).for_each(|var| self.queue.remove(var));
        self.inprocessor.suggested_phases.drain(..).for_each(|lit| self.phases.prefer(lit));
        let effort =
            1 + ((kernel.counts().inprocessing_ticks - before) / TICKS_PER_EFFORT) as usize;
        let Some(event) = event else { return sink.work(effort) };
        if let Some(log) = sink.profile() {
            event.tell_achievements(log);
        }
        sink.spend(effort);
        sink.emit(|| event.widen())
    }

    fn phase(&self) -> RunPhase {
        self.scheduler.phase().unwrap_or(self.mode.phase())
    }

    fn bytes(&self) -> usize {
        let orders = self.queue.bytes() + self.vsids.bytes() + self.phases.bytes();
        orders + self.scheduler.bytes() + self.inprocessor.bytes()
    }
}

impl Policy for TunedPolicy {
    type Event = Technique;

    #[inline]
    fn interrupt<E: From<SearchEvent> + From<Technique>>(
        &mut self,
        kernel: &mut Kernel,
        assumed: u32,
        sink: &mut impl Sink<E>,
    ) -> Option<Flow> {
        if self.has_task(kernel) {
            Some(self.work(kernel, sink))
        } else if let Err(pause) = sink.enter(self.mode.phase()) {
            Some(Err(pause))
        } else if self.mode.restart_is_due() && kernel.trail().level() > assumed {
            let event = self.restart(kernel, assumed)?;
            Some(sink.emit(|| event.widen()))
        } else {
            None
        }
    }

    #[inline]
    fn is_busy(&self) -> bool {
        self.scheduler.is_busy()
    }

    #[inline(never)]
    fn next_variable(&mut self, kernel: &Kernel) -> Option<Var> {
        let is_free = |var: Var| kernel.trail().is_free(var.lit(true));
        match self.mode.stable {
            true => self.vsids.first(|var| is_free(var) && self.inprocessor.is_active(var)),
            false => self.queue.first_free(is_free),
        }
    }

    #[inline]
    fn decision(&mut self, var: Var) -> Decision {
        self.mode.decided();
        let (value, source) = self.pick_phase(var);
        let (rule, saved) = (source.rule(self.mode.stable), source.is_saved());
        Decision { literal: var.lit(value), rule, saved }
    }

    fn score(&self, var: Var) -> f64 {
        if self.mode.stable { self.vsids.score(var) } else { 0.0 }
    }

    fn has_removed(&self, var: Var) -> bool {
        !self.inprocessor.is_active(var)
    }

    #[inline(never)]
    fn analysed(&mut self, kernel: &mut Kernel) {
        if self.config.tiers {
            self.tiers.promote(kernel);
        }
        self.bump_variables(kernel);
    }

    #[inline]
    fn minimises(&self) -> bool {
        self.config.minimise
    }

    #[inline]
    fn learned(
        &mut self,
        kernel: &mut Kernel,
        Learned { clause, jump }: Learned,
        _: bool,
    ) -> Phase {
        kernel.replace_flag(clause, Flag::Used, true);
        kernel.forget_unwatched_conflict();
        self.mode.learned(kernel.arena().lbd(clause));
        self.update_target_phases(kernel, kernel.trail().level() - 1);
        Phase::Backjump { clause, level: jump }
    }

    #[inline(never)]
    fn backtrack(&mut self, kernel: &mut Kernel, level: u32) {
        let stable = self.mode.stable;
        kernel.backtrack(level, |lit| {
            self.phases.save(lit);
            if stable {
                self.vsids.insert(lit.var());
            } else {
                self.queue.release(lit.var());
            }
        });
    }

    /// The removed variables get their values in a step of their own.
    fn model(&mut self, kernel: &Kernel) -> Result<Assignment, Technique> {
        if let Some(model) = &self.extended_model {
            return Ok(model.clone());
        }
        let (mut model, removed) = (kernel.trail().assignment(), &self.inprocessor.extension);
        if removed.is_empty() {
            return Ok(model);
        }
        removed.extend(&mut model);
        let literals = removed.variables().take(MAX_LISTED).map(|var| model.literal(var)).collect();
        self.extended_model = Some(model);
        Err(Technique::Reconstruct { count: removed.count(), literals })
    }

    fn search_resumes(&mut self, kernel: &Kernel) {
        self.extended_model = None;
        self.scheduler.clean_if_worthwhile(kernel);
    }

    fn use_variables(&mut self, kernel: &mut Kernel, count: usize) {
        self.inprocessor.freeze_all();
        self.structure.switch_off();
        Var::all(count).for_each(|var| self.activate(kernel, var));
    }

    fn try_false_first(&mut self, var: Var) {
        self.phases.prefer(var.lit(false));
    }
}
