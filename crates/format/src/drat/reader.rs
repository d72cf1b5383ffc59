//! Reads a proof step by step, whatever its encoding and compression.

use crate::input::{self, Scanner, Source, Token};
use crate::{Cause, ReadError};
use satscope_core::formula::Lit;
use std::fmt;
use std::io::{BufRead, BufReader, Read};

/// How far to look for the zero byte that ends the first step of a binary proof.
const SNIFFED: usize = 64 << 10;

/// Where a step is, from 1: text has lines, and a binary proof only its steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    Line(u64),
    Step(u64),
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Step(step) => write!(f, "step {step}"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step<'a> {
    pub delete: bool,
    pub clause: &'a [Lit],
    pub position: Position,
}

/// A proof's file, DRAT or LRAT, unpacked and told to be text or binary.
pub enum Input<'a> {
    Text(Scanner<'a>),
    Binary(BufReader<Source<'a>>),
}

impl<'a> Input<'a> {
    pub fn open(proof: Box<dyn Read + 'a>) -> Result<Self, ReadError> {
        let mut source = input::open(proof)?;
        Ok(if is_binary(source.peek(SNIFFED)?) {
            Self::Binary(BufReader::with_capacity(SNIFFED, source))
        } else {
            Self::Text(Scanner::new(source)?)
        })
    }
}

pub struct Reader<'a> {
    input: Input<'a>,
    clause: Vec<Lit>,
    steps: u64,
}

impl<'a> Reader<'a> {
    pub fn new(proof: impl Read + 'a) -> Result<Self, ReadError> {
        Input::open(Box::new(proof)).map(Self::of)
    }

    pub(crate) fn of(input: Input<'a>) -> Self {
        Self { input, clause: Vec::new(), steps: 0 }
    }

    /// The next step, or `None` at the end of the proof.
    pub fn next_step(&mut self) -> Result<Option<Step<'_>>, ReadError> {
        self.clause.clear();
        self.steps += 1;
        let head = match &mut self.input {
            Input::Text(scanner) => text_step(scanner, self.steps, &mut self.clause)
                .map_err(|error| scanner.root_cause(error))?,
            Input::Binary(bytes) => binary_step(bytes, self.steps, &mut self.clause)?,
        };
        Ok(head.map(|(delete, position)| Step { delete, clause: &self.clause, position }))
    }
}

/// Text never starts with `a`, but both encodings may start with `d`, and the bytes of binary
/// literals may all be printable. The zero byte that ends a binary step settles it.
fn is_binary(head: &[u8]) -> bool {
    match head {
        [b'a', ..] => true,
        // A deletion in UTF-16 with no byte-order mark.
        [b'd', 0, b' ' | b'\t', 0, ..] => false,
        // A first step too long to see the end of has literals of more than one byte.
        [b'd', ..] => head.contains(&0) || head.len() >= SNIFFED && !head.contains(&b'\n'),
        _ => false,
    }
}

/// Whether a step deletes, and where it is.
type Head = Option<(bool, Position)>;

fn text_step(scanner: &mut Scanner, step: u64, clause: &mut Vec<Lit>) -> Result<Head, ReadError> {
    let mut head = None;
    loop {
        let token = scanner.token()?;
        let here = Position::Line(scanner.line());
        match token {
            Token::Number(0) => return Ok(head.or(Some((false, here)))),
            Token::Number(number) => {
                head.get_or_insert((false, here));
                clause.push(scanner.literal(number)?);
            }
            Token::LineEnd => {}
            Token::Word => match scanner.word() {
                "d" | "D" if head.is_none() => head = Some((true, here)),
                // A proof on a solver's standard output has comments and the verdict in it.
                "s" if head.is_none() => scanner.skip_line()?,
                word if word.starts_with(['c', 'C']) && head.is_none() => scanner.skip_line()?,
                _ => return Err(scanner.refuse(Cause::NotALiteral)),
            },
            Token::End => {
                return match head {
                    Some((_, Position::Line(line))) => {
                        Err(Cause::ProofCutShort(step).on_line(line))
                    }
                    _ => Ok(None),
                };
            }
        }
    }
}

fn binary_step(
    bytes: &mut BufReader<Source>,
    step: u64,
    clause: &mut Vec<Lit>,
) -> Result<Head, ReadError> {
    let delete = match bytes.fill_buf()?.first() {
        None => return Ok(None),
        Some(b'a') => false,
        Some(b'd') => true,
        Some(_) => return Err(Cause::BadBinaryStep(step).into()),
    };
    bytes.consume(1);
    let (mut code, mut shift) = (0, 0);
    loop {
        let buffer = bytes.fill_buf()?;
        if buffer.is_empty() {
            return Err(Cause::ProofCutShort(step).into());
        }
        for (at, &byte) in buffer.iter().enumerate() {
            if byte == 0 && shift == 0 {
                bytes.consume(at + 1);
                return Ok(Some((delete, Position::Step(step))));
            }
            code |= i64::from(byte & 0x7f) << shift;
            shift += 7;
            if byte < 0x80 || shift > 28 {
                let number = if code & 1 == 0 { code >> 1 } else { -(code >> 1) };
                let lit = Lit::from_dimacs(number).filter(|_| byte < 0x80);
                clause.push(lit.ok_or(Cause::BadBinaryStep(step))?);
                (code, shift) = (0, 0);
            }
        }
        let used = buffer.len();
        bytes.consume(used);
    }
}
