//! CNF with cardinality constraints. Under `p cnf+`, as MiniCard and PySAT write it, one is a line
//! such as `1 2 3 <= 2`. Under `p knf` (Reeves, Heule and Bryant, 2024), `k 2 1 2 3 0` says that at
//! least two of the literals are true. Either kind of line is read under either header.

use super::lines::Lines;
use crate::input::Token;
use crate::quantities::{Settings, parse_bound};
use crate::{Cause, ReadError, Warning};
use satscope_core::formula::Formula;
use satscope_problems::constraints::{Constraints, Term};

/// The least and the most true literals that `RELATION bound` allows.
fn range(relation: &str, bound: usize) -> Option<(usize, usize)> {
    Some(match relation {
        "<=" | "≤" => (0, bound),
        ">=" | "≥" => (bound, usize::MAX),
        "=" | "==" => (bound, bound),
        "<" => bound.checked_sub(1).map_or((1, 0), |most| (0, most)),
        ">" => (bound + 1, usize::MAX),
        _ => return None,
    })
}

fn read_bound(lines: &mut Lines) -> Result<usize, ReadError> {
    let line = lines.scanner.line();
    match lines.token()? {
        Token::LineEnd | Token::End => Err(Cause::NoBound.on_line(line)),
        _ => parse_bound(lines.scanner.word()).map_err(|cause| cause.at(lines.scanner.place())),
    }
}

/// Reads what follows a count's literals, such as `<= 2`, from its relation on. A 0 may follow.
fn read_relation(lines: &mut Lines) -> Result<(usize, usize), ReadError> {
    let word = lines.scanner.word().to_owned();
    let (relation, joined) =
        word.split_at(word.find(|c| !"<>=≤≥".contains(c)).unwrap_or(word.len()));
    if range(relation, 0).is_none() {
        return Err(lines.scanner.refuse(Cause::NotALiteral));
    }
    let bound = match joined {
        "" => read_bound(lines)?,
        _ => parse_bound(joined).map_err(|cause| cause.at(lines.scanner.place()))?,
    };
    loop {
        match lines.token()? {
            Token::LineEnd | Token::End => return Ok(range(relation, bound).expect("a relation")),
            Token::Number(0) => {}
            _ => return Err(lines.scanner.refuse(Cause::AfterBound)),
        }
    }
}

pub fn read(
    mut lines: Lines,
    given: Settings,
) -> Result<(Formula, Vec<Warning>, Vec<String>), ReadError> {
    let (mut constraints, mut warnings, mut terms) = (Constraints::default(), vec![], vec![]);
    // It holds no clauses, and only gathers the variables and their names.
    let (mut variables, mut count, mut empty_line) = (Formula::new(), 0, None);
    loop {
        let mut token = lines.start("p knf VARIABLES CLAUSES")?;
        let (line, word) = (lines.scanner.line(), lines.scanner.word());
        let mut bounds = None;
        if token == Token::End {
            break;
        } else if word.eq_ignore_ascii_case("k") {
            bounds = Some((read_bound(&mut lines)?, usize::MAX));
            token = lines.token()?;
        } else if word == "w" || word.contains('*') {
            return Err(Cause::NotCnf("a pseudo-Boolean constraint").at(lines.scanner.place()));
        }
        count += 1;
        terms.clear();
        loop {
            match token {
                Token::Number(0) => break,
                Token::Number(number) => {
                    let lit = lines.scanner.literal(number)?;
                    variables.declare_variables(lit.var().index() + 1);
                    terms.push(Term::Literal(lit));
                }
                Token::Word
                    if bounds.is_none() && !lines.scanner.word().eq_ignore_ascii_case("k") =>
                {
                    bounds = Some(read_relation(&mut lines)?);
                    break;
                }
                Token::Word if lines.scanner.line() > line => {
                    return Err(Cause::NoFinalZero.on_line(line));
                }
                Token::Word => return Err(lines.scanner.refuse(Cause::NotALiteral)),
                Token::LineEnd => {}
                Token::End => {
                    warnings.push(lines.allow_open_end(count, line)?);
                    break;
                }
            }
            token = lines.token()?;
        }
        match bounds {
            Some((least, most)) => {
                let term = constraints.count(least, most, &terms, line);
                constraints.require(term);
            }
            None => {
                empty_line = empty_line.or(terms.is_empty().then_some(line));
                constraints.require_any(&terms);
            }
        }
    }
    // An empty clause alone decides the answer, so a stray 0 must not pass for one.
    if let Some(line) = empty_line.filter(|_| lines.declared() != Some(count as u64)) {
        return Err(Cause::UnconfirmedEmptyClause { header: true }.on_line(line));
    }
    let settings = given.over(lines.settings);
    lines.finish(&mut variables, count, &mut warnings);
    (constraints.variables, constraints.names) =
        (variables.variables(), variables.names().to_vec());
    let (formula, definitions) = settings.encode(constraints)?;
    Ok((formula, warnings, definitions))
}
