//! A portfolio (Gomes and Selman, "Algorithm Portfolios", 2001): solvers of different families take
//! turns, with shares that follow from cheap features of the formula.
//!
//! CDCL leads: its steps are the portfolio's, and the pictures show its state. A small formula goes
//! to plain CDCL first, so that a lesson is not simplified away before it has begun.

mod features;
mod member;
mod plan;
mod seat;

pub use plan::Lane;
pub use seat::{Runner, Standing};

use super::search::SearchEvent;
use super::search::cdcl::tuned::{Lift, Technique, Tuned, TunedConfig, TunedEvent, TunedTree};
use super::search::cdcl::tuned::{TICKS_PER_EFFORT, TunedState};
use super::search::cdcl::{Cdcl, CdclConfig};
use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::step::{ClausePage, Findings, Flow, Focus, Outcome, ProofLog, Sink, Solver, Stats};
use crate::step::{PickKind, to_json};
use features::Features;
use member::Member;
use plan::Role;
use seat::Seat;
use serde::Serialize;
use std::sync::Arc;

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

#[derive(Clone, Copy, Debug)]
struct Turn {
    seat: usize,
    /// The seat's tick at which it ends.
    until: u64,
    steps: u64,
}

#[derive(Clone)]
pub struct Portfolio {
    formula: Arc<Formula>,
    config: PortfolioConfig,
    lead: Lead,
    seats: Vec<Seat>,
    turn: Option<Turn>,
    turn_length: u64,
    must_prove: bool,
    /// The counts of leads that have been replaced.
    earlier: Stats,
    /// Another member's answer, which the next step announces.
    answer: Option<Outcome>,
    outcome: Option<Outcome>,
}

impl Portfolio {
    pub fn new(formula: Arc<Formula>, config: PortfolioConfig) -> Self {
        let is_small = formula.len() <= SMALL_CLAUSES;
        let (lead, seats) = match is_small && config.lane.index == 0 && config.plain_conflicts > 0 {
            true => (plain(Arc::clone(&formula)), Vec::new()),
            false => team(&formula, &config),
        };
        Self {
            formula,
            config,
            lead,
            seats,
            turn: None,
            turn_length: config.first_turn,
            must_prove: false,
            earlier: Stats::default(),
            answer: None,
            outcome: None,
        }
    }

    fn step(&mut self, sink: &mut impl Sink<TunedEvent>) -> Flow {
        if let Some(answer) = self.answer.take() {
            let sat = answer != Outcome::Unsat;
            self.outcome = Some(answer);
            let event = if sat { SearchEvent::Sat } else { SearchEvent::Unsat };
            return sink.emit(|| TunedEvent::Search(event));
        }
        if let Lead::Plain(solver) = &mut self.lead {
            solver.advance_until(self.config.plain_conflicts, &mut Lift(sink))?;
            if solver.outcome().is_some() {
                return Ok(());
            }
            let conflicts = solver.stats().get("conflicts").unwrap_or(0);
            let (lead, seats) = team(&self.formula, &self.config);
            self.replace_lead(lead);
            self.seats = seats;
            return sink.emit(|| TunedEvent::Technique(Technique::Escalate { conflicts }));
        }
        let turn = self.turn.unwrap_or_else(|| self.next_turn());
        self.turn = Some(turn);
        let (seat, Lead::Tuned(solver)) = (&mut self.seats[turn.seat], &mut self.lead) else {
            unreachable!("plain CDCL takes no turns")
        };
        if matches!(seat.share.role, Role::Cdcl(_)) {
            solver.advance_until(turn.until, sink)?;
            (seat.runner.ticks, self.turn) = (solver.ticks(), None);
            return Ok(());
        }
        let mut proof = sink.wants_proof().then(ProofLog::default);
        let (ticks, event) = self.let_member_work(turn, proof.as_mut());
        if let Some(proof) = &mut proof {
            proof.drain(|step, clause| sink.prove(step, clause));
        }
        let effort = 1 + (ticks / TICKS_PER_EFFORT) as usize;
        let Some(event) = event else { return sink.work(effort) };
        sink.spend(effort);
        sink.emit(|| TunedEvent::Technique(event))
    }

