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

const SMT_COMMANDS: &[&str] = &["set-", "declare-", "define-", "check-sat", "get-", "reset-"];
/// These are also fine names for variables, so what follows them decides.
const PLAIN_WORDS: &[&str] = &["assert", "echo", "push", "pop"];

pub(super) fn read(scanner: &mut Scanner, until_error: bool) -> Result<Formula, ReadError> {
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
    let (terms, commands) = commands::read(&text, until_error)?;
    Script::formula(text, terms, commands).ok_or_else(|| Cause::from(ScriptError::TooLarge).into())
}

/// Whether the text opens with a command.
pub(super) fn opens(start: &str) -> bool {
    let code =
        start.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(';'));
    let code = code.take(8).collect::<Vec<_>>().join(" ");
    // Each of these is a formula too, so the next command has to decide.
    let mut rest = code.as_str();
    while let Some(after) =
        ["(reset)", "(exit)", "(push)", "(pop)"].iter().find_map(|it| rest.strip_prefix(it))
    {
        rest = after.trim_start();
    }
    let Some(command) = rest.strip_prefix('(').map(str::trim_start) else { return false };
    let has_operand = |rest: &str| {
        let operand = rest.trim_start();
        (rest.is_empty() || rest.starts_with([' ', '\t', '(']))
            && !operand.starts_with(')')
            && !typed::starts_with_connective(operand)
    };
    let after = |name: &&str| command.strip_prefix(*name);
    SMT_COMMANDS.iter().filter_map(after).any(|rest| !rest.starts_with(['>', '-']))
        || PLAIN_WORDS.iter().filter_map(after).any(has_operand)
}
