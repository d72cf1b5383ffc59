use super::input::{Input, ended_by_zeros};
use super::types::{AnyEvent, AnySnapshot, OptionValues, Runners};
use super::{Failure, from_js, parse, to_js};
use crate::format::drat;
use crate::formula::Lit;
use crate::job::{
    Halt, Job, Judgement, Lane, Profiler, Report, Settings, Stops, Topic, Turn, Watcher,
};
use crate::solvers::portfolio::RACE;
use crate::step::{Choice, Focus, Stats, Timeline, to_json};
use serde::Deserialize;
use std::sync::Arc;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// [`Settings`] as JavaScript sends them.
#[derive(Debug, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TaskSettings {
    algorithm: String,
    options: Vec<(String, String)>,
    seed: u64,
    /// Literals by number or name.
    assume: Vec<String>,
    max_steps: Option<u64>,
    proof: bool,
    /// Which lane of a race this is, and of how many.
    lane: (usize, usize),
}

/// A [`Job`] and its run. Steps are `f64`, which holds them exactly and needs no `BigInt`.
#[wasm_bindgen]
pub struct Task {
    pub(super) job: Job,
    warnings: Vec<String>,
    /// What `follow` plays through.
    planned: Vec<Choice>,
    watcher: Option<Watcher>,
    pub(super) profiler: Option<Profiler>,
}

#[wasm_bindgen]
impl Task {
    #[wasm_bindgen(constructor)]
    pub fn new(input: &Input, settings: Ts<TaskSettings>) -> Result<Task, Failure> {
        let TaskSettings { algorithm, options, seed, assume, max_steps, proof, lane } =
            from_js(&settings)?;
        let assume = input.read_literals(&assume)?;
        let settings = Settings { algorithm, options, seed, assume, max_steps, proof };
        let (formula, lane) = (Arc::clone(&input.formula), Lane { index: lane.0, count: lane.1 });
        let job = Job::in_lane(formula, &settings, lane).map_err(Failure::of)?;
        Ok(Self {
            job,
            warnings: input.warning_texts(),
            planned: Vec::new(),
            watcher: None,
            profiler: None,
        })
    }

    /// Every option, defaults included.
    pub fn options(&self) -> OptionValues {
        parse(&to_json(self.job.options()))
    }

    pub fn step(&self) -> f64 {
        self.job.run().step() as f64
    }

    pub fn done(&self) -> bool {
        self.job.is_done()
    }

    #[wasm_bindgen(js_name = nextEvent)]
    pub fn next_event(&mut self) -> Option<AnyEvent> {
        self.job.run_mut().next_event().as_ref().map(parse)
    }

    pub fn event(&self) -> Option<AnyEvent> {
        self.job.run().event().as_ref().map(parse)
    }

    /// The last event as a line of a trace, exactly as the command line writes it.
    #[wasm_bindgen(js_name = eventText)]
    pub fn event_text(&self) -> Option<String> {
        self.job.run().event().map(|event| event.get().to_owned())
    }

    pub fn seek(&mut self, step: f64, effort: f64) -> bool {
        self.job.run_mut().seek_within(step as u64, effort as u64)
    }

    pub fn milestone(&mut self, after: f64, effort: f64) -> bool {
        self.job.run_mut().milestone_within(after as u64, effort as u64)
    }

    #[wasm_bindgen(js_name = extendTimeline)]
    pub fn extend_timeline(&mut self, effort: f64) {
        self.job.run_mut().extend_timeline(effort as u64);
    }

    pub fn work(&mut self, effort: f64) -> bool {
        self.job.work(effort as u64)
    }

    #[wasm_bindgen(js_name = nextModel)]
    pub fn next_model(&mut self) -> bool {
        self.job.next_model()
    }

    pub fn snapshot(&self, focus: Ts<Focus>) -> Result<AnySnapshot, Failure> {
        Ok(parse(&self.job.snapshot(from_js(&focus)?)))
    }

    pub fn timeline(&self) -> Ts<Timeline> {
        to_js(self.job.run().timeline())
    }

    pub fn stats(&self) -> Ts<Stats> {
        to_js(&self.job.stats())
    }

    /// For `auto`, its members.
    pub fn race(&self) -> Option<Runners> {
        let findings = (self.job.algorithm().id == "auto").then(|| self.job.run().findings());
        findings?.get(RACE).map(parse)
    }

