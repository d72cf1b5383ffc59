//! Adaptive Core Search: the tree sees only a core of hard clauses, which grows when it is
//! satisfied and shrinks when it takes too long. An unsatisfiable core settles the whole formula.
//!
//! The two papers are Bruni and Sassano, "A Complete Adaptive Algorithm for Propositional
//! Satisfiability", and Bruni, "Approximating Minimal Unsatisfiable Subformulae by means of
//! Adaptive Core Search".

use super::event::SomeClauses;
use super::{AcsConfig, ClauseTree, ClauseTreeEvent, Contraction, Ending, Expansion, Walk};
use satscope_core::formula::ClauseId;
use satscope_core::step::{Curve, Sink};
use serde::Serialize;
use std::collections::VecDeque;

/// How many of the latest changes of the core a picture can mark.
const MAX_CHANGES: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum AcsPhase {
    /// Shortest clause first on the whole formula, to give the clauses a hardness.
    First,
    Core,
    Intensified,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum ChangeCause {
    Base,
    /// An expansion, because clauses outside were false.
    Falsified,
    /// An expansion, because clauses outside were still open.
    Open,
    /// A contraction.
    Stuck,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct CoreChange {
    pub step: u64,
    pub cause: ChangeCause,
    pub from: usize,
    pub to: usize,
}

/// A change whose cause has had its step.
#[derive(Clone, Copy, Debug)]
enum Due {
    Expand,
    Contract,
}

#[derive(Clone, Debug)]
pub struct Acs {
    pub config: AcsConfig,
    pub phase: AcsPhase,
    /// Taken since the core last changed.
    pub branches: u64,
    /// b, which need not grow by whole numbers.
    budget: f64,
    due: Option<Due>,
    rebuilds: u64,
    pub expansions: u64,
    pub contractions: u64,
    /// The core's size by step. It is here and not in the history, so that it is live at full speed.
    pub sizes: Curve,
    pub changes: VecDeque<CoreChange>,
}

impl Acs {
    pub fn new(config: AcsConfig) -> Self {
        let mut sizes = Curve::default();
        sizes.push(0, 0.0);
        Self {
            config,
            phase: AcsPhase::First,
            branches: 0,
            budget: config.branches as f64,
            due: None,
            rebuilds: 0,
            expansions: 0,
            contractions: 0,
            sizes,
            changes: VecDeque::new(),
        }
    }

    pub fn has_core(&self) -> bool {
        self.phase != AcsPhase::First
    }

    /// The branches that this phase or core may take.
    pub fn budget(&self) -> Option<u64> {
        match self.phase {
            AcsPhase::First => Some(self.config.first_branches),
            AcsPhase::Core => Some(self.budget as u64),
            AcsPhase::Intensified => None,
        }
    }

    fn note(&mut self, change: CoreChange) {
        self.branches = 0;
        self.sizes.push(change.step - 1, change.from as f64);
        self.sizes.push(change.step, change.to as f64);
        if self.changes.len() == MAX_CHANGES {
            self.changes.pop_front();
        }
        self.changes.push_back(change);
    }
}

/// The clauses outside the core, by what the present values make of them.
#[derive(Default)]
struct Outside {
    falsified: Vec<ClauseId>,
    open: Vec<ClauseId>,
    satisfied: Vec<ClauseId>,
}

/// Each of these sets the state and returns the step's event, or `None` where it does not apply.
impl ClauseTree {
    pub(super) fn is_out_of_branches(&self) -> bool {
        self.acs.as_ref().is_some_and(|acs| acs.budget().is_some_and(|most| acs.branches >= most))
    }

    /// Ends the first phase, or the attempt on this core.
    pub(super) fn give_up(&mut self, sink: &mut impl Sink<ClauseTreeEvent>) -> ClauseTreeEvent {
        let acs = self.acs_mut();
        if !acs.has_core() {
            return self.base(false, sink);
        }
        acs.due = Some(Due::Contract);
        ClauseTreeEvent::CoreStuck { branches: acs.branches }
    }

    /// After a refutation of the whole formula, which says little about where the cause lies.
    pub(super) fn go_on_to_core(
        &mut self,
        sink: &mut impl Sink<ClauseTreeEvent>,
    ) -> Option<ClauseTreeEvent> {
        let acs = self.acs.as_ref()?;
        (acs.config.always_core && !acs.has_core()).then(|| self.base(true, sink))
    }

    /// Tries the core's solution on the other clauses. `None` where it satisfies them all.
    pub(super) fn try_outside(
        &mut self,
        sink: &mut impl Sink<ClauseTreeEvent>,
    ) -> Option<ClauseTreeEvent> {
        self.acs.as_ref()?;
        let Outside { falsified, open, .. } = self.outside(sink);
        (falsified.len() + open.len() > 0).then(|| {
            self.acs_mut().due = Some(Due::Expand);
            ClauseTreeEvent::CoreSat { falsified: SomeClauses::of(&falsified), open: open.len() }
        })
    }

    #[inline]
    pub(super) fn change_core(
        &mut self,
        sink: &mut impl Sink<ClauseTreeEvent>,
    ) -> Option<ClauseTreeEvent> {
        let acs = self.acs.as_mut()?;
        let AcsConfig { ending, rebuilds, .. } = acs.config;
        if ending == Ending::Intensify && acs.phase == AcsPhase::Core && acs.rebuilds >= rebuilds {
            acs.phase = AcsPhase::Intensified;
            return Some(ClauseTreeEvent::Intensify { rebuilds });
        }
        Some(match acs.due.take()? {
            Due::Expand => self.expand(sink),
            Due::Contract => self.contract(sink),
        })
    }

    fn base(&mut self, refuted: bool, sink: &mut impl Sink<ClauseTreeEvent>) -> ClauseTreeEvent {
        let mut core = self.walk.members().to_vec();
        let acs = self.acs_mut();
        let (size, branches) = (acs.config.share(core.len()), acs.branches);
        acs.phase = AcsPhase::Core;
        self.keep_hardest(&mut core, size);
        let added = SomeClauses::of(&core);
        self.set_core(core, ChangeCause::Base, true, sink);
        ClauseTreeEvent::Base { branches, refuted, added, size }
    }

    fn expand(&mut self, sink: &mut impl Sink<ClauseTreeEvent>) -> ClauseTreeEvent {
        let Outside { falsified: mut added, open: mut others, satisfied } = self.outside(sink);
        let Acs { config, phase, .. } = *self.acs_mut();
        let wanted = match config.expansion {
            Expansion::Bruni => {
                others.extend(satisfied);
                config.share(added.len() + others.len())
            }
            Expansion::BruniSassano if added.is_empty() => config.share(others.len()),
            Expansion::BruniSassano => added.len(),
        };
        self.keep_hardest(&mut added, wanted);
        let falsified = added.len();
        self.keep_hardest(&mut others, wanted - falsified);
        added.extend(others);

        let rebuilt = falsified > 0 && phase == AcsPhase::Core;
        let acs = self.acs_mut();
        acs.expansions += 1;
        acs.rebuilds += u64::from(rebuilt);
        let core = [self.walk.members(), &added].concat();
        let size = core.len();
        let cause = if falsified > 0 { ChangeCause::Falsified } else { ChangeCause::Open };
        self.set_core(core, cause, rebuilt, sink);
        ClauseTreeEvent::Expand { added: SomeClauses::of(&added), falsified, rebuilt, size }
    }

    fn contract(&mut self, sink: &mut impl Sink<ClauseTreeEvent>) -> ClauseTreeEvent {
        let mut kept = self.walk.members().to_vec();
        let acs = self.acs_mut();
        let size = match acs.config.contraction {
            Contraction::KeepHardest => acs.config.share(kept.len()),
            Contraction::DropEasiest => kept.len() - acs.config.share(kept.len()),
        };
        // One branch decides one clause, so a core that is stuck has two or more.
        let size = size.clamp(1, kept.len() - 1);
        acs.contractions += 1;
        acs.rebuilds += 1;
        if acs.config.ending == Ending::Grow {
            acs.budget += acs.budget * acs.config.growth as f64 / 100.0;
        }
        let budget = acs.budget as u64;
        self.keep_hardest(&mut kept, size);
        // Those that stay keep their order, so that a picture of them moves little.
        let stays = self.marks(&kept);
        let (core, removed): (Vec<_>, Vec<_>) =
            self.walk.members().iter().partition(|clause| stays[clause.index()]);
        self.set_core(core, ChangeCause::Stuck, true, sink);
        ClauseTreeEvent::Contract { removed: SomeClauses::of(&removed), budget, size }
    }

    fn set_core(
        &mut self,
        core: Vec<ClauseId>,
        cause: ChangeCause,
        rebuild: bool,
        sink: &mut impl Sink<ClauseTreeEvent>,
    ) {
        let from = if cause == ChangeCause::Base { 0 } else { self.walk.members().len() };
        let change = CoreChange { step: self.counts.steps, cause, from, to: core.len() };
        self.acs_mut().note(change);
        let earlier = std::mem::replace(&mut self.walk, Walk::new(&self.formula, core));
        sink.spend(self.walk.effort());
        if !rebuild {
            self.walk.resume(earlier);
        } else if sink.wants_proof() {
            earlier.delete_lemmas_below(0, sink);
        }
    }

    fn outside(&self, sink: &mut impl Sink<ClauseTreeEvent>) -> Outside {
        let (inside, mut outside) = (self.marks(self.walk.members()), Outside::default());
        for id in self.formula.ids().filter(|id| !inside[id.index()]) {
            let values = || self.formula.clause(id).iter().map(|&lit| self.walk.value(lit));
            if values().any(|value| value == Some(true)) {
                outside.satisfied.push(id);
            } else if values().any(|value| value.is_none()) {
                outside.open.push(id);
            } else {
                outside.falsified.push(id);
            }
        }
        sink.spend(self.formula.literals().len() / 16);
        outside
    }

    fn keep_hardest(&self, clauses: &mut Vec<ClauseId>, count: usize) {
        self.hardness.bring_hardest_forward(clauses, count);
        clauses.truncate(count);
    }

    /// For each clause of the formula, whether it is one of `clauses`.
    pub(super) fn marks(&self, clauses: &[ClauseId]) -> Vec<bool> {
        let mut marks = vec![false; self.formula.len()];
        clauses.iter().for_each(|clause| marks[clause.index()] = true);
        marks
    }

    fn acs_mut(&mut self) -> &mut Acs {
        self.acs.as_mut().expect("only ACS has a core")
    }
}
