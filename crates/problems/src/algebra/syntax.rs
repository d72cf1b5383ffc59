//! Reads a property by operator precedence, with stacks of its own.

use super::Structure;
use super::property::{Connective, MAX_NAMES, Node, Property};
use super::tokens::{Infix, PropertyError, Span, Token, tokens};

type Result<T> = std::result::Result<T, (PropertyError, Span)>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Bracket,
    Quantifier { universal: bool, name: usize },
    Not,
    Infix(Infix),
}

impl Operator {
    /// A quantifier reaches as far to the right as it can.
    fn precedence(self) -> u8 {
        match self {
            Self::Bracket => 0,
            Self::Quantifier { .. } => 1,
            Self::Infix(Infix::Connective(connective)) => 2 + connective as u8,
            Self::Not => 6,
            Self::Infix(Infix::Equal(_)) => 7,
            Self::Infix(Infix::Product) => 8,
        }
    }
}

struct Parser<'a> {
    structure: Structure,
    property: Property,
    names: Vec<&'a str>,
    operands: Vec<usize>,
    operators: Vec<(Operator, Span)>,
}

impl Property {
    /// Reads one line. Variables that no quantifier binds are universal.
    pub fn parse(line: &str, structure: Structure) -> Result<Self> {
        let property = Property::named(line.trim());
        let mut parser =
            Parser { structure, property, names: vec![], operands: vec![], operators: vec![] };
        let tokens = tokens(line)?;
        let (mut rest, mut wants_operand) = (&tokens[..], true);
        while let Some(((token, span), after)) = rest.split_first() {
            rest = after;
            match (*token, wants_operand) {
                (Token::Name(_) | Token::Unit, true) => parser.element(*token, span)?,
                (Token::Open, true) => parser.operators.push((Operator::Bracket, span.clone())),
                (Token::Not, true) => parser.operators.push((Operator::Not, span.clone())),
                (Token::Quantifier { universal }, true) => {
                    rest = parser.bind(universal, span, rest)?
                }
                (Token::Infix(infix), false) => parser.infix(infix, span)?,
                (Token::Close, false) => {
                    parser.reduce(1)?;
                    parser.operators.pop().ok_or((PropertyError::Bracket, span.clone()))?;
                }
                (Token::Colon | Token::Comma, _) => {
                    return Err((PropertyError::Symbol, span.clone()));
                }
                (_, true) => return Err((PropertyError::MissingOperand, span.clone())),
                (_, false) => return Err((PropertyError::MissingOperator, span.clone())),
            }
            wants_operand = !matches!(token, Token::Name(_) | Token::Unit | Token::Close);
        }
        let last = tokens.last().map_or(0..0, |(_, span)| span.clone());
        if wants_operand {
            return Err((PropertyError::Unfinished, last));
        }
        parser.finish(tokens[0].1.start..last.end)
    }
}

impl<'a> Parser<'a> {
    fn name(&mut self, name: &'a str, span: &Span) -> Result<usize> {
        let place = self.names.iter().position(|&known| known == name).unwrap_or_else(|| {
            self.names.push(name);
            self.names.len() - 1
        });
        if place < MAX_NAMES { Ok(place) } else { Err((PropertyError::TooManyNames, span.clone())) }
    }

    /// `e` is the unit, unless a quantifier binds it.
    fn element(&mut self, token: Token<'a>, span: &Span) -> Result<()> {
        let binds_e = |(operator, _): &(Operator, Span)| matches!(*operator, Operator::Quantifier { name, .. } if self.names[name] == "e");
        let node = match token {
            Token::Name(name) if name != "e" || self.operators.iter().any(binds_e) => {
                Node::Variable(self.name(name, span)?)
            }
            _ if self.structure == Structure::Loop => Node::Unit,
            _ => return Err((PropertyError::NoUnit, span.clone())),
        };
        self.operands.push(self.property.add(node));
        Ok(())
    }

    /// Takes a quantifier's variables, and gives the tokens after them.
    fn bind<'t>(
        &mut self,
        universal: bool,
        span: &Span,
        mut rest: &'t [(Token<'a>, Span)],
    ) -> Result<&'t [(Token<'a>, Span)]> {
        let before = self.operators.len();
        while let Some(((token, at), after)) = rest.split_first() {
            let has_names = self.operators.len() > before;
            match *token {
                Token::Name(name) => {
                    let name = self.name(name, at)?;
                    self.operators.push((Operator::Quantifier { universal, name }, span.clone()));
                }
                Token::Comma => {}
                Token::Colon if has_names => return Ok(after),
                Token::Quantifier { .. } | Token::Open | Token::Not if has_names => {
                    return Ok(rest);
                }
                _ => break,
            }
            rest = after;
        }
        Err((PropertyError::Quantifier, span.clone()))
    }

    fn infix(&mut self, infix: Infix, span: &Span) -> Result<()> {
        let operator = Operator::Infix(infix);
        if infix == Infix::Product && self.operators.last().is_some_and(|(top, _)| *top == operator)
        {
            return Err((PropertyError::Chain, span.clone()));
        }
        let to_the_right = infix == Infix::Connective(Connective::Implies);
        self.reduce(operator.precedence() + u8::from(to_the_right))?;
        self.operators.push((operator, span.clone()));
        Ok(())
    }

    /// Applies the waiting operators that have at least this precedence.
    fn reduce(&mut self, least: u8) -> Result<()> {
        while let Some((operator, span)) =
            self.operators.pop_if(|(top, _)| top.precedence() >= least)
        {
            let mut operand = || self.operands.pop().expect("one for each operator, and one more");
            let right = operand();
            let left = if matches!(operator, Operator::Infix(_)) { operand() } else { right };
            let (node, of_terms) = match operator {
                Operator::Infix(Infix::Product) => (Node::Product(left, right), true),
                Operator::Infix(Infix::Equal(_)) => (Node::Equal(left, right), true),
                Operator::Infix(Infix::Connective(it)) => {
                    (Node::Connective(it, left, right), false)
                }
                Operator::Quantifier { universal, name } => {
                    (Node::Quantifier { universal, name, body: right }, false)
                }
                Operator::Not | Operator::Bracket => (Node::Not(right), false),
            };
            if [left, right].iter().any(|&operand| self.property.is_term(operand) != of_terms) {
                let error =
                    if of_terms { PropertyError::NotTerms } else { PropertyError::NotStatements };
                return Err((error, span));
            }
            let mut place = self.property.add(node);
            if operator == Operator::Infix(Infix::Equal(false)) {
                place = self.property.add(Node::Not(place));
            }
            self.operands.push(place);
        }
        Ok(())
    }

    fn finish(mut self, whole: Span) -> Result<Property> {
        self.reduce(1)?;
        if let Some((_, span)) = self.operators.pop() {
            return Err((PropertyError::Bracket, span));
        }
        let mut body = self.operands[0];
        if self.property.is_term(body) {
            return Err((PropertyError::OnlyTerm, whole));
        }
        for name in (0..self.names.len()).rev() {
            body = self.property.add(Node::Quantifier { universal: true, name, body });
        }
        Ok(self.property)
    }
}