    /// A job that is not done has run out of time.
    pub fn report(&self, seconds: f64) -> Ts<Report> {
        to_js(&Report { seconds, warnings: self.warnings.clone(), ..self.job.report("timeout") })
    }

    /// The binary DRAT that has come since the last call.
    #[wasm_bindgen(js_name = takeProof, unchecked_return_type = "Uint8Array<ArrayBuffer>")]
    pub fn take_proof(&mut self) -> Vec<u8> {
        let mut out = Vec::new();
        self.job.drain_proof(drat::Encoding::Binary, &mut out);
        out
    }

    /// In a race, takes the other lanes' clauses and gives its own. Each ends with 0, as in DIMACS.
    #[wasm_bindgen(unchecked_return_type = "Int32Array<ArrayBuffer>")]
    pub fn exchange(&mut self, received: &[i32]) -> Vec<i32> {
        let clauses = received.split_inclusive(|&number| number == 0);
        let clauses =
            clauses.map(|clause| clause.iter().map_while(|&n| Lit::from_dimacs(n.into())));
        ended_by_zeros(&self.job.run_mut().exchange(&clauses.collect()))
    }

    #[wasm_bindgen(js_name = dropProof)]
    pub fn drop_proof(&mut self) {
        self.job.run_mut().keep_proof(false);
    }
}

fn read_topics(names: &str) -> Result<Vec<Topic>, Failure> {
    Topic::read_all(names).map_err(Failure::of)
}

/// Solving by hand.
#[wasm_bindgen]
impl Task {
    /// Before the first step, takes the list that `Input::read_decisions` has read.
    #[wasm_bindgen(js_name = decideFirst)]
    pub fn decide_first(&mut self, input: &Input) -> Result<(), Failure> {
        self.job.decide_first(&input.first_decisions).map_err(Failure::of)
    }

    /// Sets the choices for `follow`.
    pub fn plan(&mut self, choices: &str) -> Result<(), Failure> {
        self.planned = self.job.read_choices(choices).map_err(Failure::of)?;
        Ok(())
    }

    pub fn follow(&mut self, effort: f64) -> Result<bool, Failure> {
        self.job.follow(&self.planned, effort as u64).map_err(Failure::of)
    }

    pub fn choices(&self) -> String {
        self.job.choices_text()
    }

    pub fn choose(&mut self, pick: &str) -> Result<(), Failure> {
        self.job.read_pick(pick).and_then(|pick| self.job.choose(pick)).map_err(Failure::of)
    }

    #[wasm_bindgen(js_name = dropChoices)]
    pub fn drop_choices(&mut self) -> Result<(), Failure> {
        self.job.drop_choices().map_err(Failure::of)
    }

    pub fn turn(&self, topics: &str) -> Result<Ts<Turn>, Failure> {
        Ok(to_js(&self.job.turn(&read_topics(topics)?)))
    }

    pub fn judge(&self, topics: &str, answer: &str) -> Result<Ts<Judgement>, Failure> {
        Ok(to_js(&self.job.judge(&read_topics(topics)?, answer).map_err(Failure::of)?))
    }

    /// The same breakpoints by number. With `kinds`, the algorithm's kinds of event, bare words
    /// are read too.
    pub fn breakpoints(
        &self,
        text: &str,
        kinds: Option<Vec<String>>,
    ) -> Result<Vec<String>, Failure> {
        let points = match kinds {
            Some(kinds) => self.job.read_typed_breakpoints(text, &kinds),
            None => self.job.read_breakpoints(text),
        };
        Ok(points.map_err(Failure::of)?.iter().map(ToString::to_string).collect())
    }

    /// Sets what `advance` stops for, from the present step on.
    pub fn watch(
        &mut self,
        breakpoints: &str,
        topics: &str,
        decisions: bool,
    ) -> Result<(), Failure> {
        let breakpoints = self.job.read_breakpoints(breakpoints).map_err(Failure::of)?;
        let stops = Stops { breakpoints, topics: read_topics(topics)?, decisions };
        self.watcher = Some(Watcher::new(&self.job, stops));
        Ok(())
    }

    /// Takes one step at most, and says where it has to stop.
    pub fn advance(&mut self, effort: f64) -> Option<Ts<Halt>> {
        Some(to_js(&self.watcher.as_mut()?.advance(&mut self.job, effort as u64)?))
    }
}
