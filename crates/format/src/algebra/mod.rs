//! Questions about quasigroups and loops: a heading such as `loop of order 6`, and then one
//! property a line.

use super::error::{Place, quote};
use super::input::{MINUS_SIGNS, Scanner, words};
use super::{Cause, MAX_KEPT_TEXT, ReadError};
use satscope_core::formula::Formula;
use satscope_problems::algebra::{
    Claim, MAX_CLASSIFIED_ORDER, MAX_ORDER, Problem, Property, PropertyError,
};
use satscope_problems::algebra::{Structure, Table, Theorem, TooLarge};

const MAX_STATEMENTS: usize = 200;

/// A `String` is the user's text, in quotes.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AlgebraError {
    #[error(
        "the first line should read like \"quasigroup of order 5\" or \"classify loops of order 6\""
    )]
    Heading,
    #[error("the order must be a whole number from 1 to {MAX_ORDER}, not {0}")]
    Order(String),
    #[error("isomorphism is only feasible up to order {MAX_CLASSIFIED_ORDER}")]
    Infeasible,
    #[error("this is version {0} of the format, and only version 1 is known")]
    Version(String),
    #[error("{0} {1}")]
    Property(String, PropertyError),
    #[error("the table must have {order} rows, with each of 0 to {} once in each row and column", order - 1)]
    Table { order: usize },
    #[error("a loop's table must have 0 as its unit")]
    Unit,
    #[error("this fixes cells of the table, so it cannot be part of a classification")]
    FixedCells,
    #[error("a question may have {MAX_STATEMENTS} properties and {} KiB of text", MAX_KEPT_TEXT >> 10)]
    TooLong,
    #[error(transparent)]
    TooLarge(TooLarge),
}

/// A line without its comment.
#[derive(Clone, Copy)]
struct Line<'a> {
    number: u64,
    text: &'a str,
}

impl Line<'_> {
    fn refuse(self, error: AlgebraError) -> ReadError {
        Cause::Algebra(error).on_line(self.number)
    }
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let lines = text.lines().zip(1..).map(|(line, number)| {
        let end = line.find('#').unwrap_or(line.len()).min(line.find("//").unwrap_or(line.len()));
        Line { number, text: &line[..end] }
    });
    lines.filter(|line| words(line.text).next().is_some())
}

/// Whether it asks to classify, the structure, and the words after those.
fn heading(line: &str) -> Option<(bool, Structure, Vec<String>)> {
    let mut words: Vec<String> = words(line).take(9).map(str::to_ascii_lowercase).collect();
    let classifies = words.first()? == "classify";
    let structure = match words.get(usize::from(classifies))?.as_str() {
        "quasigroup" | "quasigroups" => Structure::Quasigroup,
        "loop" | "loops" => Structure::Loop,
        _ => return None,
    };
    Some((classifies, structure, words.split_off(usize::from(classifies) + 1)))
}

/// A typed formula never has two such words side by side, but DIMACS may have them as a title.
pub(super) fn opens(start: &str) -> bool {
    let is_dimacs = |line: Line| {
        let line = line.text.trim_start().trim_start_matches(MINUS_SIGNS).trim_start_matches('+');
        let first = words(line).next().unwrap_or("").to_ascii_lowercase();
        let second = words(line).nth(1).unwrap_or("cnf").to_ascii_lowercase();
        let is_number = !first.is_empty() && first.bytes().all(|byte| byte.is_ascii_digit());
        is_number || first == "pcnf" || first == "p" && second.contains("cnf")
    };
    let mut lines = lines(start);
    lines.next().and_then(|line| heading(line.text)).is_some_and(|(classifies, _, rest)| {
        let sizes =
            |word: &String| word == "of" || word == "order" || word.starts_with(char::is_numeric);
        (classifies || rest.first().is_some_and(sizes))
            && start.len() < 2 * MAX_KEPT_TEXT
            && !lines.any(is_dimacs)
    })
}

pub(super) fn read(scanner: &mut Scanner) -> Result<Formula, ReadError> {
    let text = scanner.peek(MAX_KEPT_TEXT + 1)?;
    if text.len() > MAX_KEPT_TEXT || lines(text).count() > MAX_STATEMENTS + 1 {
        return Err(Cause::Algebra(AlgebraError::TooLong).into());
    }
    let mut lines = lines(text);
    let first = lines.next().ok_or(Cause::NoFormula)?;
    let mut problem = read_heading(first.text).map_err(|error| first.refuse(error))?;
    for line in lines {
        match read_claim(line.text, &problem).map_err(|error| line.refuse(error))? {
            Some(claim) => problem.claims.push(claim),
            None => problem.properties.push(read_property(line, problem.structure)?.into()),
        }
    }
    problem.formula().map_err(|error| Cause::Algebra(AlgebraError::TooLarge(error)).into())
}

fn read_heading(line: &str) -> Result<Problem, AlgebraError> {
    let (classifies, structure, rest) = heading(line).ok_or(AlgebraError::Heading)?;
    let rest: Vec<&str> = rest.iter().map(|word| word.trim_end_matches([',', ':'])).collect();
    let rest = rest.strip_prefix(&["of"]).unwrap_or(&rest);
    let order = match rest.strip_prefix(&["order"]).unwrap_or(rest) {
        [order] | [order, "version", "1"] => order,
        [_, "version", version] => return Err(AlgebraError::Version(quote(version))),
        _ => return Err(AlgebraError::Heading),
    };
    match order.parse() {
        Ok(order) if classifies && order > MAX_CLASSIFIED_ORDER => Err(AlgebraError::Infeasible),
        Ok(order @ 1..=MAX_ORDER) => Ok(Problem { classifies, ..Problem::new(structure, order) }),
        _ => Err(AlgebraError::Order(quote(order))),
    }
}

fn read_claim(line: &str, problem: &Problem) -> Result<Option<Claim>, AlgebraError> {
    let line = words(line).collect::<Vec<_>>().join(" ").to_ascii_lowercase();
    let claim = |&(theorem, phrase)| Some((theorem, line.strip_prefix::<&str>(phrase)?));
    let Some((theorem, table)) = Theorem::PHRASES.iter().find_map(claim) else { return Ok(None) };
    let order = problem.order;
    if order > MAX_CLASSIFIED_ORDER {
        return Err(AlgebraError::Infeasible);
    } else if problem.classifies && theorem == Theorem::Isomorphism {
        return Err(AlgebraError::FixedCells);
    }
    let cells = table.split([' ', '/', ',', ';', '[', ']']).filter(|word| !word.is_empty());
    let cells: Option<Vec<u8>> = cells.map(|word| word.parse().ok()).collect();
    let table = cells.and_then(|it| Table::new(order, &it)).ok_or(AlgebraError::Table { order })?;
    if problem.structure == Structure::Loop && !table.has_unit_zero() {
        return Err(AlgebraError::Unit);
    }
    Ok(Some(Claim { theorem, table }))
}

fn read_property(line: Line, structure: Structure) -> Result<Property, ReadError> {
    Property::parse(line.text, structure).map_err(|(error, span)| {
        let column = line.text[..span.start].chars().count() as u64 + 1;
        let word = &line.text[span];
        let place = Place { line: line.number, column, width: word.chars().count() as u64 };
        Cause::Algebra(AlgebraError::Property(quote(word), error)).at(place)
    })
}
