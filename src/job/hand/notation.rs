//! Choices and breakpoints as text, and the formula's own names in messages.

use super::{Breakpoint, HandError, Job};
use crate::format::{self, Format, ReadOptions, Reading};
use crate::formula::{ClauseId, Lit, Var};
use crate::step::{Choice, Pick, PickKind, Refusal};

const MAX_QUOTED: usize = 40;
const MAX_SPELLED: usize = 8;

#[cold]
pub(super) fn bad(word: &str, complaint: &str) -> HandError {
    let quoted: String = word.chars().take(MAX_QUOTED).collect();
    HandError(format!("\"{quoted}\" {complaint}"))
}

/// The non-empty parts of `text` between separators. Text in quotes, and an index as in `x[2,3]`,
/// is never split.
#[inline(never)]
fn split(text: &str, is_separator: fn(char) -> bool) -> Vec<&str> {
    let (mut quoted, mut in_index, mut before) = (false, false, ' ');
    let parts = text.split(|c| {
        quoted ^= matches!(c, '"' | '“' | '”');
        in_index = c != ']' && (in_index || c == '[' && before.is_alphanumeric());
        before = c;
        !quoted && !in_index && is_separator(c)
    });
    parts.map(str::trim).filter(|part| !part.is_empty()).collect()
}

/// The words between commas, spaces, brackets and signs for "or".
pub(super) fn entries(text: &str) -> Vec<&str> {
    split(text, |c| matches!(c, ',' | '(' | ')' | '|' | '∨') || c.is_whitespace())
}

/// Reads entries between commas or spaces. What stands between two commas is first tried as one
/// entry, since a literal such as `not rain` has a space in it.
#[cold]
pub(super) fn read_list<T>(
    text: &str,
    read: &dyn Fn(&str) -> Result<T, HandError>,
) -> Result<Vec<T>, HandError> {
    let mut list = Vec::new();
    for part in split(text, |c| c == ',') {
        let whole = match read(part) {
            Ok(entry) => {
                list.push(entry);
                continue;
            }
            Err(error) => error,
        };
        let words = entries(part);
        // In `not rian` the fault is the name, and not the `not`.
        let is_one_entry = !words.iter().skip(1).any(|word| word.contains(':'));
        for (place, word) in words.into_iter().enumerate() {
            let cause = |error| if place == 0 && is_one_entry { whole.clone() } else { error };
            list.push(read(word).map_err(cause)?);
        }
    }
    Ok(list)
}

fn split_at_colon(entry: &str) -> Option<(&str, &str)> {
    let colon = entry.bytes().position(|c| c == b':')?;
    Some((&entry[..colon], &entry[colon + 1..]))
}

impl Job {
    /// By its label, or as `c5`, `#5` or `5`.
    fn read_clause(&self, word: &str) -> Option<ClauseId> {
        let labelled = self.formula.labels().iter().position(|label| label == word);
        let numbered = || word.strip_prefix(['c', '#']).unwrap_or(word).parse::<u32>().ok();
        let index = labelled.filter(|_| !word.is_empty());
        index.or_else(|| Some(numbered()?.checked_sub(1)? as usize)).map(ClauseId::from_index)
    }

    /// A literal or a variable by number or name, or a clause as `c5`, whichever the algorithm
    /// takes.
    #[cold]
    pub fn read_pick(&self, word: &str) -> Result<Pick, HandError> {
        let word = word.trim();
        match self.run.picks() {
            None => Err(self.refuse(Refusal::TakesNone)),
            Some(PickKind::Literal) => self.read_literal(word).map(Pick::Literal),
            Some(PickKind::Variable) => Ok(Pick::Variable(self.read_literal(word)?.var())),
            Some(PickKind::Clause) => self
                .read_clause(word)
                .filter(|id| id.index() < self.formula.len())
                .map(Pick::Clause)
                .ok_or_else(|| bad(word, "is no clause of this formula")),
        }
    }

    /// Entries like `7:-3`, a step and a pick, between commas or spaces.
    #[cold]
    pub fn read_choices(&self, text: &str) -> Result<Vec<Choice>, HandError> {
        read_list(text, &|entry| {
            let parts = split_at_colon(entry);
            let parts = parts.and_then(|(step, pick)| Some((step.parse().ok()?, pick)));
            let Some((step @ 1.., pick)) = parts else {
                return Err(bad(entry, "is no choice: write STEP:PICK, with steps from 1"));
            };
            Ok(Choice { step, pick: self.read_pick(pick)? })
        })
    }

    /// The run's choices by number, as [`read_choices`](Self::read_choices) takes them.
    #[cold]
    pub fn choices_text(&self) -> String {
        let entry = |&Choice { step, pick }: &Choice| match pick {
            Pick::Literal(lit) => format!("{step}:{lit}"),
            // `c5` could be the label of another clause.
            Pick::Clause(clause) if !self.formula.labels().is_empty() => format!("{step}:{clause}"),
            Pick::Clause(clause) => format!("{step}:c{clause}"),
            Pick::Variable(var) => format!("{step}:{var}"),
        };
        self.run.choices().iter().map(entry).collect::<Vec<_>>().join(", ")
    }

    /// Entries like `variable:x3`, `clause:5` or `event:conflict`, between commas or spaces.
    /// A clause may be one that has yet to be learned.
    #[cold]
    pub fn read_breakpoints(&self, text: &str) -> Result<Vec<Breakpoint>, HandError> {
        read_list(text, &|entry| self.read_breakpoint(entry))
    }

