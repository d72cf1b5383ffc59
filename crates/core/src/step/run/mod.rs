mod choosing;

use super::checkpoints::Checkpoints;
use super::hand::FirstDecisions;
use super::heat::RecentHeat;
use super::{Choice, HeatKind, ProfileLog, Refusal, Stats, Timeline};
use super::{Counter, Event, Focus, History, Outcome, ProofLog, Recorder, Snapshot, Solver};
use crate::formula::{Formula, Var};

/// The least effort between two checkpoints.
const CHECKPOINT_EFFORT: u64 = 256;
/// Copying this many bytes is taken to cost one unit of effort.
const BYTES_PER_EFFORT: u64 = 128;

type Picture<S> = <<S as Solver>::History as History<<S as Solver>::Event>>::Picture;

/// Everything that a checkpoint restores.
#[derive(Clone)]
struct Checkpoint<S: Solver> {
    solver: S,
    step: u64,
    event: Option<S::Event>,
    /// Made when first needed, since a run at full speed has no use for it.
    history: Option<S::History>,
    heat: RecentHeat,
    /// Whether `event` was a decision that the user could make.
    decided: bool,
    first_decisions: FirstDecisions,
    /// The timeline up to here, which is all that stays of it when the future changes.
    passed: Timeline,
}

/// A solver that can be stepped both ways, or run flat out. It iterates over events.
pub struct Run<S: Solver> {
    now: Checkpoint<S>,
    checkpoints: Checkpoints<Checkpoint<S>>,
    effort_since_checkpoint: u64,
    timeline: Timeline,
    proof: Option<ProofLog>,
    profile: Option<ProfileLog>,
    /// What the solver has told of the step that it is working on.
    step_log: ProfileLog,
    /// The latest step that this run has taken. Replays up to it add to neither proof nor profile.
    furthest: u64,
    /// Whether the solver last paused in silent work, and so not on an event.
    between_steps: bool,
    choices: Vec<Choice>,
    /// Why the solver did not take the last step's choice. Only a trial has an illegal one.
    refusal: Option<Refusal>,
}

impl<S: Solver> Run<S> {
    pub fn new(solver: S) -> Self {
        let passed = Timeline::starting_at(0, false);
        Self {
            timeline: passed.clone(),
            now: Checkpoint {
                solver,
                step: 0,
                event: None,
                history: None,
                heat: RecentHeat::default(),
                decided: false,
                first_decisions: FirstDecisions::default(),
                passed,
            },
            checkpoints: Checkpoints::new(),
            effort_since_checkpoint: 0,
            proof: None,
            profile: None,
            step_log: ProfileLog::default(),
            furthest: 0,
            between_steps: false,
            choices: Vec::new(),
            refusal: None,
        }
    }

    pub fn solver(&self) -> &S {
        &self.now.solver
    }

    /// The number of events so far.
    pub fn step(&self) -> u64 {
        self.now.step
    }

    /// The event that led to this step.
    pub fn event(&self) -> Option<&S::Event> {
        self.now.event.as_ref()
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.now.solver.outcome()
    }

    pub fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    pub fn stats(&self) -> Stats {
        let mut stats = self.now.solver.stats();
        stats.0.insert(0, ("steps", self.now.step));
        stats
    }

    /// Starts or stops keeping a proof. Only one kept from step 0 is whole.
    pub fn keep_proof(&mut self, keep: bool) {
        self.proof = keep.then(ProofLog::default);
        if keep {
            self.now.solver.expect_proof(true);
        }
    }

    /// Before the first step, lets a solver answer with a part of it that adds nothing to the proof.
    /// No solver of the catalogue has such a part.
    pub fn waive_proof(&mut self) {
        self.now.solver.expect_proof(false);
    }

    pub fn proof(&mut self) -> Option<&mut ProofLog> {
        self.proof.as_mut()
    }

    /// Starts to keep a log for a profiler, which has to empty it. A slice at full speed then ends
    /// early where the solver's phase changes.
    pub fn keep_profile(&mut self) {
        self.profile = Some(ProfileLog { is_timed: true, ..ProfileLog::default() });
    }

    pub fn profile(&mut self) -> Option<&mut ProfileLog> {
        self.profile.as_mut()
    }

    /// The conflicts, decisions and flips of the last steps, each with a strength that fades from 1.
    /// Like the history, they start afresh after a slice at full speed.
    pub fn recent_heat(&self) -> Vec<(Var, HeatKind, f32)> {
        self.now.heat.faded()
    }

