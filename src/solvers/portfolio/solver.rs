//! The portfolio as a [`Solver`]. Its state and pictures are those of its lead.

use super::member::Member;
use super::plan::Role;
use super::slot::MemberSlot;
use super::{Lane, Lead, MemberStatus, Portfolio, PortfolioState, RACE, Turn, WINNER};
use super::{plain, with_clauses, with_lead};
use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::solvers::search::cdcl::tuned::{TunedEvent, TunedState, TunedTree};
use crate::step::{
    ClausePage, Findings, Flow, Focus, Outcome, PickKind, Remaining, Sink, Solver, Stats,
    VarStatus, to_json,
};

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
        if self.is_lead_idle() {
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

    fn status(&self, var: Var) -> VarStatus {
        with_lead!(&self.lead, solver => solver.status(var))
    }

    fn remaining(&self) -> Option<Remaining> {
        with_lead!(&self.lead, solver => solver.remaining()).filter(|_| !self.is_lead_idle())
    }

    /// Those of the first member that is a local search.
    fn false_clauses(&self) -> &[ClauseId] {
        let mut members = self.slots.iter().filter_map(|slot| slot.member.as_ref());
        members.find(|it| matches!(it, Member::Local { .. })).map_or(&[], Member::false_clauses)
    }

    fn history(&self) -> TunedTree {
        match &self.lead {
            Lead::Plain(solver) => TunedTree::new(solver.history()),
            Lead::Tuned(solver) if self.answer.is_some() => solver.history().overtaken(),
            Lead::Tuned(solver) => solver.history(),
        }
    }

    fn bytes(&self) -> usize {
        let members = self.slots.iter().filter_map(|slot| slot.member.as_ref());
        with_lead!(&self.lead, solver => solver.bytes()) + members.map(Member::bytes).sum::<usize>()
    }

    fn findings(&self) -> Findings {
        let race = self.race();
        let winner = race.iter().find(|runner| runner.standing == MemberStatus::Won);
        let alone = self.outcome().filter(|_| race.is_empty()).map(|_| "cdcl");
        let winner = winner.map(|runner| runner.member).or(alone);
        let mut findings = Findings::new();
        findings.extend(winner.map(|member| (WINNER, to_json(&member))));
        findings.extend((!race.is_empty()).then(|| (RACE, to_json(&race))));
        findings
    }

    fn exchange(&mut self, received: &Formula) -> Formula {
        let takes_part = self.techniques.exchange && !self.is_lead_idle();
        match &mut self.lead {
            Lead::Tuned(solver) if takes_part => {
                solver.exchange_with(self.config.lane.count - 1, received)
            }
            _ => Formula::new(),
        }
    }

    /// CDCL goes on from the model, whoever found it. The other members start afresh when their
    /// turn comes. A small formula is left to plain CDCL, whose steps a class can follow.
    fn reject_model(&mut self) -> bool {
        let Some(Outcome::Sat(model)) = self.outcome().cloned() else { return false };
        if self.formula.is_classroom_size() && matches!(self.lead, Lead::Tuned(_)) {
            let against = Var::all(self.formula.used_variables()).map(|var| !model.literal(var));
            self.replace_lead(plain(with_clauses(&self.formula, &Formula::from_iter([against]))));
            self.slots.clear();
        } else if self.is_lead_idle() {
            self.config.lane = Lane::ONLY;
            self.start_team();
        }
        (self.outcome, self.turn, self.config.plain_conflicts) = (None, None, u64::MAX);
        self.latecomer = None;
        match &mut self.lead {
            Lead::Plain(solver) => solver.outcome().is_none() || solver.reject_model(),
            Lead::Tuned(solver) => {
                self.blocking.add_clause(solver.exclude(&model));
                // The clause against a model leaves hardly any symmetry.
                self.slots.retain(|slot| slot.share.role != Role::Symmetry);
                self.slots.iter_mut().for_each(MemberSlot::restart);
                // CDCL has the first turn, since a model is likely to have neighbours.
                let until = solver.ticks() + self.turn_length;
                self.turn = Some(Turn { slot: 0, until, steps: 0 });
                true
            }
        }
    }
}
