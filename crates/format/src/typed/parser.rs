//! Dijkstra's shunting yard: operators wait on a stack until one that binds less tightly comes.

use super::lexer::{Lexer, Token, same_name, starts_with_connective};
use crate::MAX_NESTING;
use crate::error::{Cause, Place, ReadError, quote};
use crate::input::{Scanner, is_blank};
use crate::quantities::{Settings, WeightSum, parse_bound};
use satscope_core::formula::{Formula, MAX_VARIABLES, Var};
use satscope_problems::constraints::{Connective, Constraints, Term};
use std::collections::{HashMap, HashSet};

/// The formula in CNF, and the definition of each variable that this took.
pub fn read(scanner: &mut Scanner, given: Settings) -> Result<(Formula, Vec<String>), ReadError> {
    let mut parser = Parser {
        lexer: Lexer::new(scanner),
        variables: HashMap::new(),
        labels: HashSet::new(),
        constraints: Constraints::default(),
        operands: Vec::new(),
        waiting: Vec::new(),
        depth: [0; 3],
        operator: String::new(),
        settings: Settings::default(),
        weights: WeightSum::default(),
        weight: None,
    };
    let mut token = parser.significant_token()?;
    let mut has_formula = false;
    while token != Token::End {
        token = if token == Token::Name && parser.setting()? {
            parser.significant_token()?
        } else {
            has_formula = true;
            parser.labelled_formula(token)?
        };
    }
    if !has_formula {
        return Err(Cause::NoFormula.into());
    }
    parser.constraints.variables = parser.constraints.names.len();
    given.over(parser.settings).encode(parser.constraints)
}

/// What still lacks its right-hand side.
#[derive(Clone, Copy)]
enum Waiting {
    Bracket(char, Place),
    /// The bracket of a count, whose operands so far are the parser's from `from` on.
    Count {
        least: usize,
        most: usize,
        from: usize,
        place: Place,
    },
    Not,
    Binary(Term, Connective),
}

const BRACKETS: usize = 0;

impl Waiting {
    /// Each kind is counted apart, so that `¬(¬(…))` may be as deep as `((…))`.
    fn kind(self) -> Option<usize> {
        match self {
            Self::Bracket(..) | Self::Count { .. } => Some(BRACKETS),
            Self::Not => Some(1),
            Self::Binary(_, Connective::Implies) => Some(2),
            Self::Binary(..) => None,
        }
    }
}

struct Parser<'s, 'a> {
    lexer: Lexer<'s, 'a>,
    variables: HashMap<String, Var>,
    labels: HashSet<String>,
    constraints: Constraints,
    /// Those of the counts that are open.
    operands: Vec<Term>,
    waiting: Vec<Waiting>,
    depth: [usize; 3],
    /// The latest operator as it was written, in case nothing follows it.
    operator: String,
    settings: Settings,
    weights: WeightSum,
    /// That of the formula that is being read, if it is soft.
    weight: Option<u64>,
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

    /// Reads a line such as `encoding totalizer`, if the last name opens one. A formula cannot have
    /// two names side by side, so the same words stay usable as names.
    fn setting(&mut self) -> Result<bool, ReadError> {
        if !Settings::is_key(&self.lexer.word) {
            return Ok(false);
        }
        let key = self.lexer.word.clone();
        let ahead = self.lexer.ahead()?;
        let has_value = ahead.starts_with(char::is_alphanumeric) && !starts_with_connective(ahead);
        if !has_value && !self.lexer.skip(':')? {
            return Ok(false);
        }
        self.lexer.raw_word(|c| c == '#' || c == '/')?;
        self.settings.set(&key, &self.lexer.word).map_err(|cause| cause.at(self.lexer.place))?;
        Ok(true)
    }

