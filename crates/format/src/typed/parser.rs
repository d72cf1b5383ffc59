//! Dijkstra's shunting yard: operators wait on a stack until one that binds less tightly comes.

use super::calls::Function;
use super::lexer::{Lexer, Token, starts_with_connective};
use super::names::Names;
use crate::MAX_NESTING;
use crate::error::{Cause, Place, ReadError, quote};
use crate::input::{Scanner, is_blank};
use crate::quantities::{Settings, WeightSum, parse_bound};
use satscope_core::formula::Formula;
use satscope_problems::constraints::{Connective, Constraints, Term};
use std::collections::HashSet;

/// The formula in CNF, and the definition of each variable that this took.
pub fn read(scanner: &mut Scanner, given: Settings) -> Result<(Formula, Vec<String>), ReadError> {
    let mut parser = Parser {
        lexer: Lexer::new(scanner),
        names: Names::default(),
        labels: HashSet::new(),
        constraints: Constraints::default(),
        operands: Vec::new(),
        sizes: Vec::new(),
        written: 0,
        copied: 0,
        has_calls: false,
        waiting: Vec::new(),
        depth: [0; 3],
        operator: String::new(),
        settings: Settings::default(),
        weights: WeightSum::default(),
        weight: None,
    };
    let mut token = parser.lexer.significant_token()?;
    let mut has_formula = false;
    while token != Token::End {
        token = if token == Token::Name && parser.setting()? {
            parser.lexer.significant_token()?
        } else {
            has_formula = true;
            parser.labelled_formula(token)?
        };
    }
    if !has_formula {
        return Err(Cause::NoFormula.into());
    }
    parser.constraints.names = parser.names.into_list();
    parser.constraints.variables = parser.constraints.names.len();
    given.over(parser.settings).encode(parser.constraints)
}

/// What still lacks its right-hand side.
#[derive(Clone, Copy)]
enum Waiting {
    Group(Group),
    Not,
    /// With whether it may not stand beside another connective without brackets.
    Binary(Term, Connective, bool),
}

/// An open bracket, which may be that of a function.
#[derive(Clone, Copy)]
struct Group {
    bracket: char,
    place: Place,
    function: Option<Function>,
    /// Its operands so far are the parser's from here on.
    from: usize,
    /// The parser's size at the bracket.
    size: u64,
}

const UNSURE_PRECEDENCE: Cause = Cause::TwoReadings(
    "languages differ in how tightly >>, <<, == and != bind, so beside another operator they need brackets",
);
/// Nested calls that repeat an operand double it each time. This bounds the literals that they add.
const MAX_COPIES_A_LITERAL: u64 = 1_000;

const BRACKETS: usize = 0;

impl Waiting {
    /// Each kind is counted apart, so that `¬(¬(…))` may be as deep as `((…))`.
    fn kind(self) -> Option<usize> {
        match self {
            Self::Group(_) => Some(BRACKETS),
            Self::Not => Some(1),
            Self::Binary(_, Connective::Implies, _) => Some(2),
            Self::Binary(..) => None,
        }
    }
}

