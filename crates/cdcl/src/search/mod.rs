//! The one search loop. It is unrolled into phases, so that it can stop after any step and go on
//! later.

mod assume;
pub mod theory;

use crate::kernel::{ClauseRef, Kernel};
use crate::policy::{Decision, Policy};
use assume::Assumptions;
use satscope_core::formula::Lit;
use satscope_core::step::{Flow, Outcome, Pause, Pick, ProofStep, Refusal, Sink, Stats, USER};
use satscope_search::SearchEvent;

/// What the search does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Assign the clauses that were unit when added.
    Units,
    Propagate,
    /// Propagation is at a fixed point. The policy may restart or simplify before the decision.
    Decide,
    /// Report this false clause.
    Conflict(ClauseRef),
    Resolve,
    Minimise,
    Learn,
    Backjump {
        clause: ClauseRef,
        level: u32,
    },
    /// Assign the first literal of this learned clause.
    Assert(ClauseRef),
    /// A step that only this policy has. It remembers which.
    Policy,
    /// A clause is false at level 0. The search never leaves this phase.
    Refute,
}

/// What a [`Hook`] wants next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    Step,
    Stop,
}

/// Code that runs between the steps of a search, such as a theory solver or a limit.
pub trait Hook<P: Policy, E> {
    /// Whether the user may make the decisions.
    const TAKES_PICKS: bool = true;

    /// Does the hook's own work, which may have events of its own.
    fn before_step(
        &mut self,
        search: &mut Search<P>,
        sink: &mut impl Sink<E>,
    ) -> Result<Next, Pause>;

    /// It is called even where the step has paused.
    #[inline(always)]
    fn after_step(&mut self, _search: &Search<P>) {}
}

/// Stops a search at the first decision where the condition holds.
pub(crate) struct Until<F>(pub F);

impl<P: Policy, E, F: Fn(&Search<P>) -> bool> Hook<P, E> for Until<F> {
    #[inline(always)]
    fn before_step(&mut self, search: &mut Search<P>, _: &mut impl Sink<E>) -> Result<Next, Pause> {
        Ok(if search.phase == Phase::Decide && self.0(search) { Next::Stop } else { Next::Step })
    }
}

/// CDCL, with its choices made by `P`.
#[derive(Clone)]
pub struct Search<P> {
    pub(crate) kernel: Kernel,
    pub(crate) policy: P,
    phase: Phase,
    assumptions: Assumptions,
    outcome: Option<Outcome>,
}

impl<P: Policy> Search<P> {
    pub(crate) fn with_policy(kernel: Kernel, policy: P) -> Self {
        let assumptions = Assumptions::default();
        Self { kernel, policy, phase: Phase::Units, assumptions, outcome: None }
    }

    /// Searches until there is an outcome, the hook stops it, or the sink pauses it.
    #[inline]
    pub fn run<E, H>(&mut self, hook: &mut H, sink: &mut impl Sink<E>) -> Flow
    where
        E: From<SearchEvent> + From<P::Event>,
        H: Hook<P, E>,
    {
        while self.outcome.is_none() && hook.before_step(self, sink)? == Next::Step {
            let flow = self.step(H::TAKES_PICKS, sink);
            hook.after_step(self);
            flow?;
        }
        Ok(())
    }

    /// Works on the present phase. One that pauses before it is done stays the present one.
    #[inline(always)]
    fn step<E>(&mut self, takes_picks: bool, sink: &mut impl Sink<E>) -> Flow
    where
        E: From<SearchEvent> + From<P::Event>,
    {
        let Self { kernel, policy, phase, .. } = self;
        match *phase {
            Phase::Units => {
                *phase = match kernel.assign_units(sink)? {
                    Some(clause) => Phase::Conflict(clause),
                    None => policy.after_assertion(kernel),
                };
                Ok(())
            }
            Phase::Propagate => {
                let conflict = match policy.narrates_watches() {
                    true => kernel.propagate::<true, E>(sink)?,
                    false => kernel.propagate::<false, E>(sink)?,
                };
                if conflict.is_none() {
                    kernel.check_now_and_then();
                }
                *phase = conflict.map_or(Phase::Decide, Phase::Conflict);
                Ok(())
            }
            Phase::Decide => self.decide(takes_picks, sink),
            Phase::Conflict(clause) => {
                *phase = if kernel.trail().level() == 0 { Phase::Refute } else { Phase::Resolve };
                kernel.report_conflict(clause, sink)
            }
            Phase::Resolve => {
                kernel.resolve_to_uip(sink)?;
                policy.analysed(kernel);
                *phase = if policy.minimises() { Phase::Minimise } else { Phase::Learn };
                Ok(())
            }
            Phase::Minimise => {
                *phase = Phase::Learn;
                kernel.minimise(policy.asserts_late(), sink)
            }
            Phase::Learn => {
                let (learned, flow) = kernel.learn(sink);
                *phase = policy.learned(kernel, learned, self.assumptions.are_made());
                flow
            }
            Phase::Backjump { clause, level } => {
                let from = kernel.trail().level();
                kernel.end_analysis(clause);
                policy.backtrack(kernel, level);
                *phase = Phase::Assert(clause);
                sink.emit(|| {
                    SearchEvent::Backjump { from, level, clause: kernel.arena().id(clause) }.into()
                })
            }
            Phase::Assert(clause) => {
                *phase = policy.after_assertion(kernel);
                kernel.imply(kernel.arena().literals(clause)[0], clause, sink)
            }
            Phase::Policy => policy.own_step(kernel, phase, sink),
            Phase::Refute => {
                sink.prove(ProofStep::Add, &[]);
                self.outcome = Some(Outcome::Unsat);
                sink.emit(|| SearchEvent::Unsat.into())
            }
        }
    }

