//! What a user may set in an experiment, and how that text is read.

use super::{Experiment, ExperimentError, Result};
use serde::{Deserialize, Serialize};
use std::fmt;

const MAX_VALUES: usize = 200;

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Parameter {
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub kind: ParameterKind,
    pub default: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ParameterKind {
    Whole,
    /// A list such as `1,2,5`, in which `10..50:10` is a range with its step.
    Values,
    /// A list of [`Configured`] families.
    Families,
    /// A list of [`Configured`] algorithms.
    Algorithms,
    /// The key of an option of the algorithms, or of the families.
    Option,
    /// The name of one of a run's counters.
    Measure,
}

/// An algorithm or a family with options, written as `walksat:noise=40:cutoff=1000`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Configured {
    pub id: String,
    pub options: Vec<(String, String)>,
}

impl Configured {
    /// With `value` in the place of any that `key` had.
    pub(super) fn with(mut self, key: &str, value: &str) -> Self {
        self.options.retain(|(other, _)| other != key);
        self.options.push((key.to_owned(), value.to_owned()));
        self
    }
}

impl fmt::Display for Configured {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.id)?;
        self.options.iter().try_for_each(|(key, value)| write!(f, ":{key}={value}"))
    }
}

/// The text of every parameter of an experiment.
pub(super) struct RawSettings(pub Vec<(&'static str, String)>);

pub(super) fn refuse<T>(message: String) -> Result<T> {
    Err(ExperimentError::Design(message))
}

/// Finds `wanted` among `names`, or lists them in an error. `what` is a singular noun.
pub(super) fn place_of(what: &str, wanted: &str, names: Vec<&str>) -> Result<usize> {
    match names.iter().position(|&name| name == wanted) {
        Some(place) => Ok(place),
        None => refuse(format!("there is no {what} {wanted:?}; choose from {}", names.join(", "))),
    }
}

impl RawSettings {
    /// The defaults, overridden by the `preset` if one is named, and then by the other settings.
    pub fn new(experiment: &Experiment, settings: &[(String, String)]) -> Result<Self> {
        let defaults = experiment.parameters.iter().map(|p| (p.key, p.default.to_owned()));
        let mut given = Self(defaults.collect());
        if let Some((_, name)) = settings.iter().rfind(|(key, _)| key == "preset") {
            let names = experiment.presets.iter().map(|preset| preset.id).collect();
            for (key, value) in experiment.presets[place_of("preset", name, names)?].settings {
                given.set(key, value)?;
            }
        }
        for (key, value) in settings.iter().filter(|(key, _)| key != "preset") {
            given.set(key, value)?;
        }
        Ok(given)
    }

    fn set(&mut self, key: &str, value: &str) -> Result<()> {
        let place = place_of("setting", key, self.0.iter().map(|&(key, _)| key).collect())?;
        self.0[place].1 = value.trim().to_owned();
        Ok(())
    }

    pub fn text(&self, key: &str) -> &str {
        &self.0.iter().find(|(other, _)| *other == key).expect("a declared parameter").1
    }

    pub fn whole(&self, key: &str, min: u64, max: u64) -> Result<u64> {
        match self.text(key).parse() {
            Ok(number) if (min..=max).contains(&number) => Ok(number),
            _ => self.expected(key, &format!("a whole number from {min} to {max}")),
        }
    }

    pub fn configured(&self, key: &str) -> Result<Vec<Configured>> {
        let mut list = Vec::new();
        for item in self.text(key).split(',') {
            let mut parts = item.split(':').map(str::trim);
            let id = parts.next().unwrap_or_default().to_owned();
            let mut configured = Configured { id, options: Vec::new() };
            for part in parts {
                let Some((option, value)) = part.split_once('=') else {
                    return self.expected(key, "a list such as ID,ID:KEY=VALUE:KEY=VALUE");
                };
                configured = configured.with(option.trim(), value.trim());
            }
            list.push(configured);
        }
        Ok(list)
    }

    pub fn values(&self, key: &str) -> Result<Vec<String>> {
        let mut values = Vec::new();
        for item in self.text(key).split(',').map(str::trim).filter(|item| !item.is_empty()) {
            match item.split_once("..").map(|(first, rest)| range(first, rest)) {
                Some(Some(range)) => values.extend(range.take(MAX_VALUES + 1)),
                Some(None) => return self.expected(key, "a list, or a range FIRST..LAST:STEP"),
                None => values.push(item.to_owned()),
            }
            if values.len() > MAX_VALUES {
                return self.expected(key, &format!("at most {MAX_VALUES} values"));
            }
        }
        Ok(values)
    }

    fn expected<T>(&self, key: &str, expected: &str) -> Result<T> {
        refuse(format!("{key} must be {expected}, not {:?}", self.text(key)))
    }
}

/// `rest` is the last value, and the step if that is not 1.
fn range(first: &str, rest: &str) -> Option<impl Iterator<Item = String> + use<>> {
    // Counted in millionths, so that 0.1 steps give 0.3, and reach their end.
    let read = |text: &str| {
        let number = text.trim().parse::<f64>().ok().filter(|n| (0.0..=1e9).contains(n))?;
        Some((number * 1e6).round() as u64)
    };
    let (last, step) = rest.split_once(':').unwrap_or((rest, "1"));
    let (first, last, step) = (read(first)?, read(last)?, read(step)?);
    let steps = last.checked_sub(first)?.checked_div(step)?;
    Some((0..=steps).map(move |count| ((first + count * step) as f64 / 1e6).to_string()))
}
