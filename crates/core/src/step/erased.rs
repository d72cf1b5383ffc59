use super::{Choice, ClausePage, Event, EventSummary, History, Pick, PickKind, Prospect, Refusal};
use super::{Findings, Focus, Outcome, ProofLog, Run, Solver, Stats, Timeline};
use super::{HeatKind, ProfileLog, Remaining, VarStatus};
use crate::formula::{Assignment, ClauseId, Formula, Lit, Var};
use serde::Serialize;
use serde_json::value::RawValue;
use std::any::type_name;

/// A value already written as JSON.
pub type Json = Box<RawValue>;

pub fn to_json(value: &impl Serialize) -> Json {
    serde_json::value::to_raw_value(value).expect("our types have only string keys")
}

/// A [`Run`] of any solver, with its events and snapshots as JSON. The methods are `Run`'s.
pub trait AnyRun: Send {
    fn next_event(&mut self) -> Option<Json>;
    fn event(&self) -> Option<Json>;
    fn step(&self) -> u64;
    fn outcome(&self) -> Option<&Outcome>;
    fn timeline(&self) -> &Timeline;
    fn stats(&self) -> Stats;
    fn findings(&self) -> Findings;
    fn value(&self, lit: Lit) -> Option<bool>;
    fn keep_proof(&mut self, keep: bool);
    fn proof(&mut self) -> Option<&mut ProofLog>;
    fn snapshot(&self, focus: Focus) -> Json;
    fn seek_within(&mut self, step: u64, effort: u64) -> bool;
    fn milestone_within(&mut self, after: u64, effort: u64) -> bool;
    /// The earlier name of [`run_slice`](Self::run_slice), which implementations provide.
    fn sprint(&mut self, effort: u64);
    /// The earlier name of [`extend_timeline`](Self::extend_timeline), likewise.
    fn scout(&mut self, effort: u64);
    fn reject_model(&mut self) -> bool;

    fn run_slice(&mut self, effort: u64) {
        self.sprint(effort);
    }

    fn extend_timeline(&mut self, effort: u64) {
        self.scout(effort);
    }

    fn waive_proof(&mut self) {}

    fn exchange(&mut self, _received: &Formula) -> Formula {
        Formula::new()
    }

    fn seek(&mut self, step: u64) {
        self.seek_within(step, u64::MAX);
    }

    fn picks(&self) -> Option<PickKind> {
        None
    }

    fn choices(&self) -> &[Choice] {
        &[]
    }

    fn choose(&mut self, _pick: Pick) -> Result<(), Refusal> {
        Err(Refusal::TakesNone)
    }

    fn decide_first(&mut self, _literals: &[Lit]) -> Result<(), Refusal> {
        Err(Refusal::TakesNone)
    }

    fn drop_choices(&mut self) -> Result<(), Refusal> {
        Ok(())
    }

    fn was_decision(&self) -> bool {
        false
    }

    fn fork(&self, _effort: u64) -> Option<Box<dyn AnyRun>> {
        None
    }

    fn event_summary(&self) -> Option<EventSummary> {
        None
    }

    /// The Rust types of its events, state and history, from which the build writes TypeScript's.
    fn type_names(&self) -> Option<[&'static str; 3]> {
        None
    }

    /// The clause that the last event is about.
    fn event_clause(&self) -> Option<ClauseId> {
        None
    }

    fn clauses(&self, _focus: Focus) -> Option<ClausePage> {
        None
    }

    fn level(&self, _var: Var) -> Option<u32> {
        None
    }

    fn prospect(&self, _var: Var) -> Option<Prospect> {
        None
    }

    fn keep_profile(&mut self) {}

    fn profile(&mut self) -> Option<&mut ProfileLog> {
        None
    }

    fn recent_heat(&self) -> Vec<(Var, HeatKind, f32)> {
        Vec::new()
    }

    fn status(&self, _var: Var) -> VarStatus {
        VarStatus::Open
    }

    fn remaining(&self) -> Option<Remaining> {
        None
    }

    fn false_clauses(&self) -> &[ClauseId] {
        &[]
    }

    fn best_solution(&self) -> Option<(&Assignment, u64)> {
        None
    }
}

impl Iterator for dyn AnyRun {
    type Item = Json;

