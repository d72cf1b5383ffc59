//! Strict DIMACS.

use satscope_core::formula::{Formula, Lit};
use std::io::{self, Write};

/// Writes the formula clause for clause, with a line `c NUMBER NAME` for each name and
/// `c label NUMBER LABEL` for each label. It does its own buffering.
pub fn write_dimacs(formula: &Formula, out: &mut impl Write) -> io::Result<()> {
    const FULL: usize = 64 << 10;
    let mut buffer = Vec::new();
    push_names(&mut buffer, formula)?;
    writeln!(buffer, "p cnf {} {}", formula.variables(), formula.len())?;
    for clause in formula.clauses() {
        push_clause(&mut buffer, clause);
        if buffer.len() >= FULL {
            out.write_all(&buffer)?;
            buffer.clear();
        }
    }
    out.write_all(&buffer)
}

pub fn push_names(out: &mut Vec<u8>, formula: &Formula) -> io::Result<()> {
    for (index, name) in formula.names().iter().enumerate() {
        writeln!(out, "c {} {}", index + 1, name.replace(char::is_control, " "))?;
    }
    for (index, label) in formula.labels().iter().enumerate().filter(|(_, it)| !it.is_empty()) {
        writeln!(out, "c label {} {}", index + 1, label.replace(char::is_control, " "))?;
    }
    Ok(())
}

/// Appends a clause's line. The formatting machinery would take several times as long.
pub fn push_clause(out: &mut Vec<u8>, clause: &[Lit]) {
    for lit in clause {
        let mut word = [b' '; 12];
        let mut number = lit.var().number();
        let sign = usize::from(!lit.is_positive());
        let end = sign + number.ilog10() as usize + 1;
        word[0] = b'-';
        for digit in word[sign..end].iter_mut().rev() {
            *digit = b'0' + (number % 10) as u8;
            number /= 10;
        }
        // A copy of fixed length is a pair of moves and not a call.
        let length = out.len() + end + 1;
        out.extend_from_slice(&word);
        out.truncate(length);
    }
    out.extend_from_slice(b"0\n");
}
