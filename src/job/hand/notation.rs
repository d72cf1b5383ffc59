//! Choices and breakpoints as text, and the formula's own names in messages.

use super::{Breakpoint, HandError, Job};
use crate::format;
use crate::formula::{ClauseId, Lit, Var};
use crate::step::{Choice, Pick, PickKind, Refusal};

const MAX_QUOTED: usize = 40;
const MAX_SPELLED: usize = 8;

#[cold]
pub(super) fn bad(word: &str, complaint: &str) -> HandError {
    let quoted: String = word.chars().take(MAX_QUOTED).collect();
    HandError(format!("\"{quoted}\" {complaint}"))
}

/// The words between commas, spaces, brackets and signs for "or".
#[inline(never)]
pub(super) fn entries(text: &str) -> Vec<&str> {
    let between = |c: char| matches!(c, ',' | '(' | ')' | '|' | '∨') || c.is_whitespace();
    text.split(between).filter(|entry| !entry.is_empty()).collect()
}

fn split_at_colon(entry: &str) -> Option<(&str, &str)> {
    let colon = entry.bytes().position(|c| c == b':')?;
    Some((&entry[..colon], &entry[colon + 1..]))
}

fn read_clause(word: &str) -> Option<ClauseId> {
    let number: u32 = word.strip_prefix('c').unwrap_or(word).parse().ok()?;
    Some(ClauseId::from_index(number.checked_sub(1)? as usize))
}

impl Job {
    /// A literal or a variable by number or name, or a clause as `c5`, whichever the algorithm
    /// takes.
    #[cold]
    pub fn read_pick(&self, word: &str) -> Result<Pick, HandError> {
        let word = word.trim();
        match self.run.picks() {
            None => Err(self.refuse(Refusal::TakesNone)),
            Some(PickKind::Literal) => self.read_literal(word).map(Pick::Literal),
            Some(PickKind::Variable) => Ok(Pick::Variable(self.read_literal(word)?.var())),
            Some(PickKind::Clause) => read_clause(word)
                .filter(|id| id.index() < self.formula.len())
                .map(Pick::Clause)
                .ok_or_else(|| bad(word, "is no clause of this formula")),
        }
    }

    /// Entries like `7:-3`, a step and a pick, between commas or spaces.
    #[cold]
    pub fn read_choices(&self, text: &str) -> Result<Vec<Choice>, HandError> {
        let mut choices: Vec<Choice> = Vec::new();
        for entry in entries(text) {
            let parts = split_at_colon(entry);
            let parts = parts.and_then(|(step, pick)| Some((step.parse().ok()?, pick)));
            let Some((step @ 1.., pick)) = parts else {
                return Err(bad(entry, "is no choice: write STEP:PICK, with steps from 1"));
            };
            choices.push(Choice { step, pick: self.read_pick(pick)? });
        }
        Ok(choices)
    }

    /// The run's choices by number, as [`read_choices`](Self::read_choices) takes them.
    #[cold]
    pub fn choices_text(&self) -> String {
        let entry = |&Choice { step, pick }: &Choice| match pick {
            Pick::Literal(lit) => format!("{step}:{lit}"),
            Pick::Clause(clause) => format!("{step}:c{clause}"),
            Pick::Variable(var) => format!("{step}:{var}"),
        };
        self.run.choices().iter().map(entry).collect::<Vec<_>>().join(", ")
    }

    /// Entries like `variable:x3`, `clause:5` or `event:conflict`, between commas or spaces.
    /// A clause may be one that has yet to be learned.
    #[cold]
    pub fn read_breakpoints(&self, text: &str) -> Result<Vec<Breakpoint>, HandError> {
        let is_kind = |word: &str| word.bytes().all(|c| c.is_ascii_lowercase() || c == b'-');
        let read = |entry: &str| match split_at_colon(entry) {
            Some(("variable", word)) => Ok(Breakpoint::Variable(self.read_literal(word)?.var())),
            Some(("clause", word)) => {
                read_clause(word).map(Breakpoint::Clause).ok_or_else(|| bad(word, "is no clause"))
            }
            Some(("event", word)) if !word.is_empty() && is_kind(word) => {
                Ok(Breakpoint::Event(word.to_owned()))
            }
            _ => Err(bad(entry, "is no breakpoint: write variable:NAME, clause:N or event:KIND")),
        };
        let mut breakpoints = Vec::new();
        for entry in entries(text) {
            breakpoints.push(read(entry)?);
        }
        Ok(breakpoints)
    }

    /// As well as what `--assume` takes, `x3` where that is how variable 3 is shown.
    #[cold]
    pub(super) fn read_literal(&self, word: &str) -> Result<Lit, HandError> {
        let first = word.bytes().position(|c| c.is_ascii_alphanumeric());
        let shown =
            first.filter(|&at| word.as_bytes()[at] == b'x' && self.formula.names().is_empty());
        let plain = shown.map_or(word.to_owned(), |x| word[..x].to_owned() + &word[x + 1..]);
        match format::parse_literals(&plain, &self.formula).as_deref() {
            Ok(&[literal]) => Ok(literal),
            _ => Err(bad(word, "is no variable of this formula")),
        }
    }

    /// Without repeats.
    #[cold]
    pub(super) fn read_disjunction(&self, text: &str) -> Result<Vec<Lit>, HandError> {
        let mut literals = Vec::new();
        for word in entries(text) {
            let literal = self.read_literal(word)?;
            if !literals.contains(&literal) {
                literals.push(literal);
            }
        }
        Ok(literals)
    }

    #[cold]
    pub(super) fn name(&self, var: Var) -> String {
        self.formula.names().get(var.index()).cloned().unwrap_or_else(|| format!("x{var}"))
    }

    #[cold]
    pub(super) fn spell(&self, lit: Lit) -> String {
        format!("{}{}", if lit.is_positive() { "" } else { "¬" }, self.name(lit.var()))
    }

    #[cold]
    pub(super) fn spell_all(&self, literals: &[Lit], separator: &str) -> String {
        let mut words: Vec<_> = literals.iter().take(MAX_SPELLED).map(|&l| self.spell(l)).collect();
        if literals.len() > MAX_SPELLED {
            words.push(format!("{} more", literals.len() - MAX_SPELLED));
        }
        words.join(separator)
    }

    /// For a literal that is true.
    #[cold]
    pub(super) fn already(&self, lit: Lit) -> String {
        format!("{} is already {}", self.name(lit.var()), lit.is_positive())
    }
}