    /// Breakpoints as they are typed into a field, where a bare word will do: a variable, or
    /// else a clause like `c5`, or else one of `kinds`, the algorithm's kinds of event.
    #[cold]
    pub fn read_typed_breakpoints(
        &self,
        text: &str,
        kinds: &[String],
    ) -> Result<Vec<Breakpoint>, HandError> {
        read_list(text, &|entry| {
            if let Some(("variable" | "clause" | "event", _)) = split_at_colon(entry) {
                return self.read_breakpoint(entry);
            }
            self.read_literal(entry).map(|lit| Breakpoint::Variable(lit.var())).or_else(|error| {
                let clause = self.read_clause(entry).filter(|_| entry.parse::<u32>().is_err());
                let kind = || kinds.iter().find(|&kind| kind == entry).cloned();
                clause
                    .map(Breakpoint::Clause)
                    .or_else(|| kind().map(Breakpoint::Event))
                    .ok_or(error)
            })
        })
    }

    #[cold]
    fn read_breakpoint(&self, entry: &str) -> Result<Breakpoint, HandError> {
        let is_kind = |word: &str| word.bytes().all(|c| c.is_ascii_lowercase() || c == b'-');
        match split_at_colon(entry) {
            Some(("variable", word)) => Ok(Breakpoint::Variable(self.read_literal(word)?.var())),
            Some(("clause", word)) => self
                .read_clause(word)
                .map(Breakpoint::Clause)
                .ok_or_else(|| bad(word, "is no clause")),
            Some(("event", word)) if !word.is_empty() && is_kind(word) => {
                Ok(Breakpoint::Event(word.to_owned()))
            }
            _ => Err(bad(entry, "is no breakpoint: write variable:NAME, clause:N or event:KIND")),
        }
    }

    /// One literal, by number or as the editor takes it.
    #[cold]
    pub(super) fn read_literal(&self, text: &str) -> Result<Lit, HandError> {
        self.read_word(text).or_else(|error| match self.read_typed_clause(text)?.as_deref() {
            Some(&[literal]) => Ok(literal),
            _ => Err(error),
        })
    }

    /// Literals between commas or spaces, or a clause as the editor takes it. Without repeats.
    #[cold]
    pub(crate) fn read_disjunction(&self, text: &str) -> Result<Vec<Lit>, HandError> {
        let mut literals = Vec::new();
        // A clause of DIMACS ends with 0.
        for part in split(text.strip_suffix(" 0").unwrap_or(text), |c| c == ',') {
            let words: Result<Vec<Lit>, _> =
                entries(part).into_iter().map(|word| self.read_literal(word)).collect();
            for literal in words.or_else(|error| self.read_typed_clause(part)?.ok_or(error))? {
                if !literals.contains(&literal) {
                    literals.push(literal);
                }
            }
        }
        Ok(literals)
    }

    /// As well as what `--assume` takes, `x3` for variable 3, unless that is some variable's name.
    #[cold]
    fn read_word(&self, word: &str) -> Result<Lit, HandError> {
        let first = word.bytes().position(|c| c.is_ascii_alphanumeric());
        let is_name = |at: usize| self.formula.names().iter().any(|name| *name == word[at..]);
        let is_numbered = |at: usize| word[at + 1..].parse::<u32>().is_ok() && !is_name(at);
        let shown = first.filter(|&at| word.as_bytes()[at] == b'x' && is_numbered(at));
        let plain = shown.map_or(word.to_owned(), |x| word[..x].to_owned() + &word[x + 1..]);
        match format::parse_literals(&plain, &self.formula).as_deref() {
            Ok(&[literal]) => Ok(literal),
            _ => {
                self.in_other_case(word).ok_or_else(|| bad(word, "is no variable of this formula"))
            }
        }
    }

    /// `Bob` for `bob`, where just one name is spelled so.
    #[cold]
    fn in_other_case(&self, word: &str) -> Option<Lit> {
        let (sign, typed) = word.split_at(word.find(char::is_alphanumeric)?);
        let mut names = self.formula.names().iter().filter(|name| name.eq_ignore_ascii_case(typed));
        let name = names.next().filter(|_| names.next().is_none())?;
        format::parse_literals(&format!("{sign}{name}"), &self.formula).ok()?.pop()
    }

    /// The editor's own reader is asked, so that the two take the same spellings. `None` where
    /// it does not read `text` as one clause.
    #[cold]
    fn read_typed_clause(&self, text: &str) -> Result<Option<Vec<Lit>>, HandError> {
        let options = ReadOptions { format: Some(Format::Typed), ..ReadOptions::default() };
        let reading = format::read(text.as_bytes(), &options).ok();
        let Some(Reading { formula: typed, .. }) = reading.filter(|it| it.formula.len() == 1)
        else {
            return Ok(None);
        };
        let own = |lit: &Lit| {
            let name = &typed.names()[lit.var().index()];
            let named = match self.formula.names().iter().position(|own| own == name) {
                Some(index) => Var::from_index(index).lit(true),
                None => self.read_word(name)?,
            };
            Ok(if lit.is_positive() { named } else { !named })
        };
        typed.literals().iter().map(own).collect::<Result<_, _>>().map(Some)
    }

    #[cold]
    pub(super) fn name(&self, var: Var) -> String {
        self.formula.names().get(var.index()).cloned().unwrap_or_else(|| format!("x{var}"))
    }

    #[cold]
    pub(super) fn clause_name(&self, id: ClauseId) -> String {
        self.formula.clause_name(id)
    }

    #[cold]
    pub(crate) fn spell(&self, lit: Lit) -> String {
        format!("{}{}", if lit.is_positive() { "" } else { "¬" }, self.name(lit.var()))
    }

    #[cold]
    pub(crate) fn spell_all(&self, literals: &[Lit], separator: &str) -> String {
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
