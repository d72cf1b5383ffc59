//! LRAT proofs (Cruz-Filipe and others, "Efficient Certified RAT Verification", 2017): DRAT in which
//! each clause has a number, and each lemma lists the clauses that justify it.

use crate::dimacs::push_clause;
use crate::drat::{Input, Position};
use crate::input::{Scanner, Source, Token};
use crate::{Cause, ReadError};
use satscope_core::formula::Lit;
use std::io::{BufRead, BufReader, Write};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step<'a> {
    /// A negative hint names a clause with the negation of the lemma's first literal, and the hints
    /// after it justify their resolvent.
    Add {
        id: u64,
        clause: &'a [Lit],
        hints: &'a [i64],
        position: Position,
    },
    Delete(&'a [i64]),
}

/// Reads text, or the binary encoding that CaDiCaL writes. [`open_proof`](crate::open_proof) makes one.
pub struct Reader<'a> {
    input: Input<'a>,
    clause: Vec<Lit>,
    numbers: Vec<i64>,
    steps: u64,
}

/// The number of an added clause, or none for a deletion, and where the step is.
type Head = Option<(Option<u64>, Position)>;

impl<'a> Reader<'a> {
    pub(crate) fn of(input: Input<'a>) -> Self {
        Self { input, clause: Vec::new(), numbers: Vec::new(), steps: 0 }
    }

    /// The next step, or `None` at the end of the proof.
    pub fn next_step(&mut self) -> Result<Option<Step<'_>>, ReadError> {
        let Self { input, clause, numbers, steps } = self;
        clause.clear();
        numbers.clear();
        *steps += 1;
        let head = match input {
            Input::Text(scanner) => text_step(scanner, *steps, clause, numbers)
                .map_err(|error| scanner.root_cause(error))?,
            Input::Binary(bytes) => binary_step(bytes, *steps, clause, numbers)?,
        };
        Ok(head.map(|(id, position)| match id {
            Some(id) => Step::Add { id, clause, hints: numbers, position },
            None => Step::Delete(numbers),
        }))
    }
}

fn text_step(
    scanner: &mut Scanner,
    step: u64,
    clause: &mut Vec<Lit>,
    numbers: &mut Vec<i64>,
) -> Result<Head, ReadError> {
    let id = loop {
        match scanner.token()? {
            Token::End => return Ok(None),
            Token::LineEnd => {}
            Token::Number(id @ 0..) => break id as u64,
            Token::Word if scanner.word().starts_with(['c', 'C', 's']) => scanner.skip_line()?,
            _ => return Err(scanner.refuse(Cause::NotAClauseNumber)),
        }
    };
    let line = scanner.line();
    let (mut deletes, mut in_clause) = (false, true);
    loop {
        match scanner.token()? {
            Token::Word if in_clause && clause.is_empty() && scanner.word() == "d" => {
                (deletes, in_clause) = (true, false);
            }
            Token::Number(0) if in_clause => in_clause = false,
            Token::Number(0) => return Ok(Some(((!deletes).then_some(id), Position::Line(line)))),
            Token::Number(number) if in_clause => clause.push(scanner.literal(number)?),
            Token::Number(number) => numbers.push(number),
            Token::Word if in_clause => return Err(scanner.refuse(Cause::NotALiteral)),
            Token::Word => return Err(scanner.refuse(Cause::NotAClauseNumber)),
            Token::LineEnd => {}
            Token::End => return Err(Cause::ProofCutShort(step).on_line(line)),
        }
    }
}

fn binary_step(
    bytes: &mut BufReader<Source>,
    step: u64,
    clause: &mut Vec<Lit>,
    numbers: &mut Vec<i64>,
) -> Result<Head, ReadError> {
    let Some(&kind) = bytes.fill_buf()?.first() else { return Ok(None) };
    bytes.consume(1);
    let id = match kind {
        b'a' => Some(binary_number(bytes, step)?.unsigned_abs()),
        b'd' => None,
        _ => return Err(Cause::BadBinaryLratStep(step).into()),
    };
    if id.is_some() {
        while let number @ (..=-1 | 1..) = binary_number(bytes, step)? {
            clause.push(Lit::from_dimacs(number).ok_or(Cause::BadBinaryLratStep(step))?);
        }
    }
    while let number @ (..=-1 | 1..) = binary_number(bytes, step)? {
        numbers.push(number);
    }
    Ok(Some((id, Position::Step(step))))
}

/// Twice the number, plus one if it is negative, in groups of seven bits from the lowest.
fn binary_number(bytes: &mut BufReader<Source>, step: u64) -> Result<i64, ReadError> {
    let mut code = 0;
    for shift in (0..63).step_by(7) {
        let &byte = bytes.fill_buf()?.first().ok_or(Cause::ProofCutShort(step))?;
        bytes.consume(1);
        code |= i64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Ok(if code & 1 == 0 { code >> 1 } else { -(code >> 1) });
        }
    }
    Err(Cause::BadBinaryLratStep(step).into())
}

/// Appends a line of text that adds a clause.
pub fn write_lemma(out: &mut Vec<u8>, id: u64, clause: &[Lit], hints: &[i64]) {
    _ = write!(out, "{id} ");
    push_clause(out, clause);
    out.pop();
    push_numbers(out, hints);
}

/// Appends a line of text that deletes clauses. It starts with the number of the latest clause.
pub fn write_deletion(out: &mut Vec<u8>, latest: u64, deleted: &[i64]) {
    _ = write!(out, "{latest} d");
    push_numbers(out, deleted);
}

fn push_numbers(out: &mut Vec<u8>, numbers: &[i64]) {
    numbers.iter().for_each(|number| _ = write!(out, " {number}"));
    out.extend_from_slice(b" 0\n");
}