    fn next(&mut self) -> Option<Json> {
        self.next_event()
    }
}

impl<S: Solver> AnyRun for Run<S> {
    fn next_event(&mut self) -> Option<Json> {
        self.next().map(|event| to_json(&event))
    }

    fn event(&self) -> Option<Json> {
        Run::event(self).map(to_json)
    }

    fn step(&self) -> u64 {
        Run::step(self)
    }

    fn outcome(&self) -> Option<&Outcome> {
        Run::outcome(self)
    }

    fn timeline(&self) -> &Timeline {
        Run::timeline(self)
    }

    fn stats(&self) -> Stats {
        Run::stats(self)
    }

    fn findings(&self) -> Findings {
        self.solver().findings()
    }

    fn value(&self, lit: Lit) -> Option<bool> {
        match self.solver().outcome() {
            Some(Outcome::Sat(model)) => Some(model.literal(lit.var()) == lit),
            _ => self.solver().value(lit),
        }
    }

    fn keep_proof(&mut self, keep: bool) {
        Run::keep_proof(self, keep);
    }

    fn waive_proof(&mut self) {
        Run::waive_proof(self);
    }

    fn exchange(&mut self, received: &Formula) -> Formula {
        Run::exchange(self, received)
    }

    fn proof(&mut self) -> Option<&mut ProofLog> {
        Run::proof(self)
    }

    fn snapshot(&self, focus: Focus) -> Json {
        to_json(&Run::snapshot(self, focus))
    }

    fn seek_within(&mut self, step: u64, effort: u64) -> bool {
        Run::seek_within(self, step, effort)
    }

    fn milestone_within(&mut self, after: u64, effort: u64) -> bool {
        Run::milestone_within(self, after, effort)
    }

    fn sprint(&mut self, effort: u64) {
        Run::run_slice(self, effort);
    }

    fn scout(&mut self, effort: u64) {
        Run::extend_timeline(self, effort);
    }

    fn reject_model(&mut self) -> bool {
        Run::reject_model(self)
    }

    fn picks(&self) -> Option<PickKind> {
        S::PICKS
    }

    fn choices(&self) -> &[Choice] {
        Run::choices(self)
    }

    fn choose(&mut self, pick: Pick) -> Result<(), Refusal> {
        Run::choose(self, pick)
    }

    fn decide_first(&mut self, literals: &[Lit]) -> Result<(), Refusal> {
        Run::decide_first(self, literals)
    }

    fn drop_choices(&mut self) -> Result<(), Refusal> {
        Run::drop_choices(self)
    }

    fn was_decision(&self) -> bool {
        Run::was_decision(self)
    }

    fn fork(&self, effort: u64) -> Option<Box<dyn AnyRun>> {
        Some(Box::new(Run::fork(self, effort)?))
    }

    fn event_summary(&self) -> Option<EventSummary> {
        Run::event(self).map(Event::summary)
    }

    fn type_names(&self) -> Option<[&'static str; 3]> {
        let history = type_name::<<S::History as History<S::Event>>::Picture>();
        Some([type_name::<S::Event>(), type_name::<S::State>(), history])
    }

    fn event_clause(&self) -> Option<ClauseId> {
        Run::event(self)?.clause()
    }

    fn clauses(&self, focus: Focus) -> Option<ClausePage> {
        Some(self.solver().clauses(focus, None))
    }

    fn level(&self, var: Var) -> Option<u32> {
        self.solver().level(var)
    }

    fn prospect(&self, var: Var) -> Option<Prospect> {
        self.solver().prospect(var)
    }

    fn keep_profile(&mut self) {
        Run::keep_profile(self);
    }

    fn profile(&mut self) -> Option<&mut ProfileLog> {
        Run::profile(self)
    }

    fn recent_heat(&self) -> Vec<(Var, HeatKind, f32)> {
        Run::recent_heat(self)
    }

    fn status(&self, var: Var) -> VarStatus {
        self.solver().status(var)
    }

    fn remaining(&self) -> Option<Remaining> {
        self.solver().remaining()
    }

    fn false_clauses(&self) -> &[ClauseId] {
        self.solver().false_clauses()
    }

    fn best_solution(&self) -> Option<(&Assignment, u64)> {
        self.solver().best_solution()
    }
}
