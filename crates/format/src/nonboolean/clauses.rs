//! `p nbcnf`: lines that declare domains, and a line for each clause.

use super::ProblemError;
use super::lines::{Line, Lines};
use crate::error::quote;
use crate::input::{MINUS_SIGNS, words};
use crate::{Cause, ReadError, Warning};
use satscope_problems::nonboolean::{
    EncodeError, MAX_ATOMS, MAX_DOMAIN, MAX_LITERALS, NbLit, Problem,
};
use std::collections::HashMap;

const MAX_NAME: usize = 64;
const TOO_LARGE: ProblemError = ProblemError::Encode(EncodeError::ProblemTooLarge);

type Places = HashMap<String, usize>;

#[derive(Default)]
struct Reader {
    problem: Problem,
    variables: Places,
    /// The values of each declaration, and the declaration of each variable.
    values: Vec<Places>,
    declarations: Vec<usize>,
}

pub fn read(lines: &mut Lines, header: &Line) -> Result<Problem, ReadError> {
    let form = "\"p nbcnf VARIABLES CLAUSES\", with two whole numbers or none";
    let counts = header.counts().filter(|counts| matches!(counts.len(), 0 | 2));
    let counts = counts.ok_or_else(|| header.fault(ProblemError::Form(form)))?;
    let mut reader = Reader::default();
    let (mut any_ended, mut unended, mut empty) = (false, None, None);
    while let Some(line) = lines.next()? {
        if line.first().eq_ignore_ascii_case("domain") {
            reader.declare(&line)?;
            continue;
        }
        let mut literals: Vec<&str> =
            items(&line.text).filter(|w| !matches!(*w, "|" | "∨")).collect();
        match literals.pop_if(|word| *word == "0") {
            Some(_) => any_ended = true,
            None => unended = unended.or(Some(line.number)),
        }
        if literals.is_empty() {
            empty = empty.or(Some(line.place(line.first())));
        }
        let clause: Result<Vec<_>, _> =
            literals.iter().map(|it| reader.literal(&line, it)).collect();
        reader.problem.add_clause(&clause?);
        if reader.problem.literals().len() as u64 > MAX_LITERALS {
            return Err(line.fault(TOO_LARGE));
        }
    }

    let (problem, line) = (reader.problem, header.number);
    let (variables, clauses) = (problem.variables() as u64, problem.clauses().len() as u64);
    let declared = |index: usize| counts.get(index).map(|&count| count as u64);
    if declared(1) != Some(clauses) {
        if let Some(place) = empty {
            return Err(Cause::NonBoolean(ProblemError::EmptyClause).at(place));
        } else if let (true, Some(line)) = (any_ended, unended) {
            return Err(Cause::NonBoolean(ProblemError::Unended).on_line(line));
        }
        let differs = |declared| Warning::ClauseCount { line, declared, found: clauses };
        lines.warnings.extend(declared(1).map(differs));
    }
    let low = |declared| Warning::VariableCount { line, declared, found: variables };
    lines.warnings.extend(declared(0).filter(|&count| count < variables).map(low));
    Ok(problem)
}

/// Words, between which there may be commas too.
fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split(',').flat_map(words)
}

/// Gives `name`, which `word` stands for, the next place.
fn enter(places: &mut Places, name: String, word: &str, line: &Line) -> Result<(), ReadError> {
    let reserved = |c: char| c.is_control() || "=≠!¬/:|∨".contains(c);
    if name.chars().count() > MAX_NAME || name.contains(reserved) {
        return Err(line.refuse(word, ProblemError::BadName));
    }
    match places.insert(name, places.len()) {
        Some(_) => Err(line.refuse(word, ProblemError::DeclaredTwice)),
        None => Ok(()),
    }
}

impl Reader {
    fn declare(&mut self, line: &Line) -> Result<(), ReadError> {
        let form = || line.fault(ProblemError::Form("\"domain NAMES : VALUES\""));
        let (left, right) = line.text.split_once(':').ok_or_else(form)?;
        let (mut values, mut places) = (Vec::new(), Places::new());
        let listed = right.split(['{', '}']).flat_map(items);
        for word in listed {
            let range = word.split_once("..").map(|(low, high)| {
                let ends = low.parse::<i32>().ok().zip(high.parse::<i32>().ok());
                let ends = ends.filter(|(low, high)| low <= high);
                ends.ok_or_else(|| line.refuse(word, ProblemError::BadRange))
            });
            let range = range.transpose()?;
            let (low, high) = range.unwrap_or((0, 0));
            for number in low..=high {
                if values.len() == MAX_DOMAIN {
                    return Err(line.refuse(word, |_| ProblemError::DomainTooLarge));
                }
                let value = if range.is_some() { number.to_string() } else { word.to_owned() };
                enter(&mut places, value.clone(), word, line)?;
                values.push(value);
            }
        }
        let mut names = Vec::new();
        for word in items(left).skip(1) {
            // A leading minus negates a literal, and these others open a comment.
            if word.starts_with(MINUS_SIGNS) || word.starts_with(['~', '%']) {
                return Err(line.refuse(word, ProblemError::MisleadingName));
            }
            enter(&mut self.variables, word.to_owned(), word, line)?;
            names.push(word.to_owned());
            if self.problem.atoms() + names.len() * values.len().max(1) > MAX_ATOMS {
                return Err(line.fault(TOO_LARGE));
            }
        }
        if names.is_empty() || values.is_empty() {
            return Err(form());
        }
        self.declarations.resize(self.variables.len(), self.values.len());
        self.values.push(places);
        self.problem.declare(names, values);
        Ok(())
    }

    /// `X=d` or the paper's `X/d`, negated by `!=`, by `≠` or by a sign in front.
    fn literal(&self, line: &Line, word: &str) -> Result<NbLit, ReadError> {
        let negated = word.strip_prefix(|c| MINUS_SIGNS.contains(&c) || "¬!~".contains(c));
        let atom = negated.unwrap_or(word);
        let unequal = atom.split_once("!=").or(atom.split_once('≠'));
        let sides = unequal.or(atom.split_once(['=', '/']));
        let (name, value) = sides
            .filter(|(name, value)| !name.is_empty() && !value.is_empty())
            .ok_or_else(|| line.refuse(word, ProblemError::NotALiteral))?;
        let variable = self.variables.get(name);
        let &variable = variable.ok_or_else(|| line.refuse(name, ProblemError::Undeclared))?;
        let outside = |value| ProblemError::NotInDomain { variable: quote(name), value };
        let place = self.values[self.declarations[variable]].get(value);
        let atom = NbLit::is(variable, *place.ok_or_else(|| line.refuse(value, outside))?);
        Ok(if negated.is_some() == unequal.is_some() { atom } else { !atom })
    }
}
