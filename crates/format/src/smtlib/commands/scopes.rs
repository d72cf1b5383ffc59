//! Assertions and checks, and the scopes that `push` and `pop` make of them.

use super::{Binding, Name, OPEN, Reader};
use crate::ReadError;
use crate::smtlib::{ScriptError, lexer::Item};
use satscope_problems::smt::script::{Assertion, Check};
use satscope_problems::smt::term::Sort;

/// What a `pop` takes back.
pub enum Scoped<'a> {
    Name(Name<'a>),
    Assertion(usize),
    /// So many levels were pushed here.
    Levels(u64),
}

impl<'a> Reader<'a> {
    pub(super) fn assert(&mut self, item: Item, is_assumption: bool) -> Result<(), ReadError> {
        let term = self.term(item)?;
        let term = self.coerce(item, term, Sort::Bool)?;
        let name = if is_assumption { Some(item) } else { self.name_of(item) };
        let name = name.map(|item| self.lexer.source(item).to_owned());
        let (index, checks) = (self.commands.assertions.len(), self.commands.checks.len()..OPEN);
        let below = self.assertion.replace(index);
        self.scoped.push(Scoped::Assertion(index));
        self.commands.assertions.push(Assertion { term, checks, below, name, is_assumption });
        self.checked = false;
        Ok(())
    }

    /// The `name` of `(! term :named name)`.
    fn name_of(&self, item: Item) -> Option<Item> {
        let parts = self.lexer.list(item, "").ok().filter(|it| self.lexer.source(it[0]) == "!")?;
        parts.windows(2).find(|pair| self.lexer.source(pair[0]) == ":named").map(|pair| pair[1])
    }

    pub(super) fn check_assuming(&mut self, assumptions: &[Item]) -> Result<(), ReadError> {
        self.scoped.push(Scoped::Levels(1));
        assumptions.iter().try_for_each(|&item| self.assert(item, true))?;
        let line = self.lexer.line();
        self.check(Some(line));
        self.pop(1)
    }

    pub(super) fn check(&mut self, line: Option<u64>) {
        let (assertion, declaration) = (self.assertion, self.declaration);
        self.commands.checks.push(Check { line, requests: Vec::new(), assertion, declaration });
        self.checked = true;
    }

    pub(super) fn levels(&self, count: &[Item]) -> Result<u64, ReadError> {
        let Some(&item) = count.first() else { return Ok(1) };
        self.lexer.source(item).parse().map_err(|_| self.lexer.expected(item, "a number of levels"))
    }

    pub(super) fn pop(&mut self, mut levels: u64) -> Result<(), ReadError> {
        while levels > 0 {
            match self.scoped.pop().ok_or_else(|| self.lexer.blame(0, ScriptError::Pop))? {
                Scoped::Levels(pushed) if pushed > levels => {
                    self.scoped.push(Scoped::Levels(pushed - levels));
                    break;
                }
                Scoped::Levels(pushed) => levels -= pushed,
                other => self.forget(other),
            }
        }
        Ok(())
    }

    pub(super) fn clear(&mut self) {
        self.checked = false;
        while let Some(scoped) = self.scoped.pop() {
            self.forget(scoped);
        }
    }

    fn forget(&mut self, scoped: Scoped<'a>) {
        let now = self.commands.checks.len();
        match scoped {
            Scoped::Name(name) => {
                if let Some(Binding::Declared(function)) = self.names.remove(&name) {
                    self.commands.declared[function as usize].checks.end = now;
                    // One that is global may lie above it, and then stays the latest.
                    if self.declaration == Some(function as usize) {
                        self.declaration = self.commands.declared[function as usize].below;
                    }
                }
            }
            Scoped::Assertion(index) => {
                self.commands.assertions[index].checks.end = now;
                self.assertion = self.commands.assertions[index].below;
            }
            Scoped::Levels(_) => {}
        }
    }
}