    /// Lets the policy interrupt, or else opens a level: with the next assumption, the user's
    /// pick or the policy's. Where no variable is free, the trail is a model.
    #[inline(always)]
    fn decide<E>(&mut self, takes_picks: bool, sink: &mut impl Sink<E>) -> Flow
    where
        E: From<SearchEvent> + From<P::Event>,
    {
        let assumed = self.assumptions.levels(self.kernel.trail().level());
        if let Some(flow) = self.policy.interrupt(&mut self.kernel, assumed, sink) {
            if self.kernel.has_units() {
                self.phase = Phase::Units;
            }
            return flow;
        }
        if self.assumptions.are_made()
            && let Some(flow) = self.assume_next(sink)
        {
            return flow;
        }
        let Some(var) = self.policy.next_variable(&self.kernel) else { return self.finish(sink) };
        let Decision { literal, rule, saved } = self.policy.decision(var);
        if takes_picks && let Some(literal) = sink.chosen(|pick| self.legal(pick)) {
            return open_level(&mut self.kernel, &mut self.phase, literal, USER, sink);
        }
        self.kernel.decide(literal);
        if let Some(log) = sink.profile() {
            log.decision(literal.var());
        }
        self.phase = Phase::Propagate;
        sink.emit(|| {
            let (level, score) = (self.kernel.trail().level(), self.policy.score(var));
            SearchEvent::Decide { literal, level, rule, score, saved }.into()
        })
    }

    fn legal(&self, pick: Pick) -> Result<Lit, Refusal> {
        let literal = pick.free_literal(self.kernel.formula(), |l| self.kernel.trail().value(l))?;
        let var = literal.var();
        if self.policy.has_removed(var) { Err(Refusal::Unused(var)) } else { Ok(literal) }
    }

    #[cold]
    fn finish<E>(&mut self, sink: &mut impl Sink<E>) -> Flow
    where
        E: From<SearchEvent> + From<P::Event>,
    {
        match self.policy.model(&self.kernel) {
            Err(event) => sink.emit(|| E::from(event)),
            Ok(model) => {
                self.outcome = Some(Outcome::Sat(model));
                sink.emit(|| SearchEvent::Sat.into())
            }
        }
    }

    /// After a model, goes back just far enough for a new clause that the model makes false. That
    /// has the literals of the highest levels first.
    pub(crate) fn go_on_past(&mut self, clause: ClauseRef) {
        debug_assert!(matches!(self.outcome, Some(Outcome::Sat(_))));
        let (literals, trail) = (self.kernel.arena().literals(clause), self.kernel.trail());
        let level = |place| literals.get(place).map_or(0, |lit: &Lit| trail.level_of(lit.var()));
        let level = level(1).min(level(0).saturating_sub(1));
        self.policy.backtrack(&mut self.kernel, level);
        self.kernel.queue_if_unit(clause);
        self.policy.search_resumes(&self.kernel);
        (self.phase, self.outcome) = (Phase::Units, None);
    }

    pub(crate) fn result(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    /// Whether the clauses contradict each other, whatever is assumed.
    pub(crate) fn is_refuted(&self) -> bool {
        self.phase == Phase::Refute
    }

    /// Whether a conflict's analysis is under way, and the policy has not been told of it yet.
    pub(crate) fn is_resolving(&self) -> bool {
        self.phase == Phase::Resolve
    }

    pub(crate) fn search_stats(&self) -> Stats {
        let counts = self.kernel.counts();
        Stats(vec![
            ("decisions", counts.decisions),
            ("conflicts", counts.conflicts),
            ("propagations", counts.propagations),
            ("nodes", counts.decisions),
            ("restarts", counts.restarts),
            ("learned", self.kernel.learned().len() as u64),
        ])
    }
}

/// Decides a literal that no score has chosen, and says by which `rule`.
pub(crate) fn open_level<E: From<SearchEvent>>(
    kernel: &mut Kernel,
    phase: &mut Phase,
    literal: Lit,
    rule: &'static str,
    sink: &mut impl Sink<E>,
) -> Flow {
    kernel.decide(literal);
    if let Some(log) = sink.profile() {
        log.decision(literal.var());
    }
    *phase = Phase::Propagate;
    let level = kernel.trail().level();
    sink.emit(|| SearchEvent::Decide { literal, level, rule, score: 0.0, saved: false }.into())
}
