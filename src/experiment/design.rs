//! An experiment's runs: series, times the values on an axis, times repeats.

use super::settings::{RawSettings, place_of, refuse};
use super::{Configured, EXPERIMENTS, Result, Trial};
use crate::catalogue::{self, OptionKind, OptionSpec, Options};
use crate::generate::generator;
use crate::job::MAX_SEED;
use serde::{Serialize, Serializer};

pub const MAX_TRIALS: usize = 100_000;
/// As many as a chart can tell apart.
const MAX_SERIES: usize = 6;
/// The seeds that belong to one seed of an experiment. The first half are for formulas and the
/// second for algorithms, so that no run draws the numbers that made its formula.
const SEED_BLOCK: u64 = 1_000_000;

/// What is asked of the runs, which decides the statistics and the charts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ExperimentQuestion {
    /// Where do half of the formulas have a model?
    Transition,
    /// Are the runs of one series shorter than those of another?
    Distribution,
    /// Which value is best?
    Sweep,
    /// How fast does the cost grow?
    Growth,
}

/// One curve.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ExperimentSeries {
    pub label: String,
    pub family: Configured,
    pub algorithm: Configured,
}

/// The option that is varied.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ExperimentAxis {
    pub key: &'static str,
    pub label: &'static str,
    /// Whether it is the algorithms' option, and not the families'.
    pub of_algorithm: bool,
    /// Whether the values are numbers. They rise then.
    pub numeric: bool,
    pub values: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Design {
    pub experiment: &'static str,
    /// Every parameter, defaults included.
    #[serde(serialize_with = "as_map")]
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, string>"))]
    pub settings: Vec<(&'static str, String)>,
    pub question: ExperimentQuestion,
    pub series: Vec<ExperimentSeries>,
    pub axis: Option<ExperimentAxis>,
    /// The counter that is a run's cost.
    pub measure: String,
    pub max_steps: u64,
    /// The runs at each point.
    pub runs: usize,
    /// The number of trials.
    pub total: usize,
    #[serde(skip)]
    seed: u64,
    /// Where all runs share a formula.
    #[serde(skip)]
    formula_seed: Option<u64>,
}

fn as_map<S: Serializer>(pairs: &[(&str, String)], to: S) -> std::result::Result<S::Ok, S::Error> {
    to.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}

/// What differs between experiments: the series, and the axis if there is one.
pub(super) type Layout = (Vec<ExperimentSeries>, Option<ExperimentAxis>);

impl Design {
    /// `settings` are keys and values as the user wrote them. Every option is checked here, but
    /// whether a family's options go together shows only when a trial starts.
    pub fn new(id: &str, settings: &[(String, String)]) -> Result<Self> {
        let ids = EXPERIMENTS.iter().map(|experiment| experiment.id).collect();
        let experiment = &EXPERIMENTS[place_of("experiment", id, ids)?];
        let given = RawSettings::new(experiment, settings)?;
        let (series, axis) = (experiment.layout)(&given)?;
        let runs = given.whole("runs", 1, MAX_TRIALS as u64)? as usize;
        let points = series.len() * axis.as_ref().map_or(1, |axis| axis.values.len());
        let total = points * runs;
        if total > MAX_TRIALS {
            return refuse(format!("that makes {total} runs, and the limit is {MAX_TRIALS}"));
        }
        let formula_seed = match given.text("formula-seed") {
            "" => None,
            _ => Some(given.whole("formula-seed", 0, MAX_SEED)?),
        };
        let design = Self {
            experiment: experiment.id,
            question: experiment.question,
            series,
            axis,
            measure: given.text("measure").to_owned(),
            max_steps: given.whole("max-steps", 1, MAX_SEED)?,
            runs,
            total,
            seed: given.whole("seed", 0, u32::MAX.into())?,
            formula_seed,
            settings: given.0,
        };
        for Trial { family, algorithm, .. } in (0..points).map(|index| design.trial(index)) {
            let (maker, solver) = (generator(&family.id)?, catalogue::algorithm(&algorithm.id)?);
            Options::parse(maker.id, maker.options, &family.options)?;
            Options::parse(solver.id, solver.options, &algorithm.options)?;
        }
        Ok(design)
    }

    pub fn points(&self) -> usize {
        self.total / self.runs
    }

    /// The series of a trial or a point, and the place of its value on the axis.
    pub fn locate(&self, index: usize) -> (usize, usize) {
        (index % self.series.len(), index % self.points() / self.series.len())
    }

    /// Trials are numbered round by round, so that any first part of them sketches every curve.
    pub fn trial(&self, index: usize) -> Trial {
        let (series, place) = self.locate(index);
        let ExperimentSeries { mut family, mut algorithm, .. } = self.series[series].clone();
        match &self.axis {
            Some(axis) if axis.of_algorithm => {
                algorithm = algorithm.with(axis.key, &axis.values[place]);
            }
            Some(axis) => family = family.with(axis.key, &axis.values[place]),
            None => {}
        }
        let round = self.seed * SEED_BLOCK + (index / self.points()) as u64;
        Trial {
            family,
            formula_seed: self.formula_seed.unwrap_or(round),
            algorithm,
            seed: round + SEED_BLOCK / 2,
            max_steps: self.max_steps,
            measure: self.measure.clone(),
        }
    }
}

/// Each of the `algorithms` on each of the `families`, named by what tells it from the others.
pub(super) fn crossed(given: &RawSettings) -> Result<Vec<ExperimentSeries>> {
    let (families, algorithms) = (given.configured("families")?, given.configured("algorithms")?);
    let count = families.len().saturating_mul(algorithms.len());
    if count > MAX_SERIES {
        return refuse(format!("that makes {count} series, and the limit is {MAX_SERIES}"));
    }
    let mut series = Vec::new();
    for family in &families {
        for algorithm in &algorithms {
            let label = match (families.len(), algorithms.len()) {
                (1, _) => algorithm.to_string(),
                (_, 1) => family.to_string(),
                _ => format!("{algorithm} on {family}"),
            };
            let (family, algorithm) = (family.clone(), algorithm.clone());
            series.push(ExperimentSeries { label, family, algorithm });
        }
    }
    Ok(series)
}

impl ExperimentAxis {
    /// The first of `keys` that is an option of the first series' algorithm or else of its family.
    /// Without `values`, a flag or a choice takes all that it has.
    pub(super) fn new(
        series: &[ExperimentSeries],
        keys: &[&str],
        mut values: Vec<String>,
    ) -> Result<Self> {
        let own = catalogue::algorithm(&series[0].algorithm.id)?.options;
        let specs: Vec<&OptionSpec> =
            own.iter().chain(generator(&series[0].family.id)?.options).collect();
        let known: Vec<&str> = specs.iter().map(|spec| spec.key).collect();
        let key = keys.iter().find(|key| known.contains(key)).unwrap_or(&keys[0]);
        let place = place_of("option to vary called", key, known)?;
        let OptionSpec { key, label, kind, .. } = *specs[place];
        let choices = match kind {
            OptionKind::Flag { .. } => &["false", "true"],
            OptionKind::Choice { choices, .. } | OptionKind::Order { choices, .. } => choices,
            _ => &[],
        };
        if values.is_empty() {
            values = choices.iter().map(|&choice| choice.to_owned()).collect();
        }
        let numeric = choices.is_empty();
        let falls = |pair: &[String]| match (pair[0].parse::<f64>(), pair[1].parse::<f64>()) {
            (Ok(earlier), Ok(later)) => later <= earlier,
            _ => false,
        };
        if values.is_empty() || numeric && values.windows(2).any(falls) {
            return refuse(format!("give one or more values of {key}, in rising order"));
        }
        Ok(Self { key, label, of_algorithm: place < own.len(), numeric, values })
    }
}
