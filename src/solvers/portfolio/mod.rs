//! A portfolio (Gomes and Selman, "Algorithm Portfolios", 2001): solvers of different families take
//! turns, with shares that follow from cheap features of the formula.
//!
//! CDCL leads: its steps are the portfolio's, and the pictures show its state. A small formula goes
//! to plain CDCL first, so that a lesson is not simplified away before it has begun.

mod features;
mod member;
mod plan;
mod slot;
mod solver;
mod symmetric;
mod team;

pub(crate) use features::random_length;
pub use plan::Lane;
pub use slot::{MemberStatus, MemberStatus as Standing, Runner};
pub use team::Techniques;

use super::search::SearchEvent;
use super::search::cdcl::tuned::{TICKS_PER_EFFORT, TunedState};
use super::search::cdcl::tuned::{Technique, Tuned, TunedEvent};
use super::search::cdcl::{Cdcl, CdclConfig};
use super::symbolic::BddProof;
use crate::formula::Formula;
use crate::step::{
    EXTENSION_STRIDE, Flow, Outcome, ProfileLog, ProofLog, RunPhase, Sink, Solver, Stats,
};
use member::Member;
use plan::Role;
use serde::Serialize;
use slot::MemberSlot;
use std::sync::Arc;
use team::Team;

// Keys of the result: the member that answered, and a `Runner` for each.
pub const WINNER: &str = "winner";
pub const RACE: &str = "race";

/// As many as the page draws.
const SMALL_CLAUSES: usize = 500;
/// Turns grow to this many ticks, since each starts with cold caches.
const LONGEST_TURN: u64 = 2_000_000;

#[derive(Clone, Copy, Debug)]
pub struct PortfolioConfig {
    /// How long plain CDCL has a small formula to itself.
    pub plain_conflicts: u64,
    /// In ticks.
    pub first_turn: u64,
    pub lane: Lane,
    pub seed: u64,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct PortfolioState {
    #[serde(flatten)]
    pub lead: TunedState,
    /// Empty while plain CDCL is alone.
    pub race: Vec<Runner>,
}

#[derive(Clone)]
enum Lead {
    Plain(Box<Cdcl>),
    Tuned(Box<Tuned>),
}

macro_rules! with_lead {
    ($lead:expr, $solver:ident => $body:expr) => {
        match $lead {
            Lead::Plain($solver) => $body,
            Lead::Tuned($solver) => $body,
        }
    };
}
use with_lead;

#[derive(Clone, Copy, Debug)]
struct Turn {
    slot: usize,
    /// The slot's tick at which it ends.
    until: u64,
    steps: u64,
}

#[derive(Clone)]
pub struct Portfolio {
    formula: Arc<Formula>,
    /// The clauses against the models that have been rejected.
    blocking: Formula,
    config: PortfolioConfig,
    techniques: Techniques,
    lead: Lead,
    slots: Vec<MemberSlot>,
    /// The member that joins once the lead looks for structure, so that lessons keep their steps.
    latecomer: Option<MemberSlot>,
    turn: Option<Turn>,
    turn_length: u64,
    /// The counts of leads that have been replaced.
    earlier: Stats,
    /// Another member's answer, which the next step announces.
    answer: Option<Outcome>,
    /// Where the BDDs have refuted the formula, the proof that has to come before that step.
    bdd_proof: Option<Box<BddProof>>,
    outcome: Option<Outcome>,
}

impl Portfolio {
    pub fn new(formula: Arc<Formula>, config: PortfolioConfig) -> Self {
        Self::with_techniques(formula, config, Techniques::DEFAULT)
    }

    pub fn with_techniques(
        formula: Arc<Formula>,
        config: PortfolioConfig,
        techniques: Techniques,
    ) -> Self {
        let is_small = formula.len() <= SMALL_CLAUSES;
        let Team { lead, slots, latecomer } = match is_small
            && config.lane.index == 0
            && config.plain_conflicts > 0
        {
            true => Team { lead: plain(Arc::clone(&formula)), slots: Vec::new(), latecomer: None },
            false => Team::new(&formula, &config, techniques),
        };
        Self {
            formula,
            blocking: Formula::new(),
            config,
            techniques,
            lead,
            slots,
            latecomer,
            turn: None,
            turn_length: config.first_turn,
            earlier: Stats::default(),
            answer: None,
            bdd_proof: None,
            outcome: None,
        }
    }