    fn next_turn(&mut self) -> Turn {
        let running = |&seat: &usize| self.standing(seat) == Standing::Running;
        let by_debt =
            |&a: &usize, &b: &usize| self.seats[a].debt().total_cmp(&self.seats[b].debt());
        let seat = (0..self.seats.len()).filter(running).min_by(by_debt).expect("a member");
        let until = self.seats[seat].runner.ticks + self.turn_length;
        self.turn_length = (self.turn_length + self.turn_length.div_ceil(8)).min(LONGEST_TURN);
        Turn { seat, until, steps: 0 }
    }

    /// Gives the ticks that it took, and the event where that ends the turn.
    fn let_member_work(
        &mut self,
        mut turn: Turn,
        proof: Option<&mut ProofLog>,
    ) -> (u64, Option<Technique>) {
        let (Seat { share, member, runner, .. }, seed) =
            (&mut self.seats[turn.seat], self.config.seed);
        let solver = member.get_or_insert_with(|| Member::new(share.role, &self.formula, seed));
        let (steps, ticks) = solver.work(turn.until - runner.ticks, proof);
        solver.try_again(&self.formula, seed);
        (turn.steps, runner.ticks) = (turn.steps + steps, runner.ticks + ticks);
        runner.count = solver.stats().get(runner.unit).unwrap_or(runner.count + steps);
        let (standing, result) = match solver.outcome() {
            None if runner.ticks < turn.until => {
                self.turn = Some(turn);
                return (ticks, None);
            }
            None => (Standing::Running, "undecided"),
            Some(Outcome::Unknown(_)) => (Standing::GaveUp, "gave-up"),
            Some(Outcome::Sat(_)) => (Standing::Won, "sat"),
            Some(Outcome::Unsat) => (Standing::Won, "unsat"),
        };
        (runner.standing, self.turn) = (standing, None);
        self.answer = solver.outcome().filter(|_| standing == Standing::Won).cloned();
        if standing != Standing::Running {
            *member = None;
        }
        let event = Technique::Turn { member: runner.member, steps: turn.steps, result };
        // Only a lane without CDCL can run out of members.
        if self.answer.is_none()
            && (0..self.seats.len()).all(|seat| self.standing(seat) != Standing::Running)
        {
            self.outcome = Some(Outcome::Unknown("lane"));
        }
        (ticks, Some(event))
    }

    fn standing(&self, seat: usize) -> Standing {
        match self.seats[seat].share.role {
            Role::Bdd if self.must_prove => Standing::Barred,
            Role::Cdcl(_) if with_lead!(&self.lead, lead => lead.outcome().is_some()) => {
                Standing::Won
            }
            _ => self.seats[seat].runner.standing,
        }
    }

    fn replace_lead(&mut self, lead: Lead) {
        self.earlier = self.stats();
        self.earlier.0.retain(|&(name, _)| name != "learned");
        self.lead = lead;
    }

    fn race(&self) -> Vec<Runner> {
        let runner = |(place, seat): (usize, &Seat)| {
            let mut runner = Runner { standing: self.standing(place), ..seat.runner.clone() };
            if let (Role::Cdcl(_), Lead::Tuned(solver)) = (seat.share.role, &self.lead) {
                runner.ticks = solver.ticks();
                runner.count = solver.stats().get(runner.unit).unwrap_or(0);
            }
            runner
        };
        self.seats.iter().enumerate().map(runner).collect()
    }
}

fn plain(formula: Arc<Formula>) -> Lead {
    Lead::Plain(Box::new(Cdcl::new(formula, CdclConfig::DEFAULT)))
}

