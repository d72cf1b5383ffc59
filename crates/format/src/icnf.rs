//! iCNF (Wieringa, Niemenmaa and Heljanko, "Tarmo", 2009): a header `p inccnf`, clauses, and cubes.
//! A cube is a line such as `a 1 -2 0`, whose literals are assumed for one solve.

use crate::input::{Scanner, Token, words};
use crate::{Cause, ReadError};
use satscope_core::formula::{Formula, Lit};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Icnf {
    /// Every clause. Its variables include those that are only in cubes.
    pub formula: Formula,
    pub cubes: Vec<Cube>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cube {
    pub literals: Vec<Lit>,
    /// How many clauses come before it in the file, and so hold for it.
    pub clauses: usize,
}

/// Whether the first line that is no comment is the header.
pub(crate) fn opens(opening: &str) -> bool {
    let mut lines = opening
        .lines()
        .map(|line| words(line).map(str::to_ascii_lowercase).take(3).collect::<Vec<_>>());
    let first = lines.find(|words| words.first().is_some_and(|word| !is_comment(word)));
    matches!(first.as_deref(), Some([p, kind, ..]) if p == "p" && (kind == "inccnf" || kind == "icnf"))
}

fn is_comment(word: &str) -> bool {
    word.starts_with(['c', 'C', '#', '%']) || word.starts_with("//")
}

/// The text has to be one that [`opens`] accepts.
pub(crate) fn read(scanner: &mut Scanner) -> Result<Icnf, ReadError> {
    let (mut icnf, mut literals) = (Icnf::default(), Vec::new());
    // The line of the header, that of the last literal or `a`, and whether a cube is being read.
    let (mut header, mut open_line, mut in_cube) = (None, 0, false);
    loop {
        let is_open = in_cube || !literals.is_empty();
        match scanner.token()? {
            Token::LineEnd => {}
            Token::Number(0) if std::mem::take(&mut in_cube) => {
                let highest = literals.iter().map(|lit: &Lit| lit.var().number()).max();
                icnf.formula.declare_variables(highest.unwrap_or(0) as usize);
                let (literals, clauses) = (std::mem::take(&mut literals), icnf.formula.len());
                icnf.cubes.push(Cube { literals, clauses });
            }
            Token::Number(0) => _ = icnf.formula.add_clause(literals.drain(..)),
            Token::Number(number) => {
                literals.push(scanner.literal(number)?);
                open_line = scanner.line();
            }
            Token::Word if scanner.word().eq_ignore_ascii_case("a") => {
                if is_open {
                    return Err(Cause::NoFinalZero.on_line(open_line));
                }
                (in_cube, open_line) = (true, scanner.line());
            }
            Token::Word if scanner.word().eq_ignore_ascii_case("p") => {
                if let Some(first) = header.replace(scanner.line()) {
                    return Err(Cause::SecondHeader { first }.at(scanner.place()));
                }
                scanner.skip_line()?;
            }
            // Inside a clause only a lone `c` opens a comment, since `c3` may be a mistyped literal.
            Token::Word
                if is_comment(scanner.word())
                    && (scanner.word().len() == 1 || !is_open || open_line < scanner.line()) =>
            {
                scanner.skip_line()?
            }
            Token::Word => return Err(scanner.refuse(Cause::NotALiteral)),
            Token::End if is_open => return Err(Cause::NoFinalZero.on_line(open_line)),
            Token::End => return Ok(icnf),
        }
    }
}
