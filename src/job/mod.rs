//! One formula being solved with one choice of settings: what the command line and the wasm module
//! both drive. A job has no clock. Its host works it in slices and decides when time is up.

mod cubes;
mod hand;
mod profiler;
mod report;

pub use crate::solvers::portfolio::Lane;
pub use crate::step::FAULTY_MODEL;
pub use cubes::CubeJob;
pub use hand::{Breakpoint, Halt, HandError, Stops, Turn, Watcher, read_decisions};
pub use hand::{Grade, Judgement, Question, Topic};
pub use profiler::{HeatCounts, PhaseTotal, Profile, ProfileSample, Profiler};
pub use report::{COST, Report, Status};

use crate::catalogue::{self, Algorithm, CatalogueError, Options};
use crate::check::check_cost;
use crate::constraints::Circuit;
use crate::format::drat::{self, Encoding};
use crate::formula::{Assignment, Cost, Formula, Lit, Var};
use crate::solvers::two_sat;
use crate::step::{AnyRun, Findings, Focus, Json, Outcome, Sliced, Stats, to_json};
use serde_json::{Value, value::RawValue};
use std::convert::Infallible;
use std::sync::Arc;

/// The largest seed. JSON and JavaScript hold whole numbers exactly up to here.
pub const MAX_SEED: u64 = (1 << 53) - 1;

/// A snapshot has the values of at most so many variables.
const MAX_VALUES: usize = 5_000;
const MAX_LANES: usize = 64;
/// The effort of [`Sliced::work_slice`].
const SLICE: u64 = 20_000;

#[derive(Clone, Debug)]
pub struct Settings {
    pub algorithm: String,
    /// Keys and values as the user wrote them.
    pub options: Vec<(String, String)>,
    pub seed: u64,
    /// These follow the formula's clauses as unit clauses, so every algorithm can take them.
    pub assume: Vec<Lit>,
    pub max_steps: Option<u64>,
    /// Whether to keep a DRAT proof, for [`Job::drain_proof`].
    pub proof: bool,
}

impl Default for Settings {
    fn default() -> Self {
        let (algorithm, options, assume) = ("auto".to_owned(), Vec::new(), Vec::new());
        Self { algorithm, options, seed: 0, assume, max_steps: None, proof: false }
    }
}

impl Settings {
    /// Checks all that does not depend on the formula, which may take long to read.
    pub fn check(&self) -> Result<(&'static Algorithm, Options), SettingsError> {
        let algorithm = catalogue::algorithm(&self.algorithm)?;
        let options = Options::parse(algorithm.id, algorithm.options, &self.options)?;
        if self.seed > MAX_SEED {
            return Err(SettingsError::Seed(self.seed));
        }
        if self.proof && !algorithm.proofs {
            return Err(SettingsError::NoProofs(algorithm.id));
        }
        Ok((algorithm, options))
    }

    /// How many of so many threads a race on this formula would use. A limit on steps allows one,
    /// so that the run can be repeated.
    pub fn lanes(&self, input: &Formula, threads: usize) -> usize {
        let races = self.algorithm == "auto" && input.only_algorithms().is_none();
        if races && self.max_steps.is_none() { threads.clamp(1, MAX_LANES) } else { 1 }
    }

