//! Which value a decision tries (Biere and Fleury, "Chasing Target Phases", 2020).
//!
//! The stable mode aims at the longest trail that had no conflict. Now and then the saved phases
//! are replaced, every third time by what a local search makes of them.

use super::{Technique, TunedConfig, TunedPolicy};
use crate::kernel::Kernel;
use crate::policy::{SavedPhase, phase_of};
use satscope_core::formula::{Formula, Lit, Var};
use satscope_core::step::{Random, bytes_of};
use satscope_local::Walk;

const CYCLE: [&str; 6] = ["best", "walk", "inverted", "best", "walk", "original"];
const FLIPS_A_PIECE: u64 = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Initial,
    Saved,
    Target,
}

impl Source {
    pub fn rule(self, stable: bool) -> &'static str {
        match self {
            Self::Target => "target",
            _ if stable => "vsids",
            _ => "vmtf",
        }
    }

    pub fn is_saved(self) -> bool {
        self == Self::Saved
    }
}

/// The longest trail without a conflict: its values by variable, and its length.
#[derive(Clone, Debug)]
struct Record {
    values: Vec<SavedPhase>,
    length: usize,
}

#[derive(Clone, Debug)]
pub struct Phases {
    saved: Vec<SavedPhase>,
    /// Since the last rephasing, and since the last one that took the best.
    target: Record,
    best: Record,
    rephased: u64,
    rephase_at: u64,
}

impl Phases {
    pub fn new(variables: usize, config: &TunedConfig) -> Self {
        let record = || Record { values: vec![0; variables], length: 0 };
        let rephase_at = if config.rephase { config.interval } else { u64::MAX };
        Self {
            saved: vec![0; variables],
            target: record(),
            best: record(),
            rephased: 0,
            rephase_at,
        }
    }

    /// Makes room for so many variables.
    pub fn grow(&mut self, variables: usize) {
        for values in [&mut self.saved, &mut self.target.values, &mut self.best.values] {
            values.resize(variables, 0);
        }
    }

    #[inline(always)]
    pub fn save(&mut self, lit: Lit) {
        self.saved[lit.var().index()] = phase_of(lit);
    }

    /// Has the next decision on a free variable make this literal true, in either mode.
    pub fn prefer(&mut self, lit: Lit) {
        self.save(lit);
        self.target.values[lit.var().index()] = phase_of(lit);
    }

    pub fn bytes(&self) -> usize {
        3 * bytes_of(&self.best.values)
    }
}

impl TunedPolicy {
    #[inline]
    pub(super) fn pick_phase(&self, var: Var) -> (bool, Source) {
        let aims = self.mode.stable && self.config.target_phases;
        let (target, saved) =
            (self.phases.target.values[var.index()], self.phases.saved[var.index()]);
        match (target, saved) {
            (1 | -1, _) if aims && target != saved => (target > 0, Source::Target),
            (_, 0) => (true, Source::Initial),
            _ => (saved > 0, Source::Saved),
        }
    }

    /// Notes the trail up to `level`, which has no conflict, if it is the longest so far.
    #[inline]
    pub(super) fn update_target_phases(&mut self, kernel: &Kernel, level: u32) {
        if !self.mode.stable {
            return;
        }
        let trail = kernel.trail().up_to(level);
        for record in [&mut self.phases.target, &mut self.phases.best] {
            if trail.len() > record.length {
                record.length = trail.len();
                for lit in trail {
                    record.values[lit.var().index()] = phase_of(*lit);
                }
            }
        }
    }

    #[inline]
    pub(super) fn rephase_is_due(&self, kernel: &Kernel) -> bool {
        self.mode.stable && kernel.counts().conflicts >= self.phases.rephase_at
    }

    /// The event, or else the local search that has to run first.
    pub(super) fn rephase(&mut self, kernel: &mut Kernel) -> Result<Technique, Box<Walk>> {
        let phases = &mut self.phases;
        let source = match CYCLE[(phases.rephased % 6) as usize] {
            "walk" if !self.config.walk => "best",
            source => source,
        };
        phases.rephased += 1;
        phases.rephase_at =
            kernel.counts().conflicts + self.config.interval * (phases.rephased + 1);
        if source == "walk" {
            return Err(Box::new(self.start_walk(kernel)));
        }
        let best = std::mem::take(&mut self.phases.best.values);
        self.set_phases(kernel, |var| match source {
            "best" => best[var.index()],
            "original" => 1,
            _ => -1,
        });
        self.phases.best.values = best;
        if source == "best" {
            self.phases.best.length = 0;
        }
        Ok(Technique::Rephase { source, flips: 0, false_clauses: 0 })
    }

    /// A phase of 0 leaves the saved one.
    fn set_phases(&mut self, kernel: &mut Kernel, phase: impl Fn(Var) -> SavedPhase) {
        for var in self.inprocessor.active_variables() {
            let saved = &mut self.phases.saved[var.index()];
            *saved = Some(phase(var)).filter(|&phase| phase != 0).unwrap_or(*saved);
            self.phases.target.values[var.index()] = *saved;
        }
        self.phases.target.length = 0;
        kernel.charge(self.inprocessor.variables() / 8);
    }

    fn start_walk(&mut self, kernel: &mut Kernel) -> Walk {
        let (arena, trail) = (kernel.arena(), kernel.trail());
        let mut open = Formula::new();
        for clause in arena.live().filter(|&clause| !arena.is_learned(clause)) {
            let literals = arena.literals(clause).iter().copied();
            if !literals.clone().any(|lit| trail.is_true(lit)) {
                open.add_clause(literals.filter(|&lit| trail.is_free(lit)));
            }
        }
        let random = Random::new(self.random.below(1 << 30) as u64);
        let walk = Walk::new(&open, |var| self.pick_phase(var).0, random);
        kernel.charge(2 * open.literals().len());
        walk
    }

    /// The event, once the walk is over.
    pub(super) fn walk_on(
        &mut self,
        kernel: &mut Kernel,
        walk: &mut Walk,
        may_go_on: bool,
    ) -> Option<Technique> {
        if may_go_on && walk.least_false() > 0 {
            let touched = walk.flip(FLIPS_A_PIECE);
            kernel.charge(touched / 2);
            return None;
        }
        self.set_phases(kernel, |var| walk.best(var).map_or(0, |value| if value { 1 } else { -1 }));
        let (flips, false_clauses) = (walk.flips(), walk.least_false());
        Some(Technique::Rephase { source: "walk", flips, false_clauses })
    }
}
