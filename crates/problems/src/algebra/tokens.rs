//! The words and symbols of a property.

use super::property::Connective;

/// A stretch of a line, in bytes.
pub type Span = std::ops::Range<usize>;

/// The text at the error's [`Span`] completes each message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PropertyError {
    #[error("is not a symbol of a property")]
    Symbol,
    #[error("is not a variable: that is one letter, perhaps with digits, and a product is x*y")]
    Word,
    #[error("is the unit, which only a loop has")]
    NoUnit,
    #[error("is one variable too many: a property may have {}", super::property::MAX_NAMES)]
    TooManyNames,
    #[error("needs variables and then a colon, as in \"forall x y:\"")]
    Quantifier,
    #[error("needs a variable or an opening bracket before it")]
    MissingOperand,
    #[error("needs an operator such as * or = before it")]
    MissingOperator,
    #[error("needs something after it")]
    Unfinished,
    #[error("has no matching bracket")]
    Bracket,
    #[error("follows another product: add brackets, since the operation need not be associative")]
    Chain,
    #[error("is for elements, not for statements")]
    NotTerms,
    #[error("is for statements such as x*y = y, not for elements")]
    NotStatements,
    #[error("is an element, where a statement such as x*y = y is needed")]
    OnlyTerm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Infix {
    Product,
    Equal(bool),
    Connective(Connective),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Name(&'a str),
    Unit,
    Infix(Infix),
    Not,
    Quantifier { universal: bool },
    Colon,
    Comma,
    Open,
    Close,
}

const fn connective(connective: Connective) -> Token<'static> {
    Token::Infix(Infix::Connective(connective))
}

/// A spelling comes before those that it starts with. Words are in either letter case.
const SPELLINGS: &[(Token, &str)] = &[
    (connective(Connective::Iff), "<-> <=> ↔ ⇔ iff"),
    (connective(Connective::Implies), "-> => → ⇒ implies"),
    (connective(Connective::And), "&& & ∧ and"),
    (connective(Connective::Or), "|| | ∨ or"),
    (Token::Infix(Infix::Equal(false)), "!= ≠"),
    (Token::Infix(Infix::Equal(true)), "== ="),
    (Token::Infix(Infix::Product), "* ∘ · ⋅ ∗ ◦"),
    (Token::Not, "! ¬ ~ not"),
    (Token::Quantifier { universal: true }, "∀ forall all"),
    (Token::Quantifier { universal: false }, "∃ exists"),
    (Token::Unit, "unit"),
    (Token::Colon, ": ."),
    (Token::Comma, ","),
    (Token::Open, "( ["),
    (Token::Close, ") ]"),
];

const DEFINITIONS: [(&str, &str); 3] = [
    ("associative", "(∀x y z: (x∘y)∘z = x∘(y∘z))"),
    ("commutative", "(∀x y: x∘y = y∘x)"),
    ("idempotent", "(∀x: x∘x = x)"),
];

fn spelled(fits: &dyn Fn(&str) -> bool) -> Option<(Token<'static>, usize)> {
    SPELLINGS.iter().find_map(|&(token, spellings)| {
        Some((token, spellings.split(' ').find(|spelling| fits(spelling))?.len()))
    })
}

pub fn tokens(line: &str) -> Result<Vec<(Token<'_>, Span)>, (PropertyError, Span)> {
    let (mut found, mut rest) = (Vec::new(), line.trim_start());
    while let Some(first) = rest.chars().next() {
        let start = line.len() - rest.len();
        let word = rest.split(|c: char| !c.is_alphanumeric() && c != '\'').next().unwrap_or("");
        let (token, length) = if first.is_alphabetic() {
            let is_name = !word[first.len_utf8()..].contains(char::is_alphabetic);
            let keyword = spelled(&|spelling| spelling.eq_ignore_ascii_case(word));
            (keyword.map(|(token, _)| token).or(is_name.then_some(Token::Name(word))), word.len())
        } else {
            let unknown = (PropertyError::Symbol, start..start + word.len().max(first.len_utf8()));
            let (token, length) = spelled(&|spelling| rest.starts_with(spelling)).ok_or(unknown)?;
            (Some(token), length)
        };
        let span = start..start + length;
        match (token, DEFINITIONS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word))) {
            (Some(token), _) => found.push((token, span)),
            (None, Some((_, text))) => {
                found.extend(tokens(text)?.into_iter().map(|(token, _)| (token, span.clone())));
            }
            (None, None) => return Err((PropertyError::Word, span)),
        }
        rest = rest[length..].trim_start();
    }
    Ok(found)
}
