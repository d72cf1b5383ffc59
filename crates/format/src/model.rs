//! Lists of literals: a model as solvers write it, and assumptions as users type them.

use super::error::{Cause, Place, ReadError, quote, shorten};
use super::input::{self, Scanner, Token, is_blank, parse_number};
use super::{ReadOptions, typed};
use satscope_core::formula::{Assignment, Formula, Lit, Var};
use serde::Deserialize;
use std::{collections::HashMap, io::Read};

const UNSATISFIABLE: Cause = Cause::NoModel("the file says that the formula is unsatisfiable");
const UNKNOWN: Cause = Cause::NoModel("the file says that the solver found no answer");
const NO_LITERALS: Cause = Cause::NoModel("the file lists no literals");

/// Reads the competition's `s` and `v` lines, MiniSat's result file, bare literals, a list of
/// them such as `[-1, 2]`, or a JSON object with a `model`. The literals come in the file's order, without repeats.
pub fn read_model(mut input: impl Read) -> Result<Vec<Lit>, ReadError> {
    read_dyn(&mut input)
}

fn read_dyn(input: &mut dyn Read) -> Result<Vec<Lit>, ReadError> {
    let mut scanner = Scanner::new(input::open_bounded(input, ReadOptions::default().max_bytes)?)?;
    let inside = scanner.peek(1024)?.trim_start().strip_prefix('{');
    let is_json = inside.is_some_and(|inside| inside.trim_start().starts_with(['"', '}']));
    let model = if is_json { read_json(&mut scanner) } else { read_lines(&mut scanner) };
    Ok(model.map_err(|error| scanner.root_cause(error))?.literals)
}

#[derive(Default)]
struct Model {
    literals: Vec<Lit>,
    values: Assignment,
}

impl Model {
    fn push(&mut self, lit: Lit) -> Result<(), Cause> {
        match self.values.value(lit) {
            Some(false) => return Err(Cause::Contradiction(lit.var().number())),
            Some(true) => {}
            None => {
                self.values.set(lit);
                self.literals.push(lit);
            }
        }
        Ok(())
    }
}

/// `None` for a word that is no verdict, and an error for a verdict that comes with no model.
fn verdict(word: &str) -> Option<Result<(), Cause>> {
    match word.to_ascii_lowercase().as_str() {
        "sat" | "satisfiable" => Some(Ok(())),
        "unsat" | "unsatisfiable" => Some(Err(UNSATISFIABLE)),
        "unknown" | "indet" | "indeterminate" => Some(Err(UNKNOWN)),
        _ => None,
    }
}

fn read_lines(scanner: &mut Scanner) -> Result<Model, ReadError> {
    let mut model = Model::default();
    let (mut ended, mut open, mut has_list) = (false, None, false);
    loop {
        match scanner.token_between("[](){},;")? {
            Token::Number(_) if has_list && open.is_none() => {
                return Err(Cause::SecondList.at(scanner.place()));
            }
            Token::End if ended || has_list || !model.literals.is_empty() => {
                return open.map_or(Ok(model), Err);
            }
            Token::End => return Err(NO_LITERALS.into()),
            Token::LineEnd => {}
            Token::Number(0) => ended = true,
            Token::Number(_) if ended => return Err(Cause::AfterFinalZero.at(scanner.place())),
            Token::Number(number) => {
                model.push(scanner.literal(number)?).map_err(|cause| cause.at(scanner.place()))?;
            }
            Token::Word => match scanner.word() {
                "s" | "S" | "v" | "V" | "," | ";" => {}
                "[" | "(" | "{" if !model.literals.is_empty() => {
                    return Err(Cause::SecondList.at(scanner.place()));
                }
                "[" | "(" | "{" => (open, has_list) = (Some(scanner.refuse(Cause::Unclosed)), true),
                "]" | ")" | "}" if has_list => open = None,
                // What Python prints before a model, or in its place.
                "True" | "model" | "model:" | "Model:" | "=" if open.is_none() => {}
                "False" | "None" if open.is_none() => return Err(UNSATISFIABLE.at(scanner.place())),
                word if word.starts_with(['c', 'C', '#']) => scanner.skip_line()?,
                word => verdict(word)
                    .ok_or_else(|| scanner.refuse(Cause::NotALiteral))?
                    .map_err(|cause| cause.at(scanner.place()))?,
            },
        }
    }
}

