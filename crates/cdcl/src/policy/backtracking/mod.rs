//! Where to go after a conflict (Bhalla, Lynce, de Sousa and Marques-Silva, "Heuristic-Based
//! Backtracking Relaxation for Propositional Satisfiability", 2005).
//!
//! Now and then a heuristic picks a literal of the learned clause, and the search undoes that
//! literal's level and toggles its decision. That may skip a solution, so the toggle is an
//! ordinary decision that can be undone. The search stays complete on two counts: the clause is
//! kept for good (Proposition 6), and the gap between such steps grows (Proposition 8).

mod metrics;
mod solver;

pub use solver::Cdcl;

use super::textbook::{CdclConfig, CdclVariant, Textbook};
use super::{Decision, Policy};
use crate::kernel::{ClauseRef, Kernel, Learned, Moves};
use crate::search::{Phase, open_level};
use metrics::Metrics;
use satscope_core::formula::{Formula, Lit, Var};
use satscope_core::step::{Flow, Sink};
use satscope_search::{Jumps, SearchEvent};

/// Up to here the picture of every rule's jump is worth counters that the search does not need.
const LESSON_CLAUSES: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backtracking {
    /// Non-chronological, with restarts.
    Restarts,
    NonChronological,
    /// One level at a time.
    Chronological,
    Plain,
    Vsids,
    Berkmin,
}

impl Backtracking {
    const ALL: [Self; 6] = {
        use Backtracking::*;
        [Restarts, NonChronological, Chronological, Plain, Vsids, Berkmin]
    };
    pub const HEURISTICS: [Self; 3] = [Self::Plain, Self::Vsids, Self::Berkmin];
    /// In the order of the variants.
    pub const NAMES: [&str; 6] =
        ["restarts", "non-chronological", "chronological", "plain", "vsids", "berkmin"];

    pub const fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|rule| rule.name() == name)
    }
}

/// A learned clause that was asserted above `unit_at`, the lowest level where it is unit. Its
/// watches would not notice when it is unit again.
#[derive(Clone, Copy, Debug)]
struct Late {
    clause: ClauseRef,
    literal: Lit,
    unit_at: u32,
}

/// What this policy does in [`Phase::Policy`].
#[derive(Clone, Copy, Debug)]
enum Step {
    /// Assert the late clauses again, from the one at this place.
    Reassert(usize),
    Pick(Learned),
    Retreat {
        clause: ClauseRef,
        level: u32,
    },
    Toggle(Lit),
}

/// The textbook's policy, with a choice of rules for where to go after a conflict.
#[derive(Clone)]
pub struct BacktrackingPolicy {
    textbook: Textbook,
    rule: Backtracking,
    step: Step,
    late: Vec<Late>,
    metrics: Option<Box<Metrics>>,
    /// The conflict from which the heuristic is due, the gap before that one, and how much each
    /// gap adds to the one before.
    pick_at: u64,
    gap: u64,
    growth: u64,
}

impl BacktrackingPolicy {
    fn new(formula: &Formula, mut config: CdclConfig, variant: CdclVariant) -> Self {
        let rule = config.backtracking;
        if rule != Backtracking::Restarts {
            config.restart_interval = None;
        }
        let counts = rule != Backtracking::Restarts || formula.len() <= LESSON_CLAUSES;
        Self {
            textbook: Textbook::new(formula, config, variant),
            rule,
            step: Step::Reassert(0),
            late: Vec::new(),
            metrics: counts.then(|| Box::new(Metrics::new(formula, config.seed))),
            pick_at: config.heuristic_interval,
            gap: config.heuristic_interval,
            growth: config.heuristic_growth,
        }
    }

    fn jumps(&self) -> Option<&Jumps> {
        self.metrics.as_ref()?.jumps.as_ref()
    }

    fn bytes(&self) -> usize {
        self.textbook.bytes() + self.metrics.as_ref().map_or(0, |metrics| metrics.bytes())
    }

    fn next_is(&mut self, step: Step) -> Phase {
        self.step = step;
        Phase::Policy
    }

    /// The rule for this conflict. A restart is not one, since it comes before a decision. An
    /// assumption is not the search's to toggle, so no heuristic is followed while there are any.
    #[inline]
    fn rule_to_follow(&self, conflicts: u64, assuming: bool) -> Backtracking {
        use Backtracking::*;
        match self.rule {
            Chronological => Chronological,
            Plain | Vsids | Berkmin if !assuming && conflicts >= self.pick_at => self.rule,
            Restarts | NonChronological | Plain | Vsids | Berkmin => NonChronological,
        }
    }

    fn pick<E: From<SearchEvent>>(
        &mut self,
        Learned { clause, jump }: Learned,
        kernel: &mut Kernel,
        phase: &mut Phase,
        sink: &mut impl Sink<E>,
    ) -> Flow {
        let rule = self.rule.name();
        let picks = &self.jumps().expect("the heuristics are consulted at each conflict").picks;
        let pick = *picks.iter().find(|pick| pick.rule == rule).expect("one for each heuristic");
        self.gap = self.gap.saturating_add(self.growth);
        self.pick_at = kernel.counts().conflicts.saturating_add(self.gap);
        kernel.keep(clause);
        // To pick the conflict's own level is to backtrack non-chronologically.
        *phase = match pick.level == kernel.trail().level() {
            true => Phase::Backjump { clause, level: jump },
            false => self.next_is(Step::Retreat { clause, level: pick.level - 1 }),
        };
        sink.emit(|| {
            let (clause, literal) = (kernel.arena().id(clause), pick.literal);
            SearchEvent::Pick { rule, clause, literal, level: pick.level, score: pick.score }.into()
        })
    }

