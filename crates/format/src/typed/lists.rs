//! Clauses as lists or sets of literals: PySAT's `[[1, -2], [2]]`, or a textbook's `{{p, ¬q}, {q}}`.

use super::lexer::{Lexer, Token};
use super::names::Names;
use crate::error::{Cause, Place, ReadError, quote};
use crate::input::{self, Scanner, is_blank, parse_number};
use satscope_core::formula::{Formula, Lit};

/// How much of a text is looked at to tell whether it is lists, in bytes.
pub const WINDOW: usize = 4 << 10;

/// Whether `opening` starts with a bracket and has only literals, in a list or in braces. No other
/// typed formula has that shape.
pub fn opens(opening: &str) -> bool {
    let bytes = &opening.as_bytes()[..opening.len().min(WINDOW)];
    let scanner = input::open(Box::new(bytes)).ok().and_then(|source| Scanner::new(source).ok());
    let Some(mut scanner) = scanner else { return false };
    let mut lexer = Lexer::for_lists(&mut scanner);
    let Ok((Token::Open(first), _)) = first_token(&mut lexer) else { return false };
    let (mut before, mut is_list) = (Token::Open(first), first == '{');
    let mut is_at_start = true;
    // An error may come of where the window ends, and otherwise the reader meets it again.
    while let Ok(token) = lexer.significant_token() {
        let is_second = std::mem::take(&mut is_at_start);
        match (before, token) {
            (_, Token::End) => break,
            (_, Token::Binary(_)) | (Token::Not | Token::Name, Token::Open(_)) => return false,
            // Round brackets hold a clause only within a list of clauses.
            (_, Token::Name | Token::Not | Token::Number) if is_second && first == '(' => {
                return false;
            }
            (Token::Open('['), Token::Close(_)) | (_, Token::Comma | Token::EmptySet) => {
                is_list = true
            }
            (Token::Open(_) | Token::Not, Token::Number) => is_list = true,
            _ => {}
        }
        before = token;
    }
    is_list
}

/// Passes over a name such as `clauses =` or `CNF(from_clauses=`, and says whether it opens a call.
fn first_token(lexer: &mut Lexer) -> Result<(Token, bool), ReadError> {
    let token = lexer.significant_token()?;
    if token != Token::Name {
        return Ok((token, false));
    }
    let ahead = lexer.ahead()?;
    let is_plain = |c: char| c.is_alphanumeric() || is_blank(c) || "_(:=".contains(c);
    let plain = &ahead[..ahead.find(|c| !is_plain(c)).unwrap_or(ahead.len())];
    let Some((name, _)) = plain.rsplit_once('=') else { return Ok((token, false)) };
    let is_call = name.contains('(');
    for _ in 0..=name.matches('=').count() {
        lexer.raw_word(|c| c == '=')?;
        lexer.skip('=')?;
    }
    Ok((lexer.significant_token()?, is_call))
}

struct Reader<'s, 'a> {
    lexer: Lexer<'s, 'a>,
    formula: Formula,
    names: Names,
    has_numbers: bool,
}

/// Numbers are DIMACS literals, and names are numbered as they first appear.
pub fn read(scanner: &mut Scanner) -> Result<Formula, ReadError> {
    let (lexer, names) = (Lexer::for_lists(scanner), Names::default());
    let mut reader = Reader { lexer, formula: Formula::new(), names, has_numbers: false };
    let (first, is_call) = first_token(&mut reader.lexer)?;
    let Token::Open(bracket) = first else { return Err(reader.misplaced()) };
    let place = reader.lexer.place;
    match reader.next()? {
        Token::Close(close) if close == bracket => {
            return Err(Cause::TwoReadings(
                "this could be no clause at all, or the empty clause: write true or false",
            )
            .at(place));
        }
        token @ (Token::Open(_) | Token::EmptySet | Token::Constant(false)) => {
            let end = reader.clauses(token)?;
            reader.close(end, bracket, place)?;
        }
        token => {
            reader.clause(token, bracket, place)?;
            let token = reader.next_item()?;
            if reader.clauses(token)? != Token::End {
                return Err(reader.misplaced());
            } else if reader.formula.len() == 1 && reader.formula.literals().len() > 1 {
                return Err(super::ONE_LIST.at(place));
            }
        }
    }
    if is_call {
        reader.lexer.skip(')')?;
    }
    if reader.next()? != Token::End {
        return Err(reader.misplaced());
    }
    reader.formula.set_names(reader.names.into_list(), 0);
    Ok(reader.formula)
}

impl Reader<'_, '_> {
    fn next(&mut self) -> Result<Token, ReadError> {
        self.lexer.significant_token()
    }

    /// The token after an item and its comma, which may be left out.
    fn next_item(&mut self) -> Result<Token, ReadError> {
        let token = self.next()?;
        if token == Token::Comma { self.next() } else { Ok(token) }
    }

    fn misplaced(&self) -> ReadError {
        self.lexer.refuse(Cause::NotInClauseList)
    }

    fn close(&self, token: Token, bracket: char, place: Place) -> Result<(), ReadError> {
        match token {
            Token::Close(close) if close == bracket => Ok(()),
            Token::Close(_) => Err(self.lexer.refuse(Cause::Unopened)),
            Token::End => Err(Cause::Unclosed(format!("\"{bracket}\"")).at(place)),
            _ => Err(self.misplaced()),
        }
    }

    /// Reads clauses from `token` on, and gives the first token that starts none.
    fn clauses(&mut self, mut token: Token) -> Result<Token, ReadError> {
        loop {
            match token {
                Token::Open(bracket) => {
                    let (place, first) = (self.lexer.place, self.next()?);
                    self.clause(first, bracket, place)?;
                }
                Token::EmptySet | Token::Constant(false) => _ = self.formula.add_clause([]),
                _ => return Ok(token),
            }
            token = self.next_item()?;
        }
    }

    /// Reads the literals from `token` on, and the bracket that closes them.
    fn clause(&mut self, mut token: Token, bracket: char, place: Place) -> Result<(), ReadError> {
        let mut clause = Vec::new();
        while matches!(token, Token::Not | Token::Name | Token::Number) {
            clause.push(self.literal(token)?);
            token = self.next()?;
            if token == Token::Comma {
                token = self.next()?;
            } else if !self.has_numbers {
                // NumPy prints numbers without commas, but `a -b` may be a slip for `a -> b`.
                break;
            }
        }
        self.formula.add_clause(clause);
        self.close(token, bracket, place)
    }

    fn literal(&mut self, mut token: Token) -> Result<Lit, ReadError> {
        let mut positive = true;
        while token == Token::Not {
            (positive, token) = (!positive, self.next()?);
        }
        let lit = match token {
            Token::Name if !self.has_numbers => self.names.variable(&self.lexer)?.lit(true),
            Token::Number if self.names.is_empty() => {
                self.has_numbers = true;
                let number = parse_number(&self.lexer.word).filter(|&number| number != 0);
                let number = number.ok_or_else(|| self.misplaced())?;
                let too_high =
                    || Cause::TooManyVariables(quote(&self.lexer.word)).at(self.lexer.place);
                Lit::from_dimacs(number).ok_or_else(too_high)?
            }
            _ => return Err(self.misplaced()),
        };
        Ok(if positive { lit } else { !lit })
    }
}