    pub fn snapshot(&self, focus: Focus) -> Snapshot<S::Event, S::State, Picture<S>> {
        let Checkpoint { solver, step, event, history, .. } = &self.now;
        Snapshot {
            step: *step,
            event: event.clone(),
            stats: self.stats(),
            clauses: solver.clauses(focus, event.as_ref().and_then(Event::clause)),
            state: solver.state(),
            history: history.as_ref().map_or_else(|| solver.history().picture(), History::picture),
        }
    }

    /// Goes to `step`, or as near to it as the run reaches.
    pub fn seek(&mut self, step: u64) {
        self.seek_within(step, u64::MAX);
    }

    /// Goes one step back. `false` at the first step.
    pub fn back(&mut self) -> bool {
        let from = self.now.step;
        self.seek(from.saturating_sub(1));
        self.now.step < from
    }

    /// One slice of [`seek`](Self::seek). `false` where it has to be called again.
    #[inline(never)]
    pub fn seek_within(&mut self, step: u64, effort: u64) -> bool {
        let step = step.max(self.timeline.first);
        if step < self.now.step && self.between_steps && self.proof.is_some() {
            // Half a step is in the proof already, and a replay would write it again.
            self.next();
        }
        if let Some((saved, checkpoint)) = self.checkpoints.at_or_before(step)
            && (step < self.now.step || saved > self.now.step)
        {
            self.now = checkpoint.clone();
            self.step_log.clear();
            (self.effort_since_checkpoint, self.between_steps) = (0, false);
        }
        self.step_until(effort, |run| run.now.step >= step)
    }

    /// One slice of the way to the first milestone after step `after`, or to the end.
    /// `false` where it has to be called again.
    pub fn milestone_within(&mut self, after: u64, effort: u64) -> bool {
        self.step_until(effort, |run| {
            run.now.step > after && run.event().is_some_and(Event::is_milestone)
        })
    }

    /// Runs flat out for one slice, of `effort` steps at most. Events are not built, so the
    /// history and the timeline start afresh where it stops.
    pub fn run_slice(&mut self, effort: u64) {
        if self.outcome().is_some() || effort == 0 {
            return;
        }
        if Self::DECIDES_LITERALS && !self.now.first_decisions.remaining().is_empty() {
            return self.step_through_first_decisions(effort);
        }
        // Flat out, a solver takes no choices. So it stops short of one, and that is stepped.
        let next = self.now.step + 1;
        let effort = match self.choice_from(next) {
            Some(choice) if choice.step == next => {
                self.seek(next);
                return self.forget_past();
            }
            Some(choice) => effort.min(choice.step - next),
            None => effort,
        };
        let replay = self.furthest - self.now.step;
        let mut counter = match replay {
            0 => Counter::new(effort, self.proof.as_mut()).with_profile(self.profile.as_mut()),
            _ => Counter::new(effort.min(replay), None),
        };
        if S::HOT {
            _ = self.now.solver.advance(&mut counter);
        } else {
            let mut recorder = Recorder::new(counter, false);
            _ = self.now.solver.advance(&mut recorder);
            counter = recorder.counter;
        }
        self.now.step += counter.steps();
        self.furthest = self.furthest.max(self.now.step);
        self.forget_past();
    }

    /// Looks ahead with a copy of the solver, to put the coming milestones and the end on the
    /// timeline. A solver that costs more than `effort` to copy is left alone.
    pub fn extend_timeline(&mut self, effort: u64) {
        if self.timeline.ended || self.now.solver.bytes() as u64 / BYTES_PER_EFFORT > effort {
            return;
        }
        let (mut solver, mut step, mut spent) = (self.now.solver.clone(), self.now.step, 0);
        let mut first_decisions = self.now.first_decisions.clone();
        while spent < effort && solver.outcome().is_none() {
            let mut recorder = Recorder::new(Counter::new(effort - spent, None), true);
            recorder.pending_pick = self.pending_pick(step + 1);
            let used = Self::offer(&first_decisions, &solver, &mut recorder.pending_pick);
            _ = solver.advance(&mut recorder);
            first_decisions.settle(&recorder.pending_pick, used);
            spent += recorder.counter.spent();
            if let Some(event) = recorder.event {
                step += 1;
                self.timeline.reach(step, event.is_milestone(), solver.outcome().is_some());
            }
        }
    }