fn read_json(scanner: &mut Scanner) -> Result<Model, ReadError> {
    #[derive(Deserialize)]
    struct Answer {
        status: Option<String>,
        model: Option<Vec<i64>>,
    }

    let answer: Answer = serde_json::from_str(scanner.peek(usize::MAX)?).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        Cause::BadJson(shorten(cause, 60)).on_line(error.line() as u64)
    })?;
    answer.status.as_deref().and_then(verdict).transpose()?;
    let mut model = Model::default();
    for number in answer.model.ok_or(NO_LITERALS)? {
        let cause = if number == 0 { Cause::NotALiteral } else { Cause::TooManyVariables };
        model.push(Lit::from_dimacs(number).ok_or_else(|| cause(quote(&number.to_string())))?)?;
    }
    Ok(model)
}

/// Reads literals of `formula`, by number or by name, between spaces or commas.
///
/// iCNF's leading `a` and final 0 are allowed. Where the formula has a variable called `a`, a
/// leading `a` is that variable unless only numbers and the final 0 follow.
pub fn parse_literals(text: &str, formula: &Formula) -> Result<Vec<Lit>, ReadError> {
    let names = formula.names().iter().map(|name| typed::same_name(name));
    let variables: HashMap<_, _> = names.zip(Var::all(formula.names().len())).collect();

    // A list as Python prints it. The space keeps the columns of an error right.
    let list = text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let text = &list.map_or(text.to_owned(), |list| format!(" {list}"));
    let mut words = split_literals(text);
    let ended = words.pop_if(|(word, _)| *word == "0").is_some();
    let numbers = || words.iter().skip(1).all(|(word, _)| parse_number(word).is_some());
    let marked = words.first().is_some_and(|(word, _)| *word == "a")
        && (!variables.contains_key("a") || ended && words.len() > 1 && numbers());

    let literal = |word: &str| {
        let name = word.trim_start_matches(typed::is_negation);
        let positive = word[..word.len() - name.len()].chars().count().is_multiple_of(2);
        let quoted = name.strip_prefix('"').and_then(|name| name.strip_suffix('"'));
        let lit = match parse_number(name) {
            Some(0) if word == name => return Err(Cause::AfterFinalZero),
            Some(0) => return Err(Cause::NotALiteral(quote(word))),
            Some(number) => Lit::from_dimacs(number).ok_or(Cause::TooManyVariables(quote(word)))?,
            None if name.is_empty() || variables.is_empty() => {
                return Err(Cause::NotALiteral(quote(word)));
            }
            None => {
                let var = variables.get(&typed::same_name(quoted.unwrap_or(name)));
                var.ok_or_else(|| Cause::UnknownName(quote(name)))?.lit(true)
            }
        };
        if lit.var().index() >= formula.variables() {
            let (variable, variables) = (lit.var().number(), formula.variables());
            return Err(Cause::UnknownVariable { variable, variables });
        }
        Ok(if positive { lit } else { !lit })
    };
    let words = words.iter().skip(usize::from(marked));
    words.map(|&(word, place)| literal(word).map_err(|cause| cause.at(place))).collect()
}

/// A name such as `x[2,3]` or `"it rains"` stays whole.
fn split_literals(text: &str) -> Vec<(&str, Place)> {
    let (mut depth, mut is_quoted) = (0usize, false);
    let separates = |c: char| {
        match c {
            '"' => is_quoted ^= true,
            '(' | '[' | '{' if !is_quoted => depth += 1,
            ')' | ']' | '}' if !is_quoted => depth = depth.saturating_sub(1),
            '\n' => (depth, is_quoted) = (0, false),
            _ => {}
        }
        depth == 0 && !is_quoted && (c == ',' || c == '\n' || is_blank(c))
    };
    let (mut column, mut words) = (1, Vec::new());
    for word in text.split(separates) {
        let width = word.chars().count() as u64;
        if width > 0 {
            words.push((word, Place { line: 0, column, width }));
        }
        column += width + 1;
    }
    words
}
