//! The variables' scores for a snapshot. Nothing here runs at full speed.

use super::Textbook;
use crate::kernel::Kernel;
use satscope_core::formula::Var;
use satscope_core::sort;
use satscope_search::{Activity, ActivityBar};

const MAX_BARS: usize = 30;

impl Textbook {
    /// Nothing unless VSIDS decides. `is_resolving` says that the conflict in hand, if there is
    /// one, has not changed the scores yet.
    pub(crate) fn activity(&self, kernel: &Kernel, is_resolving: bool) -> Option<Activity> {
        if self.config.order.is_some() || self.literals.is_some() {
            return None;
        }
        let (trail, decay) = (kernel.trail(), self.config.decay);
        let mut shown: Vec<Var> = Vec::new();
        for var in Var::all(trail.variables()) {
            let score = self.vsids.score(var);
            if shown.get(MAX_BARS - 1).is_none_or(|&last| self.vsids.score(last) < score) {
                shown.insert(shown.partition_point(|&it| self.vsids.score(it) >= score), var);
                shown.truncate(MAX_BARS);
            }
        }
        let decided = trail.decisions().next_back().map(|lit| lit.var());
        if let Some(var) = decided.filter(|var| !shown.contains(var)) {
            shown[MAX_BARS - 1] = var;
        }
        sort::ascending(&mut shown);
        let met = kernel.variables_met(!is_resolving);
        let bar = |variable: Var| {
            let (score, phase) = (self.vsids.score(variable), self.phases[variable.index()]);
            let was_met = met.contains(&variable);
            let before = (score / decay - f64::from(u8::from(was_met))).max(0.0);
            ActivityBar {
                variable,
                score,
                met: was_met,
                before: (!is_resolving && !met.is_empty()).then_some(before),
                value: trail.value(variable.lit(true)),
                phase: (phase != 0).then_some(phase > 0),
            }
        };
        Some(Activity { decay, bars: shown.into_iter().map(bar).collect() })
    }
}
