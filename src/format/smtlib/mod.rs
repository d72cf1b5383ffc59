//! SMT-LIB 2 scripts.

use super::input::Scanner;
use super::{Cause, ReadError, typed};
use crate::formula::Formula;

const SMT_COMMANDS: &[&str] = &["set-", "declare-", "define-", "check-sat", "assert"];

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ScriptError {}

pub(super) fn read(_: &mut Scanner) -> Result<Formula, ReadError> {
    Err(Cause::SmtLib.into())
}

/// Whether the text opens with a command.
pub(super) fn opens(start: &str) -> bool {
    let mut code = start.lines().map(str::trim).filter(|line| !line.starts_with(';'));
    let Some(first) = code.find(|line| !line.is_empty()) else { return false };
    let Some(command) = first.strip_prefix('(').map(str::trim_start) else { return false };
    SMT_COMMANDS.iter().any(|name| match command.strip_prefix(name) {
        // `assert` is also a fine name for a variable.
        Some(rest) if *name == "assert" => {
            (rest.is_empty() || rest.starts_with([' ', '\t', '(']))
                && !typed::starts_with_connective(rest.trim_start())
        }
        Some(rest) => !rest.starts_with('>'),
        None => false,
    })
}