    fn reassert<E: From<SearchEvent>>(
        &mut self,
        place: usize,
        kernel: &mut Kernel,
        phase: &mut Phase,
        sink: &mut impl Sink<E>,
    ) -> Flow {
        sink.spend((self.late.len() - place) / 64);
        let is_waiting = |late: &Late| !kernel.trail().is_true(late.literal);
        let Some(offset) = self.late[place..].iter().position(is_waiting) else {
            *phase = Phase::Propagate;
            return Ok(());
        };
        let Late { clause, literal, .. } = self.late[place + offset];
        if kernel.trail().is_false(literal) {
            *phase = Phase::Conflict(clause);
            return Ok(());
        }
        self.step = Step::Reassert(place + offset + 1);
        kernel.imply(literal, clause, sink)
    }
}

impl Policy for BacktrackingPolicy {
    type Event = SearchEvent;

    #[inline]
    fn interrupt<E: From<SearchEvent>>(
        &mut self,
        kernel: &mut Kernel,
        _assumed: u32,
        sink: &mut impl Sink<E>,
    ) -> Option<Flow> {
        let follow = |moves: &Moves| {
            let follow = |late: &mut Late| moves.follow(late.clause).map(|to| late.clause = to);
            self.late.retain_mut(|late| follow(late).is_some());
        };
        self.textbook.interrupt_and(kernel, follow, sink)
    }

    #[inline]
    fn asserts_late(&self) -> bool {
        self.rule == Backtracking::Chronological
    }

    fn learned(&mut self, kernel: &mut Kernel, learned: Learned, assuming: bool) -> Phase {
        use Backtracking::*;
        let Learned { clause, jump } = learned;
        let rule = self.rule_to_follow(kernel.counts().conflicts, assuming);
        self.textbook.count_literals(kernel, clause);
        if let Some(metrics) = &mut self.metrics {
            metrics.count_conflict(kernel, clause, rule);
        }
        match rule {
            Restarts | NonChronological => Phase::Backjump { clause, level: jump },
            Chronological => {
                let (level, literal) =
                    (kernel.trail().level() - 1, kernel.arena().literals(clause)[0]);
                if jump < level {
                    self.late.push(Late { clause, literal, unit_at: jump });
                }
                Phase::Backjump { clause, level }
            }
            Plain | Vsids | Berkmin => self.next_is(Step::Pick(learned)),
        }
    }

    #[inline]
    fn after_assertion(&mut self, kernel: &Kernel) -> Phase {
        if self.late.is_empty() {
            return Phase::Propagate;
        }
        self.late.retain(|late| late.unit_at <= kernel.trail().level());
        self.next_is(Step::Reassert(0))
    }

    #[inline(never)]
    fn own_step<E: From<SearchEvent>>(
        &mut self,
        kernel: &mut Kernel,
        phase: &mut Phase,
        sink: &mut impl Sink<E>,
    ) -> Flow {
        match self.step {
            Step::Reassert(place) => self.reassert(place, kernel, phase, sink),
            Step::Pick(learned) => self.pick(learned, kernel, phase, sink),
            // Both watches of the clause are above `level`, so it is left with nothing to imply.
            Step::Retreat { clause, level } => {
                let from = kernel.trail().level();
                self.step = Step::Toggle(!kernel.trail().at_level(level + 1)[0]);
                kernel.end_analysis(clause);
                self.backtrack(kernel, level);
                let clause = kernel.arena().id(clause);
                sink.emit(|| SearchEvent::Retreat { from, level, clause }.into())
            }
            Step::Toggle(literal) => open_level(kernel, phase, literal, "toggle", sink),
        }
    }

    /// The counters have no room for a theory's variables, and its pictures no use for them.
    fn use_variables(&mut self, kernel: &mut Kernel, count: usize) {
        (self.metrics, self.pick_at) = (None, u64::MAX);
        self.textbook.use_variables(kernel, count);
    }

    #[inline]
    fn next_variable(&mut self, kernel: &Kernel) -> Option<Var> {
        self.textbook.next_variable(kernel)
    }

    #[inline]
    fn decision(&mut self, var: Var) -> Decision {
        self.textbook.decision(var)
    }

    fn score(&self, var: Var) -> f64 {
        self.textbook.score(var)
    }

    #[inline]
    fn narrates_watches(&self) -> bool {
        self.textbook.narrates_watches()
    }

    #[inline]
    fn analysed(&mut self, kernel: &mut Kernel) {
        self.textbook.analysed(kernel);
    }

    #[inline]
    fn minimises(&self) -> bool {
        self.textbook.minimises()
    }

    #[inline]
    fn backtrack(&mut self, kernel: &mut Kernel, level: u32) {
        self.textbook.backtrack(kernel, level);
    }

    fn try_false_first(&mut self, var: Var) {
        self.textbook.try_false_first(var);
    }
}
