//! Reading `decide`: the literals that a run decides first.

use super::HandError;
use super::notation::{bad, read_list};
use crate::constraints::Circuit;
use crate::format::{self, Format, ReadOptions};
use crate::formula::{Formula, Lit, Var};

const MAX_DECISIONS: usize = 1_000;
/// How far a number may lie past the formula's last variable.
const MAX_SPARE: usize = 1_000;

/// A variable as the list gives it.
enum Given {
    Number(usize),
    Name(String),
}

/// Reads literals between commas or spaces, as `-3`, `!a` or `a=0`. A variable that is in no clause
/// is added to `formula` as a spare, since textbooks decide such variables to reach a level.
#[cold]
pub fn read_decisions(text: &str, formula: &mut Formula) -> Result<Vec<Lit>, HandError> {
    let in_list = |HandError(cause)| HandError(format!("in decide, {cause}"));
    if text.split([',', ' ']).filter(|word| !word.is_empty()).count() > 3 * MAX_DECISIONS {
        return Err(too_many());
    }
    let text = text.trim().strip_suffix(" 0").filter(|rest| !rest.ends_with('=')).unwrap_or(text);
    let entries = read_list(text, &|entry| read_entry(entry, formula)).map_err(in_list)?;
    if entries.len() > MAX_DECISIONS {
        return Err(too_many());
    }
    let mut literals = Vec::new();
    for (given, value) in entries {
        let known = formula.variables();
        let (index, name) = match given {
            Given::Number(number) => (number - 1, None),
            Given::Name(name) => match formula.names().iter().position(|own| *own == name) {
                Some(index) => (index, None),
                None => (known, Some(name)),
            },
        };
        let var = Var::from_index(index);
        // Other problems give a meaning to each of their variables.
        if index >= known && formula.origin().is_some_and(|it| it.kind() != Circuit::KIND) {
            let word = name.unwrap_or_else(|| var.to_string());
            return Err(in_list(bad(&word, "is no variable of this problem")));
        }
        if !formula.can_decide(var) {
            formula.add_spare_variable(var, name);
        }
        literals.push(var.lit(value));
    }
    Ok(literals)
}

fn too_many() -> HandError {
    HandError(format!("decide has more literals than the limit of {MAX_DECISIONS}"))
}

fn read_entry(entry: &str, formula: &Formula) -> Result<(Given, bool), HandError> {
    let (word, value) = match entry.rsplit_once('=').map(|(word, value)| (word, value.trim())) {
        Some((word, "1" | "true")) => (word.trim(), true),
        Some((word, "0" | "false")) => (word.trim(), false),
        _ => (entry, true),
    };
    if let Ok(&[lit]) = format::parse_literals(word, formula).as_deref() {
        return Ok((Given::Number(lit.var().index() + 1), lit.is_positive() == value));
    }
    // The editor's reader knows every spelling of negation, but takes no bare number.
    let digits = word.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let is_number = digits < word.len() && !word[..digits].contains(char::is_alphabetic);
    let typed =
        if is_number { format!("{}x{}", &word[..digits], &word[digits..]) } else { word.into() };
    let options = ReadOptions { format: Some(Format::Typed), ..ReadOptions::default() };
    let read = format::read(typed.as_bytes(), &options).ok().map(|reading| reading.formula);
    let Some((&[lit], [name])) = read.as_ref().map(|read| (read.literals(), read.names())) else {
        return Err(bad(entry, "is no literal: write it like -3, !a or a=0"));
    };
    let value = lit.is_positive() == value;
    match (name.strip_prefix('x').and_then(|digits| digits.parse().ok()), formula.names()) {
        (Some(number @ 1..), []) if number <= formula.variables() + MAX_SPARE => {
            Ok((Given::Number(number), value))
        }
        (Some(_), []) => Err(bad(entry, "is no variable, nor near enough to be added as one")),
        (None, []) => Err(bad(entry, "is no literal: this formula's variables are numbers")),
        _ if is_number => Err(bad(entry, "is no variable of this formula: give a new one a name")),
        _ => Ok((Given::Name(name.clone()), value)),
    }
}