fn team(formula: &Arc<Formula>, config: &PortfolioConfig) -> (Lead, Vec<Seat>) {
    let shares = plan::plan(Features::of(formula), config.lane);
    let mut tuned = TunedConfig::DEFAULT;
    tuned.seed = config.seed;
    tuned.shares_proof = config.lane.count > 1 || shares.iter().any(|s| s.role == Role::Lookahead);
    // A lane without CDCL has an idle one, with nothing to show.
    let mut led = Arc::default();
    if let Role::Cdcl(modes) = shares[0].role {
        (tuned.modes, led) = (modes, Arc::clone(formula));
    }
    let seats = shares.into_iter().map(|share| Seat::new(share, formula.literals().len()));
    (Lead::Tuned(Box::new(Tuned::new(led, tuned))), seats.collect())
}

impl Solver for Portfolio {
    type Event = TunedEvent;
    type State = PortfolioState;
    type History = TunedTree;

    const HOT: bool = true;
    const PICKS: Option<PickKind> = Some(PickKind::Literal);

    fn advance(&mut self, sink: &mut impl Sink<TunedEvent>) -> Flow {
        while self.outcome().is_none() {
            self.step(sink)?;
        }
        Ok(())
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref().or(with_lead!(&self.lead, solver => solver.outcome()))
    }

    fn stats(&self) -> Stats {
        if self.seats.first().is_some_and(|seat| !matches!(seat.share.role, Role::Cdcl(_))) {
            return Stats::default();
        }
        let mut stats = with_lead!(&self.lead, solver => solver.stats());
        stats.add(&self.earlier);
        stats
    }

    fn state(&self) -> PortfolioState {
        let lead = match &self.lead {
            Lead::Plain(solver) => TunedState { search: solver.state(), simplification: None },
            Lead::Tuned(solver) => solver.state(),
        };
        PortfolioState { lead, race: self.race() }
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        match &self.outcome {
            Some(Outcome::Sat(model)) => {
                let value = |lit: Lit| Some(model.literal(lit.var()) == lit);
                ClausePage::of_formula(&self.formula, focus, None, value)
            }
            _ => with_lead!(&self.lead, solver => solver.clauses(focus, current)),
        }
    }

    fn value(&self, lit: Lit) -> Option<bool> {
        with_lead!(&self.lead, solver => solver.value(lit))
    }

    fn level(&self, var: Var) -> Option<u32> {
        with_lead!(&self.lead, solver => solver.level(var))
    }

    fn history(&self) -> TunedTree {
        match &self.lead {
            Lead::Plain(solver) => TunedTree::new(solver.history()),
            Lead::Tuned(solver) if self.answer.is_some() => solver.history().overtaken(),
            Lead::Tuned(solver) => solver.history(),
        }
    }

    fn bytes(&self) -> usize {
        let members = self.seats.iter().filter_map(|seat| seat.member.as_ref());
        with_lead!(&self.lead, solver => solver.bytes()) + members.map(Member::bytes).sum::<usize>()
    }

    fn findings(&self) -> Findings {
        let race = self.race();
        let winner = race.iter().find(|runner| runner.standing == Standing::Won);
        let alone = self.outcome().filter(|_| race.is_empty()).map(|_| "cdcl");
        let winner = winner.map(|runner| runner.member).or(alone);
        let mut findings = Findings::new();
        findings.extend(winner.map(|member| (WINNER, to_json(&member))));
        findings.extend((!race.is_empty()).then(|| (RACE, to_json(&race))));
        findings
    }

    fn expect_proof(&mut self, expected: bool) {
        self.must_prove = expected;
    }

    /// Plain CDCL finds the further models, since it can go on from each where the others cannot.
    fn reject_model(&mut self) -> bool {
        let Some(Outcome::Sat(model)) = self.outcome() else { return false };
        if let Lead::Tuned(_) = self.lead {
            let against = Var::all(self.formula.used_variables()).map(|var| !model.literal(var));
            let mut stricter = Formula::clone(&self.formula);
            stricter.add_clause(against);
            self.replace_lead(plain(stricter.into()));
            (self.seats, self.outcome) = (Vec::new(), None);
        }
        self.config.plain_conflicts = u64::MAX;
        let Lead::Plain(solver) = &mut self.lead else { unreachable!("just made") };
        solver.outcome().is_none() || solver.reject_model()
    }
}
