//! SMT-LIB 2 scripts (Barrett, Fontaine and Tinelli, "The SMT-LIB Standard: Version 2.6", 2017)
//! without quantifiers, over linear arithmetic and uninterpreted functions.

mod commands;
mod error;
mod lexer;
mod operators;
mod terms;

pub use error::ScriptError;

use super::input::Scanner;
use super::{Cause, ReadError, typed};
use satscope_core::formula::Formula;
use satscope_problems::smt::Script;

const SMT_COMMANDS: &[&str] = &["set-", "declare-", "define-", "check-sat"];
/// These are also fine names for variables, so what follows them decides.
const PLAIN_WORDS: &[&str] = &["assert", "echo", "push"];

pub(super) fn read(scanner: &mut Scanner) -> Result<Formula, ReadError> {
    let mut text = String::new();
    loop {
        let more = scanner.peek(1)?;
        let length = more.len();
        if length == 0 {
            break;
        }
        text.push_str(more);
        // The lexer finds its own places, so the scanner need not count lines.
        scanner.advance(length);
    }
    let (terms, commands) = commands::read(&text)?;
    Script::formula(text, terms, commands).ok_or_else(|| Cause::from(ScriptError::TooLarge).into())
}

/// Whether the text opens with a command.
pub(super) fn opens(start: &str) -> bool {
    let mut code =
        start.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(';'));
    let Some(command) = code.next().and_then(|first| first.strip_prefix('(')) else { return false };
    let command = if command.is_empty() { code.next().unwrap_or("") } else { command.trim_start() };
    let has_operand = |rest: &str| {
        (rest.is_empty() || rest.starts_with([' ', '\t', '(']))
            && !typed::starts_with_connective(rest.trim_start())
    };
    let after = |name: &&str| command.strip_prefix(*name);
    SMT_COMMANDS.iter().filter_map(after).any(|rest| !rest.starts_with('>'))
        || PLAIN_WORDS.iter().filter_map(after).any(has_operand)
        || command.starts_with("reset)")
            && code.next().is_some_and(|next| next.starts_with("(set-"))
}