    /// Reads the weight after `soft`, if the last name is that keyword. Without a number it is 1.
    fn soft_weight(&mut self) -> Result<Option<u64>, ReadError> {
        if !self.lexer.word.eq_ignore_ascii_case("soft") {
            return Ok(None);
        }
        let ahead = self.lexer.ahead()?;
        let is_comment = ahead.starts_with('#') || ahead.starts_with("//");
        if ahead.is_empty() || is_comment || starts_with_connective(ahead) {
            return Ok(None);
        }
        // Whatever stands before a colon is meant as the weight, and so is a number.
        let first = ahead.split(is_blank).next().unwrap_or_default();
        let is_number = first.chars().take(2).any(|c| c.is_ascii_digit())
            && !first.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '"');
        let is_before_colon = !first.starts_with([':', '"']) && first.contains(':');
        let weight = if is_number || is_before_colon {
            self.lexer.raw_word(|c| is_blank(c) || c == ':')?;
            self.weights.read(&self.lexer.word)
        } else {
            self.weights.read("1")
        };
        let weight = weight.map_err(|cause| cause.at(self.lexer.place))?;
        self.lexer.skip(':')?;
        Ok(Some(weight))
    }

    /// As [`formula`](Self::formula), which may come after a label such as `w1:`.
    fn labelled_formula(&mut self, token: Token) -> Result<Token, ReadError> {
        let is_name = token == Token::Name && !self.lexer.word.eq_ignore_ascii_case("soft");
        if !is_name || !self.lexer.ahead()?.starts_with(':') {
            return self.formula(token);
        }
        // A bare number would not read as a clause's name in a sentence.
        let label = match &self.lexer.word {
            number if number.bytes().all(|byte| byte.is_ascii_digit()) => format!("({number})"),
            word => word.clone(),
        };
        if !self.labels.insert(label.clone()) {
            return Err(self.lexer.refuse(Cause::RepeatedLabel));
        }
        self.lexer.skip(':')?;
        let (first, token) = (self.constraints.row_count(), self.token_after_operator()?);
        let next = self.formula(token)?;
        self.constraints.label_from(first, label);
        Ok(next)
    }

    /// Reads the formula that starts with `token`, and returns the token after it.
    fn formula(&mut self, mut token: Token) -> Result<Token, ReadError> {
        self.weight = if token == Token::Name { self.soft_weight()? } else { None };
        if self.weight.is_some() {
            token = self.token_after_operator()?;
        }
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
                    match self.pop() {
                        Some(Waiting::Bracket(open, _)) if open == bracket => {}
                        Some(Waiting::Count { least, most, from, place }) if bracket == '(' => {
                            self.operands.push(term);
                            let operands = &self.operands[from..];
                            term = self.constraints.count(least, most, operands, place.line);
                            self.operands.truncate(from);
                        }
                        _ => return Err(self.lexer.refuse(Cause::Unopened)),
                    }
                }
                Token::Comma => {
                    let operand = self.reduce(term, None)?;
                    if !matches!(self.waiting.last(), Some(Waiting::Count { .. })) {
                        return Err(self.lexer.refuse(Cause::UnknownSymbol));
                    }
                    self.operands.push(operand);
                    let token = self.token_after_operator()?;
                    term = self.operand(token)?;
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
        let unclosed = |bracket, place| Err(Cause::Unclosed(format!("\"{bracket}\"")).at(place));
        match (self.pop(), self.weight) {
            (Some(Waiting::Bracket(bracket, place)), _) => return unclosed(bracket, place),
            (Some(Waiting::Count { place, .. }), _) => return unclosed('(', place),
            (_, Some(weight)) => self.constraints.prefer(term, weight),
            (_, None) => self.constraints.require(term),
        }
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
                Token::Name if self.lexer.ahead()?.starts_with(':') => {
                    return Err(self.lexer.refuse(Cause::MisplacedLabel));
                }
                Token::Name => match self.open_count()? {
                    None => return Ok(Term::Literal(self.variable()?.lit(true))),
                    Some(Waiting::Count { least, .. }) if self.lexer.skip(')')? => {
                        return Ok(Term::Constant(least == 0));
                    }
                    Some(count) if self.lexer.skip(',')? => self.wait(count)?,
                    Some(_) => return Err(Cause::CountWithoutComma.at(self.lexer.place)),
                },
                Token::Constant(value) => return Ok(Term::Constant(value)),
                Token::Not => self.wait(Waiting::Not)?,
                Token::Open(bracket) => self.wait(Waiting::Bracket(bracket, self.lexer.place))?,
                _ => return Err(self.lexer.refuse(Cause::MissingOperand)),
            }
            token = self.token_after_operator()?;
        }
    }

    /// Reads the bracket and the bound, if the last name opens a count such as `atmost(2, …)`.
    fn open_count(&mut self) -> Result<Option<Waiting>, ReadError> {
        const KEYWORDS: [(&str, [bool; 2]); 5] = [
            ("atmost", [false, true]),
            ("at_most", [false, true]),
            ("atleast", [true, false]),
            ("at_least", [true, false]),
            ("exactly", [true, true]),
        ];
        let keyword = KEYWORDS.iter().find(|(name, _)| name.eq_ignore_ascii_case(&self.lexer.word));
        let Some(&(_, [has_lower, has_upper])) = keyword else { return Ok(None) };
        if !self.lexer.skip('(')? {
            return Ok(None);
        }
        let place = self.lexer.place;
        if self.lexer.ahead()?.is_empty() {
            self.lexer.token()?;
        }
        self.lexer.raw_word(|c| is_blank(c) || matches!(c, ',' | ';' | ')'))?;
        let bound = parse_bound(&self.lexer.word).map_err(|cause| cause.at(self.lexer.place))?;
        let (least, most) =
            (if has_lower { bound } else { 0 }, if has_upper { bound } else { usize::MAX });
        Ok(Some(Waiting::Count { least, most, from: self.operands.len(), place }))
    }

    fn variable(&mut self) -> Result<Var, ReadError> {
        let key = same_name(&self.lexer.word);
        if let Some(&var) = self.variables.get(key.as_ref()) {
            return Ok(var);
        }
        let names = &mut self.constraints.names;
        if names.len() == MAX_VARIABLES as usize {
            return Err(self.lexer.refuse(Cause::TooManyVariables));
        }
        let var = Var::from_index(names.len());
        self.variables.insert(key.into_owned(), var);
        names.push(self.lexer.word.clone());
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
                Waiting::Bracket(..) | Waiting::Count { .. } => break,
                Waiting::Not => !term,
                Waiting::Binary(left, connective) => match (connective, next) {
                    (Implies, Some(Implies)) => break,
                    (Implies, Some(ImpliedBy)) | (ImpliedBy, Some(Implies)) => {
                        return Err(Cause::MixedArrows.at(self.lexer.place));
                    }
                    (_, Some(next)) if next.precedence() > connective.precedence() => break,
                    _ => self.constraints.join(connective, left, term),
                },
            };
            self.pop();
        }
        Ok(term)
    }
}