    /// The earlier name of [`run_slice`](Self::run_slice).
    pub fn sprint(&mut self, effort: u64) {
        self.run_slice(effort);
    }

    /// The earlier name of [`extend_timeline`](Self::extend_timeline).
    pub fn scout(&mut self, effort: u64) {
        self.extend_timeline(effort);
    }

    /// See [`Solver::exchange`]. A run that has gone back has to repeat its steps, so it sits out.
    pub fn exchange(&mut self, received: &Formula) -> Formula {
        if self.now.step < self.furthest || self.outcome().is_some() {
            return Formula::new();
        }
        self.forget_past();
        self.now.solver.exchange(received)
    }

    /// See [`Solver::reject_model`].
    pub fn reject_model(&mut self) -> bool {
        let rejected = self.now.solver.reject_model();
        if rejected {
            self.proof = None;
            self.forget_past();
        }
        rejected
    }

    #[inline(never)]
    fn forget_past(&mut self) {
        (self.now.event, self.now.history, self.between_steps) = (None, None, false);
        self.now.heat = RecentHeat::default();
        self.step_log.clear();
        self.checkpoints = Checkpoints::new();
        self.timeline = Timeline::starting_at(self.now.step, self.outcome().is_some());
        (self.now.decided, self.now.passed) = (false, self.timeline.clone());
    }

    /// Steps until `arrived` holds or the run ends. `false` where the effort ran out first.
    fn step_until(&mut self, mut effort: u64, arrived: impl Fn(&Self) -> bool) -> bool {
        while !arrived(self) && self.outcome().is_none() {
            if effort == 0 {
                return false;
            }
            effort = effort.saturating_sub(self.try_step(effort));
        }
        true
    }

    /// Works towards the next event, and returns the effort that was spent.
    #[inline(never)]
    fn try_step(&mut self, effort: u64) -> u64 {
        if self.checkpoints.is_empty() {
            self.now.history = Some(self.now.solver.history());
            self.save();
        }
        let mut pending_pick = self.pending_pick(self.now.step + 1);
        let used = Self::offer(&self.now.first_decisions, &self.now.solver, &mut pending_pick);
        let proof = self.proof.as_mut().filter(|_| self.now.step == self.furthest);
        let counter = Counter::new(effort, proof).with_profile(Some(&mut self.step_log));
        let mut recorder = Recorder::new(counter, true);
        recorder.pending_pick = pending_pick;
        _ = self.now.solver.advance(&mut recorder);
        self.now.first_decisions.settle(&recorder.pending_pick, used);
        let spent = recorder.counter.spent();
        self.effort_since_checkpoint += spent;
        self.between_steps = recorder.event.is_none();
        if let Some(event) = recorder.event {
            (self.now.decided, self.refusal) =
                (recorder.pending_pick.asked, recorder.pending_pick.refusal);
            self.take(event);
        }
        spent
    }

    fn take(&mut self, event: S::Event) {
        if let Some(profile) = self.profile.as_mut().filter(|_| self.now.step == self.furthest) {
            profile.append(&self.step_log);
        }
        self.now.heat.add_step(&self.step_log.heat);
        self.step_log.clear();
        self.now.step += 1;
        self.furthest = self.furthest.max(self.now.step);
        let ended = self.outcome().is_some();
        for timeline in [&mut self.timeline, &mut self.now.passed] {
            timeline.reach(self.now.step, event.is_milestone(), ended);
        }
        self.now.history.as_mut().expect("made with the first checkpoint").record(&event);
        self.now.event = Some(event);
        // Spaced by size, so that copying never costs more than the steps between the copies.
        if self.effort_since_checkpoint >= CHECKPOINT_EFFORT
            && self.effort_since_checkpoint >= self.bytes() as u64 / BYTES_PER_EFFORT
        {
            self.save();
        }
    }

    fn bytes(&self) -> usize {
        let history = self.now.history.as_ref().map_or(0, History::bytes);
        self.now.solver.bytes() + history + self.now.heat.bytes()
    }

    fn save(&mut self) {
        self.checkpoints.save(self.now.step, self.bytes(), || self.now.clone());
        self.effort_since_checkpoint = 0;
    }
}

impl<S: Solver> Iterator for Run<S> {
    type Item = S::Event;

    fn next(&mut self) -> Option<S::Event> {
        let from = self.now.step;
        self.step_until(u64::MAX, |run| run.now.step > from);
        self.now.event.clone().filter(|_| self.now.step > from)
    }
}
