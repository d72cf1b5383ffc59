//! One run of an experiment.

use super::{Configured, ExperimentError, Result};
use crate::generate::generate;
use crate::job::{FAULTY_MODEL, Job, Settings, Status};
use serde::{Deserialize, Serialize};

/// All that it takes to make the same run again.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Trial {
    pub family: Configured,
    pub formula_seed: u64,
    pub algorithm: Configured,
    pub seed: u64,
    pub max_steps: u64,
    pub measure: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Ending {
    Sat,
    Unsat,
    /// It was cut off at the experiment's limit on steps.
    Limit,
    /// The algorithm stopped by a rule or a limit of its own.
    GaveUp,
}

impl Ending {
    pub const ALL: [Self; 4] = [Self::Sat, Self::Unsat, Self::Limit, Self::GaveUp];

    pub fn name(self) -> &'static str {
        ["sat", "unsat", "limit", "gave-up"][self as usize]
    }

    pub fn is_answer(self) -> bool {
        matches!(self, Self::Sat | Self::Unsat)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Observation {
    pub ending: Ending,
    /// The measure where the run ended. Without an answer, the true cost is at least this.
    pub cost: u64,
    pub steps: u64,
}

impl Trial {
    pub fn start(&self) -> Result<Attempt> {
        let settings = Settings {
            algorithm: self.algorithm.id.clone(),
            options: self.algorithm.options.clone(),
            seed: self.seed,
            max_steps: Some(self.max_steps),
            ..Settings::default()
        };
        let formula = generate(&self.family.id, &self.family.options, self.formula_seed)?;
        let job = Job::new(formula.into(), &settings)?;
        let attempt = Attempt { job, measure: self.measure.clone() };
        attempt.cost()?;
        Ok(attempt)
    }
}

/// A trial under way.
pub struct Attempt {
    job: Job,
    measure: String,
}

impl Attempt {
    /// Works for one slice, and says whether it is done.
    pub fn work(&mut self, effort: u64) -> bool {
        self.job.work(effort)
    }

    /// For an attempt that is done. A model has been checked.
    pub fn observation(&self) -> Result<Observation> {
        let report = self.job.report("stopped");
        let ending = match (report.status, report.reason) {
            (Status::Sat, _) => Ending::Sat,
            (Status::Unsat, _) => Ending::Unsat,
            (_, Some(FAULTY_MODEL)) => return Err(ExperimentError::FaultyModel(report.algorithm)),
            (_, Some("max-steps")) => Ending::Limit,
            _ => Ending::GaveUp,
        };
        Ok(Observation { ending, cost: self.cost()?, steps: self.job.run().step() })
    }

    fn cost(&self) -> Result<u64> {
        let (mut stats, formula) = (self.job.stats(), self.job.formula());
        stats.add_count("formula-variables", formula.variables() as u64);
        stats.add_count("formula-clauses", formula.len() as u64);
        stats.add_count("formula-literals", formula.literals().len() as u64);
        stats.get(&self.measure).ok_or_else(|| ExperimentError::Measure {
            algorithm: self.job.algorithm().id,
            measure: self.measure.clone(),
            known: stats.0.iter().map(|&(name, _)| name).collect(),
        })
    }
}
