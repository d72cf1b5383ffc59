//! What typed formulas share with WCNF and KNF: weights, bounds, and the choice of encoding.

use crate::error::{Cause, ReadError, quote};
use crate::input::MINUS_SIGNS;
use satscope_core::formula::{Formula, MAX_COST, MAX_WEIGHT};
use satscope_problems::constraints::{ConstraintError, Constraints, EncodingChoices};
use satscope_problems::constraints::{CountEncoding, GateEncoding};

/// A whole number with no sign but `+`. One that does not fit gives the greatest.
pub fn parse_natural(word: &str) -> Option<u128> {
    let digits = word.strip_prefix('+').unwrap_or(word);
    let push =
        |sum: u128, c: char| Some(sum.saturating_mul(10).saturating_add(c.to_digit(10)?.into()));
    digits.chars().try_fold(0, push).filter(|_| !digits.is_empty())
}

pub fn parse_bound(word: &str) -> Result<usize, Cause> {
    match parse_natural(word) {
        // No count has so many operands.
        Some(bound) => Ok(bound.min(u32::MAX as u128 - 1) as usize),
        None if word.is_empty() => Err(Cause::NoBound),
        None => Err(Cause::NotABound(quote(word))),
    }
}

/// The sum of the soft weights so far.
#[derive(Default)]
pub struct WeightSum(u64);

impl WeightSum {
    /// Reads a weight, and adds it.
    pub fn read(&mut self, word: &str) -> Result<u64, Cause> {
        let Some(weight) = parse_natural(word) else {
            let is_negative = word.strip_prefix(MINUS_SIGNS).and_then(parse_natural).is_some();
            return Err(if is_negative { Cause::NegativeWeight } else { Cause::NotAWeight }(
                quote(word),
            ));
        };
        if weight > MAX_WEIGHT.into() {
            return Err(Cause::WeightTooLarge(quote(word)));
        }
        let sum = self.0.checked_add(weight as u64).filter(|&sum| sum <= MAX_COST);
        self.0 = sum.ok_or(Cause::WeightsOverflow)?;
        Ok(weight as u64)
    }
}

/// The lines `encoding NAME` and `gates NAME`. Of several, the last one holds.
#[derive(Clone, Copy, Default)]
pub struct Settings {
    pub counts: Option<CountEncoding>,
    pub gates: Option<GateEncoding>,
}

impl Settings {
    pub fn is_key(word: &str) -> bool {
        word.eq_ignore_ascii_case("encoding") || word.eq_ignore_ascii_case("gates")
    }

    pub fn set(&mut self, key: &str, value: &str) -> Result<(), Cause> {
        let refuse = |error: &dyn ToString| {
            Cause::Encoding(format!("{}, not {}", error.to_string(), quote(value.trim())))
        };
        if key.eq_ignore_ascii_case("gates") {
            self.gates = Some(value.trim().parse().map_err(|error| refuse(&error))?);
        } else {
            self.counts = Some(value.trim().parse().map_err(|error| refuse(&error))?);
        }
        Ok(())
    }

    /// These settings, and `others` where these have none.
    pub fn over(self, others: Self) -> Self {
        Self { counts: self.counts.or(others.counts), gates: self.gates.or(others.gates) }
    }

    pub fn encode(self, constraints: Constraints) -> Result<(Formula, Vec<String>), ReadError> {
        let mut choices = EncodingChoices::default();
        (choices.counts, choices.gates) = (self.counts, self.gates.unwrap_or_default());
        constraints.encode(choices).map_err(|error| match error {
            ConstraintError::TooLarge { line, .. } => {
                Cause::Encoding(error.to_string()).on_line(line)
            }
            _ => Cause::TooManyVariables("the formula in CNF".into()).into(),
        })
    }
}