    fn step(&mut self, sink: &mut impl Sink<TunedEvent>) -> Flow {
        if let Some(proof) = self.bdd_proof.as_mut().filter(|_| sink.wants_proof()) {
            proof.advance(sink)?;
        }
        if let Some(answer) = self.answer.take() {
            self.bdd_proof = None;
            let event = match answer {
                Outcome::Sat(_) => SearchEvent::Sat,
                Outcome::Unsat => SearchEvent::Unsat,
                Outcome::Unknown(_) => unreachable!("giving up is no answer"),
            };
            self.outcome = Some(answer);
            return sink.emit(|| TunedEvent::Search(event));
        }
        if let Lead::Plain(solver) = &mut self.lead {
            sink.enter_member("cdcl", RunPhase::Search)?;
            solver.advance_until_as(self.config.plain_conflicts, sink)?;
            if solver.outcome().is_some() {
                return Ok(());
            }
            let conflicts = solver.stats().get("conflicts").unwrap_or(0);
            self.start_team();
            return sink.emit(|| TunedEvent::Technique(Technique::Escalate { conflicts }));
        }
        let turn = self.turn.unwrap_or_else(|| self.next_turn());
        self.turn = Some(turn);
        let (slot, Lead::Tuned(solver)) = (&mut self.slots[turn.slot], &mut self.lead) else {
            unreachable!("plain CDCL takes no turns")
        };
        if matches!(slot.share.role, Role::Cdcl(_)) {
            sink.enter_member(slot.runner.member, solver.phase())?;
            solver.advance_until(turn.until, sink)?;
            (slot.runner.ticks, self.turn) = (solver.ticks(), None);
            return Ok(());
        }
        let phase = slot.member.as_ref().map_or(RunPhase::Setup, Member::phase);
        sink.enter_member(slot.runner.member, phase)?;
        if slot.member.is_none() {
            let (formula, seed) = (with_clauses(&self.formula, &self.blocking), self.config.seed);
            slot.member = Some(Member::new(slot.share.role, formula, self.techniques.tuned(seed)));
            return Ok(());
        }
        let mut proof = sink.wants_proof().then(ProofLog::default);
        // A log of its own, since a pause for a phase would move the end of the member's turn.
        let mut log = sink.profile().map(|_| ProfileLog::default());
        let (ticks, event) = self.let_member_work(turn, proof.as_mut(), log.as_mut());
        let event = event.map(TunedEvent::Technique);
        if let Some((whole, own)) = sink.profile().zip(log) {
            whole.append(&own);
            event.iter().for_each(|event| event.tell_achievements(whole));
        }
        if let Some(proof) = &mut proof {
            proof.drain(|step, clause| sink.prove(step, clause));
        }
        let effort = 1 + (ticks / TICKS_PER_EFFORT) as usize;
        let Some(event) = event else { return sink.work(effort) };
        sink.spend(effort);
        sink.emit(|| event)
    }

    fn start_team(&mut self) {
        let Team { lead, slots, latecomer } =
            Team::new(&self.formula, &self.config, self.techniques);
        self.replace_lead(lead);
        (self.slots, self.latecomer) = (slots, latecomer);
    }

    fn next_turn(&mut self) -> Turn {
        if matches!(&self.lead, Lead::Tuned(solver) if solver.looks_for_structure()) {
            self.slots.extend(self.latecomer.take());
        }
        let running = |&slot: &usize| self.member_status(slot) == MemberStatus::Running;
        let by_time = |&a: &usize, &b: &usize| {
            self.slots[a].virtual_time().total_cmp(&self.slots[b].virtual_time())
        };
        let slot = (0..self.slots.len()).filter(running).min_by(by_time).expect("a member");
        let until = self.slots[slot].runner.ticks + self.turn_length;
        self.turn_length = (self.turn_length + self.turn_length.div_ceil(8)).min(LONGEST_TURN);
        Turn { slot, until, steps: 0 }
    }

