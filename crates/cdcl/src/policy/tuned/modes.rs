//! Two modes that take turns (Oh, "Between SAT and UNSAT", 2015). The focused one restarts as soon
//! as learned clauses get worse (Biere and Fröhlich, "Evaluating CDCL Restart Schemes", 2015), which
//! suits refutation. The stable one restarts rarely, which suits the search for a model.

use super::{Modes, Technique, TunedConfig, TunedEvent, TunedPolicy};
use crate::kernel::Kernel;
use crate::policy::Policy;
use crate::policy::luby::luby;
use satscope_core::step::RunPhase;
use satscope_search::SearchEvent;

/// By how much the recent LBD has to exceed the usual one for a restart.
const MARGIN: f64 = 1.1;
const FAST_WINDOW: f64 = 33.0;
const SLOW_WINDOW: f64 = 100_000.0;
/// From so many decisions a conflict, bumping the reason side costs more than it gains.
const MANY_DECISIONS: f64 = 10.0;

/// An exponential moving average, which starts as the plain mean.
#[derive(Clone, Copy, Debug, Default)]
struct Average {
    value: f64,
    samples: f64,
}

impl Average {
    #[inline]
    fn add(&mut self, sample: f64, window: f64) {
        self.samples = window.min(self.samples + 1.0);
        self.value += (sample - self.value) / self.samples;
    }
}

#[derive(Clone, Debug)]
pub struct Mode {
    pub stable: bool,
    switches: u64,
    /// The length of the first mode in ticks, and the tick at which this one ends.
    unit: u64,
    ends_at: u64,
    fast_lbd: Average,
    slow_lbd: Average,
    decision_rate: Average,
    decisions: u32,
    /// Conflicts since the last restart, and the restarts of this stable mode.
    conflicts: u64,
    restarts: u64,
    /// The fewest conflicts before the next restart.
    wait: u64,
}

impl Mode {
    pub fn new(config: &TunedConfig) -> Self {
        let stable = config.modes == Modes::Stable;
        Self {
            stable,
            switches: 0,
            unit: 0,
            ends_at: 0,
            fast_lbd: Average::default(),
            slow_lbd: Average::default(),
            decision_rate: Average::default(),
            decisions: 0,
            conflicts: 0,
            restarts: 0,
            wait: if stable { config.interval } else { 2 },
        }
    }

    #[inline]
    pub fn decided(&mut self) {
        self.decisions = self.decisions.saturating_add(1);
    }

    #[inline]
    pub fn learned(&mut self, lbd: u32) {
        self.conflicts += 1;
        self.decision_rate.add(std::mem::take(&mut self.decisions).into(), SLOW_WINDOW);
        if !self.stable {
            self.fast_lbd.add(lbd.into(), FAST_WINDOW);
            self.slow_lbd.add(lbd.into(), SLOW_WINDOW);
        }
    }

    #[inline]
    pub fn restart_is_due(&self) -> bool {
        self.conflicts >= self.wait
            && (self.stable || self.fast_lbd.value >= MARGIN * self.slow_lbd.value)
    }

    #[inline]
    pub fn phase(&self) -> RunPhase {
        if self.stable { RunPhase::Stable } else { RunPhase::Focused }
    }

    pub fn decisions_are_few(&self) -> bool {
        self.decision_rate.value < MANY_DECISIONS
    }
}

impl TunedPolicy {
    #[inline]
    pub(super) fn switch_is_due(&self, kernel: &Kernel) -> bool {
        let counts = kernel.counts();
        self.config.modes == Modes::Alternate
            && match self.mode.switches {
                0 => counts.conflicts >= self.config.interval,
                _ => counts.search_ticks >= self.mode.ends_at && self.mode.conflicts > 0,
            }
    }

    /// Each pair of modes is longer than the last, and both of a pair get the same ticks.
    pub(super) fn switch_mode(&mut self, kernel: &Kernel) -> Technique {
        let (mode, ticks) = (&mut self.mode, kernel.counts().search_ticks);
        if mode.switches == 0 {
            mode.unit = ticks;
        }
        mode.switches += 1;
        mode.stable ^= true;
        let pair = mode.switches / 2 + 1;
        mode.ends_at = ticks.saturating_add(mode.unit.saturating_mul(pair * pair));
        mode.restarts = 0;
        self.schedule_restart(kernel);
        self.resume_order();
        Technique::Mode { stable: self.mode.stable }
    }

    /// Restarts as far as would make a difference, and keeps the first `assumed` levels. This is a
    /// step only where it undoes something.
    #[inline]
    pub(super) fn restart(&mut self, kernel: &mut Kernel, assumed: u32) -> Option<TunedEvent> {
        let level = self.reusable_level(kernel, assumed);
        if level == kernel.trail().level() {
            self.schedule_restart(kernel);
            return None;
        }
        Some(self.restart_at(kernel, level))
    }

    /// Trail reuse (van der Tak, Ramos and Heule, "Reusing the Assignment Trail in CDCL Solvers",
    /// 2011): decisions that come before every free variable would only be made again.
    fn reusable_level(&mut self, kernel: &Kernel, assumed: u32) -> u32 {
        let Some(next) = self.next_variable(kernel) else { return kernel.trail().level() };
        let bar = self.priority(next);
        let decisions = kernel.trail().decisions().skip(assumed as usize);
        assumed + decisions.take_while(|lit| self.priority(lit.var()) > bar).count() as u32
    }

    #[inline(never)]
    pub(super) fn restart_at(&mut self, kernel: &mut Kernel, level: u32) -> TunedEvent {
        let (from, conflicts) = (kernel.trail().level(), self.mode.conflicts);
        self.update_target_phases(kernel, from);
        self.backtrack(kernel, level);
        kernel.count_restart();
        self.schedule_restart(kernel);
        match level {
            0 => SearchEvent::Restart { from, conflicts }.into(),
            _ => Technique::Rewind { from, level }.into(),
        }
    }

    fn schedule_restart(&mut self, kernel: &Kernel) {
        let mode = &mut self.mode;
        (mode.conflicts, mode.restarts) = (0, mode.restarts + 1);
        mode.wait = match mode.stable {
            true => self.config.interval * luby(mode.restarts),
            false => 1 + u64::from((kernel.counts().restarts + 10).ilog10()),
        };
    }
}
