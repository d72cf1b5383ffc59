//! Options: how they are declared, and how a user's text becomes checked values.

use super::CatalogueError;
use crate::formula::{Lit, Var};
use serde::{Serialize, Serializer};
use std::{fmt, sync::Arc};

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
// Spelled out, since TypeScript cannot extend a union.
#[cfg_attr(
    feature = "typescript",
    tsify(type = "{ key: string; label: string; help: string } & OptionKind")
)]
pub struct OptionSpec {
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    #[serde(flatten)]
    pub kind: OptionKind,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum OptionKind {
    Flag {
        default: bool,
    },
    Choice {
        default: &'static str,
        choices: &'static [&'static str],
    },
    Integer {
        default: u64,
        min: u64,
        max: u64,
    },
    Number {
        default: f64,
        min: f64,
        max: f64,
    },
    /// A whole number at which even a complete algorithm gives up.
    #[serde(rename = "integer")]
    Limit {
        default: u64,
        min: u64,
        max: u64,
    },
    /// One of the choices, or else a list of variables by number.
    Order {
        default: &'static str,
        choices: &'static [&'static str],
    },
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum OptionValue {
    Flag(bool),
    Choice(&'static str),
    Integer(u64),
    Number(f64),
    #[serde(serialize_with = "as_text")]
    Variables(Arc<[Var]>),
}

fn listed(variables: &[Var]) -> String {
    variables.iter().map(Var::to_string).collect::<Vec<_>>().join(",")
}

fn as_text<S: Serializer>(variables: &[Var], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&listed(variables))
}

/// One or more different numbers, between commas or spaces.
fn parse_variables(text: &str) -> Option<OptionValue> {
    let words = text.split([',', ' ']).filter(|word| !word.is_empty());
    let variable = |word: &str| Lit::from_dimacs(word.parse::<u32>().ok()?.into()).map(Lit::var);
    let variables: Vec<Var> = words.map(variable).collect::<Option<_>>()?;
    let mut seen = vec![false; variables.iter().max()?.index() + 1];
    let distinct = variables.iter().all(|var| !std::mem::replace(&mut seen[var.index()], true));
    distinct.then(|| OptionValue::Variables(variables.into()))
}

impl OptionKind {
    pub fn default_value(self) -> OptionValue {
        match self {
            Self::Flag { default } => OptionValue::Flag(default),
            Self::Choice { default, .. } | Self::Order { default, .. } => {
                OptionValue::Choice(default)
            }
            Self::Integer { default, .. } | Self::Limit { default, .. } => {
                OptionValue::Integer(default)
            }
            Self::Number { default, .. } => OptionValue::Number(default),
        }
    }

    /// The values that are allowed, in words.
    pub fn expected(self) -> String {
        match self {
            Self::Flag { .. } => "true or false".to_owned(),
            Self::Choice { choices, .. } => format!("one of {}", choices.join(", ")),
            Self::Order { choices, .. } => {
                format!("one of {}, or different variables as in 3,1,2", choices.join(", "))
            }
            Self::Integer { min, max, .. } | Self::Limit { min, max, .. } => {
                format!("a whole number from {min} to {max}")
            }
            Self::Number { min, max, .. } => format!("a number from {min} to {max}"),
        }
    }

    fn parse(self, text: &str) -> Option<OptionValue> {
        let text = text.trim().to_ascii_lowercase();
        match self {
            Self::Flag { .. } => match text.as_str() {
                "true" | "on" | "yes" | "1" => Some(OptionValue::Flag(true)),
                "false" | "off" | "no" | "0" => Some(OptionValue::Flag(false)),
                _ => None,
            },
            Self::Choice { choices, .. } => {
                choices.iter().copied().find(|&choice| choice == text).map(OptionValue::Choice)
            }
            Self::Order { default, choices } => {
                Self::Choice { default, choices }.parse(&text).or_else(|| parse_variables(&text))
            }
            Self::Integer { min, max, .. } | Self::Limit { min, max, .. } => {
                text.parse().ok().filter(|n| (min..=max).contains(n)).map(OptionValue::Integer)
            }
            Self::Number { min, max, .. } => {
                text.parse().ok().filter(|n| (min..=max).contains(n)).map(OptionValue::Number)
            }
        }
    }
}

impl fmt::Display for OptionValue {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Flag(value) => value.fmt(f),
            Self::Choice(value) => value.fmt(f),
            Self::Integer(value) => value.fmt(f),
            Self::Number(value) => value.fmt(f),
            Self::Variables(variables) => listed(variables).fmt(f),
        }
    }
}

/// A checked value for each option of an algorithm.
///
/// The getters panic on a key or type that the algorithm's own entry does not declare.
#[derive(Clone, Debug)]
pub struct Options(Vec<(&'static str, OptionValue)>);

impl Serialize for Options {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

impl Options {
    /// The defaults of `specs`, or of the algorithm's preset `paper`, overridden by `given` in order.
    pub fn parse(
        algorithm: &'static str,
        specs: &[OptionSpec],
        given: &[(String, String)],
    ) -> Result<Self, CatalogueError> {
        let mut values: Vec<_> = specs.iter().map(|s| (s.key, s.kind.default_value())).collect();
        let preset = given.iter().rfind(|(key, _)| key == "preset");
        let is_paper = preset.is_some_and(|(_, text)| text.trim().eq_ignore_ascii_case("paper"));
        let paper = if is_paper { super::paper_options(algorithm) } else { &[] };
        let given = given.iter().map(|(key, text)| (key.as_str(), text.as_str()));
        for (key, text) in paper.iter().copied().chain(given) {
            let Some(index) = specs.iter().position(|spec| spec.key == key) else {
                let (key, known) = (key.to_owned(), specs.iter().map(|spec| spec.key).collect());
                return Err(match specs {
                    [] => CatalogueError::NoOptions { algorithm, key },
                    _ => CatalogueError::UnknownOption { algorithm, key, known },
                });
            };
            let OptionSpec { key, kind, .. } = specs[index];
            values[index].1 = kind.parse(text).ok_or_else(|| {
                let (value, expected) = (text.to_owned(), kind.expected());
                CatalogueError::BadValue { algorithm, key, value, expected }
            })?;
        }
        Ok(Self(values))
    }

    pub fn flag(&self, key: &str) -> bool {
        let OptionValue::Flag(value) = self.get(key) else { panic!("{key} is no flag") };
        value
    }

    pub fn choice(&self, key: &str) -> &'static str {
        let OptionValue::Choice(value) = self.get(key) else { panic!("{key} is no choice") };
        value
    }

    pub fn integer(&self, key: &str) -> u64 {
        let OptionValue::Integer(value) = self.get(key) else { panic!("{key} is no integer") };
        value
    }

    pub fn number(&self, key: &str) -> f64 {
        let OptionValue::Number(value) = self.get(key) else { panic!("{key} is no number") };
        value
    }

    /// The list of an [`OptionKind::Order`]. Where it has none, it has a [choice](Self::choice).
    pub fn variables(&self, key: &str) -> Option<Arc<[Var]>> {
        let OptionValue::Variables(variables) = self.get(key) else { return None };
        Some(variables)
    }

    fn get(&self, key: &str) -> OptionValue {
        self.0.iter().find(|(name, _)| *name == key).expect("a declared option").1.clone()
    }
}
