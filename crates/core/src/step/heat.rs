//! The heat of a stepped run: its last conflicts, decisions and flips, the older the fainter.

use super::HeatKind;
use crate::formula::Var;
use std::collections::VecDeque;

/// The heat halves with so many further steps that have any, and is dropped after `KEPT` of them.
const HALF_LIFE: f32 = 6.0;
const KEPT: u32 = 48;
/// So that long clauses cannot make a checkpoint large.
const MAX_ENTRIES: usize = 2048;

#[derive(Clone, Debug, Default)]
pub(super) struct RecentHeat {
    /// Each with the count of heated steps up to its own. The oldest comes first.
    entries: VecDeque<(Var, HeatKind, u32)>,
    heated_steps: u32,
}

impl RecentHeat {
    pub fn add_step(&mut self, heat: &[(Var, HeatKind)]) {
        if heat.is_empty() {
            return;
        }
        let now = self.heated_steps.wrapping_add(1);
        self.heated_steps = now;
        let last = &heat[heat.len().saturating_sub(MAX_ENTRIES)..];
        let is_old = |&&(.., step): &&(Var, HeatKind, u32)| now.wrapping_sub(step) >= KEPT;
        let old = self.entries.iter().take_while(is_old).count();
        let too_many = (self.entries.len() + last.len()).saturating_sub(MAX_ENTRIES);
        self.entries.drain(..old.max(too_many));
        self.entries.extend(last.iter().map(|&(var, kind)| (var, kind, now)));
    }

    /// Each entry with its strength, which is 1 for the latest step.
    pub fn faded(&self) -> Vec<(Var, HeatKind, f32)> {
        let strength = |step| (self.heated_steps.wrapping_sub(step) as f32 / -HALF_LIFE).exp2();
        self.entries.iter().map(|&(var, kind, step)| (var, kind, strength(step))).collect()
    }

    pub fn bytes(&self) -> usize {
        self.entries.len() * size_of::<(Var, HeatKind, u32)>()
    }
}
