//! DRAT proofs: a list of clauses to add and to delete, as text or in the binary encoding.

mod reader;

pub(crate) use reader::Input;
pub use reader::{Position, Reader, Step};

use super::{ReadError, dimacs::push_clause};
use satscope_core::formula::Lit;
use satscope_core::step::{ProofLog, ProofStep};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// A line for each step, as in DIMACS, with `d` before a deletion.
    Text,
    /// `a` or `d`, each literal in groups of seven bits from the lowest, and a zero byte.
    Binary,
}

/// Appends the step that adds or deletes `clause`.
pub fn write_step(out: &mut Vec<u8>, encoding: Encoding, delete: bool, clause: &[Lit]) {
    match encoding {
        Encoding::Text => {
            if delete {
                out.extend_from_slice(b"d ");
            }
            push_clause(out, clause);
        }
        Encoding::Binary => {
            out.push(if delete { b'd' } else { b'a' });
            for lit in clause {
                // DRAT's code is twice the variable's number, plus one for a negation.
                let mut code = lit.index() + 2;
                while code >= 0x80 {
                    out.push(code as u8 | 0x80);
                    code >>= 7;
                }
                out.push(code as u8);
            }
            out.push(0);
        }
    }
}

/// The same proof as text. One that is text already comes out tidied.
pub fn binary_to_text(proof: &[u8]) -> Result<Vec<u8>, ReadError> {
    let mut reader = Reader::new(proof)?;
    let mut text = Vec::new();
    while let Some(step) = reader.next_step()? {
        write_step(&mut text, Encoding::Text, step.delete, step.clause);
    }
    Ok(text)
}

/// Appends the lines of a log, which is empty afterwards.
pub fn write_log(out: &mut Vec<u8>, encoding: Encoding, log: &mut ProofLog) {
    log.drain(|step, clause| write_step(out, encoding, step == ProofStep::Delete, clause));
}
