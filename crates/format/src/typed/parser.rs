//! Dijkstra's shunting yard: operators wait on a stack until one that binds less tightly comes.

use super::lexer::{Lexer, Token, same_name};
use super::term::{Connective, Term, Terms};
use super::tseitin::Encoder;
use crate::MAX_NESTING;
use crate::error::{Cause, Place, ReadError, quote};
use crate::input::Scanner;
use satscope_core::formula::{Formula, MAX_VARIABLES, Var};
use std::collections::HashMap;

/// The formula in CNF, and the definition of each variable that this took.
pub fn read(scanner: &mut Scanner) -> Result<(Formula, Vec<String>), ReadError> {
    let mut parser = Parser {
        lexer: Lexer::new(scanner),
        variables: HashMap::new(),
        names: Vec::new(),
        terms: Terms::default(),
        waiting: Vec::new(),
        depth: [0; 3],
        operator: String::new(),
        encoder: Encoder::default(),
    };
    let mut token = parser.significant_token()?;
    if token == Token::End {
        return Err(Cause::NoFormula.into());
    }
    while token != Token::End {
        token = parser.formula(token)?;
    }
    Ok(parser.encoder.finish(parser.names)?)
}

/// What still lacks its right-hand side.
#[derive(Clone, Copy)]
enum Waiting {
    Bracket(char, Place),
    Not,
    Binary(Term, Connective),
}

const BRACKETS: usize = 0;

impl Waiting {
    /// Each kind is counted apart, so that `¬(¬(…))` may be as deep as `((…))`.
    fn kind(self) -> Option<usize> {
        match self {
            Self::Bracket(..) => Some(BRACKETS),
            Self::Not => Some(1),
            Self::Binary(_, Connective::Implies) => Some(2),
            Self::Binary(..) => None,
        }
    }
}

struct Parser<'s, 'a> {
    lexer: Lexer<'s, 'a>,
    variables: HashMap<String, Var>,
    names: Vec<String>,
    terms: Terms,
    waiting: Vec<Waiting>,
    depth: [usize; 3],
    /// The latest operator as it was written, in case nothing follows it.
    operator: String,
    encoder: Encoder,
}

impl Parser<'_, '_> {
    fn significant_token(&mut self) -> Result<Token, ReadError> {
        loop {
            match self.lexer.token()? {
                Token::LineEnd => {}
                token => return Ok(token),
            }
        }
    }

    /// Reads and encodes the formula that starts with `token`, and returns the token after it.
    fn formula(&mut self, token: Token) -> Result<Token, ReadError> {
        let mut lone_c = self.lexer.word.eq_ignore_ascii_case("c");
        let mut term = self.operand(token)?;
        loop {
            let line = self.lexer.place.line;
            let token = self.significant_token()?;
            let line_ended = self.lexer.place.line > line && self.depth[BRACKETS] == 0;
            match token {
                Token::Binary(connective) => {
                    let left = self.reduce(term, Some(connective))?;
                    self.wait(Waiting::Binary(left, connective))?;
                    let token = self.token_after_operator()?;
                    term = self.operand(token)?;
                }
                Token::Close(bracket) => {
                    term = self.reduce(term, None)?;
                    if !matches!(self.pop(), Some(Waiting::Bracket(open, _)) if open == bracket) {
                        return Err(self.lexer.refuse(Cause::Unopened));
                    }
                }
                _ if line_ended || token == Token::End => return self.assert(term).map(|()| token),
                _ if lone_c => return Err(self.lexer.refuse(Cause::DimacsComment)),
                // A new line that cannot go on the formula points to a forgotten bracket.
                _ if self.lexer.place.line > line => return self.assert(term).map(|()| token),
                _ => return Err(self.lexer.refuse(Cause::MissingOperator)),
            }
            lone_c = false;
        }
    }

    /// Ends a formula, which is an error while a bracket is open.
    fn assert(&mut self, term: Term) -> Result<(), ReadError> {
        let term = self.reduce(term, None)?;
        if let Some(Waiting::Bracket(bracket, place)) = self.pop() {
            return Err(Cause::Unclosed(format!("\"{bracket}\"")).at(place));
        }
        self.encoder.assert(&self.terms, term)?;
        self.terms.clear();
        Ok(())
    }

    fn token_after_operator(&mut self) -> Result<Token, ReadError> {
        let place = self.lexer.place;
        std::mem::swap(&mut self.operator, &mut self.lexer.word);
        match self.significant_token()? {
            Token::End => Err(Cause::Unfinished(quote(&self.operator)).at(place)),
            token => Ok(token),
        }
    }

    /// Reads negations and opening brackets up to a name or a constant.
    fn operand(&mut self, mut token: Token) -> Result<Term, ReadError> {
        loop {
            match token {
                Token::Name => return Ok(Term::Literal(self.variable()?.lit(true))),
                Token::Constant(value) => return Ok(Term::Constant(value)),
                Token::Not => self.wait(Waiting::Not)?,
                Token::Open(bracket) => self.wait(Waiting::Bracket(bracket, self.lexer.place))?,
                _ => return Err(self.lexer.refuse(Cause::MissingOperand)),
            }
            token = self.token_after_operator()?;
        }
    }

    fn variable(&mut self) -> Result<Var, ReadError> {
        let key = same_name(&self.lexer.word);
        if let Some(&var) = self.variables.get(key.as_ref()) {
            return Ok(var);
        }
        if self.names.len() == MAX_VARIABLES as usize {
            return Err(self.lexer.refuse(Cause::TooManyVariables));
        }
        let var = Var::from_index(self.names.len());
        self.variables.insert(key.into_owned(), var);
        self.names.push(self.lexer.word.clone());
        Ok(var)
    }

    fn wait(&mut self, waiting: Waiting) -> Result<(), ReadError> {
        if let Some(kind) = waiting.kind() {
            self.depth[kind] += 1;
            if self.depth[kind] > MAX_NESTING {
                return Err(Cause::TooDeep.at(self.lexer.place));
            }
        }
        self.waiting.push(waiting);
        Ok(())
    }

    fn pop(&mut self) -> Option<Waiting> {
        let waiting = self.waiting.pop()?;
        if let Some(kind) = waiting.kind() {
            self.depth[kind] -= 1;
        }
        Some(waiting)
    }

    /// Applies to `term` the waiting operators that come before `next`: with `None`, all of them
    /// back to the innermost bracket.
    fn reduce(&mut self, mut term: Term, next: Option<Connective>) -> Result<Term, ReadError> {
        use Connective::{ImpliedBy, Implies};
        while let Some(&top) = self.waiting.last() {
            term = match top {
                Waiting::Bracket(..) => break,
                Waiting::Not => !term,
                Waiting::Binary(left, connective) => match (connective, next) {
                    (Implies, Some(Implies)) => break,
                    (Implies, Some(ImpliedBy)) | (ImpliedBy, Some(Implies)) => {
                        return Err(Cause::MixedArrows.at(self.lexer.place));
                    }
                    (_, Some(next)) if next.precedence() > connective.precedence() => break,
                    _ => self.terms.join(connective, left, term),
                },
            };
            self.pop();
        }
        Ok(term)
    }
}