    /// A problem that is more than its clauses has algorithms of its own.
    fn check_for(&self, input: &Formula) -> Result<(&'static Algorithm, Options), SettingsError> {
        let (algorithm, options) = self.check()?;
        match input.only_algorithms() {
            Some(&[first, ..]) if algorithm.id == "auto" => {
                let mut options = self.options.clone();
                let own = catalogue::auto_options(input).iter();
                options.extend(own.map(|&(key, value)| (key.into(), value.into())));
                Self { algorithm: first.to_owned(), options, ..self.clone() }.check()
            }
            Some(fitting) if !fitting.contains(&algorithm.id) => {
                Err(SettingsError::Unfitting { algorithm: algorithm.id, fitting })
            }
            _ => Ok((algorithm, options)),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SettingsError {
    #[error(transparent)]
    Catalogue(#[from] CatalogueError),
    #[error("the seed must be a whole number from 0 to {MAX_SEED}, not {0}")]
    Seed(u64),
    #[error("{0} cannot write a proof")]
    NoProofs(&'static str),
    #[error("cannot assume {literal}: the formula has {variables} variables")]
    Assumption { literal: Lit, variables: usize },
    #[error("{algorithm} cannot solve this kind of problem: choose {}", fitting.join(" or "))]
    Unfitting { algorithm: &'static str, fitting: &'static [&'static str] },
}

pub struct Job {
    input: Arc<Formula>,
    /// The input, then the assumptions, then clauses against models that were found.
    formula: Arc<Formula>,
    algorithm: &'static Algorithm,
    options: Options,
    seed: u64,
    max_steps: u64,
    run: Box<dyn AnyRun>,
    /// The counts of runs that [`next_model`](Self::next_model) has replaced.
    earlier: Stats,
    /// The findings of the run that gave the first model. Later ones are of a stricter formula.
    first_findings: Option<Findings>,
}

impl Job {
    pub fn new(input: Arc<Formula>, settings: &Settings) -> Result<Self, SettingsError> {
        Self::in_lane(input, settings, Lane::ONLY)
    }

    /// One of several jobs that race, each on a thread of its own. Only `auto` shares itself out
    /// among them. Their proofs can be mixed in one file, line by line.
    pub fn in_lane(
        input: Arc<Formula>,
        settings: &Settings,
        lane: Lane,
    ) -> Result<Self, SettingsError> {
        let (algorithm, options) = settings.check_for(&input)?;
        let mut formula = Arc::clone(&input);
        for &literal in &settings.assume {
            if literal.var().index() >= input.variables() {
                return Err(SettingsError::Assumption { literal, variables: input.variables() });
            }
            Arc::make_mut(&mut formula).add_clause([literal]);
        }
        let mut run = match algorithm.id {
            "auto" => catalogue::start_lane(Arc::clone(&formula), &options, settings.seed, lane),
            _ => (algorithm.start)(Arc::clone(&formula), &options, settings.seed),
        };
        run.keep_proof(settings.proof);
        let (seed, max_steps) = (settings.seed, settings.max_steps.unwrap_or(u64::MAX));
        let earlier = Stats::default();
        Ok(Self {
            input,
            formula,
            algorithm,
            options,
            seed,
            max_steps,
            run,
            earlier,
            first_findings: None,
        })
    }

    /// The formula with the assumptions: what a proof refutes.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// The algorithm at work.
    pub fn algorithm(&self) -> &'static Algorithm {
        self.algorithm
    }

    /// The run's snapshot, and under `origin` the problem as the solver has filled it in. A formula
    /// of names or gates has `values` instead: a character for each variable, `1`, `0` or `-`.
    pub fn snapshot(&self, focus: Focus) -> Json {
        let snapshot = self.run.snapshot(focus);
        let value = |lit| self.run.value(lit);
        let has_names =
            !self.input.names().is_empty() || self.input.origin_as::<Circuit>().is_some();
        let added = match self.input.origin().and_then(|origin| origin.picture(&value)) {
            Some(picture) => format!("\"origin\":{picture}"),
            None if has_names => {
                let mark =
                    |var: Var| value(var.lit(true)).map_or('-', |it| if it { '1' } else { '0' });
                let values: String =
                    Var::all(self.input.variables().min(MAX_VALUES)).map(mark).collect();
                format!("\"values\":\"{values}\"")
            }
            None => return snapshot,
        };
        let fields = snapshot.get().strip_prefix('{').expect("an object");
        RawValue::from_string(format!("{{{added},{fields}")).expect("JSON")
    }

    pub fn options(&self) -> &Options {
        &self.options
    }

    pub fn run(&self) -> &dyn AnyRun {
        &*self.run
    }

    pub fn run_mut(&mut self) -> &mut (dyn AnyRun + 'static) {
        &mut *self.run
    }

    pub fn stats(&self) -> Stats {
        let mut stats = self.run.stats();
        let mut earlier = self.earlier.clone();
        // Peaks do not add up: an earlier one counts only for what it exceeds this run's by.
        for (name, peak) in earlier.0.iter_mut().filter(|(name, _)| name.starts_with("peak_")) {
            *peak = peak.saturating_sub(stats.get(name).unwrap_or(0));
        }
        stats.add(&earlier);
        stats
    }

    /// Whether there is an outcome, or the limit on steps is reached.
    pub fn is_done(&self) -> bool {
        self.run.outcome().is_some() || self.steps_left() == 0
    }

    /// Whether the outcome is "satisfiable" or "unsatisfiable".
    pub fn is_decided(&self) -> bool {
        matches!(self.run.outcome(), Some(Outcome::Sat(_) | Outcome::Unsat))
    }

    /// Works flat out for one slice, and says whether the job [is done](Self::is_done).
    pub fn work(&mut self, effort: u64) -> bool {
        self.run.run_slice(effort.min(self.steps_left()));
        self.is_done()
    }

    /// Appends the proof lines that have come since the last call.
    pub fn drain_proof(&mut self, encoding: Encoding, out: &mut Vec<u8>) {
        if let Some(log) = self.run.proof() {
            drat::write_log(out, encoding, log);
        }
    }

    /// After a model, makes the job look for a different one; "unsatisfiable" then means that
    /// there are no more. It keeps no proof of that. `false` where there is no model to go on from,
    /// or the problem is more than its clauses.
    pub fn next_model(&mut self) -> bool {
        if self.input.only_algorithms().is_some() {
            return false;
        }
        let Some(Outcome::Sat(model)) = self.run.outcome() else { return false };
        let literals = || model.literals(self.input.variables());
        let against_solution = self.input.origin().and_then(|origin| origin.exclude(&literals()));
        // A solver knows nothing of variables that never occur. The first restart brings them in.
        if against_solution.is_none() && self.all_variables_occur() && self.run.reject_model() {
            return true;
        }
        let Some(Outcome::Sat(model)) = self.run.outcome() else { return false };
        let against_model = || self.input.own_variables().map(|var| !model.literal(var)).collect();
        let against = against_solution.unwrap_or_else(against_model);
        Arc::make_mut(&mut self.formula).add_clause(against);
        self.earlier = self.stats();
        self.first_findings.get_or_insert_with(|| self.run.findings());
        if self.algorithm.id == two_sat::ID {
            // The clause against a model has more than two literals.
            let cdcl = Settings { algorithm: "cdcl".into(), ..Settings::default() };
            (self.algorithm, self.options) = cdcl.check().expect("the defaults of cdcl");
        }
        self.run = (self.algorithm.start)(Arc::clone(&self.formula), &self.options, self.seed);
        true
    }

    /// The result so far. `stopped` names the host's reason for giving up, such as `timeout`.
    pub fn report(&self, stopped: &'static str) -> Report {
        let mut findings = self.first_findings.clone().unwrap_or_else(|| self.run.findings());
        let limit = match self.run.outcome() {
            Some(Outcome::Sat(_) | Outcome::Unsat) => None,
            Some(&Outcome::Unknown(limit)) => Some(limit),
            None => Some(if self.steps_left() == 0 { "max-steps" } else { stopped }),
        };
        // A MaxSAT run that has reached a limit still has its best solution.
        let best = self.run.best_solution().filter(|_| self.input.weights().is_some());
        let found = match self.run.outcome() {
            Some(Outcome::Sat(assignment)) => best.or(Some((assignment, 0))),
            _ => best,
        };
        let (status, model, reason) = match found.map(|(it, cost)| self.checked_model(it, cost)) {
            Some(Some((model, solution))) => {
                findings.extend(solution.map(|solution| ("solution", to_json(&solution))));
                findings.extend(best.map(|(_, cost)| (COST, to_json(&Cost(cost)))));
                (Status::Sat, Some(model), limit)
            }
            Some(None) => (Status::Unknown, None, Some(FAULTY_MODEL)),
            None if limit.is_none() => (Status::Unsat, None, None),
            None => (Status::Unknown, None, limit),
        };
        Report {
            status,
            reason,
            algorithm: self.algorithm.id,
            seed: self.seed,
            variables: self.input.listed_variables(),
            clauses: self.input.len(),
            model,
            names: Some(self.input.names().to_vec()).filter(|names| !names.is_empty()),
            warnings: Vec::new(),
            seconds: 0.0,
            stats: self.stats(),
            findings,
        }
    }

    /// A value for every variable, provided that those very values satisfy every hard clause and
    /// have the `claimed` cost, and the solution that they give to the problem behind the clauses.
    fn checked_model(
        &self,
        assignment: &Assignment,
        claimed: u64,
    ) -> Option<(Vec<Lit>, Option<Value>)> {
        let mut model = assignment.literals(self.input.variables());
        let by_problem = self.input.weights().and_then(|_| self.input.origin()?.cost(&model));
        let costs = [check_cost(&self.formula, &model).ok()?, by_problem.unwrap_or(claimed)];
        if costs != [claimed; 2] {
            return None;
        }
        let solution = self.input.origin().map_or(Ok(None), |origin| origin.decode(&model)).ok()?;
        model.truncate(self.input.listed_variables());
        Some((model, solution))
    }

    fn all_variables_occur(&self) -> bool {
        let mut occurs = vec![false; self.formula.variables()];
        self.formula.literals().iter().for_each(|lit| occurs[lit.var().index()] = true);
        !occurs.contains(&false)
    }

    fn steps_left(&self) -> u64 {
        self.max_steps.saturating_sub(self.run.step() + self.earlier.get("steps").unwrap_or(0))
    }
}

impl Sliced for Job {
    type Error = Infallible;

    fn work_slice(&mut self) -> Result<bool, Infallible> {
        Ok(self.work(SLICE))
    }
}