    /// Gives the ticks that it took, and the event where that is a step, as the end of the turn is.
    fn let_member_work(
        &mut self,
        mut turn: Turn,
        proof: Option<&mut ProofLog>,
        log: Option<&mut ProfileLog>,
    ) -> (u64, Option<Technique>) {
        let (MemberSlot { member, runner, .. }, seed) =
            (&mut self.slots[turn.slot], self.config.seed);
        let solver = member.as_mut().expect("made for its turn");
        let (steps, ticks) = solver.work(turn.until.saturating_sub(runner.ticks), proof, log);
        solver.try_again(seed);
        (turn.steps, runner.ticks) = (turn.steps + steps, runner.ticks + ticks);
        runner.count = solver.stats().get(runner.unit).unwrap_or(runner.count + steps);
        let event = solver.take_event();
        let (standing, result) = match solver.outcome() {
            None if event.is_some() || runner.ticks < turn.until => {
                self.turn = Some(turn);
                if matches!(event, Some(Technique::Symmetry { .. })) {
                    self.favour_symmetry(turn.slot);
                }
                return (ticks, event);
            }
            None => (MemberStatus::Running, "undecided"),
            Some(Outcome::Unknown(_)) => (MemberStatus::GaveUp, "gave-up"),
            Some(Outcome::Sat(_)) => (MemberStatus::Won, "sat"),
            Some(Outcome::Unsat) => (MemberStatus::Won, "unsat"),
        };
        (runner.standing, self.turn) = (standing, None);
        self.answer = solver.outcome().filter(|_| standing == MemberStatus::Won).cloned();
        if let (Some(Outcome::Unsat), Member::Bdd(solver)) = (&self.answer, &*solver) {
            let first = self.formula.variables() + 2;
            self.bdd_proof = Some(BddProof::new(solver, first, EXTENSION_STRIDE).into());
        }
        if standing != MemberStatus::Running {
            *member = None;
        }
        let event = Technique::Turn { member: runner.member, steps: turn.steps, result };
        // Only a lane without CDCL can run out of members.
        if self.answer.is_none()
            && (0..self.slots.len()).all(|slot| self.member_status(slot) != MemberStatus::Running)
        {
            self.outcome = Some(Outcome::Unknown("lane"));
        }
        (ticks, Some(event))
    }

    /// The CDCL with the symmetries broken is likely to be the better one, and takes the lead's weight.
    fn favour_symmetry(&mut self, slot: usize) {
        self.slots[slot].share.long_shot = false;
        if !self.is_lead_idle() {
            let weight = self.slots[0].share.weight;
            (self.slots[slot].share.weight, self.slots[0].share.weight) =
                (weight, weight.div_ceil(3));
        }
    }

    fn member_status(&self, slot: usize) -> MemberStatus {
        match self.slots[slot].share.role {
            Role::Cdcl(_) if with_lead!(&self.lead, lead => lead.outcome().is_some()) => {
                MemberStatus::Won
            }
            _ => self.slots[slot].runner.standing,
        }
    }

    /// Whether this is a lane without CDCL.
    fn is_lead_idle(&self) -> bool {
        self.slots.first().is_some_and(|slot| !matches!(slot.share.role, Role::Cdcl(_)))
    }

    fn replace_lead(&mut self, lead: Lead) {
        self.earlier = self.stats();
        self.earlier.0.retain(|&(name, _)| name != "learned");
        self.lead = lead;
    }

    fn race(&self) -> Vec<Runner> {
        let runner = |(place, slot): (usize, &MemberSlot)| {
            let mut runner = Runner { standing: self.member_status(place), ..slot.runner.clone() };
            if let (Role::Cdcl(_), Lead::Tuned(solver)) = (slot.share.role, &self.lead) {
                runner.ticks = solver.ticks();
                runner.count = solver.stats().get(runner.unit).unwrap_or(0);
            }
            runner
        };
        self.slots.iter().enumerate().map(runner).collect()
    }
}

fn with_clauses(formula: &Arc<Formula>, more: &Formula) -> Arc<Formula> {
    let mut whole = Arc::clone(formula);
    more.clauses().for_each(|clause| _ = Arc::make_mut(&mut whole).add_clause(clause.to_vec()));
    whole
}

fn plain(formula: Arc<Formula>) -> Lead {
    Lead::Plain(Box::new(Cdcl::new(formula, CdclConfig::DEFAULT)))
}
