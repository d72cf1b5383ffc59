//! WCNF. A clause starts with its weight. In the form of 2022 a hard one starts with `h`, and in the
//! older form its weight is at least the header's third number.

use super::lines::Lines;
use super::writer::{push_clause, push_names};
use crate::input::Token;
use crate::quantities::{WeightSum, parse_natural};
use crate::{Cause, ReadError, Warning};
use satscope_core::formula::{Formula, HARD, Weights};
use std::io::{self, Write};
use std::sync::Arc;

pub fn read(mut lines: Lines) -> Result<(Formula, Vec<Warning>), ReadError> {
    let (mut formula, mut weights, mut warnings) = (Formula::new(), Vec::new(), Vec::new());
    let (mut sum, mut clause) = (WeightSum::default(), Vec::new());
    while lines.start("p wcnf VARIABLES CLAUSES TOP")? != Token::End {
        let (word, line) = (lines.scanner.word(), lines.scanner.line());
        let top = lines.header.as_ref().and_then(|header| header.numbers[2]);
        let is_hard = word.eq_ignore_ascii_case("h")
            || top.is_some_and(|top| parse_natural(word).is_some_and(|weight| weight >= top));
        weights.push(match is_hard {
            true => HARD,
            false => sum.read(word).map_err(|cause| cause.at(lines.scanner.place()))?,
        });
        let mut last_line = line;
        loop {
            match lines.token()? {
                Token::Number(0) => break,
                // Were a clause allowed to run on, a missing 0 would make the next weight a literal.
                Token::Number(_) | Token::Word if last_line < lines.scanner.line() => {
                    return Err(Cause::NoFinalZero.on_line(last_line));
                }
                Token::Number(number) => {
                    clause.push(lines.scanner.literal(number)?);
                    last_line = lines.scanner.line();
                }
                Token::Word => return Err(lines.scanner.refuse(Cause::NotALiteral)),
                Token::LineEnd => {}
                Token::End => {
                    warnings.push(lines.allow_open_end(weights.len(), line)?);
                    break;
                }
            }
        }
        if formula.literals().len() + clause.len() > u32::MAX as usize {
            return Err(Cause::TooManyLiterals.into());
        }
        formula.add_clause(clause.drain(..));
    }
    lines.finish(&mut formula, weights.len(), &mut warnings);
    formula.set_origin(Arc::new(Weights::new(weights)));
    Ok((formula, warnings))
}

/// Writes the form of 2022, with a line `c NUMBER NAME` for each name. It does its own buffering.
pub fn write_wcnf(formula: &Formula, out: &mut impl Write) -> io::Result<()> {
    // Without a hard clause, only this comment tells the file from CNF.
    let mut buffer = b"c WCNF\n".to_vec();
    push_names(&mut buffer, formula)?;
    // The form of 2022 would be nothing but comments, which is no formula.
    if formula.is_empty() {
        writeln!(buffer, "p wcnf {} 0", formula.variables())?;
    }
    for id in formula.ids() {
        match formula.weights().and_then(|weights| weights.of(id)) {
            Some(weight) => write!(buffer, "{weight} ")?,
            None => buffer.extend(b"h "),
        }
        push_clause(&mut buffer, formula.clause(id));
        if buffer.len() >= 64 << 10 {
            out.write_all(&buffer)?;
            buffer.clear();
        }
    }
    out.write_all(&buffer)
}