struct Parser<'s, 'a> {
    lexer: Lexer<'s, 'a>,
    names: Names,
    labels: HashSet<String>,
    constraints: Constraints,
    /// Those of the groups that are open, and the [`size`](Self::size) at the end of each.
    operands: Vec<Term>,
    sizes: Vec<u64>,
    /// The literals in the text so far, and the further ones that repeated operands make.
    written: u64,
    copied: u64,
    /// Whether there has been a call such as `Or(a, b)`.
    has_calls: bool,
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
            let line_ends = self.lexer.line_ends;
            let token = self.lexer.significant_token()?;
            let is_new_line = self.lexer.line_ends > line_ends;
            let line_ended = is_new_line && self.depth[BRACKETS] == 0;
            match token {
                Token::Binary(connective) if !(line_ended && self.starts_call()?) => {
                    let left = self.reduce(term, Some(connective))?;
                    self.wait(Waiting::Binary(left, connective, self.lexer.needs_brackets()))?;
                    let token = self.token_after_operator()?;
                    term = self.operand(token)?;
                }
                Token::Close(bracket) => {
                    term = self.reduce(term, None)?;
                    self.push_operand(term);
                    term = self.close(bracket)?;
                }
                Token::Comma => {
                    term = self.reduce(term, None)?;
                    if !self.takes_commas() {
                        return Err(self.lexer.refuse(Cause::UnknownSymbol));
                    }
                    self.push_operand(term);
                    let token = self.token_after_operator()?;
                    term = self.operand(token)?;
                }
                _ if line_ended || token == Token::End => return self.assert(term).map(|()| token),
                _ if lone_c => return Err(self.lexer.refuse(Cause::DimacsComment)),
                // A new line that cannot go on the formula points to a forgotten bracket.
                _ if is_new_line => return self.assert(term).map(|()| token),
                _ => return Err(self.lexer.refuse(Cause::MissingOperator)),
            }
            lone_c = false;
        }
    }

    /// Whether the connective that starts a line is a call, and so starts a formula of its own.
    /// `or (a)` goes on from the line before, and so does `Or(a)` in a text that has no calls.
    fn starts_call(&mut self) -> Result<bool, ReadError> {
        let is_like_others = self.has_calls && self.lexer.word.starts_with(char::is_uppercase);
        Ok(Function::named(&self.lexer.word).is_some()
            && (is_like_others && self.lexer.touches_bracket()? || self.lexer.has_operands()?))
    }

    /// The literals so far, where each repetition of an operand counts.
    fn size(&self) -> u64 {
        self.written + self.copied
    }

    fn group(&self, bracket: char, function: Option<Function>) -> Group {
        let (place, from, size) = (self.lexer.place, self.operands.len(), self.size());
        Group { bracket, place, function, from, size }
    }

    fn push_operand(&mut self, term: Term) {
        self.operands.push(term);
        self.sizes.push(self.size());
    }

    /// Commas stand between a function's operands, in a list that is all of those, and in a list or
    /// a set of formulas that is not within another formula.
    fn takes_commas(&self) -> bool {
        match self.waiting[..] {
            [.., Waiting::Group(Group { function: Some(_), .. })] => true,
            [.., Waiting::Group(call), Waiting::Group(list)] => {
                call.function.is_some() && list.bracket == '[' && list.from == call.from
            }
            [Waiting::Group(list)] => list.bracket != '(',
            _ => false,
        }
    }

    /// Ends the innermost group, whose operands are all there, and gives what it stands for.
    fn close(&mut self, bracket: char) -> Result<Term, ReadError> {
        let mut group = match self.pop() {
            Some(Waiting::Group(group)) if group.bracket == bracket => group,
            _ => return Err(self.lexer.refuse(Cause::Unopened)),
        };
        let count = self.operands.len() - group.from;
        if group.function.is_none() && count != 1 {
            if let Some(Waiting::Group(call)) = self.pop() {
                // The list holds the operands of a call, as in `And([a, b])`.
                if self.lexer.significant_token()? != Token::Close('(') {
                    return Err(Cause::Operands("a list has to be a function's only operand")
                        .at(group.place));
                }
                group = call;
            } else if self.operands[group.from..].iter().all(|it| matches!(it, Term::Literal(_))) {
                return Err(super::ONE_LIST.at(group.place));
            }
        }
        // A set of formulas holds where all of them do.
        let function = group.function.unwrap_or(Function::Fold(Connective::And, true));
        let term =
            function.apply(&self.operands[group.from..], &mut self.constraints, group.place.line);
        let term = term.map_err(|expected| Cause::Operands(expected).at(group.place))?;
        if let Some(last) = function.repeats(count).checked_sub(1) {
            self.copied += self.sizes[group.from + last] - group.size;
            if self.copied > MAX_COPIES_A_LITERAL * self.written {
                return Err(Cause::TooManyLiterals.at(group.place));
            }
        }
        self.operands.truncate(group.from);
        self.sizes.truncate(group.from);
        Ok(term)
    }

    /// Ends a formula, which is an error while a bracket is open.
    fn assert(&mut self, term: Term) -> Result<(), ReadError> {
        let term = self.reduce(term, None)?;
        match (self.pop(), self.weight) {
            (Some(Waiting::Group(Group { bracket, place, .. })), _) => {
                return Err(Cause::Unclosed(format!("\"{bracket}\"")).at(place));
            }
            (_, Some(weight)) => self.constraints.prefer(term, weight),
            (_, None) => self.constraints.require(term),
        }
        Ok(())
    }

    fn token_after_operator(&mut self) -> Result<Token, ReadError> {
        let place = self.lexer.place;
        std::mem::swap(&mut self.operator, &mut self.lexer.word);
        match self.lexer.significant_token()? {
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
                Token::Name | Token::Binary(_) if self.open_call()? => {}
                Token::Name => match self.open_count()? {
                    None => {
                        self.written += 1;
                        return Ok(Term::Literal(self.names.variable(&self.lexer)?.lit(true)));
                    }
                    Some(count) => {
                        self.wait(Waiting::Group(count))?;
                        if self.lexer.skip(')')? {
                            return self.close('(');
                        } else if !self.lexer.skip(',')? {
                            return Err(Cause::CountWithoutComma.at(self.lexer.place));
                        }
                    }
                },
                Token::Constant(value) => return Ok(Term::Constant(value)),
                Token::Not => self.wait(Waiting::Not)?,
                Token::Open(bracket) => self.wait(Waiting::Group(self.group(bracket, None)))?,
                Token::Close(bracket) if self.may_end_without_operand() => {
                    return self.close(bracket);
                }
                _ => return Err(self.lexer.refuse(Cause::MissingOperand)),
            }
            token = self.token_after_operator()?;
        }
    }

    /// Python allows `And()`, and a comma after the last operand.
    fn may_end_without_operand(&self) -> bool {
        match self.waiting.last() {
            Some(Waiting::Group(Group { function: Some(Function::Count { .. }), .. })) => false,
            Some(Waiting::Group(group)) => {
                group.function.is_some() || self.operands.len() > group.from
            }
            _ => false,
        }
    }

    /// Reads the bracket, if the last word opens a call such as `Implies(a, b)`.
    fn open_call(&mut self) -> Result<bool, ReadError> {
        let Some(function) = Function::named(&self.lexer.word) else { return Ok(false) };
        // `a and or (b)` is a slip, and no call with one operand.
        let is_call = self.lexer.touches_bracket()? || self.lexer.has_operands()?;
        if !is_call || !self.lexer.skip('(')? {
            return Ok(false);
        }
        self.has_calls = true;
        self.wait(Waiting::Group(self.group('(', Some(function))))?;
        Ok(true)
    }

    /// Reads the bracket and the bound, if the last name opens a count such as `atmost(2, …)`.
    fn open_count(&mut self) -> Result<Option<Group>, ReadError> {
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
        Ok(Some(Group { place, ..self.group('(', Some(Function::Count { least, most })) }))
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
                Waiting::Group(_) => break,
                Waiting::Not => !term,
                Waiting::Binary(left, connective, needs_brackets) => match (connective, next) {
                    (_, Some(_)) if needs_brackets || self.lexer.needs_brackets() => {
                        return Err(UNSURE_PRECEDENCE.at(self.lexer.place));
                    }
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
