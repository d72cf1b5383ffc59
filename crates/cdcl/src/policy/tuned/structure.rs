//! When the [techniques that look for structure](crate::structure) run, and for how long.
//!
//! They all run before the first elimination, which would take gates and equations apart. Those that
//! look for equal literals come round again, less often each time that they find little.

use super::scheduler::Kind;
use super::{Technique, TunedConfig, TunedPolicy};
use crate::inprocess::Inprocessor;
use crate::kernel::{Kernel, ProofRules};
use crate::structure::{self, Pass, PassKind, Starter};
use satscope_core::formula::Formula;

/// A formula with more clauses is no teaching example, so the techniques do not wait.
const SMALL_CLAUSES: usize = 5000;
/// With more bytes of clauses, the tables of a pass would strain a browser tab.
const MAX_BYTES: usize = 64 << 20;
/// The ticks for a pass that ends by itself on almost any formula.
const AMPLE_TICKS: u64 = 30_000_000;
/// Sweeping gets so many ticks at first, and then this share of the search's.
const FIRST_SWEEP_TICKS: u64 = 2_000_000;
const SWEEP_SHARE: f64 = 0.1;
/// The gap before round n + 1 is n times so many intervals.
const ROUND_GAP: u64 = 2;

/// The conflict at which the search starts afresh, where the techniques have to wait.
pub(super) fn reload_at(formula: &Formula, config: &TunedConfig) -> Option<u64> {
    config.structure_after.filter(|&conflicts| conflicts > 0 && formula.len() <= SMALL_CLAUSES)
}

/// Passes over the rounds of a technique that has found little: one more each time.
#[derive(Clone, Copy, Debug, Default)]
struct Backoff {
    failures: u32,
    to_skip: u32,
}

impl Backoff {
    fn takes_turn(&mut self) -> bool {
        let is_due = self.to_skip == 0;
        self.to_skip = self.to_skip.saturating_sub(1);
        is_due
    }

    fn record(&mut self, succeeded: bool) {
        self.failures = if succeeded { self.failures / 2 } else { self.failures + 1 };
        self.to_skip = self.failures;
    }
}

#[derive(Clone, Debug, Default)]
pub struct StructureSchedule {
    /// How to start a pass, and the conflict at which the next round is due.
    enabled: Option<(Starter, u64)>,
    must_reload: bool,
    rounds: u64,
    congruence: Backoff,
    sweep: Backoff,
    /// The search's ticks at the last round.
    searched: u64,
}

impl StructureSchedule {
    pub fn switch_off(&mut self) {
        self.enabled = None;
    }

    #[inline]
    pub fn due_at(&self) -> u64 {
        self.enabled.map_or(u64::MAX, |(_, due_at)| due_at)
    }

    /// Whether the techniques are at work, and no longer wait.
    pub fn has_begun(&self) -> bool {
        self.enabled.is_some() && !self.must_reload
    }

    /// The tasks of the round that is due, in order.
    pub fn plan(&mut self, conflicts: u64, config: &TunedConfig) -> Vec<Kind> {
        if self.must_reload {
            return vec![Kind::Reload];
        }
        let is_first = self.rounds == 0;
        self.rounds += 1;
        if let Some((_, due_at)) = &mut self.enabled {
            *due_at = conflicts + ROUND_GAP * config.interval * self.rounds;
        }
        // Without substitution, each round would only find the same equalities again.
        let goes_on = is_first || config.substitute;
        let merges = config.congruence && goes_on && self.congruence.takes_turn();
        let sweeps = config.sweep && goes_on && self.sweep.takes_turn();
        // Counting comes before substitution, which takes away an exactly-one constraint of two.
        let tasks = [
            (Kind::Pass(PassKind::Congruence), merges),
            (Kind::Pass(PassKind::Lucky), is_first && config.lucky),
            (Kind::Pass(PassKind::Counting), is_first && config.counting),
            (Kind::Substitute, merges),
            (Kind::Pass(PassKind::Parity), is_first && config.parity),
            (Kind::Pass(PassKind::Sweep), sweeps),
            (Kind::Substitute, sweeps),
        ];
        let wanted = tasks.into_iter().filter(|&(_, is_wanted)| is_wanted);
        wanted.flat_map(|(kind, _)| [Kind::Clean, kind]).chain([Kind::Clean]).collect()
    }

    /// A pass, and the ticks that it may take.
    pub fn start(
        &mut self,
        kind: PassKind,
        kernel: &mut Kernel,
        inprocessor: &Inprocessor,
    ) -> Option<(Box<dyn Pass>, u64)> {
        let ((start, _), now) = (self.enabled?, kernel.counts().search_ticks);
        let ticks = match kind {
            _ if kind != PassKind::Lucky && kernel.arena().bytes() > MAX_BYTES => return None,
            PassKind::Sweep if self.rounds == 1 => FIRST_SWEEP_TICKS,
            PassKind::Sweep => {
                let searched = now - std::mem::replace(&mut self.searched, now);
                (SWEEP_SHARE * searched as f64) as u64 / u64::from(1 + self.sweep.failures)
            }
            _ => AMPLE_TICKS + kernel.arena().bytes() as u64,
        };
        Some((start(kind, kernel, inprocessor), ticks))
    }

    pub fn ended(&mut self, kind: PassKind, event: Option<&Technique>) {
        match kind {
            PassKind::Congruence => self.congruence.record(event.is_some()),
            PassKind::Sweep => self.sweep.record(event.is_some()),
            PassKind::Lucky | PassKind::Parity | PassKind::Counting => {}
        }
    }
}

impl TunedPolicy {
    /// Only this names [`structure::start`], so a program that never calls it goes without them.
    pub(super) fn enable_structure(&mut self, reload_at: Option<u64>) {
        let enabled = (structure::start as Starter, reload_at.unwrap_or(0));
        self.structure.enabled = self.config.structure_after.map(|_| enabled);
        self.structure.must_reload = reload_at.is_some();
    }

    /// Starts afresh at level 0, since simplification has taken apart what the techniques look for.
    pub(super) fn reload(&mut self, kernel: &mut Kernel) -> Technique {
        let rules = ProofRules { keeps_input: self.config.shares_proof, keeps_eliminated: false };
        *kernel = kernel.reloaded(rules);
        let (counts, enabled) = (self.inprocessor.counts, self.structure.enabled);
        let exchange = self.inprocessor.exchange.reloaded();
        *self = Self::new(kernel, self.config);
        self.inprocessor.exchange = exchange;
        (self.inprocessor.counts, self.structure.enabled) = (counts, enabled);
        Technique::Reload { conflicts: kernel.counts().conflicts }
    }
}
